"""Known functions stand in for the model, between the real design and the real analysis."""

import math
from importlib.metadata import version
from pathlib import Path
from statistics import fmean, pvariance

import pytest

from microsim.sweeps.analysis import analyse
from microsim.sweeps.folder import read_record, writing
from microsim.sweeps.plan import plan_sweep
from tests.sweeps.small import AGE, GROWTH, PREMIUM, sweep_file

X = [
    f"population.care.transitions.recovery.{name}" for name in ("intercept", "per_decade", "female")
]
IDLE = "population.behaviour.choice.reluctance"
UNIT = dict.fromkeys(X, "{from: 0, to: 1}")


def findings(tmp_path, vary, more, function):
    plan = plan_sweep(sweep_file(tmp_path, vary, f"metrics: [gini]\n{more}"))
    results = [function(*(point.get(key, 0) for key in X)) for point in plan.design.points]
    return analyse(
        plan,
        ((n, {}, "x") if y is None else (n, {"gini": y}, "") for n, y in enumerate(results, 1)),
    )


def index(found, name):
    return found.tables["indices"].query("index == @name").set_index("key")


def ishigami(*unit):
    x1, x2, x3 = (math.pi * (2 * x - 1) for x in unit)
    return math.sin(x1) + 7 * math.sin(x2) ** 2 + 0.1 * x3**4 * math.sin(x1)


# The Ishigami function's partial variances in closed form, for a = 7 and b = 0.1.
V1, V2, V13 = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
FIRST = [each / (V1 + V2 + V13) for each in (V1, V2, 0, 0)]
TOTAL = [each / (V1 + V2 + V13) for each in (V1 + V13, V2, V13, 0)]


def test_sobol_recovers_the_ishigami_indices(tmp_path):
    vary = UNIT | {IDLE: "{from: 0, to: 1}"}
    found = findings(tmp_path, vary, "method: sobol\nsamples: 4096", ishigami)
    for name, known in (("first_order", FIRST), ("total", TOTAL)):
        rows = index(found, name)
        assert list(rows["value"]) == pytest.approx(known, abs=0.02)
        assert all(rows["low"] <= known) and all(rows["high"] >= known)
        assert rows.loc[IDLE, "value"] == 0
    assert found.cautions == {}


@pytest.mark.parametrize("samples", [8, 64])
def test_a_small_sample_is_said_not_to_rank(tmp_path, samples):
    found = findings(tmp_path, UNIT, f"method: sobol\nsamples: {samples}", ishigami)
    assert found.cautions == {"unranked": ["gini"]}


def test_a_failed_point_costs_its_sample_and_is_said_to(tmp_path):
    def patchy(a, b, c):
        return None if c > 0.98 else 3 * a + b

    found = findings(tmp_path, UNIT, "method: sobol\nsamples: 512", patchy)
    assert list(index(found, "total")["value"]) == pytest.approx([0.9, 0.1, 0], abs=0.03)
    assert found.cautions == {"incomplete": ["gini"]}


def test_a_latin_hypercube_gives_first_order_indices(tmp_path):
    found = findings(tmp_path, UNIT, "method: latin_hypercube\nsamples: 2000", ishigami)
    assert list(index(found, "first_order")["value"]) == pytest.approx(FIRST[:3], abs=0.05)


LISTS = {X[0]: [0, 1], X[1]: [2, 0, 3, 0.5, 2.5, 1, 1.5], X[2]: [1, 0, 0.2]}
# The mean and the variance of each key, where its values are equally likely.
MOMENTS = {
    "ranges": (UNIT, [(1 / 2, 1 / 12)] * 3),
    "lists": (
        {key: str(values) for key, values in LISTS.items()},
        [(fmean(values), pvariance(values)) for values in LISTS.values()],
    ),
}


@pytest.mark.parametrize("levers", MOMENTS)
@pytest.mark.parametrize(("method", "samples"), [("sobol", 2048), ("latin_hypercube", 3000)])
def test_shares_of_variance_with_ranges_and_with_lists(tmp_path, method, samples, levers):
    vary, ((_, var_a), (mean_b, var_b), (mean_c, var_c)) = MOMENTS[levers]
    own, joint = [4 * var_a, mean_c**2 * 4 * var_b, mean_b**2 * 4 * var_c], 4 * var_b * var_c
    variance = sum(own) + joint
    more = f"method: {method}\nsamples: {samples}"
    found = findings(tmp_path, vary, more, lambda a, b, c: 2 * a + 2 * b * c)
    known = {"first_order": own, "total": [own[0], own[1] + joint, own[2] + joint]}
    for name in known if method == "sobol" else ["first_order"]:
        rows, shares = index(found, name), [each / variance for each in known[name]]
        errors = (rows["high"] - rows["value"]) / 1.96
        assert all(errors < 0.03) and all((rows["value"] - shares).abs() < 3 * errors)


@pytest.mark.parametrize(
    ("key", "values", "result"),
    [
        (AGE, "{from: 60, to: 65}", lambda age: age % 2),
        ("policy.products.insured.quota", "[null, 100]", lambda quota: float(quota == 100)),
        (X[0], str([n * 37 % 150 / 100 for n in range(150)]), lambda value: value),
    ],
    ids=["whole numbers", "words", "a long list out of order"],
)
def test_a_latin_hypercube_gives_the_only_key_that_matters_all_the_variance(
    tmp_path, key, values, result
):
    vary = {key: values, GROWTH: "[0%, 1%]"}
    plan = plan_sweep(sweep_file(tmp_path, vary, "method: latin_hypercube"))
    found = analysed(plan, lambda point: result(point[key]))
    assert list(index(found, "first_order")["value"]) == pytest.approx([1, 0], abs=0.02)


