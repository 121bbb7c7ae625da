"""What a schema expects at each key, read once from its annotations.

Binding, merging, the key reference and the JSON Schemas all walk these shapes.
"""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, cast, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from microsim.inputs import fields
from microsim.inputs.errors import InputError, closest, quoted, suggestion
from microsim.inputs.fields import Scalar
from microsim.inputs.numbers import Exact, parse_number, percent, tidy
from microsim.inputs.table_kinds import TableKind
from microsim.language import joined, listed, message

HEADINGS = ("name", "title", "title_zh", "description", "description_zh")
"""Top-level keys that describe one file: not inherited, and no part of its digest."""
RESERVED = ("value", "by_year", "source", "calibrated", "assumed")
"""The keys that wrap or mark a value, and so cannot be the names of entries."""

BOUNDS: dict[str, tuple[Callable[[Any, Any], bool], Callable[[str], str]]] = {
    "ge": (operator.ge, lambda bound: message("at least {bound}", bound=bound)),
    "gt": (operator.gt, lambda bound: message("above {bound}", bound=bound)),
    "le": (operator.le, lambda bound: message("at most {bound}", bound=bound)),
    "lt": (operator.lt, lambda bound: message("below {bound}", bound=bound)),
}
_NUMERIC = ("rate", "share", "money", "number", "count", "age", "year")
_PLAIN = {
    bool: get_args(fields.Flag)[1],
    str: get_args(fields.Text)[1],
    float: get_args(fields.Number)[1],
    int: Scalar(parse_number, name="number", unit="number"),
}


class Fields(dict[str, "Shape"]):
    """A group's keys. One that is written like `NAME_line` stands for every key of that pattern."""

    def __contains__(self, key: object) -> bool:
        return self._pattern_of(str(key)) is not None or (
            super().__contains__(key) and not str(key).startswith(fields.ANY_NAME)
        )

    def __missing__(self, key: str) -> "Shape":
        if (pattern := self._pattern_of(key)) is None:
            raise KeyError(key)
        return self[pattern]

    def _pattern_of(self, key: str) -> str | None:
        """A near miss of a fixed key is taken for a misspelling, and not for a new name."""
        pattern = next((name for name in self if name.startswith(fields.ANY_NAME)), None)
        if pattern is None or key in RESERVED or key.startswith(fields.ANY_NAME):
            return None
        fits = re.fullmatch(r"[\w-]+" + pattern.removeprefix(fields.ANY_NAME), key)
        return pattern if fits and not closest(key, self.keys() - {pattern}, 0.85) else None


@dataclass(frozen=True, eq=False)
class Shape:
    """A `group` of known keys, a `map` of any keys, a `list`, a single `value` or a `table`.

    Any other annotation is `free`: the schema gets it as dicts, lists and text.
    """

    form: Literal["group", "map", "list", "value", "table", "free"]
    model: Any = None
    inner: tuple["Shape", ...] = ()
    scalar: Scalar | None = None
    choices: tuple[Any, ...] = ()
    table: TableKind | None = None
    nullable: bool = False
    bounds: tuple[tuple[str, float], ...] = ()
    unit: str = ""
    by_year: bool = True
    description: str = ""
    required: bool = False
    default: Any = None

    @property
    def fields(self) -> dict[str, "Shape"]:
        return _fields(self.model) if self.model else {}

    @property
    def key(self) -> "Shape":
        return self.inner[0]

    @property
    def item(self) -> "Shape":
        return self.inner[-1]

    @property
    def numbered(self) -> bool:
        """Whether this is a table by age, year or amount, which is replaced as a whole."""
        return self.form == "map" and bool(self.key.scalar and self.key.scalar.name in _NUMERIC)

    def child(self, key: Any) -> "Shape":
        if self.form == "group":
            return self.fields[key]
        return self.item if self.inner else self

    def parse(self, value: object) -> Any:
        """A single value in its type and range."""
        for choice in self.choices:
            if str(choice).casefold() == tidy(value).casefold():
                return choice
        names = [str(choice) for choice in self.choices]
        if self.scalar is None:
            raise InputError(
                message(
                    "{value} is not allowed; {suggestion}",
                    value=quoted(value),
                    suggestion=suggestion(str(value), names),
                )
            )
        try:
            parsed: Any = cast(Any, self.scalar.func)(value)
        except InputError as error:
            others = [message("or write {name}", name=name) for name in names]
            raise InputError(joined([error, *others], "; ")) from None
        for name, bound in self.bounds:
            if not BOUNDS[name][0](parsed, bound):
                raise InputError(
                    message(
                        "must be {self}, not {parsed}", self=self.range(), parsed=self.shown(parsed)
                    )
                )
        return Exact(parsed) if isinstance(parsed, float) else parsed

    def range(self) -> str:
        return listed(BOUNDS[name][1](self.shown(bound)) for name, bound in self.bounds)

    def shown(self, value: object) -> str:
        """A value as a user would write it."""
        if isinstance(value, bool) or value is None:
            return {True: "true", False: "false", None: "null"}[value]
        if isinstance(value, list | tuple):
            return f"[{', '.join(self.child(0).shown(item) for item in value)}]"
        if not isinstance(value, int | float):
            return str(value)
        name = self.scalar.name if self.scalar else ""
        if name in ("rate", "share"):
            return percent(value)
        return f"{value:,.15g}" if name == "money" else f"{value:.15g}"


