"""This module lists every household at the end of a year. Money is in the first year's prices."""

from typing import Any

import numpy as np
import pandas as pd

from microsim.engine.environment import Environment
from microsim.engine.model import Model
from microsim.engine.packing.scheme import Scheme
from microsim.inputs.schema.population import Population
from microsim.rules.records.loan import Loan
from microsim.world.mortality import SEXES
from microsim.world.record import Rows, rows_of

MONEY = ("home_value", "mortgage", "savings", "consumption", "care_need", "care_covered")


def health_names(population: Population) -> list[str]:
    """Return the names of the states of health. The last is for an adult who is dead or absent."""
    return ["healthy", *population.care.official_levels(), "gone"]


def step_and_trace(model: Model, environment: Environment, scheme: Scheme) -> pd.DataFrame:
    """Run one year, and return a row for each household that lived in it and each borrower."""
    year = model.year
    lived = model.stepper.snapshot()[0]
    model.step()
    households, borrowers, loans = model.stepper.snapshot()
    households = households[~np.isin(households["row"], lived["row"][~lived["alive"]])]
    rows = np.concatenate([households, borrowers])
    loans = np.concatenate([rows_of(Loan, len(households)), loans["loan"]])
    borrowed = np.arange(len(rows)) >= len(households)
    names = np.array([*(entry.name for entry in scheme.catalogue.entries), ""], object)
    prices = model.conditions.years["prices"][year - environment.population.start_year]
    paying = loans["active"] & (loans["months_left"] > 0)
    first, spouse, states = rows["first"], rows["spouse"], health_names(environment.population)

    def health(adults: Rows) -> Any:
        codes = np.where(adults["alive"], adults["need_level"], len(states) - 1)
        return pd.Categorical.from_codes(codes, pd.Index(states))

    return pd.DataFrame(
        {
            "year": year,
            "id": model.people.ids(rows["row"]),
            "product": names[np.where(borrowed, loans["plan"].astype(int), -1)],
            "weight": rows["weight"],
            "region": pd.Categorical.from_codes(
                rows["region"], pd.Index(environment.population.regions)
            ),
            "age": first["age"].astype(np.int8),
            "sex": pd.Categorical.from_codes(first["sex"], pd.Index(SEXES)),
            "health": health(first),
            "spouse_age": spouse["age"].astype(np.int8),
            "spouse_health": health(spouse),
            "widowed": rows["widowed"],
            "heirs": rows["has_children"],
            "other_heirs": rows["other_heirs"],
            **{name: rows[name] / prices for name in MONEY},
            "loan_balance": loans["balance"] / prices,
            "monthly_payment": loans["payment"] * paying / prices,
        }
    )
