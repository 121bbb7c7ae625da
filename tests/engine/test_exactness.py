"""What must not depend on how a run is made."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import microsim
from microsim.outcomes.measure import measure
from tests.support import EAGER, UNIVERSAL, means, simulation, summary

SMALL = {"households": 300, "paths": 5, "years": 12}
TABLES = ("summary", "yearly", "run_off", "groups", "cohorts", "ledger")


def of_policy(table, name):
    return table[table["policy"] == name].reset_index(drop=True)


@pytest.mark.parametrize("parent", ["no-loans", "all-three"])
def test_a_policy_that_changes_nothing_differs_by_exactly_zero(parent, tmp_path):
    (tmp_path / "same.yaml").write_text(f"format: 1\nextends: {parent}\n", encoding="utf-8")
    results = microsim.compare(parent, tmp_path / "same.yaml", **SMALL)
    for name in TABLES:
        differences = of_policy(getattr(results, name), "same").filter(like="diff")
        assert (differences.fillna(0) == 0).all(axis=None)
    assert means(results, "diff")["same", "government_cost"] == 0


def test_a_product_that_nobody_can_take_differs_by_exactly_zero():
    results = microsim.compare(
        "no-loans", "insured", set=["policy.products.insured.quota=0"], **SMALL
    )
    assert (means(results, "diff")["insured"].fillna(0) == 0).all()


def test_results_are_the_same_for_any_number_of_workers():
    one, three = (microsim.compare(workers=workers, **SMALL) for workers in (1, 3))
    for name in TABLES:
        pd.testing.assert_frame_equal(getattr(one, name), getattr(three, name), check_exact=True)


def test_results_are_the_same_whatever_other_policies_run():
    among = microsim.compare("no-loans", "hong-kong-2011", "higher-ceilings", "insured", **SMALL)
    pair, alone = (
        microsim.compare("no-loans", "insured", **SMALL),
        microsim.compare("insured", **SMALL),
    )
    for name in TABLES:
        expected = of_policy(getattr(among, name), "insured")
        pd.testing.assert_frame_equal(
            of_policy(getattr(pair, name), "insured"), expected, check_exact=True
        )
    assert means(alone)["insured"].equals(means(among)["insured"])


def test_paths_and_seeds_differ_and_more_paths_keep_the_first():
    few, more = (microsim.compare("insured", **SMALL | {"paths": n}).paths for n in (2, 4))
    reseeded = microsim.compare("insured", seed=2, **SMALL | {"paths": 2}).paths
    npv = [of_policy(table, "insured")["insurer_npv"].tolist() for table in (few, more, reseeded)]
    assert npv[0] == npv[1][:2] and len({*npv[1], *npv[2]}) == 6


def test_runs_from_several_threads_at_once_agree():
    with ThreadPoolExecutor(4) as pool:
        first, *others = pool.map(
            lambda _: microsim.compare("all-three", **SMALL).summary, range(4)
        )
    assert all(first.equals(other) for other in others)


@pytest.mark.parametrize("take_up", [{}, EAGER, UNIVERSAL])
def test_the_pilot_never_writes_more_than_its_hundred_loans(take_up):
    written = [
        summary("all-three", take_up, path=path, households=2000)["loans_public_welfare"]
        for path in range(1, 9)
    ]
    assert 0 < max(written) <= 100
    if take_up:  # Fitted demand does not fill the quota in these few years.
        assert max(written) == pytest.approx(100)


@pytest.mark.parametrize(
    "policy",
    [
        "all-three",
        "care-insurance",
        "guaranteed-period",
        "hecm-standard-2010",
        "home-counted",
        "hong-kong-2011",
        "repricing",
    ],
)
def test_mesa_agents_and_compiled_arrays_agree(policy):
    compiled, agents = (
        measure(simulation(policy, EAGER, kind=kind, households=60, years=8).run(1, fair=True))
        for kind in (None, microsim.Household)
    )
    assert compiled.summary["loans_written"] > 0
    assert agents.summary == pytest.approx(compiled.summary, rel=1e-9, abs=1e-3, nan_ok=True)
    for part in ("yearly", "groups", "cohorts", "ledger"):
        for name, values in getattr(compiled, part).items():
            np.testing.assert_allclose(
                getattr(agents, part)[name], values, rtol=1e-8, atol=1e-3, err_msg=str(name)
            )


def test_a_subclass_must_return_chances():
    class Greedy(microsim.Household):
        def choose(self, offers):
            return [2.0] * len(offers)

    with pytest.raises(ValueError, match="add up to at most 1"):
        microsim.compare("insured", households=20, paths=1, years=1, household_class=Greedy)


def test_a_finished_model_is_freed():
    insured = simulation("insured")
    model = insured.model(insured.environment.samples.first, insured.years(1))
    model.finish()
    alive = weakref.ref(model)
    del model
    gc.collect()
    assert alive() is None
