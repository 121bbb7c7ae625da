import json
import re
import shutil
from pathlib import Path

import pytest

import microsim
from tests.cli.calculators import run

OWN = """\
format: 1
extends: standard
heading: For the minister
pages:
  risk: null
  extra:
    title: Extra
    panels:
      mine: {show: fan, metrics: [short_rate]}
"""
SWEEP = """\
format: 1
policy: insured
baseline: no-loans
method: grid
run: {households: 50, paths: 2, years: 2}
vary: {policy.products.insured.premium.annual: [0.5%, 1%]}
metrics: [insurer_npv]
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    out = tmp_path_factory.mktemp("saved") / "out"
    microsim.compare("no-loans", "insured", households=100, paths=2, years=3, out=out)
    return out


@pytest.fixture
def folder(saved, tmp_path):
    return shutil.copytree(saved, tmp_path / "out")


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def content(folder):
    html = (folder / "report.html").read_text(encoding="utf-8")
    return json.loads(re.search(r'id="content">(.*?)</script>', html)[1])


def test_it_redraws_the_report_that_compare_wrote(capsys, folder):
    before = content(folder)
    (folder / "report.html").unlink()
    assert run(capsys, "report", folder)[0] == 0
    assert content(folder) == before


def test_a_layout_changes_the_pages(capsys, folder, tmp_path):
    (layout := tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    assert "valid layout" in run(capsys, "check", layout)[1]
    assert run(capsys, "report", folder, "--layout", layout)[0] == 0
    drawn = content(folder)
    assert [page["title"] for page in drawn["languages"].values()] == ["For the minister"] * 2
    pages = [section["name"] for section in drawn["languages"]["en"]["sections"]]
    assert "risk" not in pages and pages[-1] == "extra"
    assert "short_rate" in drawn["parts"]


def test_the_manuals_layout_works(capsys, folder, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "dashboards.md").read_text(encoding="utf-8")
    (layout := tmp_path / "own.yaml").write_text(
        manual.split("```yaml")[1].split("```")[0], "utf-8"
    )
    assert run(capsys, "report", folder, "--layout", layout)[0] == 0
    parts = content(folder)["parts"]
    assert "A draft." in parts and "Cash through the budget: change" in parts


def test_it_redraws_a_sweeps_report(capsys, tmp_path):
    (sweep := tmp_path / "sweep.yaml").write_text(SWEEP, encoding="utf-8")
    out = tmp_path / "out"
    assert run(capsys, "sweep", sweep, "--workers", 1, "--out", out)[0] == 0
    before = content(out)
    (out / "report.html").unlink()
    assert run(capsys, "report", out)[0] == 0
    assert content(out) == before


@pytest.mark.parametrize(
    ("panel", "message"),
    [
        ("fan, metrics: [short_rte]", "did you mean short_rate?"),
        ("fan, metrics: [gini, winners]", "a fan panel takes 1"),
        ("bars, metrics: [short_rate]", "exists only by year"),
        ("stack, metrics: [gini, winners]", "must have one unit"),
        ("checks, run_off: true", "is for these panels only"),
    ],
)
def test_a_bad_layout_names_its_line_and_loses_nothing(capsys, folder, tmp_path, panel, message):
    layout, before = tmp_path / "own.yaml", files(folder)
    layout.write_text(OWN.replace("fan, metrics: [short_rate]", panel), encoding="utf-8")
    code, _, error = run(capsys, "report", folder, "--layout", layout)
    assert code == 2 and "own.yaml:9: pages.extra.panels.mine" in error and message in error
    assert files(folder) == before


def test_a_damaged_or_missing_folder_is_bad_input(capsys, folder, tmp_path):
    (folder / "yearly.csv").write_text("policy\n", encoding="utf-8")
    (folder / "groups.csv").write_text("policy\n", encoding="utf-8")
    before = files(folder)
    for place in (folder, tmp_path, tmp_path / "absent"):
        code, _, error = run(capsys, "report", place)
        assert code == 2 and str(place) in error
    assert files(folder) == before


def test_an_unfinished_sweep_is_called_one(capsys, tmp_path):
    record = {"format": 1, "inputs": {}, "files": {}}
    (tmp_path / "sweep.json").write_text(json.dumps(record), encoding="utf-8")
    code, _, error = run(capsys, "report", str(tmp_path))
    assert code == 2
    assert "has not finished" in error
