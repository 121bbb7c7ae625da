"""The public sector's one account: consolidated, over whole lives, and at fair value."""

import numpy as np
import pytest
from scipy.stats import norm

import microsim
from microsim.inputs import bundled
from microsim.outcomes import cohorts
from microsim.outcomes.measure import measure
from microsim.outcomes.metrics import GAINS
from tests.support import (
    EAGER,
    STILL_WORLD,
    UNIVERSAL,
    WIDOW,
    dying_at,
    means,
    simulation,
    summary,
    table,
    terms,
)

SLUMP = EAGER | {"population.economy.house_prices.growth": -0.05}
PRIVATE = {"policy.insurer.owner": "private"}
ASSIGNED = terms(
    "insured", {"settlement.assignment_at": 0.5, "subsidy": {"interest": 0.001, "premium": 0.4}}
)
SMALL = {"households": 300, "paths": 4}


def priced(policy, settings, **size):
    return measure(simulation(policy, settings, **size).run(1, fair=True), False).summary


@pytest.mark.parametrize("change", [{"capital": 5e11}, {"backstop": False}])
@pytest.mark.parametrize("more", [{}, ASSIGNED])
def test_transfers_within_the_public_sector_cost_it_nothing(change, more):
    usual = priced("insured", SLUMP | more)
    changed = priced("insured", SLUMP | more | {"policy.insurer": change})
    assert changed["government_cost"] < usual["government_cost"] - 1e9
    for name in ("public_cost", "public_cost_fair_value"):
        assert changed[name] == usual[name]


def test_a_public_insurers_gain_counts_as_its_loss_does():
    boom = summary("insured", EAGER | {"population.economy.house_prices.growth": 0.12})
    slump = summary("insured", SLUMP)
    assert boom["insurer_npv"] > 0 > slump["insurer_npv"]
    for each in (boom, slump):
        assert each["public_cost_loans"] == pytest.approx(-each["insurer_npv"])


def test_of_a_private_insurer_only_the_backstop_counts():
    backed = summary("insured", SLUMP | PRIVATE)
    assert backed["public_cost_loans"] == pytest.approx(backed["government_guarantees"])
    assert backed["public_cost_loans"] > 0
    alone = summary("insured", SLUMP | PRIVATE | {"policy.insurer.backstop": False})
    assert alone["public_cost_loans"] == 0


def test_the_same_loans_have_the_same_effects_whatever_the_horizon():
    settings = terms("insured", {"last_year": 2034}) | {"population.current_policy": None}
    short, long = (
        microsim.compare("no-loans", "insured", years=years, set=settings, **SMALL)
        for years in (10, 70)
    )
    first, second = (means(each, "diff")["insured"] for each in (short, long))
    for name in ("bequests", "care_need_met", "welfare_gain", "winners", *GAINS):
        assert first[name] == pytest.approx(second[name], rel=0.03), name
    premiums = first["insurer_premiums"]
    assert first["public_cost"] == pytest.approx(second["public_cost"], abs=0.03 * premiums)
    # These keep to the horizon.
    for name in ("government_care_benefits", "care_coverage"):
        own, other = first[name], second[name]
        assert own != pytest.approx(other, rel=0.03)


def test_the_guarantee_at_fair_value_is_a_strip_of_black_76_puts(tmp_path):
    """The real world's growth, momentum and depreciation must all drop out."""
    age, dying, home, share, rate, short, rent = 75, 0.08, 6e6, 0.6, 0.04, 0.02, 0.03
    volatilities = {"volatility": 0.08, "regional_volatility": 0.04, "own_volatility": 0.06}
    lives = [{"age": x, "qx_female": dying, "qx_male": dying} for x in range(40, 110)]
    lives.append({"age": 110, "qx_female": 1, "qx_male": 1})
    houses = volatilities | {"growth": 0.07, "momentum": 0.6, "depreciation": 0.02}
    settings = STILL_WORLD | UNIVERSAL | {
        "population.mortality.life_table": str(table(tmp_path / "life.csv", lives)),
        "population.households.homes": STILL_WORLD["population.households.homes"]
        | {"sale_costs": 0, "rent_yield": rent},
        "population.economy.house_prices": houses,
        "population.current_policy": None,
    }  # fmt: skip
    (tmp_path / "lump.yaml").write_text(
        "format: 1\nproducts:\n  lump:\n    kind: insured\n"
        f"    limit: {{rule: share, share: {share}}}\n    interest: {{rate: {rate}}}\n"
        "    payout: {plans: [lump_sum]}\n    settlement: {shortfall: insurer}\n",
        encoding="utf-8",
    )
    women = table(tmp_path / "women.csv", [WIDOW | {"age": age, "home_value": home}] * 200)
    results = microsim.compare(
        tmp_path / "lump.yaml", population=women, paths=256, years=1, set=settings
    )

    years = np.arange(111 - age)
    deaths = (1 - dying) ** years * np.where(years == years[-1], 1, dying)
    sold = years + 0.5
    forward, strike = (
        home * (1 + short - rent) ** sold,
        share * home * (1 + rate / 12) ** (12 * sold),
    )
    spread = np.sqrt(sum(each**2 for each in volatilities.values()) * sold)
    above = np.log(forward / strike) / spread + spread / 2
    puts = (strike * norm.cdf(spread - above) - forward * norm.cdf(-above)) / (1 + short) ** sold
    value, error = (means(results, column)["lump"] for column in ("mean", "mean_se"))
    assert error["public_cost_fair_value"] < 0.01 * value["public_cost_fair_value"]
    for name, sign in (("public_cost_fair_value", 1), ("insurer_npv_fair_value", -1)):
        assert sign * value[name] == pytest.approx(200 * deaths @ puts, abs=2.5 * error[name])
    assert value["public_cost"] < 0.2 * value["public_cost_fair_value"]


