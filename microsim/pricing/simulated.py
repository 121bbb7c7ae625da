"""This module finds the break-even factor by simulation, for risks that the formula leaves out.

Each path draws monthly house prices, interest rates and a mortality index. Deaths are not drawn:
given a path, each month is weighted by the chance that the loan ends in it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from microsim.pricing._arguments import Floats, plain, share, whole, within
from microsim.pricing.break_even import Lives, Projection, checked_terms, in_force_and_ending
from microsim.pricing.life_table import LifeTable

_MONTH = 1 / 12


@dataclass(frozen=True, kw_only=True)
class Risks:
    """Risks beyond the lognormal price of the home. All are yearly, and the defaults add none."""

    rate_volatility: float = 0.0
    """The loan's rate floats about the expected rate, as in Vasicek's model."""
    rate_reversion: float = 0.1
    rate_correlation: float = 0.0
    """This is the correlation between shocks to the rate and shocks to the house price."""
    jumps_per_year: float = 0.0
    """The log price jumps this often. The drift offsets the mean, so `house_growth` still holds."""
    jump_mean: float = 0.0
    jump_volatility: float = 0.0
    mortality_drift: float = 0.0
    """Log death rates at all ages follow one random walk. A negative drift lengthens lives."""
    mortality_volatility: float = 0.0

    def __post_init__(self) -> None:
        within("rate_volatility", self.rate_volatility, 0, 0.1, unit="%")
        within("rate_reversion", self.rate_reversion, 0, 12)
        within("rate_correlation", self.rate_correlation, -1, 1)
        within("jumps_per_year", self.jumps_per_year, 0, 12)
        within("jump_mean", self.jump_mean, -1, 1, unit="%")
        share("jump_volatility", self.jump_volatility)
        within("mortality_drift", self.mortality_drift, -0.2, 0.2, unit="%")
        within("mortality_volatility", self.mortality_volatility, 0, 0.2, unit="%")


@dataclass(frozen=True)
class Estimate:
    """A simulated factor and its Monte Carlo standard error."""

    factor: Floats
    standard_error: Floats


def simulated_factor(
    age: ArrayLike,
    expected_rate: ArrayLike,
    house_growth: ArrayLike,
    *,
    life_table: LifeTable,
    sex: str = "female",
    volatility: ArrayLike = 0.10,
    upfront_premium: ArrayLike = 0.02,
    annual_premium: ArrayLike = 0.005,
    discount_rate: ArrayLike | None = None,
    move_out: ArrayLike = 0.0,
    spouse_age: ArrayLike | None = None,
    spouse_sex: str = "male",
    end_age: int = 100,
    risks: Risks | None = None,
    paths: int = 4000,
    seed: int = 0,
) -> Estimate:
    """Return `break_even_factor` under further `risks`. All loans meet the same draws.

    Without a `discount_rate`, each path is discounted at its own floating rate.
    """
    lives = Lives(life_table, sex, spouse_sex, end_age)
    ages = lives.priced_ages(age, spouse_age)
    terms = checked_terms(
        expected_rate, house_growth, volatility, annual_premium, discount_rate, move_out
    )
    count = int(whole("paths", paths, 2, 50_000))
    seed = int(whole("seed", seed, 0, 2**53))
    upfront, *columns = np.broadcast_arrays(
        share("upfront_premium", upfront_premium), *ages, *terms
    )
    factors, errors = np.empty(upfront.shape), np.empty(upfront.shape)
    for loan in np.ndindex(upfront.shape):
        cell = [np.full((1, 1), column[loan]) for column in columns]
        alive = lives.alive(cell[: len(ages)])
        shocks = _shocks(risks or Risks(), count, alive[0].size, seed)
        projection = _project(
            alive, cell[len(ages) :], shocks, floating_discount=discount_rate is None
        )
        factors[loan], errors[loan] = _estimate(projection, float(upfront[loan]))
    return Estimate(plain(factors), plain(errors))


@dataclass(frozen=True)
class _Shocks:
    """Each month's departure from what was expected. Rows are paths, and columns are months."""

    house: Floats
    jumps: Floats
    rate: Floats
    mortality: Floats


