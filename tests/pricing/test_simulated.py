import numpy as np
import pytest

from microsim.pricing import LifeTable, Risks, break_even_factor, simulated_factor


@pytest.mark.parametrize(
    "terms", [{}, {"spouse_age": 85, "move_out": 0.3, "discount_rate": 0.03, "sex": "male"}]
)
def test_simulation_agrees_with_the_closed_form(table, terms):
    ages = [75, 90, 105]
    estimate = simulated_factor(ages, 0.05, 0.03, life_table=table, paths=2000, **terms)
    exact = break_even_factor(ages, 0.05, 0.03, life_table=table, **terms)
    assert (abs(estimate.factor - exact) < 3.5 * estimate.standard_error).all()
    assert (estimate.standard_error < 0.01).all()


def test_without_randomness_the_two_are_equal(table):
    terms = {"life_table": table, "volatility": 0, "spouse_age": 80}
    estimate = simulated_factor(70, 0.05, 0.03, paths=2, **terms)
    assert estimate.factor == pytest.approx(break_even_factor(70, 0.05, 0.03, **terms))


def test_a_mortality_drift_equals_a_cohort_table(table):
    fall = np.exp(-0.03 * (np.arange(111) - 70 + 11 / 24))
    cohort = LifeTable(range(111), *(1 - (1 - table.qx(s)) ** fall for s in ("male", "female")))
    risks = Risks(mortality_drift=-0.03)
    estimate = simulated_factor(
        70, 0.06, 0.02, life_table=table, volatility=0, risks=risks, paths=2
    )
    exact = break_even_factor(70, 0.06, 0.02, life_table=cohort, volatility=0)
    assert estimate.factor == pytest.approx(exact, abs=1e-4)


def test_many_small_jumps_act_as_volatility(table):
    risks = Risks(jumps_per_year=10, jump_mean=-0.02, jump_volatility=0.0006**0.5)
    estimate = simulated_factor(80, 0.05, 0.03, life_table=table, volatility=0, risks=risks)
    exact = break_even_factor(80, 0.05, 0.03, life_table=table, volatility=0.1)
    assert estimate.factor == pytest.approx(exact, abs=4 * estimate.standard_error)


def test_vasicek_rates_match_an_exchange_option():
    """Over a certain term the discounted home is lognormal, with the summed rate's variance."""
    immortal, years, reversion, sigma = LifeTable([0], [0], [0]), 15, 0.2, 0.03
    fade = (1 - np.exp(-reversion * years)) / reversion
    variance = (sigma / reversion) ** 2 * (years - fade - reversion * fade**2 / 2)
    terms = {"life_table": immortal, "annual_premium": 0}
    risks = Risks(rate_volatility=sigma, rate_reversion=reversion)
    estimate = simulated_factor(85, 0.05, 0.03, volatility=0, risks=risks, **terms)
    exact = break_even_factor(85, 0.05, 0.03, volatility=(variance / years) ** 0.5, **terms)
    assert estimate.factor == pytest.approx(exact, abs=4 * estimate.standard_error)


def test_rates_that_rise_as_homes_fall_lend_less(table):
    def factor(correlation):
        risks = Risks(rate_volatility=0.02, rate_correlation=correlation)
        return simulated_factor(80, 0.05, 0.03, life_table=table, risks=risks, paths=500).factor

    assert factor(-0.8) < factor(0) < factor(0.8)


def test_the_standard_error_is_the_spread_across_seeds(table):
    risks = Risks(mortality_volatility=0.1)
    runs = [
        simulated_factor(90, 0.05, 0.03, life_table=table, risks=risks, paths=200, seed=seed)
        for seed in [*range(40), 0]
    ]
    assert runs[0] == runs[-1]
    spread = np.std([run.factor for run in runs[:-1]], ddof=1)
    assert np.mean([run.standard_error for run in runs]) == pytest.approx(spread, rel=0.3)


def test_a_bad_risk_is_named():
    with pytest.raises(ValueError, match=r"^rate_correlation"):
        Risks(rate_correlation=2)
