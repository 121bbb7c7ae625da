"""The disutility of the years that a household expects to live under one option.

It follows the same spending rule as in a real year. Its savings are carried separately for the
state in which nobody needs care and for the other, so care that lasts uses them up.
"""

from typing import NamedTuple

from microsim.rules.benefits.care_benefit import safety_net_limit
from microsim.rules.care.payers import money_from_children
from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.utility import (
    above_floor,
    care_disutility,
    disutility,
    estate_disutility,
)
from microsim.rules.household.spending import Spending, after_living_costs, spend, spend_with_care
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.world import World, Year


class Circumstances(NamedTuple):
    """What stays the same in every year of one option. Amounts are yearly."""

    allowance: float
    money_from_children: float
    safety_net: float
    first_cover: float
    spouse_cover: float
    real_return: float
    """What the real value of savings is multiplied by in a year."""
    bequest_motive: float


class FromHome(NamedTuple):
    """What the home does for a household in one year of one option, in today's prices."""

    net_income: float
    """What it adds to income, after the costs of housing."""
    more_in_need: float
    """What it adds besides if somebody needs care."""
    credit: float
    equity: float
    """What the estate would have of it, if this year were the last."""
    chance_lost: float
    """The chance that the household has had to leave it by then."""


class LifeAhead(NamedTuple):
    """The expected years of one option, added up as far as some year."""

    consumption_disutility: float
    other_disutility: float
    """This comes from the care that is gone without, and from the size of the estate."""
    reference_disutility: float
    """What the disutility of consumption would be if care were bought at reference prices."""
    savings_if_well: float
    savings_if_in_need: float
    credit_drawn: float
    """What is drawn for care in the latest year, if somebody needs care."""


def start_life(savings: float) -> LifeAhead:
    return LifeAhead(0.0, 0.0, 0.0, savings, savings, 0.0)


def circumstances_of(
    household: HouseholdState,
    income_class: int,
    new_cover: float,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> Circumstances:
    """`new_cover` is the care insurance that the option buys for an adult who has none."""
    return Circumstances(
        allowance=benefits.allowance[income_class],
        money_from_children=money_from_children(household, year),
        safety_net=safety_net_limit(income_class, benefits),
        first_cover=household.first.care_cover or new_cover,
        spouse_cover=household.spouse.care_cover or new_cover,
        real_return=(1 + year.short_rate) / (1 + world.expected_inflation),
        bequest_motive=float(household.bequest_motive),
    )


def add_year(
    life: LifeAhead,
    expected: ExpectedYear,
    given: Circumstances,
    home: FromHome,
    world: World,
    benefits: BenefitRules,
) -> LifeAhead:
    """Return the life ahead with one more year in it."""
    living_cost, rate = expected.living_cost, expected.spending_rate
    income = home.net_income + (expected.income + given.allowance * expected.allowance_years)
    cash = after_living_costs(income, life.savings_if_well, living_cost)
    well = spend(cash, rate, world)
    if home.more_in_need > 0:
        income += home.more_in_need
        cash = after_living_costs(income, life.savings_if_well, living_cost)
    at_reference, _ = spend_with_care(cash, home.credit, expected.reference_bill, rate, world)
    cash = after_living_costs(income, life.savings_if_in_need, living_cost)
    bill = bill_after_insurance(expected, given)
    in_need, paid = spend_with_care(cash, home.credit, bill, rate, world)

    level_in_need = consumption_level(in_need, expected, world, benefits)
    level_at_reference = consumption_level(at_reference, expected, world, benefits)
    level_if_well = consumption_level(well, expected, world, benefits)
    if_well = expected.weight_well * disutility(level_if_well, world)
    actual = if_well + expected.weight_in_need * disutility(level_in_need, world)
    reference = if_well + expected.weight_in_need * disutility(level_at_reference, world)
    forgone = care_forgone(paid.still_owed, given) * expected.per_adult
    of_care = expected.weight_in_need * care_disutility(level_in_need, forgone, world)
    change_by_care = in_need.savings - well.savings
    estate = home.equity + well.savings + expected.share_in_need * change_by_care
    of_estate = disutility_of_estate(estate, expected, given, world)
    away = multiple_if_home_is_lost(home.chance_lost, world)
    savings_if_in_need = well.savings + expected.share_still_in_need * change_by_care
    return LifeAhead(
        consumption_disutility=life.consumption_disutility + away * actual,
        other_disutility=life.other_disutility + of_care + of_estate,
        reference_disutility=life.reference_disutility + away * reference,
        savings_if_well=given.real_return * well.savings,
        savings_if_in_need=given.real_return * savings_if_in_need,
        credit_drawn=paid.from_credit_line,
    )


def bill_after_insurance(expected: ExpectedYear, given: Circumstances) -> float:
    payout = given.first_cover * expected.first_insured
    payout += given.spouse_cover * expected.spouse_insured
    return max(0.0, expected.care_bill - payout * expected.deflator)


def care_forgone(unpaid: float, given: Circumstances) -> float:
    """Return the care that a household goes without, or that its children pay for.

    It minds the two equally. It does not mind care that the safety net pays for.
    """
    return unpaid - min(given.safety_net, max(0.0, unpaid - given.money_from_children))


def consumption_level(
    spent: Spending, expected: ExpectedYear, world: World, benefits: BenefitRules
) -> float:
    """Return each adult's consumption, in living costs."""
    return (
        above_floor(spent.consumption, expected.living_cost, world, benefits) * expected.per_adult
    )


def multiple_if_home_is_lost(chance_lost: float, world: World) -> float:
    """Return what a year's disutility is multiplied by, for a household attached to its home.

    It is the average over keeping and losing the home. So a guarantee of the home for life is
    worth more, the likelier the loss that it prevents.
    """
    return 1 + chance_lost * (world.disutility_without_home - 1)


def disutility_of_estate(
    estate: float, expected: ExpectedYear, given: Circumstances, world: World
) -> float:
    if given.bequest_motive == 0:
        return 0.0
    level = max(0.0, estate) * expected.per_adult * (expected.first_alive + expected.spouse_alive)
    return expected.weight_of_estate * estate_disutility(given.bequest_motive, level, world)
