"""`microsim plf`: the break-even principal limit factor."""

from enum import Enum
from typing import Annotated

import typer

from microsim.cli import options
from microsim.cli._output import print_json, print_warnings, tell
from microsim.cli.options import (
    Accept,
    Json,
    Sheet,
    arguments_as_options,
    number_option,
    rate_option,
)
from microsim.inputs.defaults import DEFAULT_PRICING_TABLE
from microsim.inputs.errors import InputError
from microsim.inputs.words import sex_in_words
from microsim.language import message

ABOVE_ONE = message(
    "the factor is above 1: on these assumptions a loan larger than the home's value breaks "
    "even. No lender would offer that; check the house growth against the rate, or cap the "
    "factor."
)


class Measures(Enum):
    QX = "qx"
    MX = "mx"


def command(
    age: Annotated[float, number_option("The borrower's age. Over 99 is priced as 99.")],
    expected_rate: Annotated[float, rate_option("The expected interest rate, as 5% or 0.05.")],
    house_growth: Annotated[float, rate_option("Mean yearly growth of the log house price.")],
    volatility: Annotated[float, rate_option("Yearly volatility of the house price.")] = 0.10,
    upfront_premium: Annotated[float, rate_option("A share of the home's value.")] = 0.02,
    annual_premium: Annotated[float, rate_option("A yearly share of the balance.")] = 0.005,
    discount_rate: Annotated[float | None, rate_option("By default, the expected rate.")] = None,
    move_out: Annotated[
        float, number_option("Further terminations as a multiple of mortality: 0.3 makes it 1.3×.")
    ] = 0.0,
    life_table: Annotated[
        str, typer.Option(metavar="NAME|FILE", help="A bundled life table, or your own.")
    ] = DEFAULT_PRICING_TABLE,
    sex: Annotated[
        str, typer.Option("--sex", parser=options.sex, metavar="SEX", help="female or male.")
    ] = "female",
    spouse_age: Annotated[
        float | None, number_option("Price a joint loan, with a spouse of the other sex.")
    ] = None,
    spouse_life_table: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The spouse's, if it is another.")
    ] = None,
    year: Annotated[
        str | None, typer.Option(help="Which of the life table's years; by default the latest.")
    ] = None,
    measure: Annotated[
        Measures | None,
        typer.Option(help="Whether the table has probabilities of dying, or central death rates."),
    ] = None,
    sheet: Sheet = None,
    accept: Accept = None,
    as_json: Json = False,
) -> None:
    """The break-even principal limit factor: the share of a home's value that can be lent."""
    from microsim.importers import read_life_table
    from microsim.importers.life_tables import paired
    from microsim.inputs.table_options import Options
    from microsim.pricing import LifeTable, break_even_factor

    given = Options(sheet, accept or (), year=year, measure=measure.value if measure else None)
    other = "male" if sex == "female" else "female"
    if spouse_life_table is None:
        table = read_life_table(life_table, given, [sex] if spouse_age is None else [sex, other])
    elif spouse_age is None:
        raise InputError(message("--spouse-life-table needs --spouse-age"))
    else:
        files = {sex: life_table, other: spouse_life_table}
        table = paired(**{who: read_life_table(file, given, [who]) for who, file in files.items()})
    print_warnings(table.warnings)
    own = table.columns[f"qx_{sex}"]  # A file of one sex serves a single borrower of that sex.
    rates = (table.columns.get(name, own) for name in ("qx_male", "qx_female"))
    lives = LifeTable(table.columns["age"], *rates)
    youngest = table.columns["age"][0]
    with arguments_as_options():
        factor = break_even_factor(
            age,
            expected_rate,
            house_growth,
            life_table=lives,
            sex=sex,
            volatility=volatility,
            upfront_premium=upfront_premium,
            annual_premium=annual_premium,
            discount_rate=discount_rate,
            move_out=move_out,
            spouse_age=spouse_age,
            spouse_sex=other,
        ).item()
    warnings: tuple[str, ...] = (ABOVE_ONE,) if factor > 1 else ()
    if age < youngest or (spouse_age is not None and spouse_age < youngest):
        warnings += (
            message(
                "{table} starts at age {youngest}; younger ages take that age's rate.",
                table=table,
                youngest=youngest,
            ),
        )
    print_warnings(warnings)
    if as_json:
        print_json({"plf": factor, "above_one": factor > 1})
    else:
        tell(
            message(
                "Principal limit factor: {factor:.4f} (life table {life_table}, {sex_in_words})",
                factor=factor,
                life_table=life_table,
                sex_in_words=sex_in_words(sex),
            )
        )
