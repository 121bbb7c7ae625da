"""Input that is valid as written, and probably not what was meant."""

import pytest

from microsim import InputError
from microsim.importers import read_households
from microsim.inputs.documents import load_policy_text
from tests.support import WIDOW, table


@pytest.mark.parametrize(
    ("column", "value", "word"),
    [("savings", 40, "40萬"), ("pension_monthly", 1.2, "1.2萬"), ("age", 42, "years of birth")],
)
def test_a_column_in_wan_or_of_birth_years_gets_a_warning(tmp_path, column, value, word):
    assert not read_households(table(tmp_path / "a.csv", [WIDOW, WIDOW | {"savings": 0}])).warnings
    (warning,) = read_households(table(tmp_path / "b.csv", [WIDOW | {column: value}])).warnings
    assert column in warning and word in warning


@pytest.mark.parametrize(
    ("line", "cure"),
    [("value_cap: 1500", "write 1500萬"), ("premium：{annual: 1%}", "half-width colon")],
)
def test_a_slip_in_a_policy_is_refused_with_its_cure(line, cure):
    with pytest.raises(InputError, match=f":5: .*{cure}"):
        load_policy_text(f"format: 1\nextends: insured\nproducts:\n  insured:\n    {line}\n")
