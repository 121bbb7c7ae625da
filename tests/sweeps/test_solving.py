import math

import numpy as np
import pytest

from microsim.inputs.schema.sweep import axis_of
from microsim.outcomes.spread import describe, margin
from microsim.pages.solution import SolutionText
from microsim.pages.sweep.wording import Units
from microsim.sweeps.columns import Comparison
from microsim.sweeps.solving import Trial, search
from tests.sweeps.small import AGE, PREMIUM

RATES = axis_of(PREMIUM, {"from": "0%", "to": "10%"})


def answer(solution):
    text = SolutionText(RATES, solution, Units("TWD", 2025), 16)
    return f"{text.settings()[0].partition(' = ')[2]}. {text.sentences()[1]}"


def solved(function, sign, threshold, axis=RATES, error=None):
    target = Comparison("gini", sign, threshold)

    def trial(value):
        result = function(value)
        return Trial(value, result, result is not None and target.holds(result), error)

    return search(axis, target, lambda values: list(map(trial, values)), 2.0)


def test_a_step_function_gives_the_first_value_that_meets_the_target():
    solution = solved(lambda x: math.ceil(20 - x / 0.00333) / 20, "<=", 0.05)
    assert solution.ranges == [(0.0633, 0.1)]  # 19 steps of 0.333%
    assert len(solution.trials) < 20


def test_both_sides_of_a_hump_are_found():
    solution = solved(lambda x: -((x - 0.04) ** 2), ">=", -(0.02005**2))
    assert solution.ranges == [(0.02, 0.06)]
    assert [meets.value for meets, _ in solution.crossings] == [0.02, 0.06]


def test_a_peak_between_the_scanned_values_is_found():
    assert solved(lambda x: -abs(x - 0.044), ">=", -0.00105).ranges == [(0.043, 0.045)]


@pytest.mark.parametrize(("sign", "status"), [(">=", "nowhere"), ("<=", "everywhere")])
def test_no_crossing_is_said_and_the_nearest_value_given(sign, status):
    solution = solved(lambda x: x, sign, 0.2)
    assert (solution.status, solution.nearest.value) == (status, 0.1)


def test_whole_numbers_stay_whole_and_an_empty_metric_meets_nothing():
    ages = axis_of(AGE, {"from": "60", "to": "100"})
    solution = solved(lambda age: None if age > 91 else age, ">=", 72.5, ages)
    assert solution.ranges == [(73, 91)]


def test_the_interval_is_where_the_metric_is_within_its_error_of_the_target():
    solution = solved(lambda x: x**2, ">=", 0.03**2, error=0.0002)
    assert solution.intervals == [pytest.approx((0.0005**0.5, 0.0013**0.5), abs=1e-4)]
    assert answer(solution) == "3%. Its 95% interval is 2.2% to 3.7%."


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (0.00012, "0.61%. Its 95% interval is 0.57% to 0.63%."),
        (0.0025, "0.6%. Its 95% interval is 0.1% to 1.2%."),
        (0.03, "1%. Its 95% interval is 0% or less to 7%."),
        (0.06, "1%. Its 95% interval is 0% or less to 10% or more."),
        (None, "0.61%. The error of that value is unknown; raise the number of paths."),
    ],
)
def test_an_answer_has_only_the_digits_that_its_interval_supports(error, words):
    solution = solved(lambda x: x, ">=", 0.00602, error=error)
    assert answer(solution) == words


def test_the_interval_covers_the_true_answer_19_times_in_20():
    """With four replicates, 1.96 errors in place of Student's t would cover it 86% of the time."""
    rng, target, runs, covered = np.random.default_rng(0), Comparison("gini", ">=", 1.0), 600, 0
    for _ in range(runs):
        scales = 1 + 0.1 * rng.standard_normal((1, 4))

        def trial(value, scales=scales):
            found = describe(scales * (value / 0.04) ** 2, 4)
            return Trial(value, found.mean[0], found.mean[0] >= 1, found.error[0])

        ((low, high),) = search(RATES, target, lambda xs: [*map(trial, xs)], margin(4)).intervals
        covered += low <= 0.04 <= high
    assert covered / runs == pytest.approx(0.95, abs=3 * math.sqrt(0.95 * 0.05 / runs))
