import pytest

from tests.expected.stored import FOLDER, POLICIES, simulated, stored


@pytest.fixture(scope="module")
def figures():
    return simulated()


@pytest.mark.parametrize("policy", POLICIES)
def test_results_are_as_stored(figures, policy):
    """If a change is meant to move them, run `make expected` and commit the differences."""
    expected, found = stored(policy), figures[policy]
    # Sums of trillions that cancel leave a rounding error of a fraction of a dollar.
    is_money = expected.index.str.contains("gain_|_cost|fair_value|_npv")
    for rows, least in ((is_money, 1.0), (~is_money, 1e-6)):
        wanted = pytest.approx(expected[rows].to_dict(), rel=1e-6, abs=least)
        assert found.reindex(expected.index)[rows].to_dict() == wanted
    assert list(found.index) == list(expected.index)


def test_only_bundled_policies_are_stored():
    assert sorted(path.stem for path in FOLDER.glob("*.csv")) == sorted(POLICIES)
