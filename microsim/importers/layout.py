"""Guards against misreading a table's layout: titles, notes, totals, shifted cells and commas."""

import re

from microsim.importers.formats.delimited import SPACES
from microsim.importers.sheets import Sheet
from microsim.importers.workbooks import settle_formulas, settle_merges
from microsim.inputs.errors import file_error, quoted

TOTAL = re.compile(r"(?:grand |sub)?total|合計|總計|小計|總和|平均", re.I)
_FOOTNOTE = re.compile(r"[#*※]|(?:備|附)?註|說明|資料來源|來源|(?:notes?|sources?)\b", re.I)
_COMMA_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+)(?:,\d+(?:[eE][+-]?\d+)?)? ?%?"
)
_POINT_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[, \xa0\u202f]\d{3})+)(?:\.\d+(?:[eE][+-]?\d+)?)? ?%?"
)


def check_layout(sheet: Sheet) -> None:
    """Refuse, or warn of, anything by which a row or a cell could be lost or misplaced."""
    _warn_of_data_in_titles(sheet)
    _drop_empty_records(sheet)
    _drop_footnotes(sheet)
    if not sheet.rows:
        sheet.refuse(None, None, "has a header but no rows")
    elif TOTAL.fullmatch(first := sheet.rows[-1].first) and not _names_a_group(sheet, first):
        sheet.refuse(len(sheet.rows) - 1, None, f"{quoted(first)} is a row of totals; delete it")
    _check_unheaded(sheet)
    if sheet.grid.separator:
        _check_widths(sheet)
    settle_formulas(sheet)
    settle_merges(sheet)
    sheet.stop_if_refused()
    if sheet.grid.separator:
        _settle_decimal_commas(sheet)


def _names_a_group(sheet: Sheet, word: str) -> bool:
    """Whether a word for totals heads several rows, as the name of both sexes or of all areas."""
    return sum(row.first == word for row in sheet.rows[-3:]) > 1


def _settle_decimal_commas(sheet: Sheet) -> None:
    """Rewrite `0,5` as `0.5`, if the file's own numbers show that it writes decimals so."""
    numeric = [h for c in sheet.form.columns if c.numeric for h in sheet.found.get(c.name, ())]
    numeric += sheet.others() if sheet.form.names_its_columns else []
    columns = [sheet.texts[position] for position in sorted({h.position for h in numeric})]
    if not any("," in cell or cell.count(".") > 1 for cells in columns for cell in set(cells)):
        return
    first: dict[tuple[bool, bool], tuple[int, str]] = {}
    for row, *cells in zip(sheet.rows, *columns, strict=True):
        for cell in cells:
            if "," in cell or "." in cell:
                forms = bool(_COMMA_DECIMAL.fullmatch(cell)), bool(_POINT_DECIMAL.fullmatch(cell))
                first.setdefault(forms, (row.number, cell))
    comma, point, either = map(first.get, ((True, False), (False, True), (True, True)))
    semicolons = sheet.grid.separator == ";"
    if comma and (other := point or (None if semicolons else either)):
        message = (
            f"{comma[1]} seems to have a decimal comma, "
            f"which puts {other[1]} in row {other[0]} in doubt"
        )
        cure = "write decimals with a point, and thousands in groups of three"
        raise file_error(sheet.label, f"{message}; {cure}", comma[0])
    if comma:
        sheet.warn(None, f"commas are read as decimal points, as in {comma[1]}", comma[0])
        for cells in columns:
            cells[:] = [
                cell.replace(".", "").replace(",", ".") if _COMMA_DECIMAL.fullmatch(cell) else cell
                for cell in cells
            ]
    elif either and not point and semicolons:
        sheet.warn(None, f"commas are read as marking thousands, as in {either[1]}", either[0])


def _warn_of_data_in_titles(sheet: Sheet) -> None:
    for row in sheet.titles:
        figures = sum(cell[:1].isdigit() for cell in row.cells)
        if figures > (len(row.cells) / 2 if sheet.grid.separator == SPACES else 1):
            sheet.warn(None, "lies above the header, so it is taken as a title", row.number)


def _drop_empty_records(sheet: Sheet) -> None:
    if empty := [index for index, row in enumerate(sheet.rows) if not row.length]:
        message = f"is empty in every column that is used (rows like this: {len(empty):,})"
        sheet.warn(None, f"left out, since it {message}", sheet.rows[empty[0]].number)
        sheet.leave_out(empty)


def _drop_footnotes(sheet: Sheet) -> None:
    """Leave out notes under the table: lone cells, from one that opens like a note to the end."""
    rows, spaced = sheet.rows, sheet.grid.separator == SPACES
    start = len(rows)
    while start and (
        _FOOTNOTE.match(rows[start - 1].first) if spaced else rows[start - 1].length == 1
    ):
        start -= 1
    first = next(
        (at for at in range(start, len(rows)) if _FOOTNOTE.match(rows[at].first)), len(rows)
    )
    for row in rows[first:]:
        sheet.warn(None, f"taken as a note, not as data: {quoted(row.first)}", row.number)
    sheet.leave_out(range(first, len(rows)))


def _check_unheaded(sheet: Sheet) -> None:
    width = len(sheet.header.cells)
    cure = 'head the column; or if a number such as 5,500,000 was split, put it in "quotes"'
    if sheet.grid.separator == SPACES:
        cure = 'head the column; or if a cell holds a space, put it in "quotes"'
    faults = [
        (index, f"{quoted(row.last)} lies beyond the last header; {cure}")
        for index, row in enumerate(sheet.rows)
        if row.length > width
    ]
    sheet.refuse_rows(None, faults)
    for position in sheet.unheaded():
        sheet.warn(None, f"column {position + 1} has no header and is not used")


def _check_widths(sheet: Sheet) -> None:
    """A cell too many or too few shifts the rest of its row, unseen if the last cells are empty."""
    uneven = len({row.width for row in sheet.rows}) > 1
    faults = []
    for index, row in enumerate(sheet.rows):
        if split := next((each for each in row.splits if uneven or each[-3] == "0"), None):
            cure = f'if {split} is part of one number, put that in "quotes"'
            faults.append((index, f"has more cells than the header; {cure}"))
    sheet.refuse_rows(None, faults)
    short = [at for at, row in enumerate(sheet.rows) if row.width < len(sheet.header.cells)]
    if sheet.grid.separator == SPACES:
        message = "has fewer cells than the header, and spaces do not show which; write NA there"
        sheet.refuse_rows(None, [(index, message) for index in short])
    elif short:
        message = "has fewer cells than the header, so its last ones are read as empty"
        sheet.warn(None, f"{message} (rows like this: {len(short):,})", sheet.rows[short[0]].number)
