"""An offer's debt and home, year by year, in worlds whose answers can be worked out by hand."""

import pytest
from pytest import approx

from microsim.inputs.documents import load_policy, load_population
from microsim.study.quote import Applicant, quote

STILL = {
    "economy.house_prices": {"growth": 0, "depreciation": 0},
    "regions.taipei.extra_house_growth": 0,
    "economy.short_rate": {"model": "fixed", "start": 0.02},
}


def years_ahead(world, interest=None):
    terms = {"payout": {"plans": ["lump_sum"]}, "premium.annual": 0}
    terms |= {"interest": interest} if interest else {}
    settings = {f"products.insured.{key}": value for key, value in terms.items()}
    policy = load_policy("insured").with_settings(settings)
    population = load_population().with_settings(STILL).with_settings(world)
    applicant = Applicant(70, "female", 1e7, region="taipei")
    made = quote(policy, population, applicant, "lump_sum", foresee=True)
    return next(each for each in made.offers if each["product"] == "insured")["years_ahead"]


def test_the_home_follows_dated_prices():
    rows = years_ahead({"economy.path.house_growth": {2026: "-20%", 2027: "-50%"}})
    assert [row["home"] for row in rows[:5]] == approx([1e7, 1e7, 8e6, 4e6, 4e6])


def test_jumps_add_their_mean_and_no_chance():
    jumps = {"frequency": 0.5, "mean": -0.02, "volatility": 0.1}
    homes = [row["home"] for row in years_ahead({"economy.house_prices.jumps": jumps})]
    assert homes[:20] == approx([1e7 * 0.99004983**year for year in range(20)])


@pytest.mark.parametrize(("cap", "rate"), [(None, 0.07), (0.01, 0.04)])
def test_a_floating_rate_follows_dated_rates_within_its_cap(cap, rate):
    interest = {"rate": None, "margin": 0.01, "yearly_cap": cap, "lifetime_cap": None}
    rows = years_ahead({"economy.path.short_rate": {2026: "6%"}}, interest)
    first, second, third = (row["debt"] for row in rows[:3])
    assert (second / first, third / second) == approx(
        ((1 + 0.03 / 12) ** 12, (1 + rate / 12) ** 12)
    )
