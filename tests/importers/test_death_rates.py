"""Central death rates and counts of deaths, in their publishers' layouts."""

from math import exp
from pathlib import Path

import pytest

from microsim.importers import read_deaths, read_life_table
from microsim.inputs.table_kinds import read_any_table
from microsim.inputs.table_options import Options
from tests.importers.commands import answer, refused, saved
from tests.importers.test_households import workbook
from tests.inputs.small import family, refusal, written

pytestmark = pytest.mark.usefixtures("cases")
PLF = "plf --age 80 --sex male --expected-rate 5% --house-growth 2% --json --life-table"
FIT = "fit life-table --json"
AGES = range(60, 101)
STARTS = range(50, 101, 5)
YEARS = (2020, 2021)
SEXES = {"male": "男", "female": "女"}


def rate(sex, age):
    return round((0.006 if sex == "male" else 0.004) * exp(0.09 * (age - 55)), 6)


def side_by_side(times=1):
    return [[age, *(round(rate(sex, age) * times, 6) for sex in SEXES)] for age in AGES]


@pytest.mark.parametrize("file", ["reference.csv", "mx.csv", "per-thousand.csv --measure mx"])
def test_central_rates_give_the_factor_of_their_probabilities(capsys, file):
    found, _ = answer(capsys, f"{PLF} death-rates/{file}")
    assert found["plf"] == pytest.approx(0.656, abs=5e-4)


def test_a_rate_per_thousand_that_may_be_either_is_asked_about(capsys):
    error = refused(capsys, PLF, "death-rates/per-thousand.csv")
    assert "(qx) or central death rates (mx)" in error and "measure: mx" in error
    lives = family(Path(), a="lives: {file: death-rates/per-thousand.csv, measure: mx}").spec.lives
    reference = read_life_table("death-rates/reference.csv")
    assert lives.columns["qx_male"] == pytest.approx(reference.columns["qx_male"], abs=1e-6)


@pytest.mark.parametrize(
    "rows",
    [
        [["Age", "Male death rate (per 1000)", "Female death rate (‰)"], *side_by_side(1000)],
        [["年齡", "中央死亡率(男)", "中央死亡率(女)"], *side_by_side()],
        [["Death rates per 100000"], ["Age", "Males", "Females"], *side_by_side(100_000)],
        [["年齡", "男", "女"], ["", "mx", "mx"], *side_by_side()],
        [["sex", "x", "m(x)"], *([sex, age, rate(sex, age)] for sex in SEXES for age in AGES)],
        [["age", "mx_male", "mx_female"], *side_by_side(), [101, ".", 0], [102, 6, "."]],
    ],
    ids=["per thousand", "Chinese", "a title", "two rows", "a column of sexes", "no rate at 101"],
)
def test_rates_are_converted_wherever_the_file_says_that_they_are_central(rows):
    table = read_life_table(saved(rows))
    for sex in SEXES:
        assert table.columns[f"qx_{sex}"] == pytest.approx([1 - exp(-rate(sex, x)) for x in AGES])
    assert "holds central death rates" in table.warnings[0]


@pytest.mark.parametrize(
    ("rows", "asks"),
    [
        ([["年齡", "男性死亡率", "女性死亡率"], *side_by_side()], True),
        ([["age", "male", "female"], *side_by_side()], True),
        ([["經驗生命表"], ["年齡", "男性死亡率(‰)", "女性死亡率(‰)"], *side_by_side(1000)], False),
        (
            [["年齡", "男性死亡率(‰)", "女性死亡率(‰)"], *side_by_side(1000), [101, 1000, 1000]],
            False,
        ),
    ],
)
def test_what_may_be_a_life_table_is_read_as_probabilities(rows, asks):
    table = read_life_table(saved(rows))
    assert table.columns["qx_male"][0] == pytest.approx(rate("male", 60))
    assert ("does not say whether" in "".join(table.warnings)) == asks


