"""The groups by which results are split. A household keeps the groups that it entered in."""

import numpy as np

from microsim.households.entrant import has_spouse
from microsim.world.mortality import SEXES
from microsim.world.record import Floats, Rows

QUINTILES = ("1", "2", "3", "4", "5")
AGE_STARTS = (65, 75, 85)
EVERYONE = 0


def group_names(regions: list[str]) -> list[tuple[str, str]]:
    """Each group as (grouping, name), in the order of their numbers."""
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


def assign_groups(rows: Rows, regions: list[str]) -> None:
    """Quintiles are weighted, and cut among the households present at the start."""
    groupings = [grouping for grouping, _ in group_names(regions)]
    first = groupings.index
    opening, couple, owns = rows["entry_year"] == 0, has_spouse(rows), rows["home_value"] > 0
    income = (rows["pension"] + rows["spouse_pension"]) / (1 + couple) + rows["other_income"]
    rows["all_group"] = EVERYONE
    rows["income_group"] = first("income_quintile") + _quintiles(income, rows["weight"], opening)
    homes = _quintiles(rows["home_value"], rows["weight"], opening & owns)
    rows["home_group"] = first("home_value_quintile") + owns * (1 + homes)
    rows["region_group"] = first("region") + rows["region"]
    spouse_is_older = couple & (rows["spouse_age"] > rows["age"])
    age = np.where(spouse_is_older, rows["spouse_age"], rows["age"])
    band = np.digitize(age, AGE_STARTS).astype(np.int8)
    rows["age_group"] = first("age") + np.where(opening, band, len(AGE_STARTS) + 1)
    rows["sex_group"] = first("sex") + np.where(spouse_is_older, rows["spouse_sex"], rows["sex"])
    rows["type_group"] = first("household_type") + 2 * couple + rows["has_heirs"]


def weighted_quantiles(values: Floats, weights: Floats, shares: list[float]) -> Floats:
    return np.asarray(np.quantile(values, shares, weights=weights, method="inverted_cdf"))


def _quintiles(values: Floats, weights: Floats, among: Rows) -> Rows:
    if weights[among].sum() <= 0:
        return np.zeros(len(values), np.int8)
    cuts = weighted_quantiles(values[among], weights[among], [0.2, 0.4, 0.6, 0.8])
    return np.searchsorted(cuts, values, side="left").astype(np.int8)
