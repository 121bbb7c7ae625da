# Every value is marked. `source` names a publisher, `calibrated` names a target, and `assumed`
# says why. A mark covers the values beneath it that have none of their own.
format: 1
name: no-loans
title: No reverse mortgages
title_zh: 未開辦
description: Today's care benefits and allowances alone.
description_zh: 僅有現行的長照給付與津貼。
currency: TWD
benefits:
  currency: TWD
  care:
    source: Ministry of Health and Welfare, long-term care benefit rules
    ceiling_monthly: {2: 10020, 3: 15460, 4: 18580, 5: 24100, 6: 28070, 7: 32090, 8: 36180}
    copayment: {general: 16%, mid_low: 5%, low: 0%}
    foreign_carer_share: 30%
    indexation: &prices {value: prices, assumed: revised now and then to keep up with prices}
  institution:
    amount_yearly:
      by_year:
        2025: {value: 120000, source: Ministry of Health and Welfare}
        2026: {value: 180000, assumed: "announced in November 2025 on condition that the 2026 budget passed, and not confirmed"}
    min_level: {value: 4, source: Ministry of Health and Welfare}
    indexation: *prices
  allowance:
    source: Ministry of Health and Welfare, living allowance for the elderly, 2026
    min_age: 65
    low_monthly: 8329
    mid_low_monthly: 4164
    indexation: *prices
  means_test:
    source: Regulations on the living allowance for the elderly, text of 2021
    low_line: 1.5
    mid_low_line: 2.5
    max_income_monthly:
      value: 38589
      source: "1.5 times mean consumption, as the regulations say; the Directorate-General of Budget, Accounting and Statistics gives 25,726 for 2023"
    savings_limit: 2500000
    savings_limit_extra: 250000
    counts_payouts: {value: false, assumed: "a loan is debt, not income"}
    home_counted: {value: 0%, assumed: "the test uses assessed values, far below market values"}
    indexation: *prices
  safety_net:
    assumed: stands for local social assistance and placements
    living_floor: 60%
    care_monthly: 22000
    indexation: *prices
  fund:
    source: National Audit Office, long-term care fund, 2024
    balance: 204000000000
    revenue_yearly: {value: 106000000000, source: "Ministry of Finance, tax revenue budgeted for 2025"}
    other_spending_yearly:
      # The fund spent 41.6bn in 2020, and benefits were about 26.1bn of it. The rest is 17bn in 2025's
      # prices. The benefits of the people in need who are not in the model add about 14bn.
      value: 31000000000
      assumed: younger people, and spending other than benefits
    indexation: {value: wages, assumed: "near the ministry's projection of 2.3% a year to 2035"}
