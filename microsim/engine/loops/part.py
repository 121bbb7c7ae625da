"""The arrays in which the loops keep one part of the population.

Memory that is reserved and never written costs nothing, so each array is as long as it could be.
"""

import math
import threading
from typing import NamedTuple

import numpy as np

from microsim.engine.accounts.history import History
from microsim.engine.accounts.lives import Borrowing, SimulatedHousehold
from microsim.engine.batch import Conditions
from microsim.engine.loops.memory import CACHE_LINE
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.weighing import Worksheet
from microsim.rules.records.loan import LoanOffer, OfferValue
from microsim.rules.records.terms import Market
from microsim.world.outlook import YEARS_AHEAD
from microsim.world.record import Array, Record, Rows, dtype_of, rows_of

PREFETCH_DISTANCE = 16
"""A loop asks for the memory of the record that is this many places ahead."""
NOT_SAMPLED = -1
MOST_PLACES_KEPT = 100_000
_spare = threading.local()
"""A thread keeps its last path's arrays of borrowers, since fresh memory is slow to touch."""


class Status(Record):
    """How much of each array is in use, and some spare records."""

    slots: int
    free_slots: int
    candidates: int
    """This is NOT_SAMPLED until the year's candidates have been listed."""
    most_new_borrowers: int
    """The most borrowers that one policy could gain in a year."""
    empty_household: SimulatedHousehold
    no_borrowing: Borrowing
    widest_market: Market
    """A market in which everyone is sampled who is sampled under any of the policies."""


class Candidate(Record):
    """A household that some policy may sample this year."""

    slot: int
    gain_from_selling: float


class BorrowerCount(Record):
    """The places of one policy's borrowers. This year's applicants follow the earlier borrowers."""

    count: int
    first_applicant: int
    first_of_round: int
    leaving: int


class Borrowers(NamedTuple):
    """Each array is by policy."""

    counts: Array
    households: Array
    borrowings: Array
    """An applicant's holds only its plan, its twin and its share of the limit."""
    leaving: Array
    """The places of the borrowers whose last year is over, in rising order."""


class Applications(NamedTuple):
    """What the choosing of loans works with."""

    candidates: Array
    values: Array
    """By candidate and column, the value of an offer. Plans with the same offer share a column."""
    sheet: Worksheet
    plans: Array
    chances: Array


class Part(NamedTuple):
    """Some households as arrays. In compiled code it has the methods of `schedule.Households`.

    An entrant takes the slot of a household that has died. A borrower dies in the same year as its
    twin, so the twin's slot is never reused too soon.
    """

    conditions: Conditions
    history: History
    status: Array
    entrants: Array
    arrivals: Array
    """By year, the first row of the entrants that enters, and the row after the last."""
    households: Array
    weights: Array
    """The weight of each slot under each policy."""
    free_slots: Array
    welfare: Array
    """If it is not empty, each entrant's welfare without a loan is written here."""
    borrowers: Borrowers
    applications: Applications


def reserved(kind: type, *shape: int) -> Rows:
    """Return records that start on a cache line, and are not set to zero."""
    size = math.prod(shape) * dtype_of(kind).itemsize
    memory = np.empty(size + CACHE_LINE, np.uint8)
    first = -memory.ctypes.data % CACHE_LINE
    return memory[first : first + size].view(dtype_of(kind)).reshape(shape)


def new_part(
    conditions: Conditions, history: History, welfare: Rows, entrants: Rows, arrivals: Rows
) -> Part:
    slots, (policies, plans) = int(np.diff(arrivals).sum()), conditions.on_sale.shape
    sheet: Array = (
        rows_of(LoanOffer, max(1, plans)),
        rows_of(OfferValue, plans),
        rows_of(ExpectedYear, YEARS_AHEAD),
    )
    applications = Applications(
        candidates=reserved(Candidate, slots),
        values=reserved(OfferValue, slots, 2 * len(conditions.terms)),
        sheet=Worksheet(*sheet),
        plans=np.zeros(plans, np.int64),
        chances=np.zeros(plans),
    )
    status = rows_of(Status, 1)
    status["most_new_borrowers"] = slots * (1 + np.isfinite(conditions.quotas).sum(axis=-1).max())
    return Part(
        conditions=conditions,
        history=history,
        status=status,
        entrants=entrants,
        arrivals=arrivals,
        households=reserved(SimulatedHousehold, slots),
        weights=np.empty((slots, policies)),
        free_slots=np.empty(slots, np.uint32),
        welfare=welfare,
        borrowers=_spare_borrowers(rows_of(BorrowerCount, policies)),
        applications=applications,
    )


def _borrowers(counts: Rows, places: int) -> Borrowers:
    shape = (len(counts), places)
    households, borrowings = reserved(SimulatedHousehold, *shape), reserved(Borrowing, *shape)
    return Borrowers(counts, households, borrowings, np.empty(shape, np.uint32))


def _spare_borrowers(counts: Rows) -> Borrowers:
    spare: Borrowers | None = vars(_spare).pop(f"for {len(counts)} policies", None)
    return spare._replace(counts=counts) if spare else _borrowers(counts, 0)


def release(part: Part) -> None:
    """Leave the arrays of a part that is finished for this thread's next path."""
    if part.borrowers.households.size <= MOST_PLACES_KEPT:
        vars(_spare)[f"for {len(part.borrowers.counts)} policies"] = part.borrowers


def with_space(part: Part, more: int) -> Part:
    """Return the same part, with places for `more` new borrowers under each policy."""
    old, counts = part.borrowers, part.borrowers.counts["count"]
    if counts.max() + more <= old.borrowings.shape[1]:
        return part
    new = _borrowers(old.counts, 2 * (counts.max() + more))
    for policy, count in enumerate(counts):
        for to, source in zip(new[1:], old[1:], strict=True):
            to[policy, :count] = source[policy, :count]
    return part._replace(borrowers=new)
