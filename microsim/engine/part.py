"""Some of the households and their borrowers, as arrays that one thread steps."""

import numpy as np

from microsim.engine.arm import Arm
from microsim.engine.compiler import repeated
from microsim.engine.history import History, Sums
from microsim.engine.loops import borrowers, choosing, households, room
from microsim.engine.loops.valuing import Shelf
from microsim.world.record import Floats, Rows


class Lending:
    """One arm's borrowers. This year's applicants follow those of earlier years."""

    def __init__(self, arm: Arm, history: History, places: int) -> None:
        self.at, self.history = arm.conditions, history
        self.desk = room.new_desk(arm.scheme.catalogue.fullest_shelf, history.books.shape[1])
        self.borrowers = room.new_borrowers(places, len(self.at.terms))
        self.count = self.first_applicant = self.first_of_round = 0

    def make_room(self, more: int) -> None:
        if self.count + more > len(self.borrowers.loans):
            old = self.borrowers
            self.borrowers = room.new_borrowers(2 * (self.count + more), len(self.at.terms))
            self.borrowers.households[: self.count] = old.households[: self.count]
            self.borrowers.loans[: self.count] = old.loans[: self.count]
            self.borrowers.leaving[: self.count + 1] = old.leaving[: self.count + 1]


class Part:
    """It adds to sums of its own, so parts never wait on each other within a phase."""

    def __init__(self, slots: int, arms: list[Arm], sums: Sums, histories: list[History]) -> None:
        self.sums, self.histories, self._at = sums, histories, arms[0].conditions
        shelves = [arm.scheme.catalogue.fullest_shelf for arm in arms]
        self._crowd = room.new_crowd(slots, len(arms))
        self._columns = sum(shelves)
        self._batch = room.new_batch(max(shelves))
        self._lendings = [
            Lending(arm, history, slots * (shelf > 0))
            for arm, history, shelf in zip(arms, histories, shelves, strict=True)
        ]
        self._admit = repeated(households.admit)
        self._sample = repeated(choosing.sample)
        self._choose = repeated(choosing.choose)
        self._lend = repeated(borrowers.lend)
        self._step_households = repeated(households.live_year)
        self._step_borrowers = repeated(borrowers.live_year)
        self._slots = 0

    def admit(self, year: int, entrants: Rows, rows: range) -> None:
        arriving = entrants[rows.start : rows.stop]
        self._slots = self._admit(
            self._at, self._crowd, self.sums, arriving, rows.start, year, self._slots
        )

    def shortlist(self, year: int, widest: Rows) -> None:
        count = self._sample(self._at, self._crowd, widest, year, self._slots)
        self._shortlist = room.new_shortlist(self._crowd.sampled[:count], self._columns)

    def choose(self, year: int, arm: int, shelf: Shelf) -> Floats:
        lending = self._lendings[arm]
        lending.make_room(len(self._shortlist.candidates))
        lending.first_of_round = lending.count
        lending.count = self._choose(
            lending.at,
            self._crowd,
            self._shortlist,
            self._batch,
            lending.desk,
            lending.borrowers,
            shelf,
            arm,
            year,
            lending.count,
        )
        return np.asarray(lending.desk.demand)

    def scale_applications(self, arm: int, share: float) -> None:
        lending = self._lendings[arm]
        lending.borrowers.households["weight"][lending.first_of_round : lending.count] *= share

    def live(self, year: int, in_horizon: bool) -> None:
        crowd = self._crowd
        for arm, each in enumerate(self._lendings):
            if each.count > each.first_applicant:
                applicants = (each.first_applicant, each.count)
                self._lend(
                    each.at, crowd, each.desk, each.borrowers, each.history, arm, year, applicants
                )
        if in_horizon:
            self._step_households(self._at, crowd, self.sums, year, self._slots)
        for each in self._lendings:
            if each.count:
                each.count = each.first_applicant = self._step_borrowers(
                    each.at, crowd, each.borrowers, each.history, year, each.count
                )

    def snapshot(self) -> tuple[Rows, Rows, Rows]:
        first, slots = self._lendings[0], self._crowd.households[: self._slots].copy()
        slots["weight"] = self._crowd.weights[: self._slots, 0]
        return (
            slots,
            first.borrowers.households[: first.count],
            first.borrowers.loans[: first.count],
        )
