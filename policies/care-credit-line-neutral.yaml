format: 1
name: care-credit-line-neutral
title: Care credit line with a lower limit
title_zh: 降低成數的長照專用信用額度
description: A care credit line that lends less and charges no premium. It has a public cost at fair value.
description_zh: 降低貸款成數且免收保費的長照專用信用額度，以公允價值計仍有公部門成本。
extends: care-credit-line
products:
  insured:
    calibrated: the winner of the sweep best-credit-line in release 1.2
    limit: {max_factor: 50.57%}
    premium: {annual: 0%}
