"""How much of the care benefit is used, and that a larger benefit leaves people no worse off."""

import pytest
from pytest import approx

from microsim.inputs.errors import InputError
from tests.rules.one import CEILING, LIVING_COST, SERVICES, flows_of, seeking
from tests.support import WIDOW, simulation, summary, table

CLAIMING = {"population.households.claiming": {"with_heirs": 1, "without_heirs": 1}}
CEILINGS = {2: 15_000, 3: 23_000, 4: 28_000, 5: 36_000, 6: 42_000, 7: 48_000, 8: 54_000}
LARGER = {
    "institution.amount_yearly": 240_000,
    "care.ceiling_monthly": CEILINGS,
    "care.copayment": {"general": 0.05, "mid_low": 0},
    "care.foreign_carer_share": 0.6,
    "allowance": {"low_monthly": 12_000, "mid_low_monthly": 6_000},
    "means_test": {"low_line": 2, "mid_low_line": 3, "max_income_monthly": None},
    "means_test.savings_limit": 4e6,
    "safety_net.care_monthly": 35_000,
    "safety_net.living_floor": 0.9,
}


@pytest.mark.parametrize("benefit", LARGER)
def test_a_larger_benefit_makes_almost_no_losers(benefit):
    """The few exceptions are in docs/model.md, under Welfare. Most cross the limit on savings."""
    larger = {f"policy.benefits.{benefit}": LARGER[benefit]}
    paths = [
        summary("no-loans", larger, path=path, households=1000, years=30) for path in (1, 2, 3)
    ]
    winners, losers = (sum(each[name] for each in paths) for name in ("winners", "losers"))
    assert winners > 100_000 and losers <= 0.005 * winners


@pytest.mark.parametrize("subsidy", [60_000, 180_000, 240_000, 400_000])
def test_a_resident_who_must_sell_her_home_does_not_consume_it(live, subsidy):
    """If she did, a subsidy that put off the sale would make her worse off."""
    settings = seeking("institution") | {"policy.benefits.institution.amount_yearly": subsidy}
    run = live(
        "no-loans", settings=settings, care_level=8, savings=0, heirs="no", pension_monthly=15_515
    )
    flows = flows_of(run)
    assert flows["home_sales", "outside"][0] > 5e6
    assert flows["consumption", "households"][:5] == approx([LIVING_COST] * 5)


def test_a_home_is_not_sold_to_pay_for_care_in_it(live):
    """The home and her income together cannot meet an institution's fee."""
    poor = {"home_value": 100_000, "savings": 0, "pension_monthly": 16_000, "heirs": "no"}
    run = live("no-loans", settings=seeking("institution"), care_level=8, **poor)
    assert run.total("in_institutions").sum() == 0 < run.total("care_covered")[0]
    assert flows_of(run)["home_sales", "outside"][:5].sum() == 0


@pytest.mark.parametrize("drawn", [0, 0.4, 1])
def test_the_benefit_pays_towards_the_part_of_the_ceiling_that_is_drawn(live, drawn):
    settings = seeking("home_services") | {"population.care.benefit_use.ceiling_drawn": drawn}
    run = live("no-loans", settings=settings, care_level=8, savings=2e7)
    assert run.total("care_spending")[0] == approx(SERVICES)
    assert run.total("care_benefit")[0] == approx(drawn * CEILING * (1 - 0.16))


@pytest.mark.parametrize("users", [0, 1])
def test_some_employers_of_a_foreign_carer_use_their_share_for_respite(live, users):
    """At a mild need the carer meets all of it, so any services are respite."""
    mild = {"home_services": 0, "foreign_carer": 1, "local_carer": 0, "institution": 0}
    settings = {
        "population.care.settings.mild": mild,
        "population.care.benefit_use.foreign_carer_users": users,
    }
    run = live("no-loans", settings=settings, care_level=2, savings=2e7)
    ceiling = 6 * (10_020 + 15_460)
    assert run.total("care_benefit")[0] == approx(users * 0.3 * ceiling * (1 - 0.16))
    assert run.total("care_covered")[0] == approx(run.total("care_need")[0])


@pytest.mark.parametrize(("pension", "allowance"), [(38_589, 4164), (38_590, 0)])
def test_the_allowance_stops_at_one_and_a_half_times_mean_consumption(tmp_path, pension, allowance):
    """Taipei's own line, at 2.5 times its living cost, is 51,860."""
    widow = table(tmp_path / "one.csv", [WIDOW | {"region": "taipei", "pension_monthly": pension}])
    run = simulation("no-loans", CLAIMING, widow, years=1).run(1)
    assert run.total("allowance")[0] == approx(12 * allowance * run.total("adult_years")[0])


def test_a_providers_share_of_users_acts_at_home_and_is_refused_for_residents():
    part_time = {
        "population.care.settings.mild": {"local_carer": 0.2, "home_services": 0.5},
        "population.care.supply.local_carer": 0.1,
        "policy.benefits.care.local_carer_share": 1,
    }
    key = "population.care.benefit_use.{}_users"
    few, everyone = (
        summary("no-loans", part_time | {key.format("local_carer"): share}) for share in (0.1, 1)
    )
    assert few["government_care_benefits"] < everyone["government_care_benefits"]
    with pytest.raises(InputError, match="institution_users: residents cannot"):
        summary("no-loans", {key.format("institution"): 0.5})
