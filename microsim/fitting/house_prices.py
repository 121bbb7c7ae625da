"""Growth and volatility of house prices, from an index observed at even intervals.

A missing observation is NaN. A return that would span one is left out.
"""

from dataclasses import dataclass

import numpy as np

from microsim.language import message
from microsim.pricing._arguments import Floats

_FEWEST_RETURNS = 3


@dataclass(frozen=True)
class Regression:
    """Lin and Yu's estimate: the slope of the log index on the period's number."""

    slope: float
    t_value: float | None
    """None, like `adjusted_r2`, if the index lies exactly on the line."""
    adjusted_r2: float | None


@dataclass(frozen=True)
class Returns:
    """The mean and standard deviation of returns, both converted to yearly figures."""

    growth: float
    volatility: float


def trend_regression(index: Floats) -> Regression:
    """Least squares of the log index on time."""
    periods = np.flatnonzero(np.isfinite(index))
    logs = _enough(np.log(index), message("observations"))
    slope, intercept = np.polyfit(periods, logs, 1)
    residual = ((logs - intercept - slope * periods) ** 2).sum() / (periods.size - 2)
    if residual < 1e-24:
        return Regression(float(slope), None, None)
    return Regression(
        slope=float(slope),
        t_value=float(slope / np.sqrt(residual / (periods.size * periods.var()))),
        adjusted_r2=float(1 - residual / logs.var(ddof=1)),
    )


def simple_returns(index: Floats, per_year: int) -> Returns:
    """Teng's estimate: each period's percentage change, scaled as if periods were independent."""
    changes = _enough(index[1:] / index[:-1] - 1, message("returns"))
    return Returns(float(changes.mean() * per_year), float(changes.std(ddof=1) * per_year**0.5))


def yearly_returns(index: Floats, per_year: int) -> Returns:
    """Log returns over whole years, which see through the smoothing of an index.

    Growth runs from the first observation to the last. Volatility takes every overlapping year.
    """
    returns = _enough(_year_on_year(index, per_year), message("year-on-year returns"))
    first, last = np.flatnonzero(np.isfinite(index))[[0, -1]]
    growth = np.log(index[last] / index[first]) * per_year / (last - first)
    return Returns(float(growth), float(returns.std(ddof=1)))


def momentum(index: Floats, per_year: int) -> float | None:
    """The correlation of a year's log return with the next year's; None if it cannot be told."""
    returns = _year_on_year(index, per_year)
    pairs = np.stack([returns[:-per_year], returns[per_year:]])
    pairs = pairs[:, np.isfinite(pairs).all(0)]
    if pairs.shape[1] < _FEWEST_RETURNS * per_year or pairs.std(1).min() < 1e-12:
        return None
    return float(np.asarray(np.corrcoef(pairs))[0, 1])


def regional_volatility(national: Floats, regions: list[Floats], per_year: int) -> float:
    """The standard deviation of a region's yearly log return about the national one.

    Sampling noise in a region's index adds the same variance to a return of any length, while true
    divergence adds variance in proportion to length. So the estimate is the variance that a second
    year adds to the first, pooled over the regions.
    """
    relative = [region / national for region in regions]
    one, two = (
        np.mean(
            [
                _enough(_year_on_year(r, lag), message("regional returns")).var(ddof=1)
                for r in relative
            ]
        )
        for lag in (per_year, 2 * per_year)
    )
    return float(np.sqrt(max(0.0, two - one)))


def _year_on_year(index: Floats, lag: int) -> Floats:
    return np.log(index[lag:] / index[:-lag])


def _enough(values: Floats, what: str) -> Floats:
    known = values[np.isfinite(values)]
    if known.size < _FEWEST_RETURNS:
        raise ValueError(
            message(
                "an estimate needs {fewest} or more {what}; got {size}",
                fewest=_FEWEST_RETURNS,
                what=what,
                size=known.size,
            )
        )
    return known
