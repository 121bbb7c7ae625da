"""The Python interface. The package exports these functions."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import asdict
from functools import wraps
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, ParamSpec, TypeVar

import pandas as pd

from microsim.engine.agents import Household
from microsim.engine.model import Model
from microsim.importers import households_in, read_life_table
from microsim.inputs import defaults, numbers, words
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.documents import Given, load_policy, load_population, split_settings
from microsim.inputs.errors import InputError
from microsim.language import message, translated
from microsim.outcomes import folder
from microsim.outcomes.destination import reserved, save_somewhere
from microsim.outcomes.results import Results as ResultTables
from microsim.pricing import LifeTable
from microsim.study import quote as quoting
from microsim.study.comparison import run_study, warnings_of
from microsim.study.execution import open_pool
from microsim.study.plan import Settings, Size, Source, World, plan_study
from microsim.study.simulation import Simulation
from microsim.views.notebook import Results
from microsim.world.mortality import life_table_of

Households = Source | pd.DataFrame
Amount = str | float
P = ParamSpec("P")
R = TypeVar("R")


def _in_readers_language(function: Callable[P, R]) -> Callable[P, R]:
    """Add an error's translation to its traceback. Its own text stays English, for programs."""

    @wraps(function)
    def call(*arguments: P.args, **options: P.kwargs) -> R:
        try:
            return function(*arguments, **options)
        except InputError as error:
            if (said := translated(str(error))) != str(error):
                error.add_note(said)
            raise

    return call


@_in_readers_language
def compare(
    *policies: Given | Sequence[Given],
    population: Households = DEFAULT_POPULATION,
    scenario: Given | None = None,
    households: int = Size.households,
    paths: int = Size.paths,
    years: int = Size.years,
    seed: int = Size.seed,
    workers: int | None = None,
    set: Settings = None,
    out: Source | None = None,
    scheduler: str | None = None,
    trace: int | Iterable[int] = (),
    household_class: type[Household] | None = None,
    stress: bool = False,
) -> Results:
    """Run policies on the same lives and futures. The first is the baseline.

    The arguments are those of `microsim compare`. Policies may be given one by one or as a list,
    and `set` as a dict or as `key=value` texts. Nothing is written unless `out` names a folder.
    A `household_class` runs as Mesa agents in plain Python, so keep that run small.
    """
    lists = ([each] if isinstance(each, str | Path | Mapping) else each for each in policies)
    named = [each for given in lists for each in given]
    traced = trace if isinstance(trace, Iterable) else [trace]
    study = plan_study(
        named, _world(population), scenario, Size(households, paths, years, seed), set, traced
    )
    if stress and household_class:
        raise InputError(
            message("the stresses run the usual households; leave out stress or the class")
        )
    with nullcontext() if out is None else reserved(Path(out), folder.check_destination) as place:
        results = run_study(
            study, workers=workers, scheduler=scheduler, household_class=household_class
        )
        if stress:
            from microsim.sweeps.stress import with_stresses

            results = with_stresses(results, study, workers)
        if place and (trouble := save_somewhere(lambda to: save(results, to), place)[1]):
            warnings.warn(trouble, RuntimeWarning, stacklevel=3)
    return Results.of(results)


def save(results: ResultTables, out: Source, layout: Source | None = None) -> None:
    """Write a result folder, with brief, report and workbook. A `layout` file sets the pages."""
    from microsim.pages.layout import load_layout
    from microsim.views.saved import save_results

    save_results(results, Path(out), load_layout(layout))


@_in_readers_language
def load(results: Source) -> Results:
    """Reopen a result folder."""
    return Results.of(folder.load(results))


def mesa_model(
    policy: Given,
    *,
    household_class: type[Household] = Household,
    population: Households = DEFAULT_POPULATION,
    scenario: Given | None = None,
    households: int = Size.households,
    years: int = Size.years,
    seed: int = Size.seed,
    path: int = 1,
    set: Settings = None,
) -> Model:
    """One policy on one path, as a Mesa model of household agents, to step and observe yourself.

    `step()` simulates the calendar year `year`, and `households` is the set of living agents.
    After `years` steps only borrowers remain, until `running` turns false. On any path the
    households are sample 1, as in `explain` and `population` with the same size and seed.
    """
    if path < 1:
        raise InputError(message("path: paths are numbered from 1, not {path}", path=path))
    study = plan_study(
        [policy], _world(population), scenario, Size(households, 1, years, seed), set
    )
    simulation = Simulation(study, study.policies[0], household_class)
    return simulation.model(simulation.environment.samples.first, simulation.years(path))


