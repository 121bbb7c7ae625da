import numpy as np
import pytest

from microsim.pricing import LifeTable, chai_payout_rate, leaseback_payout_rate, life_annuity

LIVES_TO_80 = LifeTable([79, 80], [0, 1], [0, 1])  # Life expectancy at 70 is 10.5 years.
CHAI = {"life_table": LIVES_TO_80, "rate": 0.04, "house_growth": 0.03, "depreciation": 0.02}
HOME = (1.03 * 0.98) ** 10.5


def balance_at_life_expectancy(opening, payout_rate, rate):
    for _ in range(126):
        opening = (opening + payout_rate / 12) * (1 + rate / 12)
    return opening


def test_chais_balance_meets_the_home_at_life_expectancy():
    payout = chai_payout_rate(70, "male", **CHAI, upfront_fee=0.03, annual_fee=0.01)
    assert balance_at_life_expectancy(0.03, payout, 0.05) == pytest.approx(HOME)


def test_a_redeemable_loan_pays_out_what_the_lender_expects_back():
    payout = chai_payout_rate(70, "male", **CHAI, redeemable=True)
    shocks = np.random.default_rng(0).normal(-0.005 * 10.5, 0.1 * 10.5**0.5, 1_000_000)
    recovered = np.minimum(HOME, HOME * np.exp(shocks)).mean()
    assert balance_at_life_expectancy(0, payout, 0.04) == pytest.approx(recovered, rel=1e-3)


def test_fees_beyond_the_limit_leave_no_payout():
    assert chai_payout_rate(70, "male", **CHAI, upfront_fee=0.9) == 0


def test_a_life_annuity_under_constant_mortality_is_geometric():
    table = LifeTable([0], [0.3], [0.3])
    ratio = 0.7 ** (1 / 12) * 12.01 / 12.05
    value = life_annuity(50, "male", life_table=table, rate=0.05, growth=0.01)
    assert value == pytest.approx(1 / (1 - ratio))


def test_a_guarantee_beyond_any_life_is_an_annuity_certain():
    value = life_annuity(70, "male", life_table=LIVES_TO_80, rate=0, guaranteed_years=20)
    assert value == pytest.approx(240)


def test_a_leaseback_spends_the_whole_price_less_costs_and_rent():
    terms = {"life_table": LIVES_TO_80, "rate": 0, "guaranteed_years": 20, "sale_costs": 0.04}
    payouts = leaseback_payout_rate(70, "male", rent=[0.015, 0.2], **terms)
    assert payouts == pytest.approx([0.96 / 20 - 0.015, 0])


def test_payouts_rise_with_age_up_to_ninety_nine(table):
    ages = np.arange(60, 111)
    for payouts in (
        chai_payout_rate(ages, "female", **CHAI | {"life_table": table}, redeemable=True),
        leaseback_payout_rate(ages, "female", life_table=table, rate=0.02),
    ):
        assert (np.diff(payouts[:40]) > 0).all()
        assert payouts[40:] == pytest.approx(payouts[39])
