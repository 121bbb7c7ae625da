"""One path of prices, wages, interest rates and house prices."""

import math
from dataclasses import dataclass

import numpy as np

from microsim.inputs.schema.economy import HousePrices, ShortRate
from microsim.inputs.schema.population import Population
from microsim.world.draws import Purpose
from microsim.world.record import Floats, Ints
from microsim.world.sampling import NATION, keys_of, normals, uniforms


@dataclass(frozen=True)
class EconomyPath:
    """Each array has a row a year. The indices are 1 in the first year."""

    prices: Floats
    wages: Floats
    care_prices: Floats
    short_rate: Floats
    house_growth: Floats
    """What each region's house prices are multiplied by during the year."""

    def index(self, indexation: str) -> Floats:
        """The index that amounts under an indexation rule follow."""
        if indexation == "frozen":
            return np.ones_like(self.prices)
        return np.asarray(getattr(self, indexation))


def draw_economy(population: Population, years: Ints) -> EconomyPath:
    """The economy for the years with these keys."""
    spec, start = population.economy, population.start_year
    house_shocks = normals(NATION, years, Purpose.NATIONAL_PRICE)

    persistence = spec.inflation.persistence
    surprises = normals(NATION, years, Purpose.INFLATION) * math.sqrt(1 - persistence**2)
    inflation = spec.inflation.mean + spec.inflation.volatility * _carried(surprises, persistence)
    prices = running_index(1 + _dated(inflation, spec.path.inflation, start))

    link = spec.short_rate.house_correlation
    own_shocks = normals(NATION, years, Purpose.SHORT_RATE)
    rate_shocks = link * house_shocks + math.sqrt(1 - link**2) * own_shocks
    dated_rates = {year - start: rate for year, rate in spec.path.short_rate.items()}

    national = np.expm1(_national_log_growth(spec.house_prices, house_shocks, years))
    national = 1 + _dated(national, spec.path.house_growth, start)
    regions = keys_of(1 + np.arange(len(population.regions)))
    regional = spec.house_prices.regional_volatility * normals(
        regions, years[:, None], Purpose.REGIONAL_PRICE
    )
    regional += [region.extra_house_growth for region in population.regions.values()]

    elapsed = np.arange(len(years))
    return EconomyPath(
        prices=prices,
        wages=prices * (1 + spec.real_wage_growth) ** elapsed,
        care_prices=prices * (1 + spec.real_care_price_growth) ** elapsed,
        short_rate=_short_rates(spec.short_rate, rate_shocks, dated_rates),
        house_growth=national[:, None] * np.exp(regional),
    )


def running_index(growth: Floats) -> Floats:
    """The level at the start of each year, from 1, given each year's growth factor."""
    return np.concatenate([np.ones_like(growth[:1]), np.cumprod(growth[:-1], axis=0)])


def _carried(shocks: Floats, share: float) -> Floats:
    """Each year's shock plus a share of last year's total."""
    totals, last = [], 0.0
    for shock in shocks.tolist():
        last = share * last + shock
        totals.append(last)
    return np.array(totals)


def _dated(values: Floats, dated: dict[int, float], start: int) -> Floats:
    for year, value in dated.items():
        if 0 <= year - start < len(values):
            values[year - start] = value
    return values


def _national_log_growth(spec: HousePrices, shocks: Floats, years: Ints) -> Floats:
    # Scaled so that momentum leaves the volatility of a single year as stated.
    scale = spec.volatility * math.sqrt(1 - spec.momentum**2)
    growth = spec.growth + scale * _carried(shocks, spec.momentum)
    if spec.jumps:
        size = spec.jumps.mean + spec.jumps.volatility * normals(NATION, years, Purpose.JUMP_SIZE)
        growth += size * (uniforms(NATION, years, Purpose.JUMP) < spec.jumps.frequency)
    return growth


def _short_rates(spec: ShortRate, shocks: Floats, dated: dict[int, float]) -> Floats:
    """Vasicek's exact yearly step; for CIR, a step with the exact mean and variance."""
    kept = math.exp(-spec.reversion)
    variance = spec.volatility**2 / spec.reversion
    rates, rate = [], spec.start
    for year, shock in enumerate(shocks.tolist()):
        rate = dated.get(year, rate)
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
