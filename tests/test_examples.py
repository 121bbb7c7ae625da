import runpy
from pathlib import Path

import pytest

import microsim

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_a_higher_premium_helps_the_insurer_and_costs_some_demand():
    change = runpy.run_path(str(EXAMPLES / "compare_from_a_script.py"))["change"]["diff"]
    assert change["insurer_npv"] > 0 > change["loans_written"]


def test_the_collector_and_the_comparison_see_the_same_own_rule():
    names = runpy.run_path(str(EXAMPLES / "own_choice_rule.py"))
    chosen = "policy == 'all-three' and metric == 'loans_in_force'"
    in_force = names["results"].yearly.query(chosen)["mean"].tolist()
    # The loans that were in force before the first year are a count, and have no agents.
    nobody_borrows = {"population.behaviour.choice": {"take_up": "fixed", "fixed_rate": 0}}
    earlier = microsim.compare("all-three", households=200, paths=1, years=5, set=nobody_borrows)
    written_since = in_force - earlier.yearly.query(chosen)["mean"].to_numpy()
    assert names["collected"]["loans"].tolist() == pytest.approx(written_since)
    usual = microsim.compare("all-three", households=200, paths=1, years=5).yearly.query(chosen)
    assert in_force[-1] != pytest.approx(usual["mean"].iloc[-1], rel=0.05)
