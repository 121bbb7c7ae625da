# Written by `microsim calibrate`.
format: 1
behaviour:
  choice:
    reluctance:
      value: 0.0881
      calibrated: fitted together to 6 observed targets
    scale:
      value: 0.15
      calibrated: fitted together to 6 observed targets; at an end of its assumed range
    debt_aversion:
      value: 0.06
      calibrated: fitted together to 6 observed targets
    price_response:
      value: 0.6962
      calibrated: fitted together to 6 observed targets
    considering:
      by_age:
        peak:
          value: 73.6948
          calibrated: fitted together to 6 observed targets
