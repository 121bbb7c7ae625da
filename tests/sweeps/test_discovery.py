import numpy as np
import pandas as pd
import pytest

from microsim.sweeps.discovery import find_boxes

CELLS = pd.DataFrame(np.random.default_rng(1).random((1000, 4)), columns=list("abcd"))


def test_a_planted_box_is_found_through_noise_and_measured_truly():
    planted = (CELLS.a > 0.6) & CELLS.b.between(0.2, 0.7)
    cases = (planted ^ (np.random.default_rng(2).random(1000) < 0.03)).to_numpy()
    (box,) = find_boxes(CELLS, cases, per_draw=1)
    assert box.limits.keys() == {"a", "b"}
    assert box.limits["a"] == (pytest.approx(0.6, abs=0.02), None)
    assert box.limits["b"] == pytest.approx((0.2, 0.7), abs=0.02)
    inside = (CELLS.a >= box.limits["a"][0]) & CELLS.b.between(*box.limits["b"])
    assert box.coverage == (inside & cases).sum() / cases.sum()
    assert box.density == (inside & cases).sum() / inside.sum()


def test_two_regions_give_two_boxes():
    boxes = find_boxes(CELLS, ((CELLS.a > 0.8) | (CELLS.c < 0.1)).to_numpy(), per_draw=1)
    assert [list(box.limits) for box in boxes] == [["a"], ["c"]]
    assert sum(box.coverage for box in boxes) == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("rate", [0, 0.3, 1])
def test_chance_gives_no_box(rate):
    assert find_boxes(CELLS, np.random.default_rng(3).random(1000) < rate, per_draw=1) == []


def test_near_copies_of_a_few_draws_are_not_taken_for_evidence():
    copies = CELLS.head(12).loc[np.repeat(range(12), 7)]
    cases = np.repeat(np.arange(12) % 2 == 0, 7)
    assert find_boxes(copies, cases, per_draw=1) != []
    assert find_boxes(copies, cases, per_draw=7) == []


def test_a_grid_of_numbers_and_words():
    cells = pd.DataFrame(
        [(n, w) for n in range(4) for w in "xyz"], columns=["n", "w"], dtype=object
    )
    (box,) = find_boxes(cells, ((cells.n <= 1) & (cells.w != "y")).to_numpy(), per_draw=0)
    assert box == ({"n": (None, 1), "w": ["x", "z"]}, 4, 1, 1)
