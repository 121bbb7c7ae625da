"""Guards against misreading a table's layout: titles, notes, totals, shifted cells and commas."""

import re
from collections.abc import Sequence

from microsim.inputs.errors import file_error, quoted
from microsim.inputs.tables.sheets import Sheet

_FOOTNOTE = re.compile(r"[#*※]|(?:備|附)?註|說明|資料來源|來源|(?:notes?|sources?)\b", re.I)
_TOTAL = re.compile(r"(?:grand |sub)?total|合計|總計|小計|總和|平均", re.I)
_SPLIT_NUMBER = re.compile(r"(?<![^,$])[1-9]\d{0,2},(\d{3})(?![^,.元])")
_COMMA_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+)(?:,\d+(?:[eE][+-]?\d+)?)? ?%?"
)
_POINT_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[, \xa0\u202f]\d{3})+)(?:\.\d+(?:[eE][+-]?\d+)?)? ?%?"
)


def check_layout(sheet: Sheet, separator: str | None) -> None:
    """Refuse, or warn of, anything by which a row or a cell could be lost or misplaced."""
    _warn_of_data_in_titles(sheet)
    _drop_footnotes(sheet)
    if not sheet.rows:
        sheet.refuse(None, None, "has a header but no rows")
    elif _TOTAL.fullmatch(first := next(cell for cell in sheet.rows[-1].cells if cell)):
        sheet.refuse(len(sheet.rows) - 1, None, f"{quoted(first)} is a row of totals; delete it")
    _check_unheaded(sheet)
    if separator:
        _check_widths(sheet, separator)


def settle_decimal_commas(sheet: Sheet, positions: Sequence[int], separator: str) -> None:
    """Rewrite `0,5` as `0.5`, if the file's own numbers show that it writes decimals so."""
    places = [(row, at) for row in sheet.rows for at in positions if at < len(row.cells)]
    if not any("," in row.cells[at] or row.cells[at].count(".") > 1 for row, at in places):
        return
    first: dict[tuple[bool, bool], tuple[int, str]] = {}
    for row, at in places:
        if "," in (cell := row.cells[at]) or "." in cell:
            forms = bool(_COMMA_DECIMAL.fullmatch(cell)), bool(_POINT_DECIMAL.fullmatch(cell))
            first.setdefault(forms, (row.number, cell))
    comma, point, either = map(first.get, ((True, False), (False, True), (True, True)))
    if comma and (other := point or (either if separator != ";" else None)):
        message = f"{comma[1]} seems to have a decimal comma, which puts {other[1]} in row"
        cure = "write decimals with a point, and thousands in groups of three"
        raise file_error(sheet.label, f"{message} {other[0]} in doubt; {cure}", comma[0])
    if comma:
        sheet.warn(None, f"commas are read as decimal points, as in {comma[1]}", comma[0])
        for row, at in places:
            if _COMMA_DECIMAL.fullmatch(row.cells[at]):
                row.cells[at] = row.cells[at].replace(".", "").replace(",", ".")
    elif either and not point and separator == ";":
        sheet.warn(None, f"commas are read as marking thousands, as in {either[1]}", either[0])


def _warn_of_data_in_titles(sheet: Sheet) -> None:
    for row in sheet.titles:
        if sum(cell[:1].isdigit() for cell in row.cells) > 1:
            sheet.warn(None, "lies above the header, so it is taken as a title", row.number)


def _drop_footnotes(sheet: Sheet) -> None:
    """Leave out notes under the table: lone cells, from one that opens like a note to the end."""
    start = len(sheet.rows)
    while start and len(sheet.rows[start - 1].cells) == 1:
        start -= 1
    notes = (at for at in range(start, len(sheet.rows)) if _FOOTNOTE.match(sheet.rows[at].cells[0]))
    first = next(notes, len(sheet.rows))
    for row in sheet.rows[first:]:
        sheet.warn(None, f"taken as a note, not as data: {quoted(row.cells[0])}", row.number)
    del sheet.rows[first:]


def _check_unheaded(sheet: Sheet) -> None:
    width = len(sheet.header.cells)
    cure = 'head the column; or if a number such as 5,500,000 was split, put it in "quotes"'
    faults = [
        (index, f"{quoted(row.cells[-1])} lies beyond the last header; {cure}")
        for index, row in enumerate(sheet.rows)
        if len(row.cells) > width
    ]
    sheet.refuse_rows(None, faults)
    for position in sheet.unheaded():
        sheet.warn(None, f"column {position + 1} has no header and is not used")


def _check_widths(sheet: Sheet, separator: str) -> None:
    """A cell too many or too few shifts the rest of its row, unseen if the last cells are empty."""
    header, widths = sheet.header, {row.width for row in sheet.rows}
    faults = []
    for index, row in enumerate(sheet.rows if separator == "," else ()):
        if row.width > header.width and len(row.cells) <= len(header.cells):
            text = ",".join(cell.replace(",", "") for cell in row.cells)
            splits = (s for s in _SPLIT_NUMBER.finditer(text) if len(widths) > 1 or s[1][0] == "0")
            if split := next(splits, None):
                cure = f'if {split[0]} is part of one number, put that in "quotes"'
                faults.append((index, f"has more cells than the header; {cure}"))
    sheet.refuse_rows(None, faults)
    if short := [row.number for row in sheet.rows if row.width < len(header.cells)]:
        message = "has fewer cells than the header, so its last ones are read as empty"
        sheet.warn(None, f"{message} (rows like this: {len(short):,})", short[0])
