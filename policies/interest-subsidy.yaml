format: 1
name: interest-subsidy
title: Insured loan, with an interest subsidy
title_zh: 保險型貸款加利息補貼
description: The government pays one point of the loan rate, so balances grow more slowly.
extends: insured
products:
  insured:
    subsidy: {interest: 1%, assumed: a level to try}
