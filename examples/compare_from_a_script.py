"""What does a higher annual premium do for the insurer, and for demand?

Run it with `python examples/compare_from_a_script.py`.
"""

import microsim

results = microsim.compare(
    "insured",  # The baseline, which `set` leaves as it is.
    "insured",
    set={"policy.products.insured.premium.annual": "1.25%"},
    households=1000,
    paths=20,
    years=20,
)

summary = results.summary.set_index(["policy", "metric"])
wanted = ["loans_written", "insurer_npv", "insurer_ruin_probability"]
change = summary.loc["insured (2)"].loc[wanted, ["unit", "mean", "diff", "diff_se", "flag"]]
print(change.to_string(float_format="{:,.2f}".format))
