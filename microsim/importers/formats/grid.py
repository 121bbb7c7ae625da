"""What every format gives: rows of text, with what the file says of them beside their text."""

import datetime
import re
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import NamedTuple

from microsim.inputs import limits
from microsim.inputs.errors import InputError, file_error

BLANKS = " \t\n\xa0\u3000\u200b\ufeff"
HIDDEN_ROWS = "has hidden or filtered rows, which are read like any other"


class Labelled(str):
    """A value or a name to which an SPSS or Stata file gives a label, or that it calls missing."""

    label = ""
    missing = False


class Formula(str):
    """A formula that was never calculated, and what its writer `stored` in place of a result."""

    stored = ""


class Merge(NamedTuple):
    """Merged cells, by the numbers of their rows and the positions of their columns."""

    rows: range
    positions: range


class Row(NamedTuple):
    """A row's number as a spreadsheet shows it, and its cells up to the last filled one."""

    number: int
    cells: list[str]
    width: int  # With its empty cells.


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or text split at one separator.

    `read` gives the rows afresh. A file that is stored `by_column` fills in only the positions that
    `read` is given, and with none gives only its header.
    """

    read: Callable[[Collection[int]], Iterable[list[str]]]
    sheet: str | None = None
    separator: str | None = None
    by_column: bool = False
    hidden: bool = False
    merges: Sequence[Merge] = ()
    notes: Sequence[str] = ()

    def rows(self, label: str, wanted: Collection[int] = ()) -> Iterator[Row]:
        """The rows that hold anything, within the limits."""
        row_count = cell_count = 0
        for number, cells in enumerate(self.read(wanted), start=1):
            width = len(cells)
            cell_count += len(wanted) if self.separator or self.by_column else width or 1
            while cells and not cells[-1]:
                cells.pop()
            row_count += bool(cells)
            for count, limit, what in (
                (row_count - 1, limits.TABLE_ROWS, "rows"),
                (number, limits.TABLE_LINES, "lines"),
                (len(cells), limits.TABLE_COLUMNS, "columns"),
                (cell_count, limits.TABLE_CELLS, "cells"),
            ):
                if count > limit:
                    raise file_error(label, f"has more than the limit of {limit:,} {what}", number)
            if cells or self.by_column:
                yield Row(number, cells, width)


def placed(columns: dict[int, list[str]]) -> Iterator[list[str]]:
    """Rows from the columns at some positions."""
    width = max(columns) + 1
    for cells in zip(*columns.values(), strict=True):
        row = [""] * width
        for position, cell in zip(columns, cells, strict=True):
            row[position] = cell
        yield row


def text_of(value: object, number_format: str = "") -> str:
    """A value as a CSV file would hold it, with any %, 萬 or 億 that its number format shows."""
    if value is None or value != value:
        return ""
    if number_format and type(value) in (int, float):
        if "%" in number_format:  # A quoted or escaped % is a label: it does not multiply by 100.
            scales = "%" in re.sub(r'"[^"]*"|\\.', "", number_format)
            return f"{Decimal(repr(value)).scaleb(2 if scales else 0):f}%"
        if unit := re.fullmatch(r'[#,0.]*0 ?["\\]([萬億])元?"?', number_format):
            return text_of(value) + unit[1]
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return (value.decode("utf-8") if isinstance(value, bytes) else str(value)).strip(BLANKS)


def check_unpacked(size: int, label: str) -> None:
    if size > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise file_error(label, f"unpacks to more than the limit of {limit} MB")


def check_row_count(count: int, label: str) -> None:
    if count > limits.TABLE_ROWS:
        raise file_error(label, f"has more than the limit of {limits.TABLE_ROWS:,} rows")


def plain_xml(xml: bytes, label: str) -> bytes:
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        raise file_error(label, "holds XML entities, which no spreadsheet writes; save it again")
    return xml


@contextmanager
def reading(label: str, what: str) -> Iterator[None]:
    """Libraries raise almost anything on a damaged file, so every failure becomes one error."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, never about values.
            yield
    except (InputError, ImportError, MemoryError):
        raise
    except Exception as error:
        message = f"is not a readable {what} ({type(error).__name__}); save it again as xlsx or CSV"
        raise file_error(label, message) from None
