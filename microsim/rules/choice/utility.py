"""Utility, in the form of De Nardi, French and Jones (2010).

Relative risk aversion is constant and above 1, so utility is negative. The rules work with its
size, the *disutility* c^(1 - risk aversion), and less of it is better. Consumption c is measured
for each adult, as a multiple of the first year's living cost.
"""

import math

from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.world import UTILITY_RANGE, UTILITY_STEPS, World


def disutility(consumption: float, world: World) -> float:
    """Return a year's disutility. It is read from a table, because powers are slow to compute."""
    if consumption >= UTILITY_RANGE:
        return math.pow(consumption, 1 - world.risk_aversion)
    place = consumption * UTILITY_STEPS
    step = max(0, int(place))
    below = world.disutility[step]
    return below + (place - step) * (world.disutility[step + 1] - below)


def above_floor(
    consumption: float, living_cost: float, world: World, benefits: BenefitRules
) -> float:
    """Return consumption, raised to the least on which a household can count."""
    return max(max(world.consumption_floor, benefits.living_floor) * living_cost, consumption)


def care_disutility(consumption: float, care_forgone: float, world: World) -> float:
    """Return what going without care adds to a year's disutility.

    Care that cannot be afforded counts at what it costs. It is taken off consumption down to the
    living cost, and each dollar beyond that hurts as much as the last one did. So however dear
    care is, cash keeps its value to those who go without.
    """
    if care_forgone <= 0:
        return 0.0
    left, lowest = consumption - world.unmet_care_weight * care_forgone, min(1.0, consumption)
    down_to_lowest = disutility(max(lowest, left), world) - disutility(consumption, world)
    return down_to_lowest + (world.risk_aversion - 1) * max(0.0, lowest - left)


def estate_disutility(bequest_motive: float, estate: float, world: World) -> float:
    """Return the disutility of leaving an estate. The threshold makes a bequest a luxury good."""
    yearly = world.bequest_threshold + estate / world.bequest_years
    return bequest_motive * world.bequest_years * disutility(yearly, world)


def equivalent_gain(
    new: float, old: float, other_change: float, scales: tuple[float, float], world: World
) -> float:
    """Return the log of the rise in every year's consumption that is worth as much as a change.

    `new` and `old` are lifetime disutilities of consumption, and `other_change` is the change in
    those of care and of the estate. `scales` are the new and the old disutility that a rise in
    consumption would act on. The better side's is used, which keeps the ratio positive.
    """
    saved = old - new - other_change
    if saved >= 0:
        return math.log1p(saved / (scales[0] + max(0.0, other_change))) / (world.risk_aversion - 1)
    return math.log1p(-saved / (scales[1] + max(0.0, -other_change))) / (1 - world.risk_aversion)
