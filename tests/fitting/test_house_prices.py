import numpy as np
import pytest
from scipy.stats import linregress

from microsim.fitting import house_prices


def walk(seed, growth, volatility, quarters=40_000):
    return np.cumsum(np.random.default_rng(seed).normal(growth / 4, volatility / 2, quarters))


def test_the_regression_is_least_squares():
    logs = walk(0, 0.04, 0.1, 36)
    ours = house_prices.trend_regression(np.exp([np.nan, *logs]))
    line = linregress(range(36), logs)
    assert (ours.slope, ours.t_value) == pytest.approx((line.slope, line.slope / line.stderr))
    assert ours.adjusted_r2 == pytest.approx(1 - (1 - line.rvalue**2) * 35 / 34)


def test_tengs_returns_scale_by_the_periods_in_a_year():
    returns = house_prices.simple_returns(np.cumprod([100, 1.01, 1.02, 1.03]), 12)
    assert (returns.growth, returns.volatility) == pytest.approx((0.24, 0.01 * 12**0.5))


def test_a_random_walk_gives_its_parameters_and_no_momentum():
    index = np.exp(walk(1, 0.01, 0.05))
    returns = house_prices.yearly_returns(index, 4)
    assert (returns.growth, returns.volatility) == pytest.approx((0.01, 0.05), abs=0.0015)
    assert house_prices.momentum(index, 4) == pytest.approx(0, abs=0.03)


def test_yearly_returns_see_more_of_a_smoothed_index():
    index = np.exp(np.convolve(walk(2, 0, 0.1), [0.5, 0.5], "valid"))
    assert house_prices.simple_returns(index, 4).volatility == pytest.approx(
        0.1 * 0.5**0.5, rel=0.02
    )
    assert house_prices.yearly_returns(index, 4).volatility == pytest.approx(0.0935, rel=0.02)
    assert house_prices.momentum(index, 4) == pytest.approx(1 / 14, abs=0.03)


def test_sampling_noise_is_not_taken_for_regional_volatility():
    nation = walk(3, 0, 0.05)
    noise = np.random.default_rng(4).normal(0, 0.04, (2, nation.size))
    regions = [np.exp(nation + walk(5 + n, 0, 0.03) + noise[n]) for n in range(2)]
    assert house_prices.regional_volatility(np.exp(nation), regions, 4) == pytest.approx(
        0.03, rel=0.05
    )
