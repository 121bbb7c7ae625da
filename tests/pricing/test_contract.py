"""The closed forms of the contract, against month-by-month loops."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from microsim.pricing import contract

rates = st.floats(-0.05, 0.20)
months = st.integers(0, 600)
money = st.floats(0, 1e8)


def rolled(balance, payment, rate, growth, paid_months, total_months):
    for month in range(total_months):
        balance += payment * (month < paid_months)
        balance *= 1 + rate / 12
        payment *= 1 + growth / 12
    return balance


@given(rates, months)
def test_compound_is_monthly(rate, n):
    assert contract.compound(rate, n) == pytest.approx(rolled(1, 0, rate, 0, 0, n))


@given(rates, rates, months)
def test_annuity_due_sums_discounted_payments(rate, growth, n):
    expected = math.fsum(((12 + growth) / (12 + rate)) ** k for k in range(n))
    assert contract.annuity_due(rate, growth, n) == pytest.approx(expected)


@pytest.mark.parametrize("rate", [0.0, 0.03])
@pytest.mark.parametrize("gap", [0.0, 1e-18, 1e-15, -1e-12])
def test_annuity_due_is_smooth_where_growth_meets_the_rate(rate, gap):
    assert contract.annuity_due(rate, rate + gap, 360) == pytest.approx(360, rel=1e-9)


@given(rates, rates, months, months)
def test_accrued_payments_match_a_rolled_balance(rate, growth, paid, idle):
    expected = rolled(0, 1, rate, growth, paid, paid + idle)
    assert contract.accrued_payments(rate, growth, paid, paid + idle) == pytest.approx(expected)


@given(money, rates, rates, st.integers(1, 600))
def test_payments_grow_to_the_grown_limit(limit, rate, growth, n):
    payment = contract.first_payment(limit, rate, growth, n)
    assert rolled(0, payment, rate, growth, n, n) == pytest.approx(rolled(limit, 0, rate, 0, 0, n))


@given(st.floats(0, 1e5), st.floats(0.001, 0.1))
def test_what_is_withheld_equals_the_interest_on_what_was_lent(balance, rate):
    on_balance = rolled(balance, 0, rate, 0, 0, 12) - balance
    on_payments = rolled(0, 1000, rate, 0, 12, 12) - 12_000
    share = contract.withheld_share(on_balance, on_payments, 12_000, 1.0)
    cash = 1000 * (1 - share)
    interest = rolled(balance, cash, rate, 0, 12, 12) - balance - 12 * cash
    assert share * 12_000 == pytest.approx(interest)
    assert contract.withheld_share(on_balance, on_payments, 12_000, 1 / 3) == min(share, 1 / 3)


def test_nothing_is_withheld_without_payments_or_a_cap():
    assert contract.withheld_share(500, 0, 0, 1 / 3) == 0
    assert contract.withheld_share(500, 10, 1000, 0) == 0


@given(st.floats(0, 2e6))
def test_tiered_fee_follows_24_cfr_206_31(value):
    rule = min(6000, max(2500, 0.02 * min(value, 2e5) + 0.01 * max(value - 2e5, 0)))
    fee = contract.tiered_fee(value, [2e5, math.inf], [0.02, 0.01], 2500, 6000)
    assert fee == pytest.approx(rule)


@given(st.lists(st.floats(-0.05, 0.4), max_size=30))
def test_a_capped_rate_moves_as_far_as_its_caps_allow(market_rates):
    last = 0.04
    for market in market_rates:
        rate = contract.capped_rate(market, last, 0.04, 0.02, 0.05)
        assert rate == pytest.approx(
            sorted([max(0, last - 0.02), market, min(0.09, last + 0.02)])[1]
        )
        last = rate


@given(money, money)
def test_a_settlement_accounts_for_the_sale_and_the_debt(balance, proceeds):
    repaid, surplus, shortfall = contract.settle(balance, proceeds)
    assert (repaid + surplus, repaid + shortfall) == pytest.approx((proceeds, balance))
    assert min(surplus, shortfall) == 0


def test_net_limit_stops_at_zero():
    assert (contract.net_limit(100, 30), contract.net_limit(100, 130)) == (70, 0)
