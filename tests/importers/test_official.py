"""Life tables, indices and other series, in their publishers' layouts and with their slips."""

import pytest

from microsim import importers
from microsim.inputs.table_options import Options
from tests.importers.test_households import workbook
from tests.inputs.small import LIFE_TABLE, family, refusal, written

AGES = range(60, 101)
QUARTERS = [(year, quarter) for year in (2018, 2019) for quarter in (1, 2, 3, 4)]
PRICES = (100, 101.5, 103.2, 102.9, 104.4, 107.3, 108.1, 110.6)


def rates(divisor, before=""):
    return "".join(f"{before}{age},{age / divisor}\n" for age in AGES)


def lines(header, line, keys):
    return "\n".join([header, *map(line, keys)])


MEN, WOMEN, ALL = (f"x,qx\n{rates(divisor)}" for divisor in (1000, 2000, 1500))


@pytest.mark.parametrize(
    "text",
    [
        f"全體\n{ALL}\n男性,,\n{MEN}資料來源：內政部\n表3\n女性\n{WOMEN}",
        f"Females\n{WOMEN}Males\n{MEN}".replace("qx\n", "qx\n0M,0.002\n6M,0.001\n"),
        f"性別,年齡,死亡機率\n{rates(1000, '男,')}{rates(2000, '女,')}{rates(1500, '合計,')}",
        f"year,sex,age,qx\n{rates(900, '2019,M,')}{rates(1000, '2020,M,')}{rates(2000, '2020,F,')}",
        "Exact age,Male,,Female,\n,Death probability,Lives,Death probability,Lives\n"
        + "".join(f"{age},{age / 1000},9,{age / 2000},9\n" for age in AGES),
    ],
    ids=["blocks", "months of infancy", "a column of sexes", "years", "two rows of headers"],
)
def test_layouts_of_a_life_table(tmp_path, text):
    plain = importers.read_life_table(written(tmp_path, LIFE_TABLE))
    assert importers.read_life_table(written(tmp_path, text)) == plain


def test_a_sheet_or_a_file_for_each_sex(tmp_path):
    plain = importers.read_life_table(written(tmp_path, LIFE_TABLE))
    assert (
        importers.read_life_table(workbook(tmp_path / "l.xlsx", 全體=ALL, 男性=MEN, 女性=WOMEN))
        == plain
    )
    written(tmp_path, MEN, "m.csv")
    written(tmp_path, f"Females\n{WOMEN}", "f.csv")
    assert family(tmp_path, a="lives: {female: f.csv, male: m.csv}").spec.lives == plain
    assert "pair two tables" in refusal(family, tmp_path, a="lives: f.csv")
    assert "rates for women" in refusal(family, tmp_path, a="lives: {female: m.csv, male: f.csv}")


def test_the_year_of_a_life_table_is_told_or_chosen(tmp_path):
    def read(last, **options):
        text = f"Males\nYear,Age,qx\n{rates(1000, '2019,')}{rates(2000, f'{last},')}"
        return importers.read_life_table(written(tmp_path, text), Options(**options), ["male"])

    assert "and 2020 was read" in read(2020).warnings[0]
    assert read(2020, year="108").columns["qx_male"][0] == 0.06
    assert "into the future" in refusal(read, 2195)
    assert "has no year '2000'" in refusal(read, 2020, year="2000")


@pytest.mark.parametrize(
    ("header", "period"),
    [
        ("date", lambda y, q: f"{3 * q - 2}/1/{y}"),
        ("date", lambda y, q: f"01/{3 * q - 2:02}/{y} 0:00"),
        ("date", lambda y, q: f"{['Jan', 'Apr', 'Jul', 'Oct'][q - 1]}-{y - 2000}"),
        ("date", lambda y, q: f"{43101 + 365 * (y - 2018) + 92 * (q - 1)}"),
        ("日期", lambda y, q: f"{y - 1911}{3 * q - 2:02}01"),
        ("yr,period", lambda y, q: f"{y},{q}"),
        ("年,月", lambda y, q: f"{y - 1911}年,{3 * q - 2}月"),
        ("年度,季別", lambda y, q: f"{y if q == 1 else ''},第{q}季"),
    ],
)
def test_periods_as_publishers_and_excel_write_them(tmp_path, header, period):
    rows = [f"{period(*key)},{price}" for key, price in zip(QUARTERS, PRICES, strict=True)]
    table = importers.read_price_index(written(tmp_path, "\n".join([f"{header},hpi", *rows])))
    assert table.columns == {"time": tuple(2018 + n / 4 for n in range(8)), "hpi": PRICES}


@pytest.mark.parametrize("quarter", ["{}Q{}", "第{1}季"])
def test_rows_for_whole_years_among_the_quarters(tmp_path, quarter):
    rows = [
        f"{y - 1911}年,999\n" * (q == 1) + f"{quarter.format(y, q)},{price}"
        for (y, q), price in zip(QUARTERS, PRICES, strict=True)
    ]
    table = importers.read_price_index(written(tmp_path, "\n".join(["期別,hpi", *rows])))
    assert table.columns == {"time": tuple(2018 + n / 4 for n in range(8)), "hpi": PRICES}


def test_quarters_among_months_are_not_read_as_months(tmp_path):
    kinds = {"monthly": range(1, 13), "quarterly": range(1, 5)}
    rows = [
        f"{k},{y},{n},{y / 20 + n / 9}" for k in kinds for y in range(2010, 2015) for n in kinds[k]
    ]
    path = written(tmp_path, "\n".join(["frequency,yr,period,hpi", *rows]))
    assert importers.read_price_index(path, chosen=["monthly"]).row_count == 60
    times = importers.read_price_index(path, chosen=["quarterly"]).columns["time"]
    assert times == tuple(2010 + n / 4 for n in range(20))


