import numpy as np
import pytest

from microsim.households import batches
from microsim.households.groups import weighted_quantiles
from microsim.households.people import gather_people
from microsim.households.raking import Margin, raked
from microsim.inputs.documents import load_population


def test_people_do_not_depend_on_the_size_of_a_batch(monkeypatch):
    taiwan = load_population("taiwan")
    whole = gather_people(taiwan, 4000, 12, 1)
    years = whole.years_until_all_gone()
    monkeypatch.setattr(batches, "BATCH_ROWS", 96)
    split = gather_people(taiwan, 4000, 12, 1, threads=3)
    assert split.entrants.tolist() == whole.entrants.tolist()
    assert split.years_until_all_gone() == years


@pytest.mark.parametrize("indices", [1, 2, 3])
def test_looking_up_is_indexing(indices):
    random = np.random.default_rng(0)
    table = random.random((22, 2, 111))
    at = [random.integers(length, size=500, dtype=np.int8) for length in table.shape[:indices]]
    assert np.array_equal(batches.looked_up(table, *at), table[tuple(at)])


@pytest.mark.parametrize("seed", range(5))
def test_weighted_quantiles_are_numpys(seed):
    random, shares = np.random.default_rng(seed), [0.1, 0.2, 0.5, 0.8, 1.0]
    values, weights = random.integers(15, size=(2, 40)).astype(float)
    expected = np.quantile(values, shares, weights=weights, method="inverted_cdf")
    assert weighted_quantiles(values, weights, shares).tolist() == expected.tolist()


def test_raking_scales_whichever_adults_are_counted():
    first, second = np.array([[0, -1, 2, -1], [-1, 1, 3, -1]])
    margin = Margin(np.array([2.0, 3.0, 5.0, 5.0]), first, second)
    assert raked(np.ones(4), [margin]) == pytest.approx([2, 3, 5, 1])
