"""An adult's health is a yearly Markov chain over the healthy state and the levels of need.

Death rates differ by state, and their average at each age is the life table's rate. The rate at
which need begins is solved so that the share of people in need meets its target.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from microsim.inputs.schema.care import MAX_LEVELS, ByLevel, Care, Shape
from microsim.inputs.tables import Table
from microsim.language import message
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Floats

HEALTHY = 0
"""This is the first state. The population's levels of need follow it, from the mildest."""
MAX_STATES = MAX_LEVELS + 1
OLD = 65
Onset = Callable[[int, Floats, Floats], Floats]
"""This gives the chance that need begins, by sex.

Its arguments are the age, the share of survivors who were healthy, and the share who stay in need.
"""


@dataclass(frozen=True)
class HealthModel:
    """The fitted chain. The first three axes of each array are sex, age and state."""

    shares: Floats
    deaths: Floats
    moves: Floats
    """The last axis holds the chance of each next state, for those who survive the year."""

    @cached_property
    def before(self) -> Floats:
        """Return the share who were in each state a year before, on a last axis."""
        flows = (self.shares * (1 - self.deaths))[:, :-1, :, None] * self.moves[:, :-1]
        before = np.zeros(self.moves.shape)
        before[:, 1:] = np.swapaxes(flows / (flows.sum(axis=2, keepdims=True) + 1e-300), 2, 3)
        return before

    @cached_property
    def came_from(self) -> Floats:
        """Return the running sums of `before`, with which a uniform draw picks the past state."""
        return np.ascontiguousarray(np.cumsum(self.before, axis=-1)[..., :-1])

    @cached_property
    def newly(self) -> Floats:
        """Return the share of those in each state who were in a better state a year before."""
        return np.asarray(np.tril(self.before, -1).sum(axis=-1))

    def in_need(self, people: Floats) -> float:
        """Return the share of those 65 and over who need care, given people by sex and age."""
        old = people[:, OLD:]
        return float((old * (1 - self.shares[:, OLD:, HEALTHY])).sum() / old.sum())


def fit_health(care: Care, deaths: Floats, people: Floats) -> HealthModel:
    """Return the chain that meets the care target, for a life table and people by sex and age."""
    shape = np.exp(_log_shape(care.transitions.onset))
    if care.disability_table is not None:
        return _chain(care, deaths, _meeting(_targets(care.disability_table, shape)))
    if people[:, OLD:].sum() == 0:
        people = np.cumprod(1 - deaths, axis=1, dtype=np.float64)

    def at(level: float) -> HealthModel:
        onset = -np.expm1(-level * shape)
        return _chain(care, deaths, lambda age, *_: onset[:, age])

    from scipy.optimize import brentq

    target = care.disabled_65_plus
    if at(1.0).in_need(people) < target:
        raise ValueError(message("cannot be reached with these transitions"))
    return at(brentq(lambda level: at(level).in_need(people) - target, 0.0, 1.0, xtol=1e-7))


def _log_shape(shape: Shape) -> Floats:
    female = np.array([sex == "female" for sex in SEXES])[:, None]
    return np.asarray(shape.per_decade * (np.arange(AGES) - OLD) / 10 + shape.female * female)


def _levels(values: ByLevel, care: Care) -> Floats:
    return np.array([values.entries()[level] for level in care.official_levels()])


def _targets(table: Table, shape: Floats) -> Floats:
    """Return the user's disability rates at every age.

    Straight lines join the midpoints of the age bands. Below the first, the rate falls with
    `shape`.
    """
    starts = np.array(table.columns["age"], float)
    widths = np.diff(starts, append=2 * starts[-1] - starts[-2] if len(starts) > 1 else starts + 1)
    middles = starts + (widths - 1) / 2
    rates = [np.interp(np.arange(AGES), middles, table.columns[f"rate_{sex}"]) for sex in SEXES]
    first = min(AGES - 1, int(middles[0]))
    fading = np.where(np.arange(AGES) < first, np.minimum(1, shape / shape[:, [first]]), 1)
    return np.asarray(np.array(rates) * fading)


def _meeting(targets: Floats) -> Onset:
    """Return the onset of need that brings the share in need to the target at each age."""

    def onset(age: int, healthy: Floats, still_in_need: Floats) -> Floats:
        wanted = targets[:, min(age + 1, AGES - 1)] - still_in_need
        return np.asarray(np.clip(wanted / np.maximum(healthy, 1e-12), 0.0, 1.0))

    return onset


def _moves_from_need(care: Care) -> Floats:
    spec, states = care.transitions, 1 + len(care.official_levels())
    intensity = np.exp(spec.recovery.intercept + _log_shape(spec.recovery))
    recovery = -np.expm1(-intensity[..., None] * _levels(spec.recovery_by_level, care))
    moves = np.zeros((len(SEXES), AGES, states, states))
    for level in range(1, states):
        remaining = 1 - recovery[..., level - 1]
        moves[:, :, level, HEALTHY] = recovery[..., level - 1]
        moves[:, :, level, level] = remaining * (1 - spec.worsening)
        moves[:, :, level, min(level + 1, states - 1)] += remaining * spec.worsening
    return moves


def _chain(care: Care, table: Floats, onset: Onset) -> HealthModel:
    spec, states, moves = care.transitions, 1 + len(care.official_levels()), _moves_from_need(care)
    ratio = np.exp(spec.excess_mortality.intercept + _log_shape(spec.excess_mortality))
    excess = np.maximum(0, ratio - 1)[..., None] * [0, *_levels(spec.mortality_by_level, care)]
    mix = _levels(spec.onset_mix, care) / _levels(spec.onset_mix, care).sum()
    shares, deaths = np.zeros((2, len(SEXES), AGES, states))
    now = np.tile(np.eye(states)[HEALTHY], (len(SEXES), 1))
    for age in range(AGES):
        shares[:, age] = now
        deaths[:, age] = _deaths_by_state(table[:, age], now, excess[:, age])
        living = now * (1 - deaths[:, age]) + 1e-15 * now
        living /= living.sum(axis=1, keepdims=True)
        step = moves[:, age]
        still_in_need = (living[:, 1:] * (1 - step[:, 1:, HEALTHY])).sum(axis=1)
        new = onset(age, living[:, HEALTHY], still_in_need)
        step[:, HEALTHY, HEALTHY] = 1 - new
        step[:, HEALTHY, 1:] = new[:, None] * mix
        now = np.einsum("sa,sab->sb", living, step)
    return HealthModel(shares, deaths, moves)


def _deaths_by_state(average: Floats, shares: Floats, excess: Floats) -> Floats:
    """Return each state's chance of dying, in proportion to 1 + `excess`.

    If one of the chances would pass 1, they are all drawn towards the average.
    """
    relative = (1 + excess) / (shares * (1 + excess)).sum(axis=1, keepdims=True)
    above = average[:, None] * (relative - 1)
    headroom = (1 - average) / np.maximum(above.max(axis=1), 1e-300)
    return np.asarray(average[:, None] + above * np.minimum(1, headroom)[:, None])
