"""Tables by band of age and sex: disability rates and deaths."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from microsim.importers.headers import Column
from microsim.importers.layout import TOTAL
from microsim.importers.opening import open_sheet
from microsim.importers.plausibility import series
from microsim.importers.sheets import Form, Sheet
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_age, parse_number, parse_share, parse_year, tidy
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.inputs.words import parse_sex

OLDEST_TABLE_AGE = 130
AGE_ALIASES = "x 年齡 年紀 歲數 年齡別"
BOTH_SEXES = re.compile(rf"{TOTAL.pattern}|both(?: sexes)?|all|persons|全體|兩性|男女合計|計", re.I)
_RANGE = re.compile(r"(\D{0,4}\d+)[年歲]? ?[-~至] ?(\d+)\D{0,2}")


def table_age(cell: str) -> int:
    return parse_age(cell, OLDEST_TABLE_AGE)


def _band(cell: str) -> tuple[int, int | None]:
    """The first age, and the last if it is stated."""
    band = _RANGE.fullmatch(tidy(cell))
    return (table_age(band[1]), table_age(band[2])) if band else (table_age(cell), None)


def _amount(cell: str) -> float:
    if (amount := parse_number(cell)) < 0:
        raise InputError(f"cannot be negative, but is {cell}")
    return amount


def _death_rate(cell: str) -> float:
    if (rate := _amount(cell)) > series.HIGHEST_DEATH_RATE:
        raise InputError(
            f"{cell} is too high; if the rates are per thousand, add (‰) to the header"
        )
    return rate


def _period(cell: str) -> tuple[int, int]:
    """The first year and the length. A period runs up to its end: 1950-1955 is five years."""
    if not (period := _RANGE.fullmatch(tidy(cell))):
        return parse_year(cell), 1
    first, end = parse_year(period[1]), parse_year(period[2])
    if end <= first:
        raise InputError(f"{quoted(cell)} must end after it starts")
    return first, end - first


DISABILITY = Form(
    (
        Column("age", _band, f"{AGE_ALIASES} age_start 年齡組"),
        Column("rate_male", parse_share, "male_rate male 男 男性 男性失能率"),
        Column("rate_female", parse_share, "female_rate female 女 女性 女性失能率"),
    ),
    series.disability_doubts,
    in_yaml=True,
)
DEATHS = Form(
    (
        Column("year", _period, "period 年 年度 年份 年別 期間"),
        Column("sex", parse_sex, "gender 性別", numeric=False),
        Column("age_start", _band, f"age {AGE_ALIASES} 年齡組"),
        Column("deaths", _amount, "死亡數 死亡人數", required=False, amount=True),
        Column("exposure", _amount, "年中人口 年中人口數 暴露數", required=False, amount=True),
        Column("mx", _death_rate, "死亡率 中央死亡率", required=False),
        Column("status", str.lower, "狀態", required=False, numeric=False),
    ),
    series.death_doubts,
    by_flag=True,
)


def read_disability(path: str | Path, options: Options = NO_OPTIONS) -> Table:
    """`age`, `rate_male` and `rate_female`, rising. Each age opens a band that runs to the next."""
    sheet = open_sheet(path, DISABILITY, options)
    values = sheet.read(DISABILITY.columns)
    values["age"] = _starts(sheet, "age", values["age"])
    sheet.refuse_repeats("age", values["age"], "age")
    return sheet.table(values, rising(values["age"]))


def read_deaths(path: str | Path, options: Options = NO_OPTIONS) -> Table:
    """Death rates, in order of year, sex and age.

    The columns are `year` (a period's first), `span` (its length in years), `sex`, `age_start` and
    `mx`, with `deaths`, `exposure` and `status` if the file has them.
    """
    sheet = open_sheet(path, DEATHS, options)
    _leave_out_totals(sheet)
    values = sheet.read(DEATHS.columns)
    if "mx" not in values and not {"deaths", "exposure"} <= values.keys():
        sheet.refuse(None, "mx", "this column is missing; add it, or both deaths and exposure")
    values["age_start"] = _starts(sheet, "age_start", values["age_start"])
    keys = list(zip(values["year"], values["sex"], values["age_start"], strict=True))
    sheet.refuse_repeats("age_start", keys, "year, sex and age")
    rates = [_rate_of(values, index) for index in range(len(keys))]
    message = "has no rate; give mx, or deaths and an exposure above 0"
    sheet.refuse_rows("mx", [(index, message) for index, rate in enumerate(rates) if rate is None])
    years, spans = zip(*values.pop("year"), strict=True)
    return sheet.table({"year": years, "span": spans, **values, "mx": rates}, rising(keys))


def rising(keys: Sequence[Any]) -> list[int]:
    """The indices of the rows in order of their keys."""
    return sorted(range(len(keys)), key=keys.__getitem__)


def _starts(sheet: Sheet, name: str, bands: list[tuple[int, int | None]]) -> list[int]:
    sheet.stop_if_refused()
    sheet.weigh(series.gaps_among_bands(name, bands))
    return [start for start, _ in bands]


def _leave_out_totals(sheet: Sheet) -> None:
    """Publishers put rows for both sexes and for all ages among the others."""
    cells = zip(sheet.cells("sex"), sheet.cells("age_start"), strict=True)
    totals = [at for at, pair in enumerate(cells) if any(map(BOTH_SEXES.fullmatch, pair))]
    if 0 < len(totals) < len(sheet.rows):
        message = f"rows for both sexes or all ages are left out ({len(totals):,} of them)"
        sheet.warn(None, message, sheet.rows[totals[0]].number)
        sheet.leave_out(totals)


def _rate_of(values: dict[str, list[Any]], index: int) -> float | None:
    rate, deaths, exposure = (
        values[name][index] if name in values else None for name in ("mx", "deaths", "exposure")
    )
    return deaths / exposure if rate is None and deaths is not None and exposure else rate
