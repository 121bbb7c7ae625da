"""This module gives death rates by sex and age, and their improvement over time."""

from functools import lru_cache

import numpy as np

from microsim.inputs.schema.economy import Mortality
from microsim.inputs.tables import Table
from microsim.pricing import LifeTable
from microsim.world.record import Floats

SEXES = ("female", "male")
FEMALE = SEXES.index("female")
AGES = 111
"""Ages run from 0 to 110. Nobody outlives the last age."""


@lru_cache(maxsize=16)
def life_table_of(table: Table) -> LifeTable:
    columns = table.columns
    return LifeTable(columns["age"], columns["qx_male"], columns["qx_female"])


def by_age(values: dict[int, float]) -> Floats:
    """Return a value for every age, on straight lines between the ages given."""
    ages, given = np.array(sorted(values.items())).T
    return np.asarray(np.interp(np.arange(AGES), ages, given))


def by_sex_and_age(female: dict[int, float], male: dict[int, float]) -> Floats:
    return np.array([by_age(female), by_age(male)])


def scaled(deaths: Floats, multiple: float | Floats) -> Floats:
    """Return the chances of dying in a year, after the force of mortality is multiplied."""
    return np.asarray(1 - (1 - deaths) ** multiple)


def first_year_deaths(spec: Mortality) -> Floats:
    """Return the chance of dying within the first year, by sex and age."""
    table = life_table_of(spec.life_table)
    deaths = scaled(np.array([table.qx(sex) for sex in SEXES]), spec.scale)
    deaths[:, -1] = 1.0
    return deaths


def life_expectancies(deaths: Floats) -> Floats:
    """Return the expected years of life that remain, by sex and age."""
    table = LifeTable(np.arange(AGES), deaths[SEXES.index("male")], deaths[SEXES.index("female")])
    return np.array([table.life_expectancy(np.arange(AGES), sex) for sex in SEXES])


def expected_deaths(spec: Mortality, years: int) -> Floats:
    """Return the chance of dying by year, sex and age, if mortality follows its trend."""
    return draw_deaths(spec, np.zeros(years))


def draw_deaths(spec: Mortality, shocks: Floats) -> Floats:
    """Return the chance of dying by year, sex and age on one path."""
    deaths = first_year_deaths(spec)
    if spec.improvement is None:
        return np.tile(deaths, (len(shocks), 1, 1))
    steps = spec.improvement.drift + spec.improvement.volatility * shocks
    index = np.cumsum(steps) - steps
    response = by_sex_and_age(
        spec.improvement.sensitivity.female, spec.improvement.sensitivity.male
    )
    return scaled(deaths, np.exp(index[:, None, None] * response))
