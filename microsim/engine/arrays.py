"""Households as compiled arrays, which is the fast way to step them.

A small population is one part, and its whole run is one compiled call. A large one is cut into
parts, so that one path can use several cores. The cut depends on its size alone, and the parts'
sums are added in order, so the number of threads changes no digit.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from microsim.engine.accounts.history import History
from microsim.engine.batch import Conditions
from microsim.engine.compiler import add_methods, compiled
from microsim.engine.loops import applications, borrowers, households
from microsim.engine.loops.part import NOT_SAMPLED, Part, new_part, release, with_space
from microsim.engine.schedule import run_years
from microsim.households.people import People
from microsim.world.record import Array, Rows, with_attributes

add_methods(
    Part,
    borrowers.has_space,
    households.admit,
    applications.apply,
    borrowers.scale_applications,
    borrowers.lend,
    households.step_households,
    borrowers.step_borrowers,
)


class HouseholdArrays:
    def __init__(
        self,
        people: People,
        conditions: Conditions,
        histories: list[History],
        welfare: Rows,
        threads: int,
    ) -> None:
        """Each part has a history. The first is the model's, and the others are added to it."""
        self._people, self._history = people, histories[0]
        firsts, count = np.array(people.first_rows(conditions.quotas.shape[1])), len(histories)
        cuts = firsts[:-1, None] + np.diff(firsts)[:, None] * np.arange(count + 1) // count
        entrants = people.entrants if count == 1 else people.entrants[:0].copy()
        self._parts = [
            new_part(conditions, history, welfare, entrants, cuts[:, number : number + 2].copy())
            for number, history in enumerate(histories)
        ]
        self._pool = ThreadPoolExecutor(threads) if min(threads, count) > 1 else None

    @property
    def conditions(self) -> Conditions:
        return Conditions(*map(with_attributes, self._parts[0].conditions))

    @property
    def history(self) -> History:
        return History(*map(with_attributes, self._history))

    def run(self, first: int, last: int) -> None:
        if len(self._parts) > 1:
            first = run_years(self, first, last)
        while first < last:
            part = self._parts[0]
            self._parts[0] = with_space(part, part.status["most_new_borrowers"][0])
            first = compiled(run_years)(self._parts[0], first, last)

    def has_space(self) -> bool:
        """With several parts, `apply` makes the space that each round needs."""
        return True

    def admit(self, elapsed: int) -> None:
        entrants = self._people.entrants  # Those on disk stay in memory only while this is held.
        self._each(
            lambda part: compiled(households.admit)(part._replace(entrants=entrants), elapsed)
        )

    def apply(self, elapsed: int, policy: int, on_sale: Array) -> None:
        def list_candidates(part: Part) -> None:
            if part.status["candidates"][0] == NOT_SAMPLED:
                arguments = part.applications, part.status[0], part.households, part.conditions
                compiled(applications.list_candidates)(*arguments, elapsed)

        self._each(list_candidates)
        self._parts = [with_space(part, part.status["candidates"][0]) for part in self._parts]
        self._run(applications.apply, elapsed, policy, on_sale)
        self._gather(lambda history: history.demand[policy])

    def scale_applications(self, policy: int, share: float) -> None:
        self._run(borrowers.scale_applications, policy, share)

    def lend(self, elapsed: int) -> None:
        self._run(borrowers.lend, elapsed)

    def step_households(self, elapsed: int) -> None:
        self._run(households.step_households, elapsed)

    def step_borrowers(self, elapsed: int) -> None:
        self._run(borrowers.step_borrowers, elapsed)
        self._gather(lambda history: history.totals[:, elapsed, None])
        self._gather(lambda history: history.regions[:, elapsed])
        self._gather(lambda history: history.open_books)

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        """Return the first policy's households (some of them dead), borrowers and loans."""
        slots, borrowing, loans = zip(*map(_snapshot, self._parts), strict=True)
        return np.concatenate(slots), np.concatenate(borrowing), np.concatenate(loans)

    def in_use(self, policy: int) -> list[tuple[Rows, Rows, Rows]]:
        """Return the same for each part without copying, so without the households' weights."""
        return [_in_use(part, policy) for part in self._parts]

    def close(self) -> None:
        self._gather(lambda history: history.groups)
        if self._pool:
            self._pool.shutdown()
        release(self._parts[0])
        del self._parts

    def _run(self, loop: Callable[..., None], *arguments: Any) -> None:
        self._each(lambda part: compiled(loop)(part, *arguments))

    def _each(self, work: Callable[[Part], None]) -> None:
        list(self._pool.map(work, self._parts) if self._pool else map(work, self._parts))

    def _gather(self, sums: Callable[[History], Rows]) -> None:
        """Move some of the parts' sums, which are all floats, to the model's history."""
        total = sums(self._history).view(np.float64)
        for part in self._parts[1:]:
            own = sums(part.history).view(np.float64)
            total += own
            own[...] = 0.0


def _in_use(part: Part, policy: int) -> tuple[Rows, Rows, Rows]:
    own, count = part.borrowers, part.borrowers.counts["count"][policy]
    slots = part.households[: part.status["slots"][0]]
    return slots, own.households[policy, :count], own.borrowings[policy, :count]


def _snapshot(part: Part) -> tuple[Rows, Rows, Rows]:
    slots, borrowing, loans = _in_use(part, 0)
    rows = slots.copy()
    rows["weight"] = part.weights[: len(rows), 0]
    return rows, borrowing, loans
