"""This module writes the key reference, which has a Markdown table for each group of keys."""

from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from microsim.inputs.file_kinds import Kind
from microsim.inputs.shapes import Shape, key_paths, shape_of
from microsim.inputs.table_kinds import DEATHS, DISABILITY, FACTOR_GRID, HOUSEHOLDS, LIFE_TABLE
from microsim.inputs.table_options import ABOUT

_OPENING = """\
# Keys

Generated from the schemas by `python -m microsim.inputs.reference docs`; do not edit.
[Files](files.md) explains how values are written. In a key, `NAME` is a name of your choice and
`N` a position in a list. A required key may come from a file that is extended. A scenario takes the
keys of a population.
"""
_TABLE_OPENING = """\
## Tables

A key that takes a table takes a bundled name, a path, or `file` with any of these keys beside it.
A life table may have `female` and `male` in place of `file`.
"""
_HEADER = "| key | value | default | meaning |\n|---|---|---|---|"


def key_reference(kinds: Sequence[Kind]) -> str:
    """Return the whole page."""
    parts = [_OPENING]
    for kind in kinds:
        root = shape_of(kind.schema)
        parts += [f"## {kind.name.capitalize()}\n", _table(root, kind.by_year)]
        first_use: dict[Any, str] = {}
        for path, shape in key_paths(root):
            while shape.inner:
                path += ".NAME" if shape.form == "map" and not shape.numbered else ".N"
                shape = shape.item
            if shape.form == "group":
                first = first_use.setdefault(shape.model, path)
                body = _table(shape, kind.by_year) if first == path else f"As `{first}`.\n"
                parts += [f"### `{path}`\n", body]
    return "\n".join([*parts, _TABLE_OPENING, _table_options()])


def _table_options() -> str:
    kinds = (HOUSEHOLDS, LIFE_TABLE, FACTOR_GRID, DISABILITY, DEATHS)
    rows = ["| key | for | like | meaning |\n|---|---|---|---|"]
    for name, about in ABOUT.items():
        taking = [kind.name for kind in kinds if name in kind.options]
        whose = "any table" if len(taking) == len(kinds) else ", ".join(taking)
        rows.append(f"| `{name}` | {whose} | `{about['form']}` | {about['meaning']} |")
    return "\n".join(rows) + "\n"


def _table(group: Shape, by_year: bool) -> str:
    rows = [_HEADER]
    for key, shape in group.fields.items():
        meaning = shape.description + " Not by year." * (by_year and not shape.by_year)
        value = _form(shape) + ", or `null`" * (shape.nullable and shape.form != "free")
        cells = (f"`{key}`", value, _default(shape), meaning)
        rows.append(f"| {' | '.join(cell.replace('|', '&#124;') for cell in cells)} |")
    return "\n".join(rows) + "\n"


def _form(shape: Shape) -> str:
    if shape.form == "map":
        return f"{_form(shape.item)} by {_form(shape.key)}"
    if shape.form == "list":
        return f"list of {_form(shape.item)}"
    if shape.form != "value":
        return shape.table.name if shape.table else {"group": "keys", "free": "any"}[shape.form]
    forms = [f"`{choice}`" for choice in shape.choices]
    if scalar := shape.scalar:
        name = "true or false" if scalar.name == "flag" else scalar.name
        unit = f" ({shape.unit})" if shape.unit != scalar.unit else ""
        forms.insert(0, name + unit + (f", {shape.range()}" if shape.bounds else ""))
    return " or ".join(forms)


def _default(shape: Shape) -> str:
    if shape.required:
        return "required"
    if isinstance(shape.default, BaseModel) or shape.default in ("", {}, [], ()):
        return ""
    return f"`{shape.shown(shape.default)}`"
