format: 1
economy:
  house_prices:
    calibrated: Fitted to the repeat-sales indices of Chi, LaPoint and Lin (2025), 2000Q1-2025Q4
    growth: 0.0457
    volatility: 0.0624
    regional_volatility: 0.049
