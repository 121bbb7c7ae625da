# Written by `python -m microsim.validation.hecm.fit`.
format: 1
behaviour:
  choice:
    scale: 0.15
    debt_aversion: 0.06
    price_response: 0.6962
    considering:
      by_age:
        peak: 73.6948
    calibrated: as fitted for the default population
    reluctance:
      value: 0.2404
      calibrated: HUD's endorsements of 2009
households:
  homes:
    neglect: 0.042
    foreclosure_discount: 0.001
    calibrated: the budget's subsidy rates for the loans of 2009-2011
