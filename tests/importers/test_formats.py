"""What each file format holds beside its values, and what reading one may cost."""

import io
import struct
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pyreadstat
import pytest
import xlsxwriter

from microsim.importers import read_households
from microsim.inputs.table_kinds import is_table
from microsim.inputs.table_options import Options
from tests.cli.calculators import run
from tests.importers.test_households import CLEAN, workbook
from tests.inputs.small import HOUSEHOLDS, refusal, written

HEADER, ROW = HOUSEHOLDS.splitlines()
CASES = Path(__file__).parent / "cases"
CODED = pd.DataFrame(
    {
        "age": [70, 75, 80],
        "sex": [1, 2, 2],
        "home_value": [5.5e6, 0, 7e6],
        "savings": [3e5, 123456, 1e5],
        "pension_monthly": [12000, 8000, 97],
        "heirs": [2, 1, 1],
        "care_level": [1, 2, 1],
    }
)
LABELS = {
    "sex": {1: "男", 2: "2. female"},
    "heirs": {1: "有", 2: "無"},
    "care_level": {1: "healthy", 2: "severe"},
    "home_value": {0: "renter"},
    "pension_monthly": {97: "拒答"},
}


def test_spss_labels_and_missing_values_are_honoured(tmp_path):
    path = tmp_path / "h.sav"
    pyreadstat.write_sav(
        CODED, path, variable_value_labels=LABELS, missing_ranges={"savings": [123456]}
    )
    message = refusal(read_households, path)
    assert ":3: savings: is missing" in message and ":4: pension_monthly: is missing" in message
    codes = {"savings": {123456: 0}, "pension_monthly": {97: 0}}
    columns = read_households(path, Options(codes=codes)).columns
    assert [columns[name] for name in ("sex", "heirs", "care_level", "savings")] == [
        ("male", "female", "female"),
        (False, True, True),
        (0, 7, 0),
        (3e5, 0, 1e5),
    ]


def test_statas_missing_letters_are_honoured(tmp_path):
    frame = CODED.assign(savings=[3e5, "a", 1e5])
    pyreadstat.write_dta(
        frame,
        tmp_path / "h.dta",
        variable_value_labels=LABELS,
        missing_user_values={"savings": ["a"]},
    )
    assert read_households(tmp_path / "h.dta", Options(missing="drop")).columns["age"] == (70,)


def test_an_old_stata_file_in_big5(tmp_path):
    frame = pd.read_csv(io.StringIO(HOUSEHOLDS)).assign(region="PPPPPP")
    frame.to_stata(path := tmp_path / "h.dta", write_index=False, version=114)
    path.write_bytes(path.read_bytes().replace(b"PPPPPP", "宜蘭縣".encode("big5")))
    assert read_households(path).columns["region"] == ("yilan",)


@pytest.mark.parametrize(
    ("encoding", "code_page"), [("big5", 2), ("big5", 1252), ("big5", 950), ("utf-8", 2)]
)
def test_an_old_spss_file_that_does_not_name_its_encoding(tmp_path, encoding, code_page):
    def placeholder(letter, text):
        return letter * len(text.encode(encoding))

    texts = {"P": "宜蘭縣", "Q": "性別", "R": "女性"}
    region, sex, female = (placeholder(*each) for each in texts.items())
    frame = pd.read_csv(io.StringIO(HOUSEHOLDS)).drop(columns="sex")
    frame = frame.assign(region=region, **{sex: 2})
    pyreadstat.write_sav(
        frame, path := tmp_path / "h.sav", variable_value_labels={sex: {2: female}}
    )
    data = path.read_bytes().replace(struct.pack("<4i", 7, 20, 1, 5) + b"UTF-8", b"")
    for letter, text in texts.items():
        data = data.replace(placeholder(letter, text).encode(), text.encode(encoding))
    path.write_bytes(data.replace(struct.pack("<i", 65001), struct.pack("<i", code_page)))
    assert b"UTF-8" not in data
    columns = read_households(path).columns
    assert (columns["region"], columns["sex"]) == (("yilan",), ("female",))


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"variable_value_labels": LABELS | {"savings": {3e5: "20-40萬"}}}, "is a code, labelled"),
        (
            {
                "variable_value_labels": {"savings": {1e5: "不適用"}},
                "missing_ranges": {"savings": [1e5]},
            },
            ":4: savings: 100000 is a code, labelled '不適用'",
        ),
        ({"column_labels": {"savings": "存款(萬元)"}}, "its label says '萬'"),
        ({"column_labels": {"pension_monthly": "Pension per year"}}, "its label says 'yearly'"),
    ],
)
def test_a_label_that_contradicts_the_value(tmp_path, facts, expected):
    pyreadstat.write_sav(CODED, tmp_path / "h.sav", **{"variable_value_labels": LABELS} | facts)
    assert expected in refusal(read_households, tmp_path / "h.sav")


