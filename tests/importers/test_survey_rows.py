"""Surveys whose rows are not one older household each, or whose amounts hold stray codes."""

import random

import pytest

from microsim.importers import read_households
from microsim.inputs.table_options import Options
from tests.importers.commands import answer, mapped, refused, saved
from tests.inputs.small import refusal

pytestmark = pytest.mark.usefixtures("cases")
HEADER = ["age", "sex", "home_value", "savings", "pension_monthly"]


def households(count=40, youngest=60):
    draw = random.Random(2)
    return [
        [
            draw.randint(youngest, 90),
            draw.choice("FM"),
            draw.choice([0, 1, 1]) * draw.randint(30, 200) * 100_000,
            draw.randint(5, 300) * 10_000,
            draw.randint(4, 30) * 1000,
        ]
        for _ in range(count)
    ]


def copy(row, number):
    """One implicate, whose savings were imputed."""
    return [*row[:3], row[3] + 1000 * number, row[4]]


def read(rows, **options):
    return read_households(saved(rows), Options(**options))


def counted(capsys, file):
    found, error = answer(capsys, "population --json", file)
    return found["counts"]["households"], error


def test_five_implicates_count_as_one_household_once_they_are_declared(capsys):
    file = "survey-rows/five-implicates.csv"
    error = refused(capsys, "population", file)
    assert "households repeat" in error and "implicates: 5" in error
    expected, _ = counted(capsys, "survey-rows/reference.csv")
    for more in ("", ", columns: {id: YY1}", ", columns: {id: Y1}"):
        assert counted(capsys, mapped(f"{{file: {file}, implicates: 5{more}}}"))[0] == expected
    assert "but implicates is 3" in refused(
        capsys, "check", mapped(f"{{file: {file}, implicates: 3}}")
    )


STACKED = [[n, 300 + n, *copy(row, k)] for k in range(3) for n, row in enumerate(households())]


@pytest.mark.parametrize(
    "rows",
    [
        [["case", "weight", *HEADER], *STACKED],
        [["流水", "權數", *HEADER], *random.Random(3).sample(STACKED, len(STACKED))],
        [["hhid", "weight", *HEADER], *sorted(STACKED)],
        [["id", "weight", *HEADER], *sorted(STACKED)],
    ],
    ids=["stacked", "shuffled", "a household's key", "a repeated id"],
)
def test_implicates_in_any_order(rows):
    assert "implicates: " in refusal(read, rows)
    assert sum(read(rows, implicates=3).columns["weight"]) == pytest.approx(sum(range(300, 340)))


def test_copies_whose_weights_may_be_divided_already_are_only_warned_of():
    rows = [[100 + k, *copy(row, k)] for row in households() for k in range(5)]
    assert "households repeat" in read([["weight", *HEADER], *rows]).warnings[0]
    assert "households repeat" in read([HEADER, *(row[1:] for row in rows)]).warnings[0]
    by_hand = [[100, *row] for row in households() * 2]
    assert "households repeat" in read([["weight", *HEADER], *by_hand]).warnings[0]
    assert read([["weight", *HEADER], *rows], scale={"weight": "1/5"}).warnings == ()


def test_a_grid_of_examples_and_a_sorted_survey_are_not_implicates():
    grid = [[9, age, "F", home * 1e6, 3e5, 8000] for age in range(60, 90) for home in (3, 6, 12)]
    survey = [[9, *row] for row in sorted(households(2000))]
    assert [read([["weight", *HEADER], *rows]).warnings for rows in (grid, survey)] == [(), ()]


def test_a_survey_of_all_ages_loses_its_young_rows_and_says_so(capsys):
    count, error = counted(capsys, "survey-rows/all-ages.csv")
    assert count == counted(capsys, "survey-rows/reference.csv")[0]
    assert "100 of 150 rows are too young" in error and "are left out" in error
    assert "years of birth" not in error
    count, error = counted(capsys, mapped("{file: survey-rows/all-ages.csv, min_age: 18}"))
    assert count == 15_000 and "young" not in error


def test_children_and_young_rows_with_empty_cells_are_left_out_too():
    rows = [*households(90, youngest=1), [0, "F"]]
    table = read([HEADER, *(row if row[0] >= 55 else [*row[:2], "", "", ""] for row in rows)])
    assert list(table.columns["age"]) == [row[0] for row in rows if row[0] >= 55]


def test_a_household_is_as_old_as_its_older_adult():
    rows = [[*row, 70 if row[0] < 30 else ""] for row in households(90, youngest=20)]
    expected = [row[0] for row in rows if not 30 <= row[0] < 55]
    assert list(read([[*HEADER, "spouse_age"], *rows]).columns["age"]) == expected
    people = [[n, *row[:5]] for n, row in enumerate(rows)]
    people += [[n, row[5], "M", 0, 0, 0] for n, row in enumerate(rows) if row[5]]
    assert list(read([["hh", *HEADER], *people], join_on="hh").columns["age"]) == expected


def test_a_survey_from_fifty_keeps_its_young_rows_and_says_so():
    rows = households(90, youngest=50)
    young = sum(row[0] < 55 for row in rows)
    table = read([HEADER, *rows])
    assert table.row_count == 90
    assert f"{young} of 90 rows are young" in table.warnings[0] and "kept" in table.warnings[0]
    assert read([HEADER, *rows], min_age=55).row_count == 90 - young


def test_years_of_birth_are_not_taken_for_a_young_survey():
    table = read([HEADER, *([114 - row[0], *row[1:]] for row in households())])
    assert table.row_count == 40 and "years of birth" in table.warnings[0]


def with_savings(first, others=None):
    rows = households()
    savings = [*first, *(others or [row[3] for row in rows])][:40]
    return [HEADER, *([*row[:3], each, row[4]] for row, each in zip(rows, savings, strict=True))]


BANDS = {1: 50_000, 2: 300_000, 3: "100萬"}


@pytest.mark.parametrize(
    ("rows", "codes", "stray"),
    [
        (with_savings([4], [1, 2, 3] * 14), BANDS, 4),
        (with_savings([98], [1, 2, 3] * 14), BANDS | {99: None}, 98),
        (with_savings([1, 888]), BANDS, 888),
        (with_savings([1234568, 1234567]), {1234568: None}, 1234567),
        (with_savings([998, 995], range(10, 500, 10)), {998: None}, 995),
    ],
)
def test_a_code_that_the_map_leaves_out_is_refused_by_name(rows, codes, stray):
    error = refusal(read, rows, codes={"savings": codes})
    assert f"savings: {stray} looks like a code" in error and len(error.splitlines()) == 1


@pytest.mark.parametrize("stray", [7, 99, 6666])
def test_what_may_be_such_a_code_gets_a_warning(stray):
    codes = {"savings": {9999998: 0}}
    assert read(with_savings([9999998]), codes=codes).warnings == ()
    (warning,) = read(with_savings([9999998, stray]), codes=codes).warnings
    assert f":3: savings: {stray} looks like a code" in warning


def test_a_code_for_no_spouse_that_the_map_leaves_out():
    rows = [[*HEADER, "spouse_age"], [80, "F", 0, 0, 0, 99], [80, "F", 0, 0, 0, 98]]
    assert (
        ":3: spouse_age: 98 looks like" in read(rows, codes={"spouse_age": {99: None}}).warnings[0]
    )
