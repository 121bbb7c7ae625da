"""Where an adult seeks care, and what the family can give unpaid."""

from microsim.rules.records.household import (
    Adult,
    HouseholdState,
    is_healthy,
    partner_of,
)
from microsim.rules.records.terms import ANY_HEALTH, SEEKS_INSTITUTION
from microsim.rules.records.world import FAMILY, HOME_SERVICES, World, Year
from microsim.world.draws import Purpose, uniform
from microsim.world.health import HEALTHY
from microsim.world.record import as_int


def sought_setting(
    adult: Adult, need_level: int, household: HouseholdState, world: World, year: Year
) -> int:
    """Return the setting in which an adult would seek care at a level of need, money allowing.

    The draw is made once in a life, so a person's preference lasts. A healthy spouse may take
    over all the care. Someone who would rely on family, and has none, seeks home services.
    """
    partner = partner_of(adult, household)
    takes_over = (
        uniform(household.key, year.path_key, Purpose.SPOUSE_CARE) < world.spouse_takes_over
    )
    if is_healthy(partner) and takes_over:
        return FAMILY
    purpose = Purpose.SPOUSE_SETTING if adult.is_spouse else Purpose.SETTING
    preference, setting = uniform(household.key, year.path_key, purpose), 0
    while setting < FAMILY and preference >= world.settings[need_level][setting]:
        setting += 1
    if setting == FAMILY and not (household.has_children or partner.alive):
        return HOME_SERVICES
    return setting


def is_institution(setting: int, world: World) -> bool:
    return world.residential[setting] > 0


def family_share(adult: Adult, household: HouseholdState, world: World) -> float:
    """Return the share of an adult's need that a healthy spouse and the children can meet."""
    from_spouse = world.spouse_care * is_healthy(partner_of(adult, household))
    return min(1.0, from_spouse + world.heirs_care * household.has_children)


def family_turns_to_services(
    adult: Adult, household: HouseholdState, relief_money: float, price: float, year: Year
) -> bool:
    """Return whether a family that would give all the care itself buys some services instead.

    The chance is the money set aside for its relief, over the price of the whole need. The draw
    is made once in a life.
    """
    purpose = Purpose.SPOUSE_RELIEF if adult.is_spouse else Purpose.RELIEF
    return uniform(household.key, year.path_key, purpose) * price < relief_money


def has_qualifying_need(
    adult: Adult, need_level: int, asked: int, household: HouseholdState, world: World, year: Year
) -> bool:
    """Return whether an adult at this level would have the need that a loan's term asks for."""
    if need_level == HEALTHY:
        return False
    if asked == SEEKS_INSTITUTION:
        return is_institution(sought_setting(adult, need_level, household, world, year), world)
    return need_level >= asked


def either_has_qualifying_need(
    household: HouseholdState, asked: int, world: World, year: Year
) -> bool:
    """Return whether either adult now has the need that a loan's term asks for."""
    if asked == ANY_HEALTH:
        return True
    for adult in (household.first, household.spouse):
        if has_qualifying_need(adult, as_int(adult.need_level), asked, household, world, year):
            return True
    return False


def home_would_be_empty(household: HouseholdState, world: World, year: Year) -> bool:
    """Return whether every living adult needs care and seeks it in an institution."""
    if is_healthy(household.first) | is_healthy(household.spouse):
        return False
    for adult in (household.first, household.spouse):
        level = as_int(adult.need_level)
        if adult.alive and not has_qualifying_need(
            adult, level, SEEKS_INSTITUTION, household, world, year
        ):
            return False
    return True
