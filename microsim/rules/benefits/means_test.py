"""The means test, which puts a household in an income class.

It has the form of Taiwan's regulations on the living allowance for the elderly. The class decides
the allowance, the co-payment for care, and whether the safety net pays for care.
"""

from microsim.rules.records.benefits import GENERAL_CLASS, BenefitRules
from microsim.rules.records.household import HouseholdState, adults_alive
from microsim.rules.records.world import Year


def own_income(
    household: HouseholdState, first_years: float, spouse_years: float, year: Year
) -> float:
    """Return pensions and other income, for the shares of a year that the two adults live."""
    first = household.first.pension + household.other_income
    spouse = household.spouse.pension + household.other_income
    return (first * first_years + spouse * spouse_years) * year.prices


def yearly_income(household: HouseholdState, year: Year) -> float:
    """Return what the living adults' own income would come to over a whole year."""
    return own_income(household, 1.0 * household.first.alive, 1.0 * household.spouse.alive, year)


def income_class_of(
    household: HouseholdState,
    yearly_payouts: float,
    savings: float,
    debt_on_home: float,
    year: Year,
    benefits: BenefitRules,
) -> int:
    """Return the poorest class whose line the household's income is below.

    A household is in the general class if it does not apply, if its assets are above the limit,
    or if its income is above the cap or above every line.
    """
    if not household.claims_benefits:
        return GENERAL_CLASS
    adults = adults_alive(household)
    assets = savings + benefits.home_counted * max(0.0, household.home_value - debt_on_home)
    if assets > benefits.savings_limit + benefits.savings_limit_extra * (adults - 1):
        return GENERAL_CLASS
    income = yearly_income(household, year) + (yearly_payouts if benefits.counts_payouts else 0.0)
    if income > benefits.max_income * adults:
        return GENERAL_CLASS
    living_cost = year.living_cost[household.region] * adults
    for income_class in range(1, benefits.income_classes + 1):
        if income < benefits.income_line[income_class] * living_cost:
            return income_class
    return GENERAL_CLASS
