"""What a household expects of each year ahead, whichever option it takes.

Each year has two states: either nobody needs care, or somebody does. The lives of a couple are
independent. Money is in the prices of the year in which the household is deciding.
"""

from microsim.rules.benefits.allowance import allowance_years
from microsim.rules.benefits.means_test import income_class_of, own_income
from microsim.rules.care.arrangement import assess
from microsim.rules.care.purchase import care_plan
from microsim.rules.care.setting import has_qualifying_need, sought_setting
from microsim.rules.household.spending import spending_rate
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import Adult, HouseholdState
from microsim.rules.records.terms import ANY_HEALTH
from microsim.rules.records.world import FAMILY, World, Year
from microsim.world.outlook import (
    NOBODY,
    YEARS_AHEAD,
    Outlook,
    Outlooks,
    chance_alive,
    chance_at_level,
    chance_in_need,
)
from microsim.world.record import Record, as_int

NEGLIGIBLE = 0.02
"""A household looks no further ahead once its discounted chance of being alive is below this."""


class ExpectedYear(Record):
    chance_alive: float
    """The chance that somebody is alive."""
    chance_last: float
    """The chance that the last adult dies in this year."""
    weight_well: float
    """The weight of utility if nobody needs care: patience × chance × the number of adults."""
    weight_in_need: float
    weight_of_estate: float

    # The fields that follow suppose that somebody is alive.
    share_in_need: float
    """The chance that somebody needs care."""
    share_still_in_need: float
    """Of those who are in need in the year after, the share who are in need in this one too."""
    first_alive: float
    spouse_alive: float
    per_adult: float
    """Consumption times this is the consumption of each adult, in living costs."""
    deflator: float
    """A dollar of that year is worth this much in today's prices."""
    prices: float
    """The price level of that year, which is 1 over the deflator."""
    income: float
    allowance_years: float
    living_cost: float
    spending_rate: float
    home_value: float
    """The value at the end of the year."""
    mortgage: float
    property_charges: float

    # The fields that follow suppose that somebody needs care.
    given_need: float
    """A chance times this is that chance given that somebody needs care."""
    care_prices: float
    """The real price of care, as a multiple of today's."""
    care_bill: float
    reference_bill: float
    """The same at reference prices, which no price of care changes. See `options.gain_over`."""
    first_insured: float
    """The chance that the first adult has a need for which care insurance pays."""
    spouse_insured: float
    stepped_up: float
    """The chance of the need that raises the payment of the offer being weighed."""
    bill_on_line: float
    """The part of the bill that arises while the credit line of that offer is open."""


def state_of(adult: Adult) -> int:
    """Return the state of health under which an adult's outlooks are listed."""
    return as_int(adult.need_level) if adult.alive else NOBODY


def either(first: float, second: float) -> float:
    """Return the chance of at least one of two independent events."""
    return first + second - first * second


