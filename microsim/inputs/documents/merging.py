"""This module lays one layer of values over another, as they stand in one year.

Mappings merge. Lists, and mappings keyed by numbers, are replaced. A null entry of a mapping stays
in the tree, so that two parents may remove the same product, and is left out of the spec.
"""

from functools import cache
from typing import Any

from pydantic import BaseModel

from microsim.inputs.documents.nodes import DEFAULT, ByYear, Keys, Node, bare, children, key_text
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.fields import Spec
from microsim.inputs.numbers import Exact
from microsim.inputs.shapes import Shape
from microsim.language import message

EXTENDS = "extends"


def merged(
    base: Node | None, layer: Node, shape: Shape, year: int, keys: Keys = (), dated: bool = False
) -> Node:
    """Return `base` with the changes of `layer`. Each `by_year` entry builds on those before."""
    if isinstance(layer.value, ByYear):
        (_, first), *later = layer.value.entries
        base = merged(base, first, shape, year, keys, dated=True)
        for entry in (entry for start, entry in later if start <= year):
            base = merged(base, entry, shape, year, keys, dated=True)
        return base
    if layer.value is None or shape.form in ("value", "table", "free"):
        return layer
    whole = (shape.form == "list" or shape.numbered) and not layer.patch
    entries = {} if whole else dict(children(base or _default(shape)))
    if shape.form == "group" and issubclass(shape.model, Spec):
        changes = {key: new.value for key, new in children(layer).items() if new.value is not None}
        for key in shape.model.superseded(changes):
            entries.pop(key, None)
    for key, child in children(layer).items():
        at = (*keys, key)
        if key not in entries:
            _check_new_entry(child, shape, entries, at, dated or whole)
        entries[key] = merged(entries.get(key), child, shape.child(key), year, at, dated)
    if shape.form == "list":
        return Node(list(entries.values()), layer.origin, layer.mark)
    if shape.numbered:  # With no base it stays a patch, since its entry may yet inherit one.
        stays_patch = layer.patch and (base is None or base.patch)
        return Node(dict(sorted(entries.items())), layer.origin, layer.mark, stays_patch)
    return Node(entries, layer.origin, layer.mark)


def values_of(node: Node, shape: Shape) -> Any:
    """Return the plain values that the schema is given, without the removed entries."""
    if isinstance(node.value, list) and shape.form == "list":
        return [values_of(child, shape.item) for child in node.value]
    if not isinstance(node.value, dict):
        return bare(node)
    return {
        key: values_of(child, shape.child(key))
        for key, child in node.value.items()
        if child.value is not None or shape.form != "map"
    }


def _check_new_entry(
    child: Node, shape: Shape, entries: dict[Any, Node], keys: Keys, expected: bool
) -> None:
    if shape.form == "list" and not expected:
        reason = message(
            "is not in the list, which has {count} entries, counted from 0", count=len(entries)
        )
        raise InputError(child.origin.problem(keys, reason))
    if shape.form == "map" and child.value is None and not expected:
        cure = suggestion(key_text(keys[-1]), map(key_text, entries))
        raise InputError(
            child.origin.problem(
                keys, message("there is no such entry to remove; {cure}", cure=cure)
            )
        )


@cache
def _default(shape: Shape) -> Node:
    """Return a key's default as the lowest layer, so that setting a part of it keeps the rest."""
    return _default_node(shape.default, shape)


def _default_node(value: Any, shape: Shape) -> Node:
    if isinstance(value, BaseModel):
        value = value.model_dump(exclude_unset=True)
    if isinstance(value, dict):
        typed = {shape.key.parse(k) if shape.form == "map" else k: v for k, v in value.items()}
        return Node({k: _default_node(v, shape.child(k)) for k, v in typed.items()}, DEFAULT)
    if isinstance(value, list | tuple):
        return Node([_default_node(item, shape.child(0)) for item in value], DEFAULT)
    return Node(Exact(value) if isinstance(value, float) else value, DEFAULT)


def with_inherited(tree: Node, shape: Shape) -> Node:
    """Fill in each entry that `extends` another entry of the same mapping, as a product may.

    This comes after all files and settings are merged, so the entry follows changes to its parent.
    """
    groups = dict(tree.value)
    for group, inner in shape.fields.items():
        if inner.form == "map" and EXTENDS in inner.item.fields and group in groups:
            entries = {
                name: _extended_entry(groups[group], inner.item, group, name)
                for name in children(groups[group])
            }
            groups[group] = groups[group]._replace(value=entries)
    return tree._replace(value=groups)


def _extended_entry(mapping: Node, shape: Shape, group: str, *chain: str) -> Node:
    """Return the last entry named in `chain`, merged over the entries that it extends."""
    entry: Node = mapping.value[chain[-1]]
    own = dict(children(entry))
    if (parent := own.pop(EXTENDS, None)) is None or parent.value is None:
        return entry
    keys, name = (group, chain[-1], EXTENDS), parent.value
    known = [each for each, node in mapping.value.items() if node.value is not None]
    if name in chain:
        raise InputError(
            parent.origin.problem(
                keys, message("makes a loop: {names}", names=" -> ".join((*chain, name)))
            )
        )
    if name not in known:
        cure = suggestion(name, (each for each in known if each != chain[-1]))
        raise InputError(
            parent.origin.problem(
                keys, message("there is no {name} to extend; {cure}", name=quoted(name), cure=cure)
            )
        )
    base = _extended_entry(mapping, shape, group, *chain, name)
    return merged(base, entry._replace(value=own), shape, 0, keys[:2], dated=True)
