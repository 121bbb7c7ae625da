"""A reason to think that values, though valid, are not what was meant."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from microsim.inputs.errors import listed

Columns = Mapping[str, Sequence[Any]]


class Doubt(NamedTuple):
    """`rows` are positions in the columns. What is `sure` to be wrong, or almost, is refused."""

    column: str
    message: str
    cure: str = ""
    rows: Sequence[int] = ()
    sure: bool = False

    def told(self, numbers: Sequence[int]) -> tuple[int | None, str]:
        """The first row in the file and the whole message, given each position's row, if known."""
        rows = sorted({numbers[index] for index in self.rows}) if numbers else []
        where = f" (rows {listed([str(row) for row in rows])})" if len(rows) > 1 else ""
        return min(rows, default=None), self.message + where + (self.cure and f"; {self.cure}")


Check = Callable[[Columns], Iterable[Doubt]]
