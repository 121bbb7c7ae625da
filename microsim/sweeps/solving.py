"""The values of one key at which a metric meets a target.

The range is scanned, and every change between meeting and missing is narrowed by halving. That asks
for no slope, so a step function will do, and it finds each crossing that the scan can see.
"""

import json
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from microsim.inputs.documents.nodes import Origin
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.numbers import Exact
from microsim.inputs.schema.sweep import WHOLE, Axis, axis_of, key_shape
from microsim.inputs.spreadsheet import csv_text
from microsim.language import joined, message
from microsim.outcomes.destination import check_empty, replace_file, reserved
from microsim.outcomes.spread import margin
from microsim.study.execution import Pool
from microsim.study.plan import Settings, Study
from microsim.sweeps.columns import (
    DIFF,
    ERROR,
    FLAG,
    MEAN_ERROR,
    Comparison,
    comparison_of,
    flag_of,
    metric_of,
)
from microsim.sweeps.designs import round_digits
from microsim.sweeps.levers import Levers
from microsim.sweeps.points import DIED, needs_fair_value, run_point

FORMAT, SCANNED = 1, 9
TRIALS, SOLUTION = "trials.csv", "solution.json"
PARTS_OF_INTERVAL = 5
"""An interval's end lies between trials that are at most its width over this apart."""
Value = str | float


class Question(NamedTuple):
    """What `solve` is asked: the study, the range of one key in it, and the target."""

    levers: Levers
    axis: Axis
    target: Comparison


def range_of(key: str, low: Value, high: Value) -> Axis:
    try:
        return axis_of(key, {"from": low, "to": high})
    except InputError as error:
        raise InputError(Problem("--vary", None, key, str(error))) from None


def target_of(metric: str, at_most: Value | None, at_least: Value | None) -> Comparison:
    if (at_most is None) == (at_least is None):
        raise InputError(message("give the target as either --at-most or --at-least"))
    place = "--metric"
    try:
        metric_of(metric)
        place, sign = ("--at-least", ">=") if at_most is None else ("--at-most", "<=")
        return comparison_of(metric, sign, at_least if at_most is None else at_most)
    except InputError as error:
        raise InputError(joined([place, error], ": ")) from None


def question_of(
    study: Study, axis: Axis, target: Comparison, settings: Settings = None
) -> Question:
    """Check the key and its range against a study that was planned with these `settings`."""
    origins = {axis.key: Origin("--vary", directory=Path())}
    levers = Levers(study, origins, fair=needs_fair_value([target.column]))
    levers.check_keys(settings)
    levers.check_values([axis])
    return Question(levers, axis, target)


@dataclass(frozen=True)
class Trial:
    value: float
    result: float | None
    meets: bool
    standard_error: float | None = None
    flag: str = ""


class Interval(NamedTuple):
    """The values about a crossing at which the metric is within its 95% error of the target.

    An end is None where they reach the end of the range.
    """

    low: float | None
    high: float | None


@dataclass(frozen=True)
class Solution:
    trials: list[Trial]
    """In order of value."""
    target: Comparison
    errors: float = 0.0
    """The standard errors on each side of a 95% interval."""

    @property
    def crossings(self) -> list[tuple[Trial, Trial]]:
        """Neighbours on either side of the target: the one that meets it, and the one that not."""
        pairs = (pair for pair in pairwise(self.trials) if pair[0].meets != pair[1].meets)
        return [(a, b) if a.meets else (b, a) for a, b in pairs]

    @property
    def ranges(self) -> list[tuple[float, float]]:
        """The stretches in which every trial met the target."""
        runs = (list(run) for meets, run in groupby(self.trials, lambda t: t.meets) if meets)
        return [(run[0].value, run[-1].value) for run in runs]

    @property
    def status(self) -> str:
        return "solved" if self.crossings else "everywhere" if self.ranges else "nowhere"

    @property
    def nearest(self) -> Trial:
        known = (trial for trial in self.trials if trial.result is not None)
        return min(known, key=lambda trial: abs((trial.result or 0.0) - self.target.threshold))

    @property
    def intervals(self) -> list[Interval | None]:
        """The interval of each crossing, or None where its error is unknown."""
        return [
            None
            if meets.standard_error is None
            else Interval(*(self._end(*edge) for edge in self.edges(meets, misses)))
            for meets, misses in self.crossings
        ]

    def is_near(self, trial: Trial) -> bool:
        """Whether its result is within its 95% error of the target."""
        return trial.result is not None and abs(self._miss(trial)) <= self._margin(trial)

    def edges(self, *crossing: Trial) -> list[tuple[Trial, Trial | None]]:
        """Below and above a crossing, the last trial that is near the target, and the next."""
        lower, upper = sorted(map(self.trials.index, crossing))
        found = []
        for outwards in (self.trials[upper::-1], self.trials[lower:]):
            pairs = zip(outwards, [*outwards[1:], None], strict=True)
            found.append(next((a, b) for a, b in pairs if b is None or not self.is_near(b)))
        return found

    def _end(self, inner: Trial, outer: Trial | None) -> float | None:
        """The value at which a straight line between two trials leaves the margin of error."""
        if outer is None:
            return None
        if outer.result is None or not self.is_near(inner):
            return outer.value
        side = math.copysign(1.0, self._miss(outer))
        within, beyond = (side * self._miss(each) - self._margin(each) for each in (inner, outer))
        return inner.value + (outer.value - inner.value) * within / (within - beyond)

    def _miss(self, trial: Trial) -> float:
        return (trial.result or 0.0) - self.target.threshold

    def _margin(self, trial: Trial) -> float:
        return self.errors * (trial.standard_error or 0.0)


