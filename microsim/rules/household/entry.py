"""How a household enters the model, so that its first year is an ordinary one."""

from microsim.households.entrant import Entrant, need_level_years_ago
from microsim.rules.household.budget import meet_budget
from microsim.rules.household.home import funds_without_loan, sell_home
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import Adult, HouseholdState
from microsim.rules.records.world import World, Year


def enter(household: HouseholdState, entrant: Entrant, world: World, year: Year) -> None:
    """Fill in an empty household. One that enters later has its own year's wages and prices."""
    real_wages, home_index = year.wages / year.prices, year.home_index[entrant.region]
    first, spouse = household.first, household.spouse
    first.alive, spouse.alive, spouse.is_spouse = True, entrant.has_spouse, True
    first.age, spouse.age = entrant.age, entrant.spouse_age
    first.sex, spouse.sex = entrant.sex, entrant.spouse_sex
    first.need_level, spouse.need_level = entrant.need_level, entrant.spouse_need_level
    first.pension = entrant.pension * real_wages
    spouse.pension = entrant.spouse_pension * real_wages
    first.care_cover = year.insurance_cover if entrant.insured else 0.0

    household.key, household.alive, household.region = entrant.key, True, entrant.region
    household.widowed, household.new_need = entrant.widowed, entrant.new_need
    household.has_children, household.other_heirs = entrant.has_heirs, entrant.other_heirs
    household.claims_benefits, household.bequest_motive = entrant.claims, entrant.bequest_motive
    household.other_income = entrant.other_income * real_wages
    household.savings = entrant.savings * year.wages
    household.home_value = entrant.home_value * home_index
    household.mortgage = entrant.mortgage * home_index
    household.building_age = entrant.building_age
    pays_rent = household.home_value == 0 and not entrant.rent_free
    household.rent = world.rent[entrant.region] if pays_rent else 0.0


def live_the_past(
    household: HouseholdState, entrant: Entrant, world: World, year: Year, benefits: BenefitRules
) -> None:
    """Take a household that has just entered through its last few years.

    A sampled household's savings are those that it had at the entry age. It lives the years since
    then in the health that it had, at the first year's prices and under today's benefits. That
    leaves it with the savings and the care that the rules lead to. Its mortgage is today's, and is
    set aside meanwhile. The households of a user's own table have no such years.
    """
    first, spouse = household.first, household.spouse
    mortgage, household.mortgage = household.mortgage, 0.0
    for years_ago in range(entrant.past_years, 0, -1):
        go_back(first, entrant.age, entrant.past_need, years_ago)
        go_back(spouse, entrant.spouse_age, entrant.spouse_past_need, years_ago)
        funds = funds_without_loan(household, world, year)
        if meet_budget(household, funds, world, year, benefits).care_paid.from_home_sale > 0:
            sell_home(household, True, world, year)
        household.savings /= 1 + world.expected_inflation
    first.age, spouse.age = entrant.age, entrant.spouse_age
    first.need_level, spouse.need_level = entrant.need_level, entrant.spouse_need_level
    household.mortgage = mortgage if household.home_value > 0 else 0.0


def go_back(adult: Adult, age: int, past_need: int, years_ago: int) -> None:
    """Give an adult the age and the health of some years ago."""
    adult.age, adult.survives = max(0, age - years_ago), adult.alive
    adult.need_level = need_level_years_ago(past_need, years_ago)
