"""Every format is read into a grid: rows of text, with whatever else the file says of them."""

import datetime
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from microsim.inputs import limits
from microsim.inputs.errors import InputError, file_error
from microsim.language import message

BLANKS = " \t\n\xa0\u3000\u200b\ufeff"
HIDDEN_ROWS = message("has hidden or filtered rows, which are read like any other")


class Labelled(str):
    """A value or a name to which an SPSS or Stata file gives a label, or that it calls missing."""

    label = ""
    missing = False


class Formula(str):
    """A formula that was never calculated, and what its writer `stored` in place of a result."""

    stored = ""


class Formatted(str):
    """A number whose format scales it or gives it a unit, as `stored` and as `shown`."""

    stored = ""
    shown = ""


class Merge(NamedTuple):
    """Merged cells, by the numbers of their rows and the positions of their columns."""

    rows: range
    positions: range


class Row(NamedTuple):
    """A row's number as a spreadsheet shows it, and its cells up to the last filled one."""

    number: int
    cells: list[str]
    width: int  # This counts the empty cells too.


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
        """Gives the rows that hold anything, and refuses a file that passes a limit."""
        row_count = cell_count = 0
        most = {
            message("rows"): limits.TABLE_ROWS,
            message("lines"): limits.TABLE_LINES,
            message("columns"): limits.TABLE_COLUMNS,
            message("cells"): limits.TABLE_CELLS,
        }
        for number, cells in enumerate(self.read(wanted), start=1):
            width = len(cells)
            cell_count += len(wanted) if self.separator or self.by_column else width or 1
            while cells and not cells[-1]:
                cells.pop()
            row_count += bool(cells)
            counts = (row_count - 1, number, len(cells), cell_count)
            for count, (what, limit) in zip(counts, most.items(), strict=True):
                if count > limit:
                    raise _over_limit(label, limit, what, number)
            if cells or self.by_column:
                yield Row(number, cells, width)


def rows_from(columns: dict[int, list[str]]) -> Iterator[list[str]]:
    """Makes rows from columns that are given by their positions."""
    width = max(columns) + 1
    for cells in zip(*columns.values(), strict=True):
        row = [""] * width
        for position, cell in zip(columns, cells, strict=True):
            row[position] = cell
        yield row


def text_of(value: object) -> str:
    """Returns a value as a CSV file would hold it."""
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return (value.decode("utf-8") if isinstance(value, bytes) else str(value)).strip(BLANKS)


def check_unpacked(size: int, label: str) -> None:
    if size > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise file_error(
            label, message("unpacks to more than the limit of {limit} MB", limit=limit)
        )


def check_row_count(count: int, label: str) -> None:
    if count > limits.TABLE_ROWS:
        raise _over_limit(label, limits.TABLE_ROWS, message("rows"))


def _over_limit(label: str, limit: int, what: str, row: int | None = None) -> InputError:
    text = message("has more than the limit of {limit:,} {what}", limit=limit, what=what)
    return file_error(label, text, row)


def plain_xml(xml: bytes, label: str) -> bytes:
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        raise file_error(
            label, message("holds XML entities, which no spreadsheet writes; save it again")
        )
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
        text = message(
            "is not a readable {what} ({error}); save it again as xlsx or CSV",
            what=what,
            error=type(error).__name__,
        )
        raise file_error(label, text) from None
