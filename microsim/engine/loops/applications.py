"""The loops that find who may be sampled in a year, and take their applications for one policy."""

import math

from microsim.engine.batch import Conditions
from microsim.engine.loops.memory import copy_record, prefetch_start
from microsim.engine.loops.part import NOT_SAMPLED, PREFETCH_DISTANCE, Applications, Part, Status
from microsim.engine.sampling import considering_weight, may_be_sampled, pick_offer
from microsim.engine.schedule import update_plans_on_sale
from microsim.rules.choice.demand import fill_chances
from microsim.rules.choice.weighing import Worksheet, value_offers, write_offers
from microsim.rules.loan.eligibility import gets_subsidised_form
from microsim.rules.records.terms import Market
from microsim.world.record import Array, as_int

NOT_VALUED, REFUSED = math.nan, -math.inf
"""These stand in place of the gain from a plan that is not valued yet, or that is not offered."""


def list_candidates(
    applications: Applications,
    status: Status,
    households: Array,
    conditions: Conditions,
    elapsed: int,
) -> None:
    """List every household that any of the policies may sample this year."""
    widest, most_oversampling = status.widest_market, 1.0
    for region in range(len(widest.borrowing_share)):
        widest.borrowing_share[region] = 0.0
        for market in conditions.markets:
            share = max(widest.borrowing_share[region], market.borrowing_share[region])
            widest.borrowing_share[region] = share
    for policy in range(len(conditions.markets)):
        for plan in conditions.on_sale[policy, : update_plans_on_sale(conditions, policy, elapsed)]:
            most_oversampling = max(most_oversampling, conditions.oversampling[plan])
    world, year, count = conditions.world[0], conditions.years[elapsed], 0
    candidates, values = applications.candidates, applications.values
    for slot in range(status.slots):
        prefetch_start(households[min(slot + 2 * PREFETCH_DISTANCE, status.slots - 1)])
        if may_be_sampled(households[slot], most_oversampling, world, year, widest):
            candidates[count].slot = slot
            for column in range(values.shape[1]):
                values[count, column].gain = NOT_VALUED
            count += 1
    status.candidates = count


def apply(part: Part, elapsed: int, policy: int, on_sale: Array) -> None:
    conditions, applications, status = part.conditions, part.applications, part.status[0]
    households, weights, demand = part.households, part.weights, part.history.demand[policy]
    world, year, benefits = (
        conditions.world[0],
        conditions.years[elapsed],
        conditions.benefits[elapsed],
    )
    terms, tables, outlooks = conditions.terms, conditions.tables, conditions.outlooks
    market, same_offer = conditions.markets[policy], conditions.same_offer
    candidates, values, sheet, plans, chances = applications
    counts, applicants, borrowings, _ = part.borrowers
    own, oversampling = counts[policy], conditions.oversampling
    if status.candidates == NOT_SAMPLED:
        list_candidates(applications, status, households, conditions, elapsed)
    own.first_of_round = own.count
    for product in range(len(demand)):
        demand[product] = 0.0

    for number in range(status.candidates):
        candidate, known = candidates[number], values[number]
        household, weight = households[candidate.slot], weights[candidate.slot, policy]
        considering = considering_weight(
            household, weight, on_sale, terms, oversampling, world, year, market
        )
        if considering == 0:
            continue
        if lacks_a_value(known, on_sale, same_offer, market):
            count = write_offers(sheet.offers, household, on_sale, terms, tables, year, market)
            if count > 0:
                candidate.gain_from_selling = value_offers(
                    sheet, count, household, terms, outlooks, False, world, year, benefits
                )
            keep_values(known, sheet, count, on_sale, same_offer, market)
        count = 0
        for plan in on_sale:
            value = known[column_of(plan, same_offer, market)]
            is_offered = value.gain != REFUSED
            if is_offered and not gets_subsidised_form(household, plan, on_sale, terms, year):
                plans[count] = plan
                copy_record(sheet.values[count], value)
                count += 1
        fill_chances(chances, sheet.values, count, candidate.gain_from_selling, world)
        picked, chance = pick_offer(household, chances, count, year)
        if chance == 0:
            continue
        applicant, borrowing = applicants[policy, own.count], borrowings[policy, own.count]
        copy_record(applicant, household)
        copy_record(borrowing, status.no_borrowing)
        applicant.weight = considering * chance
        borrowing.loan.plan, borrowing.twin = plans[picked], candidate.slot
        borrowing.share_of_limit = sheet.values[picked].share_of_limit
        demand[terms[plans[picked]].product] += considering * chance
        own.count += 1


def column_of(plan: int, same_offer: Array, market: Market) -> int:
    """Return where a plan's value is kept. A plan that has been repriced shares with no other."""
    is_repriced = market.extra_premium + market.limit_cut > 0
    return int(len(same_offer) + plan if is_repriced else same_offer[plan])


def lacks_a_value(known: Array, on_sale: Array, same_offer: Array, market: Market) -> bool:
    lacks = False
    for plan in on_sale:
        lacks |= math.isnan(known[column_of(plan, same_offer, market)].gain)
    return lacks


def keep_values(
    known: Array, sheet: Worksheet, count: int, on_sale: Array, same_offer: Array, market: Market
) -> None:
    """Keep the values of the offers just weighed, for the policies that make them too."""
    for plan in on_sale:
        known[column_of(plan, same_offer, market)].gain = REFUSED
    for place in range(count):
        plan = as_int(sheet.offers[place].loan.plan)
        copy_record(known[column_of(plan, same_offer, market)], sheet.values[place])
