format: 1
name: care-annuity-neutral
title: Care annuity with a lower limit
title_zh: 降低成數的失能加給型年金
description: A care annuity that lends less, which cuts its public cost at fair value but does not remove it.
description_zh: 降低貸款成數的失能加給型年金，以公允價值計的公部門成本較低，但不為零。
extends: care-annuity
products:
  insured:
    calibrated: the winner of the sweep best-annuity in release 1.2
    payout: {step_up: {multiple: 3.887}}
    limit: {max_factor: 40.04%}
    premium: {annual: 0.566%}
