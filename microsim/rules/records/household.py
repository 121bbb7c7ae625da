"""The state of one household. Money is in the current year's prices unless a field says not."""

from typing import Annotated

import numpy as np

from microsim.world.health import HEALTHY
from microsim.world.record import Code, Record, Small


class Adult(Record):
    """A household always has two of these. For a single person, one of them is not `alive`."""

    alive: bool
    is_spouse: bool
    age: Code
    sex: Code
    need_level: Code
    """Zero is healthy, and 1 and up are the population's levels of need, from the mildest."""
    survives: bool
    """Whether the adult lives to the end of this year. It is drawn at the start of the year."""
    next_need_level: Code
    pension: float
    """The yearly pension, in the first year's prices."""
    care_cover: float
    """The yearly benefit of the adult's private care insurance."""
    care_premium: float
    """The yearly premium of that insurance."""


class HouseholdState(Record):
    """One or two adults, with their home and their money."""

    key: int
    """This number fixes the household's random draws, so it meets the same luck in every policy."""
    bequest_motive: Annotated[float, np.float32]
    alive: bool
    region: Code
    new_need: bool
    """Whether an adult's need for care began or worsened in the last year."""
    short_of_cash: bool
    """Whether its own money fell short of its living costs or of the care it sought last year."""
    first: Adult
    spouse: Adult
    widowed: bool
    has_children: bool
    """Children give care and money, and the household wants to leave them something."""
    other_heirs: bool
    """Whether it has other statutory heirs, such as siblings, who only inherit."""
    claims_benefits: bool
    """Whether it applies for means-tested help. Many households that would qualify do not."""
    was_in_institution: bool
    """Whether every living adult spent the last year in an institution."""
    lost_home: bool
    """Whether it has had to sell its home against its wishes."""
    building_age: Code
    premium_years: Small
    """The number of years for which premiums of care insurance are still due."""
    home_value: float
    """The market value of the home, which is zero for a household that owns none."""
    mortgage: float
    """The balance of an ordinary mortgage on the home."""
    savings: float
    set_aside: float
    """The part of the savings that came from selling the home while in an institution."""
    other_income: float
    """Each adult's yearly income beside the pension, in the first year's prices."""
    rent: float
    """The yearly rent that it pays, in the first year's prices."""
    consumption: float
    """What it consumed in the last year."""
    care_need: float
    """The care that it needed in the last year, valued at reference prices."""
    care_covered: float
    """The part of that need that was met by paid care."""
    care_by_family: float
    """The part of that need that the family met unpaid."""


def partner_of(adult: Adult, household: HouseholdState) -> Adult:
    return household.first if adult.is_spouse else household.spouse


def is_healthy(adult: Adult) -> bool:
    return adult.alive & (adult.need_level == HEALTHY)


def needs_care(adult: Adult) -> bool:
    return adult.need_level != HEALTHY


def adults_alive(household: HouseholdState) -> int:
    return int(household.first.alive) + int(household.spouse.alive)


def younger_age(household: HouseholdState) -> int:
    """Return the age of the younger of the living adults."""
    first, spouse = household.first, household.spouse
    age = first.age if first.alive else spouse.age
    return min(age, spouse.age if spouse.alive else age)


def years_lived(adult: Adult) -> float:
    """Return the share of this year that an adult lives. A death falls at mid-year."""
    return 0.5 * (int(adult.alive) + int(adult.survives))


def adult_years(household: HouseholdState) -> float:
    """Return the years that the two adults live this year, added together."""
    return years_lived(household.first) + years_lived(household.spouse)


def share_of_year(household: HouseholdState) -> float:
    """Return the share of this year for which somebody in the household is alive."""
    return max(years_lived(household.first), years_lived(household.spouse))


def last_adult_dies(household: HouseholdState) -> bool:
    return not (household.first.survives | household.spouse.survives)


def has_statutory_heir(household: HouseholdState) -> bool:
    return household.has_children | household.other_heirs
