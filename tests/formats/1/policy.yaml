format: 1
name: kept
title: A policy of format 1
title_zh: 第一版格式的政策
extends: insured
products:
  insured:
    value_cap: {value: 1500萬, assumed: a level to try}
    premium: {annual: {by_year: {2025: 0.5%, 2030: 1.25%}}}
    lives: {life_table: life-table.csv, sex: own}
  city:
    kind: public_welfare
    quota: 50
    eligibility: {min_age: 65, regions: [臺北市]}
    limit: {rule: grid, grid: factors.csv, expected_rate: 5%}
    payout: {plans: [term, lump_sum], term_years: [10], sizing_rate: 0%}
    interest: {rate: 1.5%}
benefits:
  care: {copayment: {general: 20%}}
