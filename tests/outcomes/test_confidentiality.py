"""Rows are counted here from the survey itself, and from the trace of every household."""

import itertools
from types import SimpleNamespace

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import microsim
from microsim.outcomes.census import Key, Sample, Subset
from microsim.outcomes.confidentiality import SPLITS, RowCounts, cells_to_hide, emptied
from microsim.outcomes.results import TABLES
from microsim.outcomes.spread import COLUMNS
from tests.sharing.survey import SIZE, survey
from tests.support import outcome, simulation, table


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return table(tmp_path_factory.mktemp("survey") / "survey.csv", survey())


@pytest.fixture(scope="module")
def results(file):
    return microsim.compare("no-loans", "insured", population=file, trace=[1, 2, 3], **SIZE)


def hidden(results, policy, grouping):
    rows = results.groups.query("policy == @policy and grouping == @grouping")
    flagged = rows[rows["flag"] == "withheld"]
    assert flagged[list(COLUMNS)].isna().all(axis=None)
    return set(flagged["group"])


def test_a_small_group_is_withheld_with_the_next_smallest_and_the_run_says_so(results):
    for policy in ("no-loans", "insured"):
        assert hidden(results, policy, "region") == {"tainan", "taichung"}
        assert hidden(results, policy, "household_type") == {"single_no_heirs", "single_heirs"}
        assert hidden(results, policy, "sex") == hidden(results, policy, "all") == set()
    assert "under 10 rows" in results.run["warnings"][-1]


def test_every_other_figure_is_as_it_would_be(results, file, monkeypatch):
    uncounted = SimpleNamespace(counts=lambda arm: None)
    monkeypatch.setattr("microsim.study.simulation.Census", lambda *_, **__: uncounted)
    whole = microsim.compare("no-loans", "insured", population=file, **SIZE)
    pd.testing.assert_frame_equal(results.yearly, whole.yearly, rtol=1e-9)
    shown = results.groups["flag"] != "withheld"
    assert list(results.groups["mean"][shown]) == pytest.approx(
        list(whole.groups["mean"][shown]), nan_ok=True
    )


def test_every_group_that_holds_anyone_is_counted(results, file):
    counted = {key.cell for key in outcome(simulation("insured", None, file, years=6)).counts[0]}
    rows = results.groups.query("metric in ('households', 'loans_written') and mean > 0")
    assert counted >= set(zip(rows["grouping"], rows["group"], strict=True)) != set()


def test_a_built_population_withholds_nothing():
    results = microsim.compare("insured", households=20, paths=1, years=2)
    assert "withheld" not in results.run and "withheld" not in set(results.groups["flag"])


def test_a_large_group_with_few_borrowers_is_withheld_from_that_policy_alone(tmp_path):
    rows = survey().assign(region="taipei", heirs="yes")
    men = rows.index[rows["sex"] == "male"]
    rows.loc[men[4:], "home_value"] = 0
    results = microsim.compare(
        "insured", "no-loans", population=table(tmp_path / "rows.csv", rows), **SIZE
    )
    assert hidden(results, "insured", "sex") == {"female", "male"}
    others = results.groups.query("policy == 'no-loans' and grouping == 'sex'")
    assert others.query("metric == 'households'")["mean"].notna().all()
    assert others["diff"].isna().all()  # It would give the baseline's figure away.


def test_rows_of_no_weight_do_not_count(tmp_path):
    rows = survey()
    rows.loc[rows.index[rows["sex"] == "male"][9:], "weight"] = 0
    results = microsim.compare("no-loans", population=table(tmp_path / "rows.csv", rows), **SIZE)
    assert hidden(results, "no-loans", "sex") == {"female", "male"}


def test_a_product_with_few_borrowers_is_withheld_with_another(tmp_path):
    rows = survey()
    rows.loc[3:4, ["home_value", "savings", "pension_monthly", "age"]] = [2e6, 0, 3000, 75]
    results = microsim.compare("all-three", population=table(tmp_path / "rows.csv", rows), **SIZE)
    products = hidden(results, "all-three", "product")
    assert "public-welfare" in {name.replace("_", "-") for name in products} and len(products) == 2


@pytest.mark.parametrize("kind", [None, microsim.Household])
def test_each_years_rows_are_those_of_the_trace(tmp_path, kind):
    file = table(tmp_path / "rows.csv", survey(9))
    settings = {"population.behaviour.prepayment": 0.3}
    run = simulation("insured", settings, file, kind, years=8)
    run.traced = (1,)
    measured = outcome(run)
    loans = measured.households[0].query("product != ''")
    signed = loans.drop_duplicates(["id", "weight"])
    ids = run.environment.samples.first.table_ids

    def counted(subset):
        found = measured.counts[0].items()
        by_year = {k.cell[1]: v for k, v in found if k.cell[0] == "year" and k.subset == subset}
        return {year: {ids[row] for row in each.rows} for year, each in by_year.items()}

    assert counted(Subset.SIGNERS) == signed.groupby("year")["id"].agg(set).to_dict() != {}
    assert len(loans) > len(signed) and min(counted(Subset.CLOSING_LOANS)) == signed["year"].min()


def test_a_percentile_is_withheld_where_one_path_has_few_rows(results):
    counts = RowCounts()
    for first in (0, 5):
        few = Sample(frozenset(range(first, first + 5)), 5)
        counts.add("insured", {Key(("region", "taipei"), Subset.SIGNERS): few})
    row = "policy == 'insured' and group == 'taipei' and metric == 'loans_written'"
    before, after = (each.groups.query(row).iloc[0] for each in (results, counts.protect(results)))
    assert before["high"] > before["mean"] == after["mean"]
    assert after[["low", "high", "diff_low", "diff_high"]].isna().all()


@given(st.lists(st.tuples(st.integers(0, 25), st.integers(0, 25)), min_size=1, max_size=6))
def test_no_subtraction_from_the_total_leaves_under_ten_rows(sizes):
    households = [range(100 * n, 100 * n + max(pair)) for n, pair in enumerate(sizes)]
    borrowers = [rows[: min(pair)] for rows, pair in zip(households, sizes, strict=True)]

    def counts(subset, groups):
        samples = (Sample(frozenset(rows[:10]), len(rows)) for rows in groups)
        return {Key(("age", n), subset): each for n, each in enumerate(samples) if each.size}

    alone = counts(Subset.HOUSEHOLDS, households)
    with_loans = cells_to_hide(alone | counts(Subset.SIGNERS, borrowers))
    assert cells_to_hide(alone) <= with_loans
    for groups, hide in ((households, cells_to_hide(alone)), (borrowers, with_loans)):
        shown = [len(rows) for n, rows in enumerate(groups) if ("age", n) not in hide]
        total = sum(map(len, groups))
        rests = (total - sum(some) for some in itertools.accumulate([[]] + [[n] for n in shown]))
        assert total < 10 or all(size == 0 or size >= 10 for size in (*shown, *rests))
    assert bool(with_loans) == any(0 < len(rows) < 10 for rows in households + borrowers)


def test_a_table_of_loans_by_year_of_signing_needs_no_flags():
    cohorts = pd.DataFrame({"policy": "p", "product": "a", "year": [2025, 2026], "mean": 1.0})
    withheld = {"p": {"figures": [["year", 2026]], "ranges": []}}
    assert list(emptied(cohorts, SPLITS["cohorts"], withheld, "p")["mean"].isna()) == [False, True]


def test_every_table_says_how_it_divides_the_households():
    assert set(TABLES) <= SPLITS.keys()
