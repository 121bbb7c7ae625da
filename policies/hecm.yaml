# A year is HUD's fiscal year, which begins in the October before. Amounts are in each year's dollars.
format: 1
name: hecm
title: Home Equity Conversion Mortgage
title_zh: 美國聯邦保險型以房養老（HECM）
description: The federally insured loan, on the terms of each year from 2009, beside Medicaid.
description_zh: 美國聯邦保險型貸款，採 2009 年起各年度的條件，並納入 Medicaid。
extends: estimates/hecm-factors.yaml
currency: USD
benefits:
  means_test:
    assumed: Medicaid, kept simple; it pays once savings are spent, for any income below the cost of care
    low_line: 1
    mid_low_line: 6
    savings_limit: 2000
    savings_limit_extra: {value: 100000, assumed: about what a spouse at home may keep}
  safety_net:
    living_floor: {value: 75%, assumed: stands for Supplemental Security Income}
    care_monthly: {value: 5500, assumed: about the price of a nursing home}
    indexation: {value: care_prices, assumed: Medicaid pays what care costs}
products:
  hecm:
    source: 24 CFR 206
    kind: insured
    eligibility:
      min_age: 62
      younger_spouse:
        by_year: {2009: unprotected, 2015: protected}
        source: HUD's change of August 2014, through the trade press
    value_cap:
      source: HUD's national claim limits, through the trade press; each is that of January, so 2009's is from before the rise of 24 February
      by_year: {2009: 417000, 2010: 625500, 2017: 636150, 2018: 679650, 2019: 726525, 2020: 765600, 2021: 822375,
        2022: 970800, 2023: 1089300, 2024: 1149825, 2025: 1209750, 2026: 1249125}
    limit: {rule: by_age}
    payout:
      plans: [tenure, term, lump_sum, credit_line]
      term_years: {value: [10], assumed: the borrower may choose any term}
      sizing_end_age: 100
      sizing_age_cap: 95
      first_year_limit: {by_year: {2009: 100%, 2014: 60%}, source: &letter Mortgagee Letter 2014-21}
      first_year_least: {by_year: {2009: 0%, 2018: 10%}, source: *letter}
    costs:
      origination: 2%
      origination_above: {200000: 1%}
      origination_min: 2500
      origination_max: 6000
      closing: {value: 2483, source: "Teng (2012), worked example"}
    premium:
      source: Mortgagee Letters 2014-21 and 2017-12; before them, the trade press
      upfront: {by_year: {2009: 2%, 2014: 0.5%, 2018: 2%}}
      annual: {by_year: {2009: 0.5%, 2011: 1.25%, 2018: 0.5%}}
    interest:
      margin:
        by_year: {2009: 2.25%, 2018: 2%}
        source: "Teng (2012), Table 12; from 2018, lenders' mean in the trade press"
      lifetime_cap: {value: 10%, source: Teng (2012)}
    end:
      on_default: {value: 15%, assumed: most arrears were left unresolved for years}
    settlement: {surplus: heirs, shortfall: insurer, claim_cap: true, assignment_at: 98%}
    indexation: {value: frozen, assumed: the limits are set year by year}
  # For these four years, drawing over 60% in the first year cost a higher premium.
  large-draw:
    source: *letter
    extends: hecm
    first_year: 2014
    last_year: 2017
    payout: {first_year_least: 10%}
    premium: {upfront: 2.5%}
insurer:
  assumed: the budget's subsidy rates leave out running costs, and the Treasury stands behind the fund
  backstop: true
