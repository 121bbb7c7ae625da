# Every value is marked. `source` names a publisher, `calibrated` names a target, and `assumed`
# says why. A mark covers the values beneath it that have none of their own.
# Money is NT$ in 2025 prices. Amounts published for 2026 are used as they stand.
format: 1
name: taiwan
title: Taiwan, households aged 60 and over
title_zh: 臺灣 60 歲以上家戶
extends:
  - common/people.yaml
  - estimates/taiwan-people.yaml
  - estimates/taiwan-households.yaml
  - estimates/taiwan-care.yaml
  - estimates/taiwan-mortality-trend.yaml
  - estimates/taiwan-house-prices.yaml
  - estimates/taiwan-reluctance.yaml
  - estimates/taiwan-awareness.yaml
currency: TWD
start_year: 2025
current_policy: commercial
living_cost_indexation: {value: prices, assumed: a poverty line fixed in real terms}

regions:
  taipei:
    living_cost_monthly: {value: 20744, source: &mohw "Ministry of Health and Welfare, 2026"}
    relative_income: {value: 1.284, source: &dgbas "Directorate-General of Budget, Accounting and Statistics, mean disposable income of all households, 2025"}
    owners: {value: 72.8%, source: "Taipei City, people 60 and over who own their home, 2024; applied to households"}
  new_taipei:
    living_cost_monthly: {value: 17750, source: *mohw}
    relative_income: {value: 1.044, source: *dgbas}
    owners: &owners {value: 72.8%, assumed: as in Taipei; no national figure by age was found}
  taoyuan:
    living_cost_monthly: {value: 17186, source: *mohw}
    relative_income: {value: 1.059, source: *dgbas}
    owners: *owners
  taichung:
    living_cost_monthly: {value: 16431, source: *mohw}
    relative_income: {value: 1.005, source: *dgbas}
    owners: *owners
  tainan:
    living_cost_monthly: {value: 15515, source: *mohw}
    relative_income: {value: 0.863, source: *dgbas}
    owners: *owners
  kaohsiung:
    living_cost_monthly: {value: 16970, source: *mohw}
    relative_income: {value: 0.996, source: *dgbas}
    owners: *owners
  other:
    includes: [yilan, hsinchu_county, miaoli, changhua, nantou, yunlin, chiayi_county, pingtung,
      taitung, hualien, penghu, keelung, hsinchu_city, chiayi_city, kinmen, lienchiang]
    living_cost_monthly: {value: 15515, source: *mohw}
    relative_income: {value: 0.857, source: *dgbas}
    owners: *owners

