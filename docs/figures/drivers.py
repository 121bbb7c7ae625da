"""The sweep of assumptions: each result's range, and its two largest total Sobol indices."""

import microsim
from docs.figures.blocks import table
from microsim.pages.figures import NAN, Figure, Span, Unit
from microsim.pages.titles import key_title

RESULTS = {
    "public_cost_diff": ("Change in public cost", "total"),
    "public_cost_fair_value_diff": ("At fair value", "total"),
    "loans_written": ("Loans", "loans"),
    "care_coverage_gain": ("Borrowers' gain in coverage", "share"),
    "care_coverage": ("National coverage", "share"),
}


def blocks(**size):
    swept, rows = microsim.sweep("assumptions", **size), []
    for column, (title, unit) in RESULTS.items():
        percentiles = swept["points"][column].quantile([0.05, 0.95])
        ends = (Figure(end, Unit(unit), error=NAN) for end in percentiles)
        totals = swept["indices"].query("metric == @column and index == 'total'")
        leaders = (
            f"{key_title(row.key)} {row.value:.2f} ± {(row.high - row.low) / 2:.2f}"
            for row in totals.nlargest(2, "value").itertuples()
        )
        rows.append([title, Span(*ends), "; ".join(leaders)])
    return {"drivers": table(["", "5th to 95th percentile of the points", "driven by"], rows)}
