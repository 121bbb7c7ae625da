"""Where the entrants wait: if there are millions, in a temporary file, as a run reads each once."""

import mmap
import tempfile
import weakref
from contextlib import ExitStack, suppress

import numpy as np

from microsim.world.record import Rows

MOST_BYTES_IN_MEMORY = 2**28


class Store:
    """If the file cannot be written, the rows stay in memory."""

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
        """What is read from the file stays in memory only while these rows are held."""
        if self._file_number is None:
            return self._rows
        mapped = mmap.mmap(self._file_number, 0, access=mmap.ACCESS_COPY)
        return np.frombuffer(mapped, self._rows.dtype)
