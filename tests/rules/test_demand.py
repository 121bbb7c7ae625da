"""First-year demand, with every owner weighing the offers, so that there is no sampling noise."""

import math

import pandas as pd
import pytest

import microsim
from microsim.study.calibration import Target, fit_reluctance, refit_warnings
from microsim.study.explanation import explain
from microsim.study.joint_fit import fit_together
from microsim.study.plan import Size, plan_study
from microsim.study.targets import demand_targets, figures_for
from tests.cli.calculators import run
from tests.support import (
    EVERY_OWNER_WEIGHS,
    FIXED_TERM,
    STILL_WORLD,
    UNIVERSAL,
    WIDOW,
    simulation,
    summary,
    table,
    terms,
)

PREFERENCES = "population.behaviour.preferences"


def demand(settings=None, policy="insured", population="taiwan"):
    everything = EVERY_OWNER_WEIGHS | (settings or {})
    return summary(policy, everything, population, households=1000, years=1)["loans_written"]


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("policy.products.insured.payout.sizing_rate", [0.01, 0.025, 0.04]),
        ("policy.products.insured.costs.origination", [0.1, 0.02, 0]),
        ("policy.products.insured.premium.annual", [0.03, 0.005, 0]),
        (f"{PREFERENCES}.bequest_strength", [20, 1, 0]),
    ],
)
def test_demand_rises_with_the_payment_and_falls_with_fees_and_the_bequest_motive(key, values):
    low, middle, high = (demand({key: value}) for value in values)
    assert low < middle < high


def left_after(changes, policy="insured"):
    return demand(terms(policy, changes), policy) / demand(policy=policy)


def test_a_tiny_offer_and_giving_up_the_home_for_nothing_draw_few():
    tiny = {"limit": {"share": 0.02, "by_region": None}, "costs.closing": 0}
    assert left_after(tiny, "commercial") < 0.02
    for policy in ("commercial", "insured"):
        assert left_after({"settlement.surplus": "lender"}, policy) < 0.5


def test_no_kind_of_charge_is_free_to_raise():
    run = simulation("insured", EVERY_OWNER_WEIGHS, households=1000, years=1).run(1)
    two_points = 0.02 * run.loan_cash("balance_years").present_value(0.03)
    fee = float(two_points / run.book("counted_value").sum())
    for change in ({"interest.margin": 0.03}, {"premium.annual": 0.025}):
        assert 0.5 < left_after(change) < 0.8, change
    # A fee of the same worth also comes out of the limit, so it costs more loans than a margin.
    assert 0 < left_after({"costs.origination": 0.02 + fee}) < left_after({"interest.margin": 0.03})
    assert 0.7 < left_after({"interest.margin": 0.02}) < 0.9


def offer_to(tmp_path, changes, settings=None, **row):
    rows = table(tmp_path / "one.csv", [WIDOW | row])
    everything = STILL_WORLD | terms("insured", changes) | (settings or {})
    return explain(plan_study(["insured"], rows, settings=everything), "1", None, 1)["decision"]


@pytest.mark.parametrize("plan", ["lump_sum", "tenure"])
def test_with_no_fees_the_whole_cost_is_the_margin_and_the_premium(tmp_path, plan):
    """The cash is held to the death, so the rate is their sum, but for a little compounding."""
    free = {"costs.origination": 0, "premium.upfront": 0, "payout.plans": [plan]}
    for margin, premium in ((0, 0), (0.004, 0.006)):
        changes = free | {"interest.margin": margin, "premium.annual": premium}
        rate = offer_to(tmp_path, changes)["offers"][0]["cost_rate"]
        assert rate == pytest.approx(margin + premium, abs=0.0005)


def test_nobody_takes_an_offer_that_is_not_worth_the_trouble(tmp_path):
    eager = {"population.behaviour.choice.reluctance": -5}
    poor, rich = (
        offer_to(tmp_path, {}, eager, pension_monthly=each) for each in (15_000, 2_000_000)
    )
    assert rich["offers"][0]["gain"] < rich["trouble"] and rich["borrowing_chance"] == 0
    assert poor["borrowing_chance"] > 0.99


