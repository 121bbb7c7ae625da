"""The Pareto frontier: points that no other beats on care, cost and the insurer's risk at once."""

import numpy as np
import pandas as pd

from microsim.world.record import Floats

CARE, COST, RISK = "care_coverage_diff", "government_cost_diff", "insurer_ruin_probability"
OBJECTIVES = (CARE, COST, RISK)


def undominated(costs: Floats) -> np.ndarray:
    """Rows for which no other row is as low in every column and lower in one."""
    kept = np.zeros(len(costs), bool)
    front = costs[:0]
    for row in np.lexsort(costs.T):  # Only an earlier row can beat a later one.
        if not ((front <= costs[row]).all(axis=1) & (front < costs[row]).any(axis=1)).any():
            kept[row], front = True, np.vstack([front, costs[row]])
    return kept


def on_frontier(results: pd.DataFrame) -> pd.Series:
    """For the points that have care and cost. Where there is no insurer there is no risk."""
    known = results[list(OBJECTIVES)].dropna(subset=[CARE, COST]).fillna(0.0)
    return pd.Series(undominated(known.to_numpy(float) * [-1, 1, 1]), known.index, dtype=bool)
