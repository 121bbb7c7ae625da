import numpy as np
import pytest

from microsim.fitting.life_table import fitted_qx, stationary_exposure

AGES = np.arange(111)
STARTS = np.array([0, 1, *range(5, 101, 5)])
RATES = 1 / (1 + np.exp(-0.11 * (AGES + 0.5 - 106)))
PEOPLE = 1e5 * np.exp(-np.cumsum(RATES) + RATES / 2)
DEATHS, EXPOSURE = np.add.reduceat(RATES * PEOPLE, STARTS), np.add.reduceat(PEOPLE, STARTS)


def test_single_ages_are_recovered_from_their_bands():
    qx = fitted_qx(STARTS, DEATHS, EXPOSURE)
    assert qx[:110] == pytest.approx(1 - np.exp(-RATES[:110]), rel=0.02)
    assert qx[110] == 1


def test_rates_alone_serve_in_a_stationary_population():
    rates = DEATHS / EXPOSURE
    exposure = stationary_exposure(STARTS, rates)
    qx = fitted_qx(STARTS, rates * exposure, exposure)
    assert qx[:110] == pytest.approx(1 - np.exp(-RATES[:110]), rel=0.02)


def test_deaths_in_the_tail_are_ignored():
    understated = np.where(STARTS >= 95, DEATHS / 3, DEATHS)
    assert (fitted_qx(STARTS, understated, EXPOSURE) == fitted_qx(STARTS, DEATHS, EXPOSURE)).all()


def test_single_ages_pass_through_unchanged():
    noisy = RATES * np.random.default_rng(0).uniform(0.9, 1.1, 111)
    qx = fitted_qx(AGES, noisy * PEOPLE, PEOPLE)
    assert qx[:95] == pytest.approx(1 - np.exp(-noisy[:95]))


@pytest.mark.parametrize(
    ("bands", "deaths", "message"),
    [
        (10, DEATHS, "three or more bands"),
        (22, np.where(STARTS == 10, 0, DEATHS), "from age 10 has no deaths"),
        (22, EXPOSURE / (10 + STARTS), "do not rise"),
    ],
)
def test_data_that_cannot_be_fitted_are_refused(bands, deaths, message):
    with pytest.raises(ValueError, match=message):
        fitted_qx(STARTS[:bands], deaths[:bands], EXPOSURE[:bands])
