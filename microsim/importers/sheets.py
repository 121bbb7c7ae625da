"""A table whose header has been found: parses its cells, and gathers its problems."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from microsim.importers.cells import MISSING, Codes, value_of
from microsim.importers.formats.grid import Grid, Row
from microsim.importers.headers import (
    Column,
    Header,
    heading_for,
    misspelt,
    name_and_unit,
    resembled,
)
from microsim.importers.plausibility.doubt import Check, Doubt
from microsim.inputs.errors import InputError, Problem, listed, quoted
from microsim.inputs.numbers import tidy
from microsim.inputs.table_options import Options
from microsim.inputs.tables import Table
from microsim.inputs.words import folded

MOST_PROBLEMS_IN_A_COLUMN = 5


class Form(NamedTuple):
    """A kind of table: its columns, its check of plausibility, and where its options are given."""

    columns: Sequence[Column]
    check: Check
    in_yaml: bool = False
    by_flag: bool = False
    names_its_columns: bool = False  # Columns that are none of ours hold numbers, and are read.

    def saying(self, option: str, value: str) -> str | None:
        """How a user gives an option for this kind of table, if there is a way."""
        written = f"[{value}]" if option == "accept" else value
        ways = [f"name the table in a YAML file as {{file: ..., {option}: {written}}}"]
        flag = f"add --{option} {value} to plf" if self.in_yaml else f"add --{option} {value}"
        return ", or ".join(ways * self.in_yaml + [flag] * self.by_flag) or None


class Outline(NamedTuple):
    """What the checks of layout need of a whole row, most of whose cells are not kept."""

    number: int
    width: int
    length: int  # To the last filled cell.
    first: str
    last: str
    splits: tuple[str, ...]  # Neighbours that may be one number, if the row is too wide.


@dataclass
class Sheet:
    """A table being read. Problems gather here, so that the user sees several at once."""

    label: str
    name: str
    form: Form
    options: Options
    grid: Grid
    titles: list[Row]
    header: Row
    found: dict[str, list[Header]]
    rows: list[Outline] = field(default_factory=list)
    texts: dict[int, list[str]] = field(default_factory=dict)  # The columns that are kept.
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, index: int | None, column: str | None, message: str) -> None:
        """Note a problem in the row at `index`, or in the header."""
        number = self.header.number if index is None else self.rows[index].number
        self.problems.append(Problem(self.label, number, self._heading(column), message))

    def warn(self, column: str | None, message: str, row: int | None = None) -> None:
        self.warnings.append(str(Problem(self.name, row, self._heading(column), message)))

    def weigh(self, doubts: Iterable[Doubt], numbers: Sequence[int] | None = None) -> None:
        """Refuse what is almost surely wrong, unless it was accepted; warn of the rest.

        The doubts' rows are positions in `numbers`, which by default are this sheet's rows'.
        """
        for doubt in doubts:
            known = [row.number for row in self.rows] if numbers is None else numbers
            row, message = doubt.told(known)
            if doubt.sure and not self.accepts(doubt.column):
                if way := self.form.saying("accept", _as_entry(doubt.column)):
                    message += f"; if it is meant as it stands, {way}"
                place = row or self.header.number
                self.problems.append(
                    Problem(self.label, place, self._heading(doubt.column), message)
                )
            else:
                self.warn(doubt.column, "accepted, though: " * doubt.sure + message, row)

    def accepts(self, column: str) -> bool:
        """Whether the user says that a column, by our name or by the file's, is meant."""
        names = {column}
        for ours, headers in self.found.items():
            theirs = {header.text for header in headers}
            names |= {ours, *theirs} if column in (ours, *theirs) else set()
        return not {folded(name) for name in names}.isdisjoint(map(folded, self.options.accept))

    def stop_if_refused(self) -> None:
        if self.problems:
            raise InputError(sorted(self.problems, key=lambda problem: problem.line or 0))

    def cells(self, name: str) -> list[str]:
        """The text of one of our columns."""
        return self.texts[self.found[name][0].position]

    def leave_out(self, indices: Collection[int]) -> None:
        if gone := set(indices):
            kept = [index for index in range(len(self.rows)) if index not in gone]
            self.rows = [self.rows[index] for index in kept]
            self.texts = {at: [cells[index] for index in kept] for at, cells in self.texts.items()}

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
        headers = enumerate(self.header.cells)
        return [at for at, text in headers if not text and any(self.texts.get(at, ()))]

    def values(self, column: Column, header: Header, codes: Codes | None = None) -> list[Any]:
        """A column's parsed cells, with None for those that are empty or refused.

        A cell that is declared missing is `MISSING` if `codes` are given, and else counts as empty.
        """
        values: list[Any] = []
        known: dict[str, Any] = {}
        faults: list[tuple[int, str]] = []
        for index, cell in enumerate(self.texts[header.position]):
            if cell not in known:
                try:
                    known[cell] = value_of(cell, column, header.unit, codes or {})
                    if known[cell] is MISSING and codes is None:
                        known[cell] = value_of("", column, "", {})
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

    def refuse_repeats(
        self, column: str, keys: Sequence[Hashable], what: str, cure: str = "each needs its own"
    ) -> None:
        first: dict[Hashable, int] = {}
        faults = [
            (index, f"repeats the {what} of row {self.rows[first[key]].number}; {cure}")
            for index, key in enumerate(keys)
            if key is not None and first.setdefault(key, index) != index
        ]
        self.refuse_rows(column, faults)

    def report_unused(self, columns: Sequence[Column]) -> None:
        """Say which columns are not used, and which of them may be an absent one of `columns`."""
        absent = [column for column in columns if column.name not in self.found]
        for header in self.others():
            if meant := misspelt(header.text, absent):
                message = f"is not a known column; if it is {meant}, {heading_for(meant)}"
                rename = "" if self.form.in_yaml or self.form.by_flag else ", else rename it"
                self.weigh([Doubt(header.text, message + rename, sure=True)])
            elif meant := resembled(header.text, absent):
                self.warn(header.text, f"is NOT used; if it is {meant}, {heading_for(meant)}")
        if unused := [tidy(header.text) for header in self.others()]:
            self.warn(None, f"these columns are not used: {listed(unused, 20, ', ')}")

    def read(self, columns: Sequence[Column]) -> dict[str, list[Any]]:
        """The values of those of our columns that are present. Other columns get a warning."""
        self.report_unused(columns)
        return {
            column.name: self.values(column, self.found[column.name][0])
            for column in columns
            if column.name in self.found
        }

    def table(
        self,
        values: Mapping[str, Sequence[Any]],
        order: Sequence[int] | None = None,
        numbers: Sequence[int] | None = None,
    ) -> Table:
        """The finished table, with its rows in `order`; or else the error with every problem.

        Every table ends here, and so passes its check of plausibility. `numbers` are the rows of
        the file that the values came from, if they are not one for each.
        """
        self.stop_if_refused()
        columns = {
            name: tuple(column if order is None else (column[index] for index in order))
            for name, column in values.items()
        }
        if order is not None:
            numbers = [self.rows[index].number for index in order]
        self.weigh(self.form.check(columns), numbers)
        self.stop_if_refused()
        return Table(self.name, columns, tuple(dict.fromkeys(self.warnings)))

    def _heading(self, column: str | None) -> str | None:
        if column in self.found:
            column = " + ".join(header.text for header in self.found[column])
        return column and " ".join(column.split())


def _as_entry(name: str) -> str:
    """A column's name as both a YAML list and a shell take it."""
    return name if name.isidentifier() else quoted(" ".join(name.split()))
