"""Small studies and worlds for the tests."""

import pandas as pd

from microsim.outcomes.measure import measure
from microsim.study.plan import Size, plan_study
from microsim.study.simulation import Simulation, outcomes_together

EAGER = {"population.behaviour.choice.reluctance": 0.2}
"""Many borrowers, so that small runs reach every rule."""
EVERY_OWNER_WEIGHS = {"population.behaviour.choice.sampled_share": 1}
UNIVERSAL = {"population.behaviour.choice.take_up": "universal"}
STILL_WORLD = {
    f"population.{key}": value
    for key, value in {
        "economy.inflation": {"mean": 0, "volatility": 0},
        "economy.real_wage_growth": 0,
        "economy.real_care_price_growth": 0,
        "economy.house_prices": dict.fromkeys(
            ("growth", "volatility", "regional_volatility", "own_volatility", "depreciation"), 0
        ),
        "economy.bank_costs": {"per_loan": 0, "rate": 0},
        "economy.short_rate": {"model": "fixed", "start": 0.02},
        "mortality.improvement": None,
        "care.disabled_65_plus": 0,
        "care.benefit_use.ceiling_drawn": 1,
        "households.homes": {"building_age": None, "neglect": 0, "foreclosure_discount": 0},
        "care.insurance.holders": 0,
        "households.claiming": {"with_heirs": 0, "without_heirs": 0},
        "behaviour.moving": 0,
        "behaviour.prepayment": 0,
    }.items()
}
"""Nothing is random but death, and prices stand still."""
FIXED_TERM = {
    "payout": {"term_years": [22], "min_age_plus_term": None, "max_building_age_plus_term": None},
    "end.extended_share": 1,
}
"""A bank's loan that pays for 22 years whatever the ages, and then runs on."""
WIDOW = {"age": 80, "sex": "female", "home_value": 6e6, "savings": 5e5, "pension_monthly": 20000}


def simulation(policy, settings=None, population="taiwan", kind=None, **size):
    population = "united-states-2009" if policy == "hecm" else population
    size = Size(**{"households": 300, "paths": 1, "years": 12} | size)
    study = plan_study([policy], population, None, size, settings)
    return Simulation(study, study.policies[0], kind)


def summary(policy, settings=None, population="taiwan", path=1, **size):
    """One path's metrics."""
    return measure(simulation(policy, settings, population, **size).run(path), False).summary


def outcome(simulation, path=1):
    """Every figure of one path, with a first axis of one."""
    return outcomes_together([simulation], range(path, path + 1))[0]


def means(results, column="mean"):
    return results.summary.set_index(["policy", "metric"])[column]


def table(path, rows):
    pd.DataFrame(rows).to_csv(path, index=False)
    return path


def dying_at(path, female, male=None):
    """Settings under which everyone dies in the year of a given age."""
    rows = [
        {"age": age, "qx_female": int(age >= female), "qx_male": int(age >= (male or female))}
        for age in range(40, 111)
    ]
    return {"population.mortality.life_table": str(table(path, rows))}


def terms(product, changes):
    return {f"policy.products.{product}.{key}": value for key, value in changes.items()}