def test_a_household_with_a_dear_home_takes_only_part_and_that_is_what_is_approved(tmp_path):
    averse = {"population.behaviour.choice.debt_aversion": 0.3}
    cheap, dear = (
        offer_to(tmp_path, {}, averse, home_value=each)["offers"][0] for each in (2e6, 2e7)
    )
    whole = offer_to(tmp_path, {}, UNIVERSAL, home_value=2e7)["offers"][0]
    assert cheap["share_of_limit"] == whole["share_of_limit"] == 1 > dear["share_of_limit"]
    assert dear["monthly_payment"] == pytest.approx(
        dear["share_of_limit"] * whole["monthly_payment"]
    )
    costs = 0.04 * 2e7
    approved = costs + dear["share_of_limit"] * (whole["principal_limit"] - costs)
    run = summary("insured", STILL_WORLD | averse, tmp_path / "one.csv", years=1)
    assert run["mean_principal_limit"] == pytest.approx(approved) == dear["principal_limit"]


def test_those_who_never_would_never_do(tmp_path):
    choice = {"reluctance": -20, "never": 0.7, "considering": {"rate": 1, "by_age": None}}
    choice["awareness"] = None
    rows = table(tmp_path / "t.csv", [WIDOW | {"age": 70, "weight": 1000, "pension_monthly": 9000}])
    loans = summary("insured", {"population.behaviour.choice": choice}, rows)["loans_written"]
    assert loans == pytest.approx(300, rel=1e-4)


def test_borrowers_sign_at_about_the_age_that_real_ones_do():
    results = microsim.compare(
        "insured",
        households=2000,
        paths=1,
        set=EVERY_OWNER_WEIGHS | {"population.current_policy": None},
        years=3,
    )
    ages = results.yearly.query("metric == 'mean_age_at_signing'")["mean"]
    assert ages.between(69, 75).all()
    whole, under_90 = (
        summary(
            "insured", terms("insured", {"eligibility.max_age": age}), households=2000, years=40
        )["loans_written"]
        for age in (None, 89)
    )
    assert under_90 > 0.95 * whole


def test_a_reluctance_fitted_by_itself_under_the_old_rule_brings_a_warning(tmp_path, capsys):
    old = tmp_path / "old.yaml"
    old.write_text(
        "format: 1\nbehaviour: {choice: {reluctance: {value: 1.528, calibrated: loans}}}", "utf-8"
    )
    run(capsys, "calibrate --loans 900 --households 500 --out", tmp_path / "new.yaml")
    warned = [
        refit_warnings(plan_study(scenario=each)) for each in (old, tmp_path / "new.yaml", None)
    ]
    assert "old.yaml" in warned[0][0] and "microsim calibrate" in warned[0][0]
    assert warned[1:] == [[], []]


def test_the_joint_fit_recovers_known_parameters():
    truth = {
        "reluctance": 0.6,
        "scale": 0.2,
        "debt_aversion": 0.3,
        "price_response": 0.3,
        "considering.by_age.peak": 74,
    }
    size = Size(2000, 1, 1)
    known = plan_study(
        ["commercial"],
        size=size,
        settings={f"population.behaviour.choice.{k}": v for k, v in truth.items()},
    )
    figures = figures_for(known, demand_targets(known))
    seen = {f"population.observed.{name}.amount": each for name, each in figures.items()}
    study = plan_study(["commercial"], size=size, settings=seen)
    fit = fit_together(study, demand_targets(study))
    assert fit.after == pytest.approx(truth, rel=0.05)
    assert ("reluctance", "never") in fit.alike and ("reluctance", "debt_aversion") not in fit.alike


def test_a_care_need_raises_demand_unless_life_is_then_too_short(tmp_path, capsys):
    run(capsys, "population --households 1000 --out", tmp_path / "all.csv")
    rows = pd.read_csv(tmp_path / "all.csv")
    healthy, mild, moderate, severe = (
        demand(population=table(tmp_path / f"{level}.csv", rows.assign(care_level=level)))
        for level in (0, 3, 5, 7)
    )
    assert healthy < min(mild, moderate) and severe < moderate


def test_dearer_care_raises_demand():
    prices = {"home_services": 90_000, "foreign_carer": 29_000, "institution": 52_500}
    cheap, usual, dear = (
        demand({"population.care.prices_monthly": {k: times * v for k, v in prices.items()}})
        for times in (0.5, 1, 2)
    )
    assert cheap < usual < dear


@pytest.mark.parametrize("cause", ["new_care_need", "cash_shortfall", "word_of_mouth"])
def test_need_shortfall_and_neighbours_bring_more_to_consider_a_loan(cause):
    key = f"population.behaviour.choice.considering.{cause}"
    without, with_it = (
        summary("insured", EVERY_OWNER_WEIGHS | {key: value})["loans_written"] for value in (1, 8)
    )
    assert with_it > without


