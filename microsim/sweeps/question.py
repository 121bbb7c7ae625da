"""What `solve` is asked: one key's range, a target, and the study in which to look."""

from pathlib import Path
from typing import NamedTuple

from microsim.inputs.documents.nodes import Origin
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.sweep import Axis, axis_of
from microsim.study.plan import Settings, Study
from microsim.sweeps.columns import Comparison, comparison_of, metric_of
from microsim.sweeps.levers import Levers
from microsim.sweeps.points import needs_fair_value

Value = str | float


class Question(NamedTuple):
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
        raise InputError("give the target as either --at-most or --at-least")
    place = "--metric"
    try:
        metric_of(metric)
        place, sign = ("--at-least", ">=") if at_most is None else ("--at-most", "<=")
        return comparison_of(metric, sign, at_least if at_most is None else at_most)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def question_of(
    study: Study, axis: Axis, target: Comparison, settings: Settings = None
) -> Question:
    """`settings` are those that the study was planned with."""
    origins = {axis.key: Origin("--vary", directory=Path())}
    levers = Levers(study, origins, fair=needs_fair_value([target.column]))
    levers.check_keys(settings)
    levers.check_values([axis])
    return Question(levers, axis, target)
