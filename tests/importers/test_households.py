"""A household table gives the same values however it is saved, or says what is wrong."""

import csv
import io
import pickle
import zipfile

import openpyxl
import pandas as pd
import pytest

from microsim.importers import read_households
from microsim.inputs import limits
from microsim.inputs.table_options import Options
from tests.inputs.small import HOUSEHOLDS, refusal, written

CLEAN = """\
id,weight,region,age,sex,spouse_age,spouse_sex,home_value,savings,pension_monthly,heirs,care_level
007,310.5,taipei,70,female,,,5500000,300000,12000,no,0
A2,120,hsinchu_county,100,male,88,female,120000000,0,31000.5,yes,5
"""
AS_TYPED = """\
高齡家戶調查
113年,,

編號,權數,縣市, 年齡 ,性別,配偶年齡,配偶性別,房屋價值,存款（萬元）,Pension Monthly,繼承人,失能等級,,
007,310.5,台北市,７０歲,女性,-,,550萬,30,"NT$12,000",無,健康,,
,,,,,,,,,,,,,
A2,120,新竹縣,100+,M,88,F,1.2億,0,"31,000.5元",3,第5級,,

資料來源：自行整理
"""
EXPECTED = {
    "id": ("007", "A2"),
    "weight": (310.5, 120),
    "region": ("taipei", "hsinchu_county"),
    "age": (70, 100),
    "sex": ("female", "male"),
    "spouse_age": (None, 88),
    "spouse_sex": (None, "female"),
    "home_value": (5_500_000, 120_000_000),
    "savings": (300_000, 0),
    "pension_monthly": (12_000, 31_000.5),
    "heirs": (False, True),
    "care_level": (0, 5),
}
HEADER, ROW = HOUSEHOLDS.splitlines()


@pytest.fixture
def clean(tmp_path):
    return read_households(written(tmp_path, CLEAN, "clean.csv"))


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(path)
    return path


def test_the_clean_file(clean):
    assert clean.columns == {**EXPECTED, "row": (2, 3)}
    assert clean.warnings == ()
    assert {pickle.loads(pickle.dumps(clean))} == {clean}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp950"])
@pytest.mark.parametrize(("separator", "ending"), [(",", "\r\n"), ("\t", "\n"), (";", "\r")])
def test_the_file_as_an_analyst_saves_it(tmp_path, clean, encoding, separator, ending):
    text = io.StringIO()
    rows = csv.reader(io.StringIO(AS_TYPED))
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    table = read_households(written(tmp_path, text.getvalue(), encoding=encoding))
    assert table.columns == {**EXPECTED, "row": (5, 7)}
    assert table.digest == clean.digest
    assert [warning[:25] for warning in table.warnings] == ["t.csv:9: taken as a note,"]


def test_xlsx_and_parquet(tmp_path, clean):
    frame = pd.read_csv(io.StringIO(CLEAN), dtype={"weight": "float32"}).set_axis([5, 3])
    frame.to_parquet(tmp_path / "h.parquet")
    frame.to_excel(tmp_path / "h.xlsx", index=False, startrow=2, startcol=1)
    workbook(tmp_path / "typed.xlsx", notes="read me", data=AS_TYPED)
    for name in ("h.parquet", "h.xlsx", "typed.xlsx"):
        assert read_households(tmp_path / name) == clean


def test_two_sheets_of_households_need_a_choice(tmp_path, clean):
    path = workbook(tmp_path / "h.xlsx", old=HOUSEHOLDS, new=CLEAN)
    assert "several sheets (old, new)" in refusal(read_households, path)
    assert "did you mean new?" in refusal(read_households, path, Options(sheet="neww"))
    assert read_households(path, Options(sheet="new")) == clean


def test_a_formula_with_no_saved_value_is_not_an_empty_cell(tmp_path):
    path = workbook(tmp_path / "h.xlsx", data=f"{HEADER},mortgage\n{ROW},=C2/2")
    assert "h.xlsx:2: mortgage: the formula '=C2/2' has no value" in refusal(read_households, path)


def test_columns_and_codes_can_be_mapped(tmp_path):
    text = "age,A1,Q7 (萬),savings,pension_monthly,spouse_age,spouse_sex\n70,02,550,0,0,99,1.0\n"
    table = read_households(
        written(tmp_path, text),
        Options(columns={"sex": "A1", "home_value": "Q7"}, codes={"sex": {1: "male", 2: "女"}}),
    )
    found = [table.columns[name][0] for name in ("sex", "spouse_sex", "home_value")]
    assert found == ["female", "male", 5_500_000]


