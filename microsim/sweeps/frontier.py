"""The Pareto frontiers: points that no other beats on care, cost and risk at once."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from microsim.sweeps.columns import CAPITAL, CHANCE, DIFF, FLAG, RUIN
from microsim.world.record import Floats


class Objectives(NamedTuple):
    care: str
    cost: str
    risk: str


OBJECTIVES = Objectives("care_coverage_diff", "government_cost_diff", RUIN)
ON_ACCOUNT = Objectives("care_need_met_diff", "public_cost_diff", CHANCE + DIFF)
MARKS = {OBJECTIVES: "on_frontier", ON_ACCOUNT: "on_public_frontier"}
"""The column that marks each frontier: of budget cash, and of the public sector's whole account."""
RESULTS = (*OBJECTIVES, CAPITAL, *ON_ACCOUNT)


def undominated(costs: Floats) -> np.ndarray:
    """Rows for which no other row is as low in every column and lower in one."""
    kept = np.zeros(len(costs), bool)
    front = costs[:0]
    for row in np.lexsort(costs.T):  # Only an earlier row can beat a later one.
        if not ((front <= costs[row]).all(axis=1) & (front < costs[row]).any(axis=1)).any():
            kept[row], front = True, np.vstack([front, costs[row]])
    return kept


def on_frontier(results: pd.DataFrame, objectives: Objectives = OBJECTIVES) -> pd.Series:
    """Whether each point with care and cost is on the frontier. A missing risk counts as zero."""
    known = results[list(objectives)].dropna(subset=[objectives.care, objectives.cost]).fillna(0.0)
    return pd.Series(undominated(known.to_numpy(float) * [-1, 1, 1]), known.index, dtype=bool)


def frontier_table(results: pd.DataFrame) -> pd.DataFrame:
    """Each frontier's results and then its mark, for the points that could be on either."""
    marks = pd.DataFrame({name: on_frontier(results, each) for each, name in MARKS.items()})
    budget = [*OBJECTIVES, RUIN + FLAG, MARKS[OBJECTIVES]]
    table = results.join(marks.eq(True), how="inner")
    return table.reindex(columns=[*budget, CAPITAL, *ON_ACCOUNT, MARKS[ON_ACCOUNT]])
