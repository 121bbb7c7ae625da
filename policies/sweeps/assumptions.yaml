# These keys are marked `assumed` in populations/taiwan.yaml, or rest on one study or a few figures.
# The ranges are judgements of what is plausible, and the indices depend on them.
format: 1
title: Which assumptions decide the result
title_zh: 哪些假設決定結果
policy: insured
baseline: commercial
method: sobol
samples: 64
refit_reluctance: true
run: {households: 500, paths: 16, years: 30, seed: 1}
vary:
  population.behaviour.choice.scale: {from: 0.1, to: 0.3, log: true}
  population.behaviour.choice.price_response:  # Half to one and a half times the fitted response.
    {from: 0.35, to: 1.05}
  population.behaviour.choice.awareness.at_start: {from: 20%, to: 60%}
  population.behaviour.choice.considering.word_of_mouth: {from: 0, to: 40}
  population.care.family.relief: {from: 5%, to: 50%}
  population.economy.house_prices.growth: {from: 0.5%, to: 4.5%}
  population.economy.short_rate.mean: {from: 1%, to: 3.5%}
  population.economy.real_care_price_growth: {from: 0%, to: 2%}
  population.care.family.money_monthly: {from: 5000, to: 20000, log: true}
  # Keys that change the households come last, so that neighbouring points share their samples.
  population.households.families.other_heirs: {from: 75%, to: 100%}
  population.households.homes.rent_yield: {from: 1%, to: 3%}
  population.households.homes.value_to_sale_price: {from: 0.7, to: 1.3}
  population.households.savings.median: {from: 600000, to: 2400000, log: true}
  population.households.incomes.other_monthly.median: {from: 3500, to: 14000, log: true}
metrics: [public_cost, public_cost_fair_value, care_coverage, care_coverage_gain, loans_written,
  government_cost, insurer_npv]
discover:
  - public_cost_diff > 0
  - insurer_npv < 0
