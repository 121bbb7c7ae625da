"""These functions give the expected shortfall and surplus of a lognormal home against a debt."""

import numpy as np

from microsim.pricing._arguments import Floats


def shortfall_and_chance(debt: Floats, mean: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """Return the expected shortfall, E[max(debt - home, 0)], and the chance that there is one.

    The home has the expected value `mean`, and its log has the standard deviation `spread`.
    """
    from scipy.special import ndtr

    spread = np.maximum(spread, 1e-12)
    with np.errstate(divide="ignore"):
        distance = np.log(debt / mean) / spread + spread / 2
    chance = ndtr(distance)
    return debt * chance - mean * ndtr(distance - spread), chance


def expected_surplus(debt: Floats, mean: Floats, spread: Floats) -> Floats:
    """Return the expected surplus, E[max(home - debt, 0)], by put-call parity."""
    return np.maximum(0.0, shortfall_and_chance(debt, mean, spread)[0] + mean - debt)