def test_the_gap_to_fair_value_is_all_discounting_where_homes_earn_the_short_rate():
    def gaps(discount_rate):
        world = {
            "population.economy.house_prices.growth": np.log(1 + 0.02 - 0.0157),
            "population.economy.discount_rates.government": discount_rate,
        }
        return priced("insured", STILL_WORLD | EAGER | world)

    same, higher = gaps(0.02), gaps(0.03)
    size = abs(same["public_cost_loans"])
    assert same["fair_value_gap_rate"] == pytest.approx(0, abs=1e-9 * size)
    assert higher["fair_value_gap_risk"] == pytest.approx(0, abs=1e-6 * size)
    moved = same["public_cost_loans"] - higher["public_cost_loans"]
    assert higher["fair_value_gap_rate"] == pytest.approx(moved) and moved > 0.01 * size


CASES = [(name, {}) for name in bundled.files(bundled.POLICIES)]
CASES += [("insured", ASSIGNED), ("insured", PRIVATE | ASSIGNED), ("reinsurance", PRIVATE)]


@pytest.mark.parametrize(("policy", "more"), CASES)
def test_the_parties_add_up_to_zero_and_the_cohorts_to_the_public_cost(policy, more):
    rough = SLUMP | more | {"population.behaviour.prepayment": 0.2}
    run = simulation(policy, rough).run(1, fair=True)
    values = measure(run, False).summary
    gains = [values[name] for name in GAINS]
    assert sum(gains) == pytest.approx(0, abs=1e-11 * max(np.abs(gains)))
    assert values["gain_public"] == pytest.approx(-values["public_cost"])
    fair = values["public_cost_fair_value"] - values["public_cost_benefits"]
    assert cohorts.public_cost(run).sum() == pytest.approx(values["public_cost_loans"], abs=1)
    assert cohorts.public_cost(run.fair).sum() == pytest.approx(fair, abs=1)


def test_with_one_rate_everywhere_a_loan_only_moves_the_heirs_money(tmp_path):
    """No margin, no costs and no shortfall: what the household uses, its heirs lose."""
    settings = STILL_WORLD | UNIVERSAL | dying_at(tmp_path / "life.csv", 95) | {
        "population.economy.discount_rates.government": 0.02,
        "population.economy.funding_spread": 0,
    }  # fmt: skip
    free = {"interest": {"margin": 0, "withheld_up_to": 0}, "costs.closing": 0}
    widow = table(tmp_path / "widow.csv", [WIDOW])
    results = microsim.compare(
        "no-loans",
        "commercial",
        population=widow,
        paths=1,
        years=1,
        set=settings | terms("commercial", free),
    )
    change = means(results, "diff")["commercial"]
    assert change["gain_households"] > 1e6
    assert change["gain_heirs"] == pytest.approx(-change["gain_households"], rel=0.02)
    assert change["gain_banks"] == pytest.approx(0, abs=1) and change["gain_public"] == 0


def pilot_for_a_childless_widow(tmp_path, years, **row):
    """She spends all her income and payments, has no savings, and dies aged 85 and a half."""
    settings = STILL_WORLD | UNIVERSAL | dying_at(tmp_path / "life.csv", 85)
    settings["population.behaviour.spending.income_share"] = 1
    widow = table(tmp_path / "widow.csv", [WIDOW | {"heirs": "no", "savings": 0} | row])
    return microsim.compare(
        "no-loans", "public-welfare", population=widow, paths=1, years=years, set=settings
    )