@cache
def shape_of(schema: type[BaseModel]) -> Shape:
    return Shape("group", model=schema)


def key_paths(shape: Shape, seen: tuple[Any, ...] = ()) -> list[tuple[str, Shape]]:
    """Every key beneath a shape, in order, with NAME or N for an entry of a map or a list."""
    if shape.inner:
        entry = "NAME" if shape.form == "map" and not shape.numbered else "N"
        return [(f"{entry}.{path}", child) for path, child in key_paths(shape.item, seen)]
    found = []
    for name, child in shape.fields.items() if shape.model not in seen else ():
        beneath = key_paths(child, (*seen, shape.model))
        found += [(name, child), *((f"{name}.{path}", deeper) for path, deeper in beneath)]
    return found


@cache
def _fields(model: type[BaseModel]) -> dict[str, Shape]:
    if not getattr(model, "__pydantic_fields_complete__", True):
        model.model_rebuild()
    return Fields({name: _field(info) for name, info in model.model_fields.items()})


def _field(info: FieldInfo) -> Shape:
    shape = _shape(info.annotation, info.metadata)
    extra = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
    bounds = [(bound, getattr(item, bound, None)) for bound in BOUNDS for item in info.metadata]
    return replace(
        _with_unit(shape, str(extra["unit"])) if extra.get("unit") else shape,
        bounds=tuple((bound, value) for bound, value in bounds if value is not None),
        by_year=bool(extra.get("by_year", True)),
        description=info.description or "",
        required=info.is_required(),
        default=None if info.is_required() else info.get_default(call_default_factory=True),
    )


def _with_unit(shape: Shape, unit: str) -> Shape:
    inner = (*shape.inner[:-1], _with_unit(shape.item, unit)) if shape.inner else ()
    return replace(shape, unit=unit, inner=inner)


def _shape(annotation: Any, metadata: Sequence[Any] = ()) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], arguments[1:])
    if origin in (Union, UnionType):
        return _union([_shape(option) for option in arguments if option is not NoneType], arguments)
    for item in (*metadata, _PLAIN.get(annotation)):
        if isinstance(item, TableKind):
            return Shape("table", table=item, unit="table")
        if isinstance(item, Scalar):
            return Shape("value", scalar=item, unit=item.unit)
    if origin is Literal:
        return Shape("value", choices=arguments)
    if origin in (dict, Mapping) and (key := _shape(arguments[0])).form == "value":
        return Shape("map", inner=(key, item := _shape(arguments[1])), unit=item.unit)
    if origin in (list, Sequence) or (origin is tuple and arguments[-1] is ...):
        return Shape("list", inner=(item := _shape(arguments[0]),), unit=item.unit)
    if origin is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return Shape("group", model=annotation)
    return Shape("free", nullable=True)


def _union(options: list[Shape], arguments: tuple[Any, ...]) -> Shape:
    nullable = NoneType in arguments
    if len(options) == 1:
        return replace(options[0], nullable=nullable)
    typed = [option for option in options if not option.choices]
    if len(typed) > 1 or any(option.form != "value" for option in options):
        return Shape("free", nullable=True)
    choices = tuple(choice for option in options for choice in option.choices)
    return replace((typed or options)[0], choices=choices, nullable=nullable)
