"""`microsim explain`: one household year by year, with and without the policy."""

from typing import Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, print_warnings
from microsim.cli.options import Json
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION


def command(
    policy: Annotated[str, typer.Argument(help="A bundled name or a file.")],
    household: Annotated[
        str, typer.Option(metavar="ID", help="Its id, as `microsim population` writes it.")
    ],
    year: Annotated[
        int | None, typer.Option(help="When it weighs the offers; its first year if absent.")
    ] = None,
    path: Annotated[int, typer.Option(help="Which random future it lives in.")] = 1,
    population: run.Population = DEFAULT_POPULATION,
    scenario: run.Scenario = None,
    households: run.Households = defaults.HOUSEHOLDS,
    years: run.Years = defaults.YEARS,
    seed: run.Seed = defaults.SEED,
    settings: run.Settings = None,
    as_json: Json = False,
) -> None:
    """One household's offers, what each is worth to it, and its years with and without the best."""
    from microsim.pages.explanation import explanation_blocks
    from microsim.study.comparison import warnings_of
    from microsim.study.explanation import explain
    from microsim.study.plan import Size, plan_study
    from microsim.views.terminal.drawing import print_blocks

    study = plan_study([policy], population, scenario, Size(households, 1, years, seed), settings)
    print_warnings(warnings_of(study))
    story = explain(study, household, year, path)
    if as_json:
        print_json(story)
    else:
        print_blocks(explanation_blocks(story))
