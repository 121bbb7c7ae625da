"""How a household decides whether to take a loan, which one, and how much.

- `demand` decides who considers a loan, and the chance that each offer is taken.
- `weighing` finds the amount that a household would take of each offer, and what that is worth.
- `expectations` lays out the years that the household expects to live.
- `options` values those years if it keeps its home, sells it or takes an offer. `life_ahead`
  adds up one such life.
- `projection` is how it expects a loan to run, and `cost` is what it thinks the loan costs.
- `utility` is the measure of all these values.
"""
