"""Finds a table in a file: its sheet, its separator, and its header of one row or two."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from microsim.importers.formats.delimited import SPACES
from microsim.importers.formats.grid import Grid, Row
from microsim.importers.formats.opening import grids_in
from microsim.importers.steps.cells import is_empty, starts_with_number
from microsim.importers.steps.columns import (
    Column,
    Header,
    Renamed,
    headers_called,
    headers_of,
    heading_advice,
    matches,
    resembled,
)
from microsim.importers.steps.layout import check_layout
from microsim.importers.steps.plausibility import with_advice
from microsim.importers.steps.sheet import Definition, RowShape, Sheet, choices
from microsim.importers.steps.units import unit_named
from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, closest, file_error, quoted, suggestion
from microsim.inputs.table_options import Options
from microsim.inputs.text import read_bytes
from microsim.language import listed, message

_SPLIT_NUMBER = re.compile(r"(?<![^,$])[1-9]\d{0,2},\d{3}(?![^,.元])")
_FEWEST_ACROSS = 4


class Upload(NamedTuple):
    """The content of a file that is not on the disk, and the name by which messages call it."""

    name: str
    data: bytes


Source = str | Path | Upload


class Candidate(NamedTuple):
    """A row, or two rows joined, that may be the header of the table in a grid."""

    grid: Grid
    titles: list[Row]
    header: Row
    found: dict[str, list[Header]]
    across: list[Header]
    score: tuple[int, int, bool]  # The required columns, all our columns, and having two cells.
    error: InputError | None = None


def open_sheet(source: Source, definition: Definition, options: Options) -> Sheet:
    """Returns the one table in a file that has the definition's required columns."""
    sheet = only_one(matching_sheets(source, definition, options))
    check_layout(sheet)
    return sheet


def only_one(sheets: list[Sheet]) -> Sheet:
    first, *more = sheets
    if more:
        names = choices([str(sheet.grid.sheet) for sheet in sheets])
        way = first.definition.how_to_say("sheet", "NAME")
        advice = message("keep one, or {way}", way=way) if way else message("keep one")
        text = message("has such a table on several sheets ({names})", names=names)
        raise file_error(first.label, with_advice(text, advice))
    return first


def matching_sheets(source: Source, definition: Definition, options: Options) -> list[Sheet]:
    """Returns each sheet that has the required columns. Its layout is not yet checked."""
    renamed = {
        ours: [theirs] if isinstance(theirs, str) else theirs
        for ours, theirs in options.columns.items()
    }
    file = source if isinstance(source, Upload) else Path(source)
    label = file.name if isinstance(file, Upload) else bundled.label(file)
    try:
        grids = grids_of(file, label)
        sheets = []
        for best in _best(_named(grids, options.sheet, label), definition, renamed, label):
            parts = (best.grid, best.titles, best.header, best.found, best.across)
            sheet = Sheet(label, file.name, definition, options, *parts)
            _check_header(sheet, renamed)
            _load_rows(sheet)
            _say_which_sheet(sheet, grids)
            sheets.append(sheet)
    except MemoryError:
        text = message(
            "there is not enough memory to read it; close other programs, or save only the rows "
            "and columns that are needed"
        )
        raise file_error(label, text) from None
    return sheets


def grids_of(file: Path | Upload, label: str) -> list[Grid]:
    data = file.data if isinstance(file, Upload) else read_bytes(file, label, limits.TABLE_BYTES)
    return grids_in(data, label)


