"""A sweep file: which keys to vary, how, and what to look at."""

import json
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from pydantic import model_validator

from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.fields import Contradiction, Count, Flag, Spec, Text, key
from microsim.inputs.numbers import parse_count
from microsim.inputs.prefixes import split_settings
from microsim.inputs.schema.common import Named, require_entries
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.shapes import Shape, shape_of
from microsim.inputs.words import parse_flag, parse_text
from microsim.language import message

Method = Literal["grid", "one_at_a_time", "latin_hypercube", "morris", "sobol", "optimise"]
OPTIMISE = "optimise"
SAMPLES = {"latin_hypercube": 200, "morris": 20, "sobol": 128, OPTIMISE: 200}
"""The methods that sample, and how many samples each takes unless told."""
STEPS, MOST_POINTS = 5, 100_000
WHOLE, CONTINUOUS = ("count", "age", "year"), ("rate", "share", "money", "number")
RANGE_KEYS = ("from", "to", "steps", "log")
AXIS_KEYS = (*RANGE_KEYS, "values", "title", "title_zh")
METRICS = ["public_cost", "loans_written", "care_coverage", "government_cost", "insurer_npv"]


@dataclass(frozen=True)
class Axis:
    """One key that varies: over listed `values`, or else from `low` to `high`."""

    key: str
    kind: str
    """The type of a single value, such as `rate`; empty for a choice, a table or a group."""
    values: tuple[Any, ...] = ()
    low: float = 0.0
    high: float = 0.0
    steps: int | None = None
    log: bool = False
    title: str = ""
    title_zh: str = ""


def key_shape(dotted_key: str) -> Shape:
    """What a key that starts with policy. or population. holds."""
    try:
        of_policy, of_population = split_settings({dotted_key: None})
    except InputError as error:
        raise InputError(error.problems[0].message) from None
    shape = shape_of(Policy if of_policy else Population)
    for part in next(iter(of_policy or of_population)).split("."):
        if shape.form == "group" and part not in shape.fields:
            raise InputError(
                message(
                    "{part} is not a known key; {suggestion}",
                    part=quoted(part),
                    suggestion=suggestion(part, shape.fields),
                )
            )
        if shape.numbered and shape.item.form == "value":
            return shape.item
        shape = shape.child(part)
    return shape


def axis_of(dotted_key: str, given: Any) -> Axis:
    """From a list of values, or from a mapping of `AXIS_KEYS`."""
    shape = key_shape(dotted_key)
    entries = {"values": given} if isinstance(given, list) else given
    if not isinstance(entries, dict):
        raise InputError(
            message("must be a list such as [1%, 2%], or a range such as {{from: 1%, to: 2%}}")
        )
    for name in entries:
        if name not in AXIS_KEYS:
            raise InputError(
                message(
                    "{name} is not a known key; {suggestion}",
                    name=quoted(name),
                    suggestion=suggestion(name, AXIS_KEYS),
                )
            )
    title, title_zh = (parse_text(entries.get(name) or "") for name in ("title", "title_zh"))
    kind = shape.scalar.name if shape.scalar else ""
    axis = Axis(dotted_key.strip(), kind, title=title, title_zh=title_zh)
    return _listed(axis, shape, entries) if "values" in entries else _ranged(axis, shape, entries)


def _listed(axis: Axis, shape: Shape, entries: dict[str, Any]) -> Axis:
    if extra := [name for name in RANGE_KEYS if name in entries]:
        raise InputError(
            message("{extra} belongs to a range, and cannot go beside values", extra=extra[0])
        )
    if not isinstance(entries["values"], list) or not entries["values"]:
        raise InputError(message("needs a list of at least one value"))
    values = tuple(
        shape.parse(value) if shape.form == "value" and isinstance(value, str) else value
        for value in entries["values"]
    )
    if len({json.dumps(value) for value in values}) < len(values):
        raise InputError(message("lists one value twice; keep one"))
    return replace(axis, values=values)


