"""Errors come from the replicates, so they cover the sample of households too."""

import numpy as np
import pytest
from scipy import stats

import microsim
from microsim.households import samples
from microsim.inputs.documents import load_population
from microsim.outcomes.spread import as_pooled, describe
from microsim.outcomes.summary import summarise
from microsim.study.plan import Size, plan_study
from microsim.sweeps.points import Task, run_point
from tests.support import WIDOW, table

RANDOM = np.random.default_rng(2)


def test_the_error_is_that_of_the_replicates_means():
    values = RANDOM.normal(size=(5, 16)) + 3 * RANDOM.normal(size=16)
    assert describe(values.reshape(1, -1), 16).error == pytest.approx(
        stats.sem(values.mean(axis=0))
    )


@pytest.mark.parametrize("paths", [7, 21, 100])
def test_any_number_of_paths_gives_an_honest_error(paths):
    shared = RANDOM.normal(size=(4000, 16))[:, np.arange(paths) % 16]
    found = describe(shared + RANDOM.normal(size=shared.shape), min(16, paths))
    assert np.sqrt((found.error**2).mean()) == pytest.approx(found.mean.std(), rel=0.05)


def test_a_pooled_ratio_is_the_ratio_of_means_even_where_a_path_has_none():
    tops, bottoms = np.array([[6.0, 0, 1, 5]]), np.array([[2.0, 0, 1, 1]])
    with np.errstate(invalid="ignore"):
        assert as_pooled(tops / bottoms, bottoms).mean() == pytest.approx(12 / 4)


def test_the_errors_of_tail_figures_follow_the_replicates():
    def shortfall():
        result = RANDOM.normal(size=(20, 16)) + RANDOM.normal(size=16)
        names = ("npv", "ruined", "claims", "premiums", "capital_to_survive")
        paths = {f"insurer_{name}": np.abs(result.ravel()) for name in names}
        paths |= {"insurer_npv": result.ravel(), "insurer_ruin_target": np.full(320, 0.05)}
        nothing = dict.fromkeys(("loans_written", "care_need_met"), np.zeros(320))
        rows = summarise(paths | nothing, nothing, "TWD", 16).set_index("metric")
        return rows.loc["insurer_es_95", ["diff", "diff_se"]].tolist()

    values, errors = np.array([shortfall() for _ in range(80)]).T
    assert np.sqrt((errors**2).mean()) == pytest.approx(values.std(), rel=0.3)


def test_stated_errors_match_the_scatter_over_seeds():
    """A small run, in which the households are much of the noise."""
    runs = [
        run_point(plan_study(["commercial", "insured"], size=Size(100, 32, 5, seed)), Task()).values
        for seed in range(20)
    ]
    for name in ("public_cost", "insurer_npv", "loans_written"):
        values, errors = (
            np.array([each[name + end] for each in runs]) for end in ("_diff", "_diff_se")
        )
        assert 1 / 1.5 < np.sqrt((errors**2).mean()) / values.std(ddof=1) < 1.5, name


@pytest.mark.parametrize("kept", [0, 2**27])
def test_each_replicate_has_its_own_households(monkeypatch, kept):
    monkeypatch.setattr(samples, "MOST_BYTES_KEPT", kept)
    drawn = samples.gather_samples(load_population(), 200, 3, 1)
    savings = [drawn.of_path(path).entrants["savings"].tolist() for path in (1, 2, 17, 18)]
    assert savings[0] == savings[2] != savings[1] == savings[3]


def test_a_table_is_used_whole_in_each_replicate_with_fresh_traits(tmp_path):
    rows = table(tmp_path / "rows.csv", [WIDOW | {"age": 60 + n} for n in range(30)])
    drawn = samples.gather_samples(load_population(rows), 5, 3, 1)
    first, second = (drawn.of_path(path).entrants for path in (1, 2))
    assert first[["key", "age", "savings"]].tolist() == second[["key", "age", "savings"]].tolist()
    assert len(first) == 30 and (first["bequest_motive"] != second["bequest_motive"]).all()


def test_a_mesa_model_has_the_first_sample_on_any_path():
    def homes(path):
        model = microsim.mesa_model("no-loans", households=30, years=1, path=path)
        model.step()
        return {agent.row: agent.pension for agent in model.households if not agent.widowed}

    first, other = homes(1), homes(2)
    both = first.keys() & other.keys()
    assert len(both) > 10 and all(first[row] == other[row] for row in both)
