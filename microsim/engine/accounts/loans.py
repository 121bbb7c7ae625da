"""The book of one product's loans in one year, and how one loan is entered in it."""

from typing import Annotated

from microsim.engine.accounts.flows import (
    GOVERNMENT,
    HOLDER,
    HOUSEHOLDS,
    INSURER,
    OUTSIDE,
    Earned,
    Paid,
)
from microsim.engine.accounts.lives import Borrowing, SimulatedHousehold
from microsim.rules.loan.balance import Charges
from microsim.rules.loan.offer import premium_at_signing
from microsim.rules.loan.settlement import Settlement
from microsim.rules.records.household import HouseholdState, adults_alive
from microsim.rules.records.loan import Loan, LoanOffer
from microsim.rules.records.terms import Terms
from microsim.rules.year import LoanYear
from microsim.world.mortality import FEMALE
from microsim.world.record import Record

LENDER_BOOK, INSURER_BOOK = 0, 1
"""A product has one book for the loans that its lender holds, and one for those assigned."""


class LoanBook(Record):
    """Money is in the year's own prices."""

    lump_sums: Annotated[float, Paid(HOLDER, HOUSEHOLDS, at_start=True)]
    payments: Annotated[float, Paid(HOLDER, HOUSEHOLDS)]
    credit_drawn: Annotated[float, Paid(HOLDER, HOUSEHOLDS)]
    death_benefits: Annotated[float, Paid(HOLDER, HOUSEHOLDS)]
    closing_costs: Annotated[float, Paid(HOLDER, OUTSIDE, at_start=True)]
    upfront_premiums: Annotated[float, Paid(HOLDER, INSURER, at_start=True)]
    annual_premiums: Annotated[float, Paid(HOLDER, INSURER)]
    interest_withheld: Annotated[float, Paid(HOUSEHOLDS, HOLDER)]
    prepaid: Annotated[float, Paid(HOUSEHOLDS, HOLDER, at_start=True)]
    repaid: Annotated[float, Paid(HOUSEHOLDS, HOLDER)]
    surplus_to_lender: Annotated[float, Paid(HOUSEHOLDS, HOLDER), Earned()]
    surplus_to_state: Annotated[float, Paid(HOUSEHOLDS, GOVERNMENT)]
    upfront_subsidy: Annotated[float, Paid(GOVERNMENT, INSURER, at_start=True)]
    annual_subsidy: Annotated[float, Paid(GOVERNMENT, INSURER)]
    interest_subsidy: Annotated[float, Paid(GOVERNMENT, HOLDER), Earned()]
    claims: Annotated[float, Paid(INSURER, HOLDER)]
    guarantee_calls: Annotated[float, Paid(GOVERNMENT, HOLDER)]
    assigned_out: Annotated[float, Paid(INSURER, HOLDER, at_start=True)]

    # These change a balance without any cash passing.
    origination_fees: Annotated[float, Earned(at_start=True)]
    interest: Annotated[float, Earned()]
    written_off: float
    assigned_in: float

    # These describe the year's new loans.
    loans_written: float
    approved: float
    counted_value: float
    signing_ages: float
    single_women: float
    single_men: float
    loans_with_payments: float
    first_payments: float
    loans_with_term: float
    term_years: float

    # These describe the loans in force.
    loans_in_force: float
    months_paid: float
    balance_years: float
    closing_balance: float
    closing_collateral: float
    underwater: float
    crossings: float
    """The loans whose balance passed the home's value for the first time."""
    crossing_years: float


def age_at_signing(household: HouseholdState, loan: Loan) -> int:
    """Return the age of the younger borrower."""
    age = household.first.age if loan.first_borrows else household.spouse.age
    return min(age, household.spouse.age if loan.spouse_borrows else age)


