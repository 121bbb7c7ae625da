"""Terms that are off by default, each on one widow of 80 who dies six months after turning 85."""

import numpy as np
import pytest
from pytest import approx

from microsim.outcomes.measure import measure
from tests.rules.one import CEILING, FEE, LIVING_COST, SERVICES, SIXTY_PERCENT, flows_of, seeking

HOMES = "population.households.homes"
LUMP = SIXTY_PERCENT | {"payout.plans": ["lump_sum"]}
LINE = SIXTY_PERCENT | {"payout.plans": ["credit_line"]}
INSURED_ALONE = {"policy.products.commercial": None}
SALE = 0.96 * 6e6


def sold_for(run):
    return run.total("home_sales").sum()


def test_a_line_is_drawn_for_ordinary_spending(live):
    run = live("insured", LINE, {"population.behaviour.spending.credit_share": 0.25})
    drawn, line = run.book("credit_drawn"), 0.56 * 6e6
    assert drawn[0] == approx(0.25 * line)
    assert drawn[1] == approx(0.25 * 0.75 * line, rel=0.06)
    assert run.total("consumption")[0] > live("insured", LINE).total("consumption")[0]


@pytest.mark.parametrize(("event", "item"), [("moving", "repaid"), ("prepayment", "prepaid")])
def test_moving_and_prepaying_go_by_age(live, event, item):
    by_age = {f"population.behaviour.{event}_by_age": {60: 0, 82: 0, 83: 1}}
    assert np.flatnonzero(live("insured", settings=by_age, savings=2e7).book(item)).tolist() == [3]


def test_property_charges_are_paid_before_consumption(live):
    run = live("no-loans", settings={f"{HOMES}.property_charges": 0.005})
    assert run.total("property_charges")[:6] == approx([30_000] * 5 + [15_000])
    assert not live("no-loans").total("property_charges").any()


@pytest.mark.parametrize(("chance", "pension", "ends"), [(1, 9000, 1), (0, 9000, 5), (1, 4e4, 5)])
def test_a_borrower_who_cannot_pay_the_charges_is_foreclosed(live, chance, pension, ends):
    small = {"limit": {"rule": "share", "share": 0.045}, "payout.plans": ["lump_sum"]}
    charges = {f"{HOMES}.property_charges": 0.02}
    run = live(
        "insured", small | {"end.on_default": chance}, charges, pension_monthly=pension, savings=0
    )
    assert np.flatnonzero(run.book("repaid")).tolist() == [ends]


def test_a_neglected_home_sells_below_the_index(live):
    neglect = {f"{HOMES}.neglect": 0.04}
    assert sold_for(live("insured", LUMP, neglect)) == approx(SALE * 0.96**5)
    assert sold_for(live("no-loans", settings=neglect)) == approx(sold_for(live("no-loans")))


@pytest.mark.parametrize(("dies", "kept"), [(85, 1), (100, 0.8)])
def test_only_a_home_that_is_left_to_the_lender_sells_at_a_discount(live, dies, kept):
    assert sold_for(live("insured", LUMP, {f"{HOMES}.foreclosure_discount": 0.2}, dies)) == approx(
        kept * SALE
    )


@pytest.mark.parametrize(("level", "multiple"), [(0, 1), (3, 1), (8, 3)])
def test_a_payment_steps_up_at_its_level_of_need(live, level, multiple):
    level_loan = live("insured").book("payments")[0]
    settings = INSURED_ALONE | seeking("home_services")
    healthy, own = (
        live("care-annuity", settings=settings, care_level=each).book("payments")[0]
        for each in (0, level)
    )
    assert own == approx(multiple * healthy)
    assert healthy < level_loan < 3 * healthy


def test_a_care_line_costs_nothing_until_it_is_drawn(live):
    spending = INSURED_ALONE | {"population.behaviour.spending.credit_share": 0.5}
    unused = live("care-credit-line", settings=spending)
    assert unused.book("loans_written").sum() == 1
    assert not unused.book("closing_balance", "credit_drawn", "repaid").any()
    used = live("care-credit-line", settings=spending | seeking("home_services"), care_level=8)
    assert used.book("credit_drawn")[0] == approx(
        SERVICES - 0.84 * CEILING - (240_000 - LIVING_COST)
    )


def test_the_state_defers_an_institutions_fees_until_death(live):
    row = {"care_level": 8, "savings": 0, "heirs": "no"}
    run = live("deferred-care-fees", settings=INSURED_ALONE | seeking("institution"), **row)
    assert flows_of(run)["credit_drawn", "government"][0] == approx(FEE - 120_000 - 240_000)
    assert np.flatnonzero(run.book("repaid")).tolist() == [5]
    assert not run.total("care_from_homes").any()
    at_home = live("deferred-care-fees", settings=INSURED_ALONE | seeking("home_services"), **row)
    assert not at_home.book("credit_drawn").any()


