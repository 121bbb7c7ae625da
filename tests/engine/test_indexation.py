"""An amount whose indexation changes by year goes on from the level that it has reached."""

import pytest
from pytest import approx

from microsim.engine.packing.institutions import pack_rules, rules_on_path
from microsim.engine.packing.scheme import pack_scheme
from microsim.engine.packing.years import pack_years
from microsim.inputs.documents import load_policy, load_population
from microsim.world.futures import no_shocks
from tests.support import EAGER, summary

LENGTH = 8
WORLD = (
    load_population()
    .with_settings({"economy.inflation.mean": "10%", "economy.real_wage_growth": "10%"})
    .spec
)
YEARS = pack_years(WORLD, no_shocks(LENGTH, len(WORLD.regions)), LENGTH)
CHANGES = {"by_year": {2025: "prices", 2027: "frozen", 2029: "wages", 2030: "prices"}}
LEVELS = [1, 1.1, 1.21, 1.21, 1.21, 1.21**2, 1.21**2 * 1.1, 1.21**3]
"""Prices rise by 10% a year, and wages by 21%."""


def scheme(name, settings):
    return pack_scheme(load_policy(name).with_settings(settings), WORLD, LENGTH, LENGTH)


@pytest.mark.parametrize(
    ("part", "amount"),
    [
        ("care", "ceiling"),
        ("institution", "institution_subsidy"),
        ("allowance", "allowance"),
        ("means_test", "savings_limit"),
        ("safety_net", "safety_net_care"),
    ],
)
def test_a_benefit_goes_on_from_its_level(part, amount):
    usual = scheme("no-loans", {f"benefits.{part}.indexation": "frozen"}).benefits(YEARS)
    changed = scheme("no-loans", {f"benefits.{part}.indexation": CHANGES}).benefits(YEARS)
    before, after = (rules[amount].reshape(LENGTH, -1).max(axis=1) for rules in (usual, changed))
    assert after / before == approx(LEVELS)


def test_an_amount_that_is_dated_after_a_freeze_is_in_the_first_years_money():
    settings = {
        "benefits.safety_net.indexation": {"by_year": {2025: "prices", 2027: "frozen"}},
        "benefits.safety_net.care_monthly": {"by_year": {2025: 1000, 2028: 2000}},
    }
    monthly = scheme("no-loans", settings).benefits(YEARS)["safety_net_care"] / 12
    assert monthly[:5] == approx([1000, 1100, 1210, 2420, 2420])


@pytest.mark.parametrize(
    ("key", "amount", "index"),
    [
        ("insurer.indexation", "expense_per_loan", "indexation"),
        ("benefits.fund.indexation", "fund_revenue", "fund_indexation"),
    ],
)
def test_an_institutions_amount_goes_on_from_its_level(key, amount, index):
    packed = scheme("insured", {key: CHANGES, "insurer.expense_per_loan": 100})
    rules = rules_on_path(pack_rules(packed), packed, YEARS)
    amounts = rules[amount] * YEARS["index"][range(LENGTH), rules[index]]
    assert amounts / amounts[0] == approx(LEVELS)


def test_a_products_cap_goes_on_from_its_level():
    settings = {"products.insured.indexation": CHANGES, "products.insured.value_cap": 1e7}
    catalogue = scheme("insured", settings).catalogue
    terms = catalogue.terms_on_path(YEARS)[[plans[0] for plans in catalogue.offered]]
    caps = terms["value_cap"] * YEARS["index"][range(LENGTH), terms["indexation"]]
    assert caps / 1e7 == approx(LEVELS)


def test_a_change_between_indices_that_have_become_equal_changes_no_run():
    """Prices stand still from 2028, so a freeze from then holds what they have given."""
    still = {year: "10%" if year < 2028 else "0%" for year in range(2025, 2110)}
    world = EAGER | {"population.economy.path.inflation": still}
    frozen = {"by_year": {2025: "prices", 2028: "frozen"}}
    keys = ("products.insured", "insurer", "benefits.care")
    changed = summary("insured", world | {f"policy.{key}.indexation": frozen for key in keys})
    assert changed == approx(summary("insured", world), nan_ok=True)
