import numpy as np
import pytest

from microsim import InputError
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population
from microsim.world.demography import head_counts
from microsim.world.health import fit_health
from microsim.world.mortality import first_year_deaths, life_expectancies
from microsim.world.outlook import outlooks
from tests.support import table

TAIWAN = load_population("taiwan")
DEATHS = first_year_deaths(TAIWAN.spec.mortality)
PEOPLE = head_counts(TAIWAN.spec).sum(axis=0)
HEALTH = fit_health(TAIWAN.spec.care, DEATHS, PEOPLE)


def test_mortality_rises_with_need_and_averages_to_the_life_table():
    assert (np.diff(HEALTH.deaths[:, 60:95], axis=-1) > 0).all()
    assert (HEALTH.shares * HEALTH.deaths).sum(axis=-1) == pytest.approx(DEATHS, rel=1e-9)
    assert HEALTH.deaths.max() <= 1 + 1e-12


def test_the_chain_meets_its_target_and_people_recover():
    old = PEOPLE[:, 65:]
    assert (old * HEALTH.shares[:, 65:, 1:].sum(-1)).sum() / old.sum() == pytest.approx(
        0.1267, abs=1e-5
    )
    assert HEALTH.moves.sum(axis=-1) == pytest.approx(1)
    assert (HEALTH.moves[:, 60:, 1:, 0] > 0).all()


def test_a_users_rates_by_age_and_sex_become_the_target(tmp_path):
    rates = {65: (0.05, 0.06), 70: (0.09, 0.11), 75: (0.15, 0.2), 80: (0.25, 0.35)}
    rows = [{"age": age, "rate_male": m, "rate_female": f} for age, (m, f) in rates.items()]
    care = TAIWAN.with_settings(
        {"care.disability_table": str(table(tmp_path / "d.csv", rows))}
    ).spec.care
    in_need = 1 - fit_health(care, DEATHS, PEOPLE).shares[..., 0]
    for age, (male, female) in rates.items():
        assert in_need[:, age + 2] == pytest.approx([female, male], abs=1e-6)


def test_a_target_out_of_reach_is_refused_at_its_key():
    settings = {"care.disabled_65_plus": 0.6, "care.transitions.recovery.intercept": 5}
    with pytest.raises(InputError, match=r"care.disabled_65_plus.*cannot be reached"):
        gather_people(TAIWAN.with_settings(settings), 10, 1, 1)


def test_what_people_expect_averages_to_the_life_tables_expectancy():
    alive = outlooks(HEALTH, 1.0)["at_least"][:, 70, :4, :, 0]
    expected = (HEALTH.shares[:, 70] * (alive.sum(axis=-1) - 0.5)).sum(axis=-1)
    assert expected == pytest.approx(life_expectancies(DEATHS)[:, 70], abs=1e-6)
