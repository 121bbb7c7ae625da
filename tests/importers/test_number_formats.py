"""A number in a workbook means what its format shows."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

from microsim.importers import read_households
from microsim.inputs.table_options import Options
from tests.importers.commands import answer
from tests.inputs.small import HOUSEHOLDS

pytestmark = pytest.mark.usefixtures("cases")


@pytest.mark.parametrize("name", ["red-negatives.xlsx", "currency-and-unit.xlsx", "scaled.ods"])
def test_the_unit_in_a_format_is_applied_once(capsys, name):
    found, _ = answer(capsys, f"population --json units-in-formats/{name}")
    assert found["percentiles"]["home_value_of_owners"]["p50"] == 7_500_000
    assert read_households(f"units-in-formats/{name}").warnings == ()


def home_value(stored, number_format, header="home_value", **options):
    book = openpyxl.Workbook()
    book.active.append(["age", "sex", header, "savings", "pension_monthly"])
    book.active.append([70, "F", stored, 300_000, 9000])
    book.active["C2"].number_format = number_format
    book.save("h.xlsx")
    return read_households("h.xlsx", Options(**options)).columns["home_value"][0]


BY_SIZE = r'[>=100000000]0\.00,,"億";[>=10000]0\.0,"萬";0'


@pytest.mark.parametrize(
    ("stored", "number_format"),
    [
        (750, 'General"萬"'),
        (750, r"0\ \萬\元"),
        (750, r'_-"$"* #,##0"万"_-;\-"$"* #,##0"万"_-;_-* "-"_-;_-@_-'),
        (750, "#,##0[$萬元-404]"),
        (75, '0"十萬"'),
        (7500, '#,##0" 仟元"'),
        (7500, '"$"0"K"'),
        (7.5, '0.0"百萬"'),
        (0.075, '0.000"億"'),
        (7_500_000, '0!.0,"萬"'),
        (7_500_000, '0"."0000"萬元"'),
        (7_500_000, '0"萬"0000"元"'),
        (7_500_000, '#,##0,"千元"'),
        (7_500_000, '0.0,,"M"'),
        (7_500_000, "#,##0,"),
        (7_500_000, BY_SIZE),
        (7_500_000, '[$NT$-404]#,##0.00;[Red]"負"0'),
    ],
)
def test_formats_of_excel(stored, number_format):
    assert home_value(stored, number_format) == 7_500_000


def test_a_unit_that_a_header_or_a_scale_repeats_counts_once():
    assert home_value(750, '0"萬"_)', "home_value (萬)") == 7_500_000
    assert home_value(7_500_000, "#,##0,", "home_value (千元)") == 7_500_000
    assert home_value(750, '0"萬"_)', scale={"home_value": 10_000}) == 7_500_000
    assert home_value(250, '0"K"', scale={"home_value": 30}) == 7_500_000


def test_a_code_is_looked_up_as_it_is_stored():
    assert home_value(9998, '0"萬"_)', codes={"home_value": {9998: 0}}) == 0


@pytest.mark.parametrize(
    ("stored", "shown", "style"),
    [
        (750, "NT$750 萬元", ""),
        (7_500_000, "NT$7,500千元", "display-factor"),
        (7_500_000, "750.0萬", "embedded-text"),
        (7_500_000, "0.1億", "display-factor"),
        (7_500_000, "0億", "display-factor"),
        (750, "750萬", "display-factor"),
    ],
)
def test_formats_of_an_ods_file(stored, shown, style):
    header, row = (
        "".join(f"<t:table-cell><x:p>{cell}</x:p></t:table-cell>" for cell in line.split(","))
        for line in HOUSEHOLDS.splitlines()
    )
    number = f' o:value-type="float" o:value="{stored}"><x:p>{shown}'
    rows = "".join(f"<t:table-row>{each}</t:table-row>" for each in (header, row))
    spaces = {"o": "office", "t": "table", "x": "text"}.items()
    names = " ".join(
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces
    )
    table = f'<t:table t:name="a">{rows.replace("><x:p>5500000", number)}</t:table>'
    with zipfile.ZipFile(path := Path("h.ods"), "w") as archive:
        archive.writestr("content.xml", f"<o:d {names}>{table}</o:d>")
        archive.writestr("styles.xml", f"<{style or 'plain'}/>")
    assert read_households(path).columns["home_value"] == (7_500_000,)
