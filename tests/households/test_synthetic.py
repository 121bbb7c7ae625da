import numpy as np
import pandas as pd
import pytest

from microsim.households.entrant import has_spouse
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population

TAIWAN = load_population("taiwan")
PEOPLE = gather_people(TAIWAN, 10_000, 40, 1)
ROWS = PEOPLE.entrants[: PEOPLE.at_start]


def people_aged(rows, age):
    spouses = has_spouse(rows) & (rows["spouse_age"] >= age)
    return rows["weight"][rows["age"] >= age].sum() + rows["weight"][spouses].sum()


@pytest.mark.parametrize("size", [100, 1000, 10_000])
def test_people_add_up_to_the_ministrys_count(size):
    people = gather_people(TAIWAN, size, 1, 3)
    assert people.at_start == size
    assert people_aged(people.entrants, 60) == pytest.approx(6_254_204, rel=0.001)


@pytest.mark.parametrize("size", [1, 2, 7])
def test_a_tiny_sample_still_has_usable_weights(size):
    weights = gather_people(TAIWAN, size, 10, 1).entrants["weight"]
    assert np.isfinite(weights).all() and (weights > 0).all()


def test_there_are_couples_widows_singles_renters_and_people_without_heirs():
    couple = has_spouse(ROWS)
    kinds = [
        couple,
        ROWS["widowed"],
        ~couple & ~ROWS["widowed"],
        ROWS["home_value"] == 0,
        ~ROWS["has_heirs"],
    ]
    assert all(0.05 < np.average(kind, weights=ROWS["weight"]) < 0.6 for kind in kinds)
    assert not (couple & ROWS["widowed"]).any()
    assert (ROWS["spouse_age"] <= ROWS["age"]).all()


def test_income_savings_and_home_value_have_the_stated_correlations():
    owners = ROWS[ROWS["home_value"] > 0]
    logs = pd.DataFrame(np.log([owners["other_income"], owners["savings"], owners["home_value"]]).T)
    found = (logs - logs.groupby(owners["region"]).transform("mean")).corr().to_numpy()
    assert found[[0, 0, 1], [1, 2, 2]] == pytest.approx([0.45, 0.35, 0.35], abs=0.03)


def test_earned_pensions_fit_the_bureau_of_labor_insurances_figures():
    level = np.array([region.relative_income for region in TAIWAN.spec.regions.values()])
    earned = ROWS[ROWS["pension"] != 12 * 6500]
    monthly = earned["pension"] / 12 / level[earned["region"]]
    assert monthly.mean() == pytest.approx(19_312, rel=0.02)
    assert (monthly > 30_000).mean() == pytest.approx(0.075, abs=0.03)


def test_a_cohort_enters_each_year_and_a_longer_run_keeps_the_earlier_ones():
    later = PEOPLE.entrants[PEOPLE.at_start :]
    assert set(later["entry_year"]) == set(range(1, 40)) and set(later["age"]) == {60}
    shorter = gather_people(TAIWAN, 10_000, 5, 1).entrants
    assert shorter.tolist() == PEOPLE.entrants[: len(shorter)].tolist()


def test_each_income_quintile_holds_a_fifth_of_the_weight():
    shares = np.bincount(ROWS["income_group"], ROWS["weight"])[1:] / ROWS["weight"].sum()
    assert shares == pytest.approx([0.2] * 5, abs=0.002)


def test_cohorts_go_on_entering_after_todays_newborns():
    rows = gather_people(TAIWAN, 2000, 100, 1).entrants
    by_year = np.bincount(rows["entry_year"], rows["weight"])
    assert by_year[80:].mean() == pytest.approx(by_year[58:63].mean(), rel=0.25)
