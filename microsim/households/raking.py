"""Raking: scaling households' weights until their adults add up to given counts."""

import numpy as np

from microsim.world.record import Floats, Ints

ROUNDS = 500
TOLERANCE = 1e-5


class Margin:
    """Counts of adults by cell, given the cell of each household's two adults (-1 for none)."""

    def __init__(self, targets: Floats, first: Ints, second: Ints) -> None:
        self.targets = targets
        # Every household's first cell, counted from 1, and the second of those that have one.
        self._first = np.add(first, 1, dtype=np.intp)
        self._seconded = np.flatnonzero(second >= 0)
        self._second = np.add(second[self._seconded], 1, dtype=np.intp)
        partners = self._first[self._seconded]
        self._partners = np.where(partners > 0, partners, self._second)

    def counts(self, weights: Floats) -> Floats:
        size = len(self.targets) + 1
        first = np.bincount(self._first, weights, size)
        second = np.bincount(self._second, weights[self._seconded], size)
        return np.asarray((first + second)[1:], float)

    def shortfall(self, weights: Floats) -> Floats:
        """Target over count; 1 in a cell that holds nobody, which no weight can mend."""
        counts = self.counts(weights)
        return np.asarray(
            np.divide(self.targets, counts, out=np.ones_like(counts), where=counts > 0)
        )

    def factors(self, ratio: Floats) -> Floats:
        """For each household, the geometric mean of its counted adults' ratios, or else 1."""
        root = np.sqrt(np.append(1.0, ratio))
        factors = (root * root)[self._first]
        factors[self._seconded] = root[self._partners] * root[self._second]
        return np.asarray(factors)


def raked(weights: Floats, margins: list[Margin]) -> Floats:
    """Weights that meet the margins, as far as they can. Spouses share their household's weight."""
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
