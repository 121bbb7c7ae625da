import csv
import json

import pytest

from microsim.validation.rows import Row
from microsim.validation.sections import SECTIONS
from tests.cli.calculators import run


@pytest.fixture
def trial(monkeypatch):
    rows = [Row("Trial", f"cell [{n}]", 10, 10 + n / 10, 0.65) for n in range(8)]
    monkeypatch.setitem(SECTIONS, "trial", lambda: rows)


def test_json_and_csv_hold_the_same_rows(capsys, tmp_path):
    code, out, _ = run(capsys, "validate --only published --json --out", tmp_path / "all.csv")
    result = json.loads(out)
    with (tmp_path / "all.csv").open(encoding="utf-8-sig", newline="") as file:
        written = [(row["item"], float(row["ours"])) for row in csv.DictReader(file)]
    assert (code, result["passed"]) == (0, True)
    assert written == [(row["item"], row["ours"]) for row in result["rows"]]
    assert {row["section"] for row in result["rows"]} == {"published"}


def test_a_figure_beyond_its_tolerance_fails_and_is_shown(capsys, trial):
    code, out, _ = run(capsys, "validate --only trial")
    assert code == 1
    assert "FAILED. 8 figures: 7 within, 1 beyond" in out
    assert [n for n in range(8) if f"cell [{n}]" in out] == [6, 7]
    assert run(capsys, "validate --only trial --all")[1].count("cell [") == 8


def test_an_unknown_section_is_bad_input(capsys):
    code, _, err = run(capsys, "validate --only publishd")
    assert code == 2
    assert "did you mean published" in err
