"""One path of the world, as a record a year."""

import numpy as np

from microsim.households.finances import by_region
from microsim.inputs.schema.behaviour import Choice
from microsim.inputs.schema.population import Population
from microsim.rules.records.world import INDEXATIONS, Year
from microsim.world.draws import scramble
from microsim.world.economy import draw_economy, fair_house_growth, running_index
from microsim.world.futures import Shocks
from microsim.world.mortality import draw_deaths
from microsim.world.record import Floats, Rows, copied, fill, rows_of


def pack_years(population: Population, shocks: Shocks, horizon: int) -> Rows:
    """A record for each year of the shocks. In the first `horizon`, everyone is simulated."""
    length, economy = len(shocks.keys), draw_economy(population, shocks)
    deaths = draw_deaths(population.mortality, shocks.mortality)
    elapsed, care = np.arange(length), population.care
    living = 12 * by_region(population, "living_cost_monthly")
    packages, prices = care.packages(), care.prices_monthly
    need = [0.0, *(care.need_monthly.entries()[level] for level in packages)]
    fees = [prices.entries()[provider] for provider in care.provider_kinds()]
    services = np.array([0.0, *packages.values()]) * (prices.home_services or 0.0)

    years = rows_of(Year, length)
    fill(
        years,
        in_horizon=elapsed < horizon,
        last_in_horizon=elapsed == horizon - 1,
        key=shocks.keys,
        path_key=scramble(shocks.path_key),
        prices=economy.prices,
        wages=economy.wages,
        index=np.column_stack([economy.index(rule) for rule in INDEXATIONS]),
        short_rate=economy.short_rate,
        patience=population.behaviour.preferences.discount_factor**elapsed,
        awareness=awareness(population.behaviour.choice, elapsed),
        living_cost=np.outer(economy.index(population.living_cost_indexation), living),
        mortality=deaths / np.maximum(deaths[0], 1e-300),
        need=12 * np.outer(economy.care_prices, need),
        service_price=12 * np.outer(economy.care_prices, services if services.any() else need),
        provider_fee=12 * np.outer(economy.care_prices, fees),
        family_money=12 * care.family.money_monthly * economy.wages,
        insurance_cover=12 * care.insurance.benefit_monthly * economy.prices,
        insurance_premium=12 * care.insurance.premium_monthly * economy.prices,
        insurance_premium_growth=care.insurance.premium_growth,
        insurance_years=care.insurance.premium_years,
        insurance_max_age=care.insurance.max_age,
    )
    _value(
        years, economy.house_growth, np.full(length, population.economy.discount_rates.government)
    )
    return years


def awareness(choice: Choice, elapsed: Rows) -> Floats:
    """Return the share of owners who know of such loans, which follows a logistic curve."""
    if choice.awareness is None or choice.take_up != "utility":
        return np.ones(len(elapsed))
    aware, growth = choice.awareness.at_start, choice.awareness.growth
    return np.asarray(aware / (aware + (1 - aware) * np.exp(-growth * elapsed)))


def at_fair_value(years: Rows, population: Population, shocks: Shocks) -> Rows:
    """The same path as markets price it, for valuing the loans alone."""
    fair = copied(years)
    growth = fair_house_growth(population, shocks, draw_economy(population, shocks))
    _value(fair, growth, fair["short_rate"])
    fill(fair, for_fair_value=True)
    return fair


def _value(years: Rows, house_growth: Floats, discount_rates: Floats) -> None:
    at_start = 1 / running_index(1 + discount_rates)
    fill(years, home_growth=house_growth, home_index=running_index(house_growth))
    fill(years, discount_at_start=at_start, discount=at_start / np.sqrt(1 + discount_rates))
