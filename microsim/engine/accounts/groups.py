"""The sums over each group of households, such as a region, and how a life is added to them."""

import math
from typing import Annotated

from microsim.engine.accounts.lives import Borrowing, SimulatedHousehold, Welfare, gain_of_life
from microsim.engine.accounts.loans import age_at_signing
from microsim.households.groups import EVERYONE, FIRST_REGION, RENTERS
from microsim.rules.benefits.means_test import yearly_income
from microsim.rules.records.loan import LoanOffer
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year
from microsim.world.record import Record, as_int

CONSUMPTION_BINS, BINS_PER_DOUBLING, LOWEST_CONSUMPTION = 128, 16, 1 / 8
"""Lives are put in bins by their consumption, in living costs, for the Gini coefficient."""
NOTICEABLE = 0.001
"""A household wins or loses if it gains or loses this share of its lifetime consumption."""


class GroupTotals(Record):
    """One group of households over the whole run. Money is in present values."""

    households: float
    owners: float
    adult_years: float
    poor_years: float
    poverty_gaps: float
    care_need: float
    care_covered: float
    care_by_family: float

    # These six follow borrowers and their twins past the horizon.
    care_met: float
    family_care: float
    bequests: float
    welfare_gain: float
    winners: float
    losers: float

    borrowers_need: float
    borrowers_covered: float
    twins_covered: float
    borrowers_family: float
    twins_family: float
    loans: float
    signing_ages: float
    loans_with_payments: float
    replacement: float
    outlived: float
    # These two are in the first year's prices, and are not discounted.
    approved: float
    first_payments: float
    bin_years: Annotated[list[float], (CONSUMPTION_BINS,)]
    bin_consumption: Annotated[list[float], (CONSUMPTION_BINS,)]


def groups_of(household: SimulatedHousehold) -> tuple[int, int, int, int, int, int, int]:
    return (
        EVERYONE,
        FIRST_REGION + household.region,
        as_int(household.income_group),
        as_int(household.home_group),
        as_int(household.age_group),
        as_int(household.sex_group),
        as_int(household.type_group),
    )


def gain_from_benefits(
    household: SimulatedHousehold, under_todays_benefits: list[Welfare], world: World
) -> tuple[float, float]:
    """Return what the policy's benefits are worth to a household without a loan.

    The list holds each entrant's life under today's benefits. It is empty if those are kept.
    """
    if len(under_todays_benefits) == 0:
        return 0.0, 0.0
    return gain_of_life(household, under_todays_benefits[household.row], world)


def consumption_bin(household: SimulatedHousehold, world: World) -> int:
    level = household.real_consumption / (household.adult_years * world.utility_unit[0])
    place = int(BINS_PER_DOUBLING * (math.log2(level) - math.log2(LOWEST_CONSUMPTION)))
    return max(0, min(CONSUMPTION_BINS - 1, place))


def record_life(
    groups: list[GroupTotals],
    weight: float,
    household: SimulatedHousehold,
    without_loan: SimulatedHousehold,
    welfare_gain: float,
    world: World,
) -> None:
    """Add a life as far as the horizon. `without_loan` is the household itself, or its twin.

    The sums that go on past the horizon start from the life without a loan, and
    `record_effect_of_loan` adds the difference later.
    """
    place = consumption_bin(household, world)
    for number in groups_of(household):
        group = groups[number]
        group.households += weight
        group.owners += weight * (household.home_group != RENTERS)
        group.adult_years += weight * household.adult_years
        group.poor_years += weight * household.poor_years
        group.poverty_gaps += weight * household.poverty_gaps
        group.care_need += weight * household.need_value
        group.care_covered += weight * household.covered_value
        group.care_by_family += weight * household.family_value
        group.family_care += weight * without_loan.family_value
        group.care_met += weight * without_loan.covered_value
        group.bequests += weight * without_loan.bequest_value
        group.welfare_gain += weight * welfare_gain
        group.bin_years[place] += weight * household.adult_years
        group.bin_consumption[place] += weight * household.real_consumption


def record_winner_or_loser(
    groups: list[GroupTotals], weight: float, household: SimulatedHousehold, gain: float
) -> None:
    if gain != 0:
        rise = math.expm1(gain)
        for number in groups_of(household):
            groups[number].winners += weight * (rise > NOTICEABLE)
            groups[number].losers += weight * (rise < -NOTICEABLE)


def record_effect_of_loan(
    groups: list[GroupTotals],
    borrower: SimulatedHousehold,
    borrowing: Borrowing,
    twin: SimulatedHousehold,
    world: World,
) -> None:
    """Add the difference between a borrower and its twin once they have died, however late."""
    weight, (gain, welfare_gain) = borrower.weight, gain_of_life(borrower, twin, world)
    record_winner_or_loser(groups, weight, borrower, gain + borrowing.benefit_gain)
    for number in groups_of(borrower):
        groups[number].care_met += weight * (borrower.covered_value - twin.covered_value)
        groups[number].family_care += weight * (borrower.family_value - twin.family_value)
        groups[number].bequests += weight * (borrower.bequest_value - twin.bequest_value)
        groups[number].welfare_gain += weight * welfare_gain


def record_borrowers_care(
    groups: list[GroupTotals], borrower: SimulatedHousehold, borrowing: Borrowing
) -> None:
    for number in groups_of(borrower):
        groups[number].borrowers_need += borrower.weight * borrowing.need_value
        groups[number].borrowers_covered += borrower.weight * borrowing.covered_value
        groups[number].twins_covered += borrower.weight * borrowing.twin_covered_value
        groups[number].borrowers_family += borrower.weight * borrowing.family_value
        groups[number].twins_family += borrower.weight * borrowing.twin_family_value


def record_new_loan(
    groups: list[GroupTotals],
    borrower: SimulatedHousehold,
    offer: LoanOffer,
    terms: Terms,
    year: Year,
) -> None:
    weight, payment = borrower.weight, offer.loan.payment
    income = max(yearly_income(borrower, year), year.living_cost[borrower.region] / 12)
    for number in groups_of(borrower):
        group = groups[number]
        group.loans += weight
        group.signing_ages += weight * age_at_signing(borrower, offer.loan)
        group.approved += weight * (offer.principal_limit / year.prices)
        group.loans_with_payments += weight * terms.monthly
        group.first_payments += weight * (payment / year.prices)
        group.replacement += weight * (12 * payment / income)


def record_ended_loan(
    groups: list[GroupTotals], borrower: SimulatedHousehold, borrowing: Borrowing
) -> None:
    borrowing.is_counted = True
    for number in groups_of(borrower):
        groups[number].outlived += borrower.weight * borrowing.outlived_payments
