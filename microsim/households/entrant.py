"""A household as it enters the model, and the traits that no table gives."""

from bisect import bisect_right
from typing import Annotated

import numpy as np

from microsim.households.batches import looked_up
from microsim.inputs.schema.population import Population
from microsim.world.draws import Purpose, child_key
from microsim.world.health import HealthModel
from microsim.world.record import Floats, Record, Rows, Small
from microsim.world.sampling import normals, uniforms

LEVEL_BITS = 3
OLDEST_BUILDING = 120


class Entrant(Record):
    """Money is yearly, at the first year's wages and house prices."""

    key: int
    weight: float
    home_value: float
    mortgage: float
    savings: float
    pension: float
    spouse_pension: float
    other_income: float
    """For each adult."""
    bequest_motive: Annotated[float, np.float32]
    earlier_loans: Annotated[float, np.float32]
    """How many of the households that it stands for signed a loan before the first year."""
    past_need: int
    spouse_past_need: int
    """The adult's level of need in each year before the first, in `LEVEL_BITS` bits for each."""
    past_years: Small
    entry_year: Small
    region: Small
    building_age: Small
    age: Small
    sex: Small
    need_level: Small
    has_spouse: bool
    spouse_age: Small
    spouse_sex: Small
    spouse_need_level: Small
    widowed: bool
    has_heirs: bool
    other_heirs: bool
    claims: bool
    insured: bool
    rent_free: bool
    new_need: bool
    income_group: Small
    home_group: Small
    age_group: Small
    sex_group: Small
    type_group: Small


def need_level_years_ago(past_need: int, years: int) -> int:
    return (int(past_need) >> (LEVEL_BITS * (years - 1))) & ((1 << LEVEL_BITS) - 1)


def income_for_each_adult(rows: Rows) -> Floats:
    pensions = (rows["pension"] + rows["spouse_pension"]) / (1 + rows["has_spouse"])
    return np.asarray(pensions + rows["other_income"])


def count_at_start(rows: Rows) -> int:
    """Of rows in order of entry year. NumPy's own search would first copy the whole column."""
    return bisect_right(rows["entry_year"], 0)


def add_traits(rows: Rows, population: Population, health: HealthModel, seed: int) -> None:
    """Draw them from each household's key."""
    keys, occasion = rows["key"].copy(), child_key(seed, 0)
    tastes, claiming = population.behaviour.preferences, population.households.claiming
    spread = np.exp(tastes.bequest_spread * normals(keys, occasion, Purpose.BEQUEST))
    rows["bequest_motive"] = rows["has_heirs"] * tastes.bequest_strength * spread
    share = np.where(rows["has_heirs"], claiming.with_heirs, claiming.without_heirs)
    rows["claims"] = uniforms(keys, occasion, Purpose.CLAIMING) < share
    holders = population.care.insurance.holders
    rows["insured"] = uniforms(keys, occasion, Purpose.INSURANCE) < holders
    rent_free = population.households.homes.rent_free
    rows["rent_free"] = uniforms(keys, occasion, Purpose.RENT_FREE) < rent_free
    if building := population.households.homes.building_age:
        years_since_entry = rows["age"].astype(int) - population.households.entry_age
        own = building.spread * normals(keys, occasion, Purpose.BUILDING_AGE)
        ages = np.rint(building.mean_at_entry + years_since_entry + own)
        rows["building_age"] = np.clip(ages, 0, OLDEST_BUILDING)
    # Without this nobody's need would be new in the first year, the one that is calibrated.
    rows["new_need"] = False
    for who, purpose in (("", Purpose.HEALTH), ("spouse_", Purpose.SPOUSE_HEALTH)):
        chance = looked_up(
            health.newly, *(rows[who + name] for name in ("sex", "age", "need_level"))
        )
        rows["new_need"] |= uniforms(keys, occasion, purpose) < chance


def add_earlier_loans(rows: Rows, population: Population) -> None:
    """Share the loans in force among the first year's owners, by their age and home's value."""
    if (earlier := population.households.earlier_loans) is None:
        return
    present = rows[: count_at_start(rows)]
    distance = (present["age"] - earlier.mean_age) / earlier.age_spread
    shares = present["weight"] * present["home_value"] * np.exp(-(distance**2) / 2)
    loans = earlier.loans * shares / max(shares.sum(), 1e-300)
    present["earlier_loans"] = np.minimum(loans, present["weight"])
