"""The reader beneath every kind of table: finds the sheet, the separator and the header."""

from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, closest, file_error, quoted, suggestion
from microsim.inputs.tables.grids import Grid, Row, grids
from microsim.inputs.tables.headers import Column, matches
from microsim.inputs.tables.layout import check_layout, settle_decimal_commas
from microsim.inputs.tables.sheets import Sheet


def open_sheet(
    source: str | Path,
    columns: Sequence[Column],
    sheet: str | None = None,
    renamed: Mapping[str, str] | None = None,
) -> Sheet:
    """The table in a file whose header best matches `columns`, with every required one present."""
    path = Path(source)
    label = bundled.label(path)
    grid, top, at = _best_grid(_candidates(path, label, sheet), columns, renamed or {}, label)
    found = matches(top[at].cells, columns, renamed or {})
    result = Sheet(label, path.name, top[:at], top[at], [*top[at + 1 :], *grid.rows], found)
    _check_header(result, columns, renamed or {})
    check_layout(result, grid.separator)
    result.stop_if_refused()
    if grid.separator:
        numeric = [found[c.name][0] for c in columns if c.numeric and c.name in found]
        if len(columns) == 1:  # The file names the other columns, and they all hold numbers.
            numeric = result.others()
        settle_decimal_commas(result, [header.position for header in numeric], grid.separator)
    return result


def _candidates(path: Path, label: str, sheet: str | None) -> list[Grid]:
    found = grids(path, label)
    if sheet is None:
        return found
    names = [grid.sheet for grid in found if grid.sheet]
    if not names:
        raise file_error(label, f"is not a workbook, so it has no sheet {quoted(sheet)}")
    if sheet not in names:
        raise file_error(label, f"has no sheet {quoted(sheet)}; {suggestion(sheet, names)}")
    return [grid for grid in found if grid.sheet == sheet]


def _best_grid(
    candidates: list[Grid], columns: Sequence[Column], renamed: Mapping[str, str], label: str
) -> tuple[Grid, list[Row], int]:
    """The grid with the best header, its first rows, and the header's place among them."""
    required = {column.name for column in columns if column.required}
    scored, failure = [], None
    for grid in candidates:
        top: list[Row] = []
        try:
            top.extend(islice(grid.rows, limits.TITLE_ROWS + 1))
            error = None
        except InputError as raised:  # Perhaps only because this is the wrong separator.
            failure = error = raised
        for at, row in enumerate(top):
            names = matches(row.cells, columns, renamed).keys()
            score = (len(names & required), len(names), len(row.cells) > 1)
            scored.append((score, grid, top, at, error))
    if not scored:
        raise failure or file_error(label, "is empty")
    _, grid, top, at, error = max(scored, key=lambda entry: entry[0])
    if error:
        raise error
    whole = {g.sheet: None for score, g, *_ in scored if g.sheet and score[0] == len(required)}
    if len(whole) > 1:
        raise file_error(
            label,
            f"has such a table on several sheets ({', '.join(whole)}); keep one, or in a "
            "population file choose one with {file: ..., sheet: ...}",
        )
    return grid, top, at


def _check_header(sheet: Sheet, columns: Sequence[Column], renamed: Mapping[str, str]) -> None:
    if not sheet.found:
        needed = ", ".join(renamed.get(c.name, c.name) for c in columns if c.required)
        seen = quoted(", ".join(sheet.header.cells))
        sheet.refuse(None, None, f"no header row names {needed}; add one, as this row holds {seen}")
        sheet.stop_if_refused()
    others = [header.text for header in sheet.others()]
    for column in columns:
        headers = sheet.found.get(column.name, [])
        if len(headers) > 1:
            both = " and ".join(f"{h.text} (column {h.position + 1})" for h in headers)
            sheet.refuse(None, column.name, f"{both} both mean {column.name}; keep one")
        elif not headers and (column.required or column.name in renamed):
            wanted = renamed.get(column.name, column.name)
            near = closest(wanted, others, 0.6)
            cure = f"if {quoted(near)} is meant, head it {wanted}" if near else "add it"
            sheet.refuse(None, wanted, f"this column is missing; {cure}")
