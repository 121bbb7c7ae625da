"""A single-age life table from deaths and exposure by age band.

Below the tail, log death rates follow a shape-preserving cubic that returns each band's observed
deaths when applied to its exposure. Registers overstate the very old, so from the tail's first age
the rates follow Kannisto's logistic curve, with the slope of the fifteen ages before it.
"""

import numpy as np

from microsim.language import message
from microsim.pricing._arguments import OLDEST, Floats

TAIL_FROM = 95
_SLOPE_AGES = 15
_MOST_ROUNDS = 500


def fitted_qx(
    starts: Floats, deaths: Floats, exposure: Floats, tail_from: int = TAIL_FROM
) -> Floats:
    """Returns the chance of dying at each age from the first band's start to 110.

    `starts` are the bands' first ages, rising. The last band is open, and is not fitted to.
    """
    closed = int(np.count_nonzero(starts[1:] <= tail_from))
    if closed < 3 or starts[closed] < 75:
        raise ValueError(
            message(
                "a life table needs three or more bands that end by age {tail_from}, the last of "
                "them at 75 or later, and an open band after them",
                tail_from=tail_from,
            )
        )
    empty = (deaths[:closed] <= 0) | (exposure[:closed] <= 0)
    if empty.any():
        raise ValueError(
            message(
                "the band from age {age:g} has no deaths or no exposure; pool more years or "
                "widen the band",
                age=starts[:closed][empty][0],
            )
        )
    people = _single_age_exposure(starts, exposure)[: int(starts[closed] - starts[0])]
    rates = _single_age_rates(starts[: closed + 1], deaths[:closed], people)
    rates = np.concatenate([rates, _tail(rates, OLDEST - int(starts[closed]))])
    return np.append(-np.expm1(-rates), 1.0)


def stationary_exposure(starts: Floats, rates: Floats) -> Floats:
    """Returns each band's years lived in a stationary population, for use with rates alone."""
    rates = np.maximum(rates, 1e-12)
    hazard = np.append(rates[:-1] * np.diff(starts), np.inf)
    entering = np.exp(-np.concatenate([[0.0], np.cumsum(hazard[:-1])]))
    return np.asarray(entering * -np.expm1(-hazard) / rates)


def _single_age_exposure(starts: Floats, exposure: Floats) -> Floats:
    """Spreads each closed band's exposure smoothly over its ages."""
    from scipy.interpolate import PchipInterpolator

    younger = np.concatenate([[0.0], np.cumsum(exposure[:-1])])
    edges = np.arange(starts[0], starts[-1] + 1)
    return np.asarray(np.diff(PchipInterpolator(starts, younger)(edges)))


def _single_age_rates(edges: Floats, deaths: Floats, people: Floats) -> Floats:
    """Finds smooth death rates that give each band its deaths."""
    from scipy.interpolate import PchipInterpolator

    ages = np.arange(edges[0], edges[-1]) + 0.5
    middles = (edges[:-1] + edges[1:]) / 2
    firsts = (edges[:-1] - edges[0]).astype(int)
    knots = np.log(deaths / np.add.reduceat(people, firsts))
    for _ in range(_MOST_ROUNDS):
        curve = PchipInterpolator(middles, knots)
        inside = np.clip(ages, middles[0], middles[-1])
        rates: Floats = np.exp(curve(inside) + curve(inside, 1) * (ages - inside))
        miss = np.log(deaths / np.add.reduceat(rates * people, firsts))
        if np.abs(miss).max() < 1e-11:
            return rates
        knots += miss / 2
    raise ValueError(message("the bands' death rates are too irregular to smooth; pool more years"))


def _tail(rates: Floats, count: int) -> Floats:
    """Returns `count` further rates on a logistic curve that joins the last of `rates`."""
    recent = rates[-_SLOPE_AGES:]
    if recent.max() >= 1:
        raise ValueError(
            message("death rates reach 1 before the tail; check the exposure, or start it sooner")
        )
    logits = np.log(recent / (1 - recent))
    slope = np.polyfit(np.arange(recent.size), logits, 1)[0]
    if slope <= 0:
        raise ValueError(
            message("death rates do not rise with age before the tail, so none can be fitted")
        )
    return np.asarray(1 / (1 + np.exp(-logits[-1] - slope * np.arange(1, count + 1))))
