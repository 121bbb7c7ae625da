import numpy as np
import pytest

import microsim
from microsim.outcomes.measure import measure, nominal_flows
from tests.support import EAGER, STILL_WORLD, UNIVERSAL, WIDOW, means, simulation, table, terms

SLUMP = EAGER | {"population.economy.house_prices.growth": -0.01}


@pytest.mark.parametrize(
    ("age", "rate", "growth"), [(70, 0.05, 0.042), (62, 0.06, 0.02), (80, 0.05, 0.02)]
)
def test_in_the_world_that_pricing_assumes_claims_equal_premiums(tmp_path, age, rate, growth):
    priced = microsim.life_table("taiwan-2010")
    ends_at_100 = [
        {
            "age": x,
            **{f"qx_{sex}": priced.qx(sex)[x] if x < 99 else 1 for sex in ("male", "female")},
        }
        for x in range(50, 100)
    ]
    settings = STILL_WORLD | UNIVERSAL | {
        "population.mortality.life_table": str(table(tmp_path / "life.csv", ends_at_100)),
        "population.households.homes.sale_costs": 0,
        "population.economy.house_prices.growth": growth,
        "population.economy.house_prices.own_volatility": 0.1,
        "population.economy.discount_rates.insurer": (1 + rate / 12) ** 12 - 1,
        "population.current_policy": None,
    }  # fmt: skip
    limit = {"expected_rate": rate, "house_growth": growth}
    settings |= terms(
        "insured", {"limit": limit, "interest.rate": rate, "payout.plans": ["lump_sum"]}
    )
    women = table(tmp_path / "women.csv", [WIDOW | {"age": age}] * 4000)
    paths = microsim.compare("insured", population=women, paths=25, years=1, set=settings).paths
    ratios = paths["insurer_claims"] / paths["insurer_premiums"]
    assert ratios.sem() < 0.01
    assert ratios.mean() == pytest.approx(1, abs=0.05)


def test_the_insurers_spread_is_risk_and_not_sampling_noise():
    """Both samples meet the same economies, so only the households' noise differs."""
    small, large = (
        np.std([measure(each.run(path), False).summary["insurer_npv"] for path in range(1, 31)])
        for each in (simulation("insured", households=size, years=40) for size in (2500, 25_000))
    )
    assert small == pytest.approx(large, rel=0.1)


def test_the_capital_reported_holds_ruin_to_the_target():
    def ruin(capital):
        settings = {"policy.insurer": {"capital": capital, "ruin_target": 0.2}}
        return means(microsim.compare("insured", households=200, paths=20, years=8, set=settings))[
            "insured"
        ]

    needed = ruin(0)["insurer_capital_needed"]
    assert ruin(needed * 1.001)["insurer_ruin_probability"] == pytest.approx(0.2)
    assert ruin(needed * 0.999)["insurer_ruin_probability"] == pytest.approx(0.25)


def test_the_backstop_moves_a_deficit_to_the_government():
    backed, alone = (
        measure(simulation("insured", SLUMP | {"policy.insurer.backstop": flag}).run(1))
        for flag in (True, False)
    )
    assert backed.yearly["insurer_reserve"].min() == 0 > alone.yearly["insurer_reserve"].min()
    assert backed.summary["government_guarantees"] > 0 == alone.summary["government_guarantees"]
    for same in ("insurer_npv", "insurer_first_ruin_year"):
        assert backed.summary[same] == alone.summary[same]


def test_reinsurance_takes_its_share_of_premiums_and_claims():
    cover = {"policy.insurer.reinsurance": {"share": 0.4, "price": 0.25}}
    yearly = measure(simulation("insured", SLUMP | cover).run(1)).yearly
    expected = 0.25 * yearly["insurer_premiums"] - 0.4 * yearly["insurer_claims"]
    assert yearly["insurer_reinsurance"] == pytest.approx(expected)


@pytest.mark.parametrize("policy", ["insured", "hecm-standard-2010", "reinsurance"])
def test_the_insurers_value_is_its_discounted_ledger(policy):
    run = simulation(policy, SLUMP).run(1)
    value = 0.0
    for flow, amounts in nominal_flows(run).items():
        if flow.item not in ("backstop", "reserve_interest"):
            sign = (flow.payee == "insurer") - (flow.payer == "insurer")
            value += (
                sign
                * amounts
                @ 1.03 ** -(np.arange(len(amounts)) + 0.5 * (not flow.item.startswith("upfront")))
            )
    assert measure(run).summary["insurer_npv"] == pytest.approx(value)
