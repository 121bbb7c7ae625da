"""Lee and Carter's model of the trend in mortality: log m(x, t) = a(x) + b(x) k(t).

One index k serves both sexes, and is a random walk with drift. The sensitivities b average 1 over
the bands from 60 to 89, so the drift reads as the yearly change in log death rates at those ages.
"""

from dataclasses import dataclass

import numpy as np

from microsim.language import message
from microsim.pricing._arguments import Floats

SCALE_AGES = (60, 89)
_FEWEST_PERIODS = 4


@dataclass(frozen=True)
class Trend:
    """A fitted trend. `sensitivity` has sexes down and bands across."""

    drift: float
    drift_error: float
    volatility: float
    sensitivity: Floats
    explained: float
    """The share of the variance of log rates over time that the index explains."""


def fitted_trend(rates: Floats, ages: Floats, years: Floats, span: int = 1) -> Trend:
    """Fit death `rates`, indexed by period, sex and band, by singular value decomposition.

    `ages` are the bands' middles. Each period starts in its entry of `years` and averages `span`
    years. Averaging damps the steps between periods, and the volatility allows for that.
    """
    if years.size < _FEWEST_PERIODS:
        raise ValueError(
            message(
                "a trend needs {fewest} or more periods; got {size}",
                fewest=_FEWEST_PERIODS,
                size=years.size,
            )
        )
    scale_ages = {"first": SCALE_AGES[0], "last": SCALE_AGES[1]}
    old = (ages >= SCALE_AGES[0]) & (ages <= SCALE_AGES[1])
    if not old.any():
        raise ValueError(
            message("a trend needs bands between ages {first} and {last}", **scale_ages)
        )
    logs = np.log(rates).reshape(years.size, -1)
    left, sizes, right = np.linalg.svd(logs - logs.mean(0), full_matrices=False)
    pattern = right[0].reshape(rates.shape[1:])
    scale = pattern[:, old].mean()
    if sizes[0] < 1e-9 or abs(scale) < 1e-9:
        raise ValueError(
            message("death rates at ages {first} to {last} do not change", **scale_ages)
        )
    index = left[:, 0] * sizes[0] * scale
    gaps = np.diff(years)
    drift = (index[-1] - index[0]) / gaps.sum()
    # The variance of the step between two `span`-year means of a unit random walk.
    variances = gaps - (span**2 - 1) / (3 * span)
    volatility = np.sqrt(((np.diff(index) - drift * gaps) ** 2 / variances).sum() / (gaps.size - 1))
    return Trend(
        drift=float(drift),
        drift_error=float(volatility / np.sqrt(gaps.sum())),
        volatility=float(volatility),
        sensitivity=pattern / scale,
        explained=float(sizes[0] ** 2 / (sizes**2).sum()),
    )
