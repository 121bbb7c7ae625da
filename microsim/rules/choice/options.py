"""The value of a household's three options: keeping its home, selling it, and taking an offer."""

from microsim.pricing.contract import compound
from microsim.rules.benefits.means_test import income_class_of
from microsim.rules.choice.cost import LoanCost, add_year_of_cost, start_cost
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.life_ahead import (
    FromHome,
    LifeAhead,
    add_year,
    circumstances_of,
    start_life,
)
from microsim.rules.choice.projection import (
    ProjectedLine,
    ProjectedLoan,
    home_with_loan,
    project_line,
    project_loan,
)
from microsim.rules.choice.utility import equivalent_gain
from microsim.rules.household.home import equity_without_loan, mortgage_due, yearly_rent
from microsim.rules.loan.balance import accrual, accrual_rate
from microsim.rules.loan.payouts import ordinary_draw
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import LoanOffer
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year


def gain_over(new: LifeAhead, old: LifeAhead, world: World) -> float:
    """Return the gain of one option over another, as the log of a rise in consumption.

    The rise acts on the consumption that is left when care is bought at reference prices. At the
    real prices, dearer care would shrink the measure even as it made cash more useful.
    """
    return equivalent_gain(
        new.consumption_disutility,
        old.consumption_disutility,
        new.other_disutility - old.other_disutility,
        (new.reference_disutility, old.reference_disutility),
        world,
    )


def total_disutility(life: LifeAhead) -> float:
    return life.consumption_disutility + life.other_disutility


def life_if_keeping(
    household: HouseholdState,
    years: list[ExpectedYear],
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> LifeAhead:
    """Return the life that a household expects if it stays in its home with no reverse mortgage."""
    savings = household.savings
    income_class = income_class_of(household, 0.0, savings, household.mortgage, year, benefits)
    given = circumstances_of(household, income_class, 0.0, world, year, benefits)
    life = start_life(savings)
    for expected in years:
        equity = equity_without_loan(expected.home_value, expected.mortgage, world)
        bills = mortgage_due(expected.mortgage, world, year) + expected.property_charges
        home = FromHome(-bills, 0.0, 0.0, equity, 0.0)
        life = add_year(life, expected, given, home, world, benefits)
    return life


def life_if_selling(
    household: HouseholdState,
    years: list[ExpectedYear],
    stop_above: float,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> LifeAhead:
    """Return the life that it expects if it sells now and rents a similar home.

    Disutility only grows, so the sum may stop once it is above that of a better option.
    """
    home_value = household.home_value
    savings = household.savings + equity_without_loan(home_value, household.mortgage, world)
    # A debt as large as the home leaves no equity in it for the means test to count.
    income_class = income_class_of(household, 0.0, savings, home_value, year, benefits)
    given = circumstances_of(household, income_class, 0.0, world, year, benefits)
    life, renting = (
        start_life(savings),
        FromHome(-yearly_rent(home_value, world), 0.0, 0.0, 0.0, 1.0),
    )
    for expected in years:
        life = add_year(life, expected, given, renting, world, benefits)
        if total_disutility(life) > stop_above:
            break
    return life


def life_if_borrowing(
    household: HouseholdState,
    offer: LoanOffer,
    terms: Terms,
    years: list[ExpectedYear],
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> tuple[LifeAhead, LoanCost]:
    """Return the life that it expects if it takes an offer, and what the loan would cost."""
    loan, savings = offer.loan, household.savings + offer.lump_sum
    payouts, new_cover = 12 * loan.payment, year.insurance_cover * offer.buys_insurance
    income_class = income_class_of(household, payouts, savings, loan.balance, year, benefits)
    given = circumstances_of(household, income_class, new_cover, world, year, benefits)
    factors = accrual(accrual_rate(loan, terms), terms, 12.0, 12.0)
    half_year_discount = 1 / compound(year.short_rate, 6.0)

    life, cost = start_life(savings), start_cost(offer.lump_sum + household.mortgage)
    projected = ProjectedLoan(loan.balance, loan.payment, 0.0, 0.0, 0.0, 0.0)
    line = ProjectedLine(loan.credit_line, loan.locked_credit, 0.0)
    for years_ahead in range(len(years)):
        expected, drawn = years[years_ahead], ordinary_draw(line.limit - line.locked, terms, world)
        line = ProjectedLine(line.limit - drawn, line.locked, line.drawn_for_care)
        projected = project_loan(projected, drawn, loan, terms, factors, expected, years_ahead)
        home = home_with_loan(projected, line, offer, terms, expected, years_ahead, year)
        life = add_year(life, expected, given, home, world, benefits)
        line = project_line(line, life.credit_drawn, factors, expected)
        cost = add_year_of_cost(
            cost, projected, life.credit_drawn, terms, factors, expected, half_year_discount
        )
    return life, cost
