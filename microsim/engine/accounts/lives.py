"""The sums that follow one simulated household, and one loan, through their lives."""

import math
from typing import Annotated

import numpy as np

from microsim.households.entrant import Entrant
from microsim.rules.choice.utility import (
    above_floor,
    care_disutility,
    disutility,
    equivalent_gain,
    estate_disutility,
)
from microsim.rules.household.home import equity_without_loan
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import Loan
from microsim.rules.records.world import World, Year
from microsim.rules.year import HouseholdYear
from microsim.world.record import Code, Index, Record


class Welfare(Record):
    """What a household's life has been worth to it. Less disutility is better."""

    disutility: float
    care_disutility: float
    estate_disutility: float
    consumption_value: float
    """The present value of its consumption, less the care that it went without."""


class SimulatedHousehold(HouseholdState, Welfare):
    """A household's state, with its weight and the sums of its life so far.

    A borrower starts as a copy of its twin, sums included, so each record covers one whole life.
    """

    weight: float
    """The number of real households that it stands for."""
    entry_weight: float
    earlier_loans: Annotated[float, np.float32]
    """The number of those that have a loan from before the first year."""
    row: Index
    """Its place among the entrants. A borrower shares it with its twin."""
    income_group: Code
    home_group: Code
    age_group: Code
    sex_group: Code
    type_group: Code

    # These two count half years, which single precision holds exactly.
    adult_years: Annotated[float, np.float32]
    poor_years: Annotated[float, np.float32]
    poverty_gaps: float
    cash_income: float
    """This alone is for the latest year."""
    real_consumption: float
    # These four are present values.
    need_value: float
    covered_value: float
    family_value: float
    bequest_value: float


class Borrowing(Record):
    """A loan, with what is kept about it and about the borrower's care beside its twin's."""

    loan: Loan
    twin: Index
    """The place of the household that has the same life and did not borrow."""
    cohort: Code
    """The year of signing, counted from the first."""
    years_begun: Code
    """The number of years at whose start the loan was in force."""
    age: Code
    """The younger adult's age at the start of the latest of those years."""
    was_foreclosed: bool
    has_crossed: bool
    """Whether the balance has ever passed the home's value."""
    outlived_payments: bool
    is_counted: bool
    """Whether the loan has ended and has been counted in its groups."""
    share_of_limit: float

    # These are present values since the loan was signed.
    need_value: float
    covered_value: float
    twin_covered_value: float
    family_value: float
    twin_family_value: float
    benefit_gain: float
    """What the policy's benefits alone are worth to the twin, inside the horizon."""


def begin_life(household: SimulatedHousehold, entrant: Entrant, row: int) -> None:
    household.row, household.earlier_loans = row, entrant.earlier_loans
    household.weight = household.entry_weight = entrant.weight
    household.income_group, household.home_group = entrant.income_group, entrant.home_group
    household.age_group, household.sex_group = entrant.age_group, entrant.sex_group
    household.type_group = entrant.type_group


def add_year_to_life(
    household: SimulatedHousehold,
    lived: HouseholdYear,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> None:
    """Add a year that has just been lived, and any estate that it left."""
    budget, years = lived.budget, lived.budget.adult_years
    gap = budget.poverty_gap
    household.cash_income = budget.cash_income
    household.adult_years += years
    household.poor_years += years * (gap > 0)
    household.poverty_gaps += years * gap
    household.need_value += year.discount * household.care_need
    household.covered_value += year.discount * household.care_covered
    household.family_value += year.discount * household.care_by_family

    # A household minds care that its children pay for as much as care that it goes without, unless
    # they pay only to keep an empty home that they will inherit. Care that it buys beyond what it
    # seeks, to relieve the family, counts as consumption.
    burden = 0.0 if budget.could_sell_home else budget.care_paid.from_children
    net = budget.first_care.forgone + budget.spouse_care.forgone + burden
    forgone, relief = max(0.0, net), max(0.0, -net)
    living_cost = year.living_cost[household.region] * years
    # An institution gives full board, however little cash its resident has.
    consumption = max(budget.consumption, living_cost * household.was_in_institution)
    spent = above_floor(consumption + relief, living_cost, world, benefits)
    unit, weight = years * year.prices * world.utility_unit[household.region], year.patience * years
    away = world.disutility_without_home if budget.misses_home else 1.0
    household.disutility += weight * away * disutility(spent / unit, world)
    household.care_disutility += weight * care_disutility(spent / unit, forgone / unit, world)
    enjoyed = above_floor(spent - world.unmet_care_weight * forgone, living_cost, world, benefits)
    household.real_consumption += enjoyed / year.prices
    household.consumption_value += year.discount * enjoyed
    if not household.alive:
        value_estate(household, lived.estate.to_heirs + lived.estate.to_state, world, year)
        household.bequest_value = year.discount * lived.estate.to_heirs


def value_estate(household: SimulatedHousehold, estate: float, world: World, year: Year) -> None:
    level = estate / (year.prices * world.utility_unit[household.region])
    of_estate = estate_disutility(household.bequest_motive, level, world)
    household.estate_disutility = year.patience * of_estate


def value_at_horizon(household: SimulatedHousehold, world: World, year: Year) -> None:
    """Value a household that outlives the horizon as if it left its net worth at that time."""
    equity = equity_without_loan(household.home_value, household.mortgage, world)
    value_estate(household, household.savings + equity, world, year)


def add_care_beside_twin(
    borrowing: Borrowing, borrower: HouseholdState, twin: HouseholdState, year: Year
) -> None:
    borrowing.need_value += year.discount * borrower.care_need
    borrowing.covered_value += year.discount * borrower.care_covered
    borrowing.twin_covered_value += year.discount * twin.care_covered
    borrowing.family_value += year.discount * borrower.care_by_family
    borrowing.twin_family_value += year.discount * twin.care_by_family


def copy_welfare(source: Welfare, to: Welfare) -> None:
    to.disutility, to.estate_disutility = source.disutility, source.estate_disutility
    to.care_disutility, to.consumption_value = source.care_disutility, source.consumption_value


def gain_of_life(life: Welfare, other: Welfare, world: World) -> tuple[float, float]:
    """Return one life's gain over another, as the log of a rise in consumption and in money."""
    change = life.care_disutility + life.estate_disutility
    change -= other.care_disutility + other.estate_disutility
    new, old = life.disutility, other.disutility
    gain = equivalent_gain(new, old, change, (new, old), world)
    return gain, math.expm1(gain) * other.consumption_value
