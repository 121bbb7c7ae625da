"""Compiles the rules and the loops with Numba. In Python they stay ordinary functions.

Compiled code releases the GIL and uses no threading layer of Numba's. Callers run paths on
ordinary threads, which is safe inside a web server or a Dask worker.

Numba optimises each function together with everything that it calls. So the time to compile grows
with the depth of the calls, and most of all with the layers above the loops. Keep those few.
"""

import gc
import importlib
import inspect
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.core import event
from numba.extending import overload, overload_method

from microsim.engine import cache as disk
from microsim.world import draws

# The rules allocate nothing, so reference counting, whose atomic updates make threads wait on each
# other, is off. No rule divides by zero, so division is not checked.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
CALLED_NOT_COPIED = {
    *("arrange_care", "write_offer", "write_offers", "value_offers", "expect_care_bills"),
    *("list_candidates", "close_books"),
}
"""A rule is copied into each caller, which halves the time of a run. These are so long that a call
costs little beside them, and compiling each once is much quicker."""

_announcements: list[Callable[[], None]] = []
_lock = threading.Lock()


def before_compiling(announce: Callable[[], None]) -> None:
    """Have `announce` called once, if the cache turns out to lack some compiled code."""
    _announcements[:] = [announce]


class _WhileCompiling(event.Listener):  # type: ignore[misc]
    """Announces compilation, and pauses the garbage collector, which would take a tenth of it."""

    def __init__(self) -> None:
        self._depth, self._was_collecting = 0, False

    def on_start(self, _: Any) -> None:
        while _announcements:
            _announcements.pop()()
        if self._depth == 0:
            self._was_collecting = gc.isenabled()
            gc.disable()
        self._depth += 1

    def on_end(self, _: Any) -> None:
        self._depth -= 1
        if self._depth == 0 and self._was_collecting:
            gc.enable()


def _int_of_enum(member: Any) -> Any:
    """Teach Numba `int(member)`, by which a rule turns a member of an enum into a number."""
    return (lambda member: member.value) if isinstance(member, numba.types.IntEnumMember) else None


def _unsigned_product(first: Any, second: Any) -> Any:
    """Stand in for `draws.low_product`, because signed overflow is undefined in compiled code."""
    return lambda first, second: np.int64(np.uint64(first) * np.uint64(second)) & draws.MASK


def make_compilable(function: Callable[..., Any]) -> None:
    """Let compiled code call a function."""
    options = OPTIONS | {"forceinline": function.__name__ not in CALLED_NOT_COPIED}
    overload(function, strict=False, jit_options=options)(lambda *_, **__: function)


def add_methods(kind: type, *loops: Callable[..., Any]) -> None:
    """Let compiled code call each `loop(record, ...)` as a method of a named tuple of this kind."""

    def add(loop: Callable[..., Any]) -> None:
        @overload_method(numba.types.NamedTuple, loop.__name__, jit_options=OPTIONS)  # type: ignore[untyped-decorator]
        @wraps(loop)
        def method(record: Any, *_: Any) -> Any:
            return loop if record.instance_class is kind else None

    for loop in loops:
        add(loop)


@cache
def _register_sources() -> None:
    event.register("numba:compile", _WhileCompiling())
    overload(int, strict=False)(_int_of_enum)
    inlined = OPTIONS | {"forceinline": True}
    overload(draws.low_product, strict=False, jit_options=inlined)(_unsigned_product)
    for path in disk.source_files():
        parts = path.relative_to(disk.PACKAGE.parent).with_suffix("").parts
        module = importlib.import_module(".".join(parts).removesuffix(".__init__"))
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__ and function is not draws.low_product:
                make_compilable(function)


def _filed_in_cache(loop: Any) -> Any:
    """Return a copy of a function that seems to come from an empty file in the cache folder.

    Numba keeps compiled code beside a function's file, for as long as that file is unchanged.
    """
    if (folder := disk.cache_folder()) is None:
        return None
    file = folder / f"{loop.__module__}.py"
    with suppress(OSError):
        file.touch(exist_ok=False)
    code = loop.__code__.replace(co_filename=str(file), co_firstlineno=1)
    return FunctionType(code, loop.__globals__) if file.exists() else None


def compiled(loop: Callable[..., Any]) -> Callable[..., Any]:
    """Return a loop as compiled code. It is compiled, with its rules, when it is first called."""
    with _lock:
        return _compiled(loop)


@cache
def _compiled(loop: Callable[..., Any]) -> Callable[..., Any]:
    _register_sources()
    filed = _filed_in_cache(loop)
    machine_code = numba.njit(cache=filed is not None, nogil=True, **OPTIONS)(filed or loop)

    def call(*arguments: Any) -> Any:
        """A loop raises nothing itself, so an error comes from the cache, before the loop began.

        A damaged file may raise anything, and is cured by emptying the cache. Code that cannot be
        saved, as on a full disk, stays in memory for the next try.
        """
        for _ in range(2):
            try:
                return machine_code(*arguments)
            except numba.NumbaError:
                raise
            except Exception:
                if (folder := disk.cache_folder()) is None:
                    raise
                disk.empty_cache(folder)
        return machine_code(*arguments)

    return call
