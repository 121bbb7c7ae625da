"""This module samples who lives together. A household is listed once, under its older adult."""

from enum import IntEnum

import numpy as np

from microsim.households.batches import drawn_outcomes, looked_up, thresholds_of
from microsim.inputs.schema.households import ByAgeAndSex, Families
from microsim.world.health import HealthModel
from microsim.world.mortality import AGES, SEXES, by_sex_and_age
from microsim.world.record import Floats, Rows

MAX_GAP = 10
BAND_YEARS = 5
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)


class Status(IntEnum):
    COUPLE = 0
    WIDOWED = 1
    UNMARRIED = 2


class EvenDraws:
    """Uniform draws that spread evenly over neighbouring rows, from a randomly shifted lattice.

    Rows are in order of region, sex and age, so each of those gets its fair mix of every trait. One
    object makes the draws for one batch of a cohort's `size` rows.
    """

    def __init__(self, size: int, seed: int, cohort: int, batch: slice) -> None:
        self.size = size
        self._places = np.arange(*batch.indices(size), dtype=float)
        self._shifts = np.random.default_rng([seed, cohort]).random(len(PRIMES) + 1)
        self._used = 0

    def rising(self) -> Floats:
        """Return draws that rise in equal steps from 0 to 1 over the whole cohort."""
        return np.asarray((self._shifts[-1] + self._places) / self.size)

    def next(self) -> Floats:
        step, shift = np.sqrt(PRIMES[self._used]), self._shifts[self._used]
        self._used += 1
        points = shift + step * self._places
        points -= np.floor(points)
        return np.asarray(np.maximum(points, 1e-12, out=points))


def count_households(people: Floats, spec: Families, year: int) -> Floats:
    """Return the households whose older adult is among `people`, by region, sex, status and age.

    A cohort that enters in a later `year` keeps the share of unmarried people that it had at the
    start. Those who are widowed by then come out of its married share.
    """
    widowed = _of_cohorts(spec.widowed, 0)
    unmarried = _of_cohorts(spec.unmarried_by_age or spec.unmarried, year)
    unmarried *= 1 - _of_cohorts(spec.widowed, year if spec.unmarried_by_age else 0)
    married = np.maximum(0.0, 1 - widowed - unmarried)
    older = _younger_spouse_chances(spec).sum(axis=1, keepdims=True)
    shares = [married * older, widowed, np.minimum(unmarried, 1 - widowed)]
    return np.asarray(people[:, :, None, :] * np.stack(shares, axis=1))


def _of_cohorts(shares: ByAgeAndSex | float | None, year: int) -> Floats:
    """Return the share that each cohort had in the first year, by its sex and age in `year`."""
    if not isinstance(shares, ByAgeAndSex):
        return np.full((len(SEXES), AGES), shares, float)
    return by_sex_and_age(shares.female, shares.male)[:, np.maximum(0, np.arange(AGES) - year)]


class FamilySampler:
    """This draws a weighted sample of `size` from the households that enter in `year`."""

    def __init__(
        self,
        households: Floats,
        spec: Families,
        health: HealthModel,
        size: int,
        year: int,
        every_band: bool,
    ) -> None:
        chances = _oversampled(households, size) if every_band else households
        cells = np.flatnonzero(chances)
        self._edges = np.cumsum(chances)[cells] / chances.sum()
        self._weights = households.flat[cells] / chances.flat[cells] * chances.sum() / size
        self._cells = np.array(np.unravel_index(cells, households.shape), np.int8)
        self._gaps, self._health = (
            thresholds_of(_younger_spouse_chances(spec)),
            thresholds_of(health.shares),
        )
        _, sex, status, age = self._cells
        if_unmarried = _of_cohorts(spec.heirs_if_unmarried_by_age or spec.heirs_if_unmarried, year)
        self._with_children = np.where(
            status == Status.UNMARRIED, if_unmarried[sex, age], spec.heirs_if_married
        )
        self._with_any_heir = 1 - (1 - self._with_children) * (1 - spec.other_heirs)

    def fill(self, rows: Rows, draws: EvenDraws) -> None:
        """Give a batch its weights, its regions and its adults."""
        points = draws.rising() * self._edges[-1]
        in_cell = np.diff(np.searchsorted(points, self._edges[:-1]), prepend=0, append=len(rows))
        region, sex, status, age = np.repeat(self._cells, in_cell, axis=1)
        rows["weight"] = np.repeat(self._weights, in_cell)
        rows["region"], rows["sex"], rows["age"] = region, sex, age
        couple = status == Status.COUPLE
        rows["widowed"] = status == Status.WIDOWED
        gap = drawn_outcomes(looked_up(self._gaps, sex), draws.next())
        rows["spouse_age"] = spouse_age = couple * (age - gap)
        rows["spouse_sex"] = spouse_sex = couple * (1 - sex)
        rows["need_level"] = drawn_outcomes(looked_up(self._health, sex, age), draws.next())
        spouse_health = drawn_outcomes(
            looked_up(self._health, spouse_sex, spouse_age), draws.next()
        )
        rows["has_spouse"], rows["spouse_need_level"] = couple, couple * spouse_health
        heir_draws = draws.next()
        rows["has_heirs"] = children = heir_draws < np.repeat(self._with_children, in_cell)
        rows["other_heirs"] = ~children & (heir_draws < np.repeat(self._with_any_heir, in_cell))


def _younger_spouse_chances(spec: Families) -> Floats:
    """Return the chance that a spouse is 0, 1, 2... years younger, by sex.

    A couple of equal age counts half under each sex.
    """
    older_by = np.arange(-MAX_GAP, MAX_GAP + 1)
    distance = ((older_by - spec.age_gap) / max(spec.age_gap_spread, 0.1)) ** 2
    density = np.exp((distance.min() - distance) / 2)
    density /= density.sum()
    density[MAX_GAP] /= 2
    by_sex = {"male": density[MAX_GAP:], "female": density[MAX_GAP::-1]}
    return np.array([by_sex[sex] for sex in SEXES])


def _oversampled(households: Floats, size: int) -> Floats:
    """Return sampling chances that reach a widowed person in every region, sex and age band."""
    bands = np.arange(AGES) // BAND_YEARS
    singles = households[:, :, Status.WIDOWED]
    in_band = np.add.reduceat(singles, np.arange(0, AGES, BAND_YEARS), axis=-1)[..., bands]
    least = 1.25 * households.sum() / size
    chances = households.copy()
    chances[:, :, Status.WIDOWED] *= np.maximum(1, least / np.maximum(in_band, 1e-9))
    return chances
