"""Checks a file of any kind, which it tells from the content, and says what the file does."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from microsim.inputs import bundled
from microsim.inputs.documents import Document, load_population, loading
from microsim.inputs.documents.kinds import without_foreign_amounts
from microsim.inputs.documents.nodes import DEFAULT
from microsim.inputs.errors import InputError, closest
from microsim.inputs.file_kinds import KINDS, POPULATION, Kind
from microsim.inputs.schema.deaths import DeathsMapping
from microsim.inputs.shapes import shape_of
from microsim.inputs.table_kinds import is_table, read_any_table
from microsim.inputs.tables import ROW
from microsim.language import joined, message, plural

MOST_COLUMNS_SHOWN = 20


class Checked(NamedTuple):
    """A sound file: its kind, a summary, its changes against its parent, and any doubts."""

    label: str
    kind: str
    summary: str
    changes: Sequence[str] = ()
    warnings: Sequence[str] = ()


def check(source: str) -> Checked:
    """What a bundled name or a path holds. Raises `InputError` if the file is not sound."""
    path = bundled.locate(source, _bundled_files(), message("bundled file"), Path())
    if is_table(path):
        return _checked_table(path)
    file = loading.read_file(path)
    files = loading.lineage(file, _bundled_files())
    if "deaths" in _top_keys(files):
        return _checked_mapping(loading.document_of(DeathsMapping, files, path.stem), path)
    kind = _kind_of(files)
    if kind is POPULATION and _is_partial(files):
        world = bundled.DEFAULT_POPULATION
        return _checked(file, "scenario", load_population(world, path), load_population(), world)
    files = loading.lineage(file, bundled.files(kind.folder))
    document: Document[Any] = loading.document_of(
        kind.schema, files, path.stem, by_year=kind.by_year
    )
    if kind is POPULATION:
        document = without_foreign_amounts(document, files)
    table = document.spec.households.table if kind is POPULATION else None
    if table and (problems := document.spec.strangers(table)):
        raise InputError(problems)
    parents = " + ".join(entry.value for entry in file.extends)
    return _checked(file, kind.name, document, _parent(kind, files[:-1]), parents)


def _bundled_files() -> dict[str, Path]:
    folders = [*(kind.folder for kind in KINDS), bundled.SCENARIOS]
    return {name: path for at in reversed(folders) for name, path in bundled.files(at).items()}


def _top_keys(files: Sequence[loading.File]) -> set[str]:
    return {key for file in files for key in file.body().value}


def _kind_of(files: Sequence[loading.File]) -> Kind:
    """The kind of any bundled file among these, or else the kind whose keys fit them best."""
    for kind in KINDS:
        if any(file.path and file.path.parent == bundled.folder(kind.folder) for file in files):
            return kind

    def fit(kind: Kind) -> tuple[int, int]:
        known = shape_of(kind.schema).fields
        keys = _top_keys(files)
        return len(keys & known.keys()), sum(bool(closest(key, known)) for key in keys)

    return max(KINDS, key=fit)


def _is_partial(files: Sequence[loading.File]) -> bool:
    """Whether these files lack so many of a population's keys that they must be a scenario."""
    needed = {key for key, shape in shape_of(POPULATION.schema).fields.items() if shape.required}
    return len(needed & _top_keys(files)) <= 0.6 * len(needed)


def _parent(kind: Kind, files: Sequence[loading.File]) -> Document[Any] | None:
    """What the file extends, unless that is nothing, or is not complete by itself."""
    try:
        return loading.document_of(kind.schema, files, "", by_year=kind.by_year) if files else None
    except InputError:
        return None


def _checked(
    file: loading.File, kind: str, document: Document[Any], parent: Document[Any] | None, name: str
) -> Checked:
    label, rows = file.tree.origin.file, document.parameters()
    defaults = {row.key for row in rows if row.file == DEFAULT.file}
    if parent is None:
        summary = message(
            "{count} values set, {defaults} left at their defaults",
            count=len(rows) - len(defaults),
            defaults=len(defaults),
        )
        return Checked(label, kind, summary, (), document.warnings)
    changes = [
        str(change)
        for change in document.changes_from(parent)
        if change.before is not None or change.key not in defaults
    ]
    summary = plural(
        "{count} change against {name}", "{count} changes against {name}", len(changes), name=name
    )
    if not changes:
        summary = message("no change against {name}", name=name)
    return Checked(label, kind, summary, changes, document.warnings)


def _checked_mapping(mapping: Document[DeathsMapping], path: Path) -> Checked:
    summary = message(
        "whose tables can be read; microsim fit checks that the deaths and the population agree"
    )
    return Checked(bundled.label(path), "mapping of deaths", summary, (), mapping.warnings)


def _checked_table(path: Path) -> Checked:
    kind, table = read_any_table(path)
    names = [name for name in table.columns if name != ROW]
    shown = joined(names[:MOST_COLUMNS_SHOWN] + ["..."] * (len(names) > MOST_COLUMNS_SHOWN))
    summary = plural(
        "{count} row of {columns}", "{count:,} rows of {columns}", table.row_count, columns=shown
    )
    strangers = load_population().spec.strangers(table) if "region" in names else []
    warnings = [*table.warnings, *map(str, strangers)]  # It may be meant for another population.
    return Checked(bundled.label(path), kind, summary, (), warnings)