def candidates(
    grid: Grid, top: list[Row], definition: Definition, renamed: Renamed
) -> Iterator[Candidate]:
    """Tries each of a grid's top rows as its header, with the row that completes it if any does."""
    required = {column.name for column in definition.columns if column.required}

    def candidate(titles: list[Row], header: Row, below: list[Row]) -> Candidate:
        found = matches(header.cells, definition.columns, renamed)
        names, across = set(found), []
        if column := definition.across:
            across = _values_across(column, header, found.get(column.name, []), below)
            if across:
                found.pop(column.name, None)
                names.add(column.name)
        score = (len(names & required), len(names), len(header.cells) > 1)
        return Candidate(grid, titles, header, found, across, score)

    for at, row in enumerate(top):
        above, below = top[:at], top[at + 1 :]
        single = candidate(above, row, below)
        pairs = []
        if below and (single.score[1] or definition.across):
            pair = candidate(above, _joined(row, below[0]), below[1:])
            if (single.score[1] and _is_lower_header(below[0])) or (
                pair.across and not single.across
            ):
                pairs.append(pair)
        if above and single.score[1] and _has_repeats(row) and len(above[-1].cells) > 1:
            pairs.append(candidate(above[:-1], _joined(above[-1], row), below))
        usable = [] if grid.separator == SPACES else pairs
        yield max([*usable, single], key=lambda each: each.score)


def _values_across(
    column: Column, header: Row, named: list[Header], below: list[Row]
) -> list[Header]:
    """Returns the headers that are themselves values of a column, such as periods or ages.

    A header such as 期別 may stand in the corner above the rows' labels. If the cell beneath it is
    a value of the column, then the column runs down the page as usual.
    """
    headers = headers_of(header.cells)
    values = [each for each in headers if _parses(column, each.text)]
    beneath = [
        cell for row in below[:3] for each in named for cell in row.cells[each.position :][:1]
    ]
    if len(values) < max(_FEWEST_ACROSS, len(headers) / 2) or values[0].position == 0:
        return []
    return [] if any(_parses(column, cell) for cell in beneath) else values


def _parses(column: Column, text: str) -> bool:
    try:
        column.parse(text)
    except InputError:
        return False
    return True


def _is_lower_header(row: Row) -> bool:
    """Says whether a row holds only words, which go on beyond its first cell."""
    has_number = any(map(starts_with_number, row.cells)) or re.search(r"\d", "".join(row.cells[:1]))
    return not has_number and not all(map(is_empty, row.cells[1:]))


def _has_repeats(row: Row) -> bool:
    words = [cell for cell in row.cells if cell]
    return len(set(words)) < len(words) and _is_lower_header(row)


def _joined(upper: Row, lower: Row) -> Row:
    """Joins a header of two rows. An upper cell also covers the empty ones to its right."""
    cells, group = [], ""
    for above, below in zip_longest(upper.cells, lower.cells, fillvalue=""):
        group = above or group
        if not below or below == above:
            cells.append(above)
        elif above and unit_named(bare := below.strip("()（）")) is not None:
            cells.append(f"{above} ({bare})")
        else:
            cells.append(f"{group} {below}".strip())
    return Row(lower.number, cells, max(upper.width, lower.width))


def _named(grids: list[Grid], sheet: str | None, label: str) -> list[Grid]:
    """Returns the sheet that the user names, even if it is hidden, or else every grid."""
    if sheet is None:
        return grids
    names = [grid.sheet for grid in grids if grid.sheet]
    if not names:
        text = message("is not a workbook, so it has no sheet {sheet}", sheet=quoted(sheet))
        raise file_error(label, text)
    if sheet not in names:
        text = message("has no sheet {sheet}", sheet=quoted(sheet))
        raise file_error(label, with_advice(text, suggestion(sheet, names)))
    return [grid._replace(hidden=False) for grid in grids if grid.sheet == sheet]


