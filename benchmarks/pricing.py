"""Time 38 ages × 64 rates of break-even factors, beside a plain cell-by-cell solver."""

import time

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr

from microsim.importers import read_life_table
from microsim.pricing import LifeTable, break_even_factor

AGES = np.arange(62, 100)
RATES = 0.03 + np.arange(64) / 800
GROWTH = 0.04
REPEATS = 5


def baseline_factor(table: LifeTable, age: int, rate: float) -> float:
    """One cell as an analyst would write it: NumPy over the months, and Brent's method."""
    months = np.arange(12 * (100 - age) + 1)
    alive = table.survival(age, months / 12, "female")
    discount = (1 + rate / 12) ** -months
    endings = -np.diff(alive, append=0) * discount
    grown = (1 + (rate + 0.005) / 12) ** months
    mean, spread = GROWTH * months / 12, np.maximum(0.1 * np.sqrt(months / 12), 1e-12)
    home = np.exp(mean + spread**2 / 2)
    premiums = (alive * discount) @ grown * 0.005 / 12

    def net_loss(factor: float) -> float:
        distance = (np.log(factor * grown) - mean) / spread
        loss = factor * grown * ndtr(distance) - home * ndtr(distance - spread)
        return endings @ loss - 0.02 - factor * premiums

    return brentq(net_loss, 1e-3, 10, xtol=1e-9)


def main() -> None:
    table = LifeTable(*read_life_table("taiwan-2010").columns.values())
    ways = {
        "break_even_factor": lambda: break_even_factor(
            AGES[:, None], RATES, GROWTH, life_table=table
        ),
        "cell by cell": lambda: np.array(
            [[baseline_factor(table, age, rate) for rate in RATES] for age in AGES]
        ),
    }
    print(f"best of {REPEATS}, CPU time")
    grids = []
    for name, grid in ways.items():
        seconds = []
        for _ in range(REPEATS):
            start = time.process_time()
            factors = grid()
            seconds.append(time.process_time() - start)
        grids.append(factors)
        print(f"{name:<18} {min(seconds):.3f} s for {factors.size:,} factors")
    print(f"largest difference {np.abs(grids[0] - grids[1]).max():.1e}")
