"""The `microsim` program: its commands, and how it ends on bad input."""

import importlib
import io
import sys

import typer

COMMANDS = {
    "Simulate": ["compare", "explain", "sweep", "solve", "serve", "report"],
    "Price": ["quote", "plf", "talc"],
    "Files": ["list", "new", "check", "population"],
    "Evidence": ["validate", "fit", "calibrate"],
}
BAD_INPUT = 2

app = typer.Typer(
    help="Compare reverse-mortgage policies for long-term care.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

for panel, names in COMMANDS.items():
    for name in names:
        module = importlib.import_module(f"microsim.cli.{name}")
        if isinstance(module.command, typer.Typer):
            app.add_typer(module.command, name=name, rich_help_panel=panel)
        else:
            app.command(name, rich_help_panel=panel)(module.command)


def main() -> None:
    """Run the program. Bad input exits with 2, and a fault of the system with 1."""
    from microsim.inputs.errors import InputError

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        print(f"{error.filename or 'microsim'}: {error.strerror or error}", file=sys.stderr)
        sys.exit(1)
