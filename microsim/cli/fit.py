"""`microsim fit`: estimate parameters from a data file, and write them as an input file."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from microsim.cli._output import print_json, print_warnings, tell, write_new
from microsim.cli.options import Accept, Force, Json, Sheet
from microsim.inputs.errors import file_error
from microsim.inputs.numbers import parse_year

if TYPE_CHECKING:
    from microsim.fitting.files import Fit
    from microsim.inputs.tables import Table

command = typer.Typer(help="Estimate parameters from a data file.", no_args_is_help=True)

Deaths = Annotated[
    Path, typer.Argument(help="Columns: year, sex, age_start, and deaths and exposure, or mx.")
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
    from microsim.importers import read_deaths
    from microsim.inputs.table_options import Options

    deaths = read_deaths(file, Options(sheet, accept or ()))
    fit = _fitted(file, deaths, lambda: life_table_file(deaths, first, last, tail_from))
    _deliver(fit, out, force, as_json)


@command.command("lee-carter")
def lee_carter(
    file: Deaths,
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
    from microsim.importers import read_deaths
    from microsim.inputs.table_options import Options

    deaths = read_deaths(file, Options(sheet, accept or ()))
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


def _fitted(file: Path, table: "Table", fit: Callable[[], "Fit"]) -> "Fit":
    print_warnings(table.warnings)
    try:
        return fit()
    except ValueError as error:
        raise file_error(str(file), str(error)) from None


def _deliver(fit: "Fit", out: Path | None, force: bool, as_json: bool) -> None:
    if out:
        if out.suffix.lower() in (".xlsx", ".parquet"):
            raise file_error(str(out), "the result is text; name a .csv or .yaml file")
        write_new(out, fit.text, force)
    if as_json:
        print_json(fit.figures)
    elif not out:
        typer.echo(fit.text, nl=False)
    tell(fit.summary + (f" Wrote {out}." if out else ""), err=True)
