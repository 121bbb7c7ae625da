import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from microsim import pricing

rates = st.one_of(st.just(0.0), st.just(0.03), st.floats(0, 0.15))


@given(rates, rates, st.integers(0, 480), st.floats(0, 0.5), st.floats(0, 0.5))
def test_every_plan_is_worth_its_net_limit(rate, growth, months, lump, line):
    plan = pricing.payment_plan(
        1100, rate, months, costs=100, growth=growth, lump_sum=1000 * lump, credit_line=1000 * line
    )
    payments = plan.monthly_payment * sum(((12 + growth) / (12 + rate)) ** k for k in range(months))
    assert plan.offered
    assert plan.net_limit == 1000
    assert plan.lump_sum + plan.credit_line + payments == pytest.approx(1000)


def test_a_zero_rate_or_matching_growth_divides_evenly():
    assert pricing.monthly_payment(1200, [0, 0.04], 120, growth=[0, 0.04]).tolist() == [10, 10]


def test_no_offer_comes_with_its_reason():
    plan = pricing.payment_plan(
        1000,
        0.0,
        100,
        costs=[1200, 100, 100, 100],
        lump_sum=[0, 950, 460, 400],
        first_year_limit=600,
    )
    assert plan.offered.tolist() == [False, False, False, True]
    for reason, word in zip(plan.reason, ["costs", "net limit", "first year"], strict=False):
        assert word in reason
    assert plan.monthly_payment.tolist() == [0, 0, 0, 5]
    assert plan.lump_sum.tolist() == [0, 0, 0, 400]


def test_tenure_runs_to_a_hundred_and_a_year_at_least():
    assert pricing.tenure_months([70, 99, 100, 110]).tolist() == [360, 12, 12, 12]
    assert pricing.tenure_months([70, 97], age_cap=95).tolist() == [360, 60]


def test_a_credit_line_grows_monthly():
    assert pricing.grown_credit_line(100, 0.12, [0, 2]) == pytest.approx([100, 102.01])


def test_a_lump_sum_cuts_a_tabled_payment_in_proportion():
    assert pricing.payment_after_lump_sum(100, [0, 25, 100], 100) == pytest.approx([100, 75, 0])
    with pytest.raises(ValueError, match=r"^lump_sum"):
        pricing.payment_after_lump_sum(100, 101, 100)


@pytest.mark.parametrize("months", [0, 1.5, np.inf])
def test_a_payment_needs_whole_months(months):
    with pytest.raises(ValueError, match=r"^months"):
        pricing.monthly_payment(1000, 0.05, months)
