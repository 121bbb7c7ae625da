import dataclasses
import pickle

import numpy as np
import pytest

from microsim.pricing import LifeTable


def flat(q):
    return LifeTable(range(111), [q] * 111, [q] * 111)


def test_a_table_is_an_immutable_value():
    table = flat(0.1)
    table.qx("male")[:] = 0
    assert {table: 1}[flat(0.1)] == 1
    assert table != flat(0.2)
    assert pickle.loads(pickle.dumps(table)) == table
    with pytest.raises(dataclasses.FrozenInstanceError):
        table.qx_male = ()


def test_a_short_gompertz_table_is_completed_on_its_own_curve(table):
    short = LifeTable(range(60, 91), table.qx("male")[60:91], table.qx("female")[60:91])
    assert short.qx("male")[60:] == pytest.approx(table.qx("male")[60:])
    assert (short.qx("female")[:60] == table.qx("female")[60]).all()


def test_a_closed_table_stays_closed_and_a_long_one_is_cut():
    assert (LifeTable([99, 100], [0.3, 1], [0.3, 1]).qx("male")[100:] == 1).all()
    assert LifeTable(range(120), [0.1] * 120, [0.1] * 120) == flat(0.1)


def test_constant_mortality_gives_geometric_lives():
    assert flat(0.2).life_expectancy([0, 30], "male") == pytest.approx(1 / 0.2 - 0.5)
    assert flat(0.2).life_expectancy(110, "male") == 0.5
    assert flat(0.2).survival(60.5, [0, 2.25, 60], "female") == pytest.approx([1, 0.8**2.25, 0])


def test_scaling_raises_survival_to_a_power(table):
    expected = table.survival(70, 15, "male") ** 1.3
    assert table.scaled(1.3).survival(70, 15, "male") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ages", "male", "name"),
    [
        ([60, 65], [0.1, 0.2], "ages"),
        ([60.5, 61.5], [0.1, 0.2], "ages"),
        ([60, 61], [0.1, 1.2], "qx_male"),
        ([60, 61], [0.1, np.nan], "qx_male"),
        ([60, 61], [0.1], "qx_male"),
    ],
)
def test_a_bad_table_is_refused(ages, male, name):
    with pytest.raises(ValueError, match=f"^{name} "):
        LifeTable(ages, male, [0.1, 0.2])
