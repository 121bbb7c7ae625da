"""Households as compiled arrays: the fast way to step them.

A large population is cut into parts, so that one path can use several cores. The cut depends on
its size alone, and the parts' sums are added in order, so the number of threads changes no digit.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

from microsim.engine.arm import Arm
from microsim.engine.history import Sums, new_histories
from microsim.engine.loops.valuing import Shelf
from microsim.engine.part import Part
from microsim.engine.stage import Stage
from microsim.world.record import Floats, Rows

T = TypeVar("T")


class HouseholdArrays:
    def __init__(self, stage: Stage, arms: list[Arm], sums: Sums, threads: int) -> None:
        self._arms, self._horizon, self._people = arms, stage.horizon, stage.people
        entrants, schemes = len(stage.people.entrants), [arm.scheme for arm in arms]
        count = stage.parts
        slots = entrants // count + stage.horizon
        # The first part writes in the arms' own histories, and the others' sums are added to it.
        self._parts = [Part(slots, arms, sums, [arm.history for arm in arms])] + [
            Part(slots, arms, *new_histories(stage, schemes, sums.lives)) for _ in range(count - 1)
        ]
        self._pool = ThreadPoolExecutor(threads) if min(threads, count) > 1 else None
        self._columns: dict[object, int] = {}

    def admit(self, year: int, rows: range) -> None:
        self._columns.clear()
        if rows:
            count, size, entrants = len(self._parts), len(rows), self._people.entrants
            shares = {
                part: rows[n * size // count : (n + 1) * size // count]
                for n, part in enumerate(self._parts)
            }
            self._each(lambda part: part.admit(year, entrants, shares[part]))

    def choose(self, year: int, arm: Arm) -> Floats:
        """Take one round of applications, and return their weight by product."""
        if not self._columns:
            widest = self._widest_market()
            self._each(lambda part: part.shortlist(year, widest))
        shelf = Shelf(np.array(arm.shelf), np.array(self._columns_of(arm)))
        first, *others = self._each(lambda part: part.choose(year, arm.number, shelf))
        return sum(others, first)

    def scale_applications(self, arm: Arm, share: float) -> None:
        """Those of the latest round."""
        if share < 1:
            self._each(lambda part: part.scale_applications(arm.number, share))

    def live(self, year: int) -> None:
        self._each(lambda part: part.live(year, year < self._horizon))
        now = slice(year, year + 1)
        for part in self._parts[1:]:
            for arm, own in zip(self._arms, part.histories, strict=True):
                _add(arm.history.tallies[now], own.tallies[now])
                _add(arm.history.regions[now], own.regions[now])
                _add(arm.history.books[now], own.books[now])

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        """Copies of the first arm's slots, borrowers and loans. A slot's household may be dead."""
        slots, borrowers, loans = zip(*(part.snapshot() for part in self._parts), strict=True)
        return np.concatenate(slots), np.concatenate(borrowers), np.concatenate(loans)

    def close(self) -> None:
        for part in self._parts[1:]:
            _add(self._parts[0].sums.groups, part.sums.groups)
        if self._pool:
            self._pool.shutdown()
        del self._parts

    def _each(self, work: Callable[[Part], T]) -> list[T]:
        return list(self._pool.map(work, self._parts) if self._pool else map(work, self._parts))

    def _widest_market(self) -> Rows:
        """The highest of each figure, among the arms that have something on offer."""
        first, *others = (arm.conditions.market for arm in self._arms if arm.shelf)
        for other in others:
            first = np.maximum(first.view(np.float64), other.view(np.float64)).view(first.dtype)
        return np.asarray(first)

    def _columns_of(self, arm: Arm) -> list[int]:
        """Plans with the same terms make the same offers, unless an insurer has repriced them."""
        catalogue, market = arm.scheme.catalogue, arm.conditions.market[0]
        surcharge = (market["extra_premium"], market["limit_cut"])
        offers = [(catalogue.fingerprints[plan], surcharge) for plan in arm.shelf]
        return [self._columns.setdefault(offer, len(self._columns)) for offer in offers]


def _add(total: Rows, more: Rows) -> None:
    """For records of floats alone."""
    numbers = total.view(np.float64)
    numbers += more.view(np.float64)
