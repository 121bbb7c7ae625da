"""How much each key moves a result, with 95% intervals, and whether those can rank the keys.

The intervals come from resampling the points. They leave out the noise of the paths, which every
point shares.
"""

import warnings
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from microsim.inputs.schema.sweep import WHOLE, Axis
from microsim.sweeps.designs import (
    MORRIS_LEVELS,
    MORRIS_STEP,
    block_size,
    cell_of,
    is_number,
    salib_seed,
    unit_problem,
    value_at,
)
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
MOST_WHOLE_NUMBERS = 20
"""A range with no more whole numbers than this is analysed as if they were listed."""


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
    """Returns each key's Sobol or Morris indices, from samples whose points all have results."""
    from SALib.analyze import morris, sobol

    problem = unit_problem(len(keys))
    shared = {"num_resamples": RESAMPLES, "seed": salib_seed(seed)}
    with warnings.catch_warnings(action="ignore"):  # A resample may hold one value throughout.
        if method == "sobol":
            found = sobol.analyze(problem, results, calc_second_order=False, **shared)
            names = {"total": "ST", "first_order": "S1"}
        else:
            found = morris.analyze(problem, cube, results, num_levels=MORRIS_LEVELS, **shared)
            names = {name: name for name in ("mu_star", "mu", "sigma")}
    rows = []
    for index, name in names.items():
        widths = np.asarray(found.get(f"{name}_conf", [np.nan] * len(keys)), float)
        for key, value, width in zip(keys, np.asarray(found[name], float), widths, strict=True):
            rows.append((key, index, value, value - width, value + width))
    return pd.DataFrame(rows, columns=COLUMNS)


def first_order_indices(
    axes: Sequence[Axis], cube: Floats, results: Floats, seed: int
) -> pd.DataFrame:
    """Returns each key's own share of the variance, from the points of a Latin hypercube.

    RBD-FAST fits a few smooth waves along a key, and so misses much of the steps that a list makes.
    For a list, the share is that of the variance which lies between the values' means.
    """
    rows = []
    for axis, places in zip(axes, cube.T, strict=True):
        cells = [cell_of(value_at(axis, place)) for place in places.tolist()]
        groups = pd.factorize(pd.Series(cells, dtype=object))[0]
        is_listed = bool(axis.values) or (
            axis.kind in WHOLE and axis.high - axis.low < MOST_WHOLE_NUMBERS
        )
        if is_listed and 2 * len(set(cells)) <= len(cells):
            value, width = _share_between_groups(groups, results, seed)
        else:  # A list that is too long for its sample is put in order, and treated as a range.
            in_order = np.array(cells) if axis.values and all(map(is_number, cells)) else places
            value, width = _rbd_fast(in_order, results, seed)
        rows.append((axis.key, "first_order", value, value - width, value + width))
    return pd.DataFrame(rows, columns=COLUMNS)


def _rbd_fast(places: Floats, results: Floats, seed: int) -> tuple[float, float]:
    from SALib.analyze import rbd_fast

    options = {"M": HARMONICS, "num_resamples": RESAMPLES, "seed": salib_seed(seed)}
    with warnings.catch_warnings(action="ignore"):  # A resample may hold one value throughout.
        found = rbd_fast.analyze(unit_problem(1), places[:, np.newaxis], results, **options)
    return float(found["S1"][0]), float(found["S1_conf"][0])


def _share_between_groups(groups: np.ndarray, results: Floats, seed: int) -> tuple[float, float]:
    """Returns Kelley's correlation ratio, and half the width of its 95% interval.

    The ratio is one less the variance within the groups over the whole variance. Each variance
    allows for its degrees of freedom, so that a key with no effect gets about 0.
    """

    def ratio(rows: np.ndarray) -> float:
        labels, values = groups[rows], results[rows]
        counts = np.bincount(labels)
        means = np.bincount(labels, values) / np.maximum(counts, 1)
        within = ((values - means[labels]) ** 2).sum() / (len(rows) - np.count_nonzero(counts))
        return float(1 - within / values.var(ddof=1)) if np.ptp(values) else 0.0

    rng, size = np.random.default_rng(seed), len(results)
    resampled = [ratio(rng.integers(size, size=size)) for _ in range(RESAMPLES)]
    return ratio(np.arange(size)), float(1.96 * np.std(resampled, ddof=1))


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
