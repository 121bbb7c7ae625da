# Written by `microsim fit lee-carter`. log m(x, t) = log m(x, 0) + b(x) k(t), where k is a
# yearly random walk and b, the sensitivity, averages 1 over ages 60 to 89.
# The drift's standard error is 0.23% a year. The index explains 97.5% of the variance.
format: 1
mortality:
  improvement:
    calibrated: Lee-Carter fitted to UN World Population Prospects 2024 (CC BY 3.0 IGO), 1980-2019
    drift: -0.01928
    volatility: 0.01346
    sensitivity:
      female:
        22: 1.468
        27: 1.265
        32: 0.955
        37: 0.952
        42: 0.874
        47: 0.981
        52: 1.043
        57: 1.194
        62: 1.315
        67: 1.411
        72: 1.372
        77: 1.299
        82: 1.03
        87: 0.909
        92: 0.78
      male:
        22: 1.576
        27: 1.426
        32: 0.951
        37: 0.594
        42: 0.411
        47: 0.401
        52: 0.448
        57: 0.561
        62: 0.742
        67: 0.863
        72: 0.898
        77: 0.868
        82: 0.7
        87: 0.594
        92: 0.481
