from collections import Counter

import numpy as np
import pytest

from microsim.inputs.schema.sweep import axis_of
from microsim.sweeps.designs import count_points, design_of, levels
from tests.sweeps.small import AGE, GROWTH, PREMIUM

AXES = [axis_of(PREMIUM, ["0.5%", "1%"]), axis_of(GROWTH, {"from": "-1%", "to": "3%"})]


@pytest.mark.parametrize(
    ("method", "count"),
    [("grid", 10), ("one_at_a_time", 8), ("latin_hypercube", 8), ("morris", 24), ("sobol", 32)],
)
def test_each_method_has_its_count_and_repeats_for_any_seed(method, count):
    first, again = (design_of(method, AXES, 8, seed=0) for _ in range(2))
    assert len(first.points) == count_points(method, AXES, 8) == count
    assert first.points == again.points
    assert (design_of(method, AXES, 8, 2**62).points != first.points) == (first.cube is not None)
    assert all(-0.01 <= point.get(GROWTH, 0) <= 0.03 for point in first.points)


def test_steps_are_the_numbers_that_one_would_type():
    assert levels(AXES[1]) == [-0.01, 0.0, 0.01, 0.02, 0.03]
    assert levels(axis_of(AGE, {"from": "60", "to": "62"})) == [60, 61, 62]
    doubling = {"from": "0.5%", "to": "4%", "steps": "4", "log": "true"}
    assert levels(axis_of(PREMIUM, doubling)) == [0.005, 0.01, 0.02, 0.04]


def test_a_latin_hypercube_fills_each_stratum_and_shares_out_whole_values():
    axes = [*AXES, axis_of(AGE, {"from": "60", "to": "63"})]
    points = design_of("latin_hypercube", axes, 40, 1).points
    strata = np.floor([(point[GROWTH] + 0.01) * 1000 for point in points])
    assert sorted(strata) == list(range(40))
    assert Counter(point[PREMIUM] for point in points) == {0.005: 20, 0.01: 20}
    assert Counter(point[AGE] for point in points) == dict.fromkeys(range(60, 64), 10)
