format: 1
policy: insured
baseline: no-loans
method: grid
run: {households: 20, paths: 2, years: 2, seed: 1}
vary:
  policy.products.insured.premium.annual: [0.5%, 1.25%]
metrics: [insurer_npv, care_coverage]
