format: 1
name: stagnation
title: Stagnant house prices
title_zh: 房價長期停滯
description: National house prices have no upward trend in money terms, from the first year on. They still vary.
economy:
  house_prices:
    growth: {value: 0%, assumed: a stress; not a forecast}
