format: 1
name: high-rates
title: High interest rates
title_zh: 高利率
description: The short rate climbs towards 5% and stays near it. Inflation, house prices and discount rates do not change.
economy:
  short_rate:
    assumed: a stress that closes over three quarters of the gap in five years; not a forecast
    model: cir
    mean: 5%
    reversion: 0.3