def _best(
    grids: list[Grid], definition: Definition, renamed: Renamed, label: str
) -> list[Candidate]:
    """Returns the visible sheets that have every required column, or else the one best grid."""
    headers, failure = [], None
    for grid in grids:
        top: list[Row] = []
        try:
            top.extend(islice(grid.rows(label), limits.TITLE_ROWS + 1))
            error = None
        except InputError as raised:  # The cause may only be that this is the wrong separator.
            error, failure = raised, failure or raised
        if top:
            best = max(candidates(grid, top, definition, renamed), key=lambda each: each.score)
            headers.append(best._replace(error=error))
    required = sum(column.required for column in definition.columns)
    complete = [each for each in headers if each.score[0] == required]
    if complete and all(each.grid.hidden for each in complete):
        way = definition.how_to_say("sheet", name := str(complete[0].grid.sheet))
        advice = message("unhide it, or {way}", way=way) if way else message("unhide it")
        text = message("has such a table only on the hidden sheet {name}", name=quoted(name))
        raise file_error(label, with_advice(text, advice))
    visible = [each for each in complete or headers if not each.grid.hidden]
    delimited = [each for each in visible if each.grid.separator != SPACES]
    if failure and not complete and not delimited:
        raise failure
    if not visible:
        raise file_error(label, message("is empty"))
    spaces_fit = visible[-1].score[0] > max([1, *(each.score[0] for each in delimited)])
    best = max(visible if spaces_fit else delimited or visible, key=lambda each: each.score)
    chosen = visible if complete and best.grid.sheet else [best]
    if errors := [each.error for each in chosen if each.error]:
        raise errors[0]
    return chosen


def _check_header(sheet: Sheet, renamed: Renamed) -> None:
    """Refuses a header that lacks a needed column, or that names one twice."""
    definition = sheet.definition
    columns = [each for each in definition.columns if not sheet.across or each != definition.across]
    if not sheet.found and not sheet.across:
        text = message(
            "no header row names {needed}; add one, or head the columns so: this row holds {cells}",
            needed=choices([renamed.get(c.name, [c.name])[0] for c in columns if c.required]),
            cells=quoted(", ".join(sheet.header.cells)),
        )
        sheet.stop(None, text)
    for column in columns:
        found, is_renamed = sheet.found.get(column.name, []), column.name in renamed
        for wanted in renamed.get(column.name, [column.name]):
            headers = headers_called(wanted, found) if is_renamed else found
            if len(headers) > 1 and not column.several:
                both = listed(
                    message(
                        "{header} (column {number})", header=each.text, number=each.position + 1
                    )
                    for each in headers
                )
                text = message("{both} both mean {name}; keep one", both=both, name=column.name)
                sheet.refuse(column.name, text)
            elif not headers and (column.required or is_renamed):
                advice = _missing_column_advice(sheet, column, wanted, is_renamed)
                sheet.refuse(wanted, with_advice(message("this column is missing"), advice))
    sheet.stop_if_refused()


def _missing_column_advice(sheet: Sheet, column: Column, wanted: str, is_renamed: bool) -> str:
    others = [header.text for header in sheet.other_headers()]
    similar = (text for text in others if resembled(text, [column]))
    if near := closest(wanted, others, 0.6) or next(similar, None):
        how = message("name that instead") if is_renamed else heading_advice(wanted)
        return message("if {header} is meant, {how}", header=quoted(near), how=how)
    chinese = next((each for each in column.aliases.split() if not each.isascii()), None)
    if chinese and not is_renamed:
        return message("add it, headed {name} or {chinese}", name=wanted, chinese=chinese)
    return message("add it")


def _load_rows(sheet: Sheet) -> None:
    """Keeps the columns that are used, and the shape of each row. Equal cells share one string."""
    header, grid = sheet.header, sheet.grid
    others = [] if sheet.definition.reads_other_columns else sheet.other_headers()
    unused = {each.position for each in others if not _is_added_up(sheet, each)}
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
        sheet.rows.append(RowShape(number, width, length, first, last, tuple(splits)))


def _is_added_up(sheet: Sheet, header: Header) -> bool:
    return any(headers_called(name, [header]) for name in sheet.options.add_up)


def _say_which_sheet(sheet: Sheet, grids: Sequence[Grid]) -> None:
    others = [
        message("{name} (hidden)", name=grid.sheet) if grid.hidden else grid.sheet
        for grid in grids
        if grid.sheet != sheet.grid.sheet
    ]
    if others and not sheet.options.sheet:
        text = message(
            "the sheet {name} was read; the others are {others}",
            name=quoted(sheet.grid.sheet),
            others=listed(others),
        )
        sheet.warn(None, text)
    for note in sheet.grid.notes:
        sheet.warn(None, note)
