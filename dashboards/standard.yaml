# The pages of the report and the live dashboard. To change them, write a file that starts with
# `extends: standard`; docs/keys.md lists the kinds of panel.
format: 1
name: standard
title: The standard pages
title_zh: 標準版面
pages:
  brief:
    title: Brief
    title_zh: 摘要
    panels:
      brief: {show: brief}

  answer:
    title: Scorecard
    title_zh: 方案比較
    panels:
      scorecard:
        show: scorecard
        metrics: [loans_written, mean_age_at_signing, care_coverage_gain, insurer_npv,
          insurer_ruin_probability, insurer_capital_needed]
        differences: [public_cost, public_cost_fair_value, public_loss_probability, government_cost,
          care_need_met, care_need_unmet, unpaid_family_care, additional_loans, displaced_loans,
          welfare_gain, bequests]
      answer: {show: answer}
      cautions: {show: cautions}

  take_up:
    title: Take-up
    title_zh: 申辦情形
    panels:
      cohorts: {show: cohorts, wide: true}
      quotas: {show: quotas}
      in_force: {show: fan, metrics: [loans_in_force]}
      kinds:
        show: stack
        title: Loans written, by kind
        title_zh: 各類型貸款承作件數
        metrics: [loans_public_welfare, loans_commercial, loans_insured]
      figures:
        show: scorecard
        title: Loans and payments
        title_zh: 貸款與給付
        metrics: [loans_written, take_up_rate, mean_age_at_signing, mean_principal_limit,
          mean_monthly_payout, mean_monthly_received, income_replacement, outlive_payments]
        differences: [additional_loans, displaced_loans]

  care:
    title: Care
    title_zh: 長照
    panels:
      twins:
        show: bars
        title: Borrowers' care coverage, with and without the loan
        title_zh: 借款人的付費照顧覆蓋率：借款與未借款
        metrics: [care_coverage_borrowers, care_coverage_twins]
      effect:
        show: stack
        title: Change in unmet need and in family care
        title_zh: 無人照顧與家人照顧的增減
        metrics: [care_need_unmet, unpaid_family_care]
        difference: true
      unmet: {show: fan, metrics: [care_need_unmet], difference: true}
      unmet_by_year: {show: lines, metrics: [care_share_unmet]}
      unmet_by_group: {show: groups, metrics: [care_share_unmet]}
      payers:
        show: stack
        title: Who pays for care
        title_zh: 長照費用由誰支付
        metrics: &payers [care_paid_by_benefits, care_paid_by_insurance, care_paid_by_income,
          care_paid_by_loans, care_paid_by_savings, care_paid_by_family, care_paid_by_home_sales,
          care_paid_by_safety_net]
      payers_change:
        show: stack
        title: Who pays more, and who pays less
        title_zh: 誰多付、誰少付
        metrics: *payers
        difference: true
      figures:
        show: scorecard
        title: Care need and coverage
        title_zh: 長照需求與覆蓋率
        metrics: [care_coverage, care_share_family, care_share_unmet, care_coverage_borrowers,
          care_coverage_twins, care_share_family_borrowers, care_share_family_twins,
          care_share_unmet_borrowers, care_share_unmet_twins]
        differences: [care_need_met, care_need_unmet, unpaid_family_care]

  finance:
    title: Public finance
    title_zh: 政府財政
    panels:
      budget: {show: budget}
      total:
        show: bars
        title: Change in public cost, expected and at fair value
        title_zh: 公部門成本的增減：預期值與公允價值
        metrics: [public_cost, public_cost_fair_value]
        difference: true
      items:
        show: stack
        title: Change in cash through the budget, by item
        title_zh: 各項預算現金支出的增減
        metrics: [government_care_benefits, government_allowances, government_safety_net,
          government_subsidies, government_public_loans, government_guarantees]
        difference: true
      yearly:
        show: fan
        title: Change in cash through the budget each year
        title_zh: 各年度預算現金支出的增減
        metrics: [government_cost]
        difference: true
        run_off: true
      fund: {show: fan, metrics: [care_fund_balance]}
      figures:
        show: scorecard
        title: Cost and value for money
        title_zh: 成本與效益
        metrics: [government_cost, public_loans_gross, credit_subsidy_rate, care_fund_empty_year]
        differences: [public_cost, public_cost_benefits, public_cost_loans, fair_value_gap_rate,
          fair_value_gap_risk, public_cost_fair_value, public_loss_probability,
          public_cost_per_borrower, public_cost_per_care_met, government_cost]

  risk:
    title: Insurer risk
    title_zh: 保險風險
    panels:
      losses:
        show: distribution
        title: The insurer's gain or loss across futures
        title_zh: 保險機構損益分布
        metrics: [insurer_npv]
      ruin:
        show: fan
        title: Chance that the reserve has run out by each year
        title_zh: 截至各年度準備金曾經用罄的機率
        metrics: [insurer_ruin_probability]
        run_off: true
      reserve: {show: fan, metrics: [insurer_reserve], run_off: true, wide: true}
      balances:
        show: lines
        title: Loan balances against home values
        title_zh: 貸款餘額與房屋價值
        metrics: [loan_balance, loan_collateral]
        run_off: true
      figures:
        show: scorecard
        title: The insurer and the banks
        title_zh: 保險機構與銀行
        metrics: [insurer_npv, insurer_npv_fair_value, insurer_premiums, insurer_claims,
          insurer_loss_ratio, insurer_var_95, insurer_es_95, insurer_var_99, insurer_es_99,
          insurer_ruin_probability, insurer_first_ruin_year, insurer_capital_needed, lender_npv,
          lender_losses, lender_funding_needed, crossover_share]

  stress:
    title: Stresses
    title_zh: 壓力測試
    panels:
      stresses: {show: stresses}
      tornado: {show: tornado, wide: true}

  distribution:
    title: Who gains
    title_zh: 分配效果
    panels:
      parties:
        show: scorecard
        title: Who pays and who gains
        title_zh: 誰負擔、誰受益
        differences: [gain_households, gain_heirs, gain_banks, gain_public, gain_outside]
      take_up: {show: groups, metrics: [take_up_rate]}
      winners: {show: winners}
      welfare: {show: groups, metrics: [welfare_gain], difference: true}
      poverty: {show: groups, metrics: [poverty_rate], difference: true}
      figures:
        show: scorecard
        title: Households and heirs
        title_zh: 家戶與繼承人
        metrics: [winners, losers, poverty_rate, gini]
        differences: [welfare_gain, bequests, poverty_rate, gini]

  assumptions:
    title: Assumptions
    title_zh: 假設與驗證
    panels:
      leans_on: {show: leans_on}
      products: {show: products}
      rules: {show: rules}
      checks: {show: checks}
      sources: {show: sources}