def test_a_hidden_sheet_is_read_only_by_name(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path / "h.xlsx", new=CLEAN, old=HOUSEHOLDS))
    book["old"].sheet_state = "hidden"
    book["new"].row_dimensions[2].hidden = True
    book.save(path)
    assert read_households(path).warnings == (
        "h.xlsx: the sheet 'new' was read; the others are old (hidden)",
        "h.xlsx: has hidden or filtered rows, which are read like any other",
    )
    book["new"].delete_rows(1)
    book.save(path)
    assert "only on the hidden sheet 'old'" in refusal(read_households, path)
    assert read_households(path, Options(sheet="old")).row_count == 1


def test_formulas_count_only_with_results_and_only_where_they_are_used(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "h.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER.split(","), "note"])
        sheet.write_row(1, 0, [70, "F", 0, 0, 12000, "=A2"])
        sheet.write_formula("C2", "=550*10000", value=5_500_000)
    assert read_households(path).columns["home_value"] == (5_500_000,)


def test_a_cell_merged_across_is_refused(tmp_path):
    book = openpyxl.load_workbook(
        path := workbook(tmp_path / "h.xlsx", a=f"{HEADER},mortgage\n{ROW}")
    )
    book.active.merge_cells("E2:F2")
    book.save(path)
    assert ":2: mortgage: is merged with the cell to its left" in refusal(read_households, path)


def test_an_xls_workbook_with_merges_units_errors_and_a_hidden_sheet():
    path = CASES / "workbooks" / "features.xls"
    columns = read_households(path).columns
    assert (columns["region"], columns["home_value"]) == (("yilan",) * 2, (5_500_000, 7_000_000))
    assert ":2: mortgage: holds the error #REF!" in refusal(read_households, path, Options("old"))


def ods(path, *rows):
    """A spreadsheet of households, whose rows end in a region and a mortgage given as XML."""

    def texts(line):
        return "".join(
            f"<t:table-cell><x:p>{cell}</x:p></t:table-cell>" for cell in line.split(",")
        )

    lines = [texts(f"{HEADER},region,mortgage"), *(texts(ROW) + row for row in rows)]
    spaces = {"o": "office", "t": "table", "x": "text"}.items()
    names = " ".join(
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces
    )
    body = "".join(f"<t:table-row>{line}</t:table-row>" for line in lines)
    rest = '<t:table-cell t:number-columns-repeated="16384"/>'
    body += f'<t:table-row t:number-rows-repeated="1048000">{rest}</t:table-row>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f'<o:d {names}><t:table t:name="a">{body}</t:table></o:d>')
    return path


def test_an_ods_spreadsheet_with_merges_units_errors_and_formulas(tmp_path):
    path, empty = tmp_path / "h.ods", "<t:table-cell/>"
    merged = '<t:table-cell t:number-rows-spanned="2"><x:p>宜蘭縣</x:p></t:table-cell>'
    wan = '<t:table-cell o:value-type="float" o:value="20.5"><x:p>21萬</x:p></t:table-cell>'
    columns = read_households(ods(path, merged + wan, "<t:covered-table-cell/>")).columns
    assert (columns["region"], columns["mortgage"]) == (("yilan",) * 2, (205_000, None))
    error = '<t:table-cell o:value-type="float" o:value="0"><x:p>#REF!</x:p></t:table-cell>'
    assert "holds the error #REF!" in refusal(read_households, ods(path, empty + error))
    formula = '<t:table-cell t:formula="of:=1+1"/>'
    assert "'=1+1' has no value" in refusal(read_households, ods(path, empty + formula))


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"%PDF-1.7", "is a PDF document"),
        (b"\x1f\x8b\x08", "is compressed"),
        (b"<html><table>", "is a web page"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
        (HOUSEHOLDS.replace(",", "  ").encode() + b"70 F 0 0", ":3: has fewer cells"),
    ],
)
def test_a_file_that_cannot_be_read_is_told_the_true_cause(tmp_path, data, expected):
    (tmp_path / "h.xls").write_bytes(data)
    assert expected in refusal(read_households, tmp_path / "h.xls")


def test_under_an_unknown_name_the_content_tells_a_table_from_yaml(tmp_path):
    assert is_table(written(tmp_path, HOUSEHOLDS, "wave3"))
    for encoding in ("utf-8-sig", "utf-16"):
        assert not is_table(written(tmp_path, "format: 1\n", "a.policy", encoding))


def test_unused_columns_take_no_memory_beyond_their_bytes(tmp_path):
    header = ",".join([HEADER, *(f"v{n}" for n in range(295))])
    path = written(tmp_path, "\n".join([header, *[ROW + ",12345" * 295] * 500]))
    tracemalloc.start()
    table = read_households(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert table.row_count == 500
    assert peak < 5 * path.stat().st_size  # As text, its cells would take ten times its size.


def test_lack_of_memory_is_a_message(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("microsim.importers.steps.finding.read_bytes", lambda *_: bytes(2**60))
    path = written(tmp_path, HOUSEHOLDS)
    assert "t.csv: there is not enough memory" in refusal(read_households, path)
    monkeypatch.setattr("microsim.inputs.checking.check", lambda _: bytes(2**60))
    code, _, error = run(capsys, "check", path)
    assert code == 1 and error.startswith("There is not enough memory")