def _ranged(axis: Axis, shape: Shape, entries: dict[str, Any]) -> Axis:
    if axis.kind not in WHOLE + CONTINUOUS:
        raise InputError(
            message("does not hold a number, so it has no range; list its values as [a, b]")
        )
    if entries.get("from") is None or entries.get("to") is None:
        raise InputError(message("needs both from and to, or else a list of values"))
    low, high = shape.parse(entries["from"]), shape.parse(entries["to"])
    if isinstance(low, str) or isinstance(high, str) or low >= high:
        raise InputError(
            message(
                "from ({low}) must be below to ({high})",
                low=shape.shown(low),
                high=shape.shown(high),
            )
        )
    log = parse_flag(entries.get("log", "false"))
    if log and low <= 0:
        raise InputError(message("log needs a range above zero"))
    steps = parse_count(entries["steps"]) if "steps" in entries else None
    if steps is not None and not 2 <= steps <= MOST_POINTS:
        raise InputError(
            message(
                "steps must be from 2 to {most_points:,}, not {steps}",
                most_points=MOST_POINTS,
                steps=steps,
            )
        )
    return replace(axis, low=low, high=high, steps=steps, log=log)


class Run(Spec):
    households: Count = key("Households sampled at the start.", defaults.HOUSEHOLDS, ge=1)
    paths: Count = key("Random futures.", defaults.PATHS, ge=1)
    years: Count = key("Years in which loans are written.", defaults.YEARS, ge=1)
    seed: Count = key("Seeds the draws that all points share, and the sample.", defaults.SEED)


class Sweep(Named):
    policy: Text = key("The policy that is varied: a bundled name, or a path from this file.")
    baseline: Text = key("What it is compared with. No policy. key changes it.", "no-loans")
    population: Text = key("A population, or a household table.", DEFAULT_POPULATION)
    scenario: Text | None = key("Changes to the world at every point.", None)
    method: Method = key("How the points are chosen.", "grid")
    samples: Count | None = key(
        "latin_hypercube: points (200). morris: trajectories (20). sobol: base samples, a power "
        "of two (128). optimise: the most points to try (200).",
        None,
        ge=2,
        le=MOST_POINTS,
    )
    run: Run = key("The size of each point's run.", Run())
    vary: dict[Text, Any] = key(
        "For each policy. or population. key, a list of values or a range: `{from, to}`, with "
        "`steps` and `log` if wanted. A range, or `{values}`, may have `title` and `title_zh`."
    )
    metrics: list[Text] = key("Metrics of the summary to write and analyse.", METRICS)
    refit_reluctance: Flag = key(
        "Fit reluctance again at each point, so that today's policy writes the observed loans.",
        False,
    )
    discover: list[Text] = key(
        "Conditions to find the ranges of, such as `insurer_ruin_probability > 5%`.", []
    )

    minimise: Text | None = key("optimise: the metric, or NAME_diff, to make least.", None)
    maximise: Text | None = key("optimise: the one to make greatest.", None)
    subject_to: list[Text] = key(
        "optimise: conditions that must hold, such as `public_cost_diff <= 0`.", []
    )

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        return ["maximise"] * ("minimise" in changes) + ["minimise"] * ("maximise" in changes)

    def axes(self) -> list[Axis]:
        found = []
        for name, given in self.vary.items():
            try:
                found.append(axis_of(name, given))
            except InputError as error:
                raise Contradiction(f"vary.{name}", str(error)) from None
        return found

    @model_validator(mode="after")
    def _method_fits(self) -> Self:
        require_entries(self, "vary", "metrics")
        sampled = self.method in SAMPLES
        for axis in self.axes():
            if sampled and axis.steps:
                raise Contradiction(
                    f"vary.{axis.key}",
                    message("steps has no effect on {method}", method=self.method),
                )
        if self.samples and not sampled:
            raise Contradiction(
                "samples",
                message("has no effect on {method}; give a range steps", method=self.method),
            )
        if self.method == "sobol" and self.samples and self.samples.bit_count() > 1:
            above = 2 ** self.samples.bit_length()
            raise Contradiction(
                "samples",
                message(
                    "must be a power of two, as {below} or {above}",
                    below=above // 2,
                    above=above,
                ),
            )
        if self.method == "morris" and len(self.vary) < 2:
            raise Contradiction(
                "vary", message("needs two keys or more for morris; use grid for one")
            )
        return self

    @model_validator(mode="after")
    def _search_has_one_aim(self) -> Self:
        if self.method != OPTIMISE:
            for name in ("minimise", "maximise", "subject_to"):
                if getattr(self, name):
                    raise Contradiction(name, message("needs method: optimise"))
            return self
        if (self.minimise is None) == (self.maximise is None):
            raise Contradiction("method", message("optimise needs either minimise or maximise"))
        if self.discover:
            raise Contradiction("discover", message("needs an even sample, which a search is not"))
        for name in self.vary:
            if name.strip().startswith("population."):
                reason = message(
                    "is no choice of a policy's, so cannot be optimised; fix it with --set"
                )
                raise Contradiction(f"vary.{name}", reason)
        return self
