import numpy as np
import pandas as pd
import pytest

from microsim import InputError
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population

TAIWAN = load_population("taiwan")
PEOPLE = gather_people(TAIWAN, 10_000, 40, 1)
ROWS = PEOPLE.entrants[: PEOPLE.at_start]


def built(settings, years=1):
    return gather_people(TAIWAN.with_settings(settings), 10_000, years, 1).entrants


def by_sex(values):
    return {"female": values, "male": values}


def share(rows, marks):
    return np.average(marks, weights=rows["weight"])


def people_aged(rows, age):
    spouses = rows["has_spouse"] & (rows["spouse_age"] >= age)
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
    couple = ROWS["has_spouse"]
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
    rows = built({"households.incomes.basic_pension_monthly": 0})
    earned = rows[rows["pension"] > 0]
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


def test_a_later_cohort_keeps_its_unmarried_and_their_childlessness():
    """Those now 50 enter in year 10. Spouses are of one age, so each cohort is whole."""
    families = {
        "widowed": by_sex({50: 0, 60: 0.2}),
        "unmarried_by_age": by_sex({50: 0.4, 60: 0.1}),
        "heirs_if_unmarried_by_age": by_sex({50: 0.25, 60: 0.75}),
        "age_gap": 0,
        "age_gap_spread": 0,
    }
    rows = built({"households.families": families}, years=11)
    for year, unmarried, parents in ((0, 0.08, 0.75), (10, 0.4, 0.25)):
        cohort = rows[rows["entry_year"] == year]
        single = ~cohort["has_spouse"] & ~cohort["widowed"]
        people = share(cohort, 1 + cohort["has_spouse"])
        assert share(cohort, single) / people == pytest.approx(unmarried, abs=0.015)
        assert share(cohort, cohort["widowed"]) / people == pytest.approx(0.2, abs=0.015)
        assert cohort["has_heirs"][single].mean() == pytest.approx(parents, abs=0.04)


def test_other_heirs_are_a_share_of_the_childless_and_bring_no_bequest_motive():
    childless = ROWS[~ROWS["has_heirs"]]
    assert share(childless, childless["other_heirs"]) == pytest.approx(0.9, abs=0.02)
    assert not childless["bequest_motive"].any()


def test_those_with_no_earned_pension_are_divided_among_the_schemes():
    flat = {"farmers": {"share": 0.1}, "national": {"share": 0.3}, "public_sector": {"share": 0.1}}
    incomes = {"with_pension": by_sex({60: 0.5}), "pension_monthly": {"median": 0}}
    monthly = built({"households.incomes": incomes | {"other_pensions": flat}})["pension"] / 12
    found = [np.mean(monthly == each) for each in (0, 8110, 3970)]
    assert found == pytest.approx([0.5, 0.1, 0.3], abs=0.005)
    public = np.log(monthly[monthly > 8110])
    assert (np.exp(public.mean()), public.std()) == pytest.approx((52_300, 0.25), rel=0.04)


def test_a_regions_homes_spread_by_its_own_multiples_on_each_side():
    region = {"sale_price": 1e7, "spread_below": 2, "spread_above": 0.5}
    homes = {"spread": 0.4, "value_to_sale_price": 0.8}
    rows = built({"regions.other": region, "households.homes": homes})
    values = rows["home_value"][(rows["region"] == 6) & (rows["home_value"] > 0)]
    logs = np.log(np.quantile(values, [0.1587, 0.5, 0.8413]) / 8e6)
    assert logs == pytest.approx([-0.8, 0, 0.2], abs=0.04)


def test_a_single_figure_takes_the_place_of_the_inherited_detail():
    flat = {"families.unmarried": 0, "incomes.basic_pension_monthly": 600}
    flat |= {"incomes.with_pension": by_sex({60: 0})}
    rows = built({f"households.{key}": value for key, value in flat.items()})
    assert (rows["has_spouse"] | rows["widowed"]).all() and set(rows["pension"]) == {7200}


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("families", {"unmarried": 0.1, "unmarried_by_age": by_sex({60: 0.1})}, "give either"),
        ("incomes.other_pensions", None, "give either basic_pension_monthly or other_pensions"),
        (
            "incomes.other_pensions",
            {name: {"share": 0} for name in ("public_sector", "farmers", "national")},
            "other_pensions: needs a scheme with a share above 0",
        ),
    ],
)
def test_households_that_cannot_be_built_are_refused(key, value, message):
    with pytest.raises(InputError, match=message):
        TAIWAN.with_settings({f"households.{key}": value})
