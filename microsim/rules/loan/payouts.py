"""What a loan in force makes available to the household, beside its monthly payments."""

from microsim.pricing.contract import annuity_due
from microsim.rules.care.setting import either_has_qualifying_need, home_would_be_empty
from microsim.rules.household.home import HomeFunds
from microsim.rules.loan.balance import owed_on_draw
from microsim.rules.loan.ending import Ending
from microsim.rules.loan.settlement import equity_with_loan, sale_proceeds
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import Loan, borrower_is_alive, borrower_survives
from microsim.rules.records.terms import ANY_HEALTH, Surplus, Terms
from microsim.rules.records.world import World, Year


def funds_with_loan(
    household: HouseholdState,
    loan: Loan,
    terms: Terms,
    payments: float,
    ending: Ending,
    world: World,
    year: Year,
) -> HomeFunds:
    """Return what a home with a reverse mortgage can contribute to the year's budget.

    An empty home can still be sold to pay for an institution, for what is left after the loan and
    the whole credit line. A borrower who has signed away the surplus cannot do this.
    """
    months = 12.0 if ending == Ending.NONE else 6.0
    credit = open_credit(household, loan, terms, world, year)
    drawn = ordinary_draw(credit, terms, world) * months / 12
    equity = 0.0
    if terms.surplus == Surplus.OWNER and home_would_be_empty(household, world, year):
        debt = loan.balance + owed_on_draw(loan, terms, credit, months)
        proceeds = sale_proceeds(household, loan, debt, terms, ending, world, year)
        equity = equity_with_loan(proceeds, debt, terms)
    return HomeFunds(payments, drawn, credit - drawn, equity, loan.balance)


def open_credit(
    household: HouseholdState, loan: Loan, terms: Terms, world: World, year: Year
) -> float:
    """Return what may be drawn this year. Some lines are open only during a need for care."""
    if loan.credit_line == 0 or not borrower_is_alive(household, loan):
        return 0.0
    is_open = either_has_qualifying_need(household, terms.credit_line_need, world, year)
    return loan.credit_line - loan.locked_credit if is_open else 0.0


def ordinary_draw(credit: float, terms: Terms, world: World) -> float:
    """Return a year's draw for ordinary spending. A line that is only for care allows none."""
    return world.credit_share * credit if terms.credit_line_need == ANY_HEALTH else 0.0


def death_benefit(
    loan: Loan, terms: Terms, months: float, payment: float, paid_out: float
) -> float:
    """Return what a guaranteed sum or period still owes if the borrower dies after `months`.

    If the product has both guarantees, it pays the larger.
    """
    owed = max(0.0, terms.guaranteed_amount * loan.appraisal - paid_out)
    last_month = min(terms.guaranteed_months, loan.term_months or terms.guaranteed_months)
    if last_month > months:
        owed = max(owed, payment * annuity_due(loan.first_rate, terms.growth, last_month - months))
    return owed


def pay_death_benefit(household: HouseholdState, loan: Loan, terms: Terms) -> float:
    """If the last borrower dies this year, lend the estate what a guarantee owes, and return it."""
    if not borrower_is_alive(household, loan) or borrower_survives(household, loan):
        return 0.0
    owed = death_benefit(loan, terms, 12 * loan.years + 6.0, loan.payment, loan.paid_out)
    household.savings += owed
    loan.balance += owed
    return owed
