import numpy as np
import pytest

from microsim import pricing


def test_the_hecm_fee_has_tiers_a_floor_and_a_cap():
    fees = pricing.origination_fee([1e5, 3e5, 9e5], [0.02, 0.01], [2e5], least=2500, most=6000)
    assert fees == pytest.approx([2500, 5000, 6000])
    with pytest.raises(ValueError, match=r"^bounds"):
        pricing.origination_fee(1e5, [0.02, 0.01])


def test_caps_bind_year_by_year_on_each_path():
    market = np.array([[0.03, 0.1, 0.1, 0.1, 0.0], [0.03, 0.04, 0.03, 0.02, 0.03]])
    charged = pricing.capped_rates(market, yearly_cap=0.02, lifetime_cap=0.05)
    assert charged == pytest.approx(np.array([[0.03, 0.05, 0.07, 0.08, 0.06], market[1]]))
    assert market[0, 1] == 0.1


def test_a_balance_keeps_growing_after_the_term():
    balances = pricing.loan_balance(0.12, [0, 1, 3], opening=100, payment=10, term=2)
    assert balances == pytest.approx([100, 111.1, 121.1 * 1.01**2])


def test_without_withholding_the_borrower_gets_each_payment():
    assert pricing.cash_payments(100, 3, growth=0.12) == pytest.approx([100, 101, 102.01])


def test_withheld_interest_holds_the_balance_to_the_payments_due_until_the_cap_binds():
    cash = pricing.cash_payments(100, 360, rate=0.025, withheld_cap=1 / 3, opening=500)
    balance = 500
    for amount in cash[:60]:
        balance = (balance + amount) * (1 + 0.025 / 12)
    assert balance == pytest.approx(500 + 60 * 100)
    assert (np.diff(cash) <= 0).all()
    assert cash[-1] == pytest.approx(200 / 3)
