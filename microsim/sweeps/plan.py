"""A sweep file with everything that it names, read and checked."""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, TypeVar

from microsim.inputs import bundled
from microsim.inputs.documents import Document, Given, load_document, split_settings
from microsim.inputs.documents.nodes import Origin
from microsim.inputs.errors import InputError
from microsim.inputs.schema.sweep import MOST_POINTS, SAMPLES, Axis, Sweep
from microsim.language import message
from microsim.study.describing import SAME_RESULTS_SINCE
from microsim.study.plan import Settings, Size, Study, World, plan_study
from microsim.sweeps.columns import CAPITAL, RUIN, Comparison, condition_of, metric_of
from microsim.sweeps.designs import Design, Point, count_points, design_of
from microsim.sweeps.levers import POLICY, Levers
from microsim.sweeps.optimising import Aim
from microsim.sweeps.points import needs_fair_value

T = TypeVar("T")
POINTS_TRIED = 16
VERSION: str = message("the version of microsim")
FOLDERS = {
    "baseline": bundled.POLICIES,
    "policy": bundled.POLICIES,
    "population": bundled.POPULATIONS,
    "scenario": bundled.SCENARIOS,
}


@dataclass(frozen=True)
class Outline:
    """All that the analysis needs to know of a sweep."""

    method: str
    seed: int
    refit: bool
    axes: list[Axis]
    own: dict[str, float | int | str]
    """Each key's value in the files."""
    design: Design
    metrics: list[str]
    conditions: dict[str, list[Comparison]]


@dataclass(frozen=True)
class SweepPlan(Outline):
    document: Document[Sweep]
    levers: Levers
    inputs: dict[str, str]
    """A digest of each thing that decides the points' results, by its name in messages."""
    size: int
    """Its points; for a search, the most that it tries. A search's design is only a sample."""
    aim: Aim | None
    policy_source: Path | Mapping[str, Any]
    policy_settings: dict[str, Any]


def plan_sweep(
    source: Given,
    *,
    population: World | None = None,
    scenario: Given | None = None,
    samples: int | None = None,
    size: Mapping[str, int | None] | None = None,
    settings: Settings = None,
) -> SweepPlan:
    """Read and check a sweep file. The keyword arguments overrule what it says."""
    source, inline = _without_inline_files(source)
    scenario = scenario or inline.get("scenario")
    document = load_document(Sweep, source, folder=bundled.SWEEPS)
    if samples is not None:
        document = document.with_settings({"samples": samples}, label="--samples")
    spec, axes, aim = document.spec, document.spec.axes(), _aim(document)
    aimed = [aim.column, *(each.column for each in aim.constraints)] if aim else []
    metrics = [*map(metric_of, aimed), *_each(document, "metrics", metric_of)]
    conditions = dict(zip(spec.discover, _each(document, "discover", condition_of), strict=True))
    policies = [inline.get(key) or _located(document, key) for key in ("baseline", "policy")]
    study = plan_study(
        policies,
        _located(document, "population") if population is None else population,
        scenario or (_located(document, "scenario") if spec.scenario else None),
        _size(document, size or {}),
        settings,
    )
    origins = {axis.key: _origin(document, f"vary.{axis.key}") for axis in axes}
    asked = [*metrics, *(each.column for parts in conditions.values() for each in parts)]
    levers = Levers(study, origins, spec.refit_reluctance, needs_fair_value(asked))
    levers.check_keys(settings)

    samples = spec.samples or SAMPLES.get(spec.method, 0)
    if (count := count_points(spec.method, axes, samples)) > MOST_POINTS:
        reason = message(
            "makes {count:,} points, above the limit of {most:,}; take fewer values or samples",
            count=count,
            most=MOST_POINTS,
        )
        raise document.error("vary", reason)
    method, sampled = ("latin_hypercube", POINTS_TRIED) if aim else (spec.method, samples)
    design = design_of(method, axes, sampled, study.size.seed)
    digests = levers.check_values(axes, spread_over(design.points))
    inputs: dict[str, str] = _inputs(study, spec, [design.points, digests]) | {
        message("fair value"): str(levers.fair)
    }
    return SweepPlan(
        method=spec.method,
        seed=study.size.seed,
        refit=spec.refit_reluctance,
        axes=axes,
        own={axis.key: levers.own_cell(axis.key) for axis in axes},
        design=design,
        metrics=_shown(metrics),
        conditions=conditions,
        document=document,
        levers=levers,
        inputs=inputs,
        size=count,
        aim=aim,
        policy_source=policies[1],
        policy_settings={POLICY + key: value for key, value in split_settings(settings)[0].items()},
    )


