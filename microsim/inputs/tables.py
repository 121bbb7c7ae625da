"""A table that has been read and checked."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from microsim.inputs.errors import Problem

ROW = "row"


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of plain values. Two tables are equal if their values are, whatever their files."""

    name: str
    columns: dict[str, tuple[Any, ...]] = field(repr=False)
    warnings: tuple[str, ...] = ()

    @cached_property
    def digest(self) -> str:
        """A hash of the values. Row numbers do not count, since title rows shift them."""
        values = {name: column for name, column in self.columns.items() if name != ROW}
        return hashlib.sha256(json.dumps(values, sort_keys=True).encode("ascii")).hexdigest()

    @property
    def row_count(self) -> int:
        return len(next(iter(self.columns.values())))

    def problem(self, index: int, column: str, message: str) -> Problem:
        """A problem found later with the row at `index`, placed at its row in the file."""
        row = self.columns[ROW][index] if ROW in self.columns else None
        return Problem(self.name, row, column, message)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __str__(self) -> str:
        return self.name
