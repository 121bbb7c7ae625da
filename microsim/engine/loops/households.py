"""The loops over households that have not borrowed, which are stepped once for all the policies."""

from microsim.engine.accounts.lives import copy_welfare
from microsim.engine.loops.memory import copy_record, prefetch
from microsim.engine.loops.part import NOT_SAMPLED, PREFETCH_DISTANCE, Borrowers, Part
from microsim.engine.steps import (
    admit_household,
    count_household,
    is_counted_now,
    record_step,
    step_household,
)
from microsim.world.record import Array


def admit(part: Part, elapsed: int) -> None:
    status, households, weights = part.status[0], part.households, part.weights
    world, years, totals = part.conditions.world[0], part.conditions.years, part.history.totals
    status.candidates = NOT_SAMPLED
    if not years[elapsed].in_horizon:
        if years[elapsed - 1].in_horizon:
            keep_only_twins(households[: status.slots], weights, part.borrowers)
        return
    entrants, free_slots, benefits = part.entrants, part.free_slots, part.conditions.todays_benefits
    for row in range(part.arrivals[elapsed, 0], part.arrivals[elapsed, 1]):
        if status.free_slots > 0:
            status.free_slots -= 1
            slot = int(free_slots[status.free_slots])
        else:
            slot, status.slots = status.slots, status.slots + 1
        household = households[slot]
        copy_record(household, status.empty_household)
        savings = admit_household(household, entrants[row], row, world, years[elapsed], benefits[0])
        for policy in range(len(totals)):
            weights[slot, policy] = household.weight
            totals[policy, elapsed].entering_savings += savings


def keep_only_twins(households: Array, weights: Array, borrowers: Borrowers) -> None:
    """Keep only twins, at minus their borrowers' weight, so that later sums are differences."""
    for slot in range(len(households)):
        households[slot].alive = False
        for policy in range(weights.shape[1]):
            weights[slot, policy] = 0.0
    for policy in range(weights.shape[1]):
        for number in range(borrowers.counts[policy].count):
            borrower = borrowers.households[policy, number]
            if borrower.alive:
                twin = borrowers.borrowings[policy, number].twin
                weights[twin, policy] -= borrower.weight
                households[twin].alive = True


def step_households(part: Part, elapsed: int) -> None:
    conditions, history, status = part.conditions, part.history, part.status[0]
    world, year, benefits = (
        conditions.world[0],
        conditions.years[elapsed],
        conditions.benefits[elapsed],
    )
    households, weights, welfare = part.households, part.weights, part.welfare
    totals, regions, groups = history.totals, history.regions, history.groups
    under_todays_benefits, free_slots = conditions.under_todays_benefits, part.free_slots
    for slot in range(status.slots):
        household = households[slot]
        prefetch(households[min(slot + PREFETCH_DISTANCE, status.slots - 1)])
        if not household.alive:
            continue
        opening, lived = step_household(household, world, year, benefits)
        is_counted = is_counted_now(household, year)
        for policy in range(weights.shape[1]):
            weight = weights[slot, policy]
            region = regions[policy, elapsed, household.region]
            record_step(totals[policy, elapsed], region, weight, household, opening, lived, year)
            if is_counted:
                count_household(groups[policy], weight, household, under_todays_benefits, world)
        if is_counted and len(welfare) > 0:
            copy_welfare(household, welfare[household.row])
        if year.in_horizon and not household.alive:
            free_slots[status.free_slots] = slot
            status.free_slots += 1
