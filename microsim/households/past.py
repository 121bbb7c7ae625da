"""The health that sampled adults had in the years before the first, by the chain run backwards."""

import numpy as np

from microsim.households.batches import looked_up
from microsim.households.entrant import LEVEL_BITS
from microsim.world.draws import Purpose, child_key
from microsim.world.health import HealthModel
from microsim.world.record import Rows
from microsim.world.sampling import uniforms

MOST_YEARS = 15


def add_past(rows: Rows, entry_age: int, health: HealthModel, seed: int) -> None:
    rows["past_years"] = np.minimum(MOST_YEARS, rows["age"] - entry_age)
    for who, purpose in (("", Purpose.HEALTH), ("spouse_", Purpose.SPOUSE_HEALTH)):
        chosen = np.flatnonzero((rows["past_years"] > 0) & (rows["has_spouse"] if who else True))
        sex, age, state = (rows[who + name][chosen] for name in ("sex", "age", "need_level"))
        keys, past = rows["key"][chosen], np.zeros(len(chosen), np.int64)
        for ago in range(1, MOST_YEARS + 1):
            edges = looked_up(health.came_from, sex, np.maximum(1, age - ago + 1), state)
            draws = uniforms(keys, child_key(child_key(seed, 0), ago), purpose)
            state = (draws[:, None] >= edges).sum(axis=1)
            past |= state.astype(np.int64) << (LEVEL_BITS * (ago - 1))
        rows[f"{who}past_need"][chosen] = past
