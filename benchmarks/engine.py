"""Agent-years a second under all-three: the product, plain Mesa agents, and a floor.

An agent-year is one living household or borrower stepped through one year on one path. Plain Mesa
is the same rules, uncompiled, on `mesa.Agent` objects with ordinary attributes; building its model
is not timed. The floor is a compiled loop that only draws life events.
"""

import time

import numpy as np

from microsim import Household
from microsim.engine.compiler import compiled
from microsim.rules.household.entry import enter
from microsim.rules.household.health import draw_next_health, grow_older
from microsim.rules.records.household import HouseholdState
from microsim.study.execution import on_threads
from microsim.study.plan import Size, plan_study
from microsim.study.simulation import Simulation, batches_of_paths, outcomes_together
from microsim.world.record import rows_of

HOUSEHOLDS, PATHS = 10_000, range(1, 21)
PLAIN_HOUSEHOLDS = 2500
"""The fewest at which 2% of owners weigh the offers, as with `HOUSEHOLDS`."""
REPEATS = 3


def simulation(households, kind=None):
    study = plan_study(["all-three"], size=Size(households))
    return Simulation(study, study.policies[0], kind)


def model_of(simulation, path):
    return simulation.model(simulation.environment.samples.of_path(path), simulation.years(path))


def agent_years(simulation, path):
    """After the horizon only borrowers and their twins are stepped."""
    model, total = model_of(simulation, path), 0
    entering = np.diff(model.people.first_rows(simulation.environment.horizon))
    for year in range(simulation.environment.length):
        if year < len(entering):
            total += entering[year] + model.stepper.snapshot()[0]["alive"].sum()
        else:
            _, borrowers, loans = model.stepper.snapshot()
            total += len(np.unique(loans["twin"][borrowers["alive"]]))
        model.step()
        total += len(model.stepper.snapshot()[1])
    return int(total)


def life_events(households, living, entrants, first_rows, world, years):
    count = total = 0
    for year in range(len(first_rows) - 1):
        for row in range(first_rows[year], first_rows[year + 1]):
            enter(households[row], entrants[row], world[0], years[year])
            living[count] = row
            count += 1
        total, stepped, count = total + count, count, 0
        for row in living[:stepped]:
            household = households[row]
            draw_next_health(household, world[0], years[year])
            grow_older(household, world[0])
            living[count] = row
            count += household.alive
    return total


def floor(simulation, path):
    environment = simulation.environment
    people = environment.samples.of_path(path)
    entrants, first_rows = people.entrants, np.array(people.first_rows(environment.horizon))
    memory = rows_of(HouseholdState, len(entrants)), np.zeros(len(entrants), np.int64)
    rest = first_rows, environment.world, simulation.years(path)
    return compiled(life_events)(*memory, entrants, *rest)


def seconds(work, workers, tasks=PATHS):
    """The best of a few, for all the paths."""
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        list(on_threads(work, tasks, workers))
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    product = simulation(HOUSEHOLDS)
    stepped = sum(agent_years(product, path) for path in PATHS)
    drawn = sum(floor(product, path) for path in PATHS)
    rates = {
        "product, 1 core": stepped / seconds(product.run, 1),
        "product, 2 cores": stepped / seconds(product.run, 2),
        "floor, 2 cores": drawn / seconds(lambda path: floor(product, path), 2),
    }
    model = model_of(simulation(PLAIN_HOUSEHOLDS, Household), 1)
    start = time.perf_counter()
    model.finish()
    elapsed = time.perf_counter() - start
    rates["plain Mesa, 1 core"] = plain = agent_years(simulation(PLAIN_HOUSEHOLDS), 1) / elapsed
    for name, rate in rates.items():
        print(
            f"{name:<20}{rate / 1e6:8.3f} million agent-years a second, {rate / plain:6.0f} × Mesa"
        )
    print(f"two cores over one  {rates['product, 2 cores'] / rates['product, 1 core']:8.2f}")

    study = plan_study(size=Size(HOUSEHOLDS, len(PATHS)))
    batches = batches_of_paths(study, 2)
    five = [Simulation(study, policy) for policy in study.policies]
    apart = seconds(lambda paths: [outcomes_together([each], paths) for each in five], 2, batches)
    together = seconds(lambda paths: outcomes_together(five, paths), 2, batches)
    print(f"five default policies, {len(PATHS)} paths: {together:.1f} s; one by one, {apart:.1f} s")