def _shocks(risks: Risks, paths: int, months: int, seed: int) -> _Shocks:
    """Draw the shocks of every path.

    Each risk has its own stream, drawn month by month, so changing one risk leaves the others
    alone.
    """
    streams = np.random.default_rng(seed).spawn(5)
    house, own, size, lives = (s.standard_normal((months, paths)).T for s in streams[:4])
    count = streams[4].poisson(risks.jumps_per_year * _MONTH, (months, paths)).T
    jumps = (count - risks.jumps_per_year * _MONTH) * risks.jump_mean
    mixed = risks.rate_correlation * house + (1 - risks.rate_correlation**2) ** 0.5 * own
    rate = np.zeros((paths, months))
    for month in range(1, months):
        kept = rate[:, month - 1] * np.exp(-risks.rate_reversion * _MONTH)
        rate[:, month] = kept + risks.rate_volatility * _MONTH**0.5 * mixed[:, month - 1]
    steps = risks.mortality_drift * _MONTH + risks.mortality_volatility * _MONTH**0.5 * lives
    return _Shocks(
        house=house * _MONTH**0.5,
        jumps=jumps + np.sqrt(count) * risks.jump_volatility * size,
        rate=rate,
        mortality=_accumulated(steps),
    )


def _accumulated(steps: Floats) -> Floats:
    """Return the level at each month's start, from 1, given the steps in its log."""
    level = np.ones(steps.shape)
    level[:, 1:] = np.exp(np.cumsum(steps[:, :-1], 1))
    return level


def _alive_by_path(alive: Floats, multiple: Floats) -> Floats:
    """Return survival when each month's force of mortality is `multiple` times the table's."""
    lasting = np.divide(np.roll(alive, -1), alive, out=np.zeros_like(alive), where=alive > 0)
    with np.errstate(divide="ignore"):
        return _accumulated(np.log(lasting) * multiple)


def _project(
    alive: list[Floats], terms: list[Floats], shocks: _Shocks, *, floating_discount: bool
) -> Projection:
    """Return a projection with one row for each path, on which the home's value is known."""
    rate, growth, volatility, premium, discount_rate, move_out = terms
    lives = [_alive_by_path(life, shocks.mortality) for life in alive]
    in_force, ending = in_force_and_ending(lives, move_out)
    balance = _accumulated(np.log1p((rate + shocks.rate + premium) * _MONTH))
    discount = _accumulated(-np.log1p((discount_rate + shocks.rate * floating_discount) * _MONTH))
    return Projection(
        endings=ending * discount,
        balance=balance,
        home_mean=_accumulated(growth * _MONTH + volatility * shocks.house + shocks.jumps),
        home_spread=np.zeros((1, 1)),
        annual_premiums=(in_force * discount * balance * premium * _MONTH).sum(1),
    )


def _estimate(projection: Projection, upfront_premium: float) -> tuple[float, float]:
    """Return the factor that breaks even on average, and its error by the delta method."""
    paths = projection.annual_premiums.size
    pooled = Projection(
        endings=projection.endings.reshape(1, -1) / paths,
        balance=projection.balance.reshape(1, -1),
        home_mean=projection.home_mean.reshape(1, -1),
        home_spread=projection.home_spread,
        annual_premiums=projection.annual_premiums.mean(keepdims=True),
    )
    factor = float(pooled.factor(np.array([upfront_premium]))[0])
    loss, slope = projection.loss_and_slope(np.full(paths, factor))
    spread = (loss - factor * projection.annual_premiums).std(ddof=1) / paths**0.5
    return factor, float(spread / max(1e-12, (slope - projection.annual_premiums).mean()))