def expect_years(
    years: list[ExpectedYear],
    household: HouseholdState,
    outlooks: Outlooks,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> int:
    """Fill in the years ahead, but for their care bills, and return how many there are."""
    first = outlooks[household.first.sex][household.first.age][state_of(household.first)]
    spouse = outlooks[household.spouse.sex][household.spouse.age][state_of(household.spouse)]
    unit = year.prices * world.utility_unit[household.region]
    patience = deflator = care_prices = 1.0
    home_value, mortgage = household.home_value, household.mortgage
    for years_ahead in range(YEARS_AHEAD - 1):
        expected = years[years_ahead]
        expect_lives(expected, first[years_ahead], spouse[years_ahead], patience, unit, world)
        expect_income(expected, household, years_ahead, world, year, benefits)
        expected.deflator, expected.prices, expected.care_prices = (
            deflator,
            1 / deflator,
            care_prices,
        )
        expected.mortgage = mortgage * deflator
        expected.property_charges = world.property_charges * home_value
        expected.home_value = home_value = home_value * world.expected_home_growth[household.region]

        next_first, next_spouse = first[years_ahead + 1], spouse[years_ahead + 1]
        next_in_need = max(chance_in_need(next_first) + chance_in_need(next_spouse), 1e-12)
        still_in_need = next_first.still_in_need + next_spouse.still_in_need
        expected.share_still_in_need = still_in_need / next_in_need
        next_alive = either(chance_alive(next_first), chance_alive(next_spouse))
        is_last = patience * next_alive < NEGLIGIBLE or years_ahead == YEARS_AHEAD - 2
        expected.chance_last = expected.chance_alive - (0.0 if is_last else next_alive)
        expected.weight_of_estate = patience * expected.chance_last
        if is_last:
            break
        patience *= world.discount_factor
        deflator /= 1 + world.expected_inflation
        care_prices *= world.expected_care_growth
        mortgage *= 1 - world.mortgage_repayment
    return years_ahead + 1


def expect_lives(
    expected: ExpectedYear,
    first: Outlook,
    spouse: Outlook,
    patience: float,
    living_cost: float,
    world: World,
) -> None:
    """Fill in the chances of life and of need, and the weights of utility that follow from them."""
    alive = expected.chance_alive = either(chance_alive(first), chance_alive(spouse))
    in_need = either(chance_in_need(first), chance_in_need(spouse))
    given_alive, given_need = 1 / alive, 1 / max(in_need, 1e-12)
    expected.first_alive = chance_alive(first) * given_alive
    expected.spouse_alive = chance_alive(spouse) * given_alive
    adults = expected.first_alive + expected.spouse_alive
    expected.weight_well = patience * (alive - in_need) * adults
    expected.weight_in_need = patience * in_need * adults
    expected.share_in_need, expected.given_need = in_need * given_alive, given_need
    expected.per_adult = 1 / (adults * living_cost)
    expected.first_insured = first.at_least[world.insured_need_level] * given_need
    expected.spouse_insured = spouse.at_least[world.insured_need_level] * given_need


def expect_income(
    expected: ExpectedYear,
    household: HouseholdState,
    years_ahead: int,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> None:
    """Fill in the income, with a survivor's share of the other's pension, and the living cost."""
    first, spouse = household.first, household.spouse
    first_alive, spouse_alive = expected.first_alive, expected.spouse_alive
    pensions_of_dead = first.pension * (1 - first_alive) * first.alive
    pensions_of_dead += spouse.pension * (1 - spouse_alive) * spouse.alive
    expected.income = own_income(household, first_alive, spouse_alive, year)
    expected.income += world.survivor_share * pensions_of_dead * year.prices
    expected.allowance_years = allowance_years(
        household, years_ahead, first_alive, spouse_alive, benefits
    )
    expected.living_cost = year.living_cost[household.region] * (first_alive + spouse_alive)
    expected.spending_rate = spending_rate(household, years_ahead, world)


def expect_care_bills(
    years: list[ExpectedYear],
    line_need: int,
    household: HouseholdState,
    outlooks: Outlooks,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> None:
    """Fill in each year's bill for the care that the adults would seek, after public benefits.

    `line_need` is the need during which a credit line would be open.
    """
    for expected in years:
        expected.care_bill = expected.reference_bill = expected.bill_on_line = 0.0
    savings, mortgage = household.savings, household.mortgage
    income_class = income_class_of(household, 0.0, savings, mortgage, year, benefits)
    for adult in (household.first, household.spouse):
        outlook = outlooks[adult.sex][adult.age][state_of(adult)]
        for level in range(1, 1 + world.need_levels * adult.alive):
            setting = sought_setting(adult, level, household, world, year)
            if setting == FAMILY:
                continue
            person = assess(adult, level, household, income_class, world, year, benefits)
            bill = care_plan(setting, person, world, year, benefits).bill
            reference_bill = year.need[level] * (1 - person.family_share)
            on_line = line_need == ANY_HEALTH or has_qualifying_need(
                adult, level, line_need, household, world, year
            )
            for years_ahead in range(len(years)):
                expected = years[years_ahead]
                chance = chance_at_level(outlook[years_ahead], level) * expected.given_need
                expected.care_bill += chance * expected.care_prices * bill
                expected.bill_on_line += chance * expected.care_prices * bill * on_line
                expected.reference_bill += chance * reference_bill


def expect_step_up(
    years: list[ExpectedYear], need_level: int, household: HouseholdState, outlooks: Outlooks
) -> None:
    """Fill in each year's chance that an adult has the level of need that raises the payment."""
    first = outlooks[household.first.sex][household.first.age][state_of(household.first)]
    spouse = outlooks[household.spouse.sex][household.spouse.age][state_of(household.spouse)]
    for years_ahead in range(len(years)):
        chance = either(
            first[years_ahead].at_least[need_level], spouse[years_ahead].at_least[need_level]
        )
        years[years_ahead].stepped_up = chance * years[years_ahead].given_need
