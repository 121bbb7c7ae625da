"""Reads the workbooks of Excel 97 to 2003."""

import io
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

from microsim.importers.formats.grid import HIDDEN_ROWS, Grid, Merge, reading, text_of
from microsim.importers.formats.number_formats import as_formatted
from microsim.inputs.errors import file_error
from microsim.language import message

_WHAT = message("xls workbook")
_LOCKED = message("is protected by a password; open it in Excel, and save a copy without one")
_EMPTY_RESULTS = message(
    "has formulas with no saved result, read as empty; open and save it in Excel"
)


def grids(data: bytes, label: str) -> list[Grid]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise file_error(label, _LOCKED)
    with reading(label, _WHAT):
        try:
            book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except xlrd.XLRDError as error:
            raise file_error(label, _LOCKED) if "encrypted" in str(error) else error from None
        return [_grid(sheet, label) for sheet in book.sheets()]


def _grid(sheet: Any, label: str) -> Grid:
    import xlrd

    hidden = any(row.hidden for row in sheet.rowinfo_map.values())
    cells = (cell for row in sheet.get_rows() for cell in row)
    empty = any(cell.ctype == xlrd.XL_CELL_TEXT and not cell.value for cell in cells)
    return Grid(
        partial(_rows, sheet, label),
        sheet=sheet.name,
        hidden=bool(sheet.visibility),
        merges=[
            Merge(range(top + 1, end + 1), range(left, right))
            for top, end, left, right in sheet.merged_cells
        ],
        notes=[HIDDEN_ROWS] * hidden + [_EMPTY_RESULTS] * empty,
    )


def _rows(sheet: Any, label: str, _: Collection[int]) -> Iterator[list[str]]:
    for row in sheet.get_rows():
        with reading(label, _WHAT):
            cells = [_text(cell, sheet.book) for cell in row]
        yield cells


def _text(cell: Any, book: Any) -> str:
    import xlrd

    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            shown = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return as_formatted(cell.value, shown or "")
        case xlrd.XL_CELL_DATE:
            return text_of(xlrd.xldate_as_datetime(cell.value, book.datemode))
        case xlrd.XL_CELL_BOOLEAN:
            return text_of(bool(cell.value))
        case xlrd.XL_CELL_ERROR:
            return text_of(xlrd.error_text_from_code[cell.value])
    return text_of(cell.value)
