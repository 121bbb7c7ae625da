"""How a household weighs its offers: how much it would take of each, and what that is worth.

An offer's *gain* is its value in expected utility. Its *drag* is what counts against it beyond
that: a dislike of its whole cost, and of being in debt. Its *appeal* is the gain less the drag.
The household tries smaller and smaller amounts for as long as the appeal grows.
"""

from typing import NamedTuple

from microsim.rules.choice.cost import cost_rate, size_in_living_costs
from microsim.rules.choice.demand import appeal
from microsim.rules.choice.expectations import (
    ExpectedYear,
    expect_care_bills,
    expect_step_up,
    expect_years,
)
from microsim.rules.choice.life_ahead import LifeAhead
from microsim.rules.choice.options import (
    gain_over,
    life_if_borrowing,
    life_if_keeping,
    life_if_selling,
    total_disutility,
)
from microsim.rules.loan.eligibility import Refusal
from microsim.rules.loan.offer import may_take_less, resize, write_offer
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import LoanOffer, OfferValue
from microsim.rules.records.terms import ANY_HEALTH, NO_LIMIT, Market, PricingTable, Terms
from microsim.rules.records.world import TakeUp, World, Year
from microsim.world.outlook import Outlooks

STEP, SMALLER_AMOUNTS = 0.7, 6
"""Each amount that is tried is this share of the one before, down to an eighth of the limit."""


class Worksheet(NamedTuple):
    """The lists that a household fills in as it weighs its offers. The next one reuses them."""

    offers: list[LoanOffer]
    values: list[OfferValue]
    years: list[ExpectedYear]


def write_offers(
    offers: list[LoanOffer],
    household: HouseholdState,
    on_sale: list[int],
    terms: list[Terms],
    tables: list[PricingTable],
    year: Year,
    market: Market,
) -> int:
    """Fill in an offer for each plan that the household qualifies for, and count them."""
    count = 0
    for plan in on_sale:
        offers[count].loan.plan = plan
        reason = write_offer(offers[count], household, terms[plan], tables[plan], year, market)
        count += reason == Refusal.NONE
    return count


def value_offers(
    sheet: Worksheet,
    count: int,
    household: HouseholdState,
    all_terms: list[Terms],
    outlooks: Outlooks,
    exact_loss: bool,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> float:
    """Fill in the value of each offer, and return the gain from selling the home instead.

    A loss from selling plays no part in the choice, so only its sign is right unless `exact_loss`.
    """
    years = sheet.years[: expect_years(sheet.years, household, outlooks, world, year, benefits)]
    expect_care_bills(years, ANY_HEALTH, household, outlooks, world, year, benefits)
    keeping = life_if_keeping(household, years, world, year, benefits)
    for number in range(count):
        offer, value = sheet.offers[number], sheet.values[number]
        terms = all_terms[offer.loan.plan]
        if terms.step_up > 0:
            expect_step_up(years, terms.step_up_need, household, outlooks)
        if terms.credit_line_need != ANY_HEALTH:
            need = terms.credit_line_need
            expect_care_bills(years, need, household, outlooks, world, year, benefits)
        choose_amount(value, offer, household, terms, years, keeping, world, year, benefits)
    stop_above = NO_LIMIT if exact_loss else total_disutility(keeping)
    selling = life_if_selling(household, years, stop_above, world, year, benefits)
    return gain_over(selling, keeping, world)


def choose_amount(
    value: OfferValue,
    offer: LoanOffer,
    household: HouseholdState,
    terms: Terms,
    years: list[ExpectedYear],
    keeping: LifeAhead,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> None:
    """Resize the offer to the amount that the household would take, and fill in its value.

    Where the population file sets take-up by rule, every borrower takes the whole limit.
    """
    chooses, share = world.take_up == TakeUp.UTILITY, 1.0
    for step in range(1 + SMALLER_AMOUNTS * (chooses and may_take_less(terms))):
        if step > 0:
            resize(offer, STEP, household.mortgage)
            share *= STEP
        life, cost = life_if_borrowing(household, offer, terms, years, world, year, benefits)
        gain, rate = gain_over(life, keeping, world), cost_rate(cost)
        drag = world.cost_aversion * rate + world.debt_aversion * size_in_living_costs(cost)
        if step > 0 and (gain - drag <= appeal(value) or gain <= world.trouble):
            resize(offer, 1 / STEP, household.mortgage)
            return
        value.gain, value.drag = gain, drag * chooses
        value.cost_rate, value.share_of_limit = rate, share
