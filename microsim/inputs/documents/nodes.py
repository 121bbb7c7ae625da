"""A file is held as a tree of nodes, in which every value keeps its place and its mark."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from microsim.inputs.errors import Problem

Keys = tuple[Any, ...]
MARKS = {"source": "sourced", "calibrated": "calibrated", "assumed": "assumed"}


class Origin(NamedTuple):
    """The place where a value was set. Its paths start from `directory`, and None allows no path.

    `settings` are the keys that were set together, where the value came from `--set`.
    """

    file: str
    line: int | None = None
    directory: Path | None = None
    settings: tuple[str, ...] = ()

    def problem(self, keys: Keys, message: str) -> Problem:
        return Problem(self.file, self.line, dotted(keys), message)

    @property
    def portable_file(self) -> str:
        """Return the file's name as results may show it, without this computer's folders."""
        return Path(self.file).name if Path(self.file).is_absolute() else self.file


class Mark(NamedTuple):
    """A mark says whether a value is `sourced`, `calibrated` or `assumed`, and from what."""

    kind: str
    note: str


class Node(NamedTuple):
    """A single value, a list of nodes or a dict of nodes.

    A `patch` changes only the entries that it names, even in a list or a table by age.
    """

    value: Any
    origin: Origin
    mark: Mark | None = None
    patch: bool = False


class ByYear(NamedTuple):
    """The value of a node that changes by year: its entries, in order of year."""

    entries: list[tuple[int, Node]]


DEFAULT = Origin("default")


def key_text(key: object) -> str:
    return str(int(key)) if isinstance(key, float) and key.is_integer() else str(key)


def dotted(keys: Keys) -> str:
    return ".".join(key_text(key) for key in keys)


def children(node: Node | None) -> Mapping[Any, Node]:
    """Return the nodes beneath, by key or by position."""
    if node and isinstance(node.value, list):
        return dict(enumerate(node.value))
    return node.value if node and isinstance(node.value, dict) else {}


def nearest(node: Node, dotted_key: str) -> Node:
    """Return the node at a dotted key, or else the last one on the way there that a file set."""
    for key, child in children(node).items():
        head = key_text(key)
        if child.origin != DEFAULT and f"{dotted_key}.".startswith(f"{head}."):
            return nearest(child, dotted_key[len(head) + 1 :])
    return node


def bare(node: Node) -> Any:
    """Return the values as dicts and lists, without their origins and marks."""
    if isinstance(node.value, dict):
        return {key: bare(child) for key, child in node.value.items()}
    return [bare(child) for child in node.value] if isinstance(node.value, list) else node.value
