"""These metrics measure poverty, inequality, welfare and bequests.

A person is poor in a year if the household's own income for each adult (pensions, other income,
interest, allowances and monthly payouts) is below the region's minimum living cost. The gap is the
mean shortfall as a share of that cost, over everyone. The Gini coefficient is of each life's mean
consumption after care, weighted by years lived. Welfare is measured against the same life with no
loan under today's benefits, whatever the baseline. It leaves out heirs and taxpayers. Welfare and
bequests follow borrowers and their twins (the same households without a loan) past the horizon,
until they die.
"""

import numpy as np

from microsim.outcomes.run import Run, ratio
from microsim.world.record import Floats, Rows


def gini(weights: Floats, totals: Floats) -> Floats:
    """Return the Gini coefficient, from each bin's weight and its weighted sum.

    The bins lie on the last axis, in rising order.
    """
    below = np.cumsum(totals, axis=-1) - totals / 2
    whole = weights.sum(axis=-1) * totals.sum(axis=-1)
    return np.asarray(1 - 2 * ratio((weights * below).sum(axis=-1), whole))


def _poverty(sums: Rows) -> dict[str, Floats]:
    return {
        "poverty_rate": ratio(sums["poor_years"], sums["adult_years"]),
        "poverty_gap": ratio(sums["poverty_gaps"], sums["adult_years"]),
    }


def by_group(groups: Rows) -> dict[str, Floats]:
    return {
        **_poverty(groups),
        "gini": gini(groups["bin_years"], groups["bin_consumption"]),
        **{name: groups[name] for name in ("welfare_gain", "winners", "losers", "bequests")},
    }


def yearly(run: Run) -> dict[str, Floats]:
    return {
        "households": run.total("households"),
        "people_65_plus": run.total("people_65_plus"),
        **_poverty(run.in_horizon(run.history.totals)),
        "allowance_rate": ratio(run.total("allowance_recipients"), run.total("people_65_plus")),
        "household_savings": run.real(run.total("closing_savings")),
        "bequests": run.real(run.total("bequests")),
        "price_index": run.prices,
        "house_price_index": run.in_horizon(run.real(run.path.house_prices)),
        "short_rate": run.in_horizon(run.path.short_rate),
    }
