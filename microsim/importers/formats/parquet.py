"""Reads Parquet files."""

import io
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

from microsim.importers.formats.grid import (
    Grid,
    check_row_count,
    check_unpacked,
    reading,
    rows_from,
    text_of,
)
from microsim.language import message

_WHAT = message("Parquet file")


def grids(data: bytes, label: str) -> list[Grid]:
    return [Grid(partial(_rows, data, label), by_column=True)]


def _rows(data: bytes, label: str, wanted: Collection[int]) -> Iterator[list[str]]:
    import pyarrow.parquet

    with reading(label, _WHAT):
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
        facts = file.metadata
        groups = (facts.row_group(index) for index in range(facts.num_row_groups))
        check_unpacked(sum(group.total_byte_size for group in groups), label)
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
    check_row_count(facts.num_rows, label)
    yield [text_of(name) for name in names]
    chosen, unpacked = {position: names[position] for position in wanted}, 0
    with reading(label, _WHAT):
        batches = file.iter_batches(1024, columns=list(chosen.values()), use_threads=False)
    while chosen:
        with reading(label, _WHAT):
            if (batch := next(batches, None)) is None:
                return
            check_unpacked(unpacked := unpacked + batch.nbytes, label)
            columns = {at: _texts(batch.column(name)) for at, name in chosen.items()}
        yield from rows_from(columns)


def _texts(column: Any) -> list[str]:
    if str(column.type) == "float":  # Single precision: 0.1 must not become 0.10000000149.
        column = column.cast("string").cast("double")
    return [text_of(value) for value in column.to_pylist()]
