"""The growth of the banks' new loans, beside the model's.

The model starts in 2025, so earlier years are worked backwards from it. Awareness follows its own
curve. Everything else that moves demand, such as the ageing of the population, is taken to have
grown as it does in the model's first years.
"""

from collections.abc import Iterator

import numpy as np

from microsim.engine.packing.years import awareness
from microsim.inputs.schema.behaviour import Choice
from microsim.language import message
from microsim.study.plan import Size, plan_study
from microsim.study.simulation import Simulation
from microsim.validation.rows import Fitted, Row
from microsim.world.record import Floats

NEW_LOANS = {2021: 784, 2023: 1141, 2024: 1143, 2025: 1359}
"""Financial Supervisory Commission. No figure for the whole of 2022 was found."""
START = max(NEW_LOANS)
SPAN = START - min(NEW_LOANS)
HOUSEHOLDS, PATHS = 2_000, 16


def simulated_growth() -> tuple[Choice, float]:
    """Return the population's rule of choice, and the yearly multiple of the model's new loans."""
    every_owner = ["population.behaviour.choice.sampled_share=100%"]
    study = plan_study(["commercial"], size=Size(HOUSEHOLDS, PATHS, SPAN + 1), settings=every_owner)
    simulation, loans = Simulation(study, study.policies[0]), np.zeros(SPAN + 1)
    for path in range(1, PATHS + 1):
        model = simulation.model(
            simulation.environment.samples.of_path(path), simulation.years(path)
        )
        for _ in loans:
            model.step()
        loans += model.close()[0].books["loans_written"][: len(loans)].sum(axis=(1, 2))
    return study.population.spec.behaviour.choice, float((loans[-1] / loans[0]) ** (1 / SPAN))


def growth_of_the_rest(choice: Choice, growth: float) -> float:
    """Return the yearly multiple of new loans that is left when that of awareness is taken out."""
    first, last = awareness(choice, np.array([0, SPAN]))
    return float(growth / (last / first) ** (1 / SPAN))


def earlier_loans(choice: Choice, of_the_rest: float) -> Floats:
    """Return the model's new loans in the observed years, if it matched the last of them."""
    elapsed = np.array(list(NEW_LOANS)) - START
    aware = awareness(choice, elapsed)
    return np.asarray(NEW_LOANS[START] * aware / aware[-1] * of_the_rest**elapsed)


def awareness_rows() -> Iterator[Row]:
    choice, growth = simulated_growth()
    table = message("The growth of new commercial loans (Financial Supervisory Commission)")
    ours = earlier_loans(choice, growth_of_the_rest(choice, growth))
    note = message("Earlier years are worked backwards from the model's first.")
    for (year, observed), loans in zip(list(NEW_LOANS.items())[:-1], ours, strict=False):
        item = message("new loans in {year}", year=year)
        yield Row(table, item, observed, loans, 0.1 * observed, Fitted.YES, note)
    observed_growth = (NEW_LOANS[START] / NEW_LOANS[START - SPAN]) ** (1 / SPAN) - 1
    note = message("The yearly growth is observed for 2021-2025, and simulated for 2025-2029.")
    item = message("yearly growth of new loans")
    yield Row(table, item, observed_growth, growth - 1, 0.03, Fitted.YES, note)
