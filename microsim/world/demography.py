"""This module counts people by single year of age, at the start and in the cohorts to come."""

import numpy as np

from microsim.inputs.schema.population import Population
from microsim.world.mortality import AGES, SEXES, expected_deaths
from microsim.world.record import Floats

LAST_BAND_YEARS = 5


def head_counts(population: Population) -> Floats:
    """Return the people at the start by region, sex and age. Each age band keeps its total."""
    return np.array(
        [
            [_single_ages(getattr(region.people, sex)) for sex in SEXES]
            for region in population.regions.values()
        ]
    )


def _single_ages(bands: dict[int, int]) -> Floats:
    from scipy.interpolate import PchipInterpolator

    starts = sorted(bands)
    edges = [*starts, min(AGES, starts[-1] + LAST_BAND_YEARS)]
    below = PchipInterpolator(edges, np.cumsum([0, *(bands[age] for age in starts)]))
    counts: Floats = np.diff(below(np.clip(np.arange(AGES + 1), edges[0], edges[-1])))
    return np.maximum(0.0, counts)


def survival_to_entry(population: Population, years: int) -> Floats:
    """Return the chance of surviving to the entry age.

    The axes are sex, the year of reaching that age, and the earlier year from which one starts.
    """
    entry = population.households.entry_age
    deaths = expected_deaths(population.mortality, years)
    chance = np.ones((len(SEXES), years, years))
    for arrival in range(1, years):
        before = np.arange(arrival)
        ages = entry - arrival + before
        living = 1 - deaths[before, :, np.maximum(0, ages)] * (ages >= 0)[:, None]
        chance[:, arrival, :arrival] = np.cumprod(living[::-1], axis=0)[::-1].T
    return chance
