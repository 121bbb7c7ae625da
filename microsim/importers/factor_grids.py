"""Reads a grid of principal limit factors, by age and by expected interest rate."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from microsim.importers.demography import AGE_ALIASES, lost_bands, table_age
from microsim.importers.steps.columns import Column
from microsim.importers.steps.finding import Source, open_sheet
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.importers.steps.sheet import Definition, Sheet
from microsim.inputs.errors import InputError
from microsim.inputs.numbers import parse_number, parse_share, percent, tidy
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import message

_Cell = tuple[int, float, float, int]
"""An age, a rate, their factor, and its row in the file."""


def _in_percent(cell: str) -> float:
    """A rate is never in the thousands, so a comma in it is a decimal comma."""
    return parse_number(tidy(cell).replace(",", ".").removesuffix("%") + "%")


def _anomalies(columns: Columns) -> Iterator[Anomaly]:
    ages, rates = columns["age"], columns["rate"]
    factors = dict(zip(zip(ages, rates, strict=True), columns["factor"], strict=True))
    if all(factors[ages[-1], rate] < factors[ages[0], rate] for rate in set(rates)):
        advice = message("give the share of the value that can be lent")
        yield Anomaly("factor", message("falls with age"), advice)
    elif all(factors[age, rates[-1]] > factors[age, rates[0]] for age in set(ages)):
        advice = message("check the order of the rates")
        yield Anomaly("factor", message("rises with the rate"), advice)
    yield from lost_bands("age", ages)


AGE = Column("age", table_age, f"{AGE_ALIASES} age/rate age\\rate 年齡/利率 年齡\\利率")
RATE = Column(
    "rate", _in_percent, "expected_rate interest_rate 利率 預期利率", required=False, numeric=False
)
FACTOR = Column("factor", parse_share, "plf principal_limit_factor 成數 貸款成數", required=False)
GRID = Definition((AGE, RATE, FACTOR), _anomalies, in_yaml=True, reads_other_columns=True)


def read_factor_grid(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns `age`, `rate` (as a fraction) and `factor`, in order of age and then of rate.

    The file has a row for each age and a column for each rate, or a row for each age and rate.
    Either way, its rates are in percent.
    """
    sheet = open_sheet(source, GRID, options)
    cells = _long(sheet) if sheet.found.keys() & {RATE.name, FACTOR.name} else _wide(sheet)
    ages, rates, factors, rows = zip(*sorted(cells), strict=True)
    return sheet.table({"age": ages, "rate": rates, "factor": factors}, rows)


def _long(sheet: Sheet) -> list[_Cell]:
    for name in {RATE.name, FACTOR.name} - sheet.found.keys():
        sheet.stop(name, message("this column is missing; add it, or head a column by each rate"))
    values = sheet.read([replace(column, required=True) for column in GRID.columns])
    sheet.stop_if_refused()
    keys = list(zip(values["age"], values["rate"], strict=True))
    sheet.refuse_repeats("rate", keys, message("age and rate"))
    _check_percent(sheet, values["rate"], [sheet.found["rate"][0].text, *sheet.cells("rate")])
    ages, rates, given = sorted(set(values["age"])), sorted(set(values["rate"])), set(keys)
    if gap := next(((a, r) for a in ages for r in rates if (a, r) not in given), None):
        text = message(
            "has no row for age {age} at {rate}; every age needs every rate",
            age=gap[0],
            rate=percent(gap[1]),
        )
        sheet.refuse(None, text)
    sheet.stop_if_refused()
    rows = zip(keys, values["factor"], sheet.rows, strict=True)
    return [(age, rate, factor, row.number) for (age, rate), factor, row in rows]


def _wide(sheet: Sheet) -> list[_Cell]:
    ages = sheet.values(AGE, sheet.found["age"][0])
    sheet.refuse_repeats("age", ages, message("age"))
    factors = {}
    for header in sheet.other_headers():
        try:
            rate = _in_percent(header.text)
        except InputError:
            text = message(
                "must be a rate in percent, such as 5.125; or else give the columns age, rate and "
                "factor"
            )
            sheet.refuse(header.text, text)
            continue
        if rate in factors:
            sheet.refuse(header.text, message("repeats the rate of another column; keep one"))
        factors[rate] = sheet.values(replace(FACTOR, required=True), header)
    for at in sheet.unheaded():
        text = message("column {number} has no header; give its rate in percent", number=at + 1)
        sheet.refuse(None, text)
    if not sheet.other_headers():
        sheet.refuse(None, message("needs a column for each rate, headed like 5.125"))
    _check_percent(sheet, list(factors), [header.text for header in sheet.other_headers()])
    sheet.stop_if_refused()
    return [
        (age, rate, factor, row.number)
        for rate, column in factors.items()
        for age, factor, row in zip(ages, column, sheet.rows, strict=True)
    ]


def _check_percent(sheet: Sheet, rates: Sequence[float], texts: Sequence[str]) -> None:
    if rates and max(rates) < 0.005 and not any("%" in tidy(text) for text in texts):
        text = message("the rates look like fractions")
        advice = message("give them in percent, as 5 or 5%")
        sheet.report(Anomaly("rate", text, advice, refused=True))
