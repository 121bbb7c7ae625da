"""Reads the table that a key names."""

from pathlib import Path
from typing import Any

from microsim.inputs.documents.nodes import Node, bare
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.tables import Table
from microsim.inputs.tables.sources import TableKind

_OPTIONS = {
    "sheet": (0, "the name of a sheet"),
    "columns": (1, "like {home_value: 房價}"),
    "codes": (2, "like {sex: {1: male, 2: female}}"),
}


def table_of(node: Node, kind: TableKind) -> Table:
    """The table at a bundled name or a path, or at `file` with the options that the kind takes."""
    if isinstance(node.value, Table):
        return node.value
    stated = bare(node)
    options = stated if isinstance(stated, dict) else {"file": stated}
    source = options.pop("file", None)
    for name, value in options.items():
        if name not in kind.options:
            known = ("file", *kind.options)
            raise InputError(f"{quoted(name)} is not a known key; {suggestion(str(name), known)}")
        depth, form = _OPTIONS[name]
        if not _is_nested(value, depth, null_allowed=name == "codes"):
            raise InputError(f"{name} must be {form}")
    if not isinstance(source, str | Path):
        raise InputError(f"must name a {kind.name}: a path, or a bundled name")
    return kind.read(kind.locate(source, node.origin.directory), **options)


def _is_nested(value: Any, depth: int, null_allowed: bool) -> bool:
    if depth == 0:
        return isinstance(value, str) or (null_allowed and not isinstance(value, dict | list))
    return isinstance(value, dict) and all(
        _is_nested(entry, depth - 1, null_allowed) for entry in value.values()
    )
