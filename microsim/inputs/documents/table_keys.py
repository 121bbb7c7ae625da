"""This module reads the table that a key names."""

from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from microsim.inputs.documents.nodes import Node, bare
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.table_kinds import LIFE_TABLE, SEXES, TableKind, read_life_tables_by_sex
from microsim.inputs.table_options import ABOUT, NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import joined, looked_up, message


def table_of(node: Node, kind: TableKind) -> Table:
    """Return the table that a node names by a bundled name or a path.

    The node may instead hold `file` and the options that the kind of table takes. A life table may
    have a file for each sex.
    """
    if isinstance(node.value, Table):
        return node.value
    stated = bare(node)
    stated = stated if isinstance(stated, dict) else {"file": stated}
    by_sex = kind is LIFE_TABLE and not stated.keys().isdisjoint(SEXES)
    sources = {name: stated.pop(name, None) for name in (SEXES if by_sex else ["file"])}
    options = _options(stated, kind, list(sources))
    paths = {}
    for name, source in sources.items():
        if not isinstance(source, str | Path):
            reason = message(
                "must name a {kind}: a path, or a bundled name", kind=looked_up("kind", kind.name)
            )
            raise InputError(joined([name, reason], " ") if by_sex else reason)
        paths[name] = kind.locate(source, node.origin.directory)
    if by_sex:
        return read_life_tables_by_sex(paths["female"], paths["male"], options)
    return kind.load(paths["file"], options)


def _options(stated: dict[Any, Any], kind: TableKind, files: list[str]) -> Options:
    for name in stated:
        if name not in kind.options:
            known = (*files, *kind.options)
            raise InputError(
                message(
                    "{name} is not a known key; {suggestion}",
                    name=quoted(name),
                    suggestion=suggestion(str(name), known),
                )
            )
    try:
        return TypeAdapter(Options).validate_python(stated) if stated else NO_OPTIONS
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0])
        raise InputError(
            message("{name} must be like {form}", name=name, form=ABOUT[name]["form"])
        ) from None
