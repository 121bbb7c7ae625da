"""The best values of several keys under constraints, by SciPy's differential evolution.

It needs no slope, takes whole numbers and lists, and asks for a generation of points at a time,
which can run side by side. The same results always lead to the same next points.
"""

import json
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from microsim.inputs.numbers import Exact
from microsim.inputs.schema.sweep import WHOLE, Axis
from microsim.sweeps.columns import Comparison
from microsim.sweeps.designs import Point, round_digits, value_at
from microsim.world.record import Floats

MEMBERS_PER_KEY, FEWEST_MEMBERS = 4, 8
OVERHANG = 0.05
"""The search reaches this far past each end of a range, so that it can land on the end itself."""
MOST_GENERATIONS = 1000
UNKNOWN = 1e300
"""How far a point without a value is from meeting anything."""
Values = Mapping[str, Any]
Evaluate = Callable[[list[Point]], list[Values]]


class Aim(NamedTuple):
    column: str
    sense: str
    """minimise or maximise."""
    constraints: list[Comparison]

    def loss(self, values: Values) -> float:
        sign = 1 if self.sense == "minimise" else -1
        return sign * float(values[self.column]) if self.column in values else UNKNOWN

    def allows(self, values: Values, but: Comparison | None = None) -> bool:
        kept = (each for each in self.constraints if each != but)
        return self.column in values and all(shortfall(each, values) <= 0 for each in kept)

    def best(self, results: Sequence[Values], but: Comparison | None = None) -> int | None:
        """The place of the first best result that meets every constraint, apart from `but`."""
        allowed = (place for place, each in enumerate(results) if self.allows(each, but))
        return min(allowed, key=lambda place: self.loss(results[place]), default=None)

    def binding(self, results: Sequence[Values]) -> list[Comparison]:
        """The constraints that rule out a better result, or that rule out every result."""
        best = self.best(results)
        if best is not None:
            return [each for each in self.constraints if self.best(results, each) != best]
        unmet = [c for c in self.constraints if all(shortfall(c, each) > 0 for each in results)]
        alone = [c for c in self.constraints if self.best(results, c) is not None]
        return unmet or alone or self.constraints


def shortfall(constraint: Comparison, values: Values) -> float:
    """How far a result misses a constraint. It is above zero only if the constraint fails."""
    if constraint.column not in values:
        return UNKNOWN
    gap = abs(float(values[constraint.column]) - constraint.threshold)
    return -gap if constraint.holds(values[constraint.column]) else max(gap, math.ulp(0))


def name_of(point: Point) -> str:
    return json.dumps(point)


class _Spent(Exception):
    pass


def optimise(
    axes: Sequence[Axis], aim: Aim, most: int, seed: int, evaluate: Evaluate
) -> tuple[list[Point], list[Values]]:
    """Search, and return the points tried and their results. There are at `most` so many."""
    from scipy.optimize import NonlinearConstraint, differential_evolution
    from scipy.stats.qmc import LatinHypercube

    tried: dict[str, tuple[Point, Values]] = {}

    def results_at(cube: Floats) -> list[Values]:
        points = [_point_at(axes, column) for column in np.reshape(cube, (len(axes), -1)).T]
        new = {name: each for each in points if (name := name_of(each)) not in tried}
        batch = list(new.values())[: most - len(tried)]
        for point, values in zip(batch, evaluate(batch) if batch else (), strict=True):
            tried[name_of(point)] = point, values
        if len(batch) < len(new):
            raise _Spent
        return [tried[name_of(each)][1] for each in points]

    def losses(cube: Floats) -> Floats:
        return np.array([aim.loss(each) for each in results_at(cube)])

    def shortfalls(cube: Floats) -> Floats:
        found = results_at(cube)
        gaps = np.array([[shortfall(c, each) for each in found] for c in aim.constraints])
        return gaps if cube.ndim > 1 else gaps[:, 0]

    rng = np.random.default_rng(seed)
    with suppress(_Spent):
        differential_evolution(
            losses,
            [(-OVERHANG, 1 + OVERHANG)] * len(axes),
            init=LatinHypercube(len(axes), seed=rng).random(members(len(axes))),
            constraints=[NonlinearConstraint(shortfalls, -np.inf, 0)] if aim.constraints else (),
            maxiter=MOST_GENERATIONS,
            recombination=0.9,
            tol=0,
            atol=-1,
            polish=False,
            vectorized=True,
            updating="deferred",
            seed=rng,
        )
    return [point for point, _ in tried.values()], [values for _, values in tried.values()]


def members(keys: int) -> int:
    """The number of points in one generation of the search."""
    return max(FEWEST_MEMBERS, MEMBERS_PER_KEY * keys)


def _point_at(axes: Sequence[Axis], places: Floats) -> Point:
    pairs = zip(axes, np.clip(places, 0, 1).tolist(), strict=True)
    return {axis.key: _round_value(axis, place) for axis, place in pairs}


def _round_value(axis: Axis, place: float) -> Any:
    value = value_at(axis, place)
    if axis.values or axis.kind in WHOLE:
        return value
    digits = round_digits(value if axis.log else axis.high - axis.low)
    return Exact(min(axis.high, max(axis.low, round(value, digits) + 0.0)))
