"""Results are split by these groups. A household stays in the groups in which it entered."""

import numpy as np

from microsim.households.batches import batches, columns_of
from microsim.households.entrant import count_at_start, income_for_each_adult
from microsim.world.mortality import SEXES
from microsim.world.record import Floats, Rows

QUINTILES = ("1", "2", "3", "4", "5")
AGE_STARTS = (65, 75, 85)
EVERYONE = 0


def group_names(regions: list[str]) -> list[tuple[str, str]]:
    """Return each group as (grouping, name), in the order of their numbers."""
    groupings = {
        "all": ["all"],
        "income_quintile": QUINTILES,
        "home_value_quintile": ["renter", *QUINTILES],
        "region": regions,
        "age": ["under_65", "65_to_74", "75_to_84", "85_plus", "enters_later"],
        "sex": SEXES,
        "household_type": ["single_no_heirs", "single_heirs", "couple_no_heirs", "couple_heirs"],
    }
    return [(grouping, name) for grouping, names in groupings.items() for name in names]


RENTERS = group_names([]).index(("home_value_quintile", "renter"))
FIRST_REGION = group_names([""]).index(("region", ""))


def assign_groups(rows: Rows, regions: list[str]) -> None:
    """Put each household in its groups.

    The quintiles are weighted, and their bounds come from the households present at the start.
    """
    groupings = [grouping for grouping, _ in group_names(regions)]
    incomes, homes, weights = columns_of(
        rows[: count_at_start(rows)],
        lambda part: (income_for_each_adult(part), part["home_value"], part["weight"]),
    )
    owns = homes > 0
    cuts = _quintile_cuts(incomes, weights), _quintile_cuts(homes[owns], weights[owns])
    for batch in batches(len(rows)):
        _assign(rows[batch], groupings, *cuts)


def _assign(rows: Rows, groupings: list[str], income_cuts: Floats, home_cuts: Floats) -> None:
    first, home = groupings.index, rows["home_value"].copy()
    opening, couple = rows["entry_year"] == 0, rows["has_spouse"]
    incomes = _passed(income_for_each_adult(rows), income_cuts)
    rows["income_group"] = first("income_quintile") + incomes
    rows["home_group"] = RENTERS + (home > 0) * (1 + _passed(home, home_cuts))
    spouse_is_older = couple & (rows["spouse_age"] > rows["age"])
    age = np.where(spouse_is_older, rows["spouse_age"], rows["age"])
    band = _passed(age, np.array(AGE_STARTS, np.int8) - 1)
    rows["age_group"] = first("age") + np.where(opening, band, len(AGE_STARTS) + 1)
    rows["sex_group"] = first("sex") + np.where(spouse_is_older, rows["spouse_sex"], rows["sex"])
    rows["type_group"] = first("household_type") + 2 * couple + rows["has_heirs"]


def weighted_quantiles(values: Floats, weights: Floats, shares: list[float]) -> Floats:
    """Return the least value with each share of the weight at or below it. Shares are above 0."""
    order = np.argsort(values)
    reached = weights[order]
    np.cumsum(reached, out=reached)
    reached /= reached[-1]
    return values[order[np.searchsorted(reached, shares)]]


def _quintile_cuts(values: Floats, weights: Floats) -> Floats:
    """Return the four bounds between quintiles, or no bounds if the weights add up to zero."""
    if weights.sum() <= 0:
        return np.empty(0)
    return weighted_quantiles(values, weights, [0.2, 0.4, 0.6, 0.8])


def _passed(values: Rows, cuts: Rows) -> Rows:
    """Return how many of the cuts each value is above."""
    return sum((values > cut for cut in cuts), np.zeros(len(values), np.int8))
