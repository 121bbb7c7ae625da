"""This module lists a spec's values with their units and marks, and compares two specs.

A leaf is one value at the end of a branch of the tree.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import BaseModel

from microsim.inputs.documents.nodes import DEFAULT, Keys, Mark, Node, Origin, children, dotted
from microsim.inputs.shapes import HEADINGS, Shape
from microsim.inputs.tables import Table
from microsim.language import joined, message


class Parameter(NamedTuple):
    """One value of a document. `mark` is `sourced`, `calibrated`, `assumed` or empty.

    A table is given by its name. `file` is the file that set the value, `--set`, or `default`. A
    value that changes by year has one more row for each change, with a key such as
    `premium.annual (from 2030)`.
    """

    key: str
    value: Any
    unit: str
    mark: str
    note: str
    file: str


class Change(NamedTuple):
    """A value that differs, with None where there is none. Its text is `key: before -> after`."""

    key: str
    before: Any
    after: Any
    text: str

    def __str__(self) -> str:
        return self.text


class Leaf(NamedTuple):
    value: Any
    shape: Shape
    origin: Origin = DEFAULT
    mark: Mark | None = None

    def parameter(self, key: str) -> Parameter:
        mark, note = self.mark or ("", "")
        value = self.value.name if isinstance(self.value, Table) else self.value
        return Parameter(key, value, self.shape.unit, mark, note, self.origin.portable_file)


def plain(value: Any) -> Any:
    """Return a spec as dicts and lists, defaults included. Tables stay tables."""
    if isinstance(value, BaseModel | Mapping):
        return {key: plain(entry) for key, entry in dict(value).items()}
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


def without_headings(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name not in HEADINGS}


def leaves(spec: BaseModel, shape: Shape, tree: Node) -> dict[str, Leaf]:
    """Return every value by its dotted key. A list of single values counts as one leaf."""
    return dict(_leaves(without_headings(plain(spec)), shape, tree, ()))


def _leaves(value: Any, shape: Shape, node: Node | None, keys: Keys) -> Iterator[tuple[str, Leaf]]:
    if value and shape.form == "list" and shape.item.form in ("group", "map"):
        value = dict(enumerate(value))
    if value and isinstance(value, dict) and shape.form != "free":
        nodes = children(node)
        for key, entry in value.items():
            yield from _leaves(entry, shape.child(key), nodes.get(key), (*keys, key))
    elif node is None:
        yield dotted(keys), Leaf(value, shape)
    else:
        marks = {item.mark for item in children(node).values()} or {node.mark}
        yield (
            dotted(keys),
            Leaf(value, shape, node.origin, marks.pop() if len(marks) == 1 else None),
        )


def dated_key(key: str, year: int) -> str:
    return f"{key} (from {year})" if year else key


def changes(periods: list[tuple[int, dict[str, Leaf], dict[str, Leaf]]]) -> list[Change]:
    """Return the differences between two sets of leaves, each under the year when it begins."""
    found: list[Change] = []
    reported: dict[str, tuple[Any, Any]] = {}
    for year, before, after in periods:
        for key, leaf in (after | {k: v for k, v in before.items() if k not in after}).items():
            old, new = (side[key].value if key in side else None for side in (before, after))
            differs = old != new and {} not in (old, new)
            if (differs or key in reported) and reported.get(key) != (old, new):
                reported[key] = old, new
                label = message("{key} (from {year})", key=key, year=year) if year else key
                old_text, new_text = (
                    leaf.shape.shown(side[key].value) if key in side else message("(none)")
                    for side in (before, after)
                )
                text = joined([label, joined([old_text, new_text], " -> ")], ": ")
                found.append(Change(dated_key(key, year), old, new, text))
    return found
