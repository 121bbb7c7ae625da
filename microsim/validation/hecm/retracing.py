"""The model's figures for the American programme, by fiscal year of signing and by age."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from microsim.outcomes.cohorts import by_cohort
from microsim.outcomes.run import Pooled, as_one
from microsim.outcomes.spread import as_pooled, describe
from microsim.study.execution import on_threads, worker_count
from microsim.study.plan import Size, plan_study
from microsim.study.simulation import Simulation
from microsim.world.futures import REPLICATES
from microsim.world.mortality import AGES

POPULATION, POLICY = "united-states-2009", "hecm"
FIRST_YEAR, LAST_YEAR = 2009, 2024
HOUSEHOLDS, PATHS = 1500, 4 * REPLICATES
MANY_WEIGH = {"population.behaviour.choice.sampled_share": 0.3}
ERROR = "_se"
COUNTS = ["loans", "ended", "foreclosed", "new", "not_monthly"]


def programme(last_year: int, settings: Mapping[str, Any] | None = None) -> Simulation:
    size = Size(HOUSEHOLDS, PATHS, last_year - FIRST_YEAR + 1)
    study = plan_study([POLICY], POPULATION, None, size, MANY_WEIGH | dict(settings or {}))
    return Simulation(study, study.policies[0])


def cohorts(simulation: Simulation) -> pd.DataFrame:
    """The metrics of cohorts.csv for all products together, and their standard errors."""
    runs = list(on_threads(simulation.run, range(1, PATHS + 1), worker_count(None)))
    columns: dict[str, Any] = {}
    for name, values in by_cohort(as_one(runs)).items():
        if isinstance(values, Pooled):
            top, bottom = (each.sum(axis=-1).T for each in values)
            by_path = as_pooled(top / np.maximum(bottom, 1e-300), bottom)
        else:
            by_path = values.sum(axis=-1).T
        found = describe(by_path, REPLICATES)
        columns |= {name: found.mean, name + ERROR: found.error}
    return pd.DataFrame(columns, FIRST_YEAR + np.arange(simulation.environment.horizon))


def loan_counts(simulation: Simulation) -> pd.DataFrame:
    """By year and the younger adult's age. `loans` are past their first year, and `new` are not."""

    def of_path(path: int) -> np.ndarray:
        model = simulation.model(
            simulation.environment.samples.of_path(path), simulation.years(path)
        )
        counts = np.zeros((simulation.environment.horizon, AGES, len(COUNTS)))
        for year, of_year in enumerate(counts):
            model.step()
            _, people, loans = model.stepper.snapshot()
            new, is_old = loans["cohort"] == year, loans["cohort"] < year
            counted = is_old & (loans["cohort"] + loans["years_begun"] == year + 1)
            ended, unpaid = counted & ~loans["loan"]["active"], loans["loan"]["payment"] == 0
            marks = [counted, ended, ended & loans["was_foreclosed"], new, new & unpaid]
            np.add.at(of_year, loans["age"], np.column_stack(marks) * people["weight"][:, None])
        model.close()
        return counts

    total = np.sum(list(on_threads(of_path, range(1, PATHS + 1), worker_count(None))), axis=0)
    years = FIRST_YEAR + np.arange(len(total))
    index = pd.MultiIndex.from_product([years.tolist(), range(AGES)], names=["year", "age"])
    return pd.DataFrame(total.reshape(-1, len(COUNTS)), index, COUNTS)
