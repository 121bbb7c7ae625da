"""This module draws the shocks of one path.

The shocks are spread evenly over the paths, so that a few paths give a precise mean. Each series of
yearly shocks is standard normal. Its slower swings, the leading principal components of its running
sum, come from a scrambled Sobol sequence, and the rest from keyed draws. The paths are dealt in
turn to independent scrambles, the *replicates*, whose scatter measures the error of a mean.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from microsim.world.draws import Purpose, child_key
from microsim.world.record import Floats, Ints
from microsim.world.sampling import NATION, keys_of, normal_quantile, normals, year_keys

REPLICATES = 16
SPAN = 80
"""The components cover this many years. The number is fixed, so no path depends on the horizon."""
BLOCK = 64
HOUSES, RATE, REGIONS = Purpose.NATIONAL_PRICE, Purpose.SHORT_RATE, Purpose.REGIONAL_PRICE
WEIGHTS = {(HOUSES, 0): 40, (RATE, 0): 20, (REGIONS, 0): 10}
WEIGHTS |= {(Purpose.MORTALITY, 0): 6, (Purpose.INFLATION, 0): 6}
WEIGHTS |= {(REGIONS, contrast): 4 for contrast in range(1, 7)}
"""Each series takes this many components from the sequence, roughly by its weight in the results.

A key is a series and a contrast among regions. Contrast 0 moves all regions together.
"""
DIMENSIONS = sorted(
    ((series, n, contrast) for (series, contrast), count in WEIGHTS.items() for n in range(count)),
    key=lambda each: (each[1] + 0.5) / WEIGHTS[each[0], each[2]],
)
"""The most important components come first, because the sequence is most even there."""


class Shocks(NamedTuple):
    """The shocks of one path. Each array has a row for each year."""

    path_key: int
    keys: Ints
    houses: Floats
    short_rate: Floats
    inflation: Floats
    mortality: Floats
    regions: Floats


def replicate_of(path: int) -> int:
    """Return a path's replicate. Paths are counted from 1, and replicates from 0."""
    return (path - 1) % REPLICATES


def draw_shocks(seed: int, path: int, years: int, regions: int) -> Shocks:
    path_key, scores = child_key(seed, path), _scores(seed, path)
    keys = year_keys(path_key, max(years, SPAN))
    national = (
        _with_scores(normals(NATION, keys[:, None], series), series, scores)[:years, 0]
        for series in (HOUSES, RATE, Purpose.INFLATION, Purpose.MORTALITY)
    )
    regional = normals(keys_of(1 + np.arange(regions)), keys[:, None], REGIONS)
    houses, rate, inflation, mortality = national
    regional = _with_scores(regional, REGIONS, scores)[:years]
    return Shocks(path_key, keys[:years], houses, rate, inflation, mortality, regional)


def no_shocks(years: int, regions: int) -> Shocks:
    zeros = np.zeros(years)
    return Shocks(0, year_keys(0, years), zeros, zeros, zeros, zeros, np.zeros((years, regions)))


def _scores(seed: int, path: int) -> Floats:
    """Return a path's standard normal score for each of the `DIMENSIONS`."""
    block, place = divmod((path - 1) // REPLICATES, BLOCK)
    return np.asarray(_block_of_scores(seed, replicate_of(path), block)[place])


@lru_cache(maxsize=4 * REPLICATES)
def _block_of_scores(seed: int, replicate: int, block: int) -> Floats:
    from scipy.stats import qmc

    sobol = qmc.Sobol(len(DIMENSIONS), seed=np.random.default_rng([seed, replicate, 1]))
    points = (sobol.fast_forward(block * BLOCK) if block else sobol).random(BLOCK)
    return normal_quantile(points + 2.0 ** -(sobol.bits + 1))  # A point may be exactly zero.


def _with_scores(shocks: Floats, series: Purpose, scores: Floats) -> Floats:
    """Replace the leading components of independent normal shocks, by year and place."""
    places, basis = _components(series, shocks.shape[1])
    missing = scores[places] - (basis * shocks[:SPAN]).sum(axis=(1, 2))
    shocks[:SPAN] += (missing[:, None, None] * basis).sum(axis=0)
    return shocks


@lru_cache(maxsize=16)
def _components(series: Purpose, width: int) -> tuple[Ints, Floats]:
    """Return a series' positions in `DIMENSIONS`, and a unit vector of shocks for each.

    The vectors are cosines, because those are the principal components of a random walk.
    """
    own = [(at, n, k) for at, (of, n, k) in enumerate(DIMENSIONS) if of == series and k < width]
    years, regions = np.arange(SPAN) + 0.5, np.arange(width) + 0.5
    cosines = [
        np.outer(
            np.cos((n + 0.5) * np.pi * years / (SPAN + 0.5)), np.cos(k * np.pi * regions / width)
        )
        for _, n, k in own
    ]
    return np.array([at for at, _, _ in own]), np.array([w / np.linalg.norm(w) for w in cosines])
