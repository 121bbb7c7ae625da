"""A result against one key: its mean at each of the key's values, over all the other keys."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from microsim.inputs.schema.sweep import SAMPLES, Axis
from microsim.sweeps.designs import Design, cell_of, is_number, pairs_of

COLUMNS = ["key", "value", "level", "mean", "low", "high", "points"]
BANDS = 5
FITTED_METHODS = ("morris", "sobol")
"""For these the column `mean` is a fitted value: see `_paired_means`."""


def response_table(
    method: str, axes: Sequence[Axis], design: Design, cells: pd.DataFrame, results: pd.Series
) -> pd.DataFrame:
    """A result at each value of each key.

    `value` holds a key's number and `level` its text. `low` and `high` span 90% of the points.

    A sampled range is cut into bands of equal counts. One at a time, a key has only its own points
    and the first, at which nothing is changed.
    """
    rows = []
    for place, axis in enumerate(axes):
        own = np.array([not point or axis.key in point for point in design.points])
        known = results.notna() & own
        column = cells.loc[known, axis.key]
        groups = banded(column) if method in SAMPLES and not axis.values else column
        by_level = results[known].groupby(groups, sort=False)
        means = by_level.mean()
        if design.cube is not None and method in FITTED_METHODS:
            means = _paired_means(groups, results, pairs_of(method, design.cube, place))
        found = [
            (cell, means[cell], *np.percentile(values, [5, 95]), len(values))
            for cell, values in by_level
        ]
        for cell, *figures in _in_order(axis, found):
            where = (cell, "") if is_number(cell) else (np.nan, cell)
            rows.append((axis.key, *where, *figures))
    return pd.DataFrame(rows, columns=COLUMNS)


def _paired_means(
    groups: pd.Series, results: pd.Series, pairs: tuple[np.ndarray, np.ndarray]
) -> pd.Series:
    """The levels' means that best fit the changes between points that differ in this key alone.

    These samples hold few independent draws, so plain means would credit a key with the effects
    of those that happen to move with it.
    """
    at_level = pd.get_dummies(groups, dtype=float)
    places, values = at_level.reindex(results.index).to_numpy(), results.to_numpy(float)
    moves, changes = (each[pairs[1]] - each[pairs[0]] for each in (places, values))
    known = np.isfinite(changes)
    effects = np.linalg.lstsq(moves[known], changes[known])[0]
    return pd.Series(effects - at_level.mean() @ effects + results.mean(), at_level.columns)


def banded(values: pd.Series) -> pd.Series:
    """Each number replaced by the mean of its band, unless there are only a few."""
    if values.nunique() <= BANDS:
        return values
    numbers = values.astype(float)
    return numbers.groupby(pd.qcut(numbers, BANDS, labels=False, duplicates="drop")).transform(
        "mean"
    )


def _in_order(axis: Axis, rows: list[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Sort a key's rows: numbers in rising order, and then words as they were listed."""
    listed = {cell_of(value): place for place, value in enumerate(axis.values)}
    return sorted(
        rows, key=lambda row: (0, row[0]) if is_number(row[0]) else (1, listed.get(row[0], -1))
    )
