"""The points of a sweep. SALib samples the unit cube, which is then laid over each key's values."""

import itertools
import json
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from microsim.inputs.numbers import Exact
from microsim.inputs.schema.sweep import SAMPLES, STEPS, WHOLE, Axis
from microsim.world.record import Floats

Point = dict[str, Any]
"""The value of each key that is set. A key that is absent keeps its file's value."""
MORRIS_LEVELS = 4
MORRIS_STEP = MORRIS_LEVELS / (2 * (MORRIS_LEVELS - 1))
"""The share of a range by which SALib takes a key to move."""


class Design(NamedTuple):
    points: list[Point]
    cube: Floats | None = None
    """For a method that samples, each point's place in the unit cube."""


def count_points(method: str, axes: Sequence[Axis], samples: int) -> int:
    if method in SAMPLES:
        return samples * block_size(method, len(axes))
    counts = [len(levels(axis)) for axis in axes]
    return math.prod(counts) if method == "grid" else 1 + sum(counts)


def block_size(method: str, keys: int) -> int:
    """The number of consecutive points that make one sample, which is of use only when whole."""
    return {"sobol": keys + 2, "morris": keys + 1}.get(method, 1)


def design_of(
    method: str, axes: Sequence[Axis], samples: int, seed: int, every_value: bool = True
) -> Design:
    """The points to run.

    Without `every_value`, Morris takes at most four values of a list, as it did in format 1.
    """
    keys = [axis.key for axis in axes]
    if method == "one_at_a_time":
        return Design([{}, *({axis.key: value} for axis in axes for value in levels(axis))])
    if method == "grid":
        rows = itertools.product(*map(levels, axes))
        return Design([dict(zip(keys, row, strict=True)) for row in rows])
    cube = unit_sample(method, len(axes), samples, seed)
    if method == "morris" and every_value:
        _reach_every_value(cube, axes, seed)
    points = [
        {axis.key: value_at(axis, place) for axis, place in zip(axes, row, strict=True)}
        for row in cube.tolist()
    ]
    return Design(points, cube)


def _reach_every_value(cube: Floats, axes: Sequence[Axis], seed: int) -> None:
    """A list with more values than levels jumps half its length, from each start in turn."""
    rng = np.random.default_rng(seed)
    block = block_size("morris", len(axes))
    for place, axis in enumerate(axes):
        if (count := len(axis.values)) > MORRIS_LEVELS:
            jump = count // 2
            starts = rng.permutation(np.resize(rng.permutation(count - jump), len(cube) // block))
            chosen = np.repeat(starts, block) + jump * (cube[:, place] > 0.5)
            cube[:, place] = (chosen + 0.5) / count


def morris_steps(axes: Sequence[Axis], cube: Floats) -> Floats:
    """For each point, the share of its key's span by which the value rises along the cube's step.

    It is negative in a falling list, and 0 at the start of a trajectory.
    """
    steps = np.zeros(len(cube))
    for place, axis in enumerate(axes):
        for before, after in zip(*pairs_of("morris", cube, place), strict=True):
            steps[after] = _step(axis, *sorted(cube[[before, after], place]))
    return steps


def _step(axis: Axis, lower: float, higher: float) -> float:
    """How far a key moves, as a share of its span. Any change of word counts as the whole span."""
    if not axis.values and axis.kind not in WHOLE:
        return MORRIS_STEP
    if not all(is_number(cell_of(value)) for value in axis.values):
        return 1.0
    ends = axis.values or (axis.low, axis.high)
    numbers = [value_at(axis, lower), value_at(axis, higher), min(ends), max(ends)]
    first, second, least, most = map(math.log if axis.log else float, numbers)
    return (second - first) / (most - least) if most > least else 0.0


def pairs_of(method: str, cube: Floats, key: int) -> tuple[np.ndarray, np.ndarray]:
    """In a Sobol or Morris sample, the rows that differ in the key at this place alone."""
    rows, block = np.arange(len(cube)), block_size(method, cube.shape[1])
    if method == "sobol":
        return rows[::block], rows[1 + key :: block]
    moved = rows[1:][(np.diff(cube[:, key]) != 0) & (rows[1:] % block > 0)]
    return moved - 1, moved


def unit_problem(keys: int) -> dict[str, Any]:
    names = [f"x{place}" for place in range(keys)]
    return {"num_vars": keys, "names": names, "bounds": [[0.0, 1.0]] * keys}


def salib_seed(seed: int) -> int:
    """A seed for SALib, which reads 0 as no seed and in some versions allows only 32 bits."""
    return seed % (2**32 - 1) + 1


def unit_sample(method: str, keys: int, samples: int, seed: int) -> Floats:
    from SALib.sample import latin, morris, sobol

    problem, seed = unit_problem(keys), salib_seed(seed)
    if method == "sobol":
        return np.asarray(sobol.sample(problem, samples, calc_second_order=False, seed=seed))
    if method == "morris":
        return np.asarray(morris.sample(problem, samples, num_levels=MORRIS_LEVELS, seed=seed))
    return np.asarray(latin.sample(problem, samples, seed=seed))


def levels(axis: Axis) -> list[Any]:
    """The listed values, or even steps across the range with both its ends."""
    if axis.values:
        return list(axis.values)
    steps = axis.steps or STEPS
    exact = (_between(axis.low, axis.high, step / (steps - 1), axis.log) for step in range(steps))
    return list(dict.fromkeys(round(x) if axis.kind in WHOLE else _tidy(x, axis) for x in exact))


def value_at(axis: Axis, place: float) -> Any:
    """The value at a place from 0 to 1. Listed values and whole numbers get equal shares."""
    if axis.values:
        return axis.values[min(int(place * len(axis.values)), len(axis.values) - 1)]
    if axis.kind in WHOLE:
        return min(math.floor(_between(axis.low, axis.high + 1, place, axis.log)), axis.high)
    return _tidy(_between(axis.low, axis.high, place, axis.log), axis)


def _between(low: float, high: float, place: float, log: bool) -> float:
    return float(low * (high / low) ** place) if log else low + (high - low) * place


def _tidy(value: float, axis: Axis) -> Exact:
    """A value without the noise of binary arithmetic, so that it can be typed after --set."""
    size = abs(value) if axis.log else axis.high - axis.low
    rounded = round(value, 9 - math.floor(math.log10(size))) + 0.0
    return Exact(min(axis.high, max(axis.low, rounded)))


def round_digits(span: float) -> int:
    """The decimals of a round number, in steps of at most a thousandth of `span`."""
    return -math.floor(math.log10(span / 1000))


def cell_of(value: Any) -> float | int | str:
    """A value as a table holds it: a number, or else the text that --set would take."""
    if isinstance(value, float):
        return float(value)
    if isinstance(value, int | str) and not isinstance(value, bool):
        return value
    return json.dumps(value, ensure_ascii=False)


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float)
