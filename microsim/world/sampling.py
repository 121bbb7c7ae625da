"""These functions make the keyed draws of `draws` for whole arrays at once."""

from typing import Any

import numpy as np

from microsim.world import draws
from microsim.world.record import Floats, Ints

NATION = draws.scramble(0)
"""This is the subject of the draws that belong to no household or region."""


def keys_of(numbers: Any) -> Ints:
    scrambled: Any = draws.scramble
    return np.asarray(scrambled(np.atleast_1d(np.asarray(numbers, np.int64))))


def year_keys(path_key: int, years: int) -> Ints:
    return keys_of(draws.scramble(path_key) ^ np.arange(years))


def uniforms(subjects: Any, occasions: Any, purpose: draws.Purpose) -> Floats:
    uniform: Any = draws.uniform
    return np.asarray(uniform(subjects, occasions, int(purpose)))


def normal_quantile(shares: Any) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(shares))


def normals(subjects: Any, occasions: Any, purpose: draws.Purpose) -> Floats:
    return normal_quantile(uniforms(subjects, occasions, purpose))
