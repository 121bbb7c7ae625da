"""These helpers work on millions of rows in batches that fit in the processor's cache.

Only work that treats each row by itself is split, so no result depends on the size of a batch.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from microsim.world.record import Floats, Rows

BATCH_ROWS = 2**15


def batches(count: int) -> Iterator[slice]:
    for start in range(0, count, BATCH_ROWS):
        yield slice(start, min(count, start + BATCH_ROWS))


def run_jobs(work: Callable[..., None], jobs: list[tuple[Any, ...]], threads: int) -> None:
    """Call `work(*job)` for each job, in any order. NumPy lets threads work at the same time."""
    if threads == 1:
        for job in jobs:
            work(*job)
        return
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(lambda job: work(*job), jobs))


def columns_of(rows: Rows, work: Callable[[Rows], tuple[Rows, ...]]) -> list[Rows]:
    """Return the arrays that `work(rows)` gives, each contiguous, in one pass over the rows."""
    columns = [np.empty(len(rows), each.dtype) for each in work(rows[:0])]
    for batch in batches(len(rows)):
        for column, values in zip(columns, work(rows[batch]), strict=True):
            column[batch] = values
    return columns


def looked_up(table: Rows, first: Rows, *others: Rows) -> Rows:
    """Return `table[first, *others]`, faster than indexing does. The indices must be in range."""
    places = first.astype(np.intp)
    for length, index in zip(table.shape[1:], others, strict=False):
        places *= length
        places += index
    return table.reshape(-1, *table.shape[1 + len(others) :]).take(places, axis=0)


def thresholds_of(chances: Floats) -> Floats:
    """Return the thresholds that divide uniform draws among the outcomes on the last axis."""
    totals = np.cumsum(chances, axis=-1)
    return np.asarray(totals[..., :-1] / np.maximum(totals[..., -1:], 1e-300))


def drawn_outcomes(thresholds: Floats, draws: Floats) -> Rows:
    """Return the outcome of each draw. The thresholds are shared, or have a row for each draw."""
    outcome = np.zeros(len(draws), np.int8)
    for threshold in thresholds.T:
        outcome += draws >= threshold
    return outcome