def test_central_rates_per_thousand_need_their_unit():
    path = saved([["age", "mx_male", "mx_female"], *side_by_side(1000)])
    assert ":2: mx_male: 9.41 is too high" in refusal(read_life_table, path)


def test_the_human_mortality_databases_rates(capsys):
    for command in (FIT, "fit lee-carter --json"):
        found, _ = answer(capsys, command, "death-rates/Mx_1x1.txt")
        assert found == answer(capsys, command, "death-rates/history-reference.csv")[0]
    latest = read_life_table("death-rates/Mx_1x1.txt").columns
    assert latest["qx_female"][-1] == pytest.approx(1 - exp(-0.255232))


def test_periods_that_include_their_last_year_and_great_ages_with_no_rate():
    lines = ["Nowhere, Death rates (period 5x5)", "", "Year Age Female Male Total"]
    for period in ("2000-2004", "2005-2009"):
        lines += [f"{period} 95-99 0.3 0.4 0.35", f"{period} 100-104 0.5 0.6 0.55"]
        lines += [f"{period} 105-109 6.0 . 6.0", f"{period} 110+ . . ."]
    columns = read_deaths(written(Path(), "\n".join(lines), "Mx_5x5.txt")).columns
    assert (set(columns["span"]), set(columns["age_start"])) == ({5}, {95, 100})


def people(year, age):
    """The mid-year population of one sex and single age. It grows by 20 a year."""
    return 2000 * (110 - age) + 20 * (year - 2020)


def exposure(year, start):
    return sum(people(year, age) for age in range(start, min(start + 5, 101)))


def deaths(year, sex, start):
    return 4 * round(exposure(year, start) * rate(sex, start + 2) / 4)


def band(start):
    return f"{start}-{start + 4}歲" if start < 100 else "100歲以上"


GROUPS = [(year, sex, start) for year in YEARS for sex in SEXES for start in STARTS]
BANDS = [band(start) for start in STARTS]


def across(year, sex):
    return [deaths(year, sex, start) for start in STARTS]


@pytest.fixture
def reference(capsys):
    rows = [[*group, deaths(*group), exposure(group[0], group[2])] for group in GROUPS]
    path = saved([["year", "sex", "age", "deaths", "exposure"], *rows], "reference.csv")
    single = [
        [y, sex, age, people(y, age)] for y in YEARS for sex in SEXES for age in range(50, 101)
    ]
    saved([["年度", "性別", "年齡", "年中人口數"], *single], "people.csv")
    return answer(capsys, FIT, path)[0]


@pytest.mark.parametrize(
    "rows",
    [
        [["year", "sex", "age", "deaths"], *([*group, deaths(*group)] for group in GROUPS)],
        [
            ["歷年死亡人數"],
            ["年別", "性別", "總計", *BANDS, "不詳"],
            *(
                [f"{year - 1911}年" * (word == "計"), word, 999, *across(year, sex), 1]
                for year in YEARS
                for sex, word in [("male", "計"), *SEXES.items()]
            ),
        ],
        [
            ["Deaths"],
            ["年別", "男", *[""] * 10, "女", *[""] * 10],
            ["", *BANDS, *BANDS],
            *([year, *across(year, "male"), *across(year, "female")] for year in YEARS),
        ],
        [
            ["年別", "年齡組", "男性死亡人數", "女性死亡人數"],
            *([y, band(x), *(deaths(y, sex, x) for sex in SEXES)] for y in YEARS for x in STARTS),
        ],
        [
            row
            for sex, word in SEXES.items()
            for row in [
                [f"{word}性死亡人數"],
                ["年別", *BANDS],
                *([y, *across(y, sex)] for y in YEARS),
            ]
        ],
    ],
    ids=["long", "ages across", "sexes over ages", "sexes side by side", "a block for each sex"],
)
def test_deaths_with_the_population_in_a_second_file(capsys, reference, rows):
    assert "--population FILE" in refused(capsys, FIT, saved(rows))
    assert answer(capsys, FIT, "t.csv", "--population", "people.csv")[0] == reference
    assert [read_any_table(Path(name))[0] for name in ("t.csv", "people.csv")] == [
        "table of deaths",
        "table of population",
    ]


