"""A figure's mean and spread across paths, and its difference from a baseline, path by path."""

import numpy as np

from microsim.world.record import Floats, Rows

COLUMNS = ("mean", "low", "high", "diff", "diff_low", "diff_high", "diff_se")
WITHIN_NOISE, FEW_PATHS = "within_noise", "few_paths"
STANDARD_ERRORS = 2


def describe(values: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Mean, 5th and 95th percentile and standard error, by column, over the paths with a value."""
    known = ~np.isnan(values)
    count = known.sum(axis=0)
    ordered, columns = np.sort(values, axis=0), np.arange(values.shape[1])

    def percentile(share: float) -> Floats:
        place = share * np.maximum(0, count - 1)
        below, above = (
            ordered[rounded(place).astype(int), columns] for rounded in (np.floor, np.ceil)
        )
        return np.asarray(below + (above - below) * (place % 1))

    # Summing along rows gives each figure the same rounding, whatever stands beside it.
    # Starting from the lowest value keeps the mean of equal values exact.
    above_lowest = np.ascontiguousarray(np.where(known, values - ordered[0], 0.0).T)
    with np.errstate(invalid="ignore", divide="ignore"):
        excess = above_lowest.sum(axis=1) / count
        squares = ((above_lowest - excess[:, None]) ** 2 * known.T).sum(axis=1)
        error = np.sqrt(squares / (count - 1) / count)
    return ordered[0] + excess, percentile(0.05), percentile(0.95), error


def spread(values: Floats, baseline: Floats, additive: Rows) -> Floats:
    """The seven columns, a row for each column of `values`. A baseline's missing total is zero."""
    baseline = np.where(np.isnan(baseline) & additive, 0.0, baseline)
    return np.column_stack([*describe(values)[:3], *describe(values - baseline)])


def noise_flags(diff: Floats, error: Floats) -> Rows:
    """Marks a difference that is not zero and that the paths cannot tell from zero."""
    differs = ~np.isnan(diff) & (diff != 0)
    marks = [differs & np.isnan(error), differs & (np.abs(diff) < STANDARD_ERRORS * error)]
    return np.select(marks, [FEW_PATHS, WITHIN_NOISE], "")
