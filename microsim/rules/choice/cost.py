"""A loan's whole cost as a household sees it, as one yearly rate above the short rate.

The rate is the log of what is given up over what is received, divided by the years for which the
money is held. Both amounts are expected present values at the short rate. Interest, premiums,
fees and equity that goes to the lender all count at their face value, so a guarantee against a
shortfall makes no charge free.
"""

import math
from typing import NamedTuple

from microsim.rules.choice.expectations import ExpectedYear
from microsim.rules.choice.projection import ProjectedLoan
from microsim.rules.loan.balance import Accrual
from microsim.rules.records.terms import Surplus, Terms

HIGHEST_RATE = 1.0


class LoanCost(NamedTuple):
    """The sums from which the cost follows, added up as far as some year ahead."""

    discount: float
    """The present value of a dollar at the end of that year."""
    advanced: float
    """The present value of the cash received so far, if somebody is still alive."""
    owed_for_care: float
    """What is owed on the expected draws for care."""
    received: float
    given_up: float
    dollar_years: float
    """What is received, times the years for which it is held."""
    living_costs: float


def start_cost(first_advance: float) -> LoanCost:
    return LoanCost(1.0, first_advance, 0.0, 0.0, 0.0, 0.0, 0.0)


def add_year_of_cost(
    cost: LoanCost,
    projected: ProjectedLoan,
    draw_for_care: float,
    terms: Terms,
    factors: Accrual,
    expected: ExpectedYear,
    half_year_discount: float,
) -> LoanCost:
    """Return the sums with one more year in them. The draw for care is in today's prices."""
    middle = cost.discount * half_year_discount
    end = middle * half_year_discount
    drawn = expected.share_in_need * draw_for_care * expected.prices
    cash = projected.received + expected.share_in_need * projected.more_in_need + drawn
    advanced = cost.advanced + middle * cash
    owed_for_care = cost.owed_for_care * factors.balance
    owed_for_care += drawn * (factors.payments_owed / factors.payments)
    debt = projected.balance + owed_for_care + projected.death_benefit
    living_cost = expected.living_cost * expected.prices
    return LoanCost(
        discount=end,
        advanced=advanced,
        owed_for_care=owed_for_care,
        received=cost.received + expected.chance_last * (advanced + end * projected.death_benefit),
        given_up=cost.given_up + expected.chance_last * end * given_up(debt, terms, expected),
        dollar_years=cost.dollar_years + expected.chance_alive * (cost.advanced + advanced) / 2,
        living_costs=cost.living_costs + expected.chance_alive * middle * living_cost,
    )


def given_up(debt: float, terms: Terms, expected: ExpectedYear) -> float:
    """Return the debt, or the whole pledged home if that is more and the heirs lose the surplus."""
    if terms.surplus == Surplus.OWNER:
        return debt
    pledged = expected.home_value * terms.net_sale_share * (1 - terms.unpledged_share)
    return max(debt, pledged * expected.prices)


def cost_rate(cost: LoanCost) -> float:
    if cost.dollar_years <= 0:
        return HIGHEST_RATE
    years_held = cost.dollar_years / cost.received
    return min(HIGHEST_RATE, math.log(cost.given_up / cost.received) / years_held)


def size_in_living_costs(cost: LoanCost) -> float:
    """Return what the loan pays, as a share of the household's living costs for life."""
    return cost.received / cost.living_costs
