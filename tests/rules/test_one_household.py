"""One household with fixed prices and a fixed year of death, against sums worked by the month."""

import math

import numpy as np
import pytest

from microsim.outcomes.measure import measure
from tests.rules.one import CEILING, FEE, LIVING_COST, SERVICES, SIXTY_PERCENT, flows_of, seeking
from tests.support import FIXED_TERM


@pytest.mark.parametrize("growth", [0.03, -0.2])
def test_an_insured_loan_matches_a_ledger_worked_by_the_month(live, growth):
    """She borrows at 80 and dies six months after turning 85."""
    changes = SIXTY_PERCENT | {"settlement.sale_discount": 0.3}
    run = live("insured", changes, {"population.economy.house_prices.growth": growth})

    net_limit = 0.6 * 6e6 - 0.02 * 6e6 - 0.02 * 6e6
    payment = net_limit / sum(((1 + 0.01 / 12) / (1 + 0.025 / 12)) ** month for month in range(240))
    balance, savings = 0.04 * 6e6, 5e5
    payments, premiums, interest, exposure, consumption = np.zeros((5, 6))
    for year in range(6):
        span = 1 if year < 5 else 0.5
        for _ in range(int(12 * span)):
            balance += payment
            payments[year] += payment
            premiums[year] += balance * 0.005 / 12
            interest[year] += balance * 0.03 / 12
            exposure[year] += balance / 12
            balance *= 1 + 0.035 / 12
            payment *= 1 + 0.01 / 12
        spare = (240_000 - LIVING_COST) * span + payments[year]
        savings *= 1 + 0.02 * span
        drawn = 0.6 * savings * span / max(1, 5.5 - year)
        consumption[year] = LIVING_COST * span + 0.7 * spare + drawn
        savings += 0.3 * spare - drawn
    proceeds = 0.7 * 0.96 * 6e6 * math.exp(5.5 * growth)
    claim, bequest = max(0, balance - proceeds), savings + max(0, proceeds - balance)
    assert (claim > 0) == (growth < 0)

    flows = flows_of(run)
    assert flows["payments", "lenders"][:7] == pytest.approx([*payments, 0])
    assert flows["annual_premiums", "lenders"][:6] == pytest.approx(premiums)
    assert flows["upfront_premiums", "lenders"][0] == pytest.approx(120_000)
    assert flows["consumption", "households"][:6] == pytest.approx(consumption)
    assert flows["repaid", "households"][5] == pytest.approx(balance - claim)
    assert flows["claims", "insurer"][5] == pytest.approx(claim)
    assert flows["bequests", "households"][5] == pytest.approx(bequest)

    summary, middle = measure(run).summary, np.arange(6) + 0.5
    expenses = 0.0003 * exposure + [10_000, 0, 0, 0, 0, 0]
    insurer = 120_000 + (premiums - expenses) @ 1.03**-middle - claim * 1.03**-5.5
    lender = 120_000 + (interest - 0.021 * exposure) @ 1.04**-middle
    assert summary["insurer_npv"] == pytest.approx(insurer)
    assert summary["lender_npv"] == pytest.approx(lender)
    assert summary["bequests"] == pytest.approx(bequest * 1.03**-5.5)
    assert summary["government_cost"] == 0
    assert summary["income_replacement"] == pytest.approx(payments[0] / 240_000, rel=0.005)


def test_the_state_pays_for_life_and_keeps_the_house(live):
    run = live("public-welfare", heirs="no")
    flows, summary = flows_of(run), measure(run).summary
    paid = 12 * summary["mean_monthly_payout"] * np.array([1, 1, 1, 1, 1, 0.5])
    assert flows["payments", "government"][:6] == pytest.approx(paid)
    expected = paid @ 1.03 ** -(np.arange(6) + 0.5) - 0.96 * 6e6 * 1.03**-5.5
    assert summary["government_cost"] == pytest.approx(expected)
    assert summary["credit_subsidy_rate"] == pytest.approx(expected / summary["public_loans_gross"])


def test_a_bank_takes_interest_up_to_a_third_and_stops_paying_at_the_term(live):
    run = live("commercial", FIXED_TERM | {"interest.margin": 0.03}, dies=104)
    flows, payment = flows_of(run), (0.5 * 6e6 - 20_000) / 264
    withheld = flows["interest_withheld", "households"]
    assert flows["payments", "lenders"][:24] == pytest.approx([12 * payment] * 22 + [0, 0])
    # While all interest is paid, the balance is what has been lent: 5% of its mean over the year.
    assert withheld[2] == pytest.approx(0.05 * (20_000 + 30.5 * payment), rel=0.01)
    assert withheld[10:22] == pytest.approx(4 * payment, rel=1e-5)
    assert measure(run).summary["outlive_payments"] == 1


