"""This module turns `--set dotted.key=value` into one more layer."""

from collections.abc import Mapping
from typing import Any

from microsim.inputs import limits
from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.documents.parsing import NULLS, TOO_DEEP, parse
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.shapes import RESERVED, Shape
from microsim.language import message


def setting_tree(key: str, value: Any, shape: Shape, origin: Origin) -> Node:
    """Return the tree of a file that would set this one key."""
    try:
        parts = _parts(key, shape)
        node = _from_text(value, origin) if isinstance(value, str) else from_python(value, origin)
    except InputError as error:
        raise InputError(origin.problem((key,), p.message) for p in error.problems) from None
    for part in reversed(parts):
        node = Node({part: node}, origin, patch=True)
    return node


def from_python(value: Any, origin: Origin, depth: int = 0) -> Node:
    if depth > limits.YAML_DEPTH:
        raise InputError(TOO_DEEP)
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars become Python's.
        value = value.tolist()
    if isinstance(value, Mapping):
        value = {key: from_python(entry, origin, depth + 1) for key, entry in value.items()}
    elif isinstance(value, list | tuple):
        value = [from_python(item, origin, depth + 1) for item in value]
    return Node(value, origin)


def _from_text(text: str, origin: Origin) -> Node:
    text = text.strip()
    if not text:
        raise InputError(message("has no value; give one, or write null"))
    if text[0] in "[{\"'":
        return parse(text, origin, numbered=False)
    return Node(None if text in NULLS else text, origin)


def _parts(key: str, shape: Shape) -> list[str]:
    """Return the key split at its dots, except in a last number such as 0.05."""
    parts = key.split(".")
    if "" in parts or len(parts) > limits.YAML_DEPTH:
        raise InputError(message("{key} is not a dotted key", key=quoted(key)))
    for depth, part in enumerate(parts):
        whole = ".".join(parts[:depth])
        if shape.form in ("value", "table", "free"):
            raise InputError(message("{whole} has no keys to set; set it as a whole", whole=whole))
        if part in RESERVED and part not in shape.fields:
            raise InputError(
                message(
                    "{part} belongs in the value, as in {key}={{{part}: ...}}", part=part, key=whole
                )
            )
        if shape.numbered and shape.item.form == "value":
            return [*parts[:depth], ".".join(parts[depth:])]
        if shape.form == "group" and part not in shape.fields:
            break  # Binding reports it, with a suggestion.
        shape = shape.child(part)
    return parts
