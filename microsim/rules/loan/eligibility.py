"""Who may borrow, and on whose life the loan is priced."""

from enum import IntEnum
from typing import NamedTuple

from microsim.rules.benefits.means_test import yearly_income
from microsim.rules.records.household import (
    Adult,
    HouseholdState,
    adults_alive,
    has_statutory_heir,
    needs_care,
)
from microsim.rules.records.terms import MAX_AGE_GAP, Terms, YoungerSpouse
from microsim.rules.records.world import Year
from microsim.world.record import as_int

NOT_INSURABLE = -1.0


class Refusal(IntEnum):
    """Why a household gets no offer."""

    NONE = 0
    NO_HOME = 1
    TOO_YOUNG = 2
    TOO_OLD = 3
    NOT_SINGLE = 4
    SPOUSE_TOO_YOUNG = 5
    HAS_HEIRS = 6
    HOME_TOO_CHEAP = 7
    HOME_TOO_DEAR = 8
    INCOME_TOO_HIGH = 9
    REGION = 10
    IN_INSTITUTION = 11
    UNINSURABLE = 12
    NO_FACTOR = 13
    COSTS_EXCEED_LIMIT = 14
    MORTGAGE_EXCEEDS_LIMIT = 15
    RENT_EXCEEDS_PAYMENT = 16
    NOT_ON_SALE = 17
    HAS_MORTGAGE = 18
    NO_NEED = 19
    BUILDING_TOO_OLD = 20


class PricedLife(NamedTuple):
    """The place in a pricing table of the life or lives that a loan lasts for."""

    sex: int
    age: int
    column: int
    """This is 0 for one life, or 1 + the number of years by which the other person is older."""


def may_borrow(adult: Adult, terms: Terms) -> bool:
    return adult.alive and adult.age >= terms.min_age


def priced_life(household: HouseholdState, terms: Terms) -> PricedLife:
    """Return the younger of those who may stay in the home for life, or on a tie the woman."""
    first, spouse = household.first, household.spouse
    protected = terms.younger_spouse == YoungerSpouse.PROTECTED
    first_counts = may_borrow(first, terms) or (protected and first.alive)
    spouse_counts = may_borrow(spouse, terms) or (protected and spouse.alive)
    gap = int(abs(float(first.age) - float(spouse.age)))
    column = 1 + min(MAX_AGE_GAP, gap) if first_counts and spouse_counts else 0
    spouse_is_younger = spouse_counts and (spouse.age, spouse.sex) < (first.age, first.sex)
    priced = first if first_counts and not spouse_is_younger else spouse
    return PricedLife(as_int(priced.sex), as_int(priced.age), column)


def allowed_terms(household: HouseholdState, terms: Terms) -> tuple[float, float]:
    """Return the shortest and the longest term that a household may have, in years.

    Taiwan's banks ask that the term reach a great age, and that it end before the building is old.
    """
    shortest = max(1.0, terms.min_age_plus_term - priced_life(household, terms).age)
    return shortest, terms.max_building_age_plus_term - household.building_age


def new_care_premium(adult: Adult, year: Year) -> float:
    """Return the yearly premium of care insurance for an adult who has none, or NOT_INSURABLE."""
    if adult.care_cover > 0 or not adult.alive:
        return 0.0
    if needs_care(adult) or adult.age > year.insurance_max_age:
        return NOT_INSURABLE
    return year.insurance_premium * float((1 + year.insurance_premium_growth) ** (adult.age - 60.0))


def refusal(household: HouseholdState, terms: Terms, year: Year) -> Refusal:
    """Return the first of the product's conditions that the home or its owners do not meet."""
    reason = refusal_of_home(household, terms, year)
    return refusal_of_owners(household, terms, year) if reason == Refusal.NONE else reason


def refusal_of_home(household: HouseholdState, terms: Terms, year: Year) -> Refusal:
    index = year.index[terms.indexation]
    if household.home_value <= 0:
        return Refusal.NO_HOME
    if household.mortgage > 0 and not terms.with_mortgage:
        return Refusal.HAS_MORTGAGE
    if terms.region_share[household.region] < 0:
        return Refusal.REGION
    if household.home_value < terms.min_home_value * index:
        return Refusal.HOME_TOO_CHEAP
    if household.home_value > terms.max_home_value * index:
        return Refusal.HOME_TOO_DEAR
    return Refusal.NONE


def refusal_of_owners(household: HouseholdState, terms: Terms, year: Year) -> Refusal:
    first, spouse, adults = household.first, household.spouse, adults_alive(household)
    borrowers = int(may_borrow(first, terms)) + int(may_borrow(spouse, terms))
    if borrowers == 0:
        return Refusal.TOO_YOUNG
    if adults == 2 and not terms.couples:
        return Refusal.NOT_SINGLE
    if borrowers < adults and terms.younger_spouse == YoungerSpouse.REFUSED:
        return Refusal.SPOUSE_TOO_YOUNG
    if priced_life(household, terms).age > terms.max_age:
        return Refusal.TOO_OLD
    if has_statutory_heir(household) and not terms.with_heirs:
        return Refusal.HAS_HEIRS
    if yearly_income(household, year) > terms.max_income * year.index[terms.indexation] * adults:
        return Refusal.INCOME_TOO_HIGH
    if max(first.need_level, spouse.need_level) < terms.least_need:
        return Refusal.NO_NEED
    if household.was_in_institution and terms.ends_after_institution:
        return Refusal.IN_INSTITUTION
    shortest, longest = allowed_terms(household, terms)
    if terms.term_months > 0 and longest < shortest:
        return Refusal.BUILDING_TOO_OLD
    if terms.buys_care_insurance:
        lowest_premium = min(new_care_premium(first, year), new_care_premium(spouse, year))
        if lowest_premium == NOT_INSURABLE:
            return Refusal.UNINSURABLE
    return Refusal.NONE


def gets_subsidised_form(
    household: HouseholdState, plan: int, on_sale: list[int], terms: list[Terms], year: Year
) -> bool:
    """Return whether the household is offered the subsidised form of a plan in the plan's place."""
    if terms[plan].subsidised_form == 0:
        return False
    for other in on_sale:
        if other == plan - terms[plan].subsidised_form:
            return refusal(household, terms[other], year) == Refusal.NONE
    return False
