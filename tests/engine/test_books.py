"""Stocks are summed from the agents, and flows from the ledger. They must meet every year."""

import numpy as np
import pytest

from microsim.engine.accounts.flows import GOVERNMENT, HOUSEHOLDS, INSURER
from microsim.engine.accounts.ledger import sign_for
from microsim.inputs import bundled
from microsim.outcomes.measure import measure, nominal_flows
from tests.support import EAGER, simulation, terms

ROUGH = EAGER | {
    "population.economy.house_prices.growth": -0.02,
    "population.behaviour.moving": 0.02,
    "population.behaviour.prepayment": 0.2,
    "population.care.insurance.holders": 0.3,
}
VARIANTS = [
    ("insured", {"subsidy": {"interest": 0.01, "premium": 0.4}, "settlement.assignment_at": 0.5}),
    ("insured", {"subsidy": {"interest": 0.3, "premium": 1}, "payout.plans": ["lump_sum"]}),
    (
        "commercial",
        {"settlement.shortfall": "estate", "end.at_term": True, "payout.term_years": [3, 20]},
    ),
    ("commercial", {"settlement.shortfall": "government", "payout.guaranteed_years": 10}),
]
CASES = [(name, {}) for name in bundled.files(bundled.POLICIES)] + VARIANTS


@pytest.fixture(scope="module", params=CASES, ids=lambda case: "-".join([case[0], *case[1]]))
def run(request):
    name, changes = request.param
    return simulation(name, ROUGH | terms(name, changes), years=25).run(1)


def net_receipts(run, party, years):
    total = np.zeros(years)
    for flow, amounts in nominal_flows(run).items():
        total[: len(amounts)] += sign_for({party}, flow) * amounts[:years]
    return total


def assert_moves_by(stock, flows, opening=0.0):
    assert np.diff(stock, prepend=opening) == pytest.approx(
        flows, abs=1e-9 * np.abs(stock).max() + 1e-6
    )


def test_savings_reconcile(run):
    assert_moves_by(
        run.total("closing_savings"), net_receipts(run, HOUSEHOLDS, run.environment.horizon)
    )


def test_each_loan_book_reconciles_and_runs_off(run):
    added = "lump_sums payments credit_drawn death_benefits closing_costs origination_fees"
    added += " upfront_premiums annual_premiums interest assigned_in"
    removed = "interest_withheld prepaid repaid claims guarantee_calls written_off assigned_out"
    books = run.history.books
    flows = sum(books[name] for name in added.split()) - sum(
        books[name] for name in removed.split()
    )
    for product, holder in np.ndindex(books.shape[1:]):
        assert_moves_by(books["closing_balance"][:, product, holder], flows[:, product, holder])
    assert not books["closing_balance"][-1].any()
    assert run.history.groups["loans"][0] == pytest.approx(books["loans_written"].sum())
    assert (books["loans_written"].sum() > 0) == bool(run.scheme.catalogue.entries)


def test_the_reserve_reconciles(run):
    reserve = run.history.institutions["reserve"][: run.scheme.length]
    capital = run.scheme.exchange * run.scheme.specs[0].insurer.capital
    assert_moves_by(reserve, net_receipts(run, INSURER, len(reserve)), capital)


def test_government_cost_is_its_net_payments_in_the_ledger(run):
    cost = measure(run).yearly["government_cost"] * run.prices[: run.scheme.length]
    estates = run.total("estates_without_heirs")  # They count in the public cost alone.
    paid = np.pad(estates, (0, len(cost) - len(estates))) - net_receipts(run, GOVERNMENT, len(cost))
    assert cost == pytest.approx(paid, rel=1e-9, abs=1e-2)


def test_those_who_pay_for_care_add_up_to_what_is_spent(run):
    yearly = measure(run).yearly
    paid = sum(values for name, values in yearly.items() if name.startswith("care_paid_by_"))
    assert paid == pytest.approx(run.real(run.total("care_spending")), rel=1e-9)
    assert (yearly["unpaid_family_care"] <= yearly["unmet_care_cost"] * (1 + 1e-9)).all()


def test_no_weight_is_lost_and_each_grouping_adds_up(run):
    groups = run.history.groups["households"]
    assert groups[0] == pytest.approx(
        run.environment.samples.first.entrants["weight"].sum(), rel=1e-9
    )
    assert groups[1:].sum() == pytest.approx(6 * groups[0], rel=1e-9)
