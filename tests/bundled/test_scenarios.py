"""Each stress against the same lives and futures without it. Take-up is fixed."""

from functools import cache

import pytest
from pytest import approx

from tests.bundled.asking import EXAMPLES, FIXED_TAKE_UP, figures, simulated


@cache
def run(scenario):
    return simulated(
        "insured", "commercial", "public-welfare", scenario=scenario, set=FIXED_TAKE_UP
    )


def change(scenario):
    return figures(run(scenario)) - figures(run(None))


def yearly(scenario, metric, column="mean"):
    rows = run(scenario).yearly.query("policy == 'insured' and metric == @metric")
    return rows.set_index("year")[column]


@pytest.mark.parametrize("scenario", ["house-crash", "stagnation"])
def test_cheaper_homes_cost_whoever_relies_on_the_sale(scenario):
    """Balances grow as before and homes fetch less, so each bearer of a shortfall loses."""
    moved = change(scenario)
    assert moved["insured"]["crossover_share"] > 0
    assert moved["insured"]["insurer_claims"] > 0
    assert moved["insured"]["insurer_npv"] < 0
    assert moved["commercial"]["lender_losses"] > 0
    assert moved["public-welfare"]["government_public_loans"] > 0
    assert moved["insured"]["bequests"] < 0
    assert moved["insured"]["care_need"] == approx(0, abs=1)


def test_a_crash_changes_nothing_before_it_comes():
    """Nobody foresees it. Prices are those at the start of a year, so 2033 is the first lower."""
    ratio = yearly("house-crash", "house_price_index") / yearly(None, "house_price_index")
    assert ratio.loc[:2032].tolist() == [1] * 8
    assert ratio[2034] < ratio[2033] < 1


def test_high_rates_swell_balances_against_the_same_homes():
    """Floating balances compound faster, and banks withhold more interest from each payment."""
    moved = change("high-rates")
    assert yearly("high-rates", "short_rate")[2034] == approx(0.05, abs=0.012)
    assert moved["insured"]["insurer_claims"] > moved["insured"]["insurer_premiums"] > 0
    assert moved["insured"]["insurer_npv"] < 0
    assert moved["commercial"]["lender_losses"] > 0
    assert moved["commercial"]["loan_payouts"] < 0


def test_longer_lives_draw_more_payments_or_outlive_them():
    """Payments for life run longer than they were priced for, and more people live to need care.

    Premiums run longer too, so the insurer's net result can move either way.
    """
    moved = change("longevity")
    assert moved["insured"]["loan_payouts"] > 0
    assert moved["insured"]["insurer_claims"] > 0
    assert moved["insured"]["insurer_premiums"] > 0
    assert moved["commercial"]["outlive_payments"] > 0
    assert moved["insured"]["care_need"] > 0


def test_dearer_care_outruns_benefits_and_incomes():
    """Ceilings and pensions follow consumer prices, so a smaller share of a dearer need is met."""
    moved = change("care-inflation")["insured"]
    need = yearly("care-inflation", "care_need") / yearly(None, "care_need")
    assert need[2034] == approx((1.03 / 1.01) ** 9)
    assert moved["care_coverage"] < 0
    assert moved["care_coverage_borrowers"] < 0
    assert moved["unmet_care_cost"] > 0
    assert moved["bequests"] < 0


def test_a_dated_path_holds_in_its_years_on_every_path():
    path = EXAMPLES / "dated-path.csv"
    low, high = (yearly(path, "short_rate", column) for column in ("low", "high"))
    for bound in (low, high):
        assert bound.loc[2026:2031].tolist() == approx([0.02, 0.03, 0.04, 0.04, 0.02, 0.01])
    assert low[2032] < high[2032]
    prices = yearly(path, "price_index")
    assert prices[2028] / prices[2026] == approx(1.03 * 1.04)
    assert change(path)["insured"]["insurer_claims"] > 0
