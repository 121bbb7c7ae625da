"""Four records as one, and the moves between lanes and arrays. For compiled code only.

`array[places]`, with lanes of places, gives lanes of numbers or of records. A field of such records
is lanes too, and can only be read.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, models, overload, register_model

from microsim.engine.lanes.numbers import WIDTH, Kind, Lanes, kind_of, packed, unpacked

PLACES = Lanes(Kind.WHOLE)


class RecordLanes(types.Type):  # type: ignore[misc]
    def __init__(self, record: Any) -> None:
        self.record = record
        super().__init__(f"RecordLanes({record})")


def _lanes_of(element: Any) -> Any:
    kind = kind_of(element)
    return RecordLanes(element) if kind is None else Lanes(kind)


@register_model(RecordLanes)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: RecordLanes) -> None:
        pointer = manager[lanes.record].get_value_type()
        super().__init__(manager, lanes, ir.ArrayType(pointer, WIDTH))


def _gathered(context: Any, builder: Any, element: Any, values: list[Any]) -> Any:
    lanes = _lanes_of(element)
    if isinstance(lanes, RecordLanes):
        return cgutils.pack_array(builder, values)
    numbers = [context.cast(builder, each, element, lanes.scalar) for each in values]
    return packed(builder, lanes, numbers)


@infer_getattr
class _FieldTyping(AttributeTemplate):  # type: ignore[misc]
    key = RecordLanes

    def generic_resolve(self, lanes: RecordLanes, name: str) -> Any:
        return _lanes_of(lanes.record.typeof(name))


@lower_getattr_generic(RecordLanes)
def _field(context: Any, builder: Any, lanes: RecordLanes, records: Any, name: str) -> Any:
    read = context.get_getattr(lanes.record, name)
    pointers = cgutils.unpack_tuple(builder, records, WIDTH)
    values = [read(context, builder, lanes.record, each, name) for each in pointers]
    return _gathered(context, builder, lanes.record.typeof(name), values)


@intrinsic
def _items(typing: Any, array: Any, places: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        item = context.get_function(operator.getitem, array.dtype(array, types.uint32))
        items = [item(builder, (values[0], place)) for place in unpacked(builder, values[1])]
        return _gathered(context, builder, array.dtype, items)

    return _lanes_of(array.dtype)(array, places), emit


@intrinsic
def _lane(typing: Any, lanes: Any, lane: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.extract_element(*values)

    return lanes.scalar(lanes, types.intp), emit


@overload(operator.getitem, strict=False, jit_options={"_nrt": False, "forceinline": True})
def _getitem(whole: Any, part: Any) -> Any:
    if isinstance(whole, types.Array) and whole.ndim == 1 and part == PLACES:
        return lambda whole, part: _items(whole, part)
    if isinstance(whole, Lanes) and isinstance(part, types.Integer):
        return lambda whole, part: _lane(whole, part)
    return None


@intrinsic
def lane_numbers(typing: Any) -> Any:
    """0, 1, 2 and 3."""
    return PLACES(), lambda *_: ir.Constant(PLACES.vector, list(range(WIDTH)))


class _RecordOfLanes(types.Record):  # type: ignore[misc]
    @property
    def dtype(self) -> Any:
        """NumPy has no lanes, so to it the record is bytes."""
        return np.dtype((np.void, self.size))


register_model(_RecordOfLanes)(models.RecordModel)


@intrinsic(prefer_literal=True)
def room_for_lanes(typing: Any, like: Any, count: Any) -> Any:
    """`count` records on the stack, with lanes for each field of the array `like`."""
    lanes, size = Lanes(Kind.REAL), WIDTH * 8
    fields = [
        (name, {"type": lanes, "offset": n * size}) for n, name in enumerate(like.dtype.fields)
    ]
    record = _RecordOfLanes(fields, len(fields) * size, aligned=True)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vectors = count.literal_value * len(record.fields)
        room = cgutils.alloca_once(builder, ir.ArrayType(lanes.vector, vectors))
        array = context.make_array(signature.return_type)(context, builder)
        data, step = builder.bitcast(room, array.data.type), cgutils.intp_t(record.size)
        shape = [cgutils.intp_t(count.literal_value)]
        context.populate_array(
            array, data=data, shape=shape, strides=[step], itemsize=step, meminfo=None
        )
        return array._getvalue()

    return types.Array(record, 1, "C")(like, count), emit
