"""This module draws one path of prices, wages, interest rates and house prices."""

import math
from dataclasses import dataclass

import numpy as np

from microsim.inputs.schema.economy import HousePrices, ShortRate
from microsim.inputs.schema.population import Population
from microsim.world.draws import Purpose
from microsim.world.futures import Shocks, no_shocks
from microsim.world.record import Floats
from microsim.world.sampling import NATION, normals, uniforms


@dataclass(frozen=True)
class EconomyPath:
    """The economy of one path. Each array has a row for each year, and indices start at 1."""

    prices: Floats
    wages: Floats
    care_prices: Floats
    short_rate: Floats
    house_growth: Floats
    """Each region's house prices are multiplied by this during the year."""

    def index(self, indexation: str) -> Floats:
        """Return the index that amounts follow under a rule of indexation."""
        if indexation == "frozen":
            return np.ones_like(self.prices)
        return np.asarray(getattr(self, indexation))


def draw_economy(population: Population, shocks: Shocks) -> EconomyPath:
    spec, start = population.economy, population.start_year
    persistence = spec.inflation.persistence
    surprises = shocks.inflation * math.sqrt(1 - persistence**2)
    inflation = spec.inflation.mean + spec.inflation.volatility * _autoregressive(
        surprises, persistence
    )
    prices = running_index(1 + _with_stated_years(inflation, spec.path.inflation, start))

    link = spec.short_rate.house_correlation
    rate_shocks = link * shocks.houses + math.sqrt(1 - link**2) * shocks.short_rate
    stated_rates = {year - start: rate for year, rate in spec.path.short_rate.items()}

    houses = spec.house_prices
    # The shocks are scaled, so that momentum leaves the volatility of a single year as stated.
    scale = houses.volatility * math.sqrt(1 - houses.momentum**2)
    national = houses.growth + scale * _autoregressive(shocks.houses, houses.momentum)
    national = 1 + _with_stated_years(
        np.expm1(national + _jumps(houses, shocks)), spec.path.house_growth, start
    )
    regional = houses.regional_volatility * shocks.regions
    regional += [region.extra_house_growth for region in population.regions.values()]

    elapsed = np.arange(len(shocks.keys))
    return EconomyPath(
        prices=prices,
        wages=prices * (1 + spec.real_wage_growth) ** elapsed,
        care_prices=prices * (1 + spec.real_care_price_growth) ** elapsed,
        short_rate=_short_rates(spec.short_rate, rate_shocks, stated_rates),
        house_growth=national[:, None] * np.exp(regional),
    )


def economy_without_surprises(population: Population, years: int) -> EconomyPath:
    """Return the path that follows the trends and any dated values. Jumps add their mean."""
    houses = population.economy.house_prices
    growth = houses.growth + (houses.jumps.frequency * houses.jumps.mean if houses.jumps else 0.0)
    steady = houses.model_copy(update={"growth": growth, "jumps": None})
    economy = population.economy.model_copy(update={"house_prices": steady})
    shocks = no_shocks(years, len(population.regions))
    return draw_economy(population.model_copy(update={"economy": economy}), shocks)


def fair_house_growth(population: Population, shocks: Shocks, economy: EconomyPath) -> Floats:
    """Return the growth of house prices on the same path, as markets price it (risk-neutral).

    A home is then expected to earn the short rate, including its rent. The shocks keep their size
    and have no momentum. Years for which the inputs state the growth stay as they are.
    """
    houses, start = population.economy.house_prices, population.start_year
    surprise = houses.volatility * shocks.houses + _jumps(houses, shocks)
    surprise = np.exp(surprise[:, None] + houses.regional_volatility * shocks.regions)
    variance = houses.volatility**2 + houses.regional_volatility**2 + houses.own_volatility**2
    expected = (1 - houses.depreciation) * math.exp(variance / 2)
    if jumps := houses.jumps:
        expected *= 1 + jumps.frequency * math.expm1(jumps.mean + jumps.volatility**2 / 2)
    wanted = np.maximum(0.01, 1 + economy.short_rate - population.households.homes.rent_yield)
    stated = np.isin(start + np.arange(len(wanted)), list(population.economy.path.house_growth))
    return np.where(stated[:, None], economy.house_growth, surprise * wanted[:, None] / expected)


def running_index(growth: Floats) -> Floats:
    """Return the level at the start of each year, from 1, given each year's growth factor."""
    return np.concatenate([np.ones_like(growth[:1]), np.cumprod(growth[:-1], axis=0)])


def _autoregressive(shocks: Floats, share: float) -> Floats:
    """Return a series in which each year is its own shock plus a share of the year before."""
    totals, last = [], 0.0
    for shock in shocks.tolist():
        last = share * last + shock
        totals.append(last)
    return np.array(totals)


def _with_stated_years(values: Floats, stated: dict[int, float], start: int) -> Floats:
    """Overwrite `values` in the calendar years for which the inputs state a value."""
    for year, value in stated.items():
        if 0 <= year - start < len(values):
            values[year - start] = value
    return values


def _jumps(spec: HousePrices, shocks: Shocks) -> Floats | float:
    if not (jumps := spec.jumps):
        return 0.0
    size = jumps.mean + jumps.volatility * normals(NATION, shocks.keys, Purpose.JUMP_SIZE)
    return np.asarray(size * (uniforms(NATION, shocks.keys, Purpose.JUMP) < jumps.frequency))


def _short_rates(spec: ShortRate, shocks: Floats, stated: dict[int, float]) -> Floats:
    """Return the short rate of each year.

    Vasicek's model takes its exact yearly step. The Cox-Ingersoll-Ross model takes a normal step
    with the exact mean and variance, and stops at zero.
    """
    kept = math.exp(-spec.reversion)
    variance = spec.volatility**2 / spec.reversion
    rates, rate = [], spec.start
    for year, shock in enumerate(shocks.tolist()):
        rate = stated.get(year, rate)
        rates.append(rate)
        expected = spec.mean + (rate - spec.mean) * kept
        if spec.model == "fixed":
            rate = spec.start
        elif spec.model == "vasicek":
            rate = expected + math.sqrt(variance * (1 - kept**2) / 2) * shock
        else:
            level = max(rate, 0.0) / spec.mean * kept + (1 - kept) / 2
            rate = max(0.0, expected + math.sqrt(variance * (1 - kept) * level) * shock)
    return np.array(rates)
