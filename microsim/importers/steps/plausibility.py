"""An anomaly is a value that is valid as written, but is probably not what the user meant.

While a file is read, an anomaly is a warning, or a refusal if it is almost surely a mistake. In a
stored run, which must still open, it is always a warning.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from microsim.inputs.errors import Problem
from microsim.inputs.tables import ROW, Table
from microsim.language import joined, listed, message

Columns = Mapping[str, Sequence[Any]]


class Anomaly(NamedTuple):
    """What is odd about a column, and what to do about it. `rows` are positions in the column."""

    column: str
    description: str
    advice: str = ""
    rows: Sequence[int] = ()
    refused: bool = False

    def located(self, row_numbers: Sequence[int]) -> tuple[int | None, str]:
        """Returns the anomaly's first row in the file, if that is known, and its whole text."""
        rows = sorted({row_numbers[index] for index in self.rows}) if row_numbers else []
        text = self.description
        if len(rows) > 1:
            text = message("{text} (rows {rows})", text=text, rows=listed(rows))
        return min(rows, default=None), with_advice(text, self.advice)


Check = Callable[[Columns], Iterable[Anomaly]]


def with_advice(text: str, *advice: str | None) -> str:
    return joined(filter(None, (text, *advice)), "; ")


def with_warnings(table: Table, anomalies: Iterable[Anomaly]) -> Table:
    """Adds each anomaly to a finished table as a warning, unless the table already has it."""
    warnings = list(table.warnings)
    for anomaly in anomalies:
        if not any(anomaly.description in warning for warning in table.warnings):
            row, text = anomaly.located(table.columns.get(ROW, ()))
            warnings.append(str(Problem(table.name, row, anomaly.column, text)))
    return replace(table, warnings=tuple(warnings))