def test_a_duplicate_product_adds_no_demand():
    product = plan_study(["commercial"]).policies[0].spec.products["commercial"]
    twin = {"policy.products.twin": product.model_dump(exclude_defaults=True)}
    alone, doubled = summary("commercial"), summary("commercial", twin)
    assert doubled["loans_written"] == pytest.approx(alone["loans_written"], rel=1e-12)
    assert doubled["loans_of_twin"] / alone["loans_written"] == pytest.approx(0.5, abs=0.15)


@pytest.mark.parametrize(("expected_mortality", "best"), [(0.3, "tenure"), (8, "term")])
def test_a_household_that_expects_a_long_life_prefers_tenure(tmp_path, expected_mortality, best):
    settings = terms("insured", {"payout": {"plans": ["tenure", "term"], "term_years": [10]}})
    settings[f"{PREFERENCES}.expected_mortality"] = expected_mortality
    rows = table(tmp_path / "one.csv", [WIDOW | {"age": 75, "heirs": "no"}])
    offers = explain(plan_study(["insured"], rows, settings=settings), "1", None, 1)["decision"][
        "offers"
    ]
    assert max(offers, key=lambda offer: offer["gain"])["plan"] == best


def test_a_loan_is_worth_the_rise_in_consumption_that_it_brings(tmp_path):
    """With no care, savings, heirs or inflation, and all income spent, the rise is known."""
    settings = STILL_WORLD | terms("insured", {"payout.growth": 0})
    settings |= UNIVERSAL | {"population.behaviour.spending.income_share": 1}
    rows = table(tmp_path / "one.csv", [WIDOW | {"savings": 0, "heirs": "no"}])
    story = explain(plan_study(["insured"], rows, settings=settings), "1", None, 1)
    offer = story["decision"]["offers"][0]
    assert offer["gain"] == pytest.approx(math.log1p(offer["monthly_payment"] / 20_000), rel=1e-4)
    realised = summary("insured", settings, rows, years=31)
    assert realised["welfare_gain"] == pytest.approx(realised["loan_payouts"], rel=1e-4)


def test_take_up_can_be_fixed_or_universal(tmp_path):
    rows = table(
        tmp_path / "t.csv", [WIDOW | {"weight": 700}, WIDOW | {"weight": 300, "home_value": 0}]
    )
    fixed = {"population.behaviour.choice": {"take_up": "fixed", "fixed_rate": 0.03}}
    assert summary("insured", fixed, rows, years=1)["loans_written"] == pytest.approx(21)
    assert summary("insured", UNIVERSAL, rows, years=5)["loans_written"] == pytest.approx(700)


def test_sampling_changes_the_noise_and_not_the_mean():
    sampled = pd.Series(
        [
            summary("insured", path=n, households=1000, years=1)["loans_written"]
            for n in range(1, 151)
        ]
    )
    assert sampled.mean() == pytest.approx(demand(), abs=3 * sampled.sem())


def test_calibration_recovers_a_known_reluctance():
    loans = demand({"population.behaviour.choice.reluctance": 0.55}, "commercial")
    study = plan_study(["commercial"], size=Size(1000, 1, 1))
    assert fit_reluctance(study, Target(loans, 2025)).reluctance == pytest.approx(0.55, abs=2e-4)


def test_those_who_find_a_quota_full_take_their_next_choice():
    wide = terms("public-welfare", {"eligibility": {"couples": True, "with_heirs": True}})
    closed, one_place = (
        demand(wide | terms("public-welfare", {"quota": places}), "all-three") for places in (0, 1)
    )
    assert closed < one_place < closed + 1


@pytest.mark.parametrize(
    ("common", "harsher"),
    [
        ({"end.extended_share": 1}, {"end.extended_share": 0}),
        ({"end.at_term": False}, {"end.at_term": True}),
        (
            {"limit.share": 1, "interest.rate": 0.08, "settlement.shortfall": "lender"},
            {"settlement.shortfall": "estate"},
        ),
    ],
)
def test_households_foresee_a_loan_falling_due_and_recourse(common, harsher):
    mild, harsh = (
        demand(terms("commercial", each), "commercial") for each in (common, common | harsher)
    )
    assert harsh < mild


def test_protecting_a_young_spouse_makes_a_loan_worth_more(tmp_path):
    rows = table(tmp_path / "one.csv", [WIDOW | {"sex": "male", "spouse_age": 55}])
    unprotected, protected = (
        demand(
            terms("commercial", FIXED_TERM | {"eligibility.younger_spouse": rule}),
            "commercial",
            rows,
        )
        for rule in ("unprotected", "protected")
    )
    assert unprotected < protected
