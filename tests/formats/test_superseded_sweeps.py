"""A sweep from before the model was corrected opens and reports, and takes no new points.

Version 1.1.0 wrote `stopped-sweep` from morris.yaml, and was stopped after 7 of its 12 points.
`stopped-sweep-completed` has the points.csv of the same sweep, which it ran to the end.
"""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from microsim.sweeps.saved import SavedSweep
from tests.cli.calculators import run
from tests.sweeps.small import GROWTH, PREMIUM, sweep, sweep_file, table

KEPT = Path(__file__).with_name("1")
CORRECTED = "The model was corrected"


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(KEPT, tmp_path / "kept"))


def is_untouched(name):
    return all(
        path.read_bytes() == Path(name, path.name).read_bytes() for path in (KEPT / name).iterdir()
    )


@pytest.mark.parametrize(
    ("command", "folder", "status"),
    [
        ("report", "sweep-results", 0),
        ("report", "stopped-sweep", 0),
        ("sweep sweep.yaml --out", "sweep-results", 0),
        ("sweep morris.yaml --out", "stopped-sweep", 1),
    ],
)
def test_it_reports_and_changes_nothing_else(capsys, command, folder, status):
    code, _, said = run(capsys, command, folder)
    assert (code, CORRECTED in said, "another --out" in said) == (status, True, True), said
    assert ("Only 7 of its 12 points" in said) == (folder == "stopped-sweep")
    assert is_untouched(folder) and not list(Path(folder).glob("account.*"))
    assert CORRECTED in Path(folder, "report.html").read_text("utf-8")


@pytest.mark.parametrize("command", ["sweep.yaml", "morris.yaml --seed 2"])
def test_another_sweep_is_refused_with_the_reason(capsys, command):
    code, _, said = run(capsys, f"sweep {command} --out stopped-sweep")
    assert (code, CORRECTED in said, "microsim report stopped-sweep" in said) == (2, True, True)
    assert is_untouched("stopped-sweep")


def test_a_stopped_sweeps_points_are_those_that_its_release_would_have_written(capsys):
    assert run(capsys, "report stopped-sweep --share shared")[0] == 0
    found, whole = table(Path("shared")), table(Path("stopped-sweep-completed"))
    done = found.pop("error").isna()
    assert done.sum() == 7 and found[~done]["insurer_npv"].isna().all()
    pd.testing.assert_frame_equal(found.iloc[:, :3], whole.iloc[:, :3])
    pd.testing.assert_frame_equal(found[done], whole.drop(columns="error")[done])


@pytest.mark.parametrize("method", ["grid", "one_at_a_time"])
@pytest.mark.parametrize(("steps", "can_be_told"), [((2, 2), True), ((3, 2), False)])
def test_steps_that_format_1_did_not_record(tmp_path, capsys, method, steps, can_be_told):
    keys = zip((PREMIUM, GROWTH), steps, strict=True)
    vary = {key: f"{{from: 0%, to: 2%, steps: {count}}}" for key, count in keys}
    size = "run: {households: 20, paths: 1, years: 2}"
    file, out = sweep_file(tmp_path, vary, f"method: {method}", size), tmp_path / "out"
    assert sweep(capsys, file, out)[0] == 0
    expected, record = table(out), json.loads((out / "sweep.json").read_text("utf-8"))
    del record["columns"]
    record["keys"] = [{k: v for k, v in key.items() if k != "steps"} for key in record["keys"]]
    (out / "sweep.json").write_text(json.dumps(record | {"format": 1}), "utf-8")

    code, _, said = run(capsys, "report", out)
    assert (code, "how many steps" not in said) == (0, can_be_told)
    premiums = list(SavedSweep.read(out).tables["points"][PREMIUM])
    assert premiums == (list(expected[PREMIUM]) if can_be_told else ["?"] * len(expected))
    points = json.loads(sweep(capsys, file, out, "--json")[1])["points"]
    assert [row[PREMIUM] for row in points] == list(expected[PREMIUM])
