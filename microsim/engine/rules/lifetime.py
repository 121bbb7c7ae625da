"""Counting a finished life, or a finished loan, in each of the household's groups."""

import math

from microsim.engine.records.household import HouseholdState, Life, Loan
from microsim.engine.records.tallies import CONSUMPTION_BINS, Group
from microsim.engine.records.terms import Terms
from microsim.engine.records.world import World, Year
from microsim.engine.rules.estate import equity_with_loan, equity_without_loan, value_estate
from microsim.engine.rules.welfare import log_gain
from microsim.households.entrant import Entrant

NOTICEABLE = 0.001
"""A household wins or loses if it gains or loses this share of its lifetime consumption."""


def groups_of(entrant: Entrant) -> tuple[int, int, int, int, int, int, int]:
    return (
        entrant.all_group,
        entrant.income_group,
        entrant.home_group,
        entrant.region_group,
        entrant.age_group,
        entrant.sex_group,
        entrant.type_group,
    )


def value_at_horizon(h: HouseholdState, world: World, now: Year) -> None:
    """A household that outlives the horizon is valued as if it left its net worth then."""
    value_estate(h, h.savings + equity_without_loan(h.home_value, h.mortgage, world), world, now)


def value_borrower_at_horizon(
    h: HouseholdState, loan: Loan, terms: Terms, world: World, now: Year
) -> None:
    if loan.active:
        value_estate(h, h.savings + equity_with_loan(h.home_value, loan.balance, terms), world, now)
    else:
        value_at_horizon(h, world, now)


def note_life(h: HouseholdState, life: Life) -> None:
    life.disutility, life.estate_disutility = h.disutility, h.estate_disutility
    life.consumption_value = h.consumption_value


def count_life(
    h: HouseholdState, entrant: Entrant, reference: Life, world: World, groups: list[Group]
) -> None:
    """`reference` is the same life with no loan under today's benefits."""
    gain = math.expm1(
        log_gain(
            h.disutility,
            h.estate_disutility,
            reference.disutility,
            reference.estate_disutility,
            world,
        )
    )
    level = h.real_consumption / (h.adult_years * world.utility_unit[0])
    place = max(0, min(CONSUMPTION_BINS - 1, int(16 * (math.log2(level) + 3))))
    for number in groups_of(entrant):
        group = groups[number]
        group.households += h.weight
        group.owners += h.weight * (entrant.home_value > 0)
        group.adult_years += h.weight * h.adult_years
        group.poor_years += h.weight * h.poor_years
        group.poverty_gaps += h.weight * h.poverty_gaps
        group.care_need += h.weight * h.need_value
        group.care_covered += h.weight * h.covered_value
        group.bequests += h.weight * h.bequest_value
        group.welfare_gain += h.weight * gain * reference.consumption_value
        group.winners += h.weight * (gain > NOTICEABLE)
        group.losers += h.weight * (gain < -NOTICEABLE)
        group.bin_years[place] += h.weight * h.adult_years
        group.bin_consumption[place] += h.weight * h.real_consumption


def count_borrower_care(
    h: HouseholdState, loan: Loan, entrant: Entrant, groups: list[Group]
) -> None:
    for number in groups_of(entrant):
        groups[number].borrowers_need += h.weight * loan.need_value
        groups[number].borrowers_covered += h.weight * loan.covered_value
        groups[number].twins_covered += h.weight * loan.twin_covered_value


def count_loan(
    h: HouseholdState, loan: Loan, terms: Terms, entrant: Entrant, groups: list[Group]
) -> None:
    """Once, when the loan has ended, however long after the horizon that is."""
    loan.counted = True
    for number in groups_of(entrant):
        group = groups[number]
        group.loans += h.weight
        group.approved += h.weight * loan.real_limit
        group.loans_with_payments += h.weight * terms.monthly
        group.first_payments += h.weight * loan.real_first_payment
        group.replacement += h.weight * loan.replacement
        group.outlived += h.weight * loan.outlived
