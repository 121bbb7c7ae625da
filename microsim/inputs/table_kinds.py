"""The kinds of table that our files may name.

A schema says only which kind a key takes. `microsim.importers` reads the file, and this module is
the one place where the core calls it.
"""

import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from microsim.inputs import bundled, limits
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import looked_up, message

SEXES = ("male", "female")
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".pq")
_YAML_SUFFIXES = (".yaml", ".yml", ".json")
_YAML_KEY = re.compile(rb"(?:^|[\r\n{,]|\xbf|\xfe|\xff)\s?[ \"']*(?:format|extends)[\"']? *:")


@dataclass(frozen=True)
class TableKind:
    """A kind of table, the folder of its bundled files, and the options that its key takes."""

    name: str
    folder: str
    options: tuple[str, ...] = ("sheet", "accept")

    def locate(self, source: str | Path, base: Path | None) -> Path:
        return bundled.locate(source, bundled.files(self.folder, ".csv"), self.name, base)

    def read(self, path: Path, options: Options = NO_OPTIONS) -> Table:
        from microsim.importers.kinds import read_as

        return read_as(self.name, path, options)

    def load(self, path: Path, options: Options = NO_OPTIONS) -> Table:
        """Reads a table for a key. A bundled table is read once, and goes by its short name."""
        if path.parent == bundled.folder(self.folder) and options == NO_OPTIONS:
            return _bundled_table(self, path)
        return self.read(path, options)

    def warned(self, table: Table) -> Table:
        """Adds a warning for each implausible value of a stored table that was never checked."""
        from microsim.importers.kinds import rechecked

        return rechecked(self.name, table)

    def parse(self, value: object) -> Table:
        """Returns the table for a schema's default, or for a spec that is built in Python."""
        if isinstance(value, Table):
            return value
        if isinstance(value, str | Path):
            return self.load(self.locate(value, Path()))
        raise InputError(
            message(
                "must name a {kind}, not {value}",
                kind=looked_up("kind", self.name),
                value=quoted(value),
            )
        )


_MAPPING = ("sheet", "accept", "columns", "codes")
LIFE_TABLE = TableKind("life table", bundled.LIFE_TABLES, ("sheet", "accept", "year", "measure"))
HOUSEHOLDS = TableKind(
    "household table",
    bundled.EXAMPLES,
    (*_MAPPING, "scale", "missing", "join_on", "per_person", "implicates", "min_age"),
)
FACTOR_GRID = TableKind("factor grid", f"{bundled.POLICIES}/factor-grids")
DISABILITY = TableKind("disability table", f"{bundled.POPULATIONS}/disability")
ECONOMY_PATH = TableKind("economy path", bundled.SCENARIOS)
DEATHS = TableKind("table of deaths", bundled.EXAMPLES, (*_MAPPING, "add_up", "measure"))
POPULATION_COUNTS = TableKind("table of population", bundled.EXAMPLES, (*_MAPPING, "add_up"))


@cache
def _bundled_table(kind: TableKind, path: Path) -> Table:
    return replace(kind.read(path), name=path.stem)


def read_life_tables_by_sex(female: Path, male: Path, options: Options) -> Table:
    """Reads women's rates from one file and men's from another."""
    from microsim.importers.kinds import read_pair

    return read_pair(female, male, options)


def read_any_table(path: Path) -> tuple[str, Table]:
    """Tells a table's kind from its header, and returns the kind's name with the table."""
    from microsim.importers.kinds import read_any

    return read_any(path)


def is_table(path: Path) -> bool:
    """Whether a file is a table and not YAML: by its name, or else by its content."""
    if (suffix := path.suffix.lower()) in _TABLE_SUFFIXES + _YAML_SUFFIXES:
        return suffix in _TABLE_SUFFIXES
    try:
        if not path.is_file():  # A pipe can be read only once.
            return False
        with path.open("rb") as file:
            start = file.read(limits.YAML_BYTES)
    except OSError:
        return False
    return not _YAML_KEY.search(start.replace(b"\0", b""))
