"""Closing a year's books: the loans are added up, and the institutions' rules act on the sums."""

import numpy as np

from microsim.engine.accounts.history import History
from microsim.engine.accounts.ledger import AT_START, EARNINGS
from microsim.engine.accounts.loans import INSURER_BOOK, LENDER_BOOK, LoanBook
from microsim.rules.institutions.government import back_insurer, close_care_fund
from microsim.rules.institutions.insurer import (
    AssignedLoans,
    InsuredLoans,
    close_insurer,
    public_overheads,
)
from microsim.rules.institutions.lenders import funding_cost, running_costs
from microsim.rules.records.institutions import InstitutionRules, InstitutionYear, Product
from microsim.rules.records.world import World, Year
from microsim.world.record import Array, fields_of

FALLS_AT_START = np.isin(fields_of(LoanBook), list(AT_START))
EARNED_FIELDS = np.flatnonzero(np.isin(fields_of(LoanBook), EARNINGS))
NO_INSURED_LOANS = InsuredLoans(0.0, 0.0, 0.0, 0.0, 0.0)


def close_books(
    history: History,
    policy: int,
    elapsed: int,
    last_year: InstitutionYear,
    products: list[Product],
    rules: InstitutionRules,
    world: World,
    year: Year,
) -> None:
    """Close one policy's books for the year that is `elapsed` years after the first."""
    entry, totals = history.institutions[policy, elapsed], history.totals[policy, elapsed]
    books, numbers = history.books[policy, elapsed], history.book_numbers[policy, elapsed]
    cohorts = min(elapsed + 1, history.open_books.shape[1])
    add_up_cohorts(numbers, history.open_numbers[policy, :cohorts], products)
    insured, assigned = NO_INSURED_LOANS, AssignedLoans(0.0, 0.0, 0.0)
    for number in range(len(products)):
        product, held = products[number], books[number, LENDER_BOOK]
        if product.by_banks:
            entry.funding_cost += funding_cost(held.balance_years, product, year)
            entry.running_costs += running_costs(
                held.loans_written, held.balance_years, world, year
            )
        if product.insured:
            bought = books[number, INSURER_BOOK]
            insured = with_book(with_book(insured, held), bought)
            assigned = with_assigned_book(assigned, bought, numbers[number, INSURER_BOOK])
    close_insurer(entry, last_year, insured, assigned, rules, year)
    back_insurer(entry, rules)
    close_care_fund(entry, last_year, totals.care_benefit + totals.institution_subsidy, rules, year)
    close_cohorts(history, policy, cohorts, entry, products, rules, year)


def add_up_cohorts(totals: Array, open_books: Array, products: list[Product]) -> None:
    """Add the books of each year's signings to the year's totals, field by field."""
    for number in range(len(products)):
        for holder in range(products[number].holders):
            for cohort in range(len(open_books)):
                total, book = totals[number, holder], open_books[cohort, number, holder]
                for field in range(len(book)):
                    total[field] += book[field]


def with_assigned_book(loans: AssignedLoans, book: LoanBook, fields: Array) -> AssignedLoans:
    """Return some assigned loans together with one more book, whose `fields` are its numbers."""
    earnings = loans.earnings - book.written_off
    for field in EARNED_FIELDS:
        earnings += fields[field]
    return AssignedLoans(
        balance_years=loans.balance_years + book.balance_years,
        closing_balance=loans.closing_balance + book.closing_balance,
        earnings=earnings,
    )


def with_book(loans: InsuredLoans, book: LoanBook) -> InsuredLoans:
    """Return some insured loans together with those of one more book."""
    premiums = book.upfront_premiums + book.annual_premiums
    subsidies = book.upfront_subsidy + book.annual_subsidy
    return InsuredLoans(
        written=loans.written + book.loans_written,
        balance_years=loans.balance_years + book.balance_years,
        closing_balance=loans.closing_balance + book.closing_balance,
        premiums=loans.premiums + premiums + subsidies,
        claims=loans.claims + book.claims,
    )


def close_cohorts(
    history: History,
    policy: int,
    cohorts: int,
    entry: InstitutionYear,
    products: list[Product],
    rules: InstitutionRules,
    year: Year,
) -> None:
    """Add the year to the present values of each year's signings, and empty the open books."""
    start, middle = year.discount_at_start, year.discount
    for number in range(len(products)):
        for holder in range(products[number].holders):
            for cohort in range(cohorts):
                place = (policy, cohort, number, holder)
                if products[number].insured:
                    loans = with_book(NO_INSURED_LOANS, history.open_books[place])
                    overheads = public_overheads(loans, entry, rules, year)
                    history.cohort_overheads[policy, cohort, number] += middle * overheads
                value, book = history.cohort_numbers[place], history.open_numbers[place]
                for field in range(len(book)):
                    value[field] += book[field] * (start if FALLS_AT_START[field] else middle)
                    book[field] = 0.0
