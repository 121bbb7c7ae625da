"""Who weighs the offers, who borrows, and which offer they take.

A sampled household stands for the flow of real ones that consider a loan. The share of that flow
which borrows leaves it as a new, light agent with the same life ahead.
"""

import math

from microsim.engine.records.household import HouseholdState, Loan
from microsim.engine.records.terms import NO_LIMIT, Law, Market, Table, Terms
from microsim.engine.records.world import TakeUp, World, Year
from microsim.engine.rules.eligibility import Refusal, refusal
from microsim.engine.rules.offer import write_offer
from microsim.engine.rules.prospects import Outlooks, Prospect, foresee
from microsim.engine.rules.valuation import Value, value_of_keeping, value_of_loan, value_of_selling
from microsim.engine.rules.welfare import log_gain
from microsim.world.draws import Purpose, uniform


def considering_rate(h: HouseholdState, world: World, market: Market) -> float:
    """The chance that a household thinks of a loan this year."""
    if world.take_up != TakeUp.UTILITY:
        return world.considering
    rate = world.considering * (1 + world.word_of_mouth * market.borrowing_share[h.region])
    rate *= world.new_care_need if h.new_need else 1.0
    rate *= world.cash_shortfall if h.short_of_cash else 1.0
    return min(1.0, rate)


def considering_weight(
    h: HouseholdState, shelf: list[int], terms: list[Terms], world: World, now: Year, market: Market
) -> float:
    """How many considering households this one stands for this year; 0 if it is not sampled."""
    rate = considering_rate(h, world, market)
    usual, draw = rate * world.oversampling, uniform(h.key, now.key, Purpose.SAMPLING)
    if draw >= usual * market.oversampling or not h.alive:
        return 0.0
    sampled = usual
    for plan in shelf:
        if terms[plan].oversampling > 1 and refusal(h, terms[plan], now) == Refusal.NONE:
            sampled = max(sampled, usual * terms[plan].oversampling)
    return h.weight * rate / min(1.0, sampled) if draw < sampled else 0.0


def gather_offers(
    h: HouseholdState,
    offers: list[Loan],
    shelf: list[int],
    terms: list[Terms],
    tables: list[Table],
    now: Year,
    market: Market,
) -> int:
    """Fill `offers` with those on the shelf that the household qualifies for, and count them."""
    count = 0
    for plan in shelf:
        if write_offer(offers[count], h, terms[plan], tables[plan], now, market) == Refusal.NONE:
            offers[count].terms = plan
            count += 1
    return count


def gain_over(new: Value, old: Value, world: World) -> float:
    return log_gain(new.consumption, new.estate, old.consumption, old.estate, world)


def weigh_offers(
    h: HouseholdState,
    offers: list[Loan],
    count: int,
    gains: list[float],
    terms: list[Terms],
    prospects: list[Prospect],
    outlooks: Outlooks,
    world: World,
    now: Year,
    law: Law,
    in_full: bool,
) -> float:
    """Fill `gains` with each offer's gain over keeping the home, and return selling's.

    A loss from selling plays no part in the choice. Unless `in_full`, only its sign is right.
    """
    years = foresee(h, prospects, outlooks, world, now, law)
    keeping = value_of_keeping(h, prospects, years, world, now, law)
    for number in range(count):
        loan = offers[number]
        value = value_of_loan(h, loan, terms[loan.terms], prospects, years, world, now, law)
        gains[number] = gain_over(value, keeping, world)
    enough = NO_LIMIT if in_full else keeping.consumption + keeping.estate
    return gain_over(value_of_selling(h, prospects, years, enough, world, now, law), keeping, world)


def borrowing_chance(gain: float, world: World) -> float:
    if world.take_up != TakeUp.UTILITY:
        return 1.0
    return 1 / (1 + math.exp(min(500.0, (world.reluctance - gain) / world.scale)))


def share_out(
    gains: list[float], count: int, selling: float, chances: list[float], world: World
) -> None:
    """Fill `chances`: a logit in the best gain decides on borrowing, and another on the offer."""
    best = gains[0]
    for number in range(1, count):
        best = max(best, gains[number])
    total = 0.0
    for number in range(count):
        chances[number] = math.exp((gains[number] - best) / world.offer_scale)
        total += chances[number]
    borrowing = borrowing_chance(best - max(0.0, selling), world)
    for number in range(count):
        chances[number] *= borrowing / total


def pick_offer(h: HouseholdState, chances: list[float], count: int, now: Year) -> tuple[int, float]:
    """One offer, drawn in proportion to its chance, and the chance of taking any."""
    total = 0.0
    for number in range(count):
        total += chances[number]
    draw = uniform(h.key, now.key, Purpose.OFFER) * total
    for number in range(count):
        draw -= chances[number]
        if draw < 0:
            return number, min(1.0, total)
    return count - 1, min(1.0, total)


def split_off(borrower: HouseholdState, twin: HouseholdState) -> None:
    twin.weight = max(0.0, twin.weight - borrower.weight)
