import contextvars
import json
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from microsim.pages.titles import metric_title
from microsim.sweeps import points
from microsim.sweeps.folder import JOURNAL, RECORD, Writer
from tests.cli.calculators import run
from tests.sweeps.small import GROWTH, PREMIUM, finished, sweep, sweep_file, table

TWO = {PREMIUM: "[0.5%, 1.25%]"}
ON_PROCESSES = (
    "from microsim.study import execution; from microsim.cli.app import main; "
    "execution.WORTH_PROCESSES = 0; main()"
)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def done(tmp_path, capsys):
    file = sweep_file(tmp_path, TWO)
    assert sweep(capsys, file, tmp_path / "out")[0] == 0
    return file, tmp_path / "out"


def test_it_says_its_size_and_time_and_finds_its_folder_again(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file, folder = sweep_file(tmp_path, TWO, "metrics: [insurer_npv]"), Path("results/sweep-trial")
    code, _, err = run(capsys, "sweep --dry-run", file)
    assert "Grid: 2 points, each 200 households × 3 paths × 5 years" in err
    assert (code, "Estimated time: about" in err, folder.exists()) == (0, True, False)
    assert run(capsys, "sweep", file)[0] == 0
    names = [f"insurer_npv{end}" for end in ("", "_diff", "_diff_se", "_flag")]
    assert list(table(folder)) == ["point", PREMIUM, *names, "error"]
    before = contents(folder)
    assert "All 2 points are done already" in run(capsys, "sweep", file)[2]
    assert contents(folder) == before


def test_a_killed_sweep_resumes_to_the_same_file(tmp_path, capsys):
    file = sweep_file(tmp_path, {PREMIUM: "{from: 0%, to: 2%, steps: 20}", GROWTH: "[1%, 2%, 3%]"})
    whole, broken = tmp_path / "whole", tmp_path / "broken"
    assert sweep(capsys, file, whole)[0] == 0
    command = [sys.executable, "-c", ON_PROCESSES, "sweep", file, "--out", broken, "--workers", "2"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            while len(finished(broken)) < 5:
                assert process.poll() is None
                time.sleep(0.005)
            workers = psutil.Process(process.pid).children()
        finally:
            process.kill()
    kept = len(finished(broken))
    assert kept < 60
    with (broken / JOURNAL).open("ab") as journal:
        journal.write(b'\n0badc0de [60,{"insurer_npv":1')  # As if killed while writing.

    code, _, err = sweep(capsys, file, broken)
    assert (code, f"Resuming: {kept} done, {60 - kept} to run" in err) == (0, True)
    assert sorted(finished(broken)) == list(range(1, 61))
    for name in ("points.csv", "indices.csv", "report.html"):
        assert (broken / name).read_bytes() == (whole / name).read_bytes()
    _, alive = psutil.wait_procs(workers, timeout=1)
    assert len(workers) >= 2
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)


def test_an_interrupt_keeps_what_is_done(tmp_path, capsys, monkeypatch):
    add = Writer.add

    def add_then_stop(*arguments):
        add(*arguments)
        raise KeyboardInterrupt

    monkeypatch.setattr(Writer, "add", add_then_stop)
    code, _, err = sweep(capsys, sweep_file(tmp_path, TWO), tmp_path / "out")
    assert (code, "the same command resumes" in err) == (130, True)
    assert len(finished(tmp_path / "out")) == 1


@pytest.mark.parametrize(
    ("options", "vary", "what"),
    [
        (["--seed", 2], TWO, "seed"),
        (["--set", f"{GROWTH}=0%"], TWO, "the population"),
        (["--set", "policy.insurer.capital=1"], TWO, "the policy"),
        ([], {PREMIUM: "[0.5%, 1.5%]"}, "the points"),
    ],
)
def test_changed_inputs_are_refused(done, tmp_path, capsys, options, vary, what):
    before = contents(done[1])
    code, _, err = sweep(capsys, sweep_file(tmp_path, vary), done[1], *options)
    assert (code, f"changed: {what}" in err) == (2, True)
    assert contents(done[1]) == before


def test_other_metrics_and_conditions_need_no_new_run(done, tmp_path, capsys):
    middle = table(done[1])["insurer_npv"].mean()
    file = sweep_file(tmp_path, TWO, f"metrics: [bequests]\ndiscover: [insurer_npv < {middle}]")
    code, out, _ = sweep(capsys, file, done[1])
    assert (code, len(finished(done[1]))) == (0, 2)
    assert table(done[1])["bequests"].min() > 0
    assert "Annual premium ≤ 0.5% 100% 100%" in " ".join(out.split())
    assert PREMIUM not in out and "insurer_npv" not in out


def test_a_failed_point_is_recorded_and_the_rest_go_on(tmp_path, capsys, monkeypatch):
    choice = "population.behaviour.choice"
    vary = {f"{choice}.take_up": "[utility, fixed]", f"{choice}.fixed_rate": "[null, 1%]"}
    file, out = sweep_file(tmp_path, vary), tmp_path / "out"
    with monkeypatch.context() as patch:
        patch.setattr(points, "Simulation", lambda *arguments: 1 / 0)
        assert sweep(capsys, file, out)[0] == 1
    assert table(out)["error"][0].startswith("ZeroDivisionError")

    code, _, err = sweep(capsys, file, out)
    rows = table(out)
    assert (code, "2 of 4 points failed" in err) == (1, True)
    assert list(rows["loans_written"] > 0) == [True, False, False, True]
    assert "has no effect unless take_up is fixed" in rows["error"][1]
    assert "has no effect" not in sweep(capsys, file, out, "--lang", "zh")[2]


def test_a_sweep_that_no_point_can_run_is_bad_input(tmp_path, capsys):
    file = sweep_file(tmp_path, TWO)
    code, _, err = sweep(capsys, file, tmp_path / "out", "--set", "policy.currency=USD")
    assert (code, "exchange_rates" in err, (tmp_path / "out").exists()) == (2, True, False)


def test_other_files_are_never_overwritten(done, tmp_path, capsys):
    file, out = done
    assert "not part of a sweep" in sweep(capsys, file, tmp_path)[2]
    assert "is a file" in sweep(capsys, file, file)[2]
    (out / "points.csv").write_text("my notes", encoding="utf-8")
    code, _, err = sweep(capsys, file, out)
    assert (code, "has been edited" in err) == (2, True)
    (out / "points.csv").rename(out / "mine.csv")
    assert sweep(capsys, file, out)[0] == 0
    assert (out / "mine.csv").read_text(encoding="utf-8") == "my notes"


@pytest.mark.parametrize(("record", "words"), [('{"format": 3}', "upgrade"), ("[1", "damaged")])
def test_a_newer_or_damaged_folder_is_refused(done, capsys, record, words):
    (done[1] / RECORD).write_text(record, encoding="utf-8")
    code, _, err = sweep(capsys, *done)
    assert (code, words in err) == (2, True)


def test_a_folder_in_use_is_refused(done, capsys):
    from microsim.sweeps.folder import writing

    with writing(done[1], json.loads((done[1] / RECORD).read_text(encoding="utf-8"))):
        code, _, err = contextvars.Context().run(sweep, capsys, *done)
    assert (code, "in use" in err) == (2, True)


def test_an_emptied_folder_takes_on_its_new_inputs_at_once(done, capsys, monkeypatch):
    (done[1] / JOURNAL).unlink()
    with monkeypatch.context() as patch:
        patch.setattr(Writer, "finish", lambda *arguments: sys.exit(9))
        assert sweep(capsys, *done, "--seed", 2)[0] == 9
    assert "changed: seed" in sweep(capsys, *done)[2]


def test_monte_carlo_flags_reach_the_points_and_the_reader(tmp_path, capsys):
    file = sweep_file(tmp_path, TWO, "metrics: [insurer_var_99]")
    _, out, err = sweep(capsys, file, tmp_path / "out", "--json")
    assert [row["insurer_var_99_flag"] for row in json.loads(out)["points"]] == ["few_paths"] * 2
    assert f"too few paths for: {metric_title('insurer_var_99')}" in err
