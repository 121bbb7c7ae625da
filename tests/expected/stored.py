"""The results of every bundled policy on a small run. `make expected` stores them again.

They say what the model gives, not what is right. They are kept so that any change to a result
shows as a difference in review, and so that a change that should move nothing can prove it.
"""

from pathlib import Path

import pandas as pd

import microsim
from microsim.inputs import bundled

FOLDER = Path(__file__).parent / "results"
SIZE = {"households": 400, "paths": 2, "years": 15}
POPULATION_OF = {"hecm": "united-states-2009"}
POLICIES = list(bundled.files(bundled.POLICIES))


def simulated():
    """For each policy, the mean of each metric, and of each yearly metric over the years."""
    populations = {name: POPULATION_OF.get(name, "taiwan") for name in POLICIES}
    figures = {}
    for population in dict.fromkeys(populations.values()):
        names = [name for name in POLICIES if populations[name] == population]
        results = microsim.compare(names, population=population, **SIZE)
        whole_run = results.summary.set_index(["policy", "metric"])["mean"]
        by_year = results.yearly.groupby(["policy", "metric"], sort=False)["mean"].mean()
        for name in names:
            both = [whole_run[name], by_year[name].add_prefix("yearly.")]
            figures[name] = pd.concat(both).dropna().sort_index()
    return figures


def stored(policy):
    return pd.read_csv(FOLDER / f"{policy}.csv", index_col="metric")["mean"]


if __name__ == "__main__":
    fresh = simulated()
    FOLDER.mkdir(exist_ok=True)
    for path in FOLDER.glob("*.csv"):
        path.unlink()
    for policy, figures in fresh.items():
        rounded = figures.round(9) + 0.0  # Adding zero removes the sign of a negative zero.
        rounded.to_csv(FOLDER / f"{policy}.csv", float_format="%.8g", lineterminator="\n")
