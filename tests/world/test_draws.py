import numpy as np
from scipy import stats

from microsim.engine.compiler import compiled
from microsim.world.draws import Purpose, child_key, scramble, uniform
from microsim.world.sampling import keys_of, uniforms, year_keys

PEOPLE = keys_of(np.arange(1, 50_001))
YEARS = year_keys(child_key(1, 1), 3)


def test_python_numpy_and_compiled_code_draw_the_same_numbers():
    for number in (1, 2, 49_999):
        who, when = scramble(number), child_key(child_key(1, 1), 2)
        plain = uniform(who, when, Purpose.HEALTH)
        assert (
            plain
            == compiled(uniform)(who, when, Purpose.HEALTH)
            == uniforms(PEOPLE, YEARS[2], Purpose.HEALTH)[number - 1]
        )


def test_draws_are_uniform():
    assert stats.kstest(uniforms(PEOPLE, YEARS[0], Purpose.HEALTH), "uniform").pvalue > 0.001


def test_each_part_of_the_key_gives_independent_draws():
    streams = [
        uniforms(PEOPLE, YEARS[0], Purpose.HEALTH),
        uniforms(np.roll(PEOPLE, 1), YEARS[0], Purpose.HEALTH),
        uniforms(PEOPLE, YEARS[1], Purpose.HEALTH),
        uniforms(PEOPLE, YEARS[0], Purpose.SPOUSE_HEALTH),
        uniforms(PEOPLE, year_keys(child_key(1, 2), 1), Purpose.HEALTH),
        uniforms(PEOPLE, year_keys(child_key(2, 1), 1), Purpose.HEALTH),
    ]
    between = np.corrcoef(streams) - np.eye(len(streams))
    assert np.abs(between).max() < 4 / np.sqrt(len(PEOPLE))
