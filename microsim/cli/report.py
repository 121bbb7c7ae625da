"""`microsim report`: draws a saved folder's report again, or writes a copy to pass on."""

from pathlib import Path
from typing import Annotated

import typer

from microsim.cli._output import print_warnings, tell
from microsim.cli.options import LayoutFile
from microsim.language import message


def command(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A result folder or a sweep folder.")
    ],
    layout: LayoutFile = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "--share",
            metavar="OUT",
            help="Write a copy to pass on, with no row of your table and no small group.",
        ),
    ] = None,
) -> None:
    """Draw report.html again from a folder's tables, without simulating."""
    if out:
        from microsim.sharing import share

        notes = share(folder, out, layout)
        for note in notes:
            tell(note)
        tell(
            message(
                "Wrote {out}. Pass it on, and keep {folder} to yourself.", out=out, folder=folder
            )
        )
        return

    from microsim.outcomes.folder import REPORT
    from microsim.pages.layout import load_layout
    from microsim.views.saved import redraw

    print_warnings(redraw(folder, None if layout is None else load_layout(layout)))
    tell(message("Wrote {folder}. Open it in a browser.", folder=folder / REPORT))
