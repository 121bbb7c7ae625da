from collections import Counter
from pathlib import Path

import pytest

from microsim import pricing
from microsim.inputs.defaults import DEFAULT_PRICING_TABLE
from microsim.validation.published import published_rows
from microsim.validation.published._sources import life_table


@pytest.fixture(scope="module")
def rows():
    return list(published_rows())


def test_every_figure_is_within_its_tolerance(rows):
    assert [row for row in rows if row.failed] == []


def test_the_papers_tables_are_whole(rows):
    sizes = Counter(row.table.split(" (")[0] for row in rows)
    expected = {
        "Lin and Yu": {4: 20, 5: 90, 6: 30, 7: 40},
        "Chen, Hung and Lee": {2: 6, 3: 48, 4: 6},
        "Teng": {10: 12, 14: 207, 15: 18},
    }
    for source, tables in expected.items():
        assert {number: sizes[f"{source}, Table {number}"] for number in tables} == tables


def test_a_misprint_is_truly_beyond_the_tolerance(rows):
    misprints = [row for row in rows if row.corrected is not None]
    assert len(misprints) == 7
    assert all(abs(row.difference) > row.tolerance for row in misprints)


def test_the_default_table_gives_lin_and_yus_typical_payment():
    factor = pricing.break_even_factor(
        70, 0.05, 0.042, life_table=life_table(DEFAULT_PRICING_TABLE)
    )
    payment = pricing.monthly_payment((factor - 0.04) * 5_500_000, 0.025, 360, growth=0.01)
    assert payment == pytest.approx(13_754, rel=0.035)


@pytest.mark.parametrize("name", ["break_even_factor", "talc", "chen_payout_rate"])
def test_a_fault_in_the_pricing_core_is_caught(monkeypatch, name):
    right = getattr(pricing, name)
    monkeypatch.setattr(pricing, name, lambda *args, **terms: 0.98 * right(*args, **terms))
    assert any(row.failed for row in published_rows())


def test_the_manual_counts_the_verdicts_as_they_are(rows):
    page = (Path(__file__).parents[2] / "docs" / "published-tables.md").read_text(encoding="utf-8")
    count = Counter(row.verdict for row in rows)
    assert (
        f"Of {len(rows)} figures, {count['within']} are within tolerance, "
        f"{count['misprint']} are misprints and {count['reported']} are reported"
    ) in page
