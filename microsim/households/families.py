"""Sampling who lives together. A household is listed once, under its older adult."""

from enum import IntEnum

import numpy as np

from microsim.households.batches import looked_up
from microsim.inputs.schema.households import Families
from microsim.world.health import Health, HealthModel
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
    """Uniform draws that spread evenly over neighbouring rows: a randomly shifted lattice.

    Rows are in order of region, sex and age, so each of those gets its fair mix of every trait.
    These are the draws of one batch of a cohort's `size` rows.
    """

    def __init__(self, size: int, seed: int, cohort: int, batch: slice) -> None:
        self.size = size
        self._places = np.arange(*batch.indices(size), dtype=float)
        self._shifts = np.random.default_rng([seed, cohort]).random(len(PRIMES) + 1)
        self._used = 0

    def rising(self) -> Floats:
        """Equal steps from 0 to 1 over the whole cohort."""
        return np.asarray((self._shifts[-1] + self._places) / self.size)

    def next(self) -> Floats:
        step, shift = np.sqrt(PRIMES[self._used]), self._shifts[self._used]
        self._used += 1
        points = shift + step * self._places
        points -= np.floor(points)
        return np.asarray(np.maximum(points, 1e-12, out=points))


def count_households(people: Floats, spec: Families) -> Floats:
    """By region, sex, status and age: the households whose older adult is among `people`."""
    widowed = by_sex_and_age(spec.widowed.female, spec.widowed.male)
    married = (1 - widowed) * (1 - spec.unmarried)
    older = _younger_spouse_chances(spec).sum(axis=1, keepdims=True)
    shares = [married * older, widowed, (1 - widowed) * spec.unmarried]
    return people[:, :, None, :] * np.stack(shares, axis=1)


class FamilySampler:
    """Draws a weighted sample of `size` of the households counted."""

    def __init__(
        self, households: Floats, spec: Families, health: HealthModel, size: int, every_band: bool
    ) -> None:
        chances = _oversampled(households, size) if every_band else households
        cells = np.flatnonzero(chances)
        self._edges = np.cumsum(chances)[cells] / chances.sum()
        self._weights = households.flat[cells] / chances.flat[cells] * chances.sum() / size
        self._cells = np.array(np.unravel_index(cells, households.shape), np.int8)
        self._gaps, self._health = _edges(_younger_spouse_chances(spec)), _edges(health.shares)
        self._spec = spec

    def fill(self, rows: Rows, draws: EvenDraws) -> None:
        """Give a batch its weights, its regions and its adults."""
        points = draws.rising() * self._edges[-1]
        in_cell = np.diff(np.searchsorted(points, self._edges[:-1]), prepend=0, append=len(rows))
        region, sex, status, age = np.repeat(self._cells, in_cell, axis=1)
        rows["weight"] = np.repeat(self._weights, in_cell)
        rows["region"], rows["sex"], rows["age"] = region, sex, age
        couple = status == Status.COUPLE
        rows["widowed"] = status == Status.WIDOWED
        gap = _picked(looked_up(self._gaps, sex), draws.next())
        rows["spouse_age"] = spouse_age = couple * (age - gap)
        rows["spouse_sex"] = spouse_sex = couple * (1 - sex)
        rows["health"] = _picked(looked_up(self._health, sex, age), draws.next())
        spouse_health = _picked(looked_up(self._health, spouse_sex, spouse_age), draws.next())
        rows["spouse_health"] = np.where(couple, spouse_health, Health.GONE)
        heirs = self._spec.heirs_if_unmarried, self._spec.heirs_if_married
        rows["has_heirs"] = draws.next() < np.where(status == Status.UNMARRIED, *heirs)


def _younger_spouse_chances(spec: Families) -> Floats:
    """By sex, the chance that a spouse is 0, 1, 2... years younger. A tie counts half."""
    older_by = np.arange(-MAX_GAP, MAX_GAP + 1)
    distance = ((older_by - spec.age_gap) / max(spec.age_gap_spread, 0.1)) ** 2
    density = np.exp((distance.min() - distance) / 2)
    density /= density.sum()
    density[MAX_GAP] /= 2
    by_sex = {"male": density[MAX_GAP:], "female": density[MAX_GAP::-1]}
    return np.array([by_sex[sex] for sex in SEXES])


def _oversampled(households: Floats, size: int) -> Floats:
    """Sampling chances that give each region, sex and age band at least one single person."""
    bands = np.arange(AGES) // BAND_YEARS
    singles = households[:, :, Status.WIDOWED]
    in_band = np.add.reduceat(singles, np.arange(0, AGES, BAND_YEARS), axis=-1)[..., bands]
    least = 1.25 * households.sum() / size
    chances = households.copy()
    chances[:, :, Status.WIDOWED] *= np.maximum(1, least / np.maximum(in_band, 1e-9))
    return chances


def _edges(chances: Floats) -> Floats:
    """The draws at which one outcome on the last axis gives way to the next."""
    totals = np.cumsum(chances, axis=-1)
    return np.asarray(totals[..., :-1] / np.maximum(totals[..., -1:], 1e-300))


def _picked(edges: Floats, draws: Floats) -> Rows:
    """For each row, the outcome that its draw gives among its edges."""
    outcome = np.zeros(len(draws), np.int8)
    for edge in edges.T:
        outcome += draws >= edge
    return outcome
