"""Care is a quantity, and money buys it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import microsim
from microsim.households.entrant import need_level_years_ago
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population
from microsim.outcomes.measure import measure
from microsim.rules.benefits.means_test import income_class_of
from microsim.rules.household.budget import meet_budget
from microsim.rules.household.home import HomeFunds
from microsim.rules.records.benefits import GENERAL_CLASS, BenefitRules
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.world import FAMILY, HOME_SERVICES, SETTINGS, World, Year
from microsim.study.explanation import explain
from microsim.study.plan import plan_study
from microsim.world.draws import scramble
from microsim.world.health import HEALTHY
from microsim.world.record import as_objects, blank
from tests.support import EAGER, WIDOW, means, simulation, summary, table

TODAY = simulation("no-loans", households=20, years=1)
(WORLD,), YEARS = as_objects(World, TODAY.environment.world), TODAY.years(1)[:1]
BENEFITS = TODAY.scheme.benefits(YEARS)
PRICES = {
    "home_services": 90_000,
    "foreign_carer": 29_000,
    "local_carer": 67_500,
    "institution": 52_500,
}
HOUSEHOLDS = st.fixed_dictionaries(
    {
        "household": st.fixed_dictionaries(
            {
                "key": st.integers(0, 10**6).map(scramble),
                "has_children": st.booleans(),
                "savings": st.floats(0, 1.5e6),
            }
        ),
        "first": st.fixed_dictionaries(
            {
                "need_level": st.integers(1, 3),
                "pension": st.floats(0, 9e5),
                "care_cover": st.sampled_from([0.0, 360_000.0]),
            }
        ),
        "spouse": st.sampled_from([0, 1, 2, 3, None]),
    }
)


def shares(fields, setting, income_class, change="", by=1.0):
    """The paid and unmet shares of one year. The means test is set so as to give the class."""
    household, (year,) = blank(HouseholdState), as_objects(Year, YEARS)
    (benefits,), first, spouse = (
        as_objects(BenefitRules, BENEFITS),
        household.first,
        household.spouse,
    )
    vars(household).update(fields["household"], claims_benefits=income_class != GENERAL_CLASS)
    vars(first).update(fields["first"], age=80, alive=True, survives=True)
    vars(spouse).update(age=78, is_spouse=True, need_level=fields["spouse"] or 0)
    spouse.alive = spouse.survives = fields["spouse"] is not None
    benefits.savings_limit, benefits.income_line = 1e12, [0, 1e6 * (income_class == 1), 1e6]
    benefits.max_income = 1e12
    WORLD.settings = [[float(each >= setting) for each in range(SETTINGS)]] * 4
    payouts = 2e5 * (by - 1) * (change == "payouts")
    household.savings += 5e5 * (by - 1) * (change == "savings")
    if change == "services":
        year.service_price = [each / by for each in year.service_price]
    if change == "fees":
        year.provider_fee = [each / by for each in year.provider_fee]
    if change == "ceilings":
        benefits.ceiling = [each * by for each in benefits.ceiling]
    if change == "copayments":
        benefits.copayment = [each / by for each in benefits.copayment]
    if change == "subsidy":
        benefits.institution_subsidy = [each * by for each in benefits.institution_subsidy]
    assert (
        income_class_of(household, payouts, household.savings, 0.0, year, benefits) == income_class
    )
    meet_budget(household, HomeFunds(payouts, 0.0, 0.0, 0.0, 0.0), WORLD, year, benefits)
    paid = household.care_covered / household.care_need
    family = household.care_by_family / household.care_need
    assert min(paid, family, 1 - paid - family) >= -1e-12
    return paid, 1 - paid - family


@pytest.mark.parametrize("income_class", range(3))
@pytest.mark.parametrize("setting", [0, 1, 2, HOME_SERVICES, FAMILY])
@settings(deadline=None, max_examples=60)
@given(HOUSEHOLDS, st.floats(1, 4))
def test_cheaper_care_a_larger_benefit_or_more_cash_never_means_less_care(
    setting, income_class, fields, by
):
    paid, unmet = shares(fields, setting, income_class)
    for change in ("payouts", "savings", "services", "fees", "ceilings", "copayments", "subsidy"):
        now_paid, now_unmet = shares(fields, setting, income_class, change, by)
        assert now_paid >= paid - 1e-9 and now_unmet <= unmet + 1e-9, change


def test_the_statutory_cliffs_are_kept(tmp_path):
    """Savings a dollar over the means test's limit lose the allowance and the free services."""
    claims = {"population.households.claiming": {"with_heirs": 1, "without_heirs": 1}}
    under, over = (
        summary(
            "no-loans",
            claims | {"population.care.family.relief": 0},
            table(
                tmp_path / f"{savings}.csv", [WIDOW | {"savings": savings, "care_level": 5}] * 20
            ),
            years=1,
        )
        for savings in (2_500_000, 2_500_001)
    )
    assert under["government_allowances"] > 0 == over["government_allowances"]
    assert under["government_care_benefits"] > over["government_care_benefits"]


