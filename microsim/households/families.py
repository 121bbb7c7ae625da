"""Sampling who lives together. A household is listed once, under its older adult."""

from enum import IntEnum

import numpy as np

from microsim.households.entrant import Entrant
from microsim.inputs.schema.households import Families
from microsim.world.health import Health, HealthModel
from microsim.world.mortality import AGES, SEXES, by_sex_and_age
from microsim.world.record import Floats, Rows, rows_of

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
    """

    def __init__(self, size: int, seed: int, cohort: int) -> None:
        self.size = size
        self._shifts = np.random.default_rng([seed, cohort]).random(len(PRIMES) + 1)
        self._used = 0

    @property
    def offset(self) -> float:
        return float(self._shifts[-1])

    def next(self) -> Floats:
        step, shift = np.sqrt(PRIMES[self._used]), self._shifts[self._used]
        self._used += 1
        return np.asarray(np.clip((shift + step * np.arange(self.size)) % 1, 1e-12, None))


def count_households(people: Floats, spec: Families) -> Floats:
    """By region, sex, status and age: the households whose older adult is among `people`."""
    widowed = by_sex_and_age(spec.widowed.female, spec.widowed.male)
    married = (1 - widowed) * (1 - spec.unmarried)
    older = _younger_spouse_chances(spec).sum(axis=1, keepdims=True)
    shares = [married * older, widowed, (1 - widowed) * spec.unmarried]
    return people[:, :, None, :] * np.stack(shares, axis=1)


def sample_families(
    households: Floats, spec: Families, health: HealthModel, draws: EvenDraws, every_band: bool
) -> Rows:
    """A weighted sample of the households counted."""
    chances = _oversampled(households, draws.size) if every_band else households
    edges = np.cumsum(chances) / chances.sum()
    points = (draws.offset + np.arange(draws.size)) / draws.size
    cells = np.searchsorted(edges, points * edges[-1], side="right")

    rows = rows_of(Entrant, draws.size)
    rows["weight"] = households.flat[cells] / chances.flat[cells] * chances.sum() / draws.size
    rows["region"], rows["sex"], status, rows["age"] = np.unravel_index(cells, households.shape)
    couple = status == Status.COUPLE
    rows["widowed"] = status == Status.WIDOWED
    gap = _picked(
        _younger_spouse_chances(spec)[:, None], rows["sex"], np.zeros_like(cells), draws.next()
    )
    rows["spouse_age"] = np.where(couple, rows["age"] - gap, 0)
    rows["spouse_sex"] = np.where(couple, 1 - rows["sex"], 0)
    rows["health"] = _picked(health.shares, rows["sex"], rows["age"], draws.next())
    spouse_health = _picked(health.shares, rows["spouse_sex"], rows["spouse_age"], draws.next())
    rows["spouse_health"] = np.where(couple, spouse_health, Health.GONE)
    heirs = np.where(status == Status.UNMARRIED, spec.heirs_if_unmarried, spec.heirs_if_married)
    rows["has_heirs"] = draws.next() < heirs
    return rows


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


def _picked(chances: Floats, sex: Rows, age: Rows, draws: Floats) -> Rows:
    """For each row, an outcome drawn from `chances[sex, age]`."""
    totals = np.cumsum(chances, axis=-1)
    edges = totals[..., :-1] / np.maximum(totals[..., -1:], 1e-300)
    outcome = np.zeros(len(draws), np.int8)
    for step in range(edges.shape[-1]):
        outcome += draws >= edges[sex, age, step]
    return outcome
