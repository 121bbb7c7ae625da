"""Files in the layouts of real ones, with made-up rows, read through the commands."""

from pathlib import Path

import pytest

from tests.cli.calculators import run
from tests.importers.commands import answer, mapped, refused

pytestmark = pytest.mark.usefixtures("cases")
PLF = "plf --age 70 --expected-rate 5% --house-growth 2% --json --life-table"
FEMALES = "official-life-tables/hmd-layout.txt"
BOTH = "open-last-age/same-rates-to-100.csv"


def test_codes_for_no_answer_are_not_pensions(capsys):
    error = refused(capsys, "population survey-nines/survey.csv")
    assert "(rows 3 and 6)" in error
    assert "codes: {pension_monthly: {9999996: null, 9999998: null}}" in error
    meant = mapped("{file: survey-nines/survey.csv, accept: [pension_monthly]}")
    assert "accepted, though: 9999996" in answer(capsys, "population --json", meant)[1]


def test_the_report_repeats_a_warning(capsys):
    command = (
        "compare no-loans --paths 1 --years 1 --out out --population survey-nines/spouse99.csv"
    )
    assert run(capsys, command)[0] == 0
    assert "may mean no spouse" in Path("out/report.html").read_text(encoding="utf-8")


def test_codes_for_no_spouse(capsys):
    _, error = answer(capsys, "population --json survey-nines/spouse99.csv")
    assert "98 and 99 are read as ages, but may mean no spouse" in error
    coded = mapped("{file: survey-nines/spouse99.csv, codes: {spouse_age: {98: null, 99: null}}}")
    found, error = answer(capsys, "population --json", coded)
    assert (found["counts"]["adults"], error) == (1100, "")


@pytest.mark.parametrize(
    ("way", "rows", "fate"), [("drop", 6, "dropped"), ("impute", 8, "imputed")]
)
def test_missing_amounts_are_dropped_or_imputed(capsys, way, rows, fate):
    path = Path("survey-nines/as-missing.yaml")
    error = refused(capsys, "population", path)
    assert "missing in 2 of 8 rows" in error and f"missing: {way}" in error
    path.write_text(f"{path.read_text()}    missing: {way}\n")
    found, error = answer(capsys, "population --json", path)
    assert (found["counts"]["rows"], found["counts"]["households"]) == (rows, pytest.approx(800))
    assert found["percentiles"]["income_monthly_for_each_adult"]["p90"] <= 18000
    assert f"missing in 2 of 8 rows, which are {fate}" in error


@pytest.mark.parametrize("name", ["mapped.yaml", "survey.csv"])
def test_yearly_amounts_become_monthly(capsys, name):
    found, error = answer(capsys, f"population --json annual-amounts/{name}")
    assert found["percentiles"]["income_monthly_for_each_adult"]["p50"] == 12_000
    assert "is read as yearly" in error
    assert run(capsys, f"check annual-amounts/{name}")[0] == 0


def test_people_are_joined_into_households(capsys):
    error = refused(capsys, "population person-rows/persons.csv")
    assert "hhid: repeats" in error and "join_on: hhid" in error
    joined = mapped("{file: person-rows/persons.csv, join_on: hhid}")
    found, _ = answer(capsys, "population --json", joined)
    assert (found["counts"]["households"], found["counts"]["adults"]) == (300, 500)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("uncalculated", "open and save the file in Excel"), ("merged", "mortgage: one amount is")],
)
def test_a_workbook_that_stores_what_it_does_not_show(capsys, name, expected):
    assert expected in refused(capsys, f"check workbooks/{name}.xlsx")


def test_a_merged_region_holds_for_each_row(capsys):
    meant = mapped("{file: workbooks/merged.xlsx, accept: [mortgage]}")
    _, error = answer(capsys, "population --json --out out.csv", meant)
    assert "no region" not in error
    assert Path("out.csv").read_text(encoding="utf-8").count(",2000000.0,") == 6


@pytest.mark.parametrize("suffix", ["dat", "dta", "ods", "sav", "xls"])
def test_each_format_gives_the_same_households(capsys, suffix):
    same = answer(capsys, "population --json file-formats/same.csv")
    assert answer(capsys, f"population --json file-formats/small.{suffix}") == same


@pytest.mark.parametrize(
    ("name", "extended"),
    [
        ("open-last-age/open90.csv", True),
        ("open-last-age/open85.csv", True),
        ("official-life-tables/moi-layout.csv", True),
        ("official-life-tables/ssa-layout.csv", False),
        (FEMALES, False),
        (BOTH, False),
    ],
)
def test_life_tables_as_published(capsys, name, extended):
    found, error = answer(capsys, PLF, name)
    assert found["plf"] == pytest.approx(0.472, abs=0.001)
    assert ("the tail was extended" in error) == extended


def test_an_open_age_can_be_meant_as_it_stands(capsys):
    found, error = answer(capsys, PLF, "open-last-age/open90.csv", "--accept", "age")
    assert found["plf"] == pytest.approx(0.525, abs=0.001)
    assert "nobody lives longer" in error


def test_a_table_of_one_sex_serves_that_sex_and_can_be_paired(capsys):
    assert "has rates for women, but those of men" in refused(capsys, PLF, FEMALES, "--sex", "M")
    assert "pair two tables" in refused(capsys, PLF, FEMALES, "--spouse-age", 75)
    pair, _ = answer(capsys, PLF, FEMALES, "--spouse-age", 75, "--spouse-life-table", BOTH)
    both, _ = answer(capsys, PLF, BOTH, "--spouse-age", 75)
    assert pair["plf"] == pytest.approx(both["plf"], abs=1e-6)


@pytest.mark.parametrize(
    ("arguments", "growth", "volatility"),
    [
        ("code-column-as-index/index.csv", 0.0384, 0.0262),
        ("code-column-as-index/two-calendars.csv", 0.0384, 0.0262),
        *(
            (f"index-layouts/{name}", 0.0293, 0.0433)
            for name in ("reference.csv", "fred.csv", "ziliao-qibie.csv", "year-and-quarter.csv")
        ),
        ("index-layouts/long.csv", 0.0293, 0.0433),
    ],
)
def test_indices_as_published(capsys, arguments, growth, volatility):
    found, _ = answer(capsys, f"fit house-prices --json {arguments}")
    assert (found["growth"], found["volatility"]) == pytest.approx((growth, volatility), abs=5e-5)


def test_an_option_picks_the_area_and_a_code_is_no_index(capsys):
    assert (
        "to 北投區,"
        in answer(capsys, "fit house-prices --json index-layouts/long.csv --column 北投區")[1]
    )
    command = "fit house-prices --json code-column-as-index/index.csv --column 縣市別代碼"
    assert "--accept 縣市別代碼" in refused(capsys, command)
    assert answer(capsys, command, "--accept", "縣市別代碼")[0]["growth"] == 0


def test_factors_as_rows_of_age_and_rate(capsys):
    command = "quote hud-long-grid/policy.yaml --age 62 --sex male --home-value 300000"
    code, out, _ = run(capsys, command)
    assert code == 0
    assert "120,000" in out  # 0.40 of the home.
