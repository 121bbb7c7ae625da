"""Reads Excel's workbooks. Formulas give the values that Excel last saved."""

import io
import re
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any
from zipfile import ZipFile

from microsim.importers.formats.grid import (
    HIDDEN_ROWS,
    Formula,
    Grid,
    Merge,
    plain_xml,
    reading,
    text_of,
)
from microsim.importers.formats.number_formats import as_formatted
from microsim.language import message

_WHAT = message("xlsx workbook")
# These are looked for in the XML, because openpyxl does not report them when it streams a sheet.
_FORMULA_END = rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)"
_NO_RESULT = re.compile(_FORMULA_END + rb"(?:<v ?/>|<v></v>)?</(?:\w+:)?c>")
_ZERO_RESULT = re.compile(_FORMULA_END + rb"<(?:\w+:)?v>0<")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row [^<>]*hidden="(?:1|true)"')
_AWAITS_CALCULATION = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_MANUAL = message("is set to calculate by hand, so its formulas' saved results may be out of date")


def grids(archive: ZipFile, data: bytes, label: str) -> list[Grid]:
    import openpyxl
    from openpyxl.reader.excel import ExcelReader

    with reading(label, _WHAT):
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")):
                plain_xml(archive.read(name), label)
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
        reader.read()
        settings = archive.read(reader.parser.workbook_part_name)
        awaiting = bool(_AWAITS_CALCULATION.search(settings))
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        found, formulas = [], None
        for sheet in reader.wb.worksheets:
            xml, written = archive.read(parts[sheet.title]), None
            if _NO_RESULT.search(xml) or (awaiting and _ZERO_RESULT.search(xml)):
                formulas = formulas or openpyxl.load_workbook(io.BytesIO(data), read_only=True)
                written = formulas[sheet.title]
            manual = b'calcMode="manual"' in settings and bool(re.search(_FORMULA_END, xml))
            grid = Grid(
                partial(_rows, sheet, written, awaiting, label),
                sheet=sheet.title,
                hidden=sheet.sheet_state != "visible",
                merges=[_merge(cells.decode()) for cells in _MERGE.findall(xml)],
                notes=[HIDDEN_ROWS] * bool(_HIDDEN_ROW.search(xml)) + [_MANUAL] * manual,
            )
            found.append(grid)
        return found


def _merge(cells: str) -> Merge:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(cells)
    return Merge(range(top, bottom + 1), range(left - 1, right))


def _rows(
    sheet: Any, formulas: Any, awaiting: bool, label: str, _: Collection[int]
) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # The stated size of a sheet is often wrong.
    rows, written = sheet.iter_rows(), None
    if formulas:
        formulas.reset_dimensions()
        written = formulas.iter_rows()
    while True:
        with reading(label, _WHAT):
            if (row := next(rows, None)) is None:
                return
            pairs = zip(row, next(written) if written else row, strict=True)
            cells = [_text(cell, source, awaiting) for cell, source in pairs]
        yield cells


def _text(cell: Any, source: Any, awaiting: bool) -> str:
    """Programs that cannot calculate store nothing or 0, and ask Excel to calculate on opening."""
    unknown = cell.data_type != "str" if cell.value is None else awaiting and cell.value == 0
    if source.data_type == "f" and unknown:
        formula = Formula(getattr(source.value, "text", source.value))
        formula.stored = text_of(cell.value)
        return formula
    if type(cell.value) in (int, float):
        return as_formatted(cell.value, cell.number_format or "")
    return text_of(cell.value)
