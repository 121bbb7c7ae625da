# Written by `microsim calibrate`.
format: 1
behaviour:
  choice:
    reluctance:
      value: 1.528
      calibrated: "1,359 new loans in 2025 under commercial"
