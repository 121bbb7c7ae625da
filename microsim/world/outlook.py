"""What an adult expects of the years ahead, given sex, age and health."""

import numpy as np

from microsim.world.health import STATES, Health, HealthModel
from microsim.world.mortality import AGES, SEXES, scaled
from microsim.world.record import Record, Rows, rows_of

YEARS_AHEAD = 60


class Outlook(Record):
    """Chances at the start of a year to come."""

    alive: float
    mild: float
    moderate: float
    severe: float
    still_in_need: float
    """In need then, and also the year before."""


def outlook_place(sex: int, age: int, health: int) -> int:
    """Where an adult's years ahead begin, once the outlooks are laid out in one row."""
    return ((sex * AGES + age) * (STATES + 1) + health) * YEARS_AHEAD


def outlooks(health: HealthModel, expected_mortality: float) -> Rows:
    """By sex, age, state (with GONE) and years ahead. People reckon on the first year's table."""
    living = 1 - scaled(np.minimum(1, health.deaths), expected_mortality)
    steps = living[..., None] * health.moves
    rows = rows_of(Outlook, len(SEXES), AGES, STATES + 1, YEARS_AHEAD)
    chances = np.tile(np.eye(STATES), (len(SEXES), AGES, 1, 1))
    for ahead in range(YEARS_AHEAD):
        now = rows[:, :, :STATES, ahead]
        now["alive"] = chances.sum(axis=-1)
        for level in (Health.MILD, Health.MODERATE, Health.SEVERE):
            now[level.name.lower()] = chances[..., level]
        step = steps[:, np.minimum(np.arange(AGES) + ahead, AGES - 1)]
        if ahead + 1 < YEARS_AHEAD:
            staying = step[..., 1:, 1:].sum(axis=-1, keepdims=True)
            rows["still_in_need"][:, :, :STATES, ahead + 1] = (chances[..., 1:] @ staying)[..., 0]
        chances = chances @ step
    return rows
