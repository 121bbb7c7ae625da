import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from microsim.pricing import disclosure_grid, talc


@given(st.floats(0, 0.15), st.integers(1, 40))
def test_a_loan_without_costs_or_a_cap_costs_its_rate(rate, years):
    assert talc(1e12, rate, years, 0.04, monthly=100, lump_sum=50) == pytest.approx(rate, abs=1e-9)


def test_a_lump_sum_capped_by_the_home_has_a_closed_form():
    loan = {"lump_sum": 80, "costs": 5}
    regulation = 12 * ((93 * 1.04**20 / 80) ** (1 / 240) - 1)
    teng = 12 * ((100 / 80) ** (1 / 240) * (1 + 0.04 / 12) - 1)
    assert talc(100, 0.1, 20, 0.04, **loan) == pytest.approx(regulation)
    assert talc(100, 0.1, 20, 0.04, **loan, convention="teng") == pytest.approx(teng)


def test_half_a_credit_line_counts_as_drawn():
    drawn = talc(1e5, 0.09, 10, 0.04, lump_sum=2e4, costs=4500)
    assert talc(1e5, 0.09, 10, 0.04, credit_line=4e4, costs=4500) == drawn


def test_a_borrower_who_gets_more_than_the_home_has_a_negative_rate():
    rate = talc(1e4, 0.05, 40, 0.0, monthly=1000)
    assert rate < 0
    assert sum(1000 * (1 + rate / 12) ** k for k in range(1, 481)) == pytest.approx(9300)


@pytest.mark.parametrize("years", [1, 5, 12])
def test_a_schedule_solves_the_defining_equation(years):
    advances, charges = 100 * 1.002 ** np.arange(96), [0] * 36 + [700]
    rate = talc(1e6, 0.05, years, 0.0, costs=300, advances=advances, charges=charges)
    balance, received = 300, 0
    for month in range(12 * years):
        cash = advances[month] if month < 96 else 0
        balance = (balance + cash + 700 * (month == 36)) * (1 + 0.05 / 12)
        received = (received + cash) * (1 + rate / 12)
    assert received == pytest.approx(balance)


def test_the_grid_has_the_regulations_terms_and_equals_its_cells():
    grid = disclosure_grid(1e5, 0.09, 12.2, monthly=500, costs=4500)
    assert grid.years.tolist() == [2, 12, 17]
    for (row, column), rate in np.ndenumerate(grid.talc):
        years, growth = grid.years[row], [0, 0.04, 0.08][column]
        assert rate == pytest.approx(talc(1e5, 0.09, years, growth, monthly=500, costs=4500))
    assert disclosure_grid(1e5, 0.09, 0.4, monthly=500).years.tolist() == [2, 1, 1]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("home_value", 0),
        ("years", 0),
        ("monthly", 0),
        ("costs", -1),
        ("net_proceeds", 93),
        ("advances", 5),
        ("convention", "apr"),
    ],
)
def test_an_argument_out_of_range_is_named(name, value):
    loan = {"home_value": 1e5, "rate": 0.05, "years": 2, "appreciation": 0, "monthly": 100}
    with pytest.raises(ValueError, match=f"^{name}"):
        talc(**loan | {name: value})
