"""This module draws the incomes, savings and homes of sampled households."""

import numpy as np

from microsim.households.batches import drawn_outcomes, looked_up, thresholds_of
from microsim.households.families import EvenDraws
from microsim.inputs.schema.households import Amount, Homes, Incomes
from microsim.inputs.schema.population import Population
from microsim.world.mortality import by_age, by_sex_and_age
from microsim.world.record import Floats, Rows
from microsim.world.sampling import normal_quantile


def by_region(population: Population, name: str) -> Floats:
    return np.array([getattr(region, name) for region in population.regions.values()], float)


def typical_home_values(population: Population) -> Floats:
    """Return the median value of an older household's home, by region."""
    return by_region(population, "sale_price") * population.households.homes.value_to_sale_price


def add_finances(rows: Rows, population: Population, draws: EvenDraws) -> None:
    """Give households their incomes, savings, homes and mortgages.

    The amounts are lognormal. A Gaussian copula links a household's ranks in income, savings and
    home value.
    """
    spec, region = population.households, rows["region"].astype(np.intp)
    links = spec.correlations
    correlation = np.eye(3)
    correlation[[1, 2, 2], [0, 0, 1]] = links.income_savings, links.income_home, links.savings_home
    independent = normal_quantile([draws.next() for _ in range(3)])
    income, savings, home = np.linalg.cholesky(correlation) @ independent

    level = by_region(population, "relative_income")[region]
    rows["other_income"] = 12 * level * _amounts(spec.incomes.other_monthly, income)
    pension = level * _amounts(spec.incomes.pension_monthly, income)
    first, spouse = (
        _pensions(spec.incomes, pension, income, rows[who + "sex"], rows[who + "age"], draws.next())
        for who in ("", "spouse_")
    )
    rows["pension"] = first
    rows["spouse_pension"] = rows["has_spouse"] * spouse
    rows["savings"] = level * _amounts(spec.savings, savings)

    owns = draws.next() < by_region(population, "owners")[region]
    sides = np.column_stack(
        [by_region(population, f"spread_{side}") for side in ("below", "above")]
    )
    spread = looked_up(spec.homes.spread * sides, region, home > 0)
    value = typical_home_values(population)[region] * np.exp(spread * home)
    rows["home_value"] = owns * value
    rows["mortgage"] = _mortgage_shares(spec.homes, rows["age"], draws.next()) * rows["home_value"]


def _mortgage_shares(homes: Homes, ages: Rows, draws: Floats) -> Floats:
    """Return each mortgage as a share of the home's value.

    One draw decides both whether a household has a mortgage and how large it is.
    """
    fading = {60: homes.with_mortgage or 0.0, 80: 0.0}
    chances = looked_up(by_age(homes.with_mortgage_by_age or fading), ages)
    owing, shares = draws < chances, np.zeros(len(draws))
    spread = np.exp(homes.mortgage_spread * normal_quantile(draws[owing] / chances[owing]))
    shares[owing] = np.minimum(1.0, homes.mortgage_share * spread)
    return shares


def _amounts(amount: Amount, scores: Floats) -> Floats:
    return np.asarray(amount.median * np.exp(amount.spread * scores))


def _pensions(
    spec: Incomes, earned: Floats, scores: Floats, sex: Rows, age: Rows, draws: Floats
) -> Floats:
    """Return each adult's yearly pension, which is earnings-related or from one other scheme."""
    schemes = [(e.share, e.median_monthly, e.spread) for e in (spec.other_pensions or {}).values()]
    flat = [(1, spec.basic_pension_monthly, 0)]
    shares, medians, spreads = np.array(schemes or flat, float).T
    earning = looked_up(by_sex_and_age(spec.with_pension.female, spec.with_pension.male), sex, age)
    among_rest = (draws - earning) / np.maximum(1 - earning, 1e-12)
    scheme = drawn_outcomes(thresholds_of(shares), among_rest).astype(np.intp)
    other = medians[scheme] * np.exp(spreads[scheme] * scores)
    return 12 * np.where(draws < earning, earned, other)
