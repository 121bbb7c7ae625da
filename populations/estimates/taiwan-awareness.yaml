# Written by `python -m microsim.validation.model.fit_awareness`.
format: 1
behaviour:
  choice:
    awareness:
      growth:
        value: 0.089
        calibrated: the Financial Supervisory Commission's new loans of 2021-2025
