format: 1
name: longevity
title: Longer lives
title_zh: 壽命延長
description: Death rates are a fifth lower at every age, from the first year on. Loans are still priced on the old table.
mortality:
  scale: {value: 0.8, assumed: a stress; not a forecast}