@_in_readers_language
def quote(
    policy: Given,
    *,
    age: int,
    sex: str,
    home_value: Amount,
    spouse_age: int | None = None,
    region: str | None = None,
    heirs: bool = False,
    plan: str | None = None,
    mortgage: Amount = 0,
    income: Amount = 0,
    care_level: int = 0,
    building_age: int = 0,
    year: int | None = None,
    population: Source = DEFAULT_POPULATION,
    set: Settings = None,
) -> dict[str, Any]:
    """One household's offers and refusals, as `microsim quote --json` prints them."""
    for_policy, for_population = split_settings(set)
    document = load_policy(policy).with_settings(for_policy)
    world = load_population(population).with_settings(for_population)
    value, owed, earned = map(numbers.parse_money, (home_value, mortgage, income))
    sex = words.parse_sex(sex)
    applicant = quoting.Applicant(
        age, sex, value, spouse_age, region, heirs, owed, earned, care_level, building_age
    )
    _warn(document.warnings)
    return asdict(quoting.quote(document, world, applicant, plan, year))


@_in_readers_language
def solve(
    policy: Given,
    *,
    vary: str,
    from_: Amount,
    to: Amount,
    metric: str,
    at_most: Amount | None = None,
    at_least: Amount | None = None,
    baseline: Given = defaults.NO_LOANS,
    population: Households = DEFAULT_POPULATION,
    scenario: Given | None = None,
    households: int = Size.households,
    paths: int = Size.paths,
    years: int = Size.years,
    seed: int = Size.seed,
    workers: int | None = None,
    scheduler: str | None = None,
    set: Settings = None,
    out: Source | None = None,
) -> dict[str, Any]:
    """The value of one key at which a metric meets a target, as `microsim solve --json` has it."""
    from microsim.sweeps import solving

    axis, target = solving.range_of(vary, from_, to), solving.target_of(metric, at_most, at_least)
    size = Size(households, paths, years, seed)
    study = plan_study([baseline, policy], _world(population), scenario, size, set)
    asked = solving.question_of(study, axis, target, set)
    if out is not None:
        solving.check_is_new(Path(out))
    _warn(warnings_of(study))
    with open_pool(study, workers, scheduler) as pool:
        record = solving.record_of(axis, solving.solve(asked, pool))
    if out is not None:
        solving.save_solution(Path(out), record, study)
    return record


@_in_readers_language
def sweep(
    file: Given,
    *,
    population: Households | None = None,
    scenario: Given | None = None,
    households: int | None = None,
    paths: int | None = None,
    years: int | None = None,
    seed: int | None = None,
    samples: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    set: Settings = None,
    out: Source | None = None,
) -> dict[str, Any]:
    """Run a sweep, and return its tables as DataFrames, by the names of their files.

    The dict also has `cautions`, and after a search, `search`. The other arguments overrule the
    file. Nothing is kept unless `out` names a folder, in which the same call resumes.
    """
    from microsim.sweeps.folder import check_folder
    from microsim.sweeps.plan import plan_sweep
    from microsim.sweeps.running import work_left
    from microsim.views.saved import run_and_report

    size = {"households": households, "paths": paths, "years": years, "seed": seed}
    world = None if population is None else _world(population)
    plan = plan_sweep(
        file, population=world, scenario=scenario, samples=samples, size=size, settings=set
    )
    _warn(warnings_of(plan.levers.study))
    with TemporaryDirectory() as spare, open_pool(plan.levers.study, workers, scheduler) as pool:
        place = Path(spare, "sweep") if out is None else Path(out)
        check_folder(place, plan.inputs)
        findings, saved = run_and_report(plan, work_left(plan, place, pool), pool, place)
    search = {"search": saved.record["search"]} if plan.aim else {}
    return {**saved.tables, "cautions": findings.cautions, **search}


def _world(population: Households) -> World:
    if not isinstance(population, pd.DataFrame):
        return population
    return households_in(population.to_csv(index=False).encode("utf-8-sig"), "DataFrame")


def _warn(texts: Iterable[str]) -> None:
    for text in texts:
        warnings.warn(translated(text), UserWarning, stacklevel=4)


def life_table(source: Source) -> LifeTable:
    """A bundled life table, or the one in a file, for use with `microsim.pricing`."""
    return life_table_of(read_life_table(source))
