"""A survey's units, periods, codes, gaps and people, as a mapping declares them."""

import json
import random

import pytest

from microsim.households.people import gather_people
from microsim.importers import read_households
from microsim.inputs.documents import Document, load_population
from microsim.inputs.table_options import Options
from microsim.inputs.tables import Table
from tests.inputs.small import HOUSEHOLDS, Scheme, family, refusal, scheme, written

HEADER, ROW = HOUSEHOLDS.splitlines()
PEOPLE = """\
hhid,稱謂,weight,age,sex,home_value,savings,pension_monthly,care_level
1,配偶,100,71,F,,0,6000,3
2,戶長,50,81,F,5500000,300000,16000,0
1,戶長,100,74,M,18000000,600000,20000,0
1,孫子,100,9,M,,,,
"""


@pytest.fixture
def read(tmp_path):
    return lambda text, **options: read_households(written(tmp_path, text), Options(**options))


def survey(**columns):
    """Forty plausible rows. A column that is given replaces the first few of ours."""
    size = range(40)
    usual = {
        "age": [60 + n * 7 % 33 for n in size],
        "sex": ["FM"[n % 2] for n in size],
        "home_value": [n % 5 * 3_000_000 + n % 5 * n * 1000 for n in size],
        "savings": [100_000 + 20_000 * n for n in size],
        "pension_monthly": [4000 + 500 * n for n in size],
    }
    for name, first in columns.items():
        usual[name] = [*first, *usual.get(name, [first[-1]] * 40)[len(first) :]]
    rows = [usual, *zip(*usual.values(), strict=True)]
    return "\n".join(",".join(map(str, row)) for row in rows)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *((text, 144000) for text in ("pension_annual", "Yearly pension", "pension per year")),
        *((text, 144000) for text in ("全年年金收入", "年金(每年)", "pension_monthly (元/年)")),
        ("年金(萬元/年)", 14.4),
        ("pension_quarterly", 36000),
        ("年金(元/月)", 12000),
        ("每月年金收入", 12000),
    ],
)
def test_a_header_gives_the_period(read, header, cell):
    table = read(f"age,sex,home_value,savings,{header}\n70,F,0,0,{cell}")
    assert table.columns["pension_monthly"] == (12000,)


def test_columns_are_added_up_and_scaled(read):
    table = read(
        "age,sex,h,a1_1,a11,B (萬),p,w\n70,F,550,7,1000,2,144000,0.5",
        columns={"home_value": "h", "savings": ["a11", "B"], "pension_monthly": "p", "weight": "w"},
        scale={"home_value": "1萬", "pension_monthly": "1/12", "weight": 300},
    )
    names = ("home_value", "savings", "pension_monthly", "weight")
    assert [table.columns[name][0] for name in names] == [5_500_000, 21_000, 12_000, 150]


def test_a_scale_is_not_applied_on_top_of_the_header(read):
    text = "age,sex,home_value (萬),savings,pension_annual\n70,F,550,0,144000"
    table = read(text, scale={"home_value": 10000, "pension_monthly": "1/12"})
    assert (*table.columns["home_value"], *table.columns["pension_monthly"]) == (5_500_000, 12_000)
    assert "remove the scale" in refusal(read, text, scale={"home_value": 1000})


def test_ordinary_rows_raise_no_doubt(read):
    assert read(survey()).warnings == ()
    draw = random.Random(1)
    rows = [f"70,F,0,{draw.randrange(990_000, 1_010_000)},{4000 + n}" for n in range(8000)]
    assert read("\n".join([HEADER, *rows])).warnings == ()  # Some are runs of nines, by chance.


