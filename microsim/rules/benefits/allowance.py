"""Help with living costs: the means-tested allowance, and the top-up of last resort."""

from typing import NamedTuple

from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import HouseholdState


class TopUp(NamedTuple):
    from_state: float
    from_family: float


def allowance_years(
    household: HouseholdState,
    years_ahead: int,
    first_years: float,
    spouse_years: float,
    benefits: BenefitRules,
) -> float:
    """Return the years lived by the adults who are old enough for the allowance by then.

    Each of them gets the amount of the household's income class, as under Taiwan's regulations on
    the living allowance for the elderly.
    """
    first_qualifies = household.first.age + years_ahead >= benefits.allowance_age
    spouse_qualifies = household.spouse.age + years_ahead >= benefits.allowance_age
    return first_years * first_qualifies + spouse_years * spouse_qualifies


def living_top_up(
    household: HouseholdState, cash: float, living_cost: float, benefits: BenefitRules
) -> TopUp:
    """Return what brings a household's cash up to the floor, which is a share of its living cost.

    The state pays it if the household applies for benefits or has no children. Otherwise the
    children pay it. This stands for local social assistance, and follows no single statute.
    """
    shortfall = max(0.0, benefits.living_floor * living_cost - cash)
    state_pays = household.claims_benefits or not household.has_children
    return TopUp(shortfall, 0.0) if state_pays else TopUp(0.0, shortfall)
