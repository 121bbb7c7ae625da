"""Raking scales households' weights until their adults add up to given counts."""

import numpy as np

from microsim.world.record import Floats, Ints

ROUNDS = 500
TOLERANCE = 1e-5


class Margin:
    """The target counts of adults by cell, with the cell of each household's two adults.

    An adult who is absent or is not counted has the cell -1.
    """

    def __init__(self, targets: Floats, first: Ints, second: Ints) -> None:
        self.targets = targets
        # Cells are counted from 1 here. A second cell is kept only for households that have one.
        self._first = np.add(first, 1, dtype=np.intp)
        self._with_second = np.flatnonzero(second >= 0)
        self._second = np.add(second[self._with_second], 1, dtype=np.intp)
        partners = self._first[self._with_second]
        self._partners = np.where(partners > 0, partners, self._second)

    def counts(self, weights: Floats) -> Floats:
        size = len(self.targets) + 1
        first = np.bincount(self._first, weights, size)
        second = np.bincount(self._second, weights[self._with_second], size)
        return np.asarray((first + second)[1:], float)

    def shortfall(self, weights: Floats) -> Floats:
        """Return each cell's target over its count, or 1 if the cell holds nobody to reweight."""
        counts = self.counts(weights)
        return np.asarray(
            np.divide(self.targets, counts, out=np.ones_like(counts), where=counts > 0)
        )

    def factors(self, ratio: Floats) -> Floats:
        """Return the geometric mean of each household's adults' ratios, or 1 if none counts."""
        root = np.sqrt(np.append(1.0, ratio))
        factors = (root * root)[self._first]
        factors[self._with_second] = root[self._partners] * root[self._second]
        return np.asarray(factors)


def raked(weights: Floats, margins: list[Margin]) -> Floats:
    """Return weights that meet the margins as nearly as they can. Spouses share one weight."""
    weights = np.array(weights)
    for _ in range(ROUNDS):
        worst = 0.0
        for margin in margins:
            ratio = margin.shortfall(weights)
            worst = max(worst, float(np.abs(ratio - 1).max()))
            weights *= margin.factors(ratio)
        if worst < TOLERANCE:
            break
    return weights
