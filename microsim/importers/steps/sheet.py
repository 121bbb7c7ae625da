"""A table that is being read: its cells as text, and the problems and warnings found so far."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

from microsim.importers.formats.grid import Grid, Row
from microsim.importers.steps.cells import MISSING, Codes, value_of
from microsim.importers.steps.columns import (
    Column,
    Header,
    headers_of,
    heading_advice,
    misspelt,
    resembled,
)
from microsim.importers.steps.plausibility import Anomaly, Check, with_advice
from microsim.inputs.errors import InputError, Problem, quoted
from microsim.inputs.numbers import tidy
from microsim.inputs.table_options import Options
from microsim.inputs.tables import Table
from microsim.inputs.words import folded
from microsim.language import joined, listed, message

MOST_PROBLEMS_IN_A_COLUMN = 5


class Definition(NamedTuple):
    """A kind of table: its columns, its check of plausibility, and where its options are given."""

    columns: Sequence[Column]
    check: Check
    in_yaml: bool = False
    by_flag: bool = False
    reads_other_columns: bool = False  # Columns that are none of ours hold numbers to be read.
    across: Column | None = None  # This column's values may instead run across the header.

    def how_to_say(self, option: str, value: str) -> str | None:
        """Tells the user how to give an option for this kind of table, if there is a way."""
        key = f"{option}: [{value}]" if option == "accept" else f"{option}: {value}"
        in_yaml = message("name the table in a YAML file as {{file: ..., {key}}}", key=key)
        flag = f"--{option} {value}"
        if self.in_yaml and self.by_flag:
            return message("{in_yaml}, or add {flag} to plf", in_yaml=in_yaml, flag=flag)
        if self.by_flag:
            return message("add {flag}", flag=flag)
        return in_yaml if self.in_yaml else None


class RowShape(NamedTuple):
    """What the checks of layout need to know of a row, most of whose cells are not kept."""

    number: int
    width: int
    length: int  # This counts the cells up to the last filled one.
    first: str
    last: str
    splits: tuple[str, ...]  # These neighbouring cells may be one number, split at its comma.


@dataclass
class Sheet:
    """A table whose header has been found. The user is shown all of its problems at once."""

    label: str  # Errors call the file this.
    name: str  # Warnings are kept with results, so they give the file's name without its folder.
    definition: Definition
    options: Options
    grid: Grid
    titles: list[Row]
    header: Row
    found: dict[str, list[Header]]
    across: list[Header]
    rows: list[RowShape] = field(default_factory=list)
    texts: dict[int, list[str]] = field(default_factory=dict)  # The kept columns, by position.
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def title_lines(self) -> list[str]:
        """The name of the sheet, and then each row above the header."""
        return [self.grid.sheet or "", *(tidy(" ".join(row.cells)) for row in self.titles)]

    def cells(self, name: str) -> list[str]:
        return self.texts[self.found[name][0].position]

    def other_headers(self) -> list[Header]:
        """Returns the headers that mean none of our columns."""
        ours = [header for headers in (*self.found.values(), self.across) for header in headers]
        taken = {header.position for header in ours}
        return [each for each in headers_of(self.header.cells) if each.position not in taken]

    def unheaded(self) -> list[int]:
        """Returns the positions of the columns that hold something but have no header."""
        headers = enumerate(self.header.cells)
        return [at for at, text in headers if not text and any(self.texts.get(at, ()))]

    def leave_out(self, indices: Collection[int]) -> None:
        if gone := set(indices):
            self.select([index for index in range(len(self.rows)) if index not in gone])

    def select(self, indices: Sequence[int]) -> None:
        self.rows = [self.rows[index] for index in indices]
        self.texts = {at: [cells[index] for index in indices] for at, cells in self.texts.items()}

    def add_column(self, name: str, cells: list[str]) -> None:
        """Adds a column for something that the file says elsewhere, such as in its titles."""
        position = max(len(self.header.cells), *self.texts) + 1
        self.found[name], self.texts[position] = [Header(position, name)], cells

    def values(self, column: Column, header: Header, codes: Codes | None = None) -> list[Any]:
        """Parses a column's cells, and gives None for those that are empty or refused.

        A cell that is declared missing is `MISSING` if `codes` are given, and else counts as empty.
        """

        @lru_cache(maxsize=None, typed=True)
        def parsed(cell: str) -> Any:
            try:
                value = value_of(cell, column, header.unit, codes or {})
                return value_of("", column, "", {}) if value is MISSING and codes is None else value
            except InputError as error:
                return error

        values = [parsed(cell) for cell in self.texts[header.position]]
        faults = [
            (index, value.problems[0].message)
            for index, value in enumerate(values)
            if isinstance(value, InputError)
        ]
        self.refuse_rows(header.text, faults)
        return [None if isinstance(value, InputError) else value for value in values]

    def read(self, columns: Sequence[Column]) -> dict[str, list[Any]]:
        """Returns the values of those columns that are present, and warns of unused headers."""
        self.report_unused(columns)
        return {
            column.name: self.values(column, self.found[column.name][0])
            for column in columns
            if column.name in self.found
        }

    def table(self, values: Mapping[str, Sequence[Any]], row_numbers: Sequence[int]) -> Table:
        """Checks that the values are plausible, and returns the table or raises every problem.

        `row_numbers` gives the file's row for each value, and is empty if there is no single one.
        """
        self.stop_if_refused()
        columns = {name: tuple(column) for name, column in values.items()}
        self.report(*self.definition.check(columns), row_numbers=row_numbers)
        self.stop_if_refused()
        return Table(self.name, columns, tuple(dict.fromkeys(self.warnings)))

    def sorted_table(self, values: Mapping[str, Sequence[Any]], keys: Sequence[Any]) -> Table:
        """Returns the table, which has a value for each of the sheet's rows, sorted by the keys."""
        order = sorted(range(len(keys)), key=keys.__getitem__)
        columns = {name: [column[at] for at in order] for name, column in values.items()}
        return self.table(columns, [self.rows[at].number for at in order])

    def warn(self, column: str | None, text: str, row_number: int | None = None) -> None:
        self.warnings.append(str(Problem(self.name, row_number, self._heading(column), text)))

    def refuse(self, column: str | None, text: str, row_number: int | None = None) -> None:
        """Notes a problem in a row, or else in the header, and lets the reading go on."""
        number = row_number or self.header.number
        self.problems.append(Problem(self.label, number, self._heading(column), text))

    def stop(self, column: str | None, text: str, row_number: int | None = None) -> NoReturn:
        """Notes a problem after which the reading cannot go on, and raises every problem."""
        self.refuse(column, text, row_number)
        raise self._error()

    def stop_if_refused(self) -> None:
        if self.problems:
            raise self._error()

    def refuse_rows(self, column: str | None, faults: Sequence[tuple[int, str]]) -> None:
        """Notes only the first few faults of a column, so that they do not hide other columns'."""
        shown = faults[:MOST_PROBLEMS_IN_A_COLUMN]
        more = len(faults) - len(shown)
        for index, text in shown:
            if more and index == shown[-1][0]:
                text = message("{text} (and {more:,} more rows)", text=text, more=more)
            self.refuse(column, text, self.rows[index].number)

    def refuse_repeats(
        self, column: str, keys: Sequence[Hashable], what: str, advice: str = ""
    ) -> None:
        """Refuses each row whose key, which the message calls `what`, is an earlier row's."""
        first: dict[Hashable, int] = {}
        faults = []
        for index, key in enumerate(keys):
            if key is not None and first.setdefault(key, index) != index:
                row = self.rows[first[key]].number
                text = message("repeats the {what} of row {row}", what=what, row=row)
                faults.append((index, with_advice(text, advice or message("each needs its own"))))
        self.refuse_rows(column, faults)

    def report(self, *anomalies: Anomaly, row_numbers: Sequence[int] | None = None) -> None:
        """Refuses what is almost surely wrong, unless the user accepts it, and warns of the rest.

        The anomalies' rows are positions in `row_numbers`, which by default are this sheet's.
        """
        for anomaly in anomalies:
            numbers = [row.number for row in self.rows] if row_numbers is None else row_numbers
            row, text = anomaly.located(numbers)
            name = anomaly.column
            if not anomaly.refused:
                self.warn(name, text, row)
            elif self.accepts(name):
                self.warn(name, message("accepted, though: {text}", text=text), row)
            else:
                written = name if name.isidentifier() else quoted(" ".join(name.split()))
                way = self.definition.how_to_say("accept", written)
                advice = way and message("if it is meant as it stands, {way}", way=way)
                self.refuse(name, with_advice(text, advice), row)

    def accepts(self, column: str) -> bool:
        """Says whether the user accepts a column as it stands, by our name or by the file's."""
        names = {column}
        for ours, headers in self.found.items():
            theirs = {header.text for header in headers}
            names |= {ours, *theirs} if column in (ours, *theirs) else set()
        return not {folded(name) for name in names}.isdisjoint(map(folded, self.options.accept))

    def report_unused(self, columns: Sequence[Column]) -> None:
        """Says which headers are not used, and which of them may mean an absent column."""
        absent = [column for column in columns if column.name not in self.found]
        can_accept = self.definition.in_yaml or self.definition.by_flag
        for header in self.other_headers():
            if meant := misspelt(header.text, absent) or resembled(header.text, absent):
                advice = message("if it is {meant}, {how}", meant=meant, how=heading_advice(meant))
                if not misspelt(header.text, absent):
                    self.warn(header.text, with_advice(message("is NOT used"), advice))
                    continue
                if not can_accept:
                    advice = message("{advice}, else rename it", advice=advice)
                unknown = message("is not a known column")
                self.report(Anomaly(header.text, unknown, advice, refused=True))
        if unused := [tidy(header.text) for header in self.other_headers()]:
            self.warn(None, message("these columns are not used: {names}", names=choices(unused)))

    def _heading(self, column: str | None) -> str | None:
        if column in self.found:
            column = " + ".join(header.text for header in self.found[column])
        return column and " ".join(column.split())

    def _error(self) -> InputError:
        return InputError(sorted(self.problems, key=lambda problem: problem.line or 0))


def choices(names: Sequence[str], most: int = 20) -> str:
    """Lists names with commas between them. A long list ends in a count of the rest."""
    return joined(names) if len(names) <= most else listed(names, most)
