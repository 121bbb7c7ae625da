"""Turns a CSV, xlsx or Parquet file into numbered rows of text, before any column has a meaning."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from microsim.inputs import limits
from microsim.inputs.errors import file_error
from microsim.inputs.tables import binary
from microsim.inputs.text import decoded, read_bytes

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".pq")
_SEPARATORS = ",\t;|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)
_BLANKS = " \t\n\xa0\u3000\u200b\ufeff"


class Row(NamedTuple):
    """A row's number as a spreadsheet shows it, and its trimmed cells up to the last filled one."""

    number: int
    cells: list[str]
    width: int  # With its empty cells.


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or text split at one separator."""

    rows: Iterator[Row]
    sheet: str | None = None
    separator: str | None = None


def is_table(path: Path) -> bool:
    """Whether a file's name says that it is a table."""
    return path.suffix.lower() in SUFFIXES


def grids(path: Path, label: str) -> list[Grid]:
    """Every candidate grid of a file, each read lazily. The content decides the format."""
    data = read_bytes(path, label, limits.TABLE_BYTES)
    if data.startswith(b"PK\x03\x04"):
        sheets = binary.workbook_sheets(data, label)
        return [Grid(_filled(rows, label), sheet=name) for name, rows in sheets.items()]
    if data.startswith(b"PAR1"):
        return [Grid(_filled(binary.parquet_rows(data, label), label))]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_error(label, "is an old or password-protected workbook; save it as plain xlsx")
    text, separators = decoded(data, label), _SEPARATORS
    if text.count("\n") > limits.TABLE_LINES:
        raise file_error(label, f"has more than the limit of {limits.TABLE_ROWS:,} rows")
    if declared := _SEPARATOR_LINE.match(text):
        text, separators = text[declared.end() - 1 :], declared[1]
    present = [mark for mark in separators if mark in text and mark != '"'] or [","]
    return [Grid(_filled(_split(text, mark, label), label), separator=mark) for mark in present]


def _split(text: str, separator: str, label: str) -> Iterator[Sequence[str]]:
    """Rows of cells. A quote that is never closed is an error: it would swallow later rows."""
    reader = csv.reader(
        _lines(text, label), delimiter=separator, skipinitialspace=True, strict=True
    )
    count = 0
    try:
        for cells in reader:
            count += 1
            yield cells
    except csv.Error as error:
        message = f'cannot be read from this row on ({error}); look for a stray " mark'
        raise file_error(label, message, count + 1) from None


def _lines(text: str, label: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r"[^\n]*\n|[^\n]+", text), start=1):
        if line.end() - line.start() > limits.LINE_CHARACTERS:
            message = f"is longer than the limit of {limits.LINE_CHARACTERS:,} characters a line"
            raise file_error(label, message, number)
        yield line[0]


def _filled(rows: Iterable[Sequence[str]], label: str) -> Iterator[Row]:
    """The rows that hold anything, within the limits."""
    row_count = cell_count = 0
    for number, raw in enumerate(rows, start=1):
        cell_count += len(raw) or 1
        cells = [cell.strip(_BLANKS) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        row_count += bool(cells)
        for count, limit, what in (
            (row_count - 1, limits.TABLE_ROWS, "rows"),
            (len(cells), limits.TABLE_COLUMNS, "columns"),
            (cell_count, limits.TABLE_CELLS, "cells"),
        ):
            if count > limit:
                raise file_error(label, f"has more than the limit of {limit:,} {what}", number)
        if cells:
            yield Row(number, cells, len(raw))
