"""How a household expects an offer to run, a year at a time, if rates stay as they are today.

It does not foresee moving, repaying early, a foreclosure, its home falling behind the market, a
land tax, or the loan falling due in an institution. It expects an unused credit line to grow at
the balance's rate, which is too little only if the loan is subsidised. It does know the chance
that the loan is called in at the end of its term, and it knows of recourse to its estate.
"""

from typing import NamedTuple

from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.life_ahead import FromHome
from microsim.rules.loan.balance import Accrual, roll_forward, yearly_charge
from microsim.rules.loan.payouts import death_benefit
from microsim.rules.loan.settlement import equity_with_loan
from microsim.rules.records.loan import Loan, LoanOffer
from microsim.rules.records.terms import ANY_HEALTH, Shortfall, Terms, YoungerSpouse
from microsim.rules.records.world import Year


class ProjectedLoan(NamedTuple):
    """The loan at the end of a year ahead, in that year's money, leaving out draws for care."""

    balance: float
    payment: float
    paid_out: float
    received: float
    """What the household received during that year, with its ordinary draws on the line."""
    more_in_need: float
    """What it would have received besides, if somebody needed care."""
    death_benefit: float


class ProjectedLine(NamedTuple):
    """The credit line at the start of a year ahead, in that year's money."""

    limit: float
    locked: float
    drawn_for_care: float
    """What has been drawn, with its interest, if somebody needs care."""


def chance_borrower_lives(loan: Loan, expected: ExpectedYear) -> float:
    """Return the chance that a borrower is alive, given that somebody in the household is."""
    if loan.first_borrows and loan.spouse_borrows:
        return 1.0
    return expected.first_alive if loan.first_borrows else expected.spouse_alive


def project_loan(
    last: ProjectedLoan,
    ordinary_draw: float,
    loan: Loan,
    terms: Terms,
    factors: Accrual,
    expected: ExpectedYear,
    years_ahead: int,
) -> ProjectedLoan:
    """Return the loan a year later. A step-up in need adds to the balance by its chance."""
    still_pays = 12 * years_ahead < loan.months_left
    due = last.payment * chance_borrower_lives(loan, expected) if still_pays else 0.0
    charge = yearly_charge(loan, terms, years_ahead)
    balance, received = roll_forward(last.balance, charge, due, factors, terms)
    more_in_need = received * terms.step_up * expected.stepped_up
    balance += expected.share_in_need * more_in_need * factors.payments_owed
    balance += ordinary_draw * (factors.payments_owed / factors.payments)
    payment, paid_out = last.payment * factors.next_payment, last.paid_out + due * factors.payments
    return ProjectedLoan(
        balance=balance,
        payment=payment,
        paid_out=paid_out,
        received=received * factors.payments + ordinary_draw,
        more_in_need=more_in_need * factors.payments,
        death_benefit=death_benefit(loan, terms, 12.0 * (years_ahead + 1), payment, paid_out),
    )


def project_line(
    line: ProjectedLine, draw_for_care: float, factors: Accrual, expected: ExpectedYear
) -> ProjectedLine:
    """Return the line a year later, after a draw for care that is given in today's prices."""
    if line.limit == 0:
        return line
    drawn = expected.share_still_in_need * (line.drawn_for_care + draw_for_care * expected.prices)
    return ProjectedLine(line.limit * factors.balance, 0.0, drawn * factors.balance)


def equity_left(
    projected: ProjectedLoan, line: ProjectedLine, terms: Terms, expected: ExpectedYear
) -> float:
    """Return what the estate would have of the home. It is negative if it must meet a shortfall."""
    for_care = expected.share_in_need * line.drawn_for_care
    debt = (projected.balance + projected.death_benefit + for_care) * expected.deflator
    proceeds = expected.home_value * terms.net_sale_share
    equity = equity_with_loan(proceeds, debt, terms) + projected.death_benefit * expected.deflator
    if terms.shortfall == Shortfall.OWNER:
        equity -= max(0.0, debt - proceeds * (1 - terms.unpledged_share))
    return equity


def chance_called_in(loan: Loan, terms: Terms, expected: ExpectedYear, years_ahead: int) -> float:
    """Return the chance that the end of the term or the borrower's death has cost the home."""
    stays = 1 - terms.share_due_at_term if 0 < loan.term_months <= 12 * years_ahead else 1.0
    if terms.younger_spouse == YoungerSpouse.UNPROTECTED:
        stays *= chance_borrower_lives(loan, expected)
    return 1 - stays


def care_premiums(offer: LoanOffer, expected: ExpectedYear, years_ahead: int, year: Year) -> float:
    if not offer.buys_insurance or years_ahead >= year.insurance_years:
        return 0.0
    first = offer.care_premium * expected.first_alive
    return first + offer.spouse_care_premium * expected.spouse_alive


def home_with_loan(
    projected: ProjectedLoan,
    line: ProjectedLine,
    offer: LoanOffer,
    terms: Terms,
    expected: ExpectedYear,
    years_ahead: int,
    year: Year,
) -> FromHome:
    """Return what the home and its loan do for the household in one year ahead."""
    credit = max(0.0, line.limit - line.drawn_for_care - line.locked) * expected.deflator
    if terms.credit_line_need != ANY_HEALTH:
        credit = min(credit, expected.bill_on_line)
    received = projected.received - care_premiums(offer, expected, years_ahead, year)
    return FromHome(
        net_income=received * expected.deflator - expected.property_charges,
        more_in_need=projected.more_in_need * expected.deflator,
        credit=credit,
        equity=equity_left(projected, line, terms, expected),
        chance_lost=chance_called_in(offer.loan, terms, expected, years_ahead),
    )