@pytest.mark.parametrize("years", [1, 10])
def test_the_pilot_gains_nothing_from_a_house_that_would_have_fallen_to_the_state(tmp_path, years):
    results = pilot_for_a_childless_widow(tmp_path, years)
    change = means(results, "diff")["public-welfare"]
    monthly = means(results)["public-welfare", "mean_monthly_payout"]
    paid = 12 * monthly * np.array([1, 1, 1, 1, 1, 0.5]) @ 1.03 ** -(np.arange(6) + 0.5)
    house = 0.96 * 6e6 * 1.03**-5.5
    assert change["public_cost_benefits"] == pytest.approx(house)
    assert change["public_cost"] == pytest.approx(paid) and paid > 1e6
    assert change["government_cost"] == pytest.approx(paid - house)


def test_a_sibling_inherits_and_bars_the_pilot(tmp_path):
    level = means(pilot_for_a_childless_widow(tmp_path, 10, other_heirs="yes"))["public-welfare"]
    assert level["loans_written"] == 0 and level["public_cost"] == 0
    assert level["bequests"] == pytest.approx(0.96 * 6e6 * 1.03**-5.5)


def test_banks_running_costs_come_off_their_result():
    costs = {"population.economy.bank_costs": {"per_loan": 50_000, "rate": 0}}
    values = summary("commercial", STILL_WORLD | costs, years=1)
    assert values["lender_running_costs"] == pytest.approx(
        50_000 * values["loans_written"] / 1.04**0.5
    )
    gross = values["lender_margin"] - values["lender_losses"]
    assert values["lender_npv"] == pytest.approx(gross - values["lender_running_costs"])


def test_the_first_cohort_is_what_a_run_that_lends_in_that_year_alone_gives():
    whole, alone = (
        microsim.compare(
            "insured",
            years=years,
            set=terms("insured", {"value_cap": None}),
            trace=[1],
            **SMALL | {"paths": 1},
        )
        for years in (12, 1)
    )
    first = whole.cohorts.query("year == 2025").set_index("metric")["mean"]
    level, loans = means(alone)["insured"], alone.households.query("product != ''")
    assert first.to_dict() == pytest.approx(alone.cohorts.set_index("metric")["mean"].to_dict())
    # The upfront premium is 2% of the value that counted.
    counted = alone.ledger.query("item == 'upfront_premiums'")["mean"].sum() / 0.02
    assert first["subsidy_rate"] == pytest.approx(level["public_cost_loans"] / counted)
    assert first["subsidy_rate_fair_value"] == pytest.approx(
        -level["insurer_npv_fair_value"] / counted
    )
    assert first["loans_written"] == pytest.approx(loans["weight"].sum())
    assert list(whole.cohorts["year"].unique()) == list(range(2025, 2037))


def test_a_cohort_says_who_borrowed(tmp_path):
    couple = WIDOW | {"sex": "male", "age": 78, "spouse_age": 71, "weight": 5}
    rows = [WIDOW | {"weight": 2}, WIDOW | {"sex": "male", "age": 66, "weight": 3}, couple]
    households = table(tmp_path / "rows.csv", rows * 10)
    results = microsim.compare("insured", population=households, paths=2, years=1, set=UNIVERSAL)
    first = results.cohorts.set_index("metric")["mean"]
    assert first["mean_age_at_signing"] == pytest.approx((2 * 80 + 3 * 66 + 5 * 71) / 10)
    shares = first[["share_single_women", "share_single_men", "share_couples"]]
    assert shares.tolist() == pytest.approx([0.2, 0.3, 0.5])


def test_fair_values_have_no_range_and_no_ratio_lies_outside_its_own():
    results = microsim.compare(years=15, households=300, paths=24)
    for rows in (results.summary, results.market):
        fair = rows[rows["metric"].str.contains("fair_value")]
        assert fair[["low", "high", "diff_low", "diff_high"]].isna().all(axis=None)
        ratios = rows[rows["metric"].str.contains("cost_per")].dropna(subset="diff_low")
        assert ratios["diff"].between(ratios["diff_low"], ratios["diff_high"]).all()
    cost = results.paths.pivot_table("public_cost", "path", "policy")
    chance = results.market.set_index(["policy", "metric"])["diff"].xs(
        "public_loss_probability", level=1
    )
    assert (
        chance["insured"]
        == (cost["insured"] > cost["commercial"]).mean()
        > 0
        == chance["commercial"]
    )
