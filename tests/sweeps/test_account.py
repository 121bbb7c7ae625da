"""What a sweep leads with."""

import pytest

from microsim.pages.sweep.findings import finding_blocks
from microsim.study.comparison import run_study
from microsim.study.plan import Size, plan_study
from microsim.sweeps.columns import ACCOUNT, HEADLINES
from microsim.views.terminal.drawing import print_blocks
from tests.sweeps.small import PREMIUM, SIZE, sweep, sweep_file, sweep_with_account, table


def test_the_account_is_against_todays_market_whatever_the_baseline(tmp_path, capsys):
    more = "metrics: [public_cost_fair_value, insurer_ruin_probability, gini]"
    code, out, _ = sweep(capsys, sweep_file(tmp_path, {PREMIUM: "[1%]"}, more), tmp_path / "out")
    assert code == 0 and out.startswith("Against today's market") and "at fair value" in out
    study = plan_study(["commercial", "insured"], size=Size(**SIZE), settings={PREMIUM: 0.01})
    summary = run_study(study).summary
    rows = summary.query("policy == 'insured'").set_index("metric").loc[list(HEADLINES)]
    account = table(tmp_path / "out", "account")
    assert list(account) == ["point", PREMIUM, *ACCOUNT]
    assert list(account.iloc[0, 2:]) == pytest.approx(
        rows[["diff", "diff_se"]].to_numpy().ravel(), rel=1e-12
    )
    names = list(table(tmp_path / "out"))
    assert names[names.index("insurer_ruin_probability_flag") + 1] == "insurer_capital_needed"


def test_without_a_market_it_says_so(tmp_path, capsys):
    file, setting = sweep_file(tmp_path, {PREMIUM: "[1%]"}), "population.current_policy=null"
    code, out, _ = sweep(capsys, file, tmp_path / "out", "--set", setting)
    assert (code, "names no current_policy" in out) == (0, True)


def printed(capsys, rows, replicates):
    print_blocks(finding_blocks(sweep_with_account(rows, replicates)))
    return " ".join(capsys.readouterr().out.split())


def test_each_figure_is_rounded_by_its_own_error_and_a_chance_is_a_plain_share(capsys):
    rows = [
        (12.345e9, 2e9, None, None, 0.8125, 0.03),
        (-43.21e9, 0.2e9, None, None, 0.0625, 0.004),
        (1.234e9, 1e9, None, None, 0.4375, 0.02),
    ]
    said = printed(capsys, rows, replicates=16)  # Student's t is 2.13.
    assert "-NT$43.2bn +NT$1bn +NT$12bn ± NT$400m ± NT$2bn ± NT$4bn" in said
    assert "6.2% 44% 81% ± 0.9" in said
    assert "higher at 2 of 3 points and lower at 1." in said
    assert "at 1 of the higher points and 0 of the lower" in said
    assert "add public_cost_fair_value to metrics" in said


def test_the_interval_of_a_chance_stays_between_none_and_all(capsys):
    said = printed(capsys, [(1e9, 0, None, None, 0.5, 0.29)], replicates=4)
    assert "50% 50% 50% 0% to 100%" in said and "±" not in said
