"""Tables of prices and rates: factor grids, price indices and paths of the economy."""

import re
from itertools import pairwise
from pathlib import Path

from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_number, parse_rate, parse_share, parse_year, tidy
from microsim.inputs.tables.demography import AGE_ALIASES, rising, table_age
from microsim.inputs.tables.headers import Column, name_and_unit
from microsim.inputs.tables.opening import open_sheet
from microsim.inputs.tables.sheets import Sheet
from microsim.inputs.tables.table import Table

_YEAR = r"(?P<year>\D{0,5}\d{2,4})"
_PERIODS = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_YEAR} ?年? ?[-/]? ?(?:Q|第)(?P<quarter>[1-4]) ?季?",
        rf"Q(?P<quarter>[1-4])[ /-]?{_YEAR}",
        rf"{_YEAR} ?年? ?H(?P<half>[12])",
        rf"{_YEAR} ?(?:[-/M]|年) ?(?P<month>\d\d?) ?月?(?:[-/]?\d\d?日?(?:[ T][\d:.]+Z?)?)?",
        r"(?P<year>\d{3,4})\.?(?P<month>0[1-9]|1[0-2])",
    )
]
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAMED_MONTH = re.compile(rf"(?:\d\d?[ -])?({'|'.join(_MONTHS)})[a-z]*[ -](\d{{4}})", re.I | re.A)
_MONTHS_IN = {"quarter": 3, "half": 6, "month": 1}
_NUMERALS = str.maketrans("一二三四", "1234")


def _month_count(cell: str) -> int:
    """The start of a period, in months since the year 0."""
    text = tidy(cell).translate(_NUMERALS)
    if named := _NAMED_MONTH.fullmatch(text):
        text = f"{named[2]}-{_MONTHS.index(named[1].lower()) + 1}"
    try:
        for pattern in _PERIODS:
            if match := pattern.fullmatch(text):
                part = next(name for name in _MONTHS_IN if name in pattern.groupindex)
                if 0 <= (month := (int(match[part]) - 1) * _MONTHS_IN[part]) < 12:
                    return parse_year(match["year"]) * 12 + month
        return parse_year(text) * 12
    except InputError:
        forms = "2010, 2010Q1, 2010-03, 99Q1 or 民國99年3月"
        raise InputError(f"{quoted(cell)} is not a period; write it like {forms}") from None


GRID_AGE = Column("age", table_age, f"{AGE_ALIASES} age/rate age\\rate 年齡/利率 年齡\\利率")
PERIOD = Column(
    "time",
    _month_count,
    "period quarter year month date 期間 期別 時間 日期 年 年度 年份 年別 季 季別 季度 年季 "
    "年度季別 年月 月份",
    numeric=False,
)
PATH_COLUMNS = (
    Column("year", parse_year, "年 年度 年份 年別"),
    Column("house_growth", parse_rate, "房價成長率 房價漲幅 房價年增率", required=False),
    Column("short_rate", parse_rate, "短期利率 利率", required=False),
    Column("inflation", parse_rate, "通膨 通膨率 通貨膨脹率 物價上漲率", required=False),
)


def read_factor_grid(path: str | Path) -> Table:
    """`age`, `rate` (a fraction) and `factor`, in order of age and then rate.

    The file has a row for each age and a column for each rate, headed by that rate in percent.
    """
    sheet = open_sheet(path, [GRID_AGE])
    ages = sheet.values(GRID_AGE, sheet.found["age"][0])
    sheet.refuse_repeats("age", ages, "age")
    factors = [sheet.values(Column("factor", parse_share), header) for header in sheet.others()]
    rates = _grid_rates(sheet)
    sheet.stop_if_refused()
    cells = [
        (ages[row], rates[at], factors[at][row]) for row in rising(ages) for at in rising(rates)
    ]
    return sheet.table(dict(zip(("age", "rate", "factor"), zip(*cells, strict=True), strict=True)))


def read_price_index(path: str | Path) -> Table:
    """`time`, the start of each period in years (2010Q2 is 2010.25), and each column of numbers.

    Periods rise in even steps. An empty cell is None; inside a series, it also gets a warning.
    """
    sheet = open_sheet(path, [PERIOD])
    months = sheet.values(PERIOD, sheet.found["time"][0])
    sheet.refuse_repeats("time", months, "period")
    series = {}
    for header in sheet.others():
        name = " ".join(name_and_unit(header.text)[0].split())
        if name in series:
            sheet.refuse(None, header.text, "heads two columns; give each its own name")
        elif any(re.match(r"[-+.'=]?\d", cell) for cell in sheet.cells(header.position)):
            series[name] = sheet.values(Column(name, parse_number, required=False), header)
        else:
            sheet.warn(header.text, "holds no numbers and is not used")
    if not series:
        sheet.refuse(None, None, "has no column of numbers beside the periods")
    sheet.stop_if_refused()
    order = rising(months)
    _refuse_uneven_steps(sheet, months)
    for name, values in series.items():
        filled = [place for place, index in enumerate(order) if values[index] is not None]
        inside = order[min(filled, default=0) : max(filled, default=0)]
        if holes := [sheet.rows[index].number for index in inside if values[index] is None]:
            sheet.warn(name, f"is empty inside the series (empty cells: {len(holes)})", holes[0])
    return sheet.table({"time": [month / 12 for month in months], **series}, order)


def read_economy_path(path: str | Path) -> Table:
    """`year`, rising, with any of `house_growth`, `short_rate` and `inflation`; None if empty."""
    sheet = open_sheet(path, PATH_COLUMNS)
    values = sheet.read(PATH_COLUMNS)
    sheet.refuse_repeats("year", values["year"], "year")
    sheet.stop_if_refused()
    if all(rate is None for name, rates in values.items() if name != "year" for rate in rates):
        sheet.refuse(None, None, "needs rates under house_growth, short_rate or inflation")
    return sheet.table(values, rising(values["year"]))


def _grid_rates(sheet: Sheet) -> list[float]:
    rates: list[float] = []
    for header in sheet.others():
        try:  # A rate is never in the thousands, so a comma in it is a decimal comma.
            rate = parse_number(tidy(header.text).replace(",", ".").removesuffix("%") + "%")
        except InputError:
            sheet.refuse(None, header.text, "must be a rate in percent, such as 5.125")
            continue
        if rate in rates:
            sheet.refuse(None, header.text, "repeats the rate of another column; keep one")
        rates.append(rate)
    for position in sheet.unheaded():
        sheet.refuse(None, None, f"column {position + 1} has no header; give its rate in percent")
    if not sheet.others():
        sheet.refuse(None, None, "needs a column for each rate, headed like 5.125")
    elif rates and max(rates) < 0.005 and "%" not in tidy(sheet.others()[0].text):
        sheet.refuse(None, None, "the rates look like fractions; head them in percent, as 5 or 5%")
    return rates


def _refuse_uneven_steps(sheet: Sheet, months: list[int]) -> None:
    steps = {at: months[at] - months[before] for before, at in pairwise(rising(months))}
    usual = min(steps.values(), default=0)
    faults = [
        (at, f"comes {step} months after the period before, not {usual}; add the missing periods")
        for at, step in steps.items()
        if step != usual
    ]
    sheet.refuse_rows("time", faults)