def test_a_premium_by_instalments_falls_in_loan_years_four_to_ten(live):
    run = live("insured", {"premium.instalments": {"count": 7, "first_year": 4}}, dies=95)
    assert flows_of(run)["upfront_premiums", "lenders"][:12] == pytest.approx(
        [0] * 3 + [120_000 / 7] * 7 + [0] * 2
    )


def test_a_floating_rate_keeps_to_its_caps(live):
    changes = SIXTY_PERCENT | {"payout.plans": ["lump_sum"], "premium.annual": 0}
    caps = {"interest.yearly_cap": 0.02, "interest.lifetime_cap": 0.05}
    jump = {"population.economy.path.short_rate": dict.fromkeys(range(2026, 2031), 0.2)}
    balances = live("insured", changes | caps, jump).book("closing_balance")[:5]
    rates = 12 * ((balances / [3.6e6, *balances[:-1]]) ** (1 / 12) - 1)
    assert rates == pytest.approx([0.03, 0.05, 0.07, 0.08, 0.08])


def test_a_loan_keeps_the_terms_that_it_was_written_on(live):
    dearer = {"premium.annual": "{by_year: {2025: 0.5%, 2027: 3%}}"}
    assert measure(live("insured", dearer)).summary == pytest.approx(
        measure(live("insured")).summary, nan_ok=True
    )


def test_the_insurer_buys_the_loan_at_the_assignment_point_and_caps_a_claim(live):
    lump = SIXTY_PERCENT | {"payout.plans": ["lump_sum"], "interest.rate": 0.1}
    flows = flows_of(live("insured", lump | {"settlement.assignment_at": 0.98}, dies=100))
    year = math.ceil(math.log(0.98 / 0.6) / (12 * math.log(1 + 0.105 / 12)))
    assert np.flatnonzero(flows["assigned_out", "insurer"]).tolist() == [year]
    assert flows["assigned_out", "insurer"][year] == pytest.approx(
        3.6e6 * (1 + 0.105 / 12) ** (12 * year)
    )

    capped = live("insured", lump | {"settlement.claim_cap": True}, dies=100)
    shortfall = 3.6e6 * (1 + 0.105 / 12) ** 246 - 0.96 * 6e6
    assert capped.book("claims").sum() == pytest.approx(6e6)
    assert capped.book("written_off").sum() == pytest.approx(shortfall - 6e6)


def test_guarantees_pay_the_estate_after_an_early_death(live):
    level = SIXTY_PERCENT | {"payout.growth": 0}
    run = live("insured", level | {"payout.guaranteed_years": 10})
    payment = measure(run).summary["mean_monthly_payout"]
    remaining = sum(payment / (1 + 0.03 / 12) ** month for month in range(120 - 66))
    assert run.book("death_benefits").sum() == pytest.approx(remaining)
    topped_up = live("insured", level | {"payout.guaranteed_amount": 0.5})
    assert topped_up.book("death_benefits", "payments").sum() == pytest.approx(3e6)


@pytest.mark.parametrize(("rule", "ends"), [("protected", 20), ("unprotected", 6)])
def test_payments_stop_with_the_borrower_and_a_protected_spouse_stays(live, rule, ends):
    run = live(
        "insured", {"eligibility.younger_spouse": rule}, husband_dies=75, spouse_age=55, savings=0
    )
    assert np.flatnonzero(run.book("payments")).tolist() == [0, 1, 2, 3, 4, 5]
    assert np.flatnonzero(run.book("repaid")).tolist() == [ends]


def test_an_old_mortgage_is_repaid_out_of_the_limit(live):
    run = live("insured", SIXTY_PERCENT | {"payout.plans": ["lump_sum"]}, mortgage=1e6)
    assert run.book("lump_sums")[0] == pytest.approx(0.56 * 6e6)
    assert run.total("mortgage_payments").tolist() == [1e6] + [0] * 29


def test_a_widow_keeps_a_share_of_the_pension(live):
    run = live("no-loans", husband_dies=82, spouse_age=81)
    assert run.total("income")[:3] == pytest.approx([240_000, 180_000, 120_000 * 1.25])


def test_care_is_paid_in_order(live):
    """Benefit, then income above living costs, savings and family. The rest is unmet."""
    run = live("no-loans", settings=seeking("home_services"), care_level=8, savings=50_000)
    spare, savings, family = 240_000 - LIVING_COST, 51_000, 120_000
    paid = {
        name: run.total(name)[0]
        for name in ("care_benefit", "care_from_income", "care_from_savings", "care_from_family")
    }
    assert list(paid.values()) == pytest.approx([0.84 * CEILING, spare, savings, family])
    assert measure(run).yearly["care_coverage"][0] == pytest.approx(sum(paid.values()) / SERVICES)
    assert run.total("consumption")[0] == pytest.approx(LIVING_COST)


