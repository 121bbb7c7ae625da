"""The home: its price, its ordinary mortgage and its sale. A sale falls at mid-year."""

import math
from typing import NamedTuple

from microsim.rules.care.setting import home_would_be_empty
from microsim.rules.records.household import HouseholdState, last_adult_dies, younger_age
from microsim.rules.records.world import HOME_SHOCKS, World, Year
from microsim.world.draws import Purpose, uniform


class HomeFunds(NamedTuple):
    """What the home can contribute to this year's budget."""

    payments: float
    """The monthly payments of a reverse mortgage that reach the household."""
    ordinary_draw: float
    """What it draws from a credit line for ordinary spending."""
    credit: float
    """What it could draw from that line besides, to pay for care."""
    equity: float
    """What it would have from selling the home. It is zero while somebody needs to live there."""
    debt: float
    """What it owes on the home."""


class HomeSale(NamedTuple):
    proceeds: float
    """The price, less the costs of selling and any tax."""
    mortgage_repaid: float


NO_SALE = HomeSale(0.0, 0.0)


def home_growth(household: HouseholdState, world: World, year: Year) -> float:
    """Return what this home's value is multiplied by over the year."""
    shock = int(uniform(household.key, year.key, Purpose.HOME_PRICE) * HOME_SHOCKS)
    return year.home_growth[household.region] * world.home_shocks[shock]


def mid_year_price(household: HouseholdState, world: World, year: Year) -> float:
    return household.home_value * math.sqrt(home_growth(household, world, year))


def yearly_rent(home_value: float, world: World) -> float:
    return (world.rent_yield + world.property_charges) * home_value


def mortgage_rate(world: World, year: Year) -> float:
    return max(0.0, year.short_rate + world.mortgage_margin)


def mortgage_due(mortgage: float, world: World, year: Year) -> float:
    """Return a year's interest and repayment on an ordinary mortgage."""
    return mortgage * (mortgage_rate(world, year) + world.mortgage_repayment)


def equity_without_loan(price: float, mortgage: float, world: World) -> float:
    """Return what is left of a home's price after the costs of selling and an ordinary mortgage."""
    return max(0.0, price * world.net_sale_share - mortgage)


def funds_without_loan(household: HouseholdState, world: World, year: Year) -> HomeFunds:
    """Without a reverse mortgage, a home can pay for care only by being sold once it is empty."""
    equity = 0.0
    if home_would_be_empty(household, world, year):
        # The mortgage is at most a year's interest higher by the time of the sale.
        debt = household.mortgage * (1 + mortgage_rate(world, year))
        equity = equity_without_loan(mid_year_price(household, world, year), debt, world)
    return HomeFunds(0.0, 0.0, 0.0, equity, household.mortgage)


def chooses_to_move(household: HouseholdState, world: World, year: Year) -> bool:
    """Return whether an owner sells this year and rents, for reasons outside the model."""
    return uniform(household.key, year.key, Purpose.MOVING) < world.moving[younger_age(household)]


def leaves_home(household: HouseholdState, world: World, year: Year) -> bool:
    """Return whether an owner leaves the home this year, by dying or by choosing to move."""
    leaves = last_adult_dies(household) | chooses_to_move(household, world, year)
    return leaves and household.home_value > 0


def sell_home(household: HouseholdState, is_forced: bool, world: World, year: Year) -> HomeSale:
    """Sell a home that carries no reverse mortgage."""
    proceeds = mid_year_price(household, world, year) * world.net_sale_share
    return give_up_home(household, proceeds, is_forced, world, year)


def give_up_home(
    household: HouseholdState, proceeds: float, is_forced: bool, world: World, year: Year
) -> HomeSale:
    """Repay any ordinary mortgage, save the rest of the proceeds, and rent a similar home.

    It pays that rent from the next year, except after a year spent in an institution. If it sells
    while in an institution, it sets the money aside for its rent, its care and its heirs, just
    as it would have kept the home. It does not live more lavishly for having had to sell.
    """
    repaid = min(household.mortgage, proceeds)
    household.savings += proceeds - repaid
    if household.was_in_institution:
        household.set_aside = proceeds - repaid
    household.rent = yearly_rent(household.home_value, world) / year.prices
    household.home_value = household.mortgage = 0.0
    household.lost_home = is_forced
    return HomeSale(proceeds, repaid)
