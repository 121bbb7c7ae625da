"""What an adult expects of the years ahead, given sex, age and health."""

from typing import Annotated

import numpy as np

from microsim.world.health import HEALTHY, MAX_STATES, HealthModel
from microsim.world.mortality import AGES, SEXES, scaled
from microsim.world.record import Record, Rows, rows_of

YEARS_AHEAD = 60
NOBODY = -1
"""In place of a state of health, this gives the outlook of an adult who is dead or absent."""


class Outlook(Record):
    """An adult's chances at the start of one year to come."""

    still_in_need: float
    """The chance of needing care then and also in the year before."""
    at_least: Annotated[list[float], (MAX_STATES + 1,)]
    """By level of need, the chance of being alive with that need or a greater one."""


Outlooks = list[list[list[list[Outlook]]]]
"""Outlooks by sex, age, present state of health and years ahead."""


def chance_alive(outlook: Outlook) -> float:
    return outlook.at_least[HEALTHY]


def chance_in_need(outlook: Outlook) -> float:
    return outlook.at_least[HEALTHY + 1]


def chance_at_level(outlook: Outlook, level: int) -> float:
    return outlook.at_least[level] - outlook.at_least[level + 1]


def outlooks(health: HealthModel, expected_mortality: float) -> Rows:
    """Return the `Outlooks`. People reckon on the first year's life table."""
    living = 1 - scaled(np.minimum(1, health.deaths), expected_mortality)
    steps, states = living[..., None] * health.moves, health.deaths.shape[-1]
    rows = rows_of(Outlook, len(SEXES), AGES, states + 1, YEARS_AHEAD)
    chances = np.tile(np.eye(states), (len(SEXES), AGES, 1, 1))
    for ahead in range(YEARS_AHEAD):
        at_least = np.cumsum(chances[..., ::-1], axis=-1)[..., ::-1]
        rows["at_least"][:, :, :states, ahead, :states] = at_least
        step = steps[:, np.minimum(np.arange(AGES) + ahead, AGES - 1)]
        if ahead + 1 < YEARS_AHEAD:
            staying = step[..., 1:, 1:].sum(axis=-1, keepdims=True)
            rows["still_in_need"][:, :, :states, ahead + 1] = (chances[..., 1:] @ staying)[..., 0]
        chances = chances @ step
    return rows
