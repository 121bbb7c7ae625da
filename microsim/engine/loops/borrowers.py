"""The loops over each policy's borrowers."""

from microsim.engine.accounts.loans import LENDER_BOOK
from microsim.engine.loops.memory import copy_record, prefetch
from microsim.engine.loops.part import PREFETCH_DISTANCE, Borrowers, Part
from microsim.engine.sampling import weight_left
from microsim.engine.steps import Sums, lend_to, step_borrower
from microsim.rules.loan.offer import resize, write_offer


def has_space(part: Part) -> bool:
    borrowers, most = part.borrowers, 0
    for own in borrowers.counts:
        most = max(most, own.count)
    return bool(most + part.status[0].most_new_borrowers <= borrowers.borrowings.shape[1])


def scale_applications(part: Part, policy: int, share: float) -> None:
    own, households = part.borrowers.counts[policy], part.borrowers.households
    for number in range(own.first_of_round, own.count):
        households[policy, number].weight *= share


def lend(part: Part, elapsed: int) -> None:
    """Each applicant's offer is written again, which is quicker than keeping every offer made."""
    conditions, history, weights = part.conditions, part.history, part.weights
    counts, households, borrowings, _ = part.borrowers
    year, offer = conditions.years[elapsed], part.applications.sheet.offers[0]
    all_terms, tables = conditions.terms, conditions.tables
    for policy in range(len(counts)):
        totals, regions = history.totals[policy, elapsed], history.regions[policy, elapsed]
        sums = Sums(totals, regions, history.groups[policy], conditions.under_todays_benefits)
        books, market = history.open_books[policy, elapsed], conditions.markets[policy]
        for number in range(counts[policy].first_applicant, counts[policy].count):
            borrower, borrowing = households[policy, number], borrowings[policy, number]
            plan = offer.loan.plan = borrowing.loan.plan
            terms = all_terms[plan]
            weights[borrowing.twin, policy] = weight_left(weights[borrowing.twin, policy], borrower)
            write_offer(offer, borrower, terms, tables[plan], year, market)
            resize(offer, borrowing.share_of_limit, borrower.mortgage)
            lend_to(borrower, offer, terms, year, books[terms.product, LENDER_BOOK], sums)
            copy_record(borrowing.loan, offer.loan)
            borrowing.cohort = elapsed


def step_borrowers(part: Part, elapsed: int) -> None:
    conditions, history, twins = part.conditions, part.history, part.households
    world, year, benefits = (
        conditions.world[0],
        conditions.years[elapsed],
        conditions.benefits[elapsed],
    )
    borrowers, all_terms = part.borrowers, conditions.terms
    counts, households, borrowings, leaving = borrowers
    for policy in range(len(counts)):
        totals, regions = history.totals[policy, elapsed], history.regions[policy, elapsed]
        sums = Sums(totals, regions, history.groups[policy], conditions.under_todays_benefits)
        own, open_books = counts[policy], history.open_books[policy]
        remove_leavers(borrowers, policy)
        for number in range(own.count):
            ahead = min(number + PREFETCH_DISTANCE, own.count - 1)
            prefetch(households[policy, ahead])
            prefetch(borrowings[policy, ahead])
            borrower, borrowing = households[policy, number], borrowings[policy, number]
            twin, terms = twins[borrowing.twin], all_terms[borrowing.loan.plan]
            books = open_books[borrowing.cohort, terms.product]
            if not step_borrower(
                borrower, borrowing, twin, terms, world, year, benefits, books, sums
            ):
                leaving[policy, own.leaving] = number
                own.leaving += 1
        own.first_applicant = own.count


def remove_leavers(borrowers: Borrowers, policy: int) -> None:
    """Fill each leaver's place with the last borrower, so that few records move."""
    counts, households, borrowings, leaving = borrowers
    own = counts[policy]
    while own.leaving > 0:
        own.leaving -= 1
        own.count -= 1
        gap = leaving[policy, own.leaving]
        if gap != own.count:
            copy_record(households[policy, gap], households[policy, own.count])
            copy_record(borrowings[policy, gap], borrowings[policy, own.count])
