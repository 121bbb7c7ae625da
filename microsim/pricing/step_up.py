"""This module prices a payment that steps up in need of care, on a model with three states.

A person is healthy, in need or dead. The chance of being alive is the life table's. The share of
the living who are in need follows a monthly chain from birth, in which those in need may recover,
and die sooner. So the price is that of the average person of an age, with no test of health.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from microsim.pricing import contract
from microsim.pricing._arguments import (
    LONGEST_MONTHS,
    OLDEST,
    Floats,
    each,
    known_sex,
    plain,
    priced_age,
    whole,
    within,
    yearly_rate,
)
from microsim.pricing.life_table import LifeTable

LogLinear = tuple[float, float, float]


@dataclass(frozen=True)
class CareRisks:
    """The risks of needing care. Each is given as three terms that add up to its logarithm.

    The first is the value for a man of 65. The second is added for each ten years of age, and the
    third for a woman.
    """

    onset: LogLinear
    """This is the yearly intensity with which a healthy person comes to need care."""
    recovery: LogLinear
    """This is the yearly intensity with which a person in need becomes healthy."""
    excess_mortality: LogLinear
    """This is the force of mortality in need over that of the healthy. It counts as at least 1."""


def step_up_share(
    age: ArrayLike,
    sex: str,
    multiple: ArrayLike,
    *,
    life_table: LifeTable,
    risks: CareRisks,
    rate: ArrayLike,
    growth: ArrayLike = 0.0,
    months: ArrayLike = LONGEST_MONTHS,
    spouse_age: ArrayLike | None = None,
    spouse_sex: str = "male",
) -> Floats:
    """Return the payment while healthy, as a share of a level payment of equal present value.

    It is `multiple` times as much in need. Payments are monthly in advance, for life or for at most
    `months`. With `spouse_age` they last to the second of two independent deaths, and step up while
    either is in need.
    """
    elapsed = np.arange(LONGEST_MONTHS)
    alive, in_need = _chances(priced_age(age), known_sex("sex", sex), life_table, risks)
    if spouse_age is not None:
        ages = within("spouse_age", spouse_age, 0, OLDEST)
        other = _chances(ages, known_sex("spouse_sex", spouse_sex), life_table, risks)
        alive, in_need = (a + b - a * b for a, b in zip((alive, in_need), other, strict=True))
    rise = each(contract.compound, yearly_rate("growth", growth)[..., None], 1)
    discount = each(contract.compound, yearly_rate("rate", rate)[..., None], -1)
    due = elapsed < whole("months", months, 1, LONGEST_MONTHS)[..., None]
    worth = due * (rise * discount) ** elapsed
    level, extra = (worth * alive).sum(-1), (worth * in_need).sum(-1)
    return plain(level / (level + (within("multiple", multiple, 1) - 1) * extra))


def _chances(age: Floats, sex: str, table: LifeTable, risks: CareRisks) -> tuple[Floats, Floats]:
    """Return the chance of being alive, and of being alive and in need, in each month to come."""
    elapsed = np.arange(LONGEST_MONTHS)
    alive = table.survival(age[..., None], elapsed / 12, sex)
    shares = np.interp(12 * age[..., None] + elapsed, elapsed, _shares_in_need(sex, table, risks))
    return alive, alive * shares


@lru_cache(maxsize=16)
def _shares_in_need(sex: str, table: LifeTable, risks: CareRisks) -> Floats:
    """Return the share of the living who are in need, at each month of age."""
    ages = np.arange(LONGEST_MONTHS) / 12
    onset, recovery, excess = (
        np.exp(at_65 + slope * (ages - 65) / 10 + female * (sex == "female"))
        for at_65, slope, female in (risks.onset, risks.recovery, risks.excess_mortality)
    )
    dying = 1 - table.survival(np.minimum(ages, OLDEST), 1 / 12, sex)
    steps = zip(
        -np.expm1(-onset / 12), -np.expm1(-recovery / 12), np.maximum(1, excess), dying, strict=True
    )
    shares, share = [], 0.0
    for falls, recovers, ratio, dies in steps:
        shares.append(share)
        dies_in_need = min(1.0, dies * ratio / (1 + share * (ratio - 1)))
        share *= (1 - dies_in_need) / max(1 - dies, 1e-300)
        share = share * (1 - recovers) + (1 - share) * falls
    return np.array(shares)
