"""Checks a table's layout, so that no row is lost and no cell is read in the wrong column."""

import re
from bisect import bisect_left

from microsim.importers.formats.delimited import SPACES
from microsim.importers.formats.grid import Formula
from microsim.importers.steps.cells import uncalculated
from microsim.importers.steps.plausibility import Anomaly, with_advice
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.errors import quoted
from microsim.language import message

TOTAL = re.compile(r"(?:grand |sub)?total|合計|總計|小計|總和|平均", re.I)
VALUE = "value"
_FOOTNOTE = re.compile(r"[#*※]|(?:備|附)?註|說明|資料來源|來源|(?:notes?|sources?)\b", re.I)
_COMMA_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[. \xa0\u202f]\d{3})+)(?:,\d+(?:[eE][+-]?\d+)?)? ?%?"
)
_POINT_DECIMAL = re.compile(
    r"-?(?:\d+|[1-9]\d{0,2}(?:[, \xa0\u202f]\d{3})+)(?:\.\d+(?:[eE][+-]?\d+)?)? ?%?"
)


def check_layout(sheet: Sheet) -> None:
    """Leaves out what is not data, and refuses rows and cells that cannot be read safely."""
    _warn_of_data_in_titles(sheet)
    _leave_out_empty_records(sheet)
    _leave_out_footnotes(sheet)
    if not sheet.rows:
        sheet.refuse(None, message("has a header but no rows"))
    elif not sheet.across:
        _refuse_totals(sheet)
    _check_unheaded(sheet)
    if sheet.grid.separator:
        _check_widths(sheet)
    _check_formulas(sheet)
    _fill_merged_cells(sheet)
    sheet.stop_if_refused()
    if sheet.grid.separator:
        _convert_decimal_commas(sheet)


def unpivot(sheet: Sheet, name: str) -> None:
    """Gives each cell under the headers that run across a row of its own.

    The column `name` then holds the cell's header, and the column `VALUE` holds the cell.
    """
    indices = range(len(sheet.rows))
    columns = [sheet.texts.pop(header.position) for header in sheet.across]
    sheet.select([index for index in indices for _ in columns])
    sheet.add_column(name, [header.text for _ in indices for header in sheet.across])
    sheet.add_column(VALUE, [cells[index] for index in indices for cells in columns])


def fill_down(cells: list[str]) -> None:
    """Fills each empty cell from the one above, since a label is often written only once."""
    for index in range(1, len(cells)):
        cells[index] = cells[index] or cells[index - 1]


def _warn_of_data_in_titles(sheet: Sheet) -> None:
    for row in sheet.titles:
        figures = sum(cell[:1].isdigit() for cell in row.cells)
        if figures > (len(row.cells) / 2 if sheet.grid.separator == SPACES else 1):
            text = message("lies above the header, so it is taken as a title")
            sheet.warn(None, text, row.number)


def _leave_out_empty_records(sheet: Sheet) -> None:
    if empty := [index for index, row in enumerate(sheet.rows) if not row.length]:
        text = message(
            "left out, since it is empty in every column that is used (rows like this: {count:,})",
            count=len(empty),
        )
        sheet.warn(None, text, sheet.rows[empty[0]].number)
        sheet.leave_out(empty)


def _leave_out_footnotes(sheet: Sheet) -> None:
    """Leaves out the rows of one cell under the table, from the first that opens like a note."""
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
        text = message("taken as a note, not as data: {note}", note=quoted(row.first))
        sheet.warn(None, text, row.number)
    sheet.leave_out(range(first, len(rows)))


def _refuse_totals(sheet: Sheet) -> None:
    """Refuses a last row of totals. If the word heads several rows, it names a group instead."""
    last = sheet.rows[-1]
    if TOTAL.fullmatch(last.first) and sum(row.first == last.first for row in sheet.rows[-3:]) == 1:
        text = message("{word} is a row of totals; delete it", word=quoted(last.first))
        sheet.refuse(None, text, last.number)


def _check_unheaded(sheet: Sheet) -> None:
    advice = (
        message('head the column; or if a cell holds a space, put it in "quotes"')
        if sheet.grid.separator == SPACES
        else message(
            'head the column; or if a number such as 5,500,000 was split, put it in "quotes"'
        )
    )
    faults = []
    for index, row in enumerate(sheet.rows):
        if row.length > len(sheet.header.cells):
            text = message("{cell} lies beyond the last header", cell=quoted(row.last))
            faults.append((index, with_advice(text, advice)))
    sheet.refuse_rows(None, faults)
    for position in [] if sheet.across else sheet.unheaded():  # There they are the rows' labels.
        text = message("column {number} has no header and is not used", number=position + 1)
        sheet.warn(None, text)


