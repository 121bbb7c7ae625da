"""How much each key moves a result, with 95% intervals, and whether those can rank the keys.

The intervals come from resampling the points. They leave out the noise of the paths, which every
point shares.
"""

import warnings
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from microsim.sweeps.designs import MORRIS_LEVELS, MORRIS_STEP, block_size, salib_seed, unit_problem
from microsim.world.record import Floats

COLUMNS = ["key", "index", "value", "low", "high"]
RANKED_BY = {
    "sobol": "total",
    "morris": "mu_star",
    "latin_hypercube": "first_order",
    "grid": "swing",
    "one_at_a_time": "swing",
    "optimise": "swing",
}
FEWEST_SAMPLES = {"sobol": 2, "morris": 2, "latin_hypercube": 20}
TRUSTED_SAMPLES = {"sobol": 64, "morris": 10, "latin_hypercube": 100}
"""With fewer, resampling understates the intervals themselves."""
RESAMPLES, HARMONICS, LEADERS, NEGLIGIBLE = 500, 4, 3, 0.1


def usable_points(method: str, keys: int, results: Floats) -> np.ndarray:
    """Which points can be analysed. A sample with one point missing is left out whole."""
    block = block_size(method, keys)
    return np.repeat(np.isfinite(results).reshape(-1, block).all(axis=1), block)


def at_even_steps(results: Floats, steps: Floats, keys: int) -> Floats:
    """Morris results as they would be at the step that SALib assumes, given the `steps` taken."""
    changes = np.diff(results, prepend=0.0) * MORRIS_STEP
    even = np.divide(changes, steps, out=np.zeros(len(steps)), where=steps != 0)
    return even.reshape(-1, block_size("morris", keys)).cumsum(axis=1).ravel()


def sampled_indices(
    method: str, keys: Sequence[str], cube: Floats, results: Floats, seed: int
) -> pd.DataFrame:
    """Each key's indices, from samples in which every point has a result."""
    from SALib.analyze import morris, rbd_fast, sobol

    problem = unit_problem(len(keys))
    shared = {"num_resamples": RESAMPLES, "seed": salib_seed(seed)}
    with warnings.catch_warnings(action="ignore"):  # A resample may hold one value throughout.
        if method == "sobol":
            found = sobol.analyze(problem, results, calc_second_order=False, **shared)
            names = {"total": "ST", "first_order": "S1"}
        elif method == "morris":
            found = morris.analyze(problem, cube, results, num_levels=MORRIS_LEVELS, **shared)
            names = {name: name for name in ("mu_star", "mu", "sigma")}
        else:
            found = rbd_fast.analyze(problem, cube, results, M=HARMONICS, **shared)
            names = {"first_order": "S1"}
    rows = []
    for index, name in names.items():
        widths = np.asarray(found.get(f"{name}_conf", [np.nan] * len(keys)), float)
        for key, value, width in zip(keys, np.asarray(found[name], float), widths, strict=True):
            rows.append((key, index, value, value - width, value + width))
    return pd.DataFrame(rows, columns=COLUMNS)


def swings(responses: pd.DataFrame) -> pd.DataFrame:
    """Each response curve's highest value less its lowest. A swing has no interval."""
    means = responses.groupby("key", sort=False)["mean"]
    table = (means.max() - means.min()).rename("value").reset_index()
    return table.assign(index="swing").reindex(columns=COLUMNS)


def can_rank(method: str, indices: pd.DataFrame, samples: int) -> bool:
    """Whether each leading key's interval clears the next key's.

    The leaders are the first three, less any with under a tenth of the first one's index.
    """
    if samples < TRUSTED_SAMPLES[method]:
        return False
    ranked = indices[indices["index"] == RANKED_BY[method]].sort_values("value", ascending=False)
    rows = ranked.head(LEADERS + 1).to_dict("records")
    return all(
        above["low"] > below["high"]
        for above, below in pairwise(rows)
        if above["value"] >= NEGLIGIBLE * abs(rows[0]["value"]) or above is rows[0]
    )
