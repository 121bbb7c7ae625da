"""Life tables, grids, indices, deaths and paths."""

import datetime

import openpyxl
import pytest

from microsim import importers
from microsim.inputs import bundled
from microsim.inputs.table_kinds import read_any_table
from tests.inputs.small import HOUSEHOLDS, LIFE_TABLE, refusal, written

GRID = "age,3.125,3.000\n63,0.52,0.53\n62,0.50,0.51\n"
DEATHS = "year,sex,age_start,deaths,exposure\n113,男,65-69,30,1500\n"
PATH = "year,house_growth,inflation\n2031,-5%,\n2030,-0.1,2%\n"
DISABILITY = "age,rate_male,rate_female\n75-84歲,19%,23%\n65-74歲,0.07,0.08\n"


def test_a_life_table_in_chinese_per_thousand_and_reversed(tmp_path):
    rows = [f"{age}歲,{age},{age / 2}" for age in range(99, 59, -1)]
    text = "\n".join(["年齡,男性(‰),女性（‰）", "100+,100,50", *rows])
    table = importers.read_life_table(written(tmp_path, text, "a.csv", "utf-16"))
    assert table == importers.read_life_table(written(tmp_path, LIFE_TABLE))
    assert [column[10] for column in table.columns.values()] == [70, 0.07, 0.035]


@pytest.mark.parametrize("name", bundled.files(bundled.LIFE_TABLES, ".csv"))
def test_bundled_life_tables_are_found_by_name(name):
    assert importers.read_life_table(name).warnings == ()
    assert "did you mean" in refusal(importers.read_life_table, name + "x")


def test_a_factor_grid_becomes_long(tmp_path):
    assert importers.read_factor_grid(written(tmp_path, GRID)).columns == {
        "age": (62, 62, 63, 63),
        "rate": (0.03, 0.03125, 0.03, 0.03125),
        "factor": (0.51, 0.50, 0.53, 0.52),
    }


@pytest.mark.parametrize(
    ("period", "time"),
    [
        *((text, 2010) for text in ("2010", "民國99年", "99", "2010Q1", "99Q1")),
        *(
            (text, 2010.25)
            for text in ("2010 q2", "099年第2季", "99年第二季", "Q2 2010", "2010-04")
        ),
        *((text, 2010.25) for text in ("2010/4/30", "民國99年4月", "09904", "2010M04", "Apr 2010")),
        ("2010H2", 2010.5),
    ],
)
def test_periods(tmp_path, period, time):
    table = importers.read_price_index(written(tmp_path, f"期間,指數\n{period},100"))
    assert table.columns == {"time": (time,), "指數": (100,)}


def test_an_index_may_have_empty_cells_and_warns_of_those_inside(tmp_path):
    text = "year,a,b,note\n2012,13,13,x\n2011,12,,\n2010,,11,\n"
    table = importers.read_price_index(written(tmp_path, text))
    assert table.columns == {"time": (2010, 2011, 2012), "a": (None, 12, 13), "b": (11, None, 13)}
    assert [warning.split(": ")[1] for warning in table.warnings] == ["note", "b"]


def test_excel_dates_and_percent_formats(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["date", "scaled", "labelled"])
    book.active.append([datetime.date(2010, 7, 1), 1.5, 1.5])
    book.active["B2"].number_format, book.active["C2"].number_format = "0.0%", '0.0"%"'
    book.save(tmp_path / "i.xlsx")
    columns = importers.read_price_index(tmp_path / "i.xlsx").columns
    assert columns == {"time": (2010.5,), "scaled": (1.5,), "labelled": (0.015,)}


def test_deaths_by_year_or_by_period(tmp_path):
    by_year = importers.read_deaths(written(tmp_path, DEATHS)).columns
    assert [column[0] for column in by_year.values()] == [2024, 1, "male", 65, 30, 1500, 0.02]
    text = "period,status,sex,age_start,mx\n1950-1955,Estimate,female,0,0.05\n"
    by_period = importers.read_deaths(written(tmp_path, text)).columns
    assert [by_period[name][0] for name in ("year", "span", "status")] == [1950, 5, "estimate"]


def test_disability_bands_and_an_economy_path(tmp_path):
    bands = importers.read_disability(written(tmp_path, DISABILITY)).columns
    assert bands == {"age": (65, 75), "rate_male": (0.07, 0.19), "rate_female": (0.08, 0.23)}
    path = importers.read_economy_path(written(tmp_path, PATH)).columns
    assert path == {"year": (2030, 2031), "house_growth": (-0.1, -0.05), "inflation": (0.02, None)}


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        ("life_table", LIFE_TABLE.replace("70,0.07,0.035\n", ""), ":12: age: jumps from 69 to 71"),
        ("life_table", LIFE_TABLE.replace("70,0.07", "69,0.07"), ":12: age: repeats the age"),
        ("life_table", LIFE_TABLE.replace("70,0.07", "70,20.1"), "per thousand"),
        ("life_table", LIFE_TABLE.replace("60,0.06,0.03\n", ""), "must cover 60 to at least 90"),
        ("factor_grid", "age,0.03,0.04\n62,0.5,0.4", "look like fractions"),
        ("factor_grid", "age,3,,5\n62,0.5,0.4,0.3", "column 3 has no header"),
        ("factor_grid", "age,3,3.0\n62,0.5,0.4", "repeats the rate"),
        ("factor_grid", "age,3\n62,52.4", "did you mean 52.4%?"),
        ("price_index", "quarter,a\n2010Q1,1\n2010Q2,1\n2010Q4,1", ":4: quarter: comes 6 months"),
        ("price_index", "date,a\n01/04/2010,1", "is not a period"),
        ("deaths", DEATHS.replace("1500", "0"), ":2: mx: has no rate"),
        ("deaths", "year,sex,age,exposure\n2020,F,0,1", "or both deaths and exposure"),
        ("economy_path", "year,inflation\n2030,2", "did you mean 2%?"),
        ("economy_path", "year,gdp\n2030,2%", "needs rates under"),
    ],
)
def test_faults_name_their_place(tmp_path, read, text, expected):
    assert expected in refusal(getattr(importers, f"read_{read}"), written(tmp_path, text))


@pytest.mark.parametrize(
    ("kind", "text"),
    {
        "household table": HOUSEHOLDS,
        "life table": LIFE_TABLE,
        "factor grid": GRID,
        "table of deaths": DEATHS,
        "economy path": PATH,
        "disability table": DISABILITY,
        "price index": "year,cpi\n2020,100\n",
    }.items(),
    ids=lambda value: value[:15],
)
def test_the_kind_is_told_from_the_header(tmp_path, kind, text):
    assert read_any_table(written(tmp_path, f"A title\n{text}"))[0] == kind