def _check_widths(sheet: Sheet) -> None:
    """Looks for a cell too many or too few, which would shift the rest of its row."""
    uneven = len({row.width for row in sheet.rows}) > 1
    faults = []
    for index, row in enumerate(sheet.rows):
        if split := next((each for each in row.splits if uneven or each[-3] == "0"), None):
            text = message(
                "has more cells than the header; if {cells} is part of one number, put that in "
                '"quotes"',
                cells=split,
            )
            faults.append((index, text))
    sheet.refuse_rows(None, faults)
    short = [at for at, row in enumerate(sheet.rows) if row.width < len(sheet.header.cells)]
    if sheet.grid.separator == SPACES:
        text = message(
            "has fewer cells than the header, and spaces do not show which; write NA there"
        )
        sheet.refuse_rows(None, [(index, text) for index in short])
    elif short:
        text = message(
            "has fewer cells than the header, so its last ones are read as empty "
            "(rows like this: {count:,})",
            count=len(short),
        )
        sheet.warn(None, text, sheet.rows[short[0]].number)


def _check_formulas(sheet: Sheet) -> None:
    """Refuses formulas that were never calculated, in the columns that are used."""
    for position, cells in sheet.texts.items():
        formulas = {at: cell for at, cell in enumerate(cells) if isinstance(cell, Formula)}
        if not formulas or not (heading := sheet.header.cells[position]):
            continue
        empty = [(at, uncalculated(cell)) for at, cell in formulas.items() if not cell.stored]
        sheet.refuse_rows(heading, empty)
        if zeros := [at for at, cell in formulas.items() if cell.stored]:
            text = message(
                "formulas such as {formula} are stored as 0, uncalculated",
                formula=quoted(formulas[zeros[0]]),
            )
            advice = message("open and save the file in Excel")
            sheet.report(Anomaly(heading, text, advice, zeros, refused=True))
        for index, cell in formulas.items():
            cells[index] = cell.stored


def _fill_merged_cells(sheet: Sheet) -> None:
    """Gives a cell that is merged down to each of its rows, and refuses one merged across."""
    numbers = [row.number for row in sheet.rows]
    merged: dict[int, list[int]] = {}
    for merge in sheet.grid.merges:
        rows = range(bisect_left(numbers, merge.rows.start), bisect_left(numbers, merge.rows.stop))
        if not rows or numbers[rows[0]] != merge.rows.start:
            continue
        for position in sheet.texts:
            if position in merge.positions[1:] and (heading := sheet.header.cells[position]):
                text = message(
                    "is merged with the cell to its left; unmerge them, and fill in each"
                )
                sheet.refuse(heading, text, merge.rows.start)
        if len(rows) > 1 and (cells := sheet.texts.get(merge.positions.start)):
            cells[rows.start : rows.stop] = [cells[rows[0]]] * len(rows)
            if cells[rows[0]] not in ("", "0"):
                merged.setdefault(merge.positions.start, []).extend(rows)
    text = message("one amount is merged over several rows, so it may be each one's or their total")
    advice = message("unmerge the cells, and give each row its own")
    for column in sheet.definition.columns:
        # Where the rows are people, one cell may well hold their household's amount.
        of_household = sheet.options.join_on and column.name not in sheet.options.per_person
        for header in sheet.found.get(column.name, ()):
            if column.amount and not of_household and header.position in merged:
                indices = sorted(merged[header.position])
                sheet.report(Anomaly(header.text, text, advice, indices, refused=True))


def _convert_decimal_commas(sheet: Sheet) -> None:
    """Rewrites `0,5` as `0.5`, if the file's own numbers show that it writes decimals so."""
    names = [column.name for column in sheet.definition.columns if column.numeric]
    headers = [header for name in names for header in sheet.found.get(name, ())] + sheet.across
    headers += sheet.other_headers() if sheet.definition.reads_other_columns else []
    columns = [sheet.texts[position] for position in sorted({each.position for each in headers})]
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
        text = message(
            "{cell} seems to have a decimal comma, which puts {other} in row {row} in doubt; "
            "write decimals with a point, and thousands in groups of three",
            cell=comma[1],
            other=other[1],
            row=other[0],
        )
        sheet.stop(None, text, comma[0])
    if comma:
        text = message("commas are read as decimal points, as in {cell}", cell=comma[1])
        sheet.warn(None, text, comma[0])
        for cells in columns:
            cells[:] = [
                cell.replace(".", "").replace(",", ".") if _COMMA_DECIMAL.fullmatch(cell) else cell
                for cell in cells
            ]
    elif either and not point and semicolons:
        text = message("commas are read as marking thousands, as in {cell}", cell=either[1])
        sheet.warn(None, text, either[0])
