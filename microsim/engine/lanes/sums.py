"""Adding one record of floats to another, four fields at a time. For compiled code only."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from microsim.engine.lanes.numbers import WIDTH, Kind, Lanes, packed

REALS = Lanes(Kind.REAL)


def _starts(record: Any) -> list[int]:
    """The first field of each register. The last may overlap the one before, which does no harm."""
    count = len(record.fields)
    if count < WIDTH or any(field.type != types.float64 for field in record.fields.values()):
        raise TypeError(f"needs a record of at least {WIDTH} floats, and nothing else")
    return [min(start, count - WIDTH) for start in range(0, count, WIDTH)]


def _places(builder: Any, record: Any, starts: list[int]) -> list[Any]:
    return [cgutils.get_record_member(builder, record, 8 * n, REALS.vector) for n in starts]


@intrinsic
def held(typing: Any, record: Any, like: Any) -> Any:
    """The fields that `record` inherits from `like`'s class, as a total to add to in registers."""
    starts = _starts(like)
    if list(record.fields.items())[: len(like.fields)] != list(like.fields.items()):
        raise TypeError("the first record must open with the fields of the second")

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        places = _places(builder, values[0], starts)
        return cgutils.pack_array(builder, [builder.load(each, align=8) for each in places])

    return types.UniTuple(REALS, len(starts))(record, like), emit


@intrinsic
def plus(typing: Any, total: Any, weight: Any, record: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        weights = packed(builder, REALS, [values[1]] * WIDTH)
        totals = cgutils.unpack_tuple(builder, values[0])
        sums = [
            builder.fadd(each, builder.fmul(weights, builder.load(place, align=8)))
            for each, place in zip(
                totals, _places(builder, values[2], _starts(record)), strict=True
            )
        ]
        return cgutils.pack_array(builder, sums)

    return total(total, types.float64, record), emit


@intrinsic
def put_back(typing: Any, total: Any, record: Any, like: Any) -> Any:
    """The reverse of `held`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        totals = cgutils.unpack_tuple(builder, values[0])
        for each, place in zip(totals, _places(builder, values[1], _starts(like)), strict=True):
            builder.store(each, place, align=8)
        return context.get_dummy_value()

    return types.none(total, record, like), emit
