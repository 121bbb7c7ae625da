"""This module gives the households as they stand when the first year opens."""

from dataclasses import replace

from microsim.engine.arrays import HouseholdArrays
from microsim.households.people import People
from microsim.households.store import Store
from microsim.study.plan import Study
from microsim.study.simulation import Simulation


def after_their_past(people: People, study: Study) -> People:
    """Return the same people, with the savings that their years before the run have left them."""
    if not people.entrants["past_years"].any():
        return people
    simulation = Simulation(study, study.today or study.policies[0])
    model = simulation.model(people, simulation.years(1))
    assert isinstance(model.stepper, HouseholdArrays)
    model.stepper.admit(0)
    entered, rows = model.stepper.snapshot()[0], people.entrants.copy()
    model.close()
    rows["savings"][entered["row"]] = entered["savings"]
    rows["past_years"] = 0
    return replace(people, store=Store(rows))
