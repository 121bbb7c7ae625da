format: 1
name: insured
title: Government-insured lifetime loan
title_zh: 政府保險型終身貸款
description: Lin and Yu's proposal. Banks pay for life, and a public insurer bears any shortfall.
description_zh: 銀行終身給付，不足額由公營保險機構承擔。
extends: no-loans
products:
  insured:
    source: Lin and Yu's proposal
    kind: insured
    eligibility:
      min_age: 60
      younger_spouse: {value: refused, assumed: both spouses must be old enough to borrow}
      couples: {value: true, assumed: &open the proposal names no such condition}
      with_heirs: {value: true, assumed: *open}
      with_mortgage: {value: true, assumed: *open}
    quota: null
    value_cap: {value: 20000000, source: "Teng (2012), Table 19"}
    limit:
      rule: break_even
      expected_rate: 5%
      house_growth: 4.2%
      house_volatility: 10%
      priced_premium: {upfront: 2%, annual: 0.5%}
      joint_lives: {value: false, assumed: a couple is priced on the younger life alone}
      max_factor: {value: 90%, assumed: the break-even factor nears 1 at great ages}
    costs: {origination: 2%}
    premium: {upfront: 2%, annual: 0.5%}
    interest:
      margin: {value: 1%, assumed: near commercial loans' margin}
    lives: {life_table: taiwan-2010, sex: female, assumed: the table and sex on which the proposal's factors are reproduced}
    payout:
      plans: [tenure]
      sizing_rate: 2.5%
      growth: 1%
      sizing_end_age: {value: 100, assumed: as in the American programme}
      sizing_age_cap: {value: 90, assumed: keeps payments at great ages within reason}
    end:
      assumed: the borrower must live in the home, and may repay at any time
      after_institution: true
      prepayment: true
    settlement: {surplus: heirs, shortfall: insurer}
    indexation: {value: prices, source: "Teng (2012) revises the cap with inflation"}
insurer:
  assumed: no such insurer exists in Taiwan
  owner: public
  ruin_target: 5%
  indexation: prices
  capital: 1000000000
  expense_per_loan: 10000
  expense_rate: 0.03%
  backstop: true
