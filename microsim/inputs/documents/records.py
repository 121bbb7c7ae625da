"""This module stores a document as JSON that needs no file, for result folders and workers."""

from typing import Any

from microsim.inputs.documents.leaves import Leaf
from microsim.inputs.documents.nodes import DEFAULT, Keys, Mark, Node, Origin, dotted, key_text
from microsim.inputs.numbers import Exact
from microsim.inputs.shapes import Shape
from microsim.inputs.table_kinds import TableKind
from microsim.inputs.tables import Table


def jsonable(value: Any, tables: dict[str, Table]) -> Any:
    """Return plain values with text keys. Each table goes into `tables`, under its digest."""
    if isinstance(value, Table):
        tables[value.digest] = value
        return {"table": value.digest}
    if isinstance(value, dict):
        return {key_text(key): jsonable(entry, tables) for key, entry in value.items()}
    return [jsonable(item, tables) for item in value] if isinstance(value, list) else value


def table_record(table: Table) -> dict[str, Any]:
    columns = {name: list(column) for name, column in table.columns.items()}
    return {
        "name": table.name,
        "columns": columns,
        "warnings": list(table.warnings),
        "checked": True,
    }


def _restored_table(record: dict[str, Any], kind: TableKind) -> Table:
    """Return a stored table.

    A stored run must always open, so implausible values in an older table are only warned of.
    """
    columns = {name: tuple(column) for name, column in record["columns"].items()}
    table = Table(record["name"], columns, tuple(record["warnings"]))
    return table if record.get("checked") else kind.warned(table)


def origin_records(leaves: dict[str, Leaf]) -> list[dict[str, Any]]:
    """Return each file and mark once, with the line of every key that it covers."""
    groups: dict[tuple[str, Mark | None], dict[str, int | None]] = {}
    for key, leaf in leaves.items():
        if leaf.origin != DEFAULT:
            groups.setdefault((leaf.origin.portable_file, leaf.mark), {})[key] = leaf.origin.line
    return [
        {"file": file, "mark": mark and mark.kind, "note": mark and mark.note, "keys": lines}
        for (file, mark), lines in groups.items()
    ]


def restored_tree(period: dict[str, Any], shape: Shape, tables: dict[str, Any], name: str) -> Node:
    """Return the merged tree of one period of a record."""
    places = {
        key: (Origin(group["file"], line), group["mark"] and Mark(group["mark"], group["note"]))
        for group in period["origins"]
        for key, line in group["keys"].items()
    }

    def node(value: Any, shape: Shape, keys: Keys, above: tuple[Origin, Mark | None]) -> Node:
        place = places.get(dotted(keys), above)
        if shape.table and value is not None:
            return Node(_restored_table(tables[value["table"]], shape.table), *place)
        if isinstance(value, list):
            value = [
                node(item, shape.child(at), (*keys, at), place) for at, item in enumerate(value)
            ]
        elif isinstance(value, dict):
            typed = {shape.key.parse(k) if shape.form == "map" else k: v for k, v in value.items()}
            value = {k: node(v, shape.child(k), (*keys, k), place) for k, v in typed.items()}
            if value and shape.form != "free":
                return Node(value, Origin(name))
        return Node(Exact(value) if isinstance(value, float) else value, *place)

    return node(period["values"], shape, (), (DEFAULT, None))
