# Written by `microsim fit house-prices`, from 104 periods of taiwan, 4 a year. Rates are yearly and nominal.
# Yearly log returns: growth 4.57%, volatility 6.24%.
# Each period's simple return (Teng): growth 4.81%, volatility 6.61%.
# Regression of the log index on time (Lin and Yu): growth 5.13%.
# Momentum, the autocorrelation of yearly log returns: 0.32.
# Growth is the past's, not a forecast.
format: 1
economy:
  house_prices:
    calibrated: Fitted to the repeat-sales indices of Chi, LaPoint and Lin (2025), 2000-2025
    growth: 0.0457
    volatility: 0.06243
    regional_volatility: 0.04803
