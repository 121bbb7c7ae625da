"""One point: the summary that `compare` would give for the same inputs. Workers run this."""

import math
import time
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from microsim.inputs.documents import Document
from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, InputError
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.language import joined, message
from microsim.outcomes.census import has_small_total
from microsim.outcomes.measure import Outcome
from microsim.outcomes.metrics import AT_FAIR_VALUE
from microsim.outcomes.spread import LEVEL_ERROR
from microsim.outcomes.summary import summarise
from microsim.outcomes.tails import Paths
from microsim.study import calibration
from microsim.study.execution import on_threads
from microsim.study.memo import Memo
from microsim.study.plan import Study, policy_in_force
from microsim.study.simulation import (
    Simulation,
    batches_of_paths,
    outcomes_together,
    policy_batches,
)
from microsim.sweeps.columns import ACCOUNT, MARKET, MEAN_ERROR, SUFFIXES, metric_of

RELUCTANCE = f"population.{calibration.KEY}"
TOO_FEW_ROWS = "too_few_rows"
"""With a user's table, whether a point must be left out of a shared folder."""
TIMED_PATHS = 4

Timing = tuple[float, float] | None
"""Seconds on one core for a point's policy and for its world, judged from a few paths."""
World = tuple[Study, Paths, Paths | None]
"""A study with its reluctance settled, and the paths of its baseline and of today's market."""
_worlds: Memo[Memo[World]] = Memo(8)


@dataclass(frozen=True)
class Task:
    """What a point changes in the study that all share. It needs no file."""

    policy: Document[Policy] | None = None
    population: Document[Population] | None = None
    refit: bool = False
    fair: bool = False
    """Whether to work out fair values, which takes a second run of each path."""
    seed: int | None = None

    def applied_to(self, study: Study) -> Study:
        if self.seed is not None:
            study = replace(study, size=replace(study.size, seed=self.seed))
        if self.policy:
            study = replace(study, policies=(study.policies[0], self.policy))
        if self.population:
            study = replace(
                study, population=self.population, today=policy_in_force(self.population)
            )
        return study


@dataclass(frozen=True)
class Result:
    """The columns that have a value, or else why the point failed."""

    values: dict[str, Any] = field(default_factory=dict)
    error: str = ""


DIED = Result(error=message("the worker that ran it died, perhaps for lack of memory"))


def failure(error: BaseException) -> Result:
    """The result of a point that raised this error, with the reason on one line."""
    if isinstance(error, InputError):
        return Result(error=joined(error.problems[:MOST_PROBLEMS_SHOWN], " "))
    return Result(error=" ".join(f"{type(error).__name__}: {error}".split()))


def run_point(shared: Study, task: Task, threads: int = 1) -> Result:
    try:
        return Result(_values(task.applied_to(shared), task, threads))
    except Exception as error:  # Whatever stops one point must not stop the others.
        return failure(error)


def needs_fair_value(columns: Iterable[str]) -> bool:
    return any(metric_of(column) in AT_FAIR_VALUE for column in columns)


def _values(study: Study, task: Task, threads: int) -> dict[str, Any]:
    (world, baseline, market), paths = _run_in_world(study, task, threads)
    values = _columns(paths, baseline, world)
    if market:
        against = values if market is baseline else _columns(_without_insurer(paths), market, world)
        values |= {MARKET + name: against[name] for name in ACCOUNT if name in against}
    if TOO_FEW_ROWS in paths:
        compared = (paths, baseline, market or baseline)
        values[TOO_FEW_ROWS] = any(each[TOO_FEW_ROWS].any() for each in compared)
    reluctance = float(world.population.spec.behaviour.choice.reluctance)
    return values | ({RELUCTANCE: reluctance} if task.refit else {})


def _columns(paths: Paths, baseline: Paths, study: Study) -> dict[str, Any]:
    table = summarise(paths, baseline, study.population.spec.currency, study.replicates)
    return {
        metric + suffix: cell
        for name, suffix in (SUFFIXES | {LEVEL_ERROR: MEAN_ERROR}).items()
        for metric, cell in zip(table["metric"].tolist(), table[name].tolist(), strict=True)
        if (cell if isinstance(cell, str) else not math.isnan(cell))
    }


def _without_insurer(paths: Paths) -> Paths:
    """The paths without the insurer's metrics, which are slow to summarise and not needed here."""
    return {name: values for name, values in paths.items() if not name.startswith("insurer_")}


def _run_in_world(study: Study, task: Task, threads: int) -> tuple[World, Paths]:
    """Run a point's policy. Reluctance and the baseline are redone only for a new population.

    The policy then runs beside the baseline, so that households are stepped once for both.
    """
    (baseline, policy), today = study.policies, study.today
    beside: list[Paths] = []

    def build() -> World:
        fitted = _refitted(study) if task.refit else study
        others = [today] if today and today.digest != baseline.digest else []
        *paths, own = paths_of(fitted, [baseline, *others, policy], task.fair, threads)
        beside.append(own)
        return fitted, paths[0], paths[-1] if today else None

    key: Hashable = (baseline.digest, study.population.digest, study.size, task.refit, task.fair)
    # Each world has a lock of its own, so that threads build different ones side by side.
    world = _worlds.get(key, lambda: Memo(1)).get(key, build)
    return world, (beside or paths_of(world[0], [policy], task.fair, threads))[0]


def _refitted(study: Study) -> Study:
    if study.today is None:
        raise study.population.error("current_policy", message("is needed to refit reluctance"))
    today = replace(study, policies=(study.today,))
    fit = calibration.fit_reluctance(today, calibration.observed_loans(study))
    return replace(
        study, population=study.population.with_settings({calibration.KEY: fit.reluctance})
    )


def paths_of(
    study: Study, policies: list[Document[Policy]], fair: bool, threads: int
) -> list[Paths]:
    simulations = {str(place): Simulation(study, each) for place, each in enumerate(policies)}
    found: dict[str, Paths] = {}
    for names in policy_batches(simulations):
        run = partial(outcomes_together, [simulations[n] for n in names], detail=False, fair=fair)
        batches = on_threads(run, batches_of_paths(study, threads), threads)
        found |= dict(zip(names, map(_joined, zip(*batches, strict=True)), strict=True))
    return [found[name] for name in simulations]


def _joined(batches: Sequence[Outcome]) -> Paths:
    paths = {
        name: np.concatenate([b.summary[name] for b in batches]) for name in batches[0].summary
    }
    small = [has_small_total(counts) for batch in batches for counts in batch.counts]
    return paths | ({TOO_FEW_ROWS: np.array(small)} if small else {})


def time_point(shared: Study, task: Task) -> Timing:
    try:
        return _timing(task.applied_to(shared), task)
    except InputError:
        raise
    except Exception:  # Running the point will record why.
        return None


def _timing(study: Study, task: Task) -> Timing:
    started = time.perf_counter()
    baseline = Simulation(study, study.today or study.policies[0])
    people = time.perf_counter() - started
    reform = Simulation(study, study.policies[1])
    timed = range(1, min(TIMED_PATHS, study.size.paths) + 1)
    outcomes_together([reform], timed, fair=False)  # Loads the rules and the samples, untimed.

    def seconds(simulation: Simulation) -> float:
        started = time.perf_counter()
        outcomes_together([simulation], timed, detail=False, fair=task.fair)
        return (time.perf_counter() - started) * study.size.paths / len(timed)

    started = time.perf_counter()
    if task.refit:
        _refitted(study)
    fitting = time.perf_counter() - started
    return seconds(reform), people + fitting + seconds(baseline)
