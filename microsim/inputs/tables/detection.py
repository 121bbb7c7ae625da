"""Tells which kind of table a file holds, from its header."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError
from microsim.inputs.tables import demography, households, markets
from microsim.inputs.tables.grids import grids
from microsim.inputs.tables.headers import Column, matches
from microsim.inputs.tables.table import Table

# Among kinds that fit a header equally well, the first wins.
_KINDS: dict[str, tuple[Sequence[Column], Callable[[Path], Table]]] = {
    "household table": (households.COLUMNS, households.read_households),
    "life table": (demography.LIFE_COLUMNS, demography.read_life_table),
    "disability table": (demography.DISABILITY_COLUMNS, demography.read_disability),
    "price index": ([markets.PERIOD], markets.read_price_index),
    "economy path": (markets.PATH_COLUMNS, markets.read_economy_path),
    "table of deaths": (demography.DEATH_COLUMNS, demography.read_deaths),
    "factor grid": ([markets.GRID_AGE], markets.read_factor_grid),
}


def read_any_table(path: Path) -> tuple[str, Table]:
    """The kind whose columns the header names most of, and the table read as that kind."""
    rows = list(_top_rows(path))
    kind = max(_KINDS, key=lambda kind: max((_fit(kind, row) for row in rows), default=0))
    return kind, _KINDS[kind][1](path)


def _top_rows(path: Path) -> Iterator[list[str]]:
    for grid in grids(path, bundled.label(path)):
        with suppress(InputError):  # The reader of the chosen kind reports it.
            yield from (row.cells for row in islice(grid.rows, limits.TITLE_ROWS + 1))


def _fit(kind: str, cells: list[str]) -> float:
    found = len(matches(cells, _KINDS[kind][0], {}))
    headed_by_rates = len(cells) > 1 and cells[-1][:1].isdigit()
    return found + 0.5 if found and kind == "factor grid" and headed_by_rates else found