@pytest.mark.parametrize("method", ["grid", "one_at_a_time"])
@pytest.mark.parametrize("values", ["{from: 0, to: 2}", "[2, 0, 0.5]"])
def test_a_straight_line_swings_by_its_rise(tmp_path, method, values):
    vary = {X[0]: values, X[1]: "[1, -3]"}
    plan = plan_sweep(sweep_file(tmp_path, vary, f"method: {method}"))
    found = analysed(plan, lambda point: 3 * point.get(X[0], 1) - point.get(X[1], 0))
    assert list(index(found, "swing")["value"]) == pytest.approx([6, 4])


def test_morris_gives_a_straight_line_its_rise_over_the_range(tmp_path):
    vary = UNIT | {X[0]: "{from: 0, to: 2}"}
    found = findings(tmp_path, vary, "method: morris", lambda a, b, c: 3 * a - b)
    assert list(index(found, "mu_star")["value"]) == pytest.approx([6, 1, 0])
    assert list(index(found, "mu")["value"]) == pytest.approx([6, -1, 0])


@pytest.mark.parametrize(
    "values", ["[0, 2]", "[2, 0]", "[0, 0.1, 2]", "[2, 0.5, 0, 1]", "[0, 0.1, 0.2, 0.3, 1.5, 2]"]
)
def test_morris_gives_a_list_the_effect_of_its_range(tmp_path, values):
    vary = UNIT | {X[0]: values, X[2]: "[1]"}
    found = findings(tmp_path, vary, "method: morris", lambda a, b, c: 3 * a - b + c)
    assert list(index(found, "mu")["value"]) == pytest.approx([6, -1, 0])
    assert list(index(found, "sigma")["value"]) == pytest.approx([0, 0, 0], abs=1e-7)


@pytest.mark.parametrize(
    ("key", "values", "result", "effect"),
    [
        (AGE, "{from: 60, to: 62}", lambda age: 5 * age, 10),
        (AGE, "{from: 50, to: 75, log: true}", math.log, math.log(1.5)),
        ("policy.products.insured.quota", "[null, 100]", lambda quota: 7 * (quota == 100), 7),
    ],
)
def test_morris_measures_whole_numbers_and_words_by_their_own_steps(
    tmp_path, key, values, result, effect
):
    plan = plan_sweep(sweep_file(tmp_path, {key: values, GROWTH: "[0%, 1%]"}, "method: morris"))
    found = analysed(plan, lambda point: result(point[key]))
    assert list(index(found, "mu")["value"]) == pytest.approx([effect, 0])


def test_morris_tries_the_middle_of_five_values_and_does_not_inflate_two():
    plan = plan_sweep(Path(__file__).with_name("morris-list.yaml"))
    assert {point[GROWTH] for point in plan.design.points} == {0, 0.01, 0.02, 0.03, 0.04}
    found = analysed(plan, lambda point: 1000 * point[PREMIUM] + 100 * point[GROWTH])
    assert list(index(found, "mu_star")["value"]) == pytest.approx([10, 4])


def analysed(plan, result):
    values = (dict.fromkeys(plan.metrics[:1], result(point)) for point in plan.design.points)
    return analyse(plan, ((number, each, "") for number, each in enumerate(values, 1)))


@pytest.mark.parametrize("method", ["sobol", "morris"])
def test_a_small_samples_curves_credit_no_key_with_anothers_effect(tmp_path, method):
    vary = UNIT | {X[1]: "[0, 1]"}
    found = findings(tmp_path, vary, f"method: {method}\nsamples: 8", lambda a, b, c: 9 * a + b)
    means = found.tables["responses"].groupby("key")["mean"]
    assert list((means.last() - means.first())[X[1:]]) == pytest.approx([1, 0], abs=1e-12)


def test_a_grid_averages_over_the_other_keys(tmp_path):
    vary = {X[0]: "[2, 0, 1]", X[1]: "[1, 3]"}
    found = findings(tmp_path, vary, "", lambda a, b, c: a * b)
    curves = found.tables["responses"]
    assert list(curves["value"]) == [0, 1, 2, 1, 3]
    assert list(curves["mean"]) == [0, 2, 4, 1, 3]
    assert list(index(found, "swing")["value"]) == [4, 2]


def test_one_at_a_time_keeps_each_key_to_its_own_points(tmp_path):
    vary = {X[0]: "[1, 2]", X[1]: "[1]"}
    found = findings(tmp_path, vary, "method: one_at_a_time", lambda a, b, c: a + 10 * b)
    curves = found.tables["responses"]
    assert list(curves["value"]) == [-1.7334, 1, 2, -0.4023, 1]
    assert list(curves["mean"]) == [0, 1, 2, 0, 10]


@pytest.mark.parametrize(
    ("function", "caution"),
    [(lambda a, b, c: 5 + 1e-14 * a, "constant"), (lambda *x: None, "empty")],
)
def test_rounding_and_nothing_are_not_analysed(tmp_path, function, caution):
    found = findings(tmp_path, UNIT, "method: sobol\nsamples: 8\ndiscover: [gini < 0]", function)
    assert found.tables["indices"].empty
    assert found.cautions == {caution: ["gini"]}


def test_a_sweeps_folder_records_the_version_of_salib(tmp_path):
    with writing(tmp_path / "out", {"inputs": {}, "versions": {"numpy": "2"}}):
        recorded = read_record(tmp_path / "out")["versions"]
    assert recorded == {"numpy": "2", "SALib": version("SALib")}