def test_areas_in_rows_need_a_choice_unless_one_is_the_whole(tmp_path):
    rows = [
        f"住宅,{code},{area},{year}Q{quarter},{price * times},{quarter - 2.5}"
        for code, area, times in ((63000, "臺北市", 1), (64000, "高雄市", 2))
        for (year, quarter), price in zip(QUARTERS, PRICES, strict=True)
    ]
    path = written(tmp_path, "\n".join(["類型,縣市代碼,縣市,期別,指數,季變動率", *rows]))
    assert "--column: 臺北市, 高雄市" in refusal(importers.read_price_index, path, chosen=[None])
    columns = importers.read_price_index(path, chosen=["高雄市", "台北市"]).columns
    assert [(name, each[0]) for name, each in columns.items()][1:] == [
        ("高雄市", 200),
        ("臺北市", 100),
    ]


def test_counters_and_changes_are_passed_over_for_the_index(tmp_path):
    text = lines(
        "n,year,年增率,a", lambda n: f"{n + 1},{2010 + n},{2 + n % 3 / 2},{PRICES[n]}", range(8)
    )
    assert list(importers.read_price_index(written(tmp_path, text), chosen=[None]).columns) == [
        "time",
        "a",
    ]


def test_a_wild_column_is_refused_only_if_it_is_used(tmp_path):
    path = written(tmp_path, "year,a,b\n2010,100,0.1\n2011,103,2.5\n2012,104,0.2")
    assert "jumps to 2.5" in importers.read_price_index(path).warnings[0]
    assert importers.read_price_index(path, chosen=["a"]).warnings == ()
    assert "jumps to 2.5" in refusal(importers.read_price_index, path, chosen=["a", "b"])


def deaths(line, ages=(60, 65, 70, 75, 80, 85)):
    return lines("year,sex,age,deaths,exposure", lambda age: f"2020,F,{line(age)}", ages)


@pytest.mark.parametrize(
    ("kind", "text", "column", "expected"),
    [
        (
            "life_table",
            lines("age,male,female", lambda x: f"{x},{1 - x / 1000},{x / 2000}", AGES),
            "male",
            "like a chance of surviving",
        ),
        ("disability", "age,male,female\n65,93%,8%\n75,81%,23%", "rate_male", "who are healthy"),
        (
            "disability",
            "age,male,female\n65-69,7%,8%\n75-79,19%,23%",
            "age",
            ":2: age: the band 65-69 leaves a gap",
        ),
        ("disability", "age,male,female\n65-74,7%,8%\n70-79,19%,23%", "age", "overlaps"),
        ("deaths", deaths(lambda x: f"{x},{x},2"), "exposure", "if it is in thousands"),
        ("deaths", deaths(lambda x: f"{x}-{x + 4},{x},900", (60, 65, 75)), "age", "leaves a gap"),
        ("factor_grid", "age,rate,plf\n62,0.05,0.4", "rate", "look like fractions"),
        ("price_index", "year,a\n2010,100.5\n2011,9999\n2012,104.5", "a", ":3: a: jumps to 9999"),
    ],
)
def test_what_is_almost_surely_wrong_is_refused_until_it_is_meant(
    tmp_path, kind, text, column, expected
):
    read, path = getattr(importers, f"read_{kind}"), written(tmp_path, text)
    message = refusal(read, path)
    assert expected in message and "accept" in message
    assert expected in "".join(read(path, Options(accept=[column])).warnings).replace(
        "accepted, though: ", ""
    )


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("life_table", LIFE_TABLE.replace("qx_male,qx_female", "female,male"), "swapped"),
        ("life_table", LIFE_TABLE.replace("70,0.07,", "70,0.007,"), ":12: qx_male: at age 70"),
        ("life_table", LIFE_TABLE.replace("male", "male (%)"), "unlike any people's"),
        ("deaths", deaths(lambda x: f"{x},{x},900", (60, 65, 75, 80)), "if an age is missing"),
        ("deaths", deaths(lambda x: f"{x},5,900", (60, 65, "總計")), "all ages are left out"),
        ("deaths", deaths(lambda x: f"{x},1.2{x},90000"), "if the point marks thousands"),
        ("factor_grid", "age,5\n62,0.6\n63,0.5", "falls with age"),
        ("price_index", "year,a\n2010,150\n2011,155\n2012,100\n2013,104", "if the base changes"),
        ("economy_path", "year,inflation\n2030,50%", "is 50% in one year"),
    ],
)
def test_what_is_doubtful_is_a_warning(tmp_path, kind, text, expected):
    assert expected in "".join(getattr(importers, f"read_{kind}")(written(tmp_path, text)).warnings)


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("life_table", "age,px_male,px_female\n60,0.99,0.99", "survivors will not do"),
        ("life_table", lines("age,male,female", "{},.1,.1".format, range(60, 101, 5)), "abridged"),
        ("life_table", f"Males\n{MEN}Males\n{MEN}", "keep one table for each sex"),
        ("factor_grid", "age,rate,plf\n62,5,0.4\n63,6,0.4", "no row for age 62 at 6%"),
        ("price_index", "年別,西元,a\n104,2016,100", "is in another year"),
        ("price_index", "year,quarter,a\n2010,4,100\n2010,5,101", "'5' is not a quarter"),
        (
            "price_index",
            lines("year,a", "{},63000".format, range(2010, 2015)),
            "has no price index",
        ),
        ("economy_path", "year,inflation\n2030,0.5", "if it is meant, write 50%"),
    ],
)
def test_what_cannot_be_read_names_its_cause(tmp_path, kind, text, expected):
    assert expected in refusal(getattr(importers, f"read_{kind}"), written(tmp_path, text))
