"""The one spending rule, which serves both in living a year and in valuing an offer."""

from typing import NamedTuple

from microsim.rules.care.payers import OwnPayments, pay_from_own_money
from microsim.rules.records.household import Adult, HouseholdState
from microsim.rules.records.world import World
from microsim.world.mortality import AGES


class Cash(NamedTuple):
    """A year's money, divided once living costs have been met."""

    living_costs: float
    """What went on living costs."""
    spare_income: float
    """What is left of the year's income and loan payments."""
    savings: float
    """What is left of the savings."""


class Spending(NamedTuple):
    consumption: float
    savings: float
    """What is carried into the next year."""


def after_living_costs(net_income: float, savings: float, living_cost: float) -> Cash:
    """Meet living costs from the year's income, and then from savings while they last."""
    total = max(0.0, net_income + savings)
    spent = min(living_cost, total)
    spare_income = min(max(0.0, net_income - living_cost), total - spent)
    return Cash(spent, spare_income, total - spent - spare_income)


def spend(cash: Cash, spending_rate: float, world: World) -> Spending:
    """Consume a share of the spare income and a share of the savings, and save the rest."""
    extra = world.income_share * cash.spare_income + spending_rate * cash.savings
    return Spending(cash.living_costs + extra, cash.spare_income + cash.savings - extra)


def spend_with_care(
    cash: Cash, credit_line: float, care_bill: float, spending_rate: float, world: World
) -> tuple[Spending, OwnPayments]:
    """Pay for care, and then spend from what is left."""
    paid = pay_from_own_money(care_bill, cash.spare_income, credit_line, cash.savings)
    left = Cash(
        cash.living_costs,
        cash.spare_income - paid.from_spare_income,
        cash.savings - paid.from_savings,
    )
    return spend(left, spending_rate, world), paid


def spending_rate(household: HouseholdState, years_ahead: int, world: World) -> float:
    """Return the share of savings spent in a year, which follows the longer life expectancy."""
    first = adults_spending_rate(household.first, years_ahead, world)
    return min(first, adults_spending_rate(household.spouse, years_ahead, world))


def adults_spending_rate(adult: Adult, years_ahead: int, world: World) -> float:
    rate = world.spending_rate[adult.sex][min(adult.age + years_ahead, AGES - 1)]
    return rate if adult.alive else 1.0