@pytest.mark.parametrize(("level", "loans"), [(0, 0), (3, 0), (8, 1)])
def test_a_product_can_ask_for_a_need(live, level, loans):
    run = live(
        "insured", {"eligibility.need": "severe"}, seeking("home_services"), care_level=level
    )
    assert run.book("loans_written")[0] == loans


@pytest.mark.parametrize(
    ("condition", "subsidised"),
    [
        ({"max_income_monthly": 25_000}, True),
        ({"max_income_monthly": 15_000}, False),
        ({"max_home_value": 5e6}, False),
        ({"regions": ["taipei"]}, False),
        ({"regions": ["其他縣市"]}, True),
        ({"quota": 0}, False),
        ({"quota": 1}, True),
    ],
)
def test_whoever_misses_a_subsidys_condition_gets_the_plain_loan(live, condition, subsidised):
    run = live("insured", {"subsidy": {"interest": 0.01, **condition}})
    same = live("interest-subsidy" if subsidised else "insured")
    assert run.book("interest_subsidy").any() == subsidised
    assert run.book("closing_balance") == approx(same.book("closing_balance"))


def test_a_share_is_kept_back_for_heirs_however_large_the_debt(live):
    run = live("insured", LUMP | {"settlement.kept_for_heirs": 0.25, "interest.rate": 0.2})
    assert measure(run).summary["mean_principal_limit"] == approx(0.6 * 0.75 * 6e6)
    assert run.book("repaid").sum() == approx(0.75 * SALE)


@pytest.mark.parametrize(
    ("moves", "after_death", "taxed"), [(0, False, 0), (0, True, 1), (1, False, 1)]
)
def test_land_tax_comes_ahead_of_the_lender_but_not_on_inherited_land(
    live, moves, after_death, taxed
):
    tax = {"rate": 0.3, "land_share": 0.5, "risen_at_signing": 0.8, "after_death": after_death}
    changes = LUMP | {"limit.share": 1, "settlement.land_tax": tax}
    run = live("insured", changes, {"population.behaviour.moving": moves})
    assert run.book("repaid").sum() == approx(SALE - taxed * 0.3 * 0.5 * 0.8 * 6e6)


def test_a_product_has_its_own_cost_of_funds_and_banks_fund_what_they_do_not_sell(live):
    usual = measure(live("insured", LUMP)).summary
    own = measure(live("insured", LUMP | {"funding": {"spread": 0.011, "sold": 0.75}})).summary
    assert own["lender_funding_cost"] == approx(usual["lender_funding_cost"] * 0.031 / 0.021)
    assert usual["lender_funding_needed"] == approx(3.6e6 * (1 + 0.035 / 12) ** 60)
    assert own["lender_funding_needed"] == approx(0.25 * usual["lender_funding_needed"])


def test_limits_are_priced_again_on_each_years_rate(live):
    def limit(changes, rate):
        path = {"population.economy.path.short_rate": dict.fromkeys(range(2026, 2031), rate)}
        return measure(live("insured", changes | {"first_year": 2027}, path)).summary[
            "mean_principal_limit"
        ]

    for rate in (0.02, 0.05):
        fixed = limit({"limit.expected_rate": rate + 0.03}, rate)
        assert limit({"limit.expected_margin": 0.03}, rate) == approx(fixed, rel=1e-3)
    assert limit({}, 0.02) == approx(limit({}, 0.05))


def test_limits_are_priced_again_on_the_populations_lives(live):
    """Those who live longer are lent less."""
    limits = [
        measure(live("insured", {"lives.follows_population": follows}, dies=dies)).summary[
            "mean_principal_limit"
        ]
        for follows in (False, True)
        for dies in (95, 105)
    ]
    assert limits[0] == approx(limits[1])
    assert limits[2] > limits[3]


def test_heirs_redeem_under_chais_annuity_and_pay_for_it_in_lower_payments(live):
    runs = {
        keeper: live("chai-annuity", {"settlement.surplus": keeper}, INSURED_ALONE, product="chai")
        for keeper in ("heirs", "lender")
    }
    assert runs["heirs"].book("payments")[0] < runs["lender"].book("payments")[0]
    assert not runs["heirs"].book("surplus_to_lender").any()
    assert runs["lender"].book("repaid", "surplus_to_lender").sum() == approx(SALE)
