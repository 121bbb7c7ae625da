"""`microsim new`: writes a starter file."""

from pathlib import Path
from typing import Annotated

import typer

from microsim.cli._output import tell
from microsim.language import message


def command(
    kind: Annotated[str, typer.Argument(help="policy, population, scenario, households or sweep.")],
    file: Annotated[
        Path | None, typer.Argument(help="Where to write it; my-KIND in this folder by default.")
    ] = None,
) -> None:
    """Write a commented starter file. An existing file is never overwritten."""
    from microsim.inputs.catalogue import write_starter

    path = write_starter(kind, file)
    shown = f'"{path}"' if " " in str(path) else path
    tell(message("Wrote {path}. Edit it, then run: microsim check {shown}", path=path, shown=shown))
