# Written by `python -m microsim.validation.model.fit_care`.
format: 1
care:
  settings:
    mild:
      home_services: 0.656
      foreign_carer: 0.19
      local_carer: 0.0
      institution: 0.024
      calibrated: official counts of care, as shares of people in need; the pattern by level is assumed
    moderate:
      home_services: 0.371
      foreign_carer: 0.441
      local_carer: 0.005
      institution: 0.142
      calibrated: official counts of care, as shares of people in need; the pattern by level is assumed
    severe:
      home_services: 0.17
      foreign_carer: 0.469
      local_carer: 0.007
      institution: 0.333
      calibrated: official counts of care, as shares of people in need; the pattern by level is assumed
  transitions:
    worsening:
      value: 0.082
      calibrated: official counts of care, as shares of people in need; the pattern by level is assumed
  benefit_use:
    ceiling_drawn:
      value: 0.605
      calibrated: audited spending for each user
