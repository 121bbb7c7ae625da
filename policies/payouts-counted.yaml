format: 1
name: payouts-counted
title: Insured loan, with payouts in the means test
title_zh: 保險型貸款，撥款計入所得審查
description: A loan's monthly payments count as income, so borrowers can lose means-tested help.
extends: insured
benefits:
  means_test: {counts_payouts: true, assumed: a rule to try}
