"""Each step of one simulated household: the rules act, and the accounts record what they return.

Mesa agents and compiled arrays both take these steps.
"""

from typing import NamedTuple

from microsim.engine.accounts.groups import (
    GroupTotals,
    gain_from_benefits,
    record_borrowers_care,
    record_effect_of_loan,
    record_ended_loan,
    record_life,
    record_new_loan,
    record_winner_or_loser,
)
from microsim.engine.accounts.households import (
    HouseholdTotals,
    Opening,
    RegionTotals,
    opening_of,
    record_care_beside_twin,
    record_household_year,
)
from microsim.engine.accounts.lives import (
    Borrowing,
    SimulatedHousehold,
    Welfare,
    add_care_beside_twin,
    add_year_to_life,
    begin_life,
    value_at_horizon,
)
from microsim.engine.accounts.loans import (
    LoanBook,
    record_loan_year,
    record_signing,
    record_start_of_year,
)
from microsim.households.entrant import Entrant
from microsim.rules.household.entry import enter, live_the_past
from microsim.rules.loan.ending import term_has_ended
from microsim.rules.loan.offer import sign_loan
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import younger_age
from microsim.rules.records.loan import LoanOffer, borrower_is_alive
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year
from microsim.rules.year import HouseholdYear, live_year, live_year_with_loan, start_loan_year


class Sums(NamedTuple):
    """One policy's sums in the current year, beside its loan books."""

    totals: HouseholdTotals
    regions: list[RegionTotals]
    groups: list[GroupTotals]
    under_todays_benefits: list[Welfare]
    """Each entrant's life under today's benefits. It is empty if the policy keeps them."""


def admit_household(
    household: SimulatedHousehold,
    entrant: Entrant,
    row: int,
    world: World,
    year: Year,
    todays_benefits: BenefitRules,
) -> float:
    """Fill in an empty household, and return the savings that it brings in, at its weight."""
    begin_life(household, entrant, row)
    enter(household, entrant, world, year)
    live_the_past(household, entrant, world, year, todays_benefits)
    return household.weight * household.savings


def step_household(
    household: SimulatedHousehold, world: World, year: Year, benefits: BenefitRules
) -> tuple[Opening, HouseholdYear]:
    """Step a household that has never borrowed. The caller records the year for each policy."""
    opening, lived = opening_of(household), live_year(household, world, year, benefits)
    if not year.for_fair_value:
        add_year_to_life(household, lived, world, year, benefits)
        if year.last_in_horizon and household.alive:
            value_at_horizon(household, world, year)
    return opening, lived


def record_step(
    totals: HouseholdTotals,
    region: RegionTotals,
    weight: float,
    household: SimulatedHousehold,
    opening: Opening,
    lived: HouseholdYear,
    year: Year,
) -> None:
    """Record for one policy what `step_household` returned.

    A loan from before the first year is the same under every policy, so only its number is kept.
    It stays in force until its household dies or sells the home.
    """
    region.households += weight
    if household.earlier_loans > 0 and household.home_value > 0 and year.in_horizon:
        region.loans += household.earlier_loans
        totals.earlier_loans += household.earlier_loans
    if not year.for_fair_value:
        record_household_year(totals, weight, household, opening, lived, year)


def is_counted_now(household: SimulatedHousehold, year: Year) -> bool:
    """A life is counted in its groups once: when it ends, or else when the horizon does."""
    ends = year.in_horizon and (year.last_in_horizon or not household.alive)
    return ends and not year.for_fair_value


def count_household(
    groups: list[GroupTotals],
    weight: float,
    household: SimulatedHousehold,
    under_todays_benefits: list[Welfare],
    world: World,
) -> None:
    """Add the life of a household that has never borrowed to its groups."""
    gain, welfare_gain = gain_from_benefits(household, under_todays_benefits, world)
    record_life(groups, weight, household, household, welfare_gain, world)
    record_winner_or_loser(groups, weight, household, gain)


def lend_to(
    borrower: SimulatedHousehold,
    offer: LoanOffer,
    terms: Terms,
    year: Year,
    book: LoanBook,
    sums: Sums,
) -> None:
    mortgage = sign_loan(borrower, offer, year)
    sums.totals.mortgage_payments += borrower.weight * mortgage
    record_signing(book, borrower, offer, mortgage, terms)
    record_new_loan(sums.groups, borrower, offer, terms, year)


def step_borrower(
    borrower: SimulatedHousehold,
    borrowing: Borrowing,
    twin: SimulatedHousehold,
    terms: Terms,
    world: World,
    year: Year,
    benefits: BenefitRules,
    books: list[LoanBook],
    sums: Sums,
) -> bool:
    """Step a borrower whose twin has lived this year, and return whether it is followed further."""
    loan, weight, opening = borrowing.loan, borrower.weight, opening_of(borrower)
    if loan.active:
        borrowing.years_begun, borrowing.age = loan.years + 1, younger_age(borrower)
        if term_has_ended(loan) and borrower_is_alive(borrower, loan):
            borrowing.outlived_payments = True
        prepaid, assigned = start_loan_year(borrower, loan, terms, world, year)
        record_start_of_year(books, weight, loan, prepaid, assigned)
    if loan.active:
        lived, loan_year = live_year_with_loan(borrower, loan, terms, world, year, benefits)
        record_loan_year(books[int(loan.assigned)], borrower, borrowing, loan_year, terms)
    else:
        lived = live_year(borrower, world, year, benefits)
    sums.regions[borrower.region].households += weight
    sums.regions[borrower.region].loans += weight * loan.active
    if year.for_fair_value:
        return borrower.alive and weight > 0 and (year.in_horizon or loan.active)

    record_household_year(sums.totals, weight, borrower, opening, lived, year)
    add_year_to_life(borrower, lived, world, year, benefits)
    compare_with_twin(borrower, borrowing, twin, world, year, sums)
    return borrower.alive and weight > 0


def compare_with_twin(
    borrower: SimulatedHousehold,
    borrowing: Borrowing,
    twin: SimulatedHousehold,
    world: World,
    year: Year,
    sums: Sums,
) -> None:
    """Record how a borrower's year, and at the end its life, differs from its twin's."""
    if not borrowing.loan.active and not borrowing.is_counted:
        record_ended_loan(sums.groups, borrower, borrowing)
    if year.in_horizon and borrower.care_need > 0:
        add_care_beside_twin(borrowing, borrower, twin, year)
        record_care_beside_twin(sums.totals, borrower.weight, borrower, twin)
    if is_counted_now(borrower, year):
        gain, welfare_gain = gain_from_benefits(twin, sums.under_todays_benefits, world)
        borrowing.benefit_gain = gain
        record_life(sums.groups, borrower.weight, borrower, twin, welfare_gain, world)
        record_borrowers_care(sums.groups, borrower, borrowing)
    if not borrower.alive:
        record_effect_of_loan(sums.groups, borrower, borrowing, twin, world)
