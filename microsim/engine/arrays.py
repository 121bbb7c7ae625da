"""Households as compiled arrays: the fast way to step them."""

import numpy as np

from microsim.engine import loops
from microsim.engine.records.household import HouseholdState, Loan
from microsim.engine.rules.prospects import Prospect
from microsim.engine.stage import Conditions, History
from microsim.world.outlook import YEARS_AHEAD
from microsim.world.record import Floats, Ints, Rows, dtype_of, rows_of


class HouseholdArrays:
    def __init__(self, conditions: Conditions, history: History) -> None:
        self._conditions, self._history = conditions, history
        plans = len(conditions.terms)
        # Memory that is reserved and never written costs nothing.
        self._crowd = loops.Crowd(
            np.empty(len(conditions.entrants), dtype_of(HouseholdState)),
            np.empty(len(conditions.entrants), dtype_of(HouseholdState)),
            np.empty(len(conditions.entrants), dtype_of(Loan)),
            np.zeros(1 + len(conditions.entrants), np.int64),
            rows_of(HouseholdState, 1),
        )
        self._desk = loops.Desk(
            rows_of(Loan, plans),
            np.zeros(plans),
            np.zeros(plans),
            rows_of(Prospect, YEARS_AHEAD),
            np.zeros(history.books.shape[1]),
        )
        self._horizon = int(conditions.years["in_horizon"].sum())
        self._slots = self._borrowers = self._applicants = self._latest = 0

    def admit(self, year: int, rows: range) -> None:
        if self._is_empty(year):
            return
        self._slots, self._borrowers = loops.admit(
            self._conditions,
            self._crowd,
            self._history,
            year,
            (rows.start, rows.stop),
            self._slots,
            self._borrowers,
        )
        self._applicants = self._borrowers

    def choose(self, year: int, shelf: Ints) -> Floats:
        if self._borrowers + self._slots > len(self._crowd.loans):
            self._make_room(2 * (self._borrowers + self._slots))
        self._desk.demand.fill(0.0)
        self._latest = self._borrowers
        self._borrowers = loops.choose(
            self._conditions, self._crowd, self._desk, shelf, year, self._slots, self._borrowers
        )
        return np.asarray(self._desk.demand)

    def scale_applications(self, share: float) -> None:
        """Those of the latest round of choices."""
        if share < 1:
            self._crowd.borrowers["weight"][self._latest : self._borrowers] *= share

    def live(self, year: int) -> None:
        if self._is_empty(year):
            return
        applicants = (self._applicants, self._borrowers)
        loops.live_year(self._conditions, self._crowd, self._history, year, self._slots, applicants)

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        """Copies of the slots, the borrowers and their loans. A slot may hold a dead household."""
        crowd, count = self._crowd, self._borrowers
        slots = crowd.households[: self._slots]
        return slots.copy(), crowd.borrowers[:count].copy(), crowd.loans[:count].copy()

    def close(self) -> None:
        del self._crowd

    def _is_empty(self, year: int) -> bool:
        return self._borrowers == 0 and year >= self._horizon

    def _make_room(self, size: int) -> None:
        def grown(rows: Rows) -> Rows:
            larger = np.empty(size, rows.dtype)
            larger[: self._borrowers] = rows[: self._borrowers]
            return larger

        crowd = self._crowd
        self._crowd = crowd._replace(borrowers=grown(crowd.borrowers), loans=grown(crowd.loans))
