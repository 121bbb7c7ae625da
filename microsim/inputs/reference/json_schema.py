"""This module writes a JSON Schema with which editors check a file while it is typed.

The schema describes a file as it is written: it may be partial, carry marks, and have `5%` as text.
It catches unknown keys and wrong forms. Required keys and rules between keys depend on the files
that are extended, so they are left to `microsim check`.
"""

from typing import Any

from microsim.inputs.documents.formats import FORMAT
from microsim.inputs.documents.nodes import MARKS
from microsim.inputs.fields import ANY_NAME, Spec
from microsim.inputs.numbers import OLDEST_AGE
from microsim.inputs.shapes import HEADINGS, RESERVED, Shape, shape_of
from microsim.inputs.table_kinds import LIFE_TABLE, SEXES, TableKind
from microsim.inputs.table_options import ABOUT
from microsim.inputs.words import FLAGS

Json = dict[str, Any]

_MARKS = {f"^({'|'.join(MARKS)})$": {"type": ["string", "number"]}}
_KEYWORDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_NUMBER = {"type": ["number", "string"], "pattern": "[0-9０-９]"}
_SCALARS: dict[str, Json] = {
    "rate": {**_NUMBER, "minimum": -1, "maximum": 1},
    "share": {**_NUMBER, "minimum": 0, "maximum": 1},
    "money": {**_NUMBER, "minimum": 0},
    "number": _NUMBER,
    "count": {**_NUMBER, "multipleOf": 1, "minimum": 0},
    "age": {**_NUMBER, "multipleOf": 1, "minimum": 0, "maximum": OLDEST_AGE},
    "year": {**_NUMBER, "multipleOf": 1},
    "flag": {"enum": [True, False, 0, 1, *FLAGS]},
}
_TEXT = {"type": ["string", "number", "boolean"]}
_PATH, _LIST = {"type": "string"}, {"type": "array"}
_OPTIONS: dict[str, Json] = {
    **dict.fromkeys(("sheet", "join_on", "year"), _TEXT),
    **dict.fromkeys(("accept", "per_person"), _LIST),
    "missing": {"enum": ["drop", "impute"]},
    "measure": {"enum": ["qx", "mx"]},
    "implicates": {"type": "integer"},
    "min_age": {"type": "integer"},
}


def json_schema(schema: type[Spec], by_year: bool) -> Json:
    """Return the JSON Schema of one kind of file."""
    definitions = _Definitions()
    root = definitions.plain(shape_of(schema), by_year, top=True)
    header = {
        "format": {"description": "The version of the file format.", "const": FORMAT},
        "extends": {
            "description": "Bundled names or paths of the files that this one changes.",
            "type": ["string", "array", "null"],
            "items": {"type": "string"},
        },
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"microsim {schema.__name__.lower()} file",
        **root,
        "required": ["format"],
        "properties": header | root["properties"],
        "definitions": definitions.by_name,
    }


class _Definitions:
    """This defines each distinct kind of value once, with the forms that may wrap it."""

    def __init__(self) -> None:
        self.by_name: Json = {}

    def reference(self, shape: Shape, by_year: bool, nullable: bool = False) -> Json:
        if shape.form == "free":
            return {}
        nullable, by_year = nullable or shape.nullable, by_year and shape.by_year
        name = _name(shape) + "-or-null" * nullable + "-by-year" * by_year
        itself = {"$ref": f"#/definitions/{name}"}
        if name not in self.by_name:
            forms: list[Json] = [{"type": "null"}] if nullable else []
            # The name is defined before its parts, because they may refer to it.
            self.by_name[name] = {"anyOf": forms}
            forms.insert(0, self.plain(shape, by_year))
            wrappers: Json = {"value": itself}
            if by_year:
                wrappers["by_year"] = {"type": "object", "additionalProperties": itself}
            forms += [_closed({key: form}) | {"required": [key]} for key, form in wrappers.items()]
        return itself

    def plain(self, shape: Shape, by_year: bool, top: bool = False) -> Json:
        if shape.form == "group":
            group = _closed(
                {
                    key: {
                        "description": field.description,
                        "allOf": [self.reference(field, by_year and not (top and key in HEADINGS))],
                    }
                    for key, field in shape.fields.items()
                }
            )
            fixed = [key for key in group["properties"] if not key.startswith(ANY_NAME)]
            for pattern in group["properties"].keys() - fixed:
                taken, ending = "|".join([*fixed, *RESERVED]), pattern.removeprefix(ANY_NAME)
                own_names = {f"^(?!({taken})$).+{ending}$": group["properties"].pop(pattern)}
                group["patternProperties"] = _MARKS | own_names
            return group
        if shape.form == "map":
            entry = self.reference(shape.item, by_year, nullable=True)
            names = {"propertyNames": {"not": {"enum": ["value", "by_year"]}}}
            return _closed({}) | {"additionalProperties": entry} | names
        if shape.form == "list":
            return {"type": "array", "items": self.reference(shape.item, by_year)}
        if shape.table:
            return _table(shape.table)
        return _value(shape)


def _closed(properties: Json) -> Json:
    return {
        "type": "object",
        "properties": properties,
        "patternProperties": _MARKS,
        "additionalProperties": False,
    }


def _table(kind: TableKind) -> Json:
    files = [["file"], list(SEXES)] if kind is LIFE_TABLE else [["file"]]
    keys = {key: _PATH for each in files for key in each} | {
        key: {"description": ABOUT[key]["meaning"], **_OPTIONS.get(key, {"type": "object"})}
        for key in kind.options
    }
    required = [{"required": each} for each in files]
    return _closed(keys) | {"type": ["string", "object"], "anyOf": required}


def _value(shape: Shape) -> Json:
    choices = {"enum": list(shape.choices)}
    if shape.scalar is None:
        return choices
    typed = _SCALARS.get(shape.scalar.name, _TEXT) | {_KEYWORDS[k]: v for k, v in shape.bounds}
    return {"anyOf": [typed, choices]} if shape.choices else typed


def _name(shape: Shape) -> str:
    """Return a name that differs wherever the accepted values do."""
    if shape.model:
        return f"{shape.model.__module__.rpartition('.')[2]}.{shape.model.__name__}"
    if shape.inner:
        return f"{shape.form}-of-{_name(shape.item)}" + "-nullable" * shape.item.nullable
    kind = shape.table or shape.scalar
    parts = [kind.name if kind else shape.form, *map(str, shape.choices)]
    parts += [f"{bound}{value:g}" for bound, value in shape.bounds]
    return "-".join(parts).replace(" ", "-")
