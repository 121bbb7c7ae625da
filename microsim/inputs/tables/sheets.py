"""The reader beneath every kind of table: finds the header, parses cells and gathers problems."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, Problem, closest, file_error, quoted, suggestion
from microsim.inputs.numbers import tidy
from microsim.inputs.tables.grids import Grid, Row, grids, with_decimal_points
from microsim.inputs.tables.headers import Column, Header, matches, name_and_unit
from microsim.inputs.tables.table import Table
from microsim.inputs.words import folded

MOST_PROBLEMS_IN_A_COLUMN = 5
_NO_VALUE = frozenset(["", "-", "--", "—", "–", "－", ".", "na", "n/a", "nan", "null", "不適用"])
_FOOTNOTE = re.compile(r"[#*※]|(?:備|附)?註|說明|資料來源|來源|(?:notes?|sources?)\b", re.I)
_BARE_NUMBER = re.compile(r"[^%‰萬億千百]*\d\.?")


@dataclass
class Sheet:
    """A table being read. Problems gather here, so that the user sees several at once."""

    label: str
    name: str
    titles: list[Row]
    header: Row
    rows: list[Row]
    found: dict[str, list[Header]]
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, index: int | None, column: str | None, message: str) -> None:
        """Note a problem in the row at `index`, or in the header."""
        row = self.header if index is None else self.rows[index]
        self.problems.append(Problem(self.label, row.number, self._heading(column), message))

    def warn(self, column: str | None, message: str, row: int | None = None) -> None:
        self.warnings.append(str(Problem(self.name, row, self._heading(column), message)))

    def stop_if_refused(self) -> None:
        if self.problems:
            raise InputError(sorted(self.problems, key=lambda problem: problem.line or 0))

    def cells(self, position: int) -> list[str]:
        return [row.cells[position] if position < len(row.cells) else "" for row in self.rows]

    def others(self) -> list[Header]:
        """The headed columns that are none of ours."""
        taken = {header.position for headers in self.found.values() for header in headers}
        return [
            Header(position, text, name_and_unit(text)[1])
            for position, text in enumerate(self.header.cells)
            if text and position not in taken
        ]

    def values(
        self, column: Column, header: Header, codes: Mapping[str, str] | None = None
    ) -> list[Any]:
        """A column's parsed cells, with None for those that are empty or refused."""
        values: list[Any] = []
        known: dict[str, Any] = {}
        faults: list[tuple[int, str]] = []
        for index, cell in enumerate(self.cells(header.position)):
            if cell not in known:
                try:
                    known[cell] = _value(cell, column, header.unit, codes or {})
                except InputError as error:
                    known[cell] = error
            if isinstance(value := known[cell], InputError):
                faults.append((index, value.problems[0].message))
                value = None
            values.append(value)
        self.refuse_rows(header.text, faults)
        return values

    def refuse_rows(self, column: str | None, faults: Sequence[tuple[int, str]]) -> None:
        """Note the first few faults of one column, so that they do not hide other columns'."""
        shown = faults[:MOST_PROBLEMS_IN_A_COLUMN]
        for count, (index, message) in enumerate(shown, start=1):
            more = len(faults) - count if count == len(shown) else 0
            self.refuse(index, column, message + (f" (and {more:,} more rows)" if more else ""))

    def refuse_repeats(self, column: str, keys: Sequence[Hashable], what: str) -> None:
        first: dict[Hashable, int] = {}
        faults = [
            (index, f"repeats the {what} of row {self.rows[first[key]].number}; each needs its own")
            for index, key in enumerate(keys)
            if key is not None and first.setdefault(key, index) != index
        ]
        self.refuse_rows(column, faults)

    def read(
        self, columns: Sequence[Column], codes: Mapping[str, Mapping[str, str]] | None = None
    ) -> dict[str, list[Any]]:
        """The values of those of our columns that are present. Other columns get a warning."""
        absent = [column for column in columns if column.name not in self.found]
        for header in self.others():
            if meant := _near_miss(header.text, absent):
                message = f"is not a known column; if it is {meant}, head it so, else rename it"
                self.refuse(None, header.text, message)
        if unused := [tidy(header.text) for header in self.others()]:
            self.warn(None, f"these columns are not used: {', '.join(unused)}")
        return {
            column.name: self.values(
                column, self.found[column.name][0], (codes or {}).get(column.name)
            )
            for column in columns
            if column.name in self.found
        }

    def table(
        self, values: Mapping[str, Sequence[Any]], order: Sequence[int] | None = None
    ) -> Table:
        """The finished table, with its rows in `order`; or else the error with every problem."""
        self.stop_if_refused()
        columns = {
            name: tuple(column if order is None else (column[index] for index in order))
            for name, column in values.items()
        }
        return Table(self.name, columns, tuple(self.warnings))

    def _heading(self, column: str | None) -> str | None:
        heading = self.found[column][0].text if column and column in self.found else column
        return heading and " ".join(heading.split())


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
    _drop_footnotes(result)
    if not result.rows:
        result.refuse(None, None, "has a header but no rows")
    _check_unheaded(result)
    result.stop_if_refused()
    if grid.separator:
        numeric = [found[c.name][0].position for c in columns if c.numeric and c.name in found]
        if len(columns) == 1:  # The file names the other columns, and they all hold numbers.
            numeric = [header.position for header in result.others()]
        with_decimal_points(result.rows, numeric, label)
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
        sheet.refuse(None, None, f"no header row names {needed}; this row holds {seen}")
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
    for position, text in enumerate(sheet.header.cells):
        if not text and any(sheet.cells(position)):
            sheet.warn(None, f"column {position + 1} has no header and is not used")


def _near_miss(text: str, absent: Sequence[Column]) -> str | None:
    """The absent column that a header misspells, or names with an unknown unit."""
    names = {spelling: column.name for column in absent for spelling in sorted(column.spellings)}
    word = folded(re.split(r"[(\[【]", tidy(text))[0])
    match = closest(word, names, 0.82)
    return names[match] if match and (len(match) > 3 or match == word) else None


def _value(cell: str, column: Column, unit: str, codes: Mapping[str, str]) -> Any:
    if codes:
        cell = codes.get(code_of(cell), cell)
    if cell.lower() in _NO_VALUE and (column.numeric or column.name != "id" or not cell):
        if column.required:
            state = f"holds only {quoted(cell)}" if cell else "is empty"
            raise InputError(f"{state}; every row needs a value here (0 if the amount is nothing)")
        return None
    if column.numeric and cell.startswith("="):
        raise InputError(
            f"the formula {quoted(cell)} has no value; open and save the file in Excel"
        )
    if column.numeric and cell.startswith("'"):  # How a spreadsheet marks a number kept as text.
        cell = cell[1:]
    if unit and column.numeric and _BARE_NUMBER.fullmatch(tidy(cell)):
        cell += unit
    return column.parse(cell)


def code_of(cell: object) -> str:
    """A survey code in the form in which it is looked up: `01` and `1.0` are both `1`."""
    return re.sub(r"^0*(\d+?)(?:\.0+)?$", r"\1", tidy(cell).casefold()[:80])
