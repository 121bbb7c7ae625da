"""Levels of need, providers and income classes are tables in the files, and none is special."""

import pytest
from pytest import approx

import microsim
from microsim.inputs.documents import load_policy, load_population
from microsim.inputs.documents.leaves import plain
from tests.support import EAGER, WIDOW, simulation, summary, table

CARE = plain(load_population().spec.care)
CLAIMING = {"population.households.claiming": {"with_heirs": 1, "without_heirs": 1}}
BY_LEVEL = (
    *("levels", "package", "need_monthly", "settings", "transitions.onset_mix"),
    *("transitions.recovery_by_level", "transitions.mortality_by_level"),
)


def at(key):
    group, _, inner = key.partition(".")
    return CARE[group][inner] if inner else CARE[group]


def test_renaming_a_level_a_provider_and_a_class_changes_nothing():
    renamed = {
        f"population.care.{key}": {"severe": None, "grade_c": at(key)["severe"]} for key in BY_LEVEL
    }
    for key in ("providers", "prices_monthly", "supply"):
        renamed[f"population.care.{key}"] = {
            "foreign_carer": None,
            "aide": at(key)["foreign_carer"],
        }
    for level, old in (("mild", "mild"), ("moderate", "moderate"), ("grade_c", "severe")):
        share = CARE["settings"][old]["foreign_carer"]
        renamed[f"population.care.settings.{level}"] = {"foreign_carer": None, "aide": share}
    benefits = load_policy("no-loans").spec.benefits
    renamed |= {
        "population.current_policy": None,
        "population.care.benefit_use": {
            "foreign_carer_users": None,
            "aide_users": at("benefit_use")["foreign_carer_users"],
        },
        "policy.benefits.care": {
            "foreign_carer_share": None,
            "aide_share": benefits.care.foreign_carer_share,
            "copayment": {"low": None, "poor": 0},
        },
        "policy.benefits.means_test": {"low_line": None, "poor_line": 1.5},
        "policy.benefits.allowance": {"low_monthly": None, "poor_monthly": 8329},
    }
    usual = summary("all-three", EAGER | CLAIMING | {"population.current_policy": None})
    assert summary("all-three", EAGER | CLAIMING | renamed) == approx(usual, nan_ok=True)


def test_a_new_provider_is_paid_its_fee_and_supplies_its_share(tmp_path):
    nobody = dict.fromkeys(CARE["settings"]["severe"], 0)
    day_care = {
        "population.care": {
            "providers": {"day_care": "at_home"},
            "prices_monthly": {"day_care": 20_000},
            "supply": {"day_care": 0.6},
            "settings": {"severe": nobody | {"day_care": 1}},
            "family": {"heirs_care": 0.4, "relief": 0},
        }
    }
    widow = table(tmp_path / "one.csv", [WIDOW | {"care_level": 8, "savings": 5e6}])
    run = simulation("no-loans", day_care, widow, years=1).run(1)
    assert run.total("care_spending") == approx(12 * 20_000 * run.total("adult_years"))
    assert run.total("care_covered") == approx(0.6 * run.total("care_need"))


def test_a_fourth_level_has_its_own_need_and_ceiling(tmp_path):
    split = {f"population.care.{key}.total": at(key)["severe"] for key in BY_LEVEL} | {
        "population.care.levels": {"severe": [7], "total": [8]},
        "population.care.need_monthly.total": 70_000,
        "population.care.settings.total": dict.fromkeys(CARE["providers"], 0)
        | {"home_services": 1},
        "population.care.family.heirs_care": 0,
        "population.care.benefit_use.ceiling_drawn": 1,
    }
    widow = table(tmp_path / "one.csv", [WIDOW | {"care_level": 8, "savings": 5e6}])
    results = microsim.compare("no-loans", population=widow, set=split, paths=1, years=1, trace=1)
    assert list(results.households["health"].cat.categories)[-3:] == ["severe", "total", "gone"]
    run = simulation("no-loans", split, widow, years=1).run(1)
    months = 12 * run.total("adult_years")
    assert run.total("care_need") == approx(70_000 * months)
    assert run.total("care_benefit") == approx(36_180 * (1 - 0.16) * months)


def test_a_new_class_between_two_others_gets_its_own_allowance(tmp_path):
    near = {
        "policy.benefits": {"means_test": {"near_line": 2}, "allowance": {"near_monthly": 6000}}
    }
    living_cost, paid = 15_515, []
    for multiple in (1.4, 1.9, 2.4, 2.6):
        widow = table(
            tmp_path / f"{multiple}.csv", [WIDOW | {"pension_monthly": multiple * living_cost}]
        )
        run = simulation("no-loans", CLAIMING | near, widow, years=1).run(1)
        paid.append(run.total("allowance")[0] / run.total("adult_years")[0] / 12)
    assert paid == approx([8329, 6000, 4164, 0])


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("population.care.need_monthly.sever", 1000, "need_monthly.sever.*did you mean severe"),
        ("population.care.providers.day_care", "at_home", "prices_monthly.day_care.*is required"),
        ("population.care.settings.mild.institutoin", 0.1, "did you mean institution"),
        ("population.care.settings.spouse_take_over", 0.1, "did you mean spouse_takes_over"),
        ("population.care.levels.mild", [2, 3, 4], "overlap"),
        ("population.care.providers.family", "at_home", "choose another"),
        ("policy.benefits.care.foreign_care_share", 0.5, "did you mean foreign_carer"),
        ("policy.benefits.allowance.lo_monthly", 5000, "not an income class.*did you mean low"),
        ("policy.benefits.means_test.low_line", 3, "is below low_line"),
        (
            "policy.benefits.care.ceiling_monthly",
            {2: 10_000},
            "needs exactly.*2, 3, 4, 5, 6, 7 and 8",
        ),
        ("policy.products.insured.eligibility.need", "sever", "not a level of need.*mean severe"),
    ],
)
def test_a_name_that_does_not_fit_the_system_is_refused(key, value, said):
    with pytest.raises(microsim.InputError, match=said):
        simulation("insured", {key: value}, households=20, years=1)
