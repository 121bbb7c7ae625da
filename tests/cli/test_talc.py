import json

import pytest

from tests.cli.calculators import run

APPENDIX_K = "talc --home-value 10萬 --rate 9% --years 10 --appreciation 8% --costs 4,500"


def test_regulation_zs_example(capsys):
    assert "10.87%" in run(capsys, APPENDIX_K, "--monthly=492.51")[1]


def test_tengs_capped_cell(capsys):
    loan = "--home-value 1e6 --rate 4% --years 23 --appreciation 0 --monthly 2500 --costs 25600"
    _, out, _ = run(capsys, f"talc {loan} --convention teng --json")
    assert json.loads(out) == {"talc": pytest.approx(0.0304, abs=5e-5)}


def test_net_proceeds_cap_a_lump_sum_and_half_a_line(capsys):
    _, out, _ = run(
        capsys, APPENDIX_K + " --lump-sum 4e4 --credit-line 2e4 --net-proceeds 50% --json"
    )
    assert json.loads(out)["talc"] == pytest.approx(12 * (1.08 ** (1 / 12) - 1))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "give --monthly"),
        ("--monthly 5 --years 0", "--years must"),
        ("--monthly 5 --home-value 0", "--home-value must be above 0"),
        ("--monthly -5", "--monthly"),
    ],
)
def test_bad_input_exits_with_two(capsys, options, message):
    code, out, err = run(capsys, f"{APPENDIX_K} {options}")
    assert (code, out) == (2, "")
    assert message in err
