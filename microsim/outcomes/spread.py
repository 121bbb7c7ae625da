"""This module gives a figure's mean, range and error, and its difference from a baseline.

The paths are dealt in turn to independent replicates, each with its own households and its own
scramble of futures. The paths of one replicate are not independent, so every standard error comes
from the scatter among the replicates.
"""

import math
from typing import NamedTuple

import numpy as np

from microsim.world.record import Floats, Rows

COLUMNS = ("mean", "low", "high", "diff", "diff_low", "diff_high", "diff_se")
RANGES = ("low", "high", "diff_low", "diff_high")
LEVEL_ERROR = "mean_se"
WITHIN_NOISE, FEW_PATHS = "within_noise", "few_paths"


class Description(NamedTuple):
    mean: Floats
    low: Floats
    high: Floats
    error: Floats


def describe(values: Floats, replicates: int) -> Description:
    """Return each row's mean, range and standard error, over the paths that have a value.

    The range runs from the 5th to the 95th percentile.
    """
    ordered, rows = np.sort(values, axis=1), np.arange(len(values))
    known = ~np.isnan(values)
    count = known.sum(axis=1)

    def percentile(share: float) -> Floats:
        place = share * np.maximum(0, count - 1)
        below, above = (ordered[rows, to(place).astype(int)] for to in (np.floor, np.ceil))
        return np.asarray(below + (above - below) * (place % 1))

    # Starting from the lowest value keeps the mean of equal values exact.
    sums = _by_replicate(np.where(known, values - ordered[:, :1], 0.0), replicates)
    counts = _by_replicate(known, replicates)
    with np.errstate(invalid="ignore", divide="ignore"):
        excess, seen = sums.sum(axis=1) / count, (counts > 0).sum(axis=1)
        squares = ((sums - counts * excess[:, None]) ** 2).sum(axis=1)
        error = np.where(seen > 1, np.sqrt(squares * seen / (seen - 1)) / count, np.nan)
    return Description(ordered[:, 0] + excess, percentile(0.05), percentile(0.95), error)


def _by_replicate(values: Rows, replicates: int) -> Floats:
    """Return each row's sum for each replicate.

    The order of addition is fixed, so a row's rounding does not depend on the other rows.
    """
    sums = np.zeros((len(values), replicates))
    for first in range(0, values.shape[1], replicates):
        turn = values[:, first : first + replicates]
        sums[:, : turn.shape[1]] += turn
    return sums


def as_pooled(values: Floats, weights: Floats) -> Floats:
    """Return linearised ratios, whose plain mean and error are those of the ratio of means."""
    with np.errstate(invalid="ignore", divide="ignore"):
        tops = np.where(weights > 0, values * weights, 0.0)
        mean = tops.sum(axis=1, keepdims=True) / weights.sum(axis=1, keepdims=True)
        return np.asarray(mean + (tops - mean * weights) / weights.mean(axis=1, keepdims=True))


def spread(values: Floats, baseline: Floats, additive: Rows, replicates: int) -> Floats:
    """Return the `COLUMNS` of each row, and then the standard error of its mean.

    In an `additive` row, a value that the baseline lacks counts as zero.
    """
    baseline = np.where(np.isnan(baseline) & additive[:, None], 0.0, baseline)
    level, change = describe(values, replicates), describe(values - baseline, replicates)
    return np.column_stack([*level[:3], *change, level.error])


def margin(replicates: int) -> float:
    """Return how many standard errors lie on each side of a 95% interval, by Student's t."""
    from scipy.special import stdtrit

    return float(stdtrit(max(1, replicates - 1), 0.975))


def noise_flags(diff: Floats, error: Floats, replicates: int) -> Rows:
    """Return a flag for each difference that is not zero but cannot be told from zero."""
    differs = ~np.isnan(diff) & (diff != 0)
    marks = [differs & np.isnan(error), differs & (np.abs(diff) < margin(replicates) * error)]
    return np.select(marks, [FEW_PATHS, WITHIN_NOISE], "")


def step_of(error: float) -> float:
    """Return the place value of a standard error's first digit, or zero if there is no error.

    That is the last digit of a figure that is worth showing.
    """
    return 10.0 ** math.floor(math.log10(error)) if error > 0 else 0.0