@pytest.mark.parametrize("setting", PRICES)
def test_a_nearly_free_setting_raises_national_coverage(setting):
    local = {"population.care.settings.mild": {"local_carer": 0.2, "home_services": 0.5}}
    usual, free = (
        summary("no-loans", local | {f"population.care.prices_monthly.{setting}": price})
        for price in (PRICES[setting], 100)
    )
    assert free["care_coverage"] > usual["care_coverage"]
    assert free["care_share_unmet"] <= usual["care_share_unmet"] + 1e-12


def test_money_moves_care_from_the_family_by_the_amount_stated():
    alone = summary("no-loans", {"population.care.family": {"spouse_care": 0, "heirs_care": 0}})
    assert alone["care_share_family"] == 0 < alone["care_share_unmet"]
    none, some, much = (
        summary("no-loans", {"population.care.family.relief": r}) for r in (0, 0.2, 1)
    )
    assert none["care_share_family"] > some["care_share_family"] > much["care_share_family"]


def test_a_loans_effect_splits_into_new_care_and_relief():
    results = microsim.compare("no-loans", "insured", households=300, paths=2, set=EAGER)
    change, level = means(results, "diff")["insured"], means(results)["insured"]
    new, relief = -change["care_need_unmet"], -change["unpaid_family_care"]
    assert min(new, relief) > 0 and new + relief == pytest.approx(change["care_need_met"])
    for who in ("", "_borrowers", "_twins"):
        names = ("care_coverage", "care_share_family", "care_share_unmet")
        assert sum(level[name + who] for name in names) == pytest.approx(1)


@pytest.mark.parametrize("level", [0, 3, 5, 8])
@pytest.mark.parametrize(
    "row", [{}, {"savings": 0, "pension_monthly": 8000}, {"heirs": "no", "savings": 3e6}]
)
def test_dearer_care_never_makes_the_same_cash_worth_less(tmp_path, level, row):
    rows = table(tmp_path / "one.csv", [WIDOW | row | {"care_level": level}])

    def gain(times):
        dearer = {
            "population.care.prices_monthly": {name: each * times for name, each in PRICES.items()},
            "population.behaviour.choice.take_up": "universal",
        }
        story = explain(plan_study(["insured"], rows, settings=dearer), "1", None, 1)
        return story["decision"]["offers"][0]["gain"]

    gains = [gain(times) for times in (0.5, 1, 2, 4)]
    assert np.diff(gains).min() > -1e-12


def test_the_first_year_is_an_ordinary_one():
    law = {"policy.benefits.institution.amount_yearly": 120_000}
    start = simulation("no-loans", law, households=60_000, years=5)
    years = [measure(start.run(path)).yearly for path in (1, 2)]
    for name in ("government_safety_net", "government_care_benefits", "care_paid_by_savings"):
        for_each = sum(each[name] for each in years) / sum(each["people_in_need"] for each in years)
        assert np.abs(for_each / for_each[0] - 1).max() < 0.25, name


def test_a_users_table_starts_with_its_own_savings(tmp_path):
    rows = table(tmp_path / "one.csv", [WIDOW | {"care_level": 8}])
    assert (
        simulation("no-loans", population=rows).run(1).total("entering_savings")[0]
        == WIDOW["savings"]
    )


def test_past_health_run_forwards_follows_the_chain():
    people = gather_people(load_population(), 100_000, 1, 1)
    rows = people.entrants[(people.entrants["age"] >= 80) & (people.entrants["past_years"] >= 2)]
    last, before = (
        np.array([need_level_years_ago(each, ago) for each in rows["past_need"]]) for ago in (1, 2)
    )
    assert ((last >= before) | (last == HEALTHY)).all()
    expected = people.health.before[rows["sex"], rows["age"], rows["need_level"]].mean(axis=0)
    assert np.bincount(last) / len(last) == pytest.approx(expected, abs=0.01)


def test_children_keep_a_parent_above_the_floor_unless_the_state_does(tmp_path):
    def flows(heirs):
        row = WIDOW | {"savings": 0, "pension_monthly": 4000, "heirs": heirs}
        world = {"population.households.claiming": {"with_heirs": 0, "without_heirs": 0}}
        run = simulation("no-loans", world, table(tmp_path / f"{heirs}.csv", [row]), years=1).run(1)
        return [
            run.total(name)[0] / run.total("adult_years")[0]
            for name in ("living_top_up", "living_from_family")
        ]

    short = 12 * (0.6 * 15_515 - 4000)
    assert flows("yes") == pytest.approx([0, short]) and flows("no") == pytest.approx([short, 0])
