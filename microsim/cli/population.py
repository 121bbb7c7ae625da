"""`microsim population`: describe a population, or write its households as a table."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from microsim.cli import _simulating as run
from microsim.cli._output import print_json, print_warnings, tell, write_new
from microsim.cli.options import Force, Json
from microsim.inputs import defaults
from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.errors import file_error
from microsim.language import bilingual, joined, message

if TYPE_CHECKING:
    import pandas as pd

SUFFIXES = (".csv", ".xlsx", ".parquet")
EXCEL_ROWS = 1_048_575


def command(
    source: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE", help="The same as --population.")
    ] = None,
    population: run.Population = DEFAULT_POPULATION,
    scenario: run.Scenario = None,
    households: run.Households = defaults.HOUSEHOLDS,
    seed: run.Seed = defaults.SEED,
    settings: run.Settings = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write them as .csv, .xlsx or .parquet.")
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Describe the households at the start, or write them as a table that --population reads."""
    import numpy as np

    from microsim.households.table import describe, household_table
    from microsim.pages.population import population_blocks
    from microsim.study.plan import Size, plan_study
    from microsim.study.simulation import environment_of
    from microsim.study.start import after_their_past
    from microsim.views.terminal.drawing import print_blocks

    if out and out.suffix.lower() not in SUFFIXES:
        raise file_error(
            str(out), message("--out must end in {suffixes}", suffixes=joined(SUFFIXES))
        )
    size = Size(households, 1, 1, seed)
    study = plan_study(defaults.POLICIES[:1], source or population, scenario, size, settings)
    world = study.population
    if not world.spec.households.table:
        run.announce_compiling()
    people = after_their_past(environment_of(study).samples.first, study)
    print_warnings((*world.warnings, *people.notes))
    if out:
        table = household_table(people, world.spec, np.arange(people.at_start))
        write_new(out, _file_content(table, out), force)
        tell(message("Wrote {count:,} households to {out}.", count=len(table), out=out), err=True)
    description = describe(people, world.spec)
    if as_json:
        print_json(description)
    else:
        own = world.spec.households.table
        title = bilingual(world.spec.title or world.name, world.spec.title_zh)
        title = message("Households in {name}", name=own.name) if own else title
        is_sampled = people.table_ids is None
        print_blocks(population_blocks(description, title, world.spec.currency, is_sampled))


def _file_content(table: "pd.DataFrame", out: Path) -> str | bytes:
    from microsim.inputs.spreadsheet import csv_text
    from microsim.views.excel import sheets_bytes

    if out.suffix.lower() == ".parquet":
        return table.to_parquet(index=False)
    if out.suffix.lower() == ".csv":
        return csv_text(table)
    if len(table) > EXCEL_ROWS:
        raise file_error(
            str(out),
            message(
                "a sheet holds at most {excel_rows:,} rows; write .parquet", excel_rows=EXCEL_ROWS
            ),
        )
    return sheets_bytes({"households": table})
