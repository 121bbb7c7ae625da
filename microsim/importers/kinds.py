"""Finds the reader for a kind of table, and tells the kind of a file from its header."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from pathlib import Path

from microsim.importers import deaths, disability, economy_paths, factor_grids, life_tables
from microsim.importers.formats.delimited import SPACES
from microsim.importers.households.plausibility import stored_household_anomalies
from microsim.importers.households.reading import HOUSEHOLDS, read_households
from microsim.importers.life_tables.measures import has_rates
from microsim.importers.price_indices import INDEX, read_price_index
from microsim.importers.steps.finding import Candidate, candidates, grids_of
from microsim.importers.steps.plausibility import with_warnings
from microsim.importers.steps.sheet import Definition
from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError
from microsim.inputs.table_kinds import SEXES
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table

_POPULATION = re.compile(r"population|exposure|人口", re.I)
_DEATHS = re.compile(r"death|mx|死亡", re.I)
# Among kinds that fit a header equally well, the first wins.
_KINDS: dict[str, tuple[Definition, Callable[[Path, Options], Table]]] = {
    "household table": (HOUSEHOLDS, read_households),
    "life table": (life_tables.LIFE, life_tables.read_life_table),
    "disability table": (disability.DISABILITY, disability.read_disability),
    "price index": (INDEX, read_price_index),
    "economy path": (economy_paths.PATH, economy_paths.read_economy_path),
    "table of deaths": (deaths.DEATHS, deaths.read_deaths),
    "table of population": (deaths.DEATHS, deaths.read_population_counts),
    "factor grid": (factor_grids.GRID, factor_grids.read_factor_grid),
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
    label, fits = bundled.label(path), dict.fromkeys(_KINDS, 0.0)
    for grid in grids_of(path, label):
        with suppress(InputError):  # The reader of the chosen kind reports it.
            top = list(islice(grid.rows(label), limits.TITLE_ROWS + 1))
            for kind, (definition, _) in _KINDS.items():
                for header in candidates(grid, top, definition, {}):
                    # The words of a title are no header, though spaces would split them into one.
                    if grid.separator != SPACES or len(header.header.cells) == len(top[-1].cells):
                        fits[kind] = max(fits[kind], _fit(kind, header))
    kind = max(fits, key=fits.__getitem__)
    if kind == "life table":  # A file for one sex is sound, though it cannot be used alone.
        return kind, life_tables.read_life_table(path, needed=())
    return kind, read_as(kind, path, NO_OPTIONS)


def rechecked(kind: str, table: Table) -> Table:
    """Adds a warning for each implausible value of a table that a result folder holds."""
    check = stored_household_anomalies if kind == "household table" else _KINDS[kind][0].check
    return with_warnings(table, check(table.columns))


def _fit(kind: str, header: Candidate) -> float:
    """Counts the kind's columns that a header names, with half a point for all that it needs."""
    columns, cells, found = _KINDS[kind][0].columns, header.header.cells, header.found
    required, named, _ = header.score
    complete = required == sum(column.required for column in columns)
    if kind == "life table":
        is_history = "year" in found and "qx" not in found and found.keys() & {"mx", "mortality"}
        named = 0 if is_history or not has_rates(found) else named if complete else 1
    elif kind == "factor grid":
        complete = named == len(columns) or (len(cells) > 1 and cells[-1][:1].isdigit())
    elif kind in ("table of deaths", "table of population"):
        words = " ".join([*found, *(cell for row in header.titles for cell in row.cells)])
        of_population = bool(_POPULATION.search(words)) and not _DEATHS.search(words)
        if of_population != (kind == "table of population"):
            return 0
        named = named if complete else min(named, len(found.keys() - set(SEXES)))
    return named + 0.5 * (complete and named > 0)
