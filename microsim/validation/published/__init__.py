"""Published tables, recomputed through the public functions of `microsim.pricing`.

Each source has a module with its conventions. Long tables stand beside it in YAML, as printed.
"""

from collections.abc import Iterator

from microsim.validation.published import chen_hung_lee, lin_yu, official, teng
from microsim.validation.rows import Row


def published_rows() -> Iterator[Row]:
    for source in (lin_yu, chen_hung_lee, teng, official):
        yield from source.rows()
