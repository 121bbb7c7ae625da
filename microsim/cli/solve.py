"""`microsim solve`: the value of one key at which a metric meets a target."""

from pathlib import Path
from typing import Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, print_warnings, tell
from microsim.cli.options import Json
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION

NO_SOLUTION = 1


def command(
    policy: Annotated[str, typer.Argument(metavar="POLICY", help="A bundled name or a file.")],
    vary: Annotated[str, typer.Option(metavar="KEY", help="A policy. or population. key.")],
    low: Annotated[str, typer.Option("--from", metavar="VALUE", help="Its lowest value.")],
    high: Annotated[str, typer.Option("--to", metavar="VALUE", help="Its highest value.")],
    metric: Annotated[
        str, typer.Option(metavar="NAME", help="A metric, or NAME_diff against the baseline.")
    ],
    at_most: Annotated[str | None, typer.Option(metavar="TARGET", help="Its ceiling.")] = None,
    at_least: Annotated[str | None, typer.Option(metavar="TARGET", help="Its floor.")] = None,
    baseline: Annotated[
        str, typer.Option(metavar="POLICY", help="What differences are against.")
    ] = defaults.POLICIES[0],
    population: run.Population = DEFAULT_POPULATION,
    scenario: run.Scenario = None,
    households: run.Households = defaults.HOUSEHOLDS,
    paths: run.Paths = defaults.PATHS,
    years: run.Years = defaults.YEARS,
    seed: run.Seed = defaults.SEED,
    workers: run.Workers = None,
    scheduler: run.Scheduler = None,
    settings: run.Settings = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the trials to this new folder.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Find the value of one key at which a metric meets a target."""
    from microsim.pages.blocks import Prose
    from microsim.pages.solution import SolutionText, trial_line
    from microsim.pages.sweep.wording import Units
    from microsim.study.comparison import warnings_of
    from microsim.study.execution import open_pool
    from microsim.study.plan import Size, plan_study
    from microsim.sweeps import solving
    from microsim.views.terminal.drawing import print_blocks

    axis, target = solving.range_of(vary, low, high), solving.target_of(metric, at_most, at_least)
    size = Size(households, paths, years, seed)
    study = plan_study([baseline, policy], population, scenario, size, settings)
    question = solving.question_of(study, axis, target, settings)
    if out:
        solving.check_is_new(out)
    print_warnings(warnings_of(study))
    if not scheduler:
        run.announce_compiling()
    units = Units(study.population.spec.currency, study.population.spec.start_year)

    def show(trial: solving.Trial) -> None:
        tell(trial_line(axis, target.column, trial, units), err=True)

    with open_pool(study, workers, scheduler) as pool:
        solution = solving.solve(question, pool, show)
    record = solving.record_of(axis, solution)
    if as_json:
        print_json(record)
    else:
        text = SolutionText(axis, solution, units, size.paths)
        print_blocks([Prose([*text.settings(), *text.sentences()])])
    if out:
        solving.save_solution(out, record, study)
    if not solution.ranges:
        raise typer.Exit(NO_SOLUTION)
