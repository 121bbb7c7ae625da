"""The compiled loops that take arrays of households through the rules."""

from typing import NamedTuple

from microsim.engine.compiler import compiled
from microsim.engine.rules.choice import (
    considering_weight,
    gather_offers,
    pick_offer,
    share_out,
    split_off,
    weigh_offers,
)
from microsim.engine.rules.life import enter
from microsim.engine.rules.lifetime import note_life
from microsim.engine.rules.loan import open_loan
from microsim.engine.rules.step import finish_borrower, finish_household, stays_in_model
from microsim.engine.rules.year import begin_year, borrower_budget, budget_without_loan
from microsim.engine.stage import Array, Conditions, History

BLOCK = 64
"""Households that go through a phase together: few enough to stay in the fastest cache."""


class Crowd(NamedTuple):
    """A newcomer takes a dead household's slot. A borrower dies with its twin, so `twin` holds."""

    households: Array
    borrowers: Array
    loans: Array
    """One for each borrower."""
    free: Array
    """The number of free slots, and then those slots."""
    blank: Array
    """One zeroed household."""


class Desk(NamedTuple):
    """Room for one household's choice."""

    offers: Array
    gains: Array
    chances: Array
    prospects: Array
    demand: Array
    """This year's applications, by product."""


@compiled
def admit(
    at: Conditions,
    crowd: Crowd,
    history: History,
    year: int,
    rows: tuple[int, int],
    slots: int,
    borrowers: int,
) -> tuple[int, int]:
    """Let entrants in and finished borrowers out. Returns the slots and borrowers in use."""
    now, tally = at.years[year], history.tallies[year]
    for row in range(rows[0], rows[1]):
        if crowd.free[0] > 0:
            slot = crowd.free[crowd.free[0]]
            crowd.free[0] -= 1
        else:
            slot, slots = slots, slots + 1
        crowd.households[slot] = crowd.blank[0]
        enter(crowd.households[slot], at.entrants[row], row, at.world[0], now, tally)
    # The last borrower fills each gap, so that few records move.
    number = 0
    while number < borrowers:
        if stays_in_model(crowd.borrowers[number], crowd.loans[number], now):
            number += 1
        else:
            borrowers -= 1
            crowd.borrowers[number] = crowd.borrowers[borrowers]
            crowd.loans[number] = crowd.loans[borrowers]
    return slots, borrowers


@compiled
def choose(
    at: Conditions, crowd: Crowd, desk: Desk, shelf: Array, year: int, slots: int, borrowers: int
) -> int:
    """Add each application to the borrowers, and return their new number."""
    world, now, law, market = at.world[0], at.years[year], at.laws[year], at.market[0]
    for slot in range(slots):
        h = crowd.households[slot]
        considering = considering_weight(h, shelf, at.terms, world, now, market)
        if considering == 0:
            continue
        count = gather_offers(h, desk.offers, shelf, at.terms, at.tables, now, market)
        if count == 0:
            continue
        selling = weigh_offers(
            h,
            desk.offers,
            count,
            desk.gains,
            at.terms,
            desk.prospects,
            at.outlooks,
            world,
            now,
            law,
            False,
        )
        share_out(desk.gains, count, selling, desk.chances, world)
        number, chance = pick_offer(h, desk.chances, count, now)
        crowd.borrowers[borrowers] = h
        crowd.borrowers[borrowers].weight = considering * chance
        crowd.loans[borrowers] = desk.offers[number]
        crowd.loans[borrowers].twin = slot
        desk.demand[at.terms[desk.offers[number].terms].product] += considering * chance
        borrowers += 1
    return borrowers


@compiled
def live_year(
    at: Conditions,
    crowd: Crowd,
    history: History,
    year: int,
    slots: int,
    applicants: tuple[int, int],
) -> None:
    """Write the new loans, then step every household and after them every borrower."""
    world, now, law = at.world[0], at.years[year], at.laws[year]
    tally, books, groups = history.tallies[year], history.books[year], history.groups
    for number in range(applicants[0], applicants[1]):
        h, loan = crowd.borrowers[number], crowd.loans[number]
        terms = at.terms[loan.terms]
        split_off(h, crowd.households[loan.twin])
        open_loan(h, loan, terms, now, tally, books[terms.product][0])

    for first in range(0, slots if now.in_horizon else 0, BLOCK):
        block = range(first, min(first + BLOCK, slots))
        for slot in block:
            if crowd.households[slot].alive:
                begin_year(crowd.households[slot], world, now, tally)
        for slot in block:
            if crowd.households[slot].alive:
                budget_without_loan(crowd.households[slot], world, now, law, tally)
        for slot in block:
            h = crowd.households[slot]
            if h.alive:
                finish_household(h, at.entrants, at.references, world, now, law, tally, groups)
                if len(history.lives) > 0:
                    note_life(h, history.lives[h.row])
                if not h.alive:
                    crowd.free[0] += 1
                    crowd.free[crowd.free[0]] = slot

    for first in range(0, applicants[1], BLOCK):
        block = range(first, min(first + BLOCK, applicants[1]))
        for number in block:
            begin_year(crowd.borrowers[number], world, now, tally)
        for number in block:
            h, loan = crowd.borrowers[number], crowd.loans[number]
            terms = at.terms[loan.terms]
            borrower_budget(h, loan, terms, world, now, law, tally, books[terms.product])
        for number in block:
            h, loan = crowd.borrowers[number], crowd.loans[number]
            twin, terms = crowd.households[loan.twin], at.terms[loan.terms]
            finish_borrower(
                h,
                loan,
                twin,
                terms,
                at.entrants,
                at.references,
                world,
                now,
                law,
                tally,
                books[terms.product],
                groups,
            )
