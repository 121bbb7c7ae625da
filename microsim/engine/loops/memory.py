"""Quick ways for compiled code to fetch a record ahead of time, and to copy one."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

CACHE_LINE = 64


def _prefetching(record: Any, size: int) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        shape = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        hint = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
        to_read, to_keep, as_data = map(cgutils.int32_t, (0, 3, 1))
        for offset in range(0, size, CACHE_LINE):
            line = cgutils.pointer_add(builder, values[0], offset, cgutils.voidptr_t)
            builder.call(hint, [line, to_read, to_keep, as_data])
        return context.get_dummy_value()

    return types.none(record), emit


@intrinsic
def prefetch(typing: Any, record: Any) -> Any:
    """Ask for a record that is needed soon. It changes nothing."""
    return _prefetching(record, record.size)


@intrinsic
def prefetch_start(typing: Any, record: Any) -> Any:
    """The same, for the first two cache lines, which hold all that sampling reads."""
    return _prefetching(record, 2 * CACHE_LINE)


@intrinsic
def copy_record(typing: Any, to: Any, source: Any) -> Any:
    """Copy a record in one move. Numba's own assignment goes byte by byte, and compiles slowly."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cgutils.raw_memcpy(builder, values[0], values[1], cgutils.intp_t(to.size), 1)
        return context.get_dummy_value()

    return (types.none(to, source), emit) if to == source else None
