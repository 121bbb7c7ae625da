"""A table whose header has been found: parses its cells, and gathers its problems."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from microsim.inputs.errors import InputError, Problem, quoted
from microsim.inputs.numbers import parse_money, tidy
from microsim.inputs.tables.grids import Row
from microsim.inputs.tables.headers import Column, Header, misspelt, name_and_unit, resembled
from microsim.inputs.tables.table import Table

MOST_PROBLEMS_IN_A_COLUMN = 5
_NO_VALUE = frozenset(["", "-", "--", "—", "–", "－", ".", "na", "n/a", "nan", "null", "不適用"])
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

    def unheaded(self) -> list[int]:
        """The positions of the columns that hold something but have no header."""
        return [at for at, text in enumerate(self.header.cells) if not text and any(self.cells(at))]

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
            if meant := misspelt(header.text, absent):
                message = f"is not a known column; if it is {meant}, head it so, else rename it"
                self.refuse(None, header.text, message)
            elif meant := resembled(header.text, absent):
                self.warn(header.text, f"is NOT used; if it is {meant}, head it so")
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


def _value(cell: str, column: Column, unit: str, codes: Mapping[str, str]) -> Any:
    if codes:
        cell = codes.get(code_of(cell), cell)
    if cell.lower() in _NO_VALUE and not (cell and column.verbatim):
        if column.required:
            state = f"holds only {quoted(cell)}" if cell else "is empty"
            zero = " (0 if the amount is nothing)" if column.parse is parse_money else ""
            raise InputError(f"{state}; every row needs a value here{zero}")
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
