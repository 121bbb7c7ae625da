"""The phases of a step, for a household and for a borrower.

A step is `begin_year`, then a budget, then a finish, which counts the life if it or the horizon has
ended. An agent goes through the three at once. The compiled loops take a block of households
through each in turn, which lets the processor work on several households at a time.

`references` holds each entrant's life with no loan under today's benefits. It is empty when the
policy keeps those benefits, since the household that did not borrow is then that life.
"""

from microsim.engine.records.household import HouseholdState, Life, Loan
from microsim.engine.records.tallies import Book, Group, Tally
from microsim.engine.records.terms import Law, Terms
from microsim.engine.records.world import World, Year
from microsim.engine.rules.lifetime import (
    count_borrower_care,
    count_life,
    count_loan,
    value_at_horizon,
    value_borrower_at_horizon,
)
from microsim.engine.rules.loan import carry_forward
from microsim.engine.rules.year import compare_with_twin, end_year
from microsim.households.entrant import Entrant


def count_against_today(
    h: HouseholdState,
    twin: HouseholdState,
    entrant: Entrant,
    references: list[Life],
    world: World,
    groups: list[Group],
) -> None:
    if len(references) > 0:
        count_life(h, entrant, references[h.row], world, groups)
    else:
        count_life(h, entrant, twin, world, groups)


def finish_household(
    h: HouseholdState,
    entrants: list[Entrant],
    references: list[Life],
    world: World,
    now: Year,
    law: Law,
    tally: Tally,
    groups: list[Group],
) -> None:
    end_year(h, world, now, law, tally)
    if now.last_in_horizon and h.alive:
        value_at_horizon(h, world, now)
    if now.last_in_horizon or not h.alive:
        count_against_today(h, h, entrants[h.row], references, world, groups)


def finish_borrower(
    h: HouseholdState,
    loan: Loan,
    twin: HouseholdState,
    terms: Terms,
    entrants: list[Entrant],
    references: list[Life],
    world: World,
    now: Year,
    law: Law,
    tally: Tally,
    books: list[Book],
    groups: list[Group],
) -> None:
    """After its twin's step, so that the two can be compared."""
    end_year(h, world, now, law, tally)
    if loan.active:
        carry_forward(h, loan, tally, books[int(loan.assigned)])
    elif not loan.counted:
        count_loan(h, loan, terms, entrants[h.row], groups)
    if not now.in_horizon:
        return
    compare_with_twin(h, loan, twin, now, tally)
    if now.last_in_horizon and h.alive:
        value_borrower_at_horizon(h, loan, terms, world, now)
    if now.last_in_horizon or not h.alive:
        count_against_today(h, twin, entrants[h.row], references, world, groups)
        count_borrower_care(h, loan, entrants[h.row], groups)


def stays_in_model(h: HouseholdState, loan: Loan, now: Year) -> bool:
    """Whether a borrower is stepped this year. Past the horizon, only while its loan lasts."""
    return h.alive and h.weight > 0 and (now.in_horizon or loan.active)
