"""The arrays of sums that a run fills, and leaves behind."""

from typing import NamedTuple

import numpy as np

from microsim.engine.accounts.groups import GroupTotals
from microsim.engine.accounts.households import HouseholdTotals, RegionTotals
from microsim.engine.accounts.loans import LoanBook
from microsim.households.groups import group_names
from microsim.rules.records.institutions import InstitutionYear
from microsim.world.record import Array, Floats, Rows, as_numbers, rows_of


class PolicyHistory(NamedTuple):
    """One policy's sums, once its run is over."""

    totals: Rows
    institutions: Rows
    groups: Rows
    books: Rows
    cohort_books: Rows
    """Present values at the start of the run, by year of signing, product and holder."""
    cohort_overheads: Floats


class History(NamedTuple):
    """The sums of a batch of policies. The first axis of each array is the policy."""

    # These three are by year.
    totals: Array
    regions: Array
    institutions: Array

    groups: Array
    books: Array
    """The loan books, by year, product and holder."""
    open_books: Array
    """The current year's loan books, by year of signing, product and holder."""
    book_numbers: Array
    """This is the memory of `books`, with the fields on a last axis."""
    open_numbers: Array
    """This is the memory of `open_books`, likewise."""
    cohort_numbers: Array
    """The present value of all the open books so far."""
    cohort_overheads: Array
    demand: Array
    """The latest round of applications, by product."""

    def of_policy(self, policy: int, products: int) -> PolicyHistory:
        return PolicyHistory(
            self.totals[policy],
            self.institutions[policy],
            self.groups[policy],
            self.books[policy, :, :products],
            self.cohort_numbers.view(self.books.dtype)[policy, :, :products, :, 0],
            self.cohort_overheads[policy, :, :products],
        )


def new_history(
    policies: int, products: int, regions: list[str], horizon: int, years: int
) -> History:
    books = rows_of(LoanBook, policies, years, products, 2)
    open_books = rows_of(LoanBook, policies, horizon, products, 2)
    return History(
        totals=rows_of(HouseholdTotals, policies, years),
        regions=rows_of(RegionTotals, policies, years, len(regions)),
        institutions=rows_of(InstitutionYear, policies, years),
        groups=rows_of(GroupTotals, policies, len(group_names(regions))),
        books=books,
        open_books=open_books,
        book_numbers=as_numbers(books),
        open_numbers=as_numbers(open_books),
        cohort_numbers=np.zeros(as_numbers(open_books).shape),
        cohort_overheads=np.zeros(open_books.shape[:-1]),
        demand=np.zeros((policies, products)),
    )
