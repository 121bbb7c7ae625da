"""Raking: scaling households' weights until their adults add up to given counts."""

from dataclasses import dataclass

import numpy as np

from microsim.world.record import Floats, Ints

ROUNDS = 500
TOLERANCE = 1e-5


@dataclass(frozen=True)
class Margin:
    """Counts of adults by cell, and the cell of each household's two adults (-1 for none)."""

    targets: Floats
    first: Ints
    second: Ints

    def counts(self, weights: Floats) -> Floats:
        size = len(self.targets) + 1
        both = np.bincount(self.first + 1, weights, size) + np.bincount(
            self.second + 1, weights, size
        )
        return np.asarray(both[1:], float)

    def shortfall(self, weights: Floats) -> Floats:
        """Target over count; 1 in a cell that holds nobody, which no weight can mend."""
        counts = self.counts(weights)
        return np.asarray(
            np.divide(self.targets, counts, out=np.ones_like(counts), where=counts > 0)
        )


def raked(weights: Floats, margins: list[Margin]) -> Floats:
    """Weights that meet the margins, as far as they can. Spouses share their household's weight."""
    for _ in range(ROUNDS):
        worst = 0.0
        for margin in margins:
            ratio = margin.shortfall(weights)
            worst = max(worst, float(np.abs(ratio - 1).max()))
            root = np.sqrt(ratio)
            first = np.where(margin.first >= 0, margin.first, margin.second)
            second = np.where(margin.second >= 0, margin.second, first)
            weights = weights * np.where(first >= 0, root[first] * root[second], 1.0)
        if worst < TOLERANCE:
            break
    return weights
