"""An amount whose indexation changes by year goes on from the level that it has reached."""

import pytest
from pytest import approx

from microsim.engine.packing.scheme import pack_scheme
from microsim.engine.packing.years import pack_years
from microsim.inputs.documents import load_policy, load_population
from microsim.world.futures import no_shocks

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
