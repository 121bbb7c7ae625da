import tempfile

import pytest

import microsim
from microsim.households import store
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population
from microsim.study import simulation
from microsim.study.memo import Memo

ENTRANTS = gather_people(load_population(), 200, 5, 1).entrants


@pytest.fixture
def no_room_in_memory(monkeypatch):
    monkeypatch.setattr(store, "MOST_BYTES_IN_MEMORY", 0)


def test_entrants_come_back_from_the_file_as_they_were(no_room_in_memory):
    stored = store.Store(ENTRANTS)
    stored.rows()["weight"] = 0
    assert stored.rows() is not ENTRANTS
    assert stored.rows().tolist() == ENTRANTS.tolist()


def test_they_stay_in_memory_if_no_file_can_be_written(no_room_in_memory, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert store.Store(ENTRANTS).rows() is ENTRANTS


def test_results_are_the_same_from_the_file(monkeypatch):
    def run():
        for memo in ("_samples", "_environments"):
            monkeypatch.setattr(simulation, memo, Memo(2))
        return microsim.compare("all-three", households=200, paths=2, years=5).paths

    in_memory = run()
    monkeypatch.setattr(store, "MOST_BYTES_IN_MEMORY", 0)
    assert run().equals(in_memory)
