format: 1
behaviour:
  choice:
    reluctance: {value: 1.0, assumed: a starting value for calibration}