levers:
  min_age: {moves: products.NAME.eligibility.min_age, least: 55, most: 85, step: 1}
  max_age: {moves: products.NAME.eligibility.max_age, least: 65, most: 100, step: 1, unset: true}
  max_income: {moves: products.NAME.eligibility.max_income_monthly, least: 10000, most: 100000, step: 1000, unset: true}
  quota: {moves: products.NAME.quota, least: 0, most: 50000, step: 100, unset: true}
  share: {moves: products.NAME.limit.share, least: 0.2, most: 0.9, step: 0.01}
  max_factor: {moves: products.NAME.limit.max_factor, least: 0.2, most: 0.9, step: 0.01}
  step_up: {moves: products.NAME.payout.step_up.multiple, least: 1, most: 10, step: 0.5}
  expected_rate: {moves: products.NAME.limit.expected_rate, least: 0.02, most: 0.08, step: 0.001}
  house_growth: {moves: products.NAME.limit.house_growth, least: 0, most: 0.06, step: 0.001}
  value_cap: {moves: products.NAME.value_cap, least: 5000000, most: 50000000, step: 1000000}
  upfront_premium: {moves: products.NAME.premium.upfront, least: 0, most: 0.05, step: 0.0025, kind: insured}
  annual_premium: {moves: products.NAME.premium.annual, least: 0, most: 0.03, step: 0.0005, kind: insured}
  margin: {moves: products.NAME.interest.margin, least: 0, most: 0.04, step: 0.001}
  rate: {moves: products.NAME.interest.rate, least: 0, most: 0.08, step: 0.001}
  interest_subsidy: {moves: products.NAME.subsidy.interest, least: 0, most: 0.02, step: 0.001}
  premium_subsidy: {moves: products.NAME.subsidy.premium, least: 0, most: 1, step: 0.05, kind: insured}
  subsidy_income: {moves: products.NAME.subsidy.max_income_monthly, least: 10000, most: 100000, step: 1000, unset: true}
  subsidy_quota: {moves: products.NAME.subsidy.quota, least: 0, most: 50000, step: 100, unset: true}
  capital: {moves: insurer.capital, least: 0, most: 200000000000, step: 1000000000, kind: insured}
  copayment: {moves: benefits.care.copayment.general, least: 0, most: 0.5, step: 0.01}
