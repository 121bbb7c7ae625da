"""Why a household gets no offer, in words."""

from copy import copy
from typing import Any

from microsim.engine.packing.catalogue import Entry
from microsim.inputs.regions import counties
from microsim.inputs.schema.population import MAX_REGIONS
from microsim.inputs.schema.product import Product
from microsim.language import bilingual, joined, looked_up, message
from microsim.rules.loan.eligibility import Refusal, refusal
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.terms import ANY_HEALTH, NO_LIMIT, Terms
from microsim.rules.records.world import Year

ANY_AGE: dict[str, object] = {"min_age": 0, "min_age_plus_term": 0.0}
"""A young applicant would also need a very long term, for which the building is not to blame."""
WAIVERS: dict[Refusal, dict[str, object]] = {
    Refusal.HAS_MORTGAGE: {"with_mortgage": True},
    Refusal.REGION: {"region_share": [1.0] * MAX_REGIONS},
    Refusal.HOME_TOO_CHEAP: {"min_home_value": 0.0},
    Refusal.HOME_TOO_DEAR: {"max_home_value": NO_LIMIT},
    Refusal.TOO_YOUNG: ANY_AGE,
    Refusal.NOT_SINGLE: {"couples": True},
    Refusal.SPOUSE_TOO_YOUNG: ANY_AGE,
    Refusal.TOO_OLD: {"max_age": NO_LIMIT},
    Refusal.HAS_HEIRS: {"with_heirs": True},
    Refusal.INCOME_TOO_HIGH: {"max_income": NO_LIMIT},
    Refusal.NO_NEED: {"least_need": ANY_HEALTH},
    Refusal.IN_INSTITUTION: {"ends_after_institution": False},
    Refusal.BUILDING_TOO_OLD: {"max_building_age_plus_term": NO_LIMIT},
    Refusal.UNINSURABLE: {"buys_care_insurance": False},
}
"""For each condition that a household can fail, the change of terms that would waive it."""


def all_refusals(
    first: Refusal, household: HouseholdState, terms: Terms, year: Year
) -> list[Refusal]:
    """Return the first reason for a refusal, and every other condition that the household fails.

    The rule gives one reason at a time, so it is asked again with each failed condition waived.
    """
    reasons, waived = [first], copy(terms)
    while waiver := WAIVERS.get(reasons[-1]):
        vars(waived).update(waiver)
        reasons.append(refusal(household, waived, year))
    return [each for each in reasons if each != Refusal.NONE]


def refusal_record(entry: Entry, reason: Refusal, currency: str) -> dict[str, Any]:
    return {
        "product": entry.name,
        "plan": entry.plan,
        "term_years": entry.term_years,
        "code": reason.name.lower(),
        "reason": _text(reason, entry.product, currency),
    }


def _region_name(region: str) -> str:
    """In English this is the name that files and options use."""
    return bilingual(region, counties().get(region, {}).get("name_zh"))


def _text(reason: Refusal, product: Product, currency: str) -> str:
    who = product.eligibility

    def money(amount: float | None) -> str:
        return f"{currency} {amount or 0:,.0f}"

    return {
        Refusal.NO_HOME: message("the household owns no home"),
        Refusal.TOO_YOUNG: message("the minimum age is {min_age}", min_age=who.min_age),
        Refusal.TOO_OLD: message("the maximum age is {max_age}", max_age=who.max_age),
        Refusal.NOT_SINGLE: message("it is for single people only"),
        Refusal.SPOUSE_TOO_YOUNG: message(
            "both spouses must be of the minimum age, {min_age}", min_age=who.min_age
        ),
        Refusal.HAS_HEIRS: message("it is for people with no heirs"),
        Refusal.HOME_TOO_CHEAP: message(
            "the home's value must be at least {money}", money=money(who.min_home_value)
        ),
        Refusal.HOME_TOO_DEAR: message(
            "the home's value may be at most {money}", money=money(who.max_home_value)
        ),
        Refusal.INCOME_TOO_HIGH: message(
            "monthly income each is over {money}", money=money(who.max_income_monthly)
        ),
        Refusal.REGION: message(
            "it is offered only in {regions}", regions=joined(map(_region_name, who.regions or ()))
        ),
        Refusal.IN_INSTITUTION: message("nobody lives in the home"),
        Refusal.UNINSURABLE: message(
            "the care insurance it needs is not sold at this age or health"
        ),
        Refusal.NO_FACTOR: message("its table has no limit or payment for this age and rate"),
        Refusal.COSTS_EXCEED_LIMIT: message("the costs exceed the principal limit"),
        Refusal.MORTGAGE_EXCEEDS_LIMIT: message(
            "the existing mortgage exceeds the net principal limit"
        ),
        Refusal.RENT_EXCEEDS_PAYMENT: message("the rent exceeds the payment"),
        Refusal.HAS_MORTGAGE: message("the home must be free of mortgages"),
        Refusal.NO_NEED: message(
            "it is for households with a {level} need for care, or a greater one",
            level=looked_up("need", str(who.need)),
        ),
        Refusal.BUILDING_TOO_OLD: message(
            "the building's age plus the term may be at most {most} years, which leaves too short "
            "a term",
            most=product.payout.max_building_age_plus_term,
        ),
        Refusal.NOT_ON_SALE: message("it is not on sale in this year"),
    }[reason]
