"""One offer's debt beside its home, for borrowers who stay in their home and in their health."""

import math

from microsim.inputs.schema.population import Population
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.projection import ProjectedLoan, project_loan
from microsim.rules.loan.balance import accrual, accrual_rate
from microsim.rules.loan.settlement import equity_with_loan
from microsim.rules.records.household import HouseholdState, younger_age
from microsim.rules.records.loan import LoanOffer
from microsim.rules.records.terms import Terms
from microsim.world.record import blank

LAST_AGE, FEWEST_YEARS = 100, 5


def years_ahead(
    offer: LoanOffer, household: HouseholdState, terms: Terms, world: Population
) -> list[dict[str, float]]:
    """Return each year's amounts in that year's money, by the age of the younger adult.

    Today's rates hold, homes follow their trend, and no credit line is drawn.
    """
    homes, loan, age = world.economy.house_prices, offer.loan, younger_age(household)
    growth = math.exp(homes.growth - homes.depreciation)
    expected = blank(ExpectedYear)
    expected.first_alive = expected.spouse_alive = expected.share_in_need = 1.0
    greatest_need = max(household.first.need_level, household.spouse.need_level)
    expected.stepped_up = float(greatest_need >= terms.step_up_need)
    factors = accrual(accrual_rate(loan, terms), terms, 12, 12)
    projected, rows = ProjectedLoan(loan.balance, loan.payment, offer.lump_sum, 0.0, 0.0, 0.0), []
    for ahead in range(max(FEWEST_YEARS, LAST_AGE - age) + 1):
        home = household.home_value * growth**ahead
        heirs = equity_with_loan(home * terms.net_sale_share, projected.balance, terms)
        rows.append({"age": age + ahead, "debt": projected.balance, "home": home, "heirs": heirs})
        projected = project_loan(projected, 0.0, loan, terms, factors, expected, ahead)
    return rows
