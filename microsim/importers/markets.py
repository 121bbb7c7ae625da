"""Tables of rates: factor grids and paths of the economy."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from microsim.importers.demography import AGE_ALIASES, rising, table_age
from microsim.importers.headers import Column
from microsim.importers.opening import open_sheet
from microsim.importers.plausibility import series
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.sheets import Form, Sheet
from microsim.inputs.errors import InputError
from microsim.inputs.numbers import parse_number, parse_rate, parse_share, parse_year, percent, tidy
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table


def _in_percent(cell: str) -> float:
    """A rate is never in the thousands, so a comma in it is a decimal comma."""
    return parse_number(tidy(cell).replace(",", ".").removesuffix("%") + "%")


AGE = Column("age", table_age, f"{AGE_ALIASES} age/rate age\\rate 年齡/利率 年齡\\利率")
RATE = Column(
    "rate", _in_percent, "expected_rate interest_rate 利率 預期利率", required=False, numeric=False
)
FACTOR = Column("factor", parse_share, "plf principal_limit_factor 成數 貸款成數", required=False)
GRID = Form((AGE, RATE, FACTOR), series.factor_doubts, in_yaml=True, names_its_columns=True)
PATH = Form(
    (
        Column("year", parse_year, "年 年度 年份 年別"),
        Column("house_growth", parse_rate, "房價成長率 房價漲幅 房價年增率", required=False),
        Column("short_rate", parse_rate, "短期利率 利率", required=False),
        Column("inflation", parse_rate, "通膨 通膨率 通貨膨脹率 物價上漲率", required=False),
    ),
    series.path_doubts,
)
_Cell = tuple[int, float, float, int]
"""An age, a rate, their factor, and its row in the file."""


def read_factor_grid(path: str | Path, options: Options = NO_OPTIONS) -> Table:
    """`age`, `rate` (a fraction) and `factor`, in order of age and then rate.

    The file has a row for each age and a column for each rate, or a row for each age and rate.
    Either way, its rates are in percent.
    """
    sheet = open_sheet(path, GRID, options)
    cells = _long(sheet) if sheet.found.keys() & {RATE.name, FACTOR.name} else _wide(sheet)
    ages, rates, factors, numbers = zip(*sorted(cells), strict=True)
    return sheet.table({"age": ages, "rate": rates, "factor": factors}, numbers=numbers)


def read_economy_path(path: str | Path, options: Options = NO_OPTIONS) -> Table:
    """`year`, rising, with any of `house_growth`, `short_rate` and `inflation`; None if empty."""
    sheet = open_sheet(path, PATH, options)
    values = sheet.read(PATH.columns)
    sheet.refuse_repeats("year", values["year"], "year")
    sheet.stop_if_refused()
    rates = {name: column for name, column in values.items() if name != "year"}
    if all(rate is None for column in rates.values() for rate in column):
        sheet.refuse(None, None, "needs rates under house_growth, short_rate or inflation")
    for name, column in rates.items():
        if not sheet.found[name][0].unit:
            sheet.weigh(series.bare_percentages(name, sheet.cells(name), column))
    return sheet.table(values, rising(values["year"]))


def _long(sheet: Sheet) -> list[_Cell]:
    for name in {RATE.name, FACTOR.name} - sheet.found.keys():
        sheet.refuse(None, name, "this column is missing; add it, or head a column by each rate")
    sheet.stop_if_refused()
    values = sheet.read([replace(column, required=True) for column in GRID.columns])
    sheet.stop_if_refused()
    keys = list(zip(values["age"], values["rate"], strict=True))
    sheet.refuse_repeats("rate", keys, "age and rate")
    _check_percent(sheet, values["rate"], [sheet.found["rate"][0].text, *sheet.cells("rate")])
    ages, rates, given = sorted(set(values["age"])), sorted(set(values["rate"])), set(keys)
    if gap := next(((a, r) for a in ages for r in rates if (a, r) not in given), None):
        message = f"has no row for age {gap[0]} at {percent(gap[1])}; every age needs every rate"
        sheet.refuse(None, None, message)
    sheet.stop_if_refused()
    rows = zip(keys, values["factor"], sheet.rows, strict=True)
    return [(age, rate, factor, row.number) for (age, rate), factor, row in rows]


def _wide(sheet: Sheet) -> list[_Cell]:
    ages = sheet.values(AGE, sheet.found["age"][0])
    sheet.refuse_repeats("age", ages, "age")
    factors = {}
    for header in sheet.others():
        try:
            rate = _in_percent(header.text)
        except InputError:
            cure = "or else give the columns age, rate and factor"
            sheet.refuse(None, header.text, f"must be a rate in percent, such as 5.125; {cure}")
            continue
        if rate in factors:
            sheet.refuse(None, header.text, "repeats the rate of another column; keep one")
        factors[rate] = sheet.values(replace(FACTOR, required=True), header)
    for position in sheet.unheaded():
        sheet.refuse(None, None, f"column {position + 1} has no header; give its rate in percent")
    if not sheet.others():
        sheet.refuse(None, None, "needs a column for each rate, headed like 5.125")
    _check_percent(sheet, list(factors), [header.text for header in sheet.others()])
    sheet.stop_if_refused()
    return [
        (age, rate, factor, row.number)
        for rate, column in factors.items()
        for age, factor, row in zip(ages, column, sheet.rows, strict=True)
    ]


def _check_percent(sheet: Sheet, rates: Sequence[float], texts: Sequence[str]) -> None:
    if rates and max(rates) < 0.005 and not any("%" in tidy(text) for text in texts):
        message = "the rates look like fractions"
        sheet.weigh([Doubt("rate", message, "give them in percent, as 5 or 5%", sure=True)])