households:
  entry_age: 60
  new_cohorts: true
  default_region: other
  families:
    age_gap: {value: 3, assumed: no figure was found}
    age_gap_spread: {value: 3, assumed: no figure was found}
    other_heirs:
      value: 90%
      assumed: parents, siblings and grandparents inherit too (Civil Code, article 1138); no figure was found
  incomes:
    pension_monthly:
      calibrated: >-
        Bureau of Labor Insurance, 2025: a mean of 19,312, with 9.9% below 10,000 and 7.5% above 30,000
      median: 17800
      spread: 0.4
    survivor_share: {value: 25%, assumed: survivors' pensions cannot always be held with one's own}
    other_monthly: {median: 7000, spread: 0.9, assumed: no survey of elderly income was found}
  savings: {median: 1200000, spread: 1.3, assumed: no survey of elderly savings was found}
  homes:
    assumed: no survey of older people's homes was found
    value_to_sale_price: {value: 1, assumed: older people's homes are like the older homes that are sold}
    with_mortgage: 15%
    mortgage_share: 12%
    mortgage_repayment: 12%
    mortgage_margin:
      value: 0.529%
      source: five banks' new mortgages (2.249%, early 2025) over the postal two-year deposit rate
    rent_yield: {value: 1.57%, source: "Chen, Hung and Lee (2017)"}
    rent_free: {value: 63%, source: "Taipei City, 2024: 17.2% of people 60 and over live in a home that their family owns"}
    sale_costs: {value: 4%, assumed: agent's fee and taxes}
    property_charges: {value: 0%, assumed: they are part of the living cost}
    neglect: {value: 0.8%, assumed: "a judgement: borrowers' homes fall behind the index abroad, and there is no figure for Taiwan"}
    foreclosure_discount: {value: 15%, assumed: "a judgement: a forced sale fetches less, and no figure was found"}
    building_age:
      assumed: gives a mean of 36 years, which is the median among homes of 20 years and over that were sold in 2025-26
      mean_at_entry: 25
      spread: 10
  earlier_loans:
    product: commercial
    loans: {value: 8981, source: "Financial Supervisory Commission, all loans written to the end of 2024; it does not say how many have ended"}
    assumed: no figure was found
    mean_age: 75
    age_spread: 8
  correlations:
    assumed: no joint distribution was found
    income_savings: 0.45
    income_home: 0.35
    savings_home: 0.35
  claiming:
    assumed: the means test also counts grown children's income, and not all who qualify apply
    with_heirs: 5%
    without_heirs: 30%

mortality:
  scale: {value: 1, assumed: the life table holds as it is}
  life_table:
    value: taiwan
    calibrated: Ministry of the Interior, deaths by five-year band; not an official table

care:
  disabled_65_plus: {value: 12.67%, source: "Census, 2010"}
  need_monthly:
    assumed: severe need is a place in an institution; the others are a third and two thirds of it
    mild: 17500
    moderate: 35000
    severe: 52500
  prices_monthly:
    assumed: midpoints of the ranges on one commercial care site
    home_services: {value: 90000, assumed: "care by the visit, at the top of that site's range for a local carer"}
    foreign_carer: 29000
    local_carer: 67500
    institution: 52500
  settings:
    assumed: no figure was found
    spouse_takes_over: 25%
  benefit_use:
    foreign_carer_users: {value: 15.4%, source: "a ministry's survey of employers, through the press; undated and weak"}
  family:
    assumed: no figure was found
    money_monthly: 10000
    spouse_care: 70%
    heirs_care: 55%
    relief: 20%
  insurance:
    source: "Lin and Yu, one insurer's policy for a woman of 60"
    benefit_monthly: 30000
    premium_monthly: 9029
    premium_years: 20
    min_level: {value: 4, assumed: it pays in moderate or severe need}
    holders: {value: 4%, assumed: no figure was found}
    premium_growth: {value: 5%, assumed: no tariff by age was found}
    max_age: {value: 75, assumed: no figure was found}
  checklist:
    source: "Lin and Yu, Tables 6 and 7, in prices of about 2018"
    costs_monthly:
      cancer_insurance: 5963
      care_insurance: 9029
      foreign_carer: 19927
      local_carer: 60000
      care_home_basic: 21000
      care_home_mid: 25000
      care_home_high: 39800
      nursing_home_basic: 29000
      nursing_home_mid: 36800
      nursing_home_high: 39900
    own_money_monthly: 6552
    payment_share: 40%

behaviour:
  moving: {value: 0.3%, assumed: no figure was found}
  spending: {credit_share: {value: 0%, assumed: a credit line is drawn for care alone}}
  prepayment: {value: 1%, assumed: no figure was found}
  choice:
    awareness:
      at_start: {value: 25%, assumed: "no figure was found; demand can grow fourfold as the rest come to know"}

economy:
  inflation:
    calibrated: Directorate-General of Budget, Accounting and Statistics, consumer prices 2001-2025
    mean: 1.18%
    volatility: 1.12%
    persistence: 0.14
  real_wage_growth: {value: 1%, assumed: no series was used}
  real_care_price_growth: {value: 1%, assumed: care is mostly wages}
  house_prices:
    growth: {value: 2.5%, assumed: "cautious: the years 2001-2025 were a boom, and the population is shrinking"}
    own_volatility: {value: 6%, assumed: "brings one home's volatility near the 10% that Lin and Yu use"}
    momentum: {value: 0.3, assumed: indices are smoothed and overstate it}
    depreciation: {value: 0.5%, assumed: older owners' homes age faster than the index's}
  short_rate:
    start: {value: 1.72%, source: "Chunghwa Post, two-year floating deposit rate from March 2024"}
    assumed: no bond-yield series was found
    model: cir
    mean: 2%
    reversion: 0.15
    volatility: 0.5%
    house_correlation: -0.2
  funding_spread: {value: 0.1%, assumed: banks fund themselves with deposits}
  bank_costs:
    assumed: no figure was found; counselling and appraisal, then servicing and checks on occupancy
    per_loan: 30000
    rate: 0.2%
  discount_rates:
    assumed: a point above the mean short rate; two points for banks
    government: 3%
    insurer: 3%
    lender: 4%

# A head count is at the start of its year, so the end of 2035 is the year 2036.
observed:
  people_65_plus_end_2024:
    {metric: people_65_plus, year: 2025, amount: 4488707, tolerance: 1%, fitted: true, source: Ministry of the Interior}
  people_65_plus_end_2035:
    {metric: people_65_plus, year: 2036, amount: 6298544, tolerance: 5%, source: &ndc "National Development Council, projection of 2026"}
  people_65_plus_end_2045:
    {metric: people_65_plus, year: 2046, amount: 7382617, tolerance: 5%, source: *ndc}
  people_65_plus_end_2055:
    {metric: people_65_plus, year: 2056, amount: 7677075, tolerance: 5%, source: *ndc}
  disability_65_plus:
    {metric: disability_rate, year: 2025, amount: 0.1267, tolerance: 7.89%, fitted: true, source: "Census, 2010; the tolerance is one point"}
  new_loans:
    {metric: loans_written, year: 2025, amount: 1359, tolerance: 10%, fitted: true, source: &fsc "Financial Supervisory Commission, 2025"}
  mean_approved_amount:
    {metric: mean_principal_limit, year: 2025, amount: 7064018, tolerance: 15%, fitted: true, source: *fsc}
  mean_term:
    {metric: mean_term, year: 2025, amount: 22.08, tolerance: 15%, source: "Financial Supervisory Commission, mean term at the end of 2025"}
  loans_in_force:
    {metric: loans_in_force, year: 2025, amount: 10340, tolerance: 5%, fitted: true,
     source: "Financial Supervisory Commission, all loans written to the end of 2025, with those that have ended"}
  share_of_loans_in_the_north:
    {metric: loans_written, regions: &north [taipei, new_taipei], year: 2025, amount: 0.489, tolerance: 15%, fitted: true,
     source: &so_far "Financial Supervisory Commission, all loans to the end of 2025; it counts Keelung too"}
  mean_amount_in_the_north:
    {metric: mean_principal_limit, regions: *north, year: 2025, amount: 1.369, tolerance: 15%, fitted: true, source: *so_far}
  loans_left_at_a_point_more_interest:
    {metric: loans_written, policy: insured, extra_interest: 1%, year: 2025, amount: 0.8, tolerance: 10%, fitted: true,
     assumed: "the middle of 10% to 30% lost; Michaud and St-Amour's randomised survey gives about a quarter, but it is Canadian and of stated intentions"}
  mean_age_of_insured_borrowers:
    {metric: mean_age_at_signing, policy: insured, year: 2025, amount: 72.4, tolerance: 3%, fitted: true,
     source: "Korea Housing Finance Corporation, all loans to 2025: the nearest real product"}
  allowance_recipients:
    {metric: allowance_rate, year: 2025, amount: 0.0455, source: "Published range for 2013-2022, 4.2% to 4.9%; its midpoint"}
  care_fund_spending:
    {metric: care_fund_spending, year: 2025, amount: 77300000000, tolerance: 15%, source: "National Audit Office, 2024"}
  public_care_spending:
    {metric: government_care_benefits, year: 2025, amount: 77300000000, source: "National Audit Office, 2024; all ages, and more than benefits"}
