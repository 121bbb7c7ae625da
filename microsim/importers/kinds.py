"""Finds the reader for a kind of table, and tells the kind of a file from its header."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from microsim.importers import demography, life_tables, markets, price_indices
from microsim.importers.formats.delimited import SPACES
from microsim.importers.grids import grids
from microsim.importers.headers import matches
from microsim.importers.households.reading import HOUSEHOLDS, read_households
from microsim.importers.plausibility import series
from microsim.importers.plausibility.doubt import Check
from microsim.importers.plausibility.households import stored_household_doubts
from microsim.importers.sheets import Form
from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import ROW, Table

# Among kinds that fit a header equally well, the first wins.
_KINDS: dict[str, tuple[Form, Callable[[Path, Options], Table]]] = {
    "household table": (HOUSEHOLDS, read_households),
    "life table": (life_tables.LIFE, life_tables.read_life_table),
    "disability table": (demography.DISABILITY, demography.read_disability),
    "price index": (price_indices.INDEX, price_indices.read_price_index),
    "economy path": (markets.PATH, markets.read_economy_path),
    "table of deaths": (demography.DEATHS, demography.read_deaths),
    "factor grid": (markets.GRID, markets.read_factor_grid),
}
_STORED_CHECKS: dict[str, Check] = {
    "household table": stored_household_doubts,
    "life table": series.life_table_doubts,
    "disability table": series.disability_doubts,
    "factor grid": series.factor_doubts,
}


def read_as(kind: str, path: Path, options: Options) -> Table:
    """Reads a file as the kind of table that is named."""
    return _KINDS[kind][1](path, options)


def read_pair(female: Path, male: Path, options: Options) -> Table:
    """Reads a life table that has a file for each sex."""
    return life_tables.paired(
        male=life_tables.read_life_table(male, options, ["male"]),
        female=life_tables.read_life_table(female, options, ["female"]),
    )


def read_any(path: Path) -> tuple[str, Table]:
    """Reads a file as the kind whose columns its header names most of."""
    rows = list(_top_rows(path))
    kind = max(_KINDS, key=lambda kind: max((_fit(kind, row) for row in rows), default=0))
    if kind == "life table":  # A file for one sex is sound, though it cannot be used alone.
        return kind, life_tables.read_life_table(path, needed=())
    return kind, read_as(kind, path, NO_OPTIONS)


def with_warnings(kind: str, table: Table) -> Table:
    """Adds a warning for each implausible value of a table that a result folder holds."""
    warnings = list(table.warnings)
    for doubt in _STORED_CHECKS[kind](table.columns):
        row, message = doubt.told(table.columns.get(ROW, ()))
        if not any(doubt.message in warning for warning in table.warnings):
            warnings.append(str(Problem(table.name, row, doubt.column, message)))
    return replace(table, warnings=tuple(warnings))


def _top_rows(path: Path) -> Iterator[list[str]]:
    label = bundled.label(path)
    for grid in grids(path, label):
        with suppress(InputError):  # The reader of the chosen kind reports it.
            top = [row.cells for row in islice(grid.rows(label), limits.TITLE_ROWS + 1)]
            if grid.separator == SPACES:  # The words of a title are no header.
                top = [cells for cells in top if len(cells) == len(top[-1])]
            yield from top


def _fit(kind: str, cells: list[str]) -> float:
    columns = _KINDS[kind][0].columns
    found = matches(cells, columns, {})
    if kind == "life table" and not life_tables.has_rates(found):
        return 0
    whole = all(column.name in found for column in columns if column.required)
    if kind == "factor grid":
        whole = len(found) == len(columns) or (len(cells) > 1 and cells[-1][:1].isdigit())
    return len(found) + 0.5 * (whole and bool(found))
