import doctest
from pathlib import Path

from microsim import pricing

ROOT = Path(__file__).parents[2]
MANUAL = ROOT / "docs" / "pricing.md"


def test_the_manuals_examples_print_what_it_shows(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def test_the_manual_names_every_function():
    text = MANUAL.read_text(encoding="utf-8")
    assert [name for name in pricing.__all__ if name.islower() and name not in text] == []
