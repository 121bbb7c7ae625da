"""Which simulated households weigh the offers, and how many real borrowers they stand for.

Few owners consider a loan in a year, so a sample of the simulated households stands for them. The
share that would borrow splits off as a new simulated household, with a small weight and the same
life ahead. The household that it leaves behind is its twin.
"""

from microsim.engine.accounts.lives import SimulatedHousehold
from microsim.rules.choice.demand import considering_rate
from microsim.rules.loan.eligibility import Refusal, refusal
from microsim.rules.records.terms import Market, Terms
from microsim.rules.records.world import World, Year
from microsim.world.draws import Purpose, uniform


def may_be_sampled(
    household: SimulatedHousehold,
    most_oversampling: float,
    world: World,
    year: Year,
    market: Market,
) -> bool:
    """Return whether a household is sampled if it qualifies for the most oversampled plan."""
    chance = considering_rate(household, world, market) * world.oversampling * most_oversampling
    return household.alive & (uniform(household.key, year.key, Purpose.SAMPLING) < chance)


def considering_weight(
    household: SimulatedHousehold,
    weight: float,
    on_sale: list[int],
    terms: list[Terms],
    oversampling: list[float],
    world: World,
    year: Year,
    market: Market,
) -> float:
    """Return the number of real households for which it weighs the offers, or 0 if not sampled.

    `weight` is the number that it stands for that have not borrowed in this run. Some of those
    never would, some did before it began, and some do not know of such loans.
    `oversampling` says how much more often those who qualify for each plan are sampled.
    """
    if not household.alive:
        return 0.0
    rate = considering_rate(household, world, market)
    usual = chance = rate * world.oversampling
    for plan in on_sale:
        if oversampling[plan] > 1 and refusal(household, terms[plan], year) == Refusal.NONE:
            chance = max(chance, usual * oversampling[plan])
    if uniform(household.key, year.key, Purpose.SAMPLING) >= chance:
        return 0.0
    willing = max(0.0, weight - world.never * household.entry_weight - household.earlier_loans)
    return rate / min(1.0, chance) * willing * year.awareness


def pick_offer(
    household: SimulatedHousehold, chances: list[float], count: int, year: Year
) -> tuple[int, float]:
    """Draw one offer in proportion to its chance. Return it, and the chance of taking any offer."""
    total = 0.0
    for number in range(count):
        total += chances[number]
    draw = uniform(household.key, year.key, Purpose.OFFER) * total
    for number in range(count):
        draw -= chances[number]
        if draw < 0:
            return number, min(1.0, total)
    return count - 1, min(1.0, total)


def weight_left(twin_weight: float, borrower: SimulatedHousehold) -> float:
    """Return a twin's weight once a borrower has split off from it."""
    return max(0.0, twin_weight - borrower.weight)