def test_decimal_commas_in_a_file_that_shows_them(tmp_path):
    text = f"{HEADER.replace(',', ';')}\n70;F;5.500.000;300.000;12000,5\n"
    table = read_households(written(tmp_path, text))
    assert [table.columns[name][0] for name in HEADER.split(",")[2:]] == [5.5e6, 3e5, 12000.5]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{HEADER}\n70,1,0,0,0", ":2: sex: '1' is a code"),
        (f"{HEADER}\n{ROW}\n70,F,,0,0", ":3: home_value: is empty"),
        (f"{HEADER}\n70,F,-5,0,0", ":2: home_value: an amount of money cannot be negative"),
        (f"{HEADER}\n1954,F,0,0,0", ":2: age: must be an age"),
        (f"{HEADER},weight\n{ROW},-1", ":2: weight: -1 is negative"),
        (f"{HEADER},weight\n{ROW},0", "every weight is 0"),
        (f"{HEADER},weight\n{ROW},300\n{ROW},", ":3: weight: is empty"),
        (f"{HEADER},id\n{ROW},a\n{ROW},a", ":3: id: repeats the id of row 2"),
        (f"{HEADER},spouse_sex\n{ROW},M", ":2: spouse_sex: is given, but spouse_age is not"),
        (f"{HEADER},spouse_age\n{ROW},0", ":2: spouse_age: 0 is not an adult's age"),
        (f"{HEADER},care_level\n{ROW},9", ":2: care_level: must be a care level"),
        (f"{HEADER},heirs\n{ROW},-1", ":2: heirs: must be yes, no"),
        (f"{HEADER},morgage\n{ROW},1", ":1: morgage: is not a known column; if it is mortgage"),
        (f"{HEADER},mortgage (USD)\n{ROW},1", "if it is mortgage"),
        (f"{HEADER},年齡\n{ROW},1", "age (column 1) and 年齡 (column 6) both mean age"),
        (HOUSEHOLDS.replace("_monthly", ""), "if 'pension' is meant, head it pension_monthly"),
        (f"單位：萬元\n{HOUSEHOLDS}", "row 1 states a unit"),
        (f"{HEADER}\n70,F,5,500,000,0,0", ":2: '0' lies beyond the last header"),
        (f"{HEADER},mortgage\n70,F,0,300,000,0,", ":2: has more cells than the header"),
        (f'{HEADER}\n70,F,550萬,"600,000","12,00"', ":2: 12,00 seems to have a decimal comma"),
        (f'{HEADER},note\n{ROW},"open\n{ROW},x', ":2: cannot be read from this row on"),
        (f"{HOUSEHOLDS}合計,,1,1,1", ":3: '合計' is a row of totals"),
        (f"{HOUSEHOLDS}71", ":3: sex: is empty"),
        (ROW, "no header row names age, sex"),
        (HEADER, "has a header but no rows"),
        ("\n", "is empty"),
    ],
)
def test_what_is_ambiguous_or_impossible_names_its_place(tmp_path, text, expected):
    assert expected in refusal(read_households, written(tmp_path, text))


def test_many_faults_in_one_column_do_not_hide_another(tmp_path):
    text = f"{HEADER}\n" + "70,1,0,0,0\n" * 50 + "70,F,0,lots,0\n"
    lines = refusal(read_households, written(tmp_path, text)).splitlines()
    assert len(lines) == 6
    assert lines[4].endswith("(and 45 more rows)")
    assert ":52: savings: 'lots'" in lines[5]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{HEADER}\n70,F,550,0,0", "if these are in 萬"),
        (f"{HEADER},height,religion\n{ROW},160,x", "not used: height, religion"),
        (f"{HEADER},other_income\n{ROW},1", "is NOT used; if it is other_income_monthly"),
        (f"{HEADER},survey_weight\n{ROW},1", "is NOT used; if it is weight"),
        (f"{HEADER},其他收入\n{ROW},900", "其他收入: names no period, and is read as monthly"),
        (f"{HEADER},縣市,有繼承人\n{ROW},新竹,是", ":2: 縣市: is 新竹 the county or the city?"),
        (f"{HEADER},heirs\n{ROW},1\n{ROW},2", "if 2 means none"),
        (f",{HEADER}\n0,{ROW}", "column 1 has no header"),
        (f"{HEADER},mortgage\n{ROW}", ":2: has fewer cells than the header"),
        (f"{ROW}\n{HOUSEHOLDS}", ":1: lies above the header"),
    ],
)
def test_what_is_doubtful_gets_a_warning(tmp_path, text, expected):
    assert expected in "\n".join(read_households(written(tmp_path, text)).warnings)


@pytest.mark.parametrize(
    ("encoding", "word"), [("gbk", "台北市,宜兰县"), ("cp1252", "Médiane,Orléans")]
)
def test_another_code_page_is_not_taken_for_big5(tmp_path, encoding, word):
    path = written(tmp_path, f"{HEADER},region,note\n{ROW},{word}", encoding=encoding)
    assert "t.csv:2: is not UTF-8, UTF-16 or Big5" in refusal(read_households, path)


@pytest.mark.parametrize(
    "limit",
    ["TABLE_BYTES", "TABLE_ROWS", "TABLE_LINES", "LINE_CHARACTERS", "TABLE_COLUMNS", "TABLE_CELLS"],
)
def test_each_limit_refuses(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1)
    assert "the limit of" in refusal(read_households, written(tmp_path, CLEAN))


def test_packed_files_are_refused_before_they_are_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 100_000)
    path = workbook(tmp_path / "h.xlsx", data=CLEAN)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 100_000)
    pd.DataFrame({"age": range(50_000)}).to_parquet(tmp_path / "h.parquet")
    for name in ("h.xlsx", "h.parquet"):
        assert "unpacks to more than the limit" in refusal(read_households, tmp_path / name)


def test_what_is_not_a_table(tmp_path):
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    assert "is not a readable xls workbook" in refusal(read_households, tmp_path / "old.xls")
    assert "is a folder" in refusal(read_households, tmp_path)
    assert "cannot be read" in refusal(read_households, tmp_path / "absent.csv")
