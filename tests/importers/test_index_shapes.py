"""Price indices in other shapes than a column of periods, and series that are no such index."""

import random
from math import exp, sin
from pathlib import Path

import openpyxl
import pytest

from microsim.importers import read_price_index
from microsim.inputs.table_kinds import read_any_table
from tests.importers.commands import answer, refused, saved

pytestmark = pytest.mark.usefixtures("cases")
FIT = "fit house-prices --json"
YEARS = range(2012, 2025)
QUARTERS = [(year, quarter) for year in YEARS for quarter in (1, 2, 3, 4)]
NAMES = [f"{year}Q{quarter}" for year, quarter in QUARTERS]
NATION = [round(100 * exp(n / 100 + sin(n / 3) / 20), 2) for n in range(len(QUARTERS))]
CITY = [round(value * (1.1 + sin(n) / 50), 2) for n, value in enumerate(NATION)]
CHANGES = [round(1 + sin(n) / 2, 2) for n in range(len(QUARTERS))]
DOWN = list(zip(NAMES, CHANGES, NATION, CHANGES, CITY, strict=True))


@pytest.mark.parametrize("name", ["two-row-header.csv", "periods-across.csv"])
@pytest.mark.parametrize("choice", ["", "--column 全國"])
def test_the_nations_index_in_other_shapes(capsys, name, choice):
    found, _ = answer(capsys, f"{FIT} index-shapes/{name} {choice}")
    assert found == answer(capsys, f"{FIT} index-shapes/reference.csv")[0]
    assert read_any_table(Path("index-shapes", name))[0] == "price index"


@pytest.mark.parametrize(
    "rows",
    [
        [["", "全國", "", "臺北市", ""], ["期別", *["年增率", "指數"] * 2], *DOWN],
        [["date", "全國", "全國", "臺北市", "臺北市"], ["date", *["yoy", "index"] * 2], *DOWN],
        [["期別", "全國", "臺北市"], ["", "指數", "指數"], *zip(NAMES, NATION, CITY, strict=True)],
        [["code", "name", *NAMES], [63000, "臺北市", *CITY], [10000, "全國", *NATION]],
        [["期別", *NAMES[::-1]], ["臺北市", *CITY[::-1]], ["全國", *NATION[::-1]]],
        [["", *NAMES], ["全國", *NATION], ["臺北市", *CITY]],
        [
            ["地區", "項目", *NAMES],
            ["臺北市", "指數", *CITY],
            ["", "年增率", *CHANGES],
            ["全國", "指數", *NATION],
            ["", "年增率", *CHANGES],
        ],
        [
            ["地區", *(f"{year - 1911}年" * (quarter == 1) for year, quarter in QUARTERS)],
            ["", *(f"第{quarter}季" for _, quarter in QUARTERS)],
            ["全國", *NATION],
            ["臺北市", *CITY],
        ],
    ],
    ids=[
        "periods in the lower row",
        "repeated areas",
        "one measure",
        "across with codes",
        "across and backwards",
        "across with no corner",
        "across with measures",
        "years over quarters",
    ],
)
def test_headers_of_two_rows_and_periods_across(rows):
    columns = read_price_index(saved(rows), chosen=[None, "台北市"]).columns
    assert list(map(list, columns.values())) == [[2012 + n / 4 for n in range(52)], NATION, CITY]


def test_a_workbook_whose_header_is_merged():
    book = openpyxl.Workbook()
    for row in [["期別", "全國", None, "臺北市"], [None, *["年增率", "指數"] * 2], *DOWN]:
        book.active.append(row)
    for cells in ("A1:A2", "B1:C1", "D1:E1"):
        book.active.merge_cells(cells)
    book.save("i.xlsx")
    assert list(read_price_index("i.xlsx", chosen=["臺北市"]).columns["臺北市 指數"]) == CITY


def test_areas_whose_codes_look_like_years_are_not_periods():
    rows = [[name, *[value] * 4] for name, value in zip(NAMES, NATION, strict=True)]
    columns = read_price_index(saved([["period", 101, 102, 103, 104], *rows])).columns
    assert list(columns["103"]) == NATION


def test_a_period_that_is_lost_from_the_header_is_named(capsys):
    path = saved([["area", *NAMES[:9], *NAMES[10:]], ["all", *NATION[1:]]])
    assert "2014Q3 comes 6 months after" in refused(capsys, FIT, path)


def test_a_bond_yield_is_not_fitted_in_silence(capsys):
    _, error = answer(capsys, FIT, "index-shapes/bond-yield.csv")
    assert "GS10: does not look like a house-price index" in error


def wandering(start, step):
    draw, values = random.Random(1), [start]
    while len(values) < len(NAMES):
        values.append(round(values[-1] * exp(draw.gauss(0.003, step)), 3))
    return values


@pytest.mark.parametrize(
    ("title", "header", "values", "expected"),
    [
        ("", "DEXTAUS", wandering(30, 0.02), "it stays between"),
        ("", "UNRATE", wandering(5, 0.05), "it stays between"),
        ("", "close", wandering(8000, 0.13), "its yearly changes vary by"),
        ("", "總指數", wandering(90, 0.002), "its yearly changes vary by"),
        ("", "cpi", NATION, "its header speaks of cpi"),
        ("消費者物價指數", "總指數", NATION, "its title speaks of 物價"),
    ],
)
def test_other_series_get_a_warning(title, header, values, expected):
    table = read_price_index(saved([[title], ["date", header], *zip(NAMES, values, strict=True)]))
    assert expected in "".join(table.warnings)


@pytest.mark.parametrize("header", ["10-year yield", "mortgage_rate", "五大銀行房貸利率"])
def test_a_series_headed_as_a_rate_is_refused(capsys, header):
    path = saved([["date", header], *zip(NAMES, wandering(2, 0.03), strict=True)])
    assert "looks like an interest rate" in refused(capsys, FIT, path)


@pytest.mark.parametrize(("header", "base"), [("taipei", 1), ("taipei", 100), ("每坪單價", 20)])
def test_an_index_or_a_price_on_any_base_gets_no_warning(header, base):
    rows = [(name, value * base / 100) for name, value in zip(NAMES, NATION, strict=True)]
    assert read_price_index(saved([["date", header], *rows])).warnings == ()
