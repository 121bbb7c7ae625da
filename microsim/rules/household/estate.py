"""What a household leaves when its last adult dies."""

from typing import NamedTuple

from microsim.rules.records.household import HouseholdState, has_statutory_heir


class Estate(NamedTuple):
    to_heirs: float
    to_state: float


def pass_on_estate(household: HouseholdState) -> Estate:
    """Pass on the savings of a household that has died. Its home has been sold into them by now.

    Descendants, parents, siblings and grandparents inherit (Taiwan's Civil Code, article 1138).
    An estate that has no such heir goes to the Treasury (article 1185).
    """
    if household.alive:
        return Estate(0.0, 0.0)
    estate, household.savings = household.savings, 0.0
    return Estate(estate, 0.0) if has_statutory_heir(household) else Estate(0.0, estate)
