"""`microsim fit`: estimate parameters from a data file, and write them as an input file."""

from collections.abc import Callable
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from microsim.cli._output import print_json, print_warnings, tell, write_new
from microsim.cli.options import Accept, Force, Json, Sheet
from microsim.inputs.errors import file_error
from microsim.inputs.numbers import parse_year
from microsim.language import joined, message

if TYPE_CHECKING:
    from microsim.fitting.files import Fit
    from microsim.inputs.tables import Table

command = typer.Typer(help="Estimate parameters from a data file.", no_args_is_help=True)


class Measures(Enum):
    DEATHS = "deaths"
    MX = "mx"


Deaths = Annotated[
    Path,
    typer.Argument(
        help="Deaths or death rates by year, sex and age; or a YAML file that maps them."
    ),
]
Population = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="The population by year, sex and age, if it is apart."),
]
Measure = Annotated[
    Measures | None,
    typer.Option(help="What the numbers are, if the file does not say: counts, or central rates."),
]
First = Annotated[
    int | None, typer.Option("--from", parser=parse_year, metavar="YEAR", help="The first year.")
]
Last = Annotated[
    int | None, typer.Option("--to", parser=parse_year, metavar="YEAR", help="The last year.")
]
Source = Annotated[str | None, typer.Option(help="The publisher to credit, in place of the file.")]
Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Write here instead of printing.")]


@command.command("life-table")
def life_table(
    file: Deaths,
    population: Population = None,
    measure: Measure = None,
    first: First = None,
    last: Last = None,
    tail_from: Annotated[
        int, typer.Option(min=75, max=110, help="The age from which a curve replaces the data.")
    ] = 95,
    sheet: Sheet = None,
    accept: Accept = None,
    out: Out = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """A single-age life table (CSV) from deaths by age band, by default of the last three years."""
    from microsim.fitting.files import life_table_file

    deaths = _death_rates(file, population, measure, sheet, accept)
    fit = _fitted(file, deaths, lambda: life_table_file(deaths, first, last, tail_from))
    _deliver(fit, out, force, as_json)


@command.command("lee-carter")
def lee_carter(
    file: Deaths,
    population: Population = None,
    measure: Measure = None,
    first: First = None,
    last: Last = None,
    source: Source = None,
    sheet: Sheet = None,
    accept: Accept = None,
    out: Out = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """The trend in mortality (YAML), for use as a scenario or as a population's parent."""
    from microsim.fitting.files import mortality_trend_file

    deaths = _death_rates(file, population, measure, sheet, accept)
    fit = _fitted(file, deaths, lambda: mortality_trend_file(deaths, first, last, source))
    _deliver(fit, out, force, as_json)


@command.command("house-prices")
def house_prices(
    file: Annotated[
        Path, typer.Argument(help="Periods, and a column or a block of rows for each index.")
    ],
    column: Annotated[
        str | None,
        typer.Option(help="The national index, by its header or its area; by default the first."),
    ] = None,
    region: Annotated[
        list[str] | None, typer.Option(help="A regional index. Repeat it for each.")
    ] = None,
    first: First = None,
    last: Last = None,
    regression: Annotated[
        bool, typer.Option("--regression", help="Take growth from Lin and Yu's regression.")
    ] = False,
    source: Source = None,
    sheet: Sheet = None,
    accept: Accept = None,
    out: Out = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Growth and volatility of house prices (YAML), from an index."""
    from microsim.fitting.files import house_prices_file
    from microsim.importers import read_price_index
    from microsim.inputs.table_options import Options

    prices = read_price_index(file, Options(sheet, accept or ()), [column, *(region or ())])
    fit = _fitted(file, prices, lambda: house_prices_file(prices, first, last, source, regression))
    _deliver(fit, out, force, as_json)


def _death_rates(
    file: Path, population: Path | None, measure: Measures | None, sheet: Sheet, accept: Accept
) -> "Table":
    from microsim.fitting.deaths import load_death_rates
    from microsim.inputs.table_options import Options

    options = Options(sheet, accept or (), measure=measure.value if measure else None)
    return load_death_rates(file, options, population)


def _fitted(file: Path, table: "Table", fit: Callable[[], "Fit"]) -> "Fit":
    print_warnings(table.warnings)
    try:
        return fit()
    except ValueError as error:
        raise file_error(str(file), str(error)) from None


def _deliver(fit: "Fit", out: Path | None, force: bool, as_json: bool) -> None:
    if out:
        if out.suffix.lower() in (".xlsx", ".parquet"):
            raise file_error(str(out), message("the result is text; name a .csv or .yaml file"))
        write_new(out, fit.text, force)
    if as_json:
        print_json(fit.figures)
    elif not out:
        typer.echo(fit.text, nl=False)
    wrote = [message("Wrote {file}.", file=out)] if out else []
    tell(joined([fit.summary, *wrote], " "), err=True)
