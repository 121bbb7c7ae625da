"""The optimiser on functions whose answer is known, and a search of a real policy."""

import json

import pytest
from pytest import approx

import microsim
from microsim.inputs.schema.sweep import Axis
from microsim.sweeps import searching
from microsim.sweeps.columns import Comparison
from microsim.sweeps.optimising import Aim, optimise
from tests.cli.calculators import run
from tests.support import means
from tests.sweeps.small import AGE, GROWTH, PREMIUM, SIZE, sweep, sweep_file, table

SQUARE = [Axis(name, "number", low=-2, high=2) for name in "xy"]
IN_DISC = Comparison("radius", "<=", 1)
FACTOR = "policy.products.insured.limit.max_factor"
VARY = {PREMIUM: "{from: 0%, to: 3%}", FACTOR: "{from: 20%, to: 90%}"}
SEARCH = "method: optimise\nsamples: 20\nmaximise: loan_payouts\nsubject_to: [{}]"
AFFORDABLE = SEARCH.format("mean_principal_limit <= 4000000")


def plane(points):
    return [{"sum": p["x"] + 2 * p["y"], "radius": p["x"] ** 2 + p["y"] ** 2} for p in points]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_it_finds_the_highest_point_of_a_plane_on_a_disc(seed):
    loose = Comparison("sum", "<", 9)
    aim = Aim("sum", "maximise", [IN_DISC, loose])
    points, results = optimise(SQUARE, aim, 300, seed, plane)
    best = aim.best(results)
    assert results[best]["sum"] == approx(5**0.5, abs=0.02)
    assert points[best] == approx({"x": 5**-0.5, "y": 2 * 5**-0.5}, abs=0.12)
    assert len(points) == len({tuple(each.values()) for each in points}) <= 300
    assert aim.binding(results) == [IN_DISC]


def test_it_lands_on_a_corner_and_takes_whole_numbers_and_lists():
    axes = [Axis("x", "age", low=60, high=70), Axis("y", "", values=(3, -1, 7))]
    aim = Aim("sum", "minimise", [])
    points, results = optimise(axes, aim, 200, 1, plane)
    assert points[aim.best(results)] == {"x": 60, "y": -1}
    assert len(points) <= 33


@pytest.mark.parametrize(("least", "binding"), [(9, [1]), (4, [0, 1])])
def test_with_no_answer_it_names_what_binds(least, binding):
    aim = Aim("sum", "maximise", [IN_DISC, Comparison("sum", ">=", least)])
    _, results = optimise(SQUARE, aim, 100, 1, plane)
    assert aim.best(results) is None
    assert aim.binding(results) == [aim.constraints[place] for place in binding]


def test_it_beats_a_latin_hypercube_of_the_same_size_on_a_real_policy():
    common = {
        "policy": "insured",
        "samples": 60,
        "run": SIZE,
        "metrics": ["loan_payouts", "mean_principal_limit"],
    }
    ranges = {PREMIUM: ("0%", "3%"), FACTOR: ("20%", "90%"), AGE: (60, 80)}
    common["vary"] = {key: {"from": low, "to": high} for key, (low, high) in ranges.items()}
    aim = {"maximise": "loan_payouts", "subject_to": ["mean_principal_limit <= 4000000"]}
    searched, sampled = (
        microsim.sweep(common | more)["points"].query("mean_principal_limit <= 4e6")["loan_payouts"]
        for more in ({"method": "optimise", **aim}, {"method": "latin_hypercube"})
    )
    assert searched.max() > 1.02 * sampled.max()


def test_the_winner_is_a_policy_file_that_gives_the_searchs_and_the_fresh_figures(capsys, tmp_path):
    file, out = sweep_file(tmp_path, VARY, AFFORDABLE), tmp_path / "out"
    fixed = ("--set", "policy.products.insured.eligibility.min_age=65")
    code, printed, _ = sweep(capsys, file, out, "--json", *fixed)
    found = json.loads(printed)["search"]
    assert code == 0
    assert len(table(out)) == 20
    for name, seed in (("searched", SIZE["seed"]), ("fresh", SIZE["seed"] + 1)):
        again = means(microsim.compare("no-loans", out / "best.yaml", **SIZE | {"seed": seed}))
        assert again["insured-best", "loan_payouts"] == approx(found["objective"][name])
    assert found["objective"]["searched"] != found["objective"]["fresh"]
    assert "On fresh draws" in sweep(capsys, file, out, *fixed)[1]
    assert run(capsys, "report", out, "--share", tmp_path / "shared")[0] == 0

    (out / "best.yaml").write_text("mine", encoding="utf-8")
    assert "has been edited" in sweep(capsys, file, out, *fixed)[2]


def test_a_search_resumes_and_goes_further_without_running_a_point_twice(
    capsys, tmp_path, monkeypatch
):
    file, ran = sweep_file(tmp_path, VARY, AFFORDABLE), []
    sweep(capsys, file, tmp_path / "whole")
    sweep(capsys, file, tmp_path / "parts", "--samples", 11)
    real = searching.run_point
    monkeypatch.setattr(searching, "run_point", lambda *given: ran.append(given[1]) or real(*given))
    assert sweep(capsys, file, tmp_path / "parts")[0] == 0
    assert len([task for task in ran if task.seed is None]) == 9
    assert table(tmp_path / "parts").equals(table(tmp_path / "whole"))


def test_with_nothing_allowed_it_says_so_and_takes_back_an_earlier_winner(capsys, tmp_path):
    sweep(capsys, sweep_file(tmp_path, VARY, AFFORDABLE), tmp_path / "out")
    never = SEARCH.format("loans_written > 0, mean_age_at_signing < 50")
    code, printed, _ = sweep(capsys, sweep_file(tmp_path, VARY, never), tmp_path / "out")
    assert code == 1
    assert "Mean age at signing < 50.0” binds: no point meets it" in printed
    assert "loans_written > 0 binds" not in printed
    assert not (tmp_path / "out" / "best.yaml").exists()


@pytest.mark.parametrize(
    ("vary", "more", "message"),
    [
        (VARY, "method: optimise", "needs either minimise or maximise"),
        (VARY, "minimise: public_cost", "trial.yaml:7: minimise: needs method: optimise"),
        (VARY, "method: optimise\nminimise: public_cots", "did you mean public_cost"),
        (VARY, SEARCH.format("public_cost is low"), "subject_to.0: 'public_cost is low' is not"),
        ({GROWTH: "[1%, 2%]"}, AFFORDABLE, "cannot be optimised"),
    ],
)
def test_a_faulty_search_is_refused(capsys, tmp_path, vary, more, message):
    code, _, error = sweep(capsys, sweep_file(tmp_path, vary, more), tmp_path / "out")
    assert (code, message in error) == (2, True), error