@pytest.mark.parametrize(
    ("columns", "options", "expected"),
    [
        ({"savings": [99999998]}, {}, ":2: savings: 99999998 looks like a code"),
        ({"home_value": [0, 9999999]}, {}, ":3: home_value: 9999999 looks like a code"),
        ({"pension_monthly": [99997]}, {}, "99997 looks like a code"),
        ({"savings": [-9, -8, -9]}, {}, "{savings: {-9: null, -8: null}}"),
        ({"mortgage (萬)": [998, 10, 20, 30, 40, 50]}, {}, "998 looks like a code"),
        ({"mortgage (元/月)": [15000]}, {}, "is headed as a monthly amount"),
        ({"savings": [n % 8 + 1 for n in range(40)]}, {}, "like codes for bands"),
        ({"heirs": [99, 0, 1]}, {}, "99 would be read as a number of heirs"),
        ({"heirs": [1, 2, 9]}, {"codes": {"heirs": {1: "yes", 2: "no"}}}, "say nothing of 9"),
        (
            {"care_level": [1, 2, 3]},
            {"codes": {"care_level": {1: "healthy", 2: "mild"}}},
            ":4: care_level: the codes say nothing of 3",
        ),
        (
            {"care_level": [1], "spouse_age": [70], "spouse_care_level": [1]},
            {"codes": {"care_level": {1: "healthy", 2: "mild"}}},
            "spouse_care_level: the codes say nothing of 1",
        ),
        ({"存款_十萬": [3]}, {"columns": {"savings": "存款_十萬"}}, "says '十萬', which is not"),
        ({"famid": [1, 1, *range(2, 40)]}, {}, "famid: repeats"),
        ({"morgage": [0]}, {}, "is not a known column"),
    ],
)
def test_what_is_almost_surely_wrong_is_refused_until_it_is_meant(read, columns, options, expected):
    message = refusal(read, survey(**columns), **options)
    assert expected in message
    meant = message.rpartition("accept: [")[2].rstrip("]}").strip("'")
    assert "accepted, though" in "".join(
        read(survey(**columns), **options, accept=[meant]).warnings
    )


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"pension_monthly": [150_000 + n for n in range(40)]}, "if they are yearly"),
        ({"pension_monthly": [9998] * 4}, "9998 looks like a code"),
        ({"pension_monthly": [5_000_000]}, "over 50 times the next"),
        ({"age": [99, 98, 99, 99]}, "may mean no answer"),
        ({"weight": [0.5, 1.5, 1]}, "totals will be the sample's"),
        ({"care_level": [1, 2]}, "nobody is healthy"),
        ({"mortgage": [90_000_000]}, "larger than the home's value"),
        (
            {name: [1e6 + n // 2 for n in range(40)] for name in ("home_value", "savings")},
            "a row may be a person",
        ),
    ],
)
def test_what_is_doubtful_is_a_warning(read, columns, expected):
    assert expected in "\n".join(read(survey(**columns)).warnings)


def test_an_accepted_loss_counts_down_to_nothing(read):
    text = f"{HEADER},wage,farm\n{ROW},500,-200\n{ROW},500,-900"
    table = read(text, columns={"other_income_monthly": ["wage", "farm"]}, accept=["farm"])
    assert table.columns["other_income_monthly"] == (300, 0)


def test_dropping_restores_the_weights(read):
    text = f"{HEADER},mortgage\n{ROW},\n{ROW},-9\n,F,0,0,0,0\n{ROW},0\n70,F,0,NA,0,0"
    table = read(text, codes={"mortgage": {-9: None}}, missing="drop")
    assert (table.columns["row"], table.columns["weight"]) == ((2, 5), (2.5, 2.5))
    assert "3 of 5 rows are dropped" in table.warnings[-1]
    assert "age: is missing in 1 of 5" in refusal(read, text, accept=["mortgage"], missing="impute")


def test_a_missing_mortgage_counts_as_nothing_but_not_in_silence(read):
    table = read(f"{HEADER},mortgage\n{ROW},-9\n{ROW},0", codes={"mortgage": {-9: None}})
    assert table.columns["mortgage"] == (None, 0)
    assert "missing in 1 of 2 rows, which count as 0" in table.warnings[0]