def test_a_foreign_carer_leaves_three_tenths_of_the_ceiling(live):
    all_use_it = seeking("foreign_carer") | {"population.care.benefit_use.foreign_carer_users": 1}
    run = live("no-loans", settings=all_use_it, care_level=8, savings=9e6)
    assert run.total("care_benefit")[0] == pytest.approx(0.84 * 0.3 * CEILING)
    assert run.total("care_spending")[0] == pytest.approx(12 * 29_000 + 0.15 * SERVICES)


def test_spare_money_relieves_the_family(live):
    """A fifth of the spare income pays the co-payment on the ceiling, and then buys more."""
    family = {"population.care.family": {"heirs_care": 1, "relief": 0.2}}
    row = {"care_level": 8, "savings": 0, "pension_monthly": 60_000}
    yearly = measure(live("no-loans", settings=seeking("home_services") | family, **row)).yearly
    paid = (0.84 * CEILING + 0.2 * (720_000 - LIVING_COST)) / SERVICES
    shares = [
        yearly[name][0] for name in ("care_coverage", "care_share_family", "care_share_unmet")
    ]
    assert shares == pytest.approx([paid, 1 - paid, 0])
    assert yearly["care_need_met"][0] == pytest.approx(paid * FEE)


def test_low_income_brings_the_allowance_no_copayment_and_the_safety_net(live):
    claims = {"population.households.claiming": {"with_heirs": 1, "without_heirs": 1}}
    row = {"care_level": 8, "savings": 0, "pension_monthly": 4000, "heirs": "no"}
    run = live("no-loans", settings=seeking("home_services") | claims, **row)
    found = [run.total(name)[0] for name in ("allowance", "care_benefit", "care_safety_net")]
    assert found == pytest.approx([12 * 8329, CEILING, 12 * 22_000])
    assert measure(run).yearly["poverty_gap"][0] == pytest.approx(1 - (4000 + 8329) / 15_515)


def test_an_empty_home_is_sold_to_pay_for_an_institution(live):
    run = live("no-loans", settings=seeking("institution"), care_level=8, savings=0, heirs="no")
    owed = FEE - LIVING_COST - 120_000
    assert run.total("institution_subsidy")[:2].tolist() == [120_000, 180_000]
    assert run.total("care_from_homes")[0] == pytest.approx(owed - (240_000 - LIVING_COST))
    assert run.total("home_sales")[0] == pytest.approx(0.96 * 6e6)


@pytest.mark.parametrize(("called", "ends"), [(True, 1), (False, 5)])
def test_a_loan_falls_due_after_a_year_in_an_institution(live, called, ends):
    run = live(
        "insured",
        {"end.after_institution": called},
        seeking("institution"),
        care_level=8,
        savings=9e6,
    )
    assert np.flatnonzero(run.book("repaid")).tolist() == [ends]


def test_a_credit_line_is_drawn_for_care_alone_and_before_savings(live):
    line = {"payout.plans": ["credit_line"]}
    assert not live("insured", line).book("credit_drawn").any()
    run = live("insured", line, seeking("home_services"), care_level=8)
    assert run.book("credit_drawn")[0] == pytest.approx(
        SERVICES - 0.84 * CEILING - (240_000 - LIVING_COST)
    )
    assert run.total("care_from_savings")[0] == 0


@pytest.mark.parametrize(
    ("event", "item", "year"), [("moving", "repaid", 0), ("prepayment", "prepaid", 1)]
)
def test_moving_and_prepaying_end_a_loan(live, event, item, year):
    run = live("insured", settings={f"population.behaviour.{event}": 1}, savings=5e6)
    assert np.flatnonzero(run.book(item)).tolist() == [year]
    assert run.book("loans_in_force")[year:].sum() == 0


def test_a_guarantee_is_paid_when_the_borrower_dies_before_a_young_spouse(live):
    changes = {"payout.guaranteed_years": 10, "eligibility.younger_spouse": "protected"}
    run = live("insured", changes, husband_dies=75, spouse_age=55)
    assert np.flatnonzero(run.book("death_benefits")).tolist() == [5]


def test_a_care_premium_ends_with_the_life_that_it_insures(live):
    run = live("care-insurance", husband_dies=61, age=60, spouse_age=60)
    assert run.total("care_premiums")[:3] == pytest.approx(12 * 9029 * np.array([2, 1.5, 1]))


def test_repaying_at_the_term_keeps_the_home_and_counts_as_outliving_it(live):
    short = {"payout.term_years": [3], "payout.min_age_plus_term": None}
    run = live("commercial", short | {"end.at_term": True}, savings=5e7)
    assert np.flatnonzero(run.book("prepaid")).tolist() == [3]
    assert measure(run).summary["outlive_payments"] == 1