def test_a_sheet_for_each_sex_and_a_population_counted_at_the_end_of_the_year(capsys, reference):
    def sheet(sex):
        return saved([["年別", *BANDS], *([y, *across(y, sex)] for y in YEARS)]).read_text("utf-8")

    book = workbook(Path("d.xlsx"), 合計=sheet("male"), 男=sheet("male"), 女=sheet("female"))
    ages = range(50, 101)
    header = ["年", *(f"{age}歲-{word}" for word in ("計", *SEXES.values()) for age in ages)]
    rows = [[year, *(people(year + 0.5, age) for age in [*ages] * 3)] for year in (2019, *YEARS)]
    ends = saved([["年底人口數"], header, *rows], "ends.csv")
    assert "--measure deaths" in refused(capsys, FIT, book, "--population", ends)
    found, error = answer(capsys, FIT, book, "--population", ends, "--measure", "deaths")
    assert found == reference and "the mean of the counts on either side" in error


def coded_deaths(*more):
    """The layout of the health ministry's open data, with a row for each county and cause."""
    rows = [
        [
            year - 1911,
            county,
            cause,
            1 + (sex == "female"),
            start // 5,
            deaths(year, sex, start) // 4,
        ]
        for year, sex, start in GROUPS
        for county in ("0101", "0102")
        for cause in (6, 16)
    ]
    return saved([["year", "county", "cause", "sex", "age_code", "N"], *rows, *more], "dead.csv")


def mapping(add_up="[county, cause]", unknown=""):
    ages = ", ".join(f"{start // 5}: {start}" for start in STARTS)
    text = f"""format: 1
deaths:
  file: dead.csv
  columns: {{age_start: age_code, deaths: N}}
  codes: {{sex: {{1: male, 2: female}}, age_start: {{{ages}{unknown}}}}}
  add_up: {add_up}
population: people.csv
"""
    return written(Path(), text, "deaths.yaml")


def test_coded_deaths_by_county_and_cause_are_mapped_and_added_up(capsys, reference):
    assert "age_start: this column is missing" in refused(capsys, FIT, coded_deaths())
    assert "add_up: [county, cause]" in refused(capsys, FIT, mapping("[]"))
    assert answer(capsys, FIT, mapping())[0] == reference
    coded_deaths([109, "0101", 6, 1, 99, 3])
    assert "99 is not among the codes" in refused(capsys, FIT, mapping())
    found, error = answer(capsys, FIT, mapping(unknown=", 99: null"))
    assert found == reference and "unknown age or sex are left out (1 of them)" in error


def test_a_total_is_not_added_to_its_parts():
    rows = [[2020, "F", 80, cause, count] for cause, count in (("所有死因", 90), ("癌症", 30))]
    path = saved([["year", "sex", "age", "cause", "deaths"], *rows])
    assert read_deaths(path, Options(add_up=["cause"])).columns["deaths"] == (90,)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda rows: rows[:30] + rows[31:], "has no row for male from age 79 in 2020"),
        (
            lambda rows: [rows[0], *([*r[:3], int(r[3]) / 1000] for r in rows[1:])],
            "deaths for each",
        ),
        (lambda rows: [rows[0], *([int(r[0]) - 9, *r[1:]] for r in rows[1:])], "none of the years"),
        (lambda rows: [[*rows[0][:3], "死亡數"], *rows[1:]], "population: this column is missing"),
    ],
)
def test_a_population_that_does_not_match_the_deaths(capsys, reference, change, expected):
    rows = [line.split(",") for line in Path("people.csv").read_text("utf-8").splitlines()]
    assert expected in refused(capsys, FIT, "reference.csv", "--population", saved(change(rows)))
