"""`microsim check`: validates input files."""

from typing import Annotated

import typer


def command(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="YAML files, tables or bundled names.")
    ],
) -> None:
    """Validate input files, and show what each changes against its parent."""
    from microsim.inputs.checking import check
    from microsim.inputs.errors import InputError

    sound = True
    for source in files:
        try:
            result = check(source)
        except InputError as error:
            typer.echo(error, err=True)
            sound = False
            continue
        typer.echo(f"{result.label}: valid {result.kind}, {result.summary}")
        for change in result.changes:
            typer.echo(f"  {change}")
        for warning in result.warnings:
            typer.echo(f"warning: {warning}", err=True)
    if not sound:
        raise typer.Exit(2)
