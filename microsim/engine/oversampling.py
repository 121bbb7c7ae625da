"""How much to oversample the households that qualify for a product with a quota.

If few households qualify, the usual sample would give the product a handful of agents, and their
luck would pass for its risk.
"""

from microsim.engine.environment import Environment
from microsim.engine.packing.catalogue import Catalogue
from microsim.households.entrant import Entrant
from microsim.rules.household.entry import enter
from microsim.rules.loan.eligibility import Refusal, refusal
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year
from microsim.world.record import as_objects, blank

SURVEYED = 500
MOST = 50.0
ENOUGH = 10_000
"""A population with more households than this has more who qualify, and is oversampled less."""


def oversample_quotas(catalogue: Catalogue, environment: Environment) -> None:
    """Sample as many as if every household qualified at the start, or `ENOUGH` of them."""
    limited = [number for number, entry in enumerate(catalogue.entries) if entry.product.quota]
    if not limited:
        return
    world, year = (
        as_objects(World, environment.world)[0],
        as_objects(Year, environment.years(1)[:1])[0],
    )
    at_start, households = environment.samples.first.at_start, []
    for entrant in as_objects(
        Entrant, environment.samples.first.entrants[: at_start : 1 + at_start // SURVEYED]
    ):
        households.append(blank(HouseholdState))
        enter(households[-1], entrant, world, year)
    terms = as_objects(Terms, catalogue.terms)
    for number in limited:
        qualifying = sum(refusal(each, terms[number], year) == Refusal.NONE for each in households)
        wanted = len(households) / max(1, qualifying) * min(1.0, ENOUGH / at_start)
        catalogue.oversampling[number] = min(MOST, max(1.0, wanted))