def search(
    axis: Axis,
    target: Comparison,
    try_values: Callable[[Sequence[float]], list[Trial]],
    errors: float = 0.0,
) -> Solution:
    whole = axis.kind in WHOLE
    digits = round_digits(axis.high - axis.low)

    def between(low: float, high: float, place: float = 0.5) -> float:
        value = low + (high - low) * place
        return round(value) if whole else Exact(round(value, digits) + 0.0)

    def middles(gaps: list[tuple[float, float]]) -> set[float]:
        return {middle for a, b in gaps if a < (middle := between(a, b)) < b}

    inner = (between(axis.low, axis.high, n / (SCANNED - 1)) for n in range(1, SCANNED - 1))
    wanted, trials = {axis.low, axis.high, *inner}, list[Trial]()
    while wanted:
        trials = sorted(trials + try_values(sorted(wanted)), key=lambda trial: trial.value)
        if all(trial.result is None for trial in trials):
            raise InputError(_no_value(target.column))
        solution = Solution(trials, target, errors)
        wanted = middles(_gaps(solution)) or middles(_rough_edges(solution))
    return solution


def _rough_edges(so_far: Solution) -> list[tuple[float, float]]:
    """The gaps in which an interval ends, while they are a large part of it."""
    gaps = []
    for crossing in so_far.crossings:
        edges = [sorted(t.value for t in edge if t) for edge in so_far.edges(*crossing)]
        widest = (edges[1][-1] - edges[0][0]) / PARTS_OF_INTERVAL
        gaps += [(edge[0], edge[-1]) for edge in edges if edge[-1] - edge[0] > widest]
    return gaps


def _gaps(so_far: Solution) -> list[tuple[float, float]]:
    """Where to look next: across each crossing, or else around a turn towards the target."""
    if so_far.crossings:
        return [(min(a.value, b.value), max(a.value, b.value)) for a, b in so_far.crossings]
    trials, nearest = so_far.trials, so_far.nearest
    place = trials.index(nearest)
    around = trials[max(0, place - 1) : place + 2]
    is_flat = sum(trial.result == nearest.result for trial in around) == len(around)
    return [] if is_flat else [(a.value, b.value) for a, b in pairwise(around)]


def _no_value(column: str) -> str:
    other = metric_of(column) if column.endswith(DIFF) else column + DIFF
    return message(
        "--metric: {column} is empty at every value tried; it has no meaning for this policy "
        "and baseline, or only {other} has",
        column=column,
        other=other,
    )


def solve(
    question: Question,
    pool: Pool,
    on_trial: Callable[[Trial], None] = lambda trial: None,
) -> Solution:
    """Search the key's range. All trials meet the same draws, so only the key moves the metric."""
    levers, axis, target = question

    def try_values(values: Sequence[float]) -> list[Trial]:
        tasks = [(place, levers.task({axis.key: value})) for place, value in enumerate(values)]
        trials = []
        for place, result in pool.run(run_point, tasks, len(tasks), 0.0, DIED):
            if result.error:
                shown = key_shape(axis.key).shown(values[place])
                raise InputError(
                    message(
                        "{key}={shown} cannot be run: {error}",
                        key=axis.key,
                        shown=shown,
                        error=result.error,
                    )
                )
            trials.append(_trial(values[place], result.values, target))
            on_trial(trials[-1])
        return trials

    return search(axis, target, try_values, margin(levers.study.replicates))


def _trial(value: float, values: Mapping[str, Any], target: Comparison) -> Trial:
    metric, result = metric_of(target.column), values.get(target.column)
    if result is None:
        return Trial(value, None, False)
    error = values.get(metric + (ERROR if target.column.endswith(DIFF) else MEAN_ERROR))
    flag = flag_of(target.column, values.get(metric + FLAG, ""))
    return Trial(value, result, bool(target.holds(result)), error, flag)


def record_of(axis: Axis, solution: Solution) -> dict[str, Any]:
    """The solution as JSON. `value`, `result` and `interval` are those of the lowest crossing."""
    first = asdict(solution.crossings[0][0]) if solution.crossings else {}
    return {
        "format": FORMAT,
        "status": solution.status,
        "key": axis.key,
        "metric": solution.target.column,
        "sign": solution.target.sign,
        "target": solution.target.threshold,
        **{name: first.get(name) for name in ("value", "result", "standard_error", "flag")},
        "interval": next(iter(solution.intervals), None),
        "intervals": solution.intervals,
        "ranges": solution.ranges,
        "trials": [asdict(trial) for trial in solution.trials],
    }


def check_is_new(folder: Path) -> None:
    with reserved(folder, check_empty):
        pass


def save_solution(folder: Path, record: dict[str, Any], study: Study) -> None:
    whole = json.dumps(record | {"study": study.to_record()}, ensure_ascii=False)
    with reserved(folder, check_empty):
        replace_file(folder / TRIALS, csv_text(pd.DataFrame(record["trials"])).encode("utf-8"))
        replace_file(folder / SOLUTION, whole.encode("utf-8"))
