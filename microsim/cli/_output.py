"""How commands print JSON and warnings, and write a file."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from microsim.inputs.errors import file_error, system_reason
from microsim.language import message, translated
from microsim.views.terminal.printable import CONTROLS

if TYPE_CHECKING:
    import pandas as pd


def tell(text: str, err: bool = False) -> None:
    """Print a line in the reader's language."""
    typer.echo(translated(text), err=err)


def print_json(content: object) -> None:
    text = json.dumps(content, ensure_ascii=False, allow_nan=False)
    typer.echo(re.sub(CONTROLS, lambda found: f"\\u{ord(found[0]):04x}", text))


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(message("Warning: {warning}", warning=warning), err=True)


def write_new(path: Path, content: str | bytes, force: bool) -> None:
    """Write a file, and replace one only if told to."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and not force:
            raise file_error(
                str(path), message("exists already; choose another name, or add --force")
            )
        path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
    except OSError as error:
        raise file_error(
            str(path),
            message("cannot be written: {system_reason}", system_reason=system_reason(error)),
        ) from None


def records_of(table: "pd.DataFrame") -> list[dict[str, Any]]:
    """Rows for JSON, unrounded, with null for what is empty."""
    cells = table.astype(object).where(table.notna(), None)
    return list(json.loads(json.dumps(cells.to_dict("records"))))
