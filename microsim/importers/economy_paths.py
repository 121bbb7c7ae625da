"""Reads a path of the economy: house-price growth, the short rate and inflation, by year."""

from collections.abc import Iterator, Sequence

from microsim.importers.demography import YEAR_ALIASES
from microsim.importers.steps.columns import Column
from microsim.importers.steps.finding import Source, open_sheet
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.importers.steps.sheet import Definition
from microsim.inputs.numbers import parse_rate, parse_year, percent
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import message

_HIGHEST_LIKELY = {"house_growth": 0.4, "short_rate": 0.2, "inflation": 0.2}


def _anomalies(columns: Columns) -> Iterator[Anomaly]:
    for name in _HIGHEST_LIKELY:
        if rows := _unlikely(name, columns.get(name, ())):
            text = message("is {rate} in one year", rate=percent(columns[name][rows[0]]))
            yield Anomaly(name, text, rows=rows)


_COLUMNS = (
    Column("year", parse_year, YEAR_ALIASES),
    Column("house_growth", parse_rate, "房價成長率 房價漲幅 房價年增率", required=False),
    Column("short_rate", parse_rate, "短期利率 利率", required=False),
    Column("inflation", parse_rate, "通膨 通膨率 通貨膨脹率 物價上漲率", required=False),
)
PATH = Definition(_COLUMNS, _anomalies)


def read_economy_path(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns `year`, rising, with whichever rates the file has. An empty cell is None."""
    sheet = open_sheet(source, PATH, options)
    values = sheet.read(_COLUMNS)
    sheet.refuse_repeats("year", values["year"], message("year"))
    sheet.stop_if_refused()
    rates = {name: column for name, column in values.items() if name != "year"}
    if all(rate is None for column in rates.values() for rate in column):
        sheet.refuse(None, message("needs rates under house_growth, short_rate or inflation"))
    for name, column in rates.items():
        if not sheet.found[name][0].unit:
            sheet.report(*_lacking_percent_signs(name, sheet.cells(name), column))
    return sheet.sorted_table(values, values["year"])


def _unlikely(name: str, rates: Sequence[float | None]) -> list[int]:
    return [index for index, rate in enumerate(rates) if rate and abs(rate) > _HIGHEST_LIKELY[name]]


def _lacking_percent_signs(name: str, cells: list[str], rates: list[float]) -> Iterator[Anomaly]:
    """A bare 0.5 is more often meant as half a percent than as a half."""
    if rows := [at for at in _unlikely(name, rates) if not cells[at].endswith(("%", "％"))]:
        words = {"number": f"{rates[rows[0]]:g}", "rate": percent(rates[rows[0]])}
        advice = message(
            "write {number}% or head the column {name} (%); if it is meant, write {rate}",
            name=name,
            **words,
        )
        text = message("{number} would be {rate} in one year", **words)
        yield Anomaly(name, text, advice, rows, refused=True)
