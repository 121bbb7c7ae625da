"""The banks' terms, the end of the term, recourse, and the market that the run starts from."""

import math

import numpy as np
import pytest
from pytest import approx

import microsim
from microsim.inputs.documents import load_policy
from microsim.outcomes.measure import measure
from microsim.study.explanation import explain
from microsim.study.plan import plan_study
from tests.bundled.asking import quoted
from tests.rules.one import flows_of
from tests.support import (
    EVERY_OWNER_WEIGHS,
    STILL_WORLD,
    UNIVERSAL,
    WIDOW,
    dying_at,
    simulation,
    summary,
    table,
    terms,
)

FIVE_YEARS = {"payout.term_years": [5], "payout.min_age_plus_term": None}


@pytest.mark.parametrize(
    ("age", "building_age", "offered"),
    [
        (60, 0, [30]),
        (70, 0, [20, 30]),
        (85, 0, [10, 30]),
        (70, 35, [20, 25]),
        (70, 40, [20]),
        (88, 55, [5]),
        (70, 41, []),
        (95, 60, []),
    ],
)
def test_a_term_reaches_age_90_and_ends_before_the_building_is_60(age, building_age, offered):
    made = quoted("commercial", age, building_age=building_age)
    assert [offer["term_years"] for offer in made.offers] == offered
    for offer in made.offers:
        assert 12 * offer["term_years"] * offer["monthly_payment"] == approx(
            offer["net_principal_limit"]
        )
    assert {each["code"] for each in made.refusals} == (set() if offered else {"building_too_old"})


@pytest.mark.parametrize(
    ("region", "building_age", "share"),
    [("taipei", 39, 0.7), ("taipei", 40, 0.525), ("tainan", 0, 0.6), ("other", 0, 0.5)],
)
def test_old_and_remote_homes_get_a_lower_share(region, building_age, share):
    made = quoted("commercial", 80, region=region, building_age=building_age)
    assert made.offers[0]["factor"] == approx(share)


@pytest.mark.parametrize("extended", [0, 0.3, 1])
def test_the_loans_that_are_not_extended_fall_due_after_their_term(tmp_path, extended):
    rows = table(tmp_path / "many.csv", [WIDOW | {"savings": 0}] * 1000)
    world = STILL_WORLD | UNIVERSAL | dying_at(tmp_path / "life.csv", 95)
    changes = terms("commercial", FIVE_YEARS | {"end.extended_share": extended})
    in_force = simulation("commercial", world | changes, rows).run(1).book("loans_in_force")
    assert in_force[4] == approx(1000)
    error = math.sqrt(1000 * extended * (1 - extended))
    assert in_force[5] == approx(1000 * extended, abs=3 * error + 1e-9)
    assert in_force[14] == approx(in_force[5])


@pytest.mark.parametrize(("at_term", "due"), [(True, 1), (False, 0)])
def test_the_older_key_still_decides_the_end_of_the_term(at_term, due):
    policy = load_policy("commercial").with_settings({"products.commercial.end.at_term": at_term})
    assert policy.spec.products["commercial"].end.share_due_at_term() == due


@pytest.mark.parametrize("savings", [0, 5e7])
def test_a_bank_recovers_a_shortfall_from_the_estate_and_no_further(live, savings):
    crash = {"population.economy.house_prices.growth": -0.2}
    changes = FIVE_YEARS | {"end.extended_share": 1}
    run = live("commercial", changes, crash, dies=88, savings=savings, pension_monthly=5000)
    lost, flows = run.book("written_off").sum(), flows_of(run)
    proceeds = 0.96 * 6e6 * math.exp(-0.2 * 8.5)
    owed = flows["repaid", "households"].sum() + lost
    assert owed > 2 * proceeds
    if savings:
        assert lost == 0 < flows["bequests", "households"].sum()
    else:
        assert lost > 0 == flows["bequests", "households"].sum()


def test_recourse_leaves_the_share_that_was_kept_for_heirs(live):
    crash = {"population.economy.house_prices.growth": -0.2}
    changes = FIVE_YEARS | {"end.extended_share": 1, "settlement.kept_for_heirs": 0.2}
    run = live("commercial", changes, crash, dies=88, savings=0, pension_monthly=5000)
    kept = 0.2 * 0.96 * 6e6 * math.exp(-0.2 * 8.5)
    assert flows_of(run)["bequests", "households"].sum() == approx(kept)


def gain(tmp_path, changes):
    rows, changes = table(tmp_path / "one.csv", [WIDOW]), terms("insured", changes)
    study = plan_study(["insured"], rows, settings=STILL_WORLD | UNIVERSAL | changes)
    return explain(study, "1", None, 1)["decision"]["offers"][0]["gain"]


def test_a_guarantee_of_the_home_is_worth_more_than_its_premium(tmp_path):
    term = {"payout.plans": ["term"], "payout.term_years": [10]}
    free = term | {"premium": {"upfront": 0, "annual": 0}}
    never, half, always = (gain(tmp_path, free | {"end.extended_share": n}) for n in (0, 0.5, 1))
    assert never < half < gain(tmp_path, term) < always


def test_the_run_starts_with_the_loans_in_force_whatever_is_sold_later():
    closed = {"policy.products.commercial.quota": 0}
    run = simulation("commercial", closed, households=5000, years=20).run(1)
    outcome = measure(run)
    in_force = outcome.yearly["loans_in_force"][:20]
    assert 0.9 * 8981 < in_force[0] < 8981
    assert (np.diff(in_force) < 0).all() and in_force[-1] < in_force[0] / 2
    assert outcome.summary["loans_written"] == outcome.summary["loan_payouts"] == 0


def test_the_loans_in_force_alone_change_no_cost():
    closed = {"policy.products.commercial.quota": 0}
    results = microsim.compare(
        "no-loans", "commercial", set=closed, households=200, paths=2, years=5
    )
    assert (results.summary.query("metric.str.contains('cost|care_')")["diff"].dropna() == 0).all()


def test_new_loans_are_in_proportion_to_awareness():
    def loans(awareness):
        settings = EVERY_OWNER_WEIGHS | {"population.behaviour.choice.awareness": awareness}
        return simulation("commercial", settings, years=6).run(1).book("loans_written")[:6]

    few, spreading = (loans({"at_start": 0.001, "growth": growth}) for growth in (0, math.log(2)))
    assert few[0] == approx(0.001 * loans(None)[0])
    odds = 2.0 ** np.arange(6) / 999
    assert spreading / few == approx(1000 * odds / (1 + odds), rel=0.01)


@pytest.mark.parametrize("policy", ["commercial", "insured"])
def test_the_terms_that_decide_a_headline_are_written_and_marked(policy):
    wanted = ("end.after_institution", "end.prepayment", "settlement.", "eligibility.with_")
    given = [each for each in load_policy(policy).parameters() if each.value]
    deciding = [each for each in given if any(part in each.key for part in wanted)]
    assert len(deciding) >= 6
    assert [each.key for each in deciding if not each.mark] == []


def test_a_borrower_who_is_put_out_of_her_home_counts_as_a_loser(tmp_path):
    rows = table(tmp_path / "one.csv", [WIDOW | {"savings": 0}])
    world = STILL_WORLD | UNIVERSAL | dying_at(tmp_path / "life.csv", 95)
    called, extended = (
        summary(
            "commercial", world | terms("commercial", FIVE_YEARS | {"end.extended_share": n}), rows
        )
        for n in (0, 1)
    )
    assert (called["losers"], extended["winners"]) == (approx(1), approx(1))
