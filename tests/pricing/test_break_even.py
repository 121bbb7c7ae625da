import math
import subprocess
import sys
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from microsim.pricing import LifeTable, break_even_factor, break_even_premium

ages = st.integers(55, 110)
rates = st.floats(0, 0.12)
growths = st.floats(-0.03, 0.08)
quick = settings(deadline=None, max_examples=40)


def alive_by_month(qx, age):
    alive = [1.0]
    for month in range(12 * (100 - age)):
        alive.append(alive[-1] * (1 - qx[age + month // 12]) ** (1 / 12))
    return alive


def net_loss(factor, in_force, rate, growth, discount):
    """Lin and Yu's equations 2 to 5, a month at a time, at the default premiums and volatility."""
    total, balance, cdf = -0.02, factor, NormalDist().cdf
    for month, (now, later) in enumerate(zip(in_force, [*in_force[1:], 0], strict=True)):
        loss = max(0, balance - 1)
        if month:
            mean, spread = growth * month / 12, 0.1 * math.sqrt(month / 12)
            u = (math.log(balance) - mean) / spread
            loss = balance * cdf(u) - math.exp(mean + spread**2 / 2) * cdf(u - spread)
        total += ((now - later) * loss - now * balance * 0.005 / 12) / (1 + discount / 12) ** month
        balance *= 1 + (rate + 0.005) / 12
    return total


@pytest.mark.parametrize(
    ("age", "rate", "growth", "discount", "move_out"),
    [
        (70, 0.05, 0.042, 0.05, 0),
        (62, 0.10, 0.04, 0.095, 0.3),
        (75, 0.0, 0.0, 0.0, 0),
        (75, 0.04, 0.04, 0.04, 0),
        (99, 0.05, 0.02, 0.05, 0),
        (60, 0.01, 0.08, 0.01, 0),
    ],
)
def test_the_factor_breaks_even_in_a_monthly_loop(table, age, rate, growth, discount, move_out):
    factor = break_even_factor(
        age, rate, growth, life_table=table, discount_rate=discount, move_out=move_out
    )
    in_force = [p ** (1 + move_out) for p in alive_by_month(table.qx("female"), age)]
    assert net_loss(factor, in_force, rate, growth, discount) == pytest.approx(0, abs=1e-9)


def test_a_joint_loan_runs_to_the_second_death(table):
    wife = alive_by_month(table.qx("female"), 70)
    husband = alive_by_month(table.qx("male"), 74) + [0] * 48
    either = [1 - (1 - w) * (1 - h) for w, h in zip(wife, husband, strict=True)]
    joint = break_even_factor(70, 0.06, 0.02, life_table=table, spouse_age=74)
    swapped = break_even_factor(
        74, 0.06, 0.02, life_table=table, sex="male", spouse_age=70, spouse_sex="female"
    )
    assert net_loss(joint, either, 0.06, 0.02, 0.06) == pytest.approx(0, abs=1e-9)
    assert swapped == pytest.approx(joint)
    assert joint < break_even_factor(70, 0.06, 0.02, life_table=table)


@quick
@given(ages, rates, growths)
def test_the_factor_rises_with_growth_and_falls_with_the_rate(table, age, rate, growth):
    base, richer, dearer = break_even_factor(
        age, [rate, rate, rate + 0.005], [growth, growth + 0.005, growth], life_table=table
    )
    assert dearer < base < richer


@quick
@given(growths, st.floats(0.02, 0.10))
def test_the_factor_rises_with_age_when_the_rate_is_well_above_growth(table, growth, gap):
    factors = break_even_factor(np.arange(60, 100), growth + gap, growth, life_table=table)
    assert (np.diff(factors) > 0).all()


def test_the_factor_passes_one_when_homes_outgrow_the_balance(table):
    young, old = break_even_factor([60, 80], 0.02, 0.06, life_table=table)
    assert young > old > 1


def test_the_oldest_are_priced_as_ninety_nine(table):
    factors = break_even_factor(np.arange(99, 111), 0.05, 0.02, life_table=table)
    assert factors == pytest.approx(factors[0])
    assert 0.9 < factors[0] < 1


def test_a_certain_term_and_price_give_the_discounted_home():
    immortal = LifeTable([0], [0], [0])
    terms = {"life_table": immortal, "volatility": 0, "annual_premium": 0}
    expected = math.exp(0.02 * 20) / 1.005**240
    factors = break_even_factor(80, 0.06, 0.02, upfront_premium=[0, 0.02], **terms)
    assert factors == pytest.approx([expected, expected + 0.02])


def test_without_premiums_no_risky_loan_breaks_even(table):
    terms = {"life_table": table, "upfront_premium": 0}
    none, some = break_even_factor(70, 0.05, 0.02, annual_premium=[0, 0.005], **terms)
    assert none == 0
    assert some > 0.3


@quick
@given(ages, rates, growths, st.floats(0, 0.05))
def test_the_premium_inverts_the_factor(table, age, rate, growth, premium):
    factor = break_even_factor(age, rate, growth, life_table=table, upfront_premium=premium)
    found = break_even_premium(factor, age, rate, growth, life_table=table)
    assert found == pytest.approx(premium, abs=1e-8)


def test_a_grid_equals_its_cells(table):
    by_age, by_rate = np.arange(99, 59, -1), np.linspace(0.03, 0.1, 8)
    grid = break_even_factor(by_age[:, None], by_rate, 0.03, life_table=table)
    for row, column in [(0, 0), (17, 5), (39, 7)]:
        cell = break_even_factor(by_age[row], by_rate[column], 0.03, life_table=table)
        assert isinstance(cell, float)
        assert grid[row, column] == pytest.approx(cell)
    assert break_even_factor([], 0.05, 0.03, life_table=table).shape == (0,)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("age", -1),
        ("age", [70, 111]),
        ("age", "old"),
        ("expected_rate", 5),
        ("house_growth", math.nan),
        ("volatility", -0.1),
        ("upfront_premium", -0.01),
        ("move_out", -1),
        ("sex", "F"),
        ("spouse_age", 200),
        ("end_age", 99.5),
    ],
)
def test_an_argument_out_of_range_is_named(table, name, value):
    arguments = {"age": 70, "expected_rate": 0.05, "house_growth": 0.02, name: value}
    with pytest.raises(ValueError, match=f"^{name} must"):
        break_even_factor(**arguments, life_table=table)


def test_a_discount_rate_that_leaves_no_root_is_refused(table):
    with pytest.raises(ValueError, match=r"^discount_rate"):
        break_even_factor(60, 0.01, 0.02, life_table=table, discount_rate=0.4, annual_premium=0.05)


def test_the_library_loads_nothing_heavy():
    script = (
        "import sys; from microsim import pricing as p;"
        "p.break_even_factor(70, .05, .02, life_table=p.LifeTable([0], [.1], [.1]));"
        "print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", script], encoding="utf-8").split())
    assert "microsim.pricing" in loaded
    assert not loaded & {"numba", "pandas", "scipy.stats", "scipy.optimize", "microsim.engine"}
