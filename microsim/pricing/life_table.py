"""This module holds a period life table, and the chances of survival that follow from it."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from microsim.language import message
from microsim.pricing._arguments import OLDEST, Floats, known_sex, plain, whole, within

_TREND_AGES = 10
_ALMOST_ONE = 1 - 1e-15


@dataclass(frozen=True, init=False)
class LifeTable:
    """The chance `qx` of dying within a year, at consecutive whole ages, for each sex.

    The table is completed to ages 0 to 110. Ages before the first take the first rate. Beyond the
    last, the force of mortality keeps the growth of the last ten ages given, and never falls; a
    last rate of 1 stays 1. Everyone aged 110 dies within the year, and later ages are dropped.
    """

    ages: tuple[int, ...] = field(repr=False)
    qx_male: tuple[float, ...] = field(repr=False)
    qx_female: tuple[float, ...] = field(repr=False)

    def __init__(self, ages: ArrayLike, qx_male: ArrayLike, qx_female: ArrayLike) -> None:
        given = whole("ages", ages, 0, 150)
        if given.ndim != 1 or given.size == 0 or given[0] > OLDEST or (np.diff(given) != 1).any():
            raise ValueError(
                message(
                    "ages must start at {oldest} or below and rise by one year at a time",
                    oldest=OLDEST,
                )
            )
        object.__setattr__(self, "ages", tuple(range(OLDEST + 1)))
        for name, rates in (("qx_male", qx_male), ("qx_female", qx_female)):
            qx = within(name, rates, 0, 1)
            if qx.shape != given.shape:
                raise ValueError(
                    message(
                        "{name} must have one rate for each of the {size} ages",
                        name=name,
                        size=given.size,
                    )
                )
            object.__setattr__(self, name, tuple(_completed(int(given[0]), qx).tolist()))

    def qx(self, sex: str) -> Floats:
        """Return the chance of dying within a year, indexed by age from 0 to 110."""
        return np.array(self.qx_male if known_sex("sex", sex) == "male" else self.qx_female)

    def survival(self, age: ArrayLike, years: ArrayLike, sex: str) -> Floats:
        """Return the chance of living `years` more.

        The force of mortality is constant within each year of age.
        """
        start = within("age", age, 0, OLDEST)
        end = start + within("years", years, 0)
        edges = np.arange(OLDEST + 2)
        hazard = np.concatenate([[0.0], np.cumsum(_force(self.qx(sex)))])
        alive = np.exp(np.interp(start, edges, hazard) - np.interp(end, edges, hazard))
        return plain(np.where(end >= OLDEST + 1, 0.0, alive))

    def life_expectancy(self, age: ArrayLike, sex: str) -> Floats:
        """Return the expected further years of life.

        Deaths fall at mid-year, and the result is linear between whole ages.
        """
        qx = self.qx(sex)
        expected = np.full(OLDEST + 1, 0.5)
        for x in range(OLDEST - 1, -1, -1):
            expected[x] = 0.5 + (1 - qx[x]) * (0.5 + expected[x + 1])
        return plain(np.interp(within("age", age, 0, OLDEST), self.ages, expected))

    def scaled(self, multiple: float) -> "LifeTable":
        """Return the table whose force of mortality is `multiple` times this one's at every age."""
        power = float(within("multiple", multiple, 1e-6))
        return LifeTable(
            self.ages, *(1 - (1 - self.qx(sex)) ** power for sex in ("male", "female"))
        )


def _force(qx: Floats) -> Floats:
    """Return the force of mortality that gives `qx`. It stays finite if death is certain."""
    return -np.log1p(-np.minimum(qx, _ALMOST_ONE))


def _completed(first_age: int, qx: Floats) -> Floats:
    """Return `qx` from `first_age`, extended or cut to ages 0 to 110."""
    recent = _force(qx[-_TREND_AGES:])
    growth = 1.0
    if recent.size > 1 and recent[0] > 0:
        growth = max(1.0, (recent[-1] / recent[0]) ** (1 / (recent.size - 1)))
    beyond = np.arange(1, OLDEST + 2 - first_age - qx.size)
    with np.errstate(over="ignore"):
        tail = -np.expm1(-recent[-1] * growth**beyond) if qx[-1] < 1 else np.ones(beyond.size)
    return np.append(np.concatenate([np.full(first_age, qx[0]), qx, tail])[:OLDEST], 1.0)
