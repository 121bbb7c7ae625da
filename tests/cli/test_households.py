"""`explain`, `population` and `calibrate`."""

import json

import pytest

import microsim
from microsim.importers import read_households
from microsim.inputs.documents import load_population
from tests.cli.calculators import run
from tests.support import EVERY_OWNER_WEIGHS, WIDOW, summary, table


def test_explain_follows_the_same_life_as_the_comparison(capsys):
    story = json.loads(
        run(capsys, "explain all-three --household 9 --households 50 --path 17 --json")[1]
    )
    traced = microsim.compare("no-loans", households=50, paths=17, trace=[17]).households.query(
        "id == '9'"
    )
    years = story["without"]["years"][: len(traced)]
    assert [year["savings"] for year in years] == pytest.approx(traced["savings"].tolist())


def test_explain_gives_offers_their_worth_and_the_reason_for_a_refusal(capsys, tmp_path):
    rows = table(tmp_path / "t.csv", [WIDOW | {"id": "甲", "heirs": "yes"}])
    story = json.loads(run(capsys, "explain all-three --household 甲 --json --population", rows)[1])
    decision = story["decision"]
    assert [offer["product"] for offer in decision["offers"]] == ["commercial"] * 2 + ["insured"]
    assert [refusal["code"] for refusal in decision["refusals"]] == ["has_heirs"]
    expected = summary("all-three", population=rows, years=1)["loans_written"]
    assert decision["considering_chance"] * decision["borrowing_chance"] == pytest.approx(expected)
    assert story["with"]["years"][0]["consumption"] > story["without"]["years"][0]["consumption"]
    assert story["with"]["bequest"] < story["without"]["bequest"]
    out = run(capsys, "explain all-three --household 甲 --population", rows)[1]
    assert "no heirs" in out and "sell and rent" in out


@pytest.mark.parametrize("arguments", ["--household nobody", "--household 1 --year 2200"])
def test_explain_refuses_a_household_or_year_that_is_not_there(capsys, arguments):
    code, _, err = run(capsys, f"explain insured --households 50 {arguments}")
    assert code == 2 and arguments.split()[-2] in err


def test_population_writes_the_same_households_in_each_format(capsys, tmp_path):
    paths = [tmp_path / f"p.{suffix}" for suffix in ("csv", "xlsx", "parquet")]
    for path in paths:
        described = json.loads(run(capsys, "population --households 1000 --json --out", path)[1])
    first, *others = (read_households(path).columns for path in paths)
    for other in others:
        assert other["spouse_age"] == first["spouse_age"]
        assert other["savings"] == pytest.approx(first["savings"], rel=1e-14)
    assert sum(first["weight"]) == pytest.approx(described["counts"]["households"])
    assert described["counts"]["people_65_plus"] == pytest.approx(4_488_707, rel=0.001)
    assert run(capsys, "population --out", paths[0])[0] == 2


def test_calibrate_writes_an_overlay_that_gives_the_loans(capsys, tmp_path):
    assert (
        run(capsys, "calibrate --loans 2000 --households 500 --out", tmp_path / "fit.yaml")[0] == 0
    )
    fitted = load_population("taiwan", tmp_path / "fit.yaml").spec.behaviour.choice.reluctance
    settings = EVERY_OWNER_WEIGHS | {"population.behaviour.choice.reluctance": fitted}
    assert summary("commercial", settings, households=500, years=1)[
        "loans_written"
    ] == pytest.approx(2000, rel=0.002)


def test_calibrate_says_when_no_reluctance_will_do(capsys):
    many = "--set population.behaviour.choice.considering.rate=50%"
    code, _, err = run(capsys, f"calibrate public-welfare --loans 500 --households 500 {many}")
    assert code == 2 and "the nearest is 100" in err


def test_the_shipped_reluctance_is_what_calibrate_finds(capsys):
    fitted = json.loads(run(capsys, "calibrate --json")[1])["reluctance"]
    assert fitted == pytest.approx(
        load_population("taiwan").spec.behaviour.choice.reluctance, abs=2e-4
    )
