"""Runs the points that a sweep folder lacks, and then writes its tables."""

import json
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from microsim.inputs.errors import InputError
from microsim.inputs.spreadsheet import csv_text
from microsim.study.describing import versions
from microsim.study.execution import Pool
from microsim.sweeps.analysis import Findings, analyse
from microsim.sweeps.designs import Design, Point, cell_of
from microsim.sweeps.folder import BEST, Writer, finished_points
from microsim.sweeps.levers import POPULATION
from microsim.sweeps.plan import SweepPlan, spread_over
from microsim.sweeps.points import DIED, Task, failure, run_point, time_point
from microsim.sweeps.searching import Search, search
from microsim.sweeps.winner import policy_text


class Work(NamedTuple):
    """The points still to run, numbered from 1, and the seconds they would take on one core."""

    numbers: list[int]
    seconds: float


def work_left(plan: SweepPlan, folder: Path, pool: Pool) -> Work:
    """The points that have failed or not been run, with those that share a population together."""
    points = plan.design.points
    done = {number for number, _, error in finished_points(folder) if not error}
    if plan.aim:
        numbers = [number for number in range(1, plan.size + 1) if number not in done]
        of_policy, of_world = _timed(plan, pool) if numbers else (0.0, 0.0)
        return Work(numbers, len(numbers) * of_policy + 2 * pool.cores * of_world)
    by_world: dict[str, list[int]] = {}
    for number, point in enumerate(points, 1):
        if number not in done:
            by_world.setdefault(_world_of(point), []).append(number)
    if not by_world:
        return Work([], 0.0)
    numbers = [number for same in by_world.values() for number in same]
    of_policy, of_world = _timed(plan, pool)
    worlds = sum(min(len(same), pool.cores) for same in by_world.values())
    return Work(numbers, len(numbers) * of_policy + worlds * of_world)


def _world_of(point: Point) -> str:
    return json.dumps({key: value for key, value in point.items() if key.startswith(POPULATION)})


def _timed(plan: SweepPlan, pool: Pool) -> tuple[float, float]:
    """Time one point's policy and world. If every point tried is bad input, raise its error."""
    errors, tried = [], spread_over(plan.design.points)
    for point in tried:
        try:
            if timing := pool.call(time_point, plan.levers.task(point)):
                return timing
        except InputError as error:
            errors.append(error)
    if len(errors) == len(tried):
        raise errors[0]
    return 0.0, 0.0


def run_sweep(
    plan: SweepPlan,
    work: Work,
    pool: Pool,
    writer: Writer,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Findings:
    if plan.aim:
        return _run_search(plan, search(plan, plan.aim, pool, writer, progress), writer)
    total = plan.size
    done = total - len(work.numbers)

    def record(number: int, values: dict[str, Any], error: str) -> None:
        nonlocal done
        writer.add(number, values, error)
        done += 1
        progress(done, total)

    def tasks() -> Iterator[tuple[int, Task]]:
        for number in work.numbers:
            try:
                yield number, plan.levers.task(plan.design.points[number - 1])
            except InputError as error:
                record(number, {}, failure(error).error)

    progress(done, total)
    with closing(pool.run(run_point, tasks(), len(work.numbers), work.seconds, DIED)) as results:
        for number, result in results:
            record(number, result.values, result.error)

    return _finish(analyse(plan, finished_points(writer.folder)), writer, {}, {})


def _run_search(plan: SweepPlan, found: Search, writer: Writer) -> Findings:
    findings = analyse(replace(plan, design=Design(found.points)), found.lines)
    best = {BEST: policy_text(plan, found.winner, writer.folder)} if found.winner else {}
    return _finish(findings, writer, best, {"points": len(found.points), "search": found.record})


def _finish(
    findings: Findings, writer: Writer, texts: dict[str, str], more: dict[str, Any]
) -> Findings:
    texts = texts | {f"{name}.csv": csv_text(table) for name, table in findings.tables.items()}
    files = {name: text.encode() for name, text in texts.items()}
    writer.finish(files, {"columns": findings.columns, "cautions": findings.cautions} | more)
    return findings


def record_of(plan: SweepPlan) -> dict[str, Any]:
    """What sweep.json says before any point has run."""
    spec, study = plan.document.spec, plan.levers.study
    population = study.population.spec
    baseline, policy = (each.spec for each in study.policies)
    named = {"sweep": spec, "policy": policy, "baseline": baseline, "population": population}
    return {
        "method": spec.method,
        "points": plan.size,
        "refit_reluctance": spec.refit_reluctance,
        "currency": population.currency,
        "start_year": population.start_year,
        "households_at_start": study.households_at_start,
        "replicates": study.replicates,
        "market": study.market_name(),
        "titles": {role: {"en": each.title, "zh": each.title_zh} for role, each in named.items()},
        "keys": [
            {
                "key": axis.key,
                "kind": axis.kind,
                "title": axis.title,
                "title_zh": axis.title_zh,
                "values": [cell_of(value) for value in axis.values],
                "range": None if axis.values else [axis.low, axis.high],
                "log": axis.log,
                "steps": axis.steps,
                "own": plan.own[axis.key],
            }
            for axis in plan.axes
        ],
        "metrics": plan.metrics,
        "conditions": plan.conditions,
        "inputs": plan.inputs,
        "versions": versions(),
        "study": study.to_record(),
    }
