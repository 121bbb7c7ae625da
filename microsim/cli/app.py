"""The `microsim` program: its commands, and how it ends on bad input."""

import atexit
import gc
import importlib
import io
import sys
from contextlib import nullcontext

import typer

from microsim.cli._loading import for_good

COMMANDS = {
    "Simulate": ["compare", "explain", "sweep", "solve", "serve", "report"],
    "Price": ["quote", "plf", "talc"],
    "Files": ["list", "new", "check", "population"],
    "Evidence": ["validate", "fit", "calibrate"],
}
BRIEF = ("check", "quote")
"""These spend their time on loading, and end before any garbage could matter."""
BAD_INPUT = 2


def program(wanted: str | None = None) -> typer.Typer:
    """With only the command that is wanted, which starts sooner; with all if there is no such."""
    app = typer.Typer(
        help="Compare reverse-mortgage policies for long-term care.",
        callback=lambda: None,  # Keeps a lone command under its name.
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    panels = {name: panel for panel, names in COMMANDS.items() for name in names}
    for name in [wanted] if wanted in panels else panels:
        module = importlib.import_module(f"microsim.cli.{name}")
        if isinstance(module.command, typer.Typer):
            app.add_typer(module.command, name=name, rich_help_panel=panels[name])
        else:
            app.command(name, rich_help_panel=panels[name])(module.command)
    return app


def main() -> None:
    """Run the program. Bad input exits with 2, and a fault of the system with 1."""
    from microsim.inputs.errors import InputError

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    atexit.register(gc.freeze)  # Spares Python a search of every object as it ends.
    wanted = sys.argv[1] if len(sys.argv) > 1 else None
    try:
        with for_good() if wanted in BRIEF else nullcontext():
            program(wanted)()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        print(f"{error.filename or 'microsim'}: {error.strerror or error}", file=sys.stderr)
        sys.exit(1)
