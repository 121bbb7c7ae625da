"""A comparison again in other worlds, small: the bundled stresses, and the main assumptions' ends.

Every case meets the same draws, so the run's own world is among them, at the same size. Where an
assumption changes, reluctance is fitted again so that today's policy writes as many loans in the
first year as it does in the run's own world.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd

from microsim.inputs import bundled
from microsim.inputs.documents import Document, load_document, loading
from microsim.inputs.errors import InputError
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.sweep import Sweep
from microsim.inputs.shapes import HEADINGS
from microsim.outcomes.results import STRESS_COLUMNS, Results
from microsim.outcomes.summary import stacked, summarise
from microsim.study import calibration
from microsim.study.execution import on_threads, worker_count
from microsim.study.plan import Study
from microsim.sweeps.levers import POPULATION
from microsim.sweeps.points import paths_of

PATHS, HOUSEHOLDS = 32, 1000
METRICS = ["public_cost", "public_cost_fair_value", "care_need_met", "care_need_unmet"]
METRICS += ["unpaid_family_care", "additional_loans"]
ASSUMPTIONS = (
    "economy.house_prices.growth",
    "economy.short_rate.mean",
    "households.homes.rent_yield",
    "behaviour.choice.price_response",
    "behaviour.choice.scale",
    "care.family.relief",
)
"""Their ranges are those of the sweep `assumptions`."""


class Case(NamedTuple):
    kind: str
    name: str
    world: Document[Population]
    setting: float = float("nan")


def with_stresses(
    results: Results,
    study: Study,
    workers: int | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Results:
    size = study.size
    size = replace(size, paths=min(size.paths, PATHS), households=min(size.households, HOUSEHOLDS))
    study, scenarios = replace(study, size=size, traced=()), _scenarios()
    cases = [Case("central", "", study.population)]
    for name, files in scenarios.items():
        world = study.population.with_layers([file.body() for file in files])
        cases.append(Case("scenario", name, world))
    cases += _ends(study.population) if study.reform_name() != study.reference_name() else []
    target, tables = _loans_today(study), list[pd.DataFrame]()
    progress(0, len(cases))
    for table in on_threads(lambda case: _run(study, case, target), cases, worker_count(workers)):
        tables.append(table)
        progress(len(tables), len(cases))
    about = {
        "paths": size.paths,
        "refitted": target is not None,
        "scenarios": {name: _headings(files[-1]) for name, files in scenarios.items()},
    }
    stress = pd.concat(tables, ignore_index=True)[["policy", *STRESS_COLUMNS]]
    return replace(results, stress=stress, run=results.run | {"stress": about})


def _scenarios() -> dict[str, list[loading.File]]:
    named = bundled.files(bundled.SCENARIOS)
    return {name: loading.lineage(loading.read_file(path), named) for name, path in named.items()}


def _headings(file: loading.File) -> dict[str, Any]:
    return {key: node.value for key, node in file.tree.value.items() if key in HEADINGS}


def _ends(world: Document[Population]) -> Iterator[Case]:
    """The cases at both ends of each main assumption whose range holds this world's own value."""
    own = {row.key: row.value for row in world.parameters()}
    for axis in load_document(Sweep, "assumptions", folder=bundled.SWEEPS).spec.axes():
        key = axis.key.removeprefix(POPULATION)
        if key in ASSUMPTIONS and own.get(key) is not None and axis.low <= own[key] <= axis.high:
            with suppress(InputError):
                ends = [(world.with_settings({key: end}), end) for end in (axis.low, axis.high)]
                yield from (Case("assumption", axis.key, *each) for each in ends)


def _loans_today(study: Study) -> calibration.Target | None:
    population = study.population.spec
    if study.today is None or population.behaviour.choice.take_up != "utility":
        return None
    today = replace(study, policies=(study.today,))
    loans = calibration.loans_written(today, 1, population.behaviour.choice.reluctance)
    return calibration.Target(loans, population.start_year) if loans > 0 else None


def _run(study: Study, case: Case, target: calibration.Target | None) -> pd.DataFrame:
    named, reference = study.named_policies(), study.reference_name()
    names, study = list(named)[: len(study.policies)], replace(study, population=case.world)
    if case.kind == "assumption":
        names = [study.reform_name()]
        if target and study.today:
            fit = calibration.fit_reluctance(replace(study, policies=(study.today,)), target)
            world = case.world.with_settings({calibration.KEY: fit.reluctance})
            study = replace(study, population=world)
    run = list(dict.fromkeys([reference, *names]))
    paths = dict(zip(run, paths_of(study, [named[n] for n in run], True, 1), strict=True))
    money = study.population.spec.currency, study.replicates
    table = stacked({name: summarise(paths[name], paths[reference], *money) for name in names})
    rows = table[table["metric"].isin(METRICS)]
    return rows.assign(kind=case.kind, case=case.name, setting=case.setting)
