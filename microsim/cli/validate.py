"""`microsim validate`: our figures beside published tables and observed statistics."""

from pathlib import Path
from typing import Annotated

import typer

from microsim.cli._output import print_json, write_new
from microsim.cli.options import Force, Json
from microsim.inputs.errors import file_error
from microsim.language import message

BEYOND_TOLERANCE = 1


def command(
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="SECTION", help="Run one section: published, model or hecm."),
    ] = None,
    every_cell: Annotated[bool, typer.Option("--all", help="Print every figure.")] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="Write every figure, unrounded.")
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Our figures beside published and observed ones. Exits with 1 if any is beyond tolerance."""
    import pandas as pd

    from microsim.inputs.spreadsheet import csv_text
    from microsim.pages.validation import validation_blocks
    from microsim.validation.sections import validation_rows
    from microsim.views.terminal.drawing import print_blocks

    if out and out.suffix.lower() != ".csv":
        raise file_error(str(out), message("--out must name a .csv file"))
    rows = validation_rows(only or ())
    passed = not any(row.failed for row in rows)
    records = [row.record() for row in rows]
    if out:
        write_new(out, csv_text(pd.DataFrame(records)), force)
    if as_json:
        print_json({"passed": passed, "rows": records})
    else:
        print_blocks(validation_blocks(rows, every_cell))
    if not passed:
        raise typer.Exit(BEYOND_TOLERANCE)
