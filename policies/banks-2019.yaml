format: 1
name: banks-2019
title: Four bank products (2019)
title_zh: 四種銀行商品（2019 年）
description: The products of the three largest lenders, each at its longest term, highest share and lowest rate.
description_zh: 三大承作銀行的商品，各取最長年期、最高成數與最低利率。
extends: no-loans
products:
  cooperative-bank:
    source: &table "Lin and Yu, Table 2"
    kind: commercial
    eligibility:
      min_age: 60
      younger_spouse: &alone {value: unprotected, assumed: the owner borrows alone}
    limit: {rule: share, share: 70%}
    payout:
      plans: [term]
      term_years: [35]
      sizing_rate: &evenly {value: 0%, assumed: the limit is divided evenly over the term}
    costs: &costs {closing: 20000, assumed: appraisal and registration}
    interest:
      calibrated: &rate "the lowest rate in Lin and Yu's Table 2, at their postal deposit rate of 1.095%"
      margin: 1.065%
      withheld_up_to: &third {value: 0.333333, assumed: "as banks do today, by one press report"}
    end: &at_term {extended_share: 50%, assumed: as under the policy commercial}
    settlement: &ending {surplus: heirs, shortfall: estate, assumed: as under the policy commercial}
  land-bank:
    source: *table
    kind: commercial
    eligibility: {min_age: 63, younger_spouse: *alone}
    limit:
      rule: share
      share: 60%
      by_region: {taipei: 70%, new_taipei: 70%, assumed: "every home there counts as within 1,000 m of the metro"}
    payout: {plans: [term], term_years: [30], sizing_rate: *evenly}
    costs: *costs
    interest: {margin: 0.765%, calibrated: *rate, withheld_up_to: *third}
    end: *at_term
    settlement: *ending
  hua-nan:
    source: *table
    kind: commercial
    eligibility: {min_age: 60, younger_spouse: *alone}
    limit: {rule: share, share: 80%}
    payout: {plans: [term], term_years: [30], sizing_rate: *evenly}
    costs: *costs
    interest: {margin: 1.435%, calibrated: *rate, withheld_up_to: *third}
    end: *at_term
    settlement: *ending
  hua-nan-lump-sum:
    source: *table
    kind: commercial
    eligibility: {min_age: 63, younger_spouse: *alone}
    limit: {rule: share, share: 70%}
    payout: {plans: [lump_sum]}
    costs: *costs
    interest: {margin: 0.735%, calibrated: *rate}
    settlement: *ending
