"""Records: classes whose annotations also describe a NumPy row.

A rule reads `household.savings` whether it is given a Python object or a row of a compiled array.
"""

import copy
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[Any]
"""An array of records."""
Array = Any
"""An array that compiled code indexes, or that a rule takes in place of a list."""
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

Small = Annotated[int, np.int8]
Code = Annotated[int, np.uint8]
"""As an index, an unsigned number needs no check for negatives. Never subtract two of these."""
Index = Annotated[int, np.uint32]


class Record:
    """Named numbers, lists of numbers and other records.

    A list is annotated with its shape, as in `Annotated[list[float], (4,)]`.
    """


R = TypeVar("R", bound=Record)
M = TypeVar("M")
_PLAIN = {float: np.float64, int: np.int64, bool: np.bool_}


def as_int(field: int) -> int:
    """Return a small field as an ordinary integer. In compiled code, `int` would leave it small."""
    return 0 + field


@cache
def dtype_of(kind: type) -> np.dtype[np.void]:
    """The NumPy row type with the fields of `kind`, in their order."""
    fields: list[tuple[Any, ...]] = []
    for name, hint in get_type_hints(kind, include_extras=True).items():
        plain, detail = get_args(hint)[:2] if get_origin(hint) is Annotated else (hint, None)
        if isinstance(detail, tuple):
            fields.append((name, np.float64, detail))
        elif isinstance(detail, type):
            fields.append((name, detail))
        else:
            fields.append((name, _PLAIN.get(plain) or dtype_of(plain)))
    return np.dtype(fields, align=True)


def marks_of(kind: type, mark: type[M]) -> dict[str, M]:
    """Return the fields that are annotated with an instance of `mark`, each with that instance."""
    hints = get_type_hints(kind, include_extras=True).items()
    return {name: each for name, hint in hints for each in get_args(hint) if isinstance(each, mark)}


@cache
def _inner_records(kind: type) -> dict[str, type]:
    return {name: hint for name, hint in get_type_hints(kind).items() if dtype_of(kind)[name].names}


@cache
def fields_of(kind: type) -> tuple[str, ...]:
    return dtype_of(kind).names or ()


def rows_of(kind: type, *shape: int) -> Rows:
    """An array of zeroed records."""
    return np.zeros(shape, dtype_of(kind))


def joined(kind: type, parts: list[Rows]) -> Rows:
    """Arrays of records, end to end."""
    rows = rows_of(kind, sum(map(len, parts)))
    np.concatenate(parts, out=rows)
    return rows


def as_numbers(rows: Rows) -> Floats:
    """Records of floats alone, in the same memory, with their fields on a last axis."""
    return rows[..., None].view(np.float64)


def stacked(arrays: list[Rows]) -> Rows:
    """Floats, or records of floats alone, along a new first axis."""
    return np.stack([as_numbers(each) for each in arrays]).view(arrays[0].dtype)[..., 0]


def copied(rows: Rows) -> Rows:
    """NumPy's own copy goes field by field, which is far slower."""
    return rows.view(np.uint8).copy().view(rows.dtype)


def with_attributes(rows: Rows) -> Rows:
    """The same memory, with fields that Python can read and set as the rules do."""
    return rows.view(np.recarray) if rows.dtype.names else rows


def as_objects(kind: type, rows: Rows) -> Any:
    """The same records as ordinary Python objects, in nested lists."""
    if rows.ndim > 1:
        return [as_objects(kind, inner) for inner in rows]
    names, inner = fields_of(kind), _inner_records(kind)
    columns = (
        as_objects(inner[name], rows[name]) if name in inner else rows[name].tolist()
        for name in names
    )
    objects = []
    for values in zip(*columns, strict=True):
        record = kind()
        for name, value in zip(names, values, strict=True):
            setattr(record, name, value)
        objects.append(record)
    return objects


def as_rows(kind: type, objects: list[Any]) -> Rows:
    """Ordinary Python objects as an array of records."""
    return np.array([_values(kind, record) for record in objects], dtype_of(kind))


def _values(kind: type, record: Any) -> tuple[Any, ...]:
    inner = _inner_records(kind)
    return tuple(
        _values(inner[name], getattr(record, name)) if name in inner else getattr(record, name)
        for name in fields_of(kind)
    )


@cache
def _zeros(kind: type) -> dict[str, Any]:
    return dict(vars(as_objects(kind, rows_of(kind, 1))[0]))


def clear(record: R, kind: type) -> R:
    """Give an object every field of `kind`, at zero."""
    for name, value in _zeros(kind).items():
        setattr(record, name, copy.copy(value) if isinstance(value, list | Record) else value)
    return record


def blank(kind: type[R]) -> R:
    """One zeroed record, as a Python object."""
    return clear(kind(), kind)


def fill(rows: Rows, **values: Any) -> None:
    """Set fields of every record. A list that is shorter than its field fills the start of it."""
    for name, value in values.items():
        field = rows[name]
        if field.ndim > rows.ndim and np.ndim(value) > 0:
            lengths = np.shape(value)[rows.ndim - field.ndim :]
            start: Any = (..., *map(slice, lengths))
            field = field[start]
        field[...] = value
