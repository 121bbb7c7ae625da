"""When a loan ends: by repayment from savings at the start of a year, or by a sale at mid-year.

`settlement` says what happens at the sale. Beside the reasons here, a household may itself sell
an empty home to pay for an institution (`care.payers`), even in its first year there.
"""

from enum import IntEnum

from microsim.rules.care.setting import home_would_be_empty
from microsim.rules.household.home import chooses_to_move
from microsim.rules.records.household import (
    HouseholdState,
    last_adult_dies,
    younger_age,
)
from microsim.rules.records.loan import Loan, borrower_is_alive
from microsim.rules.records.terms import Surplus, Terms, YoungerSpouse
from microsim.rules.records.world import World, Year
from microsim.world.draws import Purpose, uniform


class Ending(IntEnum):
    """Why a loan ends with the sale of the home this year."""

    NONE = 0
    DEATH = 1
    FORECLOSURE = 2
    CALLED_IN = 3
    INSTITUTION = 4
    MOVING = 5


def reason_to_end(
    household: HouseholdState, loan: Loan, terms: Terms, world: World, year: Year
) -> Ending:
    """Return why the home is sold in the middle of this year, if it is."""
    if last_adult_dies(household):
        return Ending.DEATH
    if is_foreclosed(household, loan, terms, world, year):
        return Ending.FORECLOSURE
    if is_called_in(household, loan, terms, year):
        return Ending.CALLED_IN
    if terms.ends_after_institution and has_left_for_an_institution(household, world, year):
        return Ending.INSTITUTION
    if terms.surplus == Surplus.OWNER and chooses_to_move(household, world, year):
        return Ending.MOVING
    return Ending.NONE


def has_left_for_an_institution(household: HouseholdState, world: World, year: Year) -> bool:
    """Return whether every living adult spent last year in an institution, and still seeks one.

    So the loan runs on through the first year in an institution, and falls due in the middle of
    the second. It does not fall due while a spouse lives at home.
    """
    return household.was_in_institution and home_would_be_empty(household, world, year)


def term_has_ended(loan: Loan) -> bool:
    return 0 < loan.term_months <= 12 * loan.years


def is_called_in(household: HouseholdState, loan: Loan, terms: Terms, year: Year) -> bool:
    """Return whether the loan is due at the end of its term, or because its borrower has died.

    At the end of the term the lender either extends the loan for life, with no more payments, or
    calls it in. A lender that is not repaid can have the home auctioned (Taiwan's Civil Code,
    article 873). A borrower's death makes the loan due for a spouse who was too young to borrow
    and is not protected.
    """
    if term_has_ended(loan):
        decision = uniform(household.key, year.path_key, Purpose.EXTENSION)
        if decision < terms.share_due_at_term:
            return True
    unprotected = terms.younger_spouse == YoungerSpouse.UNPROTECTED
    return unprotected and not borrower_is_alive(household, loan)


def is_foreclosed(
    household: HouseholdState, loan: Loan, terms: Terms, world: World, year: Year
) -> bool:
    """Return whether the lender forecloses for unpaid taxes and insurance on the home.

    A borrower is at risk after a year short of cash for any reason, unless the credit line would
    cover a year's property charges.
    """
    charges = world.property_charges * household.home_value
    if loan.years == 0 or not household.short_of_cash or loan.credit_line >= charges:
        return False
    return uniform(household.key, year.key, Purpose.DEFAULT) < terms.foreclosure_chance


def repay_from_savings(
    household: HouseholdState, loan: Loan, terms: Terms, world: World, year: Year
) -> float:
    """Repay the whole loan, by choice or to keep a home whose loan is called in, and return it.

    A household repays only if its savings allow, and never more than the home is worth.
    """
    if loan.years == 0 or terms.surplus != Surplus.OWNER:
        return 0.0
    if loan.balance > min(household.savings, household.home_value * (1 - terms.unpledged_share)):
        return 0.0
    chance = world.prepayment[younger_age(household)] * terms.allows_prepayment
    chooses = uniform(household.key, year.key, Purpose.PREPAYMENT) < chance
    if not (chooses or is_called_in(household, loan, terms, year)):
        return 0.0
    repaid, loan.balance, loan.active = loan.balance, 0.0, False
    household.savings -= repaid
    return repaid


def assign_if_due(loan: Loan, terms: Terms) -> float:
    """Let the insurer buy a loan whose balance has reached the set share, and return the price.

    This is the assignment of an American Home Equity Conversion Mortgage. It changes who holds
    the loan, and nothing for the borrower.
    """
    if loan.assigned or not loan.active or loan.balance < terms.assignment_at * loan.capped_value:
        return 0.0
    loan.assigned = True
    return loan.balance
