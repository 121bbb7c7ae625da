import math

import pytest

from microsim.validation.rows import Row


@pytest.mark.parametrize(
    ("ours", "tolerance", "corrected", "verdict"),
    [
        (10.5, 1, None, "within"),
        (8.5, 1, None, "beyond"),
        (math.nan, 1, None, "beyond"),
        (20.5, 1, 20, "misprint"),
        (10, 1, 20, "beyond"),
        (99, None, None, "reported"),
    ],
)
def test_the_verdict(ours, tolerance, corrected, verdict):
    row = Row("table", "item", 10, ours, tolerance, corrected=corrected)
    assert (row.record()["verdict"], row.failed) == (verdict, verdict == "beyond")