def record_signing(
    book: LoanBook, household: SimulatedHousehold, offer: LoanOffer, mortgage: float, terms: Terms
) -> None:
    """Enter a new loan, which has repaid an ordinary mortgage of this amount."""
    weight, loan, is_single = household.weight, offer.loan, adults_alive(household) == 1
    sex = household.first.sex if household.first.alive else household.spouse.sex
    book.loans_written += weight
    book.approved += weight * offer.principal_limit
    book.counted_value += weight * loan.capped_value
    book.signing_ages += weight * age_at_signing(household, loan)
    book.single_women += weight * (is_single and sex == FEMALE)
    book.single_men += weight * (is_single and sex != FEMALE)
    book.loans_with_payments += weight * terms.monthly
    book.first_payments += weight * loan.payment
    book.loans_with_term += weight * (loan.term_months > 0)
    book.term_years += weight * loan.term_months / 12
    book.lump_sums += weight * (offer.lump_sum + mortgage)
    book.origination_fees += weight * offer.origination_fee
    book.closing_costs += weight * offer.closing_costs
    record_upfront_premium(book, weight, premium_at_signing(loan, terms), terms)


def record_upfront_premium(book: LoanBook, weight: float, premium: float, terms: Terms) -> None:
    book.upfront_premiums += weight * premium * (1 - terms.premium_subsidy)
    book.upfront_subsidy += weight * premium * terms.premium_subsidy


def record_start_of_year(
    books: list[LoanBook], weight: float, loan: Loan, prepaid: float, assigned: float
) -> None:
    if prepaid + assigned > 0:
        books[int(loan.assigned)].prepaid += weight * prepaid
        books[LENDER_BOOK].assigned_out += weight * assigned
        books[INSURER_BOOK].assigned_in += weight * assigned


def record_loan_year(
    book: LoanBook,
    household: SimulatedHousehold,
    borrowing: Borrowing,
    loan_year: LoanYear,
    terms: Terms,
) -> None:
    """Enter a year that a loan has just run, at the end of which it is in force or settled."""
    weight, loan, servicing = household.weight, borrowing.loan, loan_year.servicing
    book.months_paid += weight * servicing.months_paid
    book.payments += weight * servicing.payments
    book.interest_withheld += weight * (servicing.payments - servicing.received)
    record_charges(book, weight, servicing.charges)
    if servicing.premium_instalment + loan_year.death_benefit > 0:
        book.death_benefits += weight * loan_year.death_benefit
        record_upfront_premium(book, weight, servicing.premium_instalment, terms)
    if loan_year.draw.amount > 0:
        book.credit_drawn += weight * loan_year.draw.amount
        record_charges(book, weight, loan_year.draw.charges)
    if loan.active:
        is_underwater = loan.balance > household.home_value
        book.loans_in_force += weight
        book.underwater += weight * is_underwater
        book.closing_balance += weight * loan.balance
        book.closing_collateral += weight * household.home_value
    else:
        is_underwater = loan_year.settlement.balance > loan_year.settlement.home_price
        borrowing.was_foreclosed = loan_year.settlement.foreclosed
        record_settlement(book, weight, loan_year.settlement)
    if is_underwater and not borrowing.has_crossed:
        borrowing.has_crossed = True
        book.crossings += weight
        book.crossing_years += weight * loan.years


def record_charges(book: LoanBook, weight: float, charges: Charges) -> None:
    book.balance_years += weight * charges.balance_years
    book.interest += weight * charges.interest
    book.annual_premiums += weight * charges.annual_premium
    book.interest_subsidy += weight * charges.interest_subsidy
    book.annual_subsidy += weight * charges.premium_subsidy


def record_settlement(book: LoanBook, weight: float, settlement: Settlement) -> None:
    book.repaid += weight * (settlement.repaid_by_home + settlement.shortfall.estate)
    book.surplus_to_state += weight * settlement.surplus_to_state
    book.surplus_to_lender += weight * settlement.surplus_to_lender
    book.claims += weight * settlement.shortfall.insurer
    book.guarantee_calls += weight * settlement.shortfall.government
    book.written_off += weight * settlement.shortfall.written_off
