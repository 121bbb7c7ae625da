import numpy as np
import pytest

from microsim.pricing import LifeTable, chen_payout_rate, chen_value

DIES_IN_THIRD_YEAR = LifeTable([70, 71, 72], [0, 0, 1], [0, 0, 1])


@pytest.mark.parametrize("in_advance", [False, True])
def test_the_valuation_matches_simulated_lives_and_homes(table, in_advance):
    rng, lives = np.random.default_rng(1), 200_000
    alive, home, balance = np.ones(lives, bool), np.ones(lives), 0.0
    annuity, rent, surplus = np.zeros((3, lives))
    for year, q in enumerate(table.qx("male")[65:]):
        if year or in_advance:
            annuity += alive * 0.033 * np.exp(-0.01375 * year)
            rent += alive * 0.0157 * home * np.exp(-0.01375 * year)
            balance += 0.033
        balance *= 1 + 0.01375 + 0.00042
        home *= np.exp(0.01375 - 0.025 - 0.005 + 0.1 * rng.standard_normal(lives))
        dies = alive & (rng.random(lives) < q)
        surplus += dies * np.maximum(home - balance, 0) * np.exp(-0.01375 * (year + 1))
        alive &= ~dies
    value = chen_value(
        65, "male", 0.033, life_table=table, heirs_keep_surplus=True, in_advance=in_advance
    )
    parts = [(value.annuity, annuity), (value.right_to_live, rent), (value.heirs_option, surplus)]
    for exact, draws in parts:
        assert exact == pytest.approx(draws.mean(), abs=4 * draws.std() / lives**0.5)


@pytest.mark.parametrize(("in_advance", "paid"), [(False, 2), (True, 3)])
def test_guarantees_top_up_a_short_life(in_advance, paid):
    def guarantee(**terms):
        table = DIES_IN_THIRD_YEAR
        value = chen_value(
            70, "male", 0.05, life_table=table, rate=0, in_advance=in_advance, **terms
        )
        return value.guarantee

    assert guarantee(guaranteed_years=10) == pytest.approx((10 - paid) * 0.05)
    assert guarantee(guaranteed_amount=0.6) == pytest.approx(0.6 - paid * 0.05)
    assert guarantee(guaranteed_years=10, guaranteed_amount=0.6) == pytest.approx(0.6 - paid * 0.05)
    assert guarantee(guaranteed_years=2, guaranteed_amount=0.1) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    "terms", [{"heirs_keep_surplus": True}, {"guaranteed_years": 10}, {"guaranteed_amount": 0.5}]
)
def test_the_fair_rate_is_worth_the_home_and_heirs_lower_it(table, terms):
    ages = np.arange(60, 111)
    fair = chen_payout_rate(ages, "female", life_table=table, **terms)
    assert chen_value(ages, "female", fair, life_table=table, **terms).total == pytest.approx(1)
    assert (fair < chen_payout_rate(ages, "female", life_table=table)).all()
    assert (np.diff(fair) >= 0).all()


def test_nothing_is_fair_when_rent_and_surplus_already_exceed_the_home(table):
    assert chen_payout_rate(65, "male", life_table=table, rent=0.03, heirs_keep_surplus=True) == 0


def test_impossible_contracts_are_refused(table):
    with pytest.raises(ValueError, match=r"^heirs_keep_surplus"):
        chen_value(65, "male", 0.03, life_table=table, heirs_keep_surplus=True, guaranteed_years=5)
    with pytest.raises(ValueError, match=r"^age"):
        chen_payout_rate(72, "male", life_table=DIES_IN_THIRD_YEAR)
