"""One offer's debt beside its home, for borrowers who stay in their home and in their health."""

from copy import copy

from microsim.inputs.schema.population import Population
from microsim.pricing.contract import capped_rate
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.projection import ProjectedLoan, project_loan
from microsim.rules.loan.balance import accrual, accrual_rate, market_rate
from microsim.rules.loan.settlement import equity_with_loan
from microsim.rules.records.household import HouseholdState, younger_age
from microsim.rules.records.loan import LoanOffer
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import Year
from microsim.world.economy import economy_without_surprises, running_index
from microsim.world.record import blank

LAST_AGE, FEWEST_YEARS = 100, 5


def years_ahead(
    offer: LoanOffer, household: HouseholdState, terms: Terms, world: Population
) -> list[dict[str, float]]:
    """Return each year's amounts in that year's money, by the age of the younger adult.

    House prices and a floating rate follow the world's trends and dated values, with no random
    shocks. No credit line is drawn.
    """
    loan, age = copy(offer.loan), younger_age(household)
    economy = economy_without_surprises(world, max(FEWEST_YEARS, LAST_AGE - age) + 1)
    kept = 1 - world.economy.house_prices.depreciation
    homes = household.home_value * running_index(kept * economy.house_growth[:, household.region])
    expected, year = blank(ExpectedYear), blank(Year)
    expected.first_alive = expected.spouse_alive = expected.share_in_need = 1.0
    greatest_need = max(household.first.need_level, household.spouse.need_level)
    expected.stepped_up = float(greatest_need >= terms.step_up_need)
    projected, rows = ProjectedLoan(loan.balance, loan.payment, offer.lump_sum, 0.0, 0.0, 0.0), []
    for ahead, home in enumerate(homes.tolist()):
        heirs = equity_with_loan(home * terms.net_sale_share, projected.balance, terms)
        rows.append({"age": age + ahead, "debt": projected.balance, "home": home, "heirs": heirs})
        year.short_rate = float(economy.short_rate[ahead])
        wanted = market_rate(terms, year)
        loan.rate = capped_rate(
            wanted, loan.rate, loan.first_rate, terms.yearly_cap, terms.lifetime_cap
        )
        factors = accrual(accrual_rate(loan, terms), terms, 12, 12)
        projected = project_loan(projected, 0.0, loan, terms, factors, expected, ahead)
    return rows
