"""This module keeps the households that will enter a run.

A run reads each of them once, so millions of them can be kept in a temporary file.
"""

import mmap
import tempfile
import weakref
from contextlib import ExitStack, suppress

import numpy as np

from microsim.world.record import Rows

MOST_BYTES_IN_MEMORY = 2**28


class Store:
    """A store puts rows in a temporary file, if they are many and the file can be written."""

    def __init__(self, rows: Rows) -> None:
        self._rows, self._file_number = rows, None
        if rows.nbytes > MOST_BYTES_IN_MEMORY:
            with suppress(OSError), ExitStack() as stack:
                file = stack.enter_context(tempfile.TemporaryFile())
                file.write(rows.view(np.uint8).data)
                file.flush()
                self._rows, self._file_number = rows[:0].copy(), file.fileno()
                weakref.finalize(self, stack.pop_all().close)

    def rows(self) -> Rows:
        """Return the rows. Those read from the file stay in memory only while they are held."""
        if self._file_number is None:
            return self._rows
        mapped = mmap.mmap(self._file_number, 0, access=mmap.ACCESS_COPY)
        return np.frombuffer(mapped, self._rows.dtype)
