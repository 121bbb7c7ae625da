"""What `plf`, `talc`, `fit` and `validate` share: their options, errors and output files."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from microsim.cli import options
from microsim.inputs.errors import InputError, file_error

Json = Annotated[bool, typer.Option("--json", help="Print JSON alone, with rates as fractions.")]
Force = Annotated[bool, typer.Option("--force", help="Replace the --out file if it exists.")]


def rate_option(help: str) -> Any:
    return typer.Option(parser=options.rate, metavar="RATE", help=help)


def money_option(help: str) -> Any:
    return typer.Option(parser=options.money, metavar="AMOUNT", help=help)


def number_option(help: str) -> Any:
    return typer.Option(parser=options.number, metavar="NUMBER", help=help)


@contextmanager
def arguments_as_options() -> Iterator[None]:
    """Turn the pricing core's ValueError, which opens with arguments' names, into bad input."""
    try:
        yield
    except ValueError as error:
        message = re.sub(
            r"^\w+|\b[a-z]+_[a-z_]+\b", lambda name: "--" + name[0].replace("_", "-"), str(error)
        )
        raise InputError(message) from None


def print_json(content: object) -> None:
    typer.echo(json.dumps(content, ensure_ascii=False, allow_nan=False))


def print_warnings(warnings: tuple[str, ...]) -> None:
    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)


def write_new(path: Path, content: str | bytes, force: bool) -> None:
    """Write a file, and replace one only if told to."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and not force:
            raise file_error(str(path), "exists already; choose another name, or add --force")
        path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
    except OSError as error:
        raise file_error(str(path), f"cannot be written: {error.strerror or error}") from None
