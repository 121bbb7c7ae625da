"""Policies that share a model, and a population cut into parts, give what each gives alone."""

import numpy as np
import pandas as pd
import pytest

import microsim
from microsim.engine.model import Model
from microsim.households import people
from microsim.study import simulation
from microsim.study.memo import Memo
from microsim.study.plan import Size, plan_study
from microsim.study.simulation import MOST_POLICIES, Simulation, outcomes_together, policy_batches
from tests.bundled.asking import LENDING
from tests.support import EAGER, UNIVERSAL, outcome

SIZE = {"households": 300, "paths": 1, "years": 12}
TABLES = ("paths", "yearly", "run_off", "groups", "cohorts", "ledger")


def simulations(policies, settings=None, kind=None):
    study = plan_study(policies, size=Size(**SIZE), settings=settings)
    return {name: Simulation(study, each, kind) for name, each in study.named_policies().items()}


def assert_identical(first, second):
    for part in ("summary", "yearly", "groups", "products", "cohorts", "ledger"):
        np.testing.assert_equal(getattr(first, part), getattr(second, part))


@pytest.mark.parametrize("take_up", [{}, EAGER, UNIVERSAL])
def test_every_bundled_policy_is_the_same_in_a_batch_as_alone(take_up):
    every = simulations(["no-loans", *LENDING], take_up)
    groups = policy_batches(every)
    assert sorted(name for names in groups for name in names) == sorted(every)
    assert max(map(len, groups)) == MOST_POLICIES
    for names in groups:
        together = outcomes_together([every[name] for name in names], range(1, 2))
        for name, joint in zip(names, together, strict=True):
            assert_identical(joint, outcome(every[name]))


def test_an_offer_that_one_insurer_has_repriced_is_not_shared():
    rule = {"below": 0.9, "extra_premium": 0.02, "limit_cut": 0.3}
    pair = simulations(["insured", "insured"], EAGER | {"policy.insurer.repricing": rule})
    both = [pair["insured"], pair["insured (2)"]]
    plain, repriced = outcomes_together(both, range(1, 2))
    assert repriced.summary["loans_written"] < plain.summary["loans_written"]
    assert_identical(repriced, outcome(both[1]))


def test_only_policies_with_equal_benefits_share_and_never_mesa_agents():
    policies = ["no-loans", "higher-ceilings", "commercial", "higher-ceilings"]
    assert policy_batches(simulations(policies)) == [
        ["no-loans", "commercial"],
        ["higher-ceilings", "higher-ceilings (2)"],
    ]
    assert len(policy_batches(simulations(policies, kind=microsim.Household))) == 4


def test_the_default_policies_run_as_one_model(monkeypatch):
    models, start = [], Model.__init__

    def counted(model, environment, sample, batch, *others, **options):
        models.append(len(batch.schemes))
        start(model, environment, sample, batch, *others, **options)

    monkeypatch.setattr(Model, "__init__", counted)
    microsim.compare(**SIZE)
    assert models == [5, 3]  # Those with public money in loans run again, at fair value.


@pytest.fixture
def compare_in_parts(monkeypatch):
    def compare(entrants_per_part, **options):
        monkeypatch.setattr(people, "ENTRANTS_PER_PART", entrants_per_part)
        monkeypatch.setattr(simulation, "_environments", Memo(2))
        policies = ("no-loans", "all-three", "home-counted")
        return microsim.compare(*policies, set=EAGER, **SIZE | options)

    return compare


@pytest.mark.parametrize("entrants_per_part", [1, 130])
def test_parts_add_up_to_the_whole(compare_in_parts, entrants_per_part):
    whole, cut = compare_in_parts(10**6), compare_in_parts(entrants_per_part)
    assert not cut.paths.equals(whole.paths)  # Rounding alone shows that it was cut.
    for name in TABLES:
        figures = [getattr(each, name).filter(regex="^(?!diff|flag)") for each in (cut, whole)]
        pd.testing.assert_frame_equal(*figures, rtol=1e-9, atol=1e-3)
    assert cut.paths["loans_public_welfare"].max() <= 100


@pytest.mark.parametrize("paths", [1, 3])
def test_threads_on_parts_change_no_digit(compare_in_parts, paths):
    one, five = (compare_in_parts(1, workers=workers, paths=paths) for workers in (1, 5))
    for name in TABLES:
        pd.testing.assert_frame_equal(getattr(one, name), getattr(five, name), check_exact=True)


def test_a_trace_holds_the_households_of_every_part(compare_in_parts):
    order = ["policy", "year", "id", "product", "loan_balance", "weight"]
    whole, cut = (
        compare_in_parts(size, trace=[1]).households.sort_values(order, ignore_index=True)
        for size in (10**6, 130)
    )
    pd.testing.assert_frame_equal(cut, whole, rtol=1e-9)
