"""The order of a household's year, without a reverse mortgage and with one.

Before these steps, an owner may weigh the loans on offer and sign one (`choice`, `loan.offer`).
After them, the lenders, the insurer and the government close their books (`institutions`).
Each function here changes the household and its loan, and returns the year's amounts.
"""

from typing import NamedTuple

from microsim.households.entrant import OLDEST_BUILDING
from microsim.rules.household.budget import Budget, meet_budget
from microsim.rules.household.estate import Estate, pass_on_estate
from microsim.rules.household.health import draw_next_health, grow_older
from microsim.rules.household.home import (
    NO_SALE,
    HomeSale,
    funds_without_loan,
    home_growth,
    leaves_home,
    sell_home,
)
from microsim.rules.loan.balance import NO_DRAW, Draw, Servicing, draw_credit, service_loan
from microsim.rules.loan.ending import Ending, assign_if_due, reason_to_end, repay_from_savings
from microsim.rules.loan.payouts import funds_with_loan, pay_death_benefit
from microsim.rules.loan.settlement import NO_SETTLEMENT, Settlement, sell_and_settle
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import Loan
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year


class HouseholdYear(NamedTuple):
    budget: Budget
    sale: HomeSale
    estate: Estate


class LoanYear(NamedTuple):
    servicing: Servicing
    draw: Draw
    death_benefit: float
    settlement: Settlement


def live_year(
    household: HouseholdState, world: World, year: Year, benefits: BenefitRules
) -> HouseholdYear:
    """Live one year without a loan in force."""
    draw_next_health(household, world, year)
    funds = funds_without_loan(household, world, year)
    budget = meet_budget(household, funds, world, year, benefits)
    sale, sells_for_care = NO_SALE, budget.care_paid.from_home_sale > 0
    if sells_for_care or leaves_home(household, world, year):
        sale = sell_home(household, sells_for_care, world, year)
    return HouseholdYear(budget, sale, end_year(household, world, year))


def start_loan_year(
    household: HouseholdState, loan: Loan, terms: Terms, world: World, year: Year
) -> tuple[float, float]:
    """Return what the borrower repays early, and the balance at which the insurer buys the loan.

    This comes first in a borrower's year. If the loan is repaid, `live_year` follows, and
    otherwise `live_year_with_loan` does.
    """
    prepaid = repay_from_savings(household, loan, terms, world, year)
    return prepaid, assign_if_due(loan, terms)


def live_year_with_loan(
    household: HouseholdState,
    loan: Loan,
    terms: Terms,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> tuple[HouseholdYear, LoanYear]:
    """Live one year with a loan in force. A loan that falls due ends at mid-year, with a sale.

    A sale to pay for an institution is found to be needed only once the year's budget has been
    met. So that loan runs the whole year, and then ends with no guarantee left to pay at a death.
    """
    draw_next_health(household, world, year)
    ending = reason_to_end(household, loan, terms, world, year)
    months = 12.0 if ending == Ending.NONE else 6.0
    servicing = service_loan(household, loan, terms, months, world, year)
    funds = funds_with_loan(household, loan, terms, servicing.received, ending, world, year)
    budget = meet_budget(household, funds, world, year, benefits)

    draw, death_benefit = NO_DRAW, 0.0
    if loan.credit_line > 0:
        drawn = funds.ordinary_draw + budget.care_paid.from_credit_line
        draw = draw_credit(loan, terms, drawn, months)
    sells_for_care = budget.care_paid.from_home_sale > 0
    if not sells_for_care:
        death_benefit = pay_death_benefit(household, loan, terms)
    sale, settlement = NO_SALE, NO_SETTLEMENT
    if ending != Ending.NONE or sells_for_care:
        sale, settlement = sell_and_settle(household, loan, terms, ending, world, year)

    estate = end_year(household, world, year)
    household.home_value *= 1 - world.neglect
    loan.years += 1
    return HouseholdYear(budget, sale, estate), LoanYear(servicing, draw, death_benefit, settlement)


def end_year(household: HouseholdState, world: World, year: Year) -> Estate:
    """Revalue the home and age the adults. Return the estate, if the last of them has died."""
    household.home_value *= home_growth(household, world, year)
    household.building_age = min(OLDEST_BUILDING, household.building_age + 1)
    grow_older(household, world)
    return pass_on_estate(household)
