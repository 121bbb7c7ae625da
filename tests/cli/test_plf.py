import json

import pytest

from microsim.pricing import LifeTable, break_even_factor
from tests.cli.calculators import run

TYPICAL = "plf --age 70 --expected-rate 5% --house-growth 0.042"


def test_the_defaults_are_lin_and_yus(capsys):
    code, out, err = run(capsys, TYPICAL, "--json")
    assert (code, err) == (0, "")
    assert json.loads(out) == {"plf": pytest.approx(0.765, abs=0.025), "above_one": False}
    assert f"{json.loads(out)['plf']:.4f}" in run(capsys, TYPICAL)[1]


def test_every_option_reaches_the_model(capsys, tmp_path):
    rows = "".join(f"{age},0.08,0.05\n" for age in range(60, 100))
    (tmp_path / "生命表.csv").write_text("年齡,男,女\n" + rows, encoding="big5")
    options = (
        " --volatility 12% --upfront-premium 1% --annual-premium 1.25% --discount-rate 4.5%"
        " --move-out 0.3 --sex 男 --spouse-age 66 --json --life-table"
    )
    _, out, _ = run(capsys, TYPICAL + options, tmp_path / "生命表.csv")
    terms = {"volatility": 0.12, "upfront_premium": 0.01, "annual_premium": 0.0125}
    terms |= {"discount_rate": 0.045, "move_out": 0.3, "life_table": LifeTable([0], [0.08], [0.05])}
    expected = break_even_factor(66, 0.05, 0.042, spouse_age=70, **terms)
    assert json.loads(out)["plf"] == pytest.approx(expected)


def test_a_factor_above_one_is_flagged(capsys):
    code, out, err = run(capsys, "plf --age 60 --expected-rate 2% --house-growth 6% --json")
    assert (code, json.loads(out)["above_one"]) == (0, True)
    assert "above 1" in err


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--age 130", "--age must be from 0 to 110"),
        ("--expected-rate 5", "--expected-rate"),
        ("--volatility -1%", "--volatility must be from 0% to 100%; got -1%"),
        ("--move-out nan", "--move-out"),
        ("--life-table taiwn", "did you mean taiwan"),
    ],
)
def test_bad_input_exits_with_two(capsys, option, message):
    code, out, err = run(capsys, f"{TYPICAL} {option}")
    assert (code, out) == (2, "")
    assert message in err
