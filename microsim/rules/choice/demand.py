"""Who considers a loan, and the chance that one who does takes each offer."""

import math

from microsim.rules.records.household import HouseholdState, younger_age
from microsim.rules.records.loan import OfferValue
from microsim.rules.records.terms import Market
from microsim.rules.records.world import TakeUp, World


def considering_rate(household: HouseholdState, world: World, market: Market) -> float:
    """Return the chance that a household thinks of a loan, if it knows of and is open to one.

    The chance depends on age. It is higher where more neighbours have a loan, after a need for
    care has begun or worsened, and after a year short of cash.
    """
    if world.take_up != TakeUp.UTILITY:
        return world.considering
    rate = world.considering * (1 + world.word_of_mouth * market.borrowing_share[household.region])
    rate *= world.considering_by_age[younger_age(household)]
    return min(1.0, rate * world.prompting[int(household.new_need)][int(household.short_of_cash)])


def appeal(value: OfferValue) -> float:
    return value.gain - value.drag


def borrowing_chance(value: OfferValue, gain_from_selling: float, world: World) -> float:
    """Return the chance that a household that considers a loan takes an offer, if it is alone.

    The offer must beat both keeping and selling the home by more than the trouble of taking it.
    That trouble differs between households: it is at least `world.trouble`, and twice as much on
    average. Those for whom the offer is worth the trouble follow a logit in its appeal.
    """
    if world.take_up != TakeUp.UTILITY:
        return 1.0
    gain = value.gain - max(0.0, gain_from_selling)
    if gain <= world.trouble:
        return 0.0
    worth_the_trouble = -math.expm1(1 - gain / world.trouble)
    log_odds_against = (world.reluctance - (gain - value.drag)) / world.scale
    return worth_the_trouble / (1 + math.exp(min(500.0, log_odds_against)))


def fill_chances(
    chances: list[float],
    values: list[OfferValue],
    count: int,
    gain_from_selling: float,
    world: World,
) -> None:
    """Fill in the chance of taking each of the first `count` offers.

    The best offer alone decides the chance of borrowing, so a duplicate product adds no demand.
    A second logit then shares that chance among the offers.
    """
    borrowing, best, total = 0.0, -math.inf, 0.0
    for number in range(count):
        chances[number] = borrowing_chance(values[number], gain_from_selling, world)
        if chances[number] > 0:
            borrowing = max(borrowing, chances[number])
            best = max(best, appeal(values[number]))
    for number in range(count):
        if chances[number] > 0:
            chances[number] = math.exp((appeal(values[number]) - best) / world.offer_scale)
            total += chances[number]
    for number in range(count):
        chances[number] *= borrowing / max(1.0, total)
