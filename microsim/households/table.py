"""Households as a table with the columns that users bring, and a description of them."""

import numpy as np
import pandas as pd

from microsim.households.entrant import income_for_each_adult
from microsim.households.groups import weighted_quantiles
from microsim.households.people import People
from microsim.inputs.schema.population import Population
from microsim.world.health import HEALTHY, OLD
from microsim.world.mortality import SEXES
from microsim.world.record import Rows

SHARES = [0.1, 0.25, 0.5, 0.75, 0.9]


def _official_levels(population: Population) -> Rows:
    """Return an official care level to write for each state: the one nearest the scale's middle."""
    levels = population.care.official_levels().values()
    middle = np.mean([level for each in levels for level in each])
    return np.array([0, *(min(each, key=lambda level: abs(level - middle)) for each in levels)])


def household_table(people: People, population: Population, chosen: Rows) -> pd.DataFrame:
    rows = people.entrants[chosen]
    couple, sexes = rows["has_spouse"], np.array(SEXES)
    official = _official_levels(population)

    def of_spouse(values: Rows, kind: str) -> "pd.Series[str]":
        return pd.Series(values, dtype=kind).where(couple)

    return pd.DataFrame(
        {
            "id": people.ids(chosen),
            "weight": rows["weight"],
            "region": np.array(list(population.regions))[rows["region"]],
            "age": rows["age"],
            "sex": sexes[rows["sex"]],
            "care_level": official[rows["need_level"]],
            "spouse_age": of_spouse(rows["spouse_age"], "Int64"),
            "spouse_sex": of_spouse(sexes[rows["spouse_sex"]], "string"),
            "spouse_care_level": of_spouse(official[rows["spouse_need_level"]], "Int64"),
            "heirs": np.where(rows["has_heirs"], "yes", "no"),
            "other_heirs": np.where(rows["other_heirs"], "yes", "no"),
            "home_value": rows["home_value"],
            "mortgage": rows["mortgage"],
            "savings": rows["savings"],
            "pension_monthly": (rows["pension"] + rows["spouse_pension"]) / 12,
            "other_income_monthly": rows["other_income"] * (1 + couple) / 12,
        }
    )


def describe(people: People, population: Population) -> dict[str, dict[str, object]]:
    """Weighted counts, shares and percentiles of the households present at the start."""
    rows = people.entrants[: people.at_start]
    weight, couple, owns = rows["weight"], rows["has_spouse"], rows["home_value"] > 0
    income = income_for_each_adult(rows) / 12
    living = np.array([each.living_cost_monthly for each in population.regions.values()])
    old, old_spouse = rows["age"] >= OLD, couple & (rows["spouse_age"] >= OLD)
    in_need = (rows["need_level"] != HEALTHY, couple & (rows["spouse_need_level"] != HEALTHY))

    def count(*marks: Rows) -> float:
        return float(sum(weight[each].sum() for each in marks))

    def percentiles(values: Rows, among: Rows) -> dict[str, float]:
        if count(among) == 0:
            return {}
        found = weighted_quantiles(values[among], weight[among], SHARES)
        return {
            f"p{share * 100:.0f}": float(each) for share, each in zip(SHARES, found, strict=True)
        }

    everyone = np.ones(len(rows), bool)
    shares = {
        "couples": couple,
        "owners": owns,
        "without_heirs": ~rows["has_heirs"],
        "without_any_statutory_heir": ~(rows["has_heirs"] | rows["other_heirs"]),
        "with_a_care_need": in_need[0] | in_need[1],
        "owners_with_income_below_the_living_cost": owns & (income < living[rows["region"]]),
    }
    return {
        "counts": {
            "rows": len(rows),
            "households": count(everyone),
            "adults": count(everyone, couple),
            "people_65_plus": count(old, old_spouse),
            "people_65_plus_in_need": count(old & in_need[0], old_spouse & in_need[1]),
        },
        "shares": {name: count(marks) / count(everyone) for name, marks in shares.items()},
        "regions": {name: count(rows["region"] == n) for n, name in enumerate(population.regions)},
        "percentiles": {
            "home_value_of_owners": percentiles(rows["home_value"], owns),
            "savings": percentiles(rows["savings"], everyone),
            "income_monthly_for_each_adult": percentiles(income, everyone),
        },
    }