def _without_inline_files(source: Given) -> tuple[Given, dict[str, Mapping[str, Any]]]:
    """Separate a sweep that is a dict from any policies and scenario that it holds as dicts."""
    if not isinstance(source, Mapping):
        return source, {}
    inline = {key: source[key] for key in FOLDERS if isinstance(source.get(key), Mapping)}
    inline.pop("population", None)
    return {**source, **{key: key for key in inline}}, inline


def _aim(document: Document[Sweep]) -> Aim | None:
    sense = "minimise" if document.spec.minimise else "maximise"
    if not (column := getattr(document.spec, sense)):
        return None
    try:
        metric_of(column)
    except InputError as error:
        raise document.error(sense, str(error)) from None
    parts = _each(document, "subject_to", condition_of)
    return Aim(column, sense, list(dict.fromkeys(each for part in parts for each in part)))


def _shown(metrics: list[str]) -> list[str]:
    """The metrics to show. The capital needed follows the chance of ruin, which depends on it."""
    beside = ((name, CAPITAL) if name == RUIN else (name,) for name in metrics)
    return list(dict.fromkeys(name for names in beside for name in names))


def spread_over(points: list[Point]) -> list[Point]:
    """A few points from all parts of a design."""
    last = len(points) - 1
    places = {round(step * last / POINTS_TRIED) for step in range(POINTS_TRIED + 1)}
    return [points[place] for place in sorted(places)]


def _inputs(study: Study, spec: Sweep, points: object) -> dict[str, str]:
    return {
        VERSION: SAME_RESULTS_SINCE,
        message("the policy"): study.policies[1].digest,
        message("the baseline"): study.policies[0].digest,
        message("the population"): study.population.digest,
        message("today's policy"): study.today.digest if study.today else "",
        **{name: str(value) for name, value in asdict(study.size).items()},
        "method": spec.method,
        "refit_reluctance": str(spec.refit_reluctance),
        message("the points"): hashlib.sha256(json.dumps(points).encode("ascii")).hexdigest(),
    }


def _each(document: Document[Sweep], key: str, parse: Callable[[str], T]) -> list[T]:
    parsed = []
    for place, text in enumerate(getattr(document.spec, key)):
        try:
            parsed.append(parse(text))
        except InputError as error:
            raise document.error(f"{key}.{place}", str(error)) from None
    return parsed


def _located(document: Document[Sweep], key: str) -> Path:
    named, what = bundled.files(FOLDERS[key]), key.replace("baseline", "policy")
    try:
        return bundled.locate(getattr(document.spec, key), named, what, document.directory(key))
    except InputError as error:
        raise document.error(key, str(error)) from None


def _size(document: Document[Sweep], given: Mapping[str, int | None]) -> Size:
    stated: dict[str, Any] = document.spec.run.model_dump()
    overruled = {name: value for name, value in given.items() if value is not None}
    try:
        return Size(**stated | overruled)
    except InputError as error:
        problem = error.problems[0]
        if (name := str(problem.key).removeprefix("--")) in overruled:
            raise
        raise document.error(f"run.{name}", problem.message) from None


def _origin(document: Document[Sweep], key: str) -> Origin:
    place = document.error(key, "").problems[0]
    return Origin(str(place.file), place.line, document.directory(key))
