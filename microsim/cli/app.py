"""The `microsim` program: its commands, and how it ends on bad input."""

import argparse
import atexit
import gc
import importlib
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Annotated, Any

import typer

from microsim.cli._loading import without_garbage_collection
from microsim.cli._output import tell
from microsim.inputs.errors import InputError, suggestion, system_reason
from microsim.language import (
    LANGUAGES,
    VARIABLE,
    Message,
    current_language,
    joined,
    looked_up,
    message,
)
from microsim.release import own_version
from microsim.views.terminal.printable import PrintableStream

COMMANDS = {
    "Simulate": ["compare", "explain", "sweep", "solve", "serve", "report"],
    "Price": ["quote", "plf", "talc"],
    "Files": ["list", "new", "check", "population"],
    "Evidence": ["validate", "fit", "calibrate"],
}
SHORT_LIVED = ("check", "quote")
"""These commands spend their time on loading, and end before any garbage could matter."""
FAULT, BAD_INPUT, INTERRUPTED = 1, 2, 130


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"microsim {own_version()}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
    lang: Annotated[
        str, typer.Option(metavar="en|zh", help="The language of messages; or set MICROSIM_LANG.")
    ] = "en",
) -> None:
    """The options that come before a command. `main` takes --lang from anywhere on the line."""


def program(wanted: str | None = None) -> typer.Typer:
    """The program. If a command is `wanted` it has only that one, so that it starts sooner."""
    app = typer.Typer(
        help="Compare reverse-mortgage policies for long-term care.",
        callback=_options,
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
    """Run the program. Bad input exits with 2, a fault of the system with 1, Ctrl+C with 130."""
    atexit.register(gc.freeze)  # Spares Python a search of every object as it ends.
    with _streams(for_help=len(sys.argv) == 1 or "--help" in sys.argv), _language_kept():
        code, last_words = _run(sys.argv[1:])
        if last_words:
            tell(last_words, err=True)
    sys.exit(code)


@contextmanager
def _language_kept() -> Iterator[None]:
    usual = os.environ.get(VARIABLE, "")
    try:
        yield
    finally:
        os.environ[VARIABLE] = usual


def _language_of(name: str, place: str = "--lang") -> str:
    """The code of a language: zh-TW and zh_TW.UTF-8 are both zh."""
    if (code := re.split(r"[-_.]", name.strip().lower())[0]) not in LANGUAGES:
        raise InputError(message("{place}: must be en or zh, not {name!r}", place=place, name=name))
    return code


def _without_language(words: list[str]) -> list[str]:
    """Set the language that the command line asks for, and return its other words."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", nargs="?", const="")
    found, rest = parser.parse_known_args(words)
    if found.lang is None:
        _language_of(os.environ.get(VARIABLE) or "en", VARIABLE)
        return words
    os.environ[VARIABLE] = _language_of(found.lang)
    return rest


def _call(words: list[str]) -> None:
    """Run the command. Typer's own errors are English, so for Chinese they are reworded here."""
    app = program(words[0] if words else None)
    if current_language() == "en" or not words:
        app(words)
        return
    try:
        sys.exit(app(words, standalone_mode=False) or 0)
    except Exception as error:
        if hasattr(error, "format_message"):
            raise InputError(_usage_fault(error, words[0])) from None
        raise


def _usage_fault(error: Any, command: str) -> str:
    """One of Typer's errors as a message. Typer keeps their classes private, so they go by name."""
    kind, commands = type(error).__name__, [name for each in COMMANDS.values() for name in each]
    if kind == "NoSuchOption":
        options = [name for each in error.ctx.command.params for name in each.opts]
        cure = suggestion(error.option_name, [name for name in options if name.startswith("--")])
        return message("there is no option {name}; {cure}", name=error.option_name, cure=cure)
    if command not in commands:
        return message(
            "there is no command {name}; {cure}", name=command, cure=suggestion(command, commands)
        )
    if kind == "BadOptionUsage":
        return message(
            "{name} lacks its value, or has one and takes none; see --help", name=error.option_name
        )
    if not getattr(error, "param", None):
        return message(
            "the command line cannot be read ({reason}); see --help", reason=error.message
        )
    name, reason = error.param.opts[0], error.message
    if kind == "MissingParameter":
        return message("{name} is required; see --help", name=name)
    if not isinstance(reason, Message):
        reason = looked_up("library", reason)
    return message("{name} has a value that cannot be used: {reason}", name=name, reason=reason)


def _run(words: list[str]) -> tuple[int | str | None, str]:
    """Run the command, and return the exit code with any last message to print."""
    try:
        words = _without_language(words)
        with without_garbage_collection() if words and words[0] in SHORT_LIVED else nullcontext():
            _call(words)
    except InputError as error:
        return BAD_INPUT, str(error)
    except OSError as error:
        return FAULT, joined([error.filename or "microsim", system_reason(error)], ": ")
    except MemoryError:
        return FAULT, message(
            "There is not enough memory; close other programs, or ask for a smaller run."
        )
    except (SystemExit, KeyboardInterrupt) as stop:  # Typer turns the second into the first.
        code = getattr(stop, "code", INTERRUPTED)
        return code, message("Interrupted.") if code == INTERRUPTED else ""
    return 0, ""


@contextmanager
def _streams(for_help: bool) -> Iterator[None]:
    """Write UTF-8, and drop control characters. Help holds no user's text, so it keeps colours."""
    usual = sys.stdout, sys.stderr
    for stream in usual:
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    if not for_help:
        sys.stdout, sys.stderr = (each and PrintableStream(each) for each in usual)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = usual
