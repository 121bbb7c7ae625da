"""Amounts whose `indexation` changes by year go on from the level that they have reached.

An amount is multiplied by the index that it follows now, which starts at 1 in the first year. After
a switch of index it is also multiplied by the old index over the new one, as they stood in the year
of the switch. So an amount that is frozen from 2035 stays at its level of 2035.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from microsim.rules.records.world import INDEXATIONS
from microsim.world.record import Floats, Rows


class Switch(NamedTuple):
    """A change of index. Its year is counted from the first year of the run."""

    year: int
    before: str
    after: str


def switches_of(indexations: Iterable[str | None]) -> tuple[Switch, ...]:
    """Return the changes among each year's indexation. None is a year without such an amount."""
    switches, before = [], None
    for year, after in enumerate(indexations):
        if before and after and after != before:
            switches.append(Switch(year, before, after))
        before = after or before
    return tuple(switches)


def index_of(indexation: str, years: Rows) -> Floats:
    return np.asarray(years["index"][:, INDEXATIONS.index(indexation)])


def carried_over(switches: Iterable[Switch], years: Rows) -> Floats:
    """Return what the switches so far multiply an amount by, in each year from a path's first."""
    factors = np.ones(len(years))
    for year, before, after in switches:
        if year < len(years):
            factors[year:] *= index_of(before, years)[year] / index_of(after, years)[year]
    return factors