def test_imputing_draws_from_like_households_by_weight_in_any_order(read):
    def kinds(home, savings, weight, count):
        return [f"70,F,{home},{savings},{5000 + n},{weight}" for n in range(count)]

    rows = kinds(0, 2000, 1, 5) + kinds(6e6, 1e5, 1, 5) + kinds(6e6, 9e5, 3, 5)
    rows += kinds(0, "", 1, 20) + kinds(6e6, "", 1, 400)
    tables = [
        read("\n".join([f"{HEADER},weight", *each]), missing="impute")
        for each in (rows, rows[::-1])
    ]
    savings = tables[0].columns["savings"]
    assert savings == tables[1].columns["savings"][::-1]
    assert set(savings[15:35]) == {2000}
    assert savings[35:].count(9e5) == pytest.approx(300, abs=30)
    assert set(savings[35:]) == {1e5, 9e5}


def test_a_head_and_a_spouse_make_a_household(read):
    table = read(PEOPLE, join_on="hhid")
    assert table.columns == {
        "id": ("1", "2"),
        "weight": (100, 50),
        "age": (74, 81),
        "spouse_age": (71, None),
        "sex": ("male", "female"),
        "spouse_sex": ("female", None),
        "home_value": (18_000_000, 5_500_000),
        "savings": (600_000, 300_000),
        "pension_monthly": (26_000, 16_000),
        "care_level": (0, 0),
        "spouse_care_level": (3, None),
        "row": (4, 3),
    }
    assert "neither head nor spouse (孫子)" in table.warnings[0]
    assert read(PEOPLE.replace("1,配偶", "１,配偶"), join_on="hhid") == table
    own = PEOPLE.replace("F,,0,", "F,,50000,")
    assert "per_person: [pension_monthly, other_income_monthly, savings]" in refusal(
        read, own, join_on="hhid"
    )
    assert (
        read(own, join_on="hhid", per_person=["savings", "pension_monthly"]).columns["savings"][0]
        == 650_000
    )


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("稱謂", "x", ":5: hhid: is the third person"),
        ("配偶", "戶長", "a second head or spouse"),
        ("2,戶長", "2,家長", ":3: 稱謂: is in a household with no head"),
        ("2,戶長", "2,1", "is a code"),
        ("2,戶長", ",戶長", ":3: hhid: is empty"),
        ("2,戶長", "n/a,戶長", ":3: hhid: is empty"),
        ("5500000", "", ":3: home_value: is missing in 1 of 2"),
    ],
)
def test_people_who_cannot_be_joined(read, old, new, expected):
    assert expected in refusal(read, PEOPLE.replace(old, new), join_on="hhid")


def test_a_couple_with_no_spouses_age_takes_the_usual_gap(tmp_path):
    rows = f"{HEADER},couple,spouse_age\n{ROW},yes,\n{ROW},no,\n80,M,0,0,0,1,\n{ROW},yes,61"
    world = load_population(written(tmp_path, rows))
    people = gather_people(world.with_settings({"households.families.age_gap": 4}), 1, 1, 1)
    ages = dict(zip(people.table_ids, people.entrants["spouse_age"], strict=True))
    assert ages == {"1": 74, "2": 0, "3": 76, "4": 61}
    assert "2 couples have no spouse_age" in people.notes[-1]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("missing: zero", "missing must be like drop or impute"),
        ("accept: savings", "accept must be like [savings]"),
        ("scale: {savings: 0}", "the scale of savings must be like"),
        ("scale: {age: 2}", "'age' cannot be scaled"),
        ("columns: {age: [a, b]}", "cannot be a sum"),
        ("columns: {savings: [a, a]}", "each once"),
        ("per_person: [savings]", "add join_on"),
        ("joinon: a", "did you mean join_on?"),
    ],
)
def test_a_faulty_mapping_names_its_line(tmp_path, options, expected):
    written(tmp_path, HOUSEHOLDS)
    message = refusal(family, tmp_path, a=f"homes: {{file: t.csv, {options}}}")
    assert "a.yaml:2: homes: " in message and expected in message


def test_a_stored_table_is_only_warned_of(read):
    columns = read(survey(savings=[99999998]), accept=["savings"]).columns
    record = json.loads(
        json.dumps(scheme("").with_settings({"homes": Table("old.csv", columns)}).to_record())
    )
    for table in record["tables"].values():
        del table["checked"]
    restored = Document.from_record(Scheme, record)
    assert restored.spec.homes.columns == columns
    assert "old.csv:2: savings: 99999998 looks like a code" in "".join(restored.warnings)
