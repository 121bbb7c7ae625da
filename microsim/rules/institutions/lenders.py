"""Lenders sell each product until its quota is full, and banks pay to fund and run their loans."""

from microsim.rules.records.institutions import Product
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year

QUOTA_MARGIN = 1 - 1e-12
"""Rounding in a sum of weights must never take a product past its quota."""
FEWEST_PLACES = 1e-6


def places_left(quota: float, product: Product) -> float:
    return quota * QUOTA_MARGIN - product.written


def list_plans_on_sale(
    offered: list[int],
    terms: list[Terms],
    quotas: list[float],
    products: list[Product],
    on_sale: list[int],
) -> int:
    """Write into `on_sale` the plans offered this year that have places left, and count them."""
    count = 0
    for plan in offered:
        if plan < 0:
            break
        own = terms[plan].product
        shared = products[own].quota_of
        left = places_left(quotas[own], products[own])
        if min(left, places_left(quotas[shared], products[shared])) > FEWEST_PLACES:
            on_sale[count] = plan
            count += 1
    return count


def grant_applications(
    demand: list[float], rest_of_year: float, quotas: list[float], products: list[Product]
) -> float:
    """Grant applications as they arrive through the year, until the year ends or a quota fills.

    `demand` is each product's applications in a whole year. This returns the share of a year that
    passes, and adds the loans that were granted to each product's count.
    """
    share = rest_of_year
    for number in range(len(demand)):
        if products[number].quota_of != number:
            demand[products[number].quota_of] += demand[number]
    for number in range(len(demand)):
        if demand[number] > 0:
            share = min(share, places_left(quotas[number], products[number]) / demand[number])
    for number in range(len(demand)):
        product, asked = products[number], demand[number]
        fills = asked > 0 and places_left(quotas[number], product) / asked == share
        product.written = quotas[number] if fills else product.written + share * asked
    return share


def funding_cost(balance_years: float, product: Product, year: Year) -> float:
    """Return what banks pay for the money that they have lent: the short rate plus a spread."""
    return (year.short_rate + product.funding_spread) * balance_years


def running_costs(loans_written: float, balance_years: float, world: World, year: Year) -> float:
    """Return the banks' costs of writing new loans and of servicing their balances."""
    of_writing = world.bank_cost_per_loan * year.prices * loans_written
    return of_writing + world.bank_cost_rate * balance_years
