import math

import pytest

from microsim.inputs.schema.sweep import axis_of
from microsim.sweeps.columns import Comparison
from microsim.sweeps.solving import Trial, search
from tests.sweeps.small import AGE, PREMIUM

RATES = axis_of(PREMIUM, {"from": "0%", "to": "10%"})


def solved(function, sign, threshold, axis=RATES):
    target = Comparison("gini", sign, threshold)

    def trial(value):
        result = function(value)
        return Trial(value, result, result is not None and target.holds(result))

    return search(axis, target, lambda values: list(map(trial, values)))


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
