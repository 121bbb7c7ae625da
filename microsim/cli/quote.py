"""`microsim quote`: one household's offers, or why it gets none."""

from dataclasses import asdict
from typing import Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli import options
from microsim.cli._output import print_json, print_warnings
from microsim.cli.options import Json, money_option
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import InputError
from microsim.language import message


def command(
    policy: Annotated[str, typer.Argument(help="A bundled name or a file.")],
    age: Annotated[int, typer.Option(help="The owner's age.")],
    sex: Annotated[
        str, typer.Option(parser=options.sex, metavar="female|male", help="The owner's sex.")
    ],
    home_value: Annotated[float, money_option("In the policy's currency: 5500000 or 550萬.")],
    heirs_answer: Annotated[str | None, typer.Argument(hidden=True, metavar="yes|no")] = None,
    spouse_age: Annotated[int | None, typer.Option(help="For a couple.")] = None,
    region: Annotated[str | None, typer.Option(help="A region or county.")] = None,
    heirs: Annotated[
        bool, typer.Option("--heirs/--no-heirs", help="Whether there are heirs.")
    ] = False,
    plan: Annotated[str | None, typer.Option(help="Only this plan, such as tenure.")] = None,
    mortgage: Annotated[
        float | None, money_option("An existing mortgage, which the loan repays.")
    ] = None,
    income: Annotated[float | None, money_option("The household's income a month.")] = None,
    care_level: Annotated[int, typer.Option(help="The owner's official care level, 0 to 8.")] = 0,
    building_age: Annotated[int, typer.Option(help="In years; 0 is a new building.")] = 0,
    year: Annotated[
        int | None, typer.Option(help="Use this year's terms; the first year's if absent.")
    ] = None,
    population: run.Population = DEFAULT_POPULATION,
    settings: run.Settings = None,
    as_json: Json = False,
) -> None:
    """One household's offers, with their cost rates and the care that they pay for."""
    from microsim.importers.households.columns import parse_heirs
    from microsim.inputs.documents import load_policy, load_population, split_settings
    from microsim.pages.quote import quote_blocks
    from microsim.study.quote import SMALLEST_LIKELY_HOME, Applicant, quote
    from microsim.views.terminal.drawing import print_blocks

    if heirs_answer is not None:  # `--heirs 2` and `--heirs no` mean what they say.
        if not heirs:
            raise InputError(
                message(
                    "quote takes one policy, and {heirs_answer!r} is a second",
                    heirs_answer=heirs_answer,
                )
            )
        heirs = parse_heirs(heirs_answer)
    for_policy, for_population = split_settings(settings)
    document = load_policy(policy).with_settings(for_policy)
    world = load_population(population).with_settings(for_population)
    owed, earned = mortgage or 0.0, income or 0.0
    applicant = Applicant(
        age, sex, home_value, spouse_age, region, heirs, owed, earned, care_level, building_age
    )
    print_warnings(document.warnings)
    if home_value < SMALLEST_LIKELY_HOME:
        print_warnings(
            (
                message(
                    "a home value of {home_value:,.0f} is very low; for 萬, write {typed:g}萬.",
                    home_value=home_value,
                    typed=home_value,
                ),
            )
        )
    made = asdict(quote(document, world, applicant, plan, year))
    if as_json:
        print_json(made)
    else:
        print_blocks(quote_blocks(made))
