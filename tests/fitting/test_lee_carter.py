import numpy as np
import pytest

from microsim.fitting.lee_carter import fitted_trend

AGES = np.array([42, 62, 82])
SENSITIVITY = np.array([[2.0, 1.4, 1.0], [0.5, 1.0, 0.6]])


@pytest.mark.parametrize("span", [1, 5])
def test_a_simulated_trend_is_recovered_from_years_or_their_averages(span):
    index = np.cumsum(np.random.default_rng(2).normal(-0.002, 0.002, 10_000))
    index = index.reshape(-1, span).mean(1)
    rates = np.exp(-4 + index[:, None, None] * SENSITIVITY)
    trend = fitted_trend(rates, AGES, span * np.arange(index.size), span)
    assert trend.sensitivity == pytest.approx(SENSITIVITY)
    assert trend.drift == pytest.approx(-0.002, abs=3 * trend.drift_error)
    assert trend.volatility == pytest.approx(0.002, rel=0.07)


def test_a_missing_year_is_a_longer_step():
    years = np.array([0, 1, 2, 5, 6])
    trend = fitted_trend(np.exp(-4 - 0.02 * years[:, None, None] * SENSITIVITY), AGES, years)
    assert (trend.drift, trend.volatility) == pytest.approx((-0.02, 0))


@pytest.mark.parametrize(("periods", "message"), [(3, "4 or more"), (6, "do not change")])
def test_a_trend_needs_time_and_change(periods, message):
    with pytest.raises(ValueError, match=message):
        fitted_trend(np.full((periods, 2, 3), 0.01), AGES, np.arange(periods))
