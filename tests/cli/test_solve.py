import json
import re

import pytest

from microsim.study.comparison import run_study
from microsim.study.plan import Size, plan_study
from tests.cli.calculators import run
from tests.support import UNIVERSAL
from tests.sweeps.small import OPTIONS, PREMIUM, SIZE, table

LEVER = f"solve insured --vary {PREMIUM} --from 0% --to 2%"


def test_the_premium_that_holds_ruin_at_a_target_is_the_least_that_does(tmp_path, capsys):
    # With no capital and no other premium, any cost at all is ruin at the range's low end.
    fixed = UNIVERSAL | {"policy.insurer.capital": "0", PREMIUM.replace("annual", "upfront"): "0%"}
    fixed |= {"population.economy.house_prices.growth": "3%"}
    fixed |= {
        f"population.households.homes.{key}": "0%" for key in ("neglect", "foreclosure_discount")
    }
    settings = [text for key, value in fixed.items() for text in ("--set", f"{key}={value}")]
    command = f"{LEVER} --to 8% --metric insurer_ruin_probability --at-most 25%"
    options = [*OPTIONS, "--paths", 8, *settings]
    code, out, _ = run(capsys, command, *options, "--json", "--out", tmp_path / "out")
    found = json.loads(out)
    assert (code, found["status"], found["flag"]) == (0, "solved", "few_paths")

    def ruin(premium, column="mean"):
        changes = fixed | {PREMIUM: premium}
        study = plan_study(["insured"], size=Size(**SIZE | {"paths": 8}), settings=changes)
        rows = run_study(study).summary.set_index("metric")
        return rows.loc["insurer_ruin_probability", column]

    assert ruin(found["value"]) == found["result"] <= 0.25 < ruin(found["value"] - 1e-5)
    assert len(table(tmp_path / "out", "trials")) == len(found["trials"])
    text = run(capsys, command, *options)[1]
    assert found["standard_error"] == ruin(found["value"], "mean_se") > 0
    low, high = found["interval"]
    assert (low or 0) < found["value"] < (high or 0.08)
    shown = re.match(rf"{PREMIUM} = (\d+\.?(\d*))%\n", text)
    assert float(shown[1]) == round(100 * found["value"], len(shown[2])) != 100 * found["value"]
    assert "8 paths are too few" in text


def test_a_level_and_a_difference_each_have_their_own_error(capsys):
    study = plan_study(
        ["no-loans", "insured"], size=Size(**SIZE), settings=UNIVERSAL | {PREMIUM: 0}
    )
    row = run_study(study).summary.query("policy == 'insured' and metric == 'bequests'").iloc[0]
    options = [*OPTIONS, "--json", "--set", "=".join(*UNIVERSAL.items())]
    for metric, column in (("bequests", "mean_se"), ("bequests_diff", "diff_se")):
        out = run(capsys, f"{LEVER} --metric {metric} --at-least 0", *options)[1]
        assert json.loads(out)["trials"][0]["standard_error"] == row[column]
    assert row["mean_se"] != row["diff_se"]


def test_it_says_when_no_value_meets_the_target(capsys):
    code, out, _ = run(capsys, f"{LEVER} --metric care_coverage_diff --at-least 50%", *OPTIONS)
    assert (code, "no value tried, 0% to 2%" in out) == (1, True)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (f"{LEVER} --metric insurer_npv", "either --at-most or --at-least"),
        (f"{LEVER} --metric insurer_nvp --at-least 0", "--metric: 'insurer_nvp' is not a metric"),
        (f"{LEVER} --metric care_coverage --at-least 70", "did you mean 70%?"),
        (f"{LEVER} --metric additional_loans --at-least 1", "additional_loans_diff"),
        (f"{LEVER} --to 90% --metric gini --at-least 0", "at most"),
        (f"{LEVER.replace('.insured', '.insurd')} --metric gini --at-least 0", "mean insured?"),
        (f"{LEVER} --metric gini --at-least 0 --out .", "not empty"),
    ],
)
def test_bad_input(capsys, command, words):
    code, _, err = run(capsys, command, *OPTIONS)
    assert (code, words in err) == (2, True), err
