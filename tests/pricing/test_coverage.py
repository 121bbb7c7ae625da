import pytest

from microsim.pricing import care_coverage


def test_coverage_before_and_after_a_loan():
    coverage = care_coverage([5000, 20_000], 10_000, own_money_monthly=24_000)
    assert coverage.loan_only == pytest.approx([2, 0.5])
    assert coverage.before == pytest.approx([1.2, 0.3])
    assert coverage.after == pytest.approx([2, 0.5])
    assert care_coverage(100, 50, payment_share=0.2).after == pytest.approx(0.1)


def test_a_cost_must_be_positive():
    with pytest.raises(ValueError, match=r"^costs_monthly"):
        care_coverage([5000, 0], 10_000)
