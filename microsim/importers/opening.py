"""The reader beneath every kind of table: finds the sheet, the separator and the header."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from microsim.importers.formats.delimited import SPACES
from microsim.importers.formats.grid import Grid, Row
from microsim.importers.grids import grids
from microsim.importers.headers import headed, heading_for, matches, resembled
from microsim.importers.layout import check_layout
from microsim.importers.sheets import Form, Outline, Sheet
from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, closest, file_error, listed, quoted, suggestion
from microsim.inputs.table_options import Options

_SPLIT_NUMBER = re.compile(r"(?<![^,$])[1-9]\d{0,2},\d{3}(?![^,.元])")
Renamed = Mapping[str, Sequence[str]]


class _Candidate(NamedTuple):
    """A grid, with the row of its top that is most like our header."""

    score: tuple[int, int, bool]  # Required columns, all our columns, and whether it has cells.
    grid: Grid
    titles: list[Row]
    header: Row
    error: InputError | None


def open_sheet(source: str | Path, form: Form, options: Options) -> Sheet:
    """The table in a file whose header best matches `form`, with every required column."""
    sheet = only_one(fitting_sheets(source, form, options))
    check_layout(sheet)
    return sheet


def only_one(sheets: list[Sheet]) -> Sheet:
    first, *more = sheets
    if more:
        names = listed([str(sheet.grid.sheet) for sheet in sheets], 20, ", ")
        way = first.form.saying("sheet", "NAME")
        cure = f"keep one, or {way}" if way else "keep one"
        raise file_error(first.label, f"has such a table on several sheets ({names}); {cure}")
    return first


def fitting_sheets(source: str | Path, form: Form, options: Options) -> list[Sheet]:
    """Each sheet that has the required columns, before its layout is checked."""
    path = Path(source)
    label = bundled.label(path)
    renamed = {
        ours: [theirs] if isinstance(theirs, str) else theirs
        for ours, theirs in options.columns.items()
    }
    try:
        every = grids(path, label)
        sheets = []
        for best in _best(_named(every, options.sheet, label), form, renamed, label):
            found = matches(best.header.cells, form.columns, renamed)
            sheet = Sheet(
                label, path.name, form, options, best.grid, best.titles, best.header, found
            )
            _check_header(sheet, renamed)
            _load(sheet)
            _say_which_sheet(sheet, every)
            sheets.append(sheet)
    except MemoryError:
        cure = "close other programs, or save only the rows and columns that are needed"
        raise file_error(label, f"there is not enough memory to read it; {cure}") from None
    return sheets


def _named(every: list[Grid], sheet: str | None, label: str) -> list[Grid]:
    if sheet is None:
        return every
    names = [grid.sheet for grid in every if grid.sheet]
    if not names:
        raise file_error(label, f"is not a workbook, so it has no sheet {quoted(sheet)}")
    if sheet not in names:
        raise file_error(label, f"has no sheet {quoted(sheet)}; {suggestion(sheet, names)}")
    return [grid._replace(hidden=False) for grid in every if grid.sheet == sheet]


def _best(every: list[Grid], form: Form, renamed: Renamed, label: str) -> list[_Candidate]:
    """The visible sheets that have every required column, or else the one best grid."""
    required = {column.name for column in form.columns if column.required}
    candidates, failure = [], None
    for grid in every:
        top: list[Row] = []
        try:
            top.extend(islice(grid.rows(label), limits.TITLE_ROWS + 1))
            error = None
        except InputError as raised:  # Perhaps only because this is the wrong separator.
            error, failure = raised, failure or raised
        scored = []
        for at, row in enumerate(top):
            names = matches(row.cells, form.columns, renamed).keys()
            score = (len(names & required), len(names), len(row.cells) > 1)
            scored.append(_Candidate(score, grid, top[:at], row, error))
        candidates += [max(scored, key=lambda each: each.score)] if scored else []
    whole = [each for each in candidates if each.score[0] == len(required)]
    if whole and all(each.grid.hidden for each in whole):
        way = form.saying("sheet", name := str(whole[0].grid.sheet))
        cure = f"unhide it, or {way}" if way else "unhide it"
        raise file_error(label, f"has such a table only on the hidden sheet {quoted(name)}; {cure}")
    visible = [each for each in whole or candidates if not each.grid.hidden]
    marked = [each for each in visible if each.grid.separator != SPACES]
    if failure and not whole and not marked:
        raise failure
    if not visible:
        raise file_error(label, "is empty")
    fits_spaces = visible[-1].score[0] > max([1, *(each.score[0] for each in marked)])
    best = max(visible if fits_spaces else marked or visible, key=lambda each: each.score)
    chosen = visible if whole and best.grid.sheet else [best]
    if errors := [each.error for each in chosen if each.error]:
        raise errors[0]
    return chosen


def _check_header(sheet: Sheet, renamed: Renamed) -> None:
    columns = sheet.form.columns
    if not sheet.found:
        needed = ", ".join(renamed.get(c.name, [c.name])[0] for c in columns if c.required)
        seen = quoted(", ".join(sheet.header.cells))
        cure = "add one, or head the columns so"
        sheet.refuse(None, None, f"no header row names {needed}; {cure}: this row holds {seen}")
        sheet.stop_if_refused()
    others = [header.text for header in sheet.others()]
    for column in columns:
        found = sheet.found.get(column.name, [])
        for wanted in renamed.get(column.name, [column.name]):
            headers = headed(wanted, found) if column.name in renamed else found
            if len(headers) > 1 and not column.several:
                both = " and ".join(f"{h.text} (column {h.position + 1})" for h in headers)
                sheet.refuse(None, column.name, f"{both} both mean {column.name}; keep one")
            elif not headers and (column.required or column.name in renamed):
                like = (text for text in others if resembled(text, [column]))
                near = closest(wanted, others, 0.6) or next(like, None)
                advice = "name that instead" if column.name in renamed else heading_for(wanted)
                cure = f"if {quoted(near)} is meant, {advice}" if near else "add it"
                sheet.refuse(None, wanted, f"this column is missing; {cure}")
    sheet.stop_if_refused()


def _load(sheet: Sheet) -> None:
    """Keep the columns that are used and an outline of each row. Equal cells share one text."""
    header, grid = sheet.header, sheet.grid
    unused = {h.position for h in (() if sheet.form.names_its_columns else sheet.others())}
    sheet.texts = {at: [] for at in range(len(header.cells)) if at not in unused}
    shared: dict[str, str] = {}
    for number, cells, width in grid.rows(sheet.label, sheet.texts.keys()):
        if number <= header.number:
            continue
        length, splits = len(cells), []
        for position, texts in sheet.texts.items():
            cell = cells[position] if position < length else ""
            texts.append(shared.setdefault(cell, cell) if type(cell) is str else cell)
        if grid.separator == "," and width > header.width and length <= len(header.cells):
            splits = _SPLIT_NUMBER.findall(",".join(cell.replace(",", "") for cell in cells))
            splits = [*splits[:1], *[each for each in splits if each[-3] == "0"][:1]]
        first, last = next(filter(None, cells), ""), cells[-1] if cells else ""
        sheet.rows.append(Outline(number, width, length, first, last, tuple(splits)))


def _say_which_sheet(sheet: Sheet, every: list[Grid]) -> None:
    others = [
        f"{grid.sheet}{' (hidden)' * grid.hidden}"
        for grid in every
        if grid.sheet != sheet.grid.sheet
    ]
    if others and not sheet.options.sheet:
        name = quoted(sheet.grid.sheet)
        sheet.warn(None, f"the sheet {name} was read; the others are {listed(others)}")
    for note in sheet.grid.notes:
        sheet.warn(None, note)
