# A policy: what governments and lenders choose. Every key is in docs/keys.md.
#
#   microsim check THIS-FILE              shows what it changes
#   microsim compare insured THIS-FILE    runs it beside its parent
format: 1
title: Insured loan with a higher premium
title_zh: 提高保費的保險型貸款

# Start from a bundled policy (see `microsim list`) or from a file, and write only the changes.
extends: insured

products:
  insured:
    premium:
      # A rate is 1.25% or 0.0125. A value may say where it comes from, with source, calibrated
      # or assumed.
      annual: {value: 1.25%, assumed: a level to try}

    # To use an example below, delete the # and the space after it.
    # eligibility: {min_age: 65}
    # value_cap: 1500萬
    # payout: {plans: [tenure, lump_sum]}
    # costs: {origination: {by_year: {2025: 2%, 2030: 1%}}}
    # quota: 5000
