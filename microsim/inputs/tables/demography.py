"""Tables by age and sex: life tables, disability rates and deaths."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from microsim.inputs import bundled
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_age, parse_number, parse_share, parse_year, tidy
from microsim.inputs.tables.headers import Column
from microsim.inputs.tables.opening import open_sheet
from microsim.inputs.tables.sheets import Sheet
from microsim.inputs.tables.table import Table
from microsim.inputs.words import parse_sex

OLDEST_TABLE_AGE = 130
NEEDED_AGES = (60, 90)
HIGHEST_DEATH_RATE = 3  # Deaths per person-year pass 1 at the oldest ages, but not by much.
_RANGE = re.compile(r"(\D{0,4}\d+)年? ?[-~至] ?(\d+)\D{0,2}")
AGE_ALIASES = "x 年齡 年紀 歲數 年齡別"


def table_age(cell: str) -> int:
    return parse_age(cell, OLDEST_TABLE_AGE)


def _band_start(cell: str) -> int:
    band = _RANGE.fullmatch(tidy(cell))
    return table_age(band[1] if band else cell)


def _probability(cell: str) -> float:
    if not 0 <= (chance := parse_number(cell)) <= 1:
        raise InputError(
            f"{cell} is not a probability from 0 to 1; if the rates are per thousand, divide them "
            "by 1,000 or add (‰) to the header"
        )
    return chance


def _amount(cell: str) -> float:
    if (amount := parse_number(cell)) < 0:
        raise InputError(f"cannot be negative, but is {cell}")
    return amount


def _death_rate(cell: str) -> float:
    if (rate := _amount(cell)) > HIGHEST_DEATH_RATE:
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


LIFE_COLUMNS = (
    Column("age", table_age, AGE_ALIASES),
    Column("qx_male", _probability, "male_qx male 男 男性 男性死亡機率 男性死亡率 死亡機率男"),
    Column(
        "qx_female", _probability, "female_qx female 女 女性 女性死亡機率 女性死亡率 死亡機率女"
    ),
)
DISABILITY_COLUMNS = (
    Column("age", _band_start, f"{AGE_ALIASES} age_start 年齡組"),
    Column("rate_male", parse_share, "male_rate male 男 男性 男性失能率"),
    Column("rate_female", parse_share, "female_rate female 女 女性 女性失能率"),
)
DEATH_COLUMNS = (
    Column("year", _period, "period 年 年度 年份 年別 期間"),
    Column("sex", parse_sex, "gender 性別", numeric=False),
    Column("age_start", _band_start, f"age {AGE_ALIASES} 年齡組"),
    Column("deaths", _amount, "死亡數 死亡人數", required=False),
    Column("exposure", _amount, "年中人口 年中人口數 暴露數", required=False),
    Column("mx", _death_rate, "死亡率 中央死亡率", required=False),
    Column("status", str.lower, "狀態", required=False, numeric=False),
)


def read_life_table(name_or_path: str | Path) -> Table:
    """`age`, `qx_male` and `qx_female` for each single age, rising, from a bundled name or path."""
    named = bundled.files(bundled.LIFE_TABLES, ".csv")
    sheet = open_sheet(bundled.locate(name_or_path, named, "life table", Path()), LIFE_COLUMNS)
    values = sheet.read(LIFE_COLUMNS)
    ages = values["age"]
    sheet.refuse_repeats("age", ages, "age")
    if None in ages:
        sheet.stop_if_refused()
    order = rising(ages)
    refuse_age_gaps(sheet, ages)
    if min(ages) > NEEDED_AGES[0] or max(ages) < NEEDED_AGES[1]:
        needed = f"a life table must cover {NEEDED_AGES[0]} to at least {NEEDED_AGES[1]}"
        sheet.refuse(None, "age", f"runs from {min(ages)} to {max(ages)}, but {needed}")
    return sheet.table(values, order)


def read_disability(path: str | Path) -> Table:
    """`age`, `rate_male` and `rate_female`, rising. Each age opens a band that runs to the next."""
    sheet = open_sheet(path, DISABILITY_COLUMNS)
    values = sheet.read(DISABILITY_COLUMNS)
    sheet.refuse_repeats("age", values["age"], "age")
    sheet.stop_if_refused()
    return sheet.table(values, rising(values["age"]))


def read_deaths(path: str | Path) -> Table:
    """Death rates, in order of year, sex and age.

    The columns are `year` (a period's first), `span` (its length in years), `sex`, `age_start` and
    `mx`, with `deaths`, `exposure` and `status` if the file has them.
    """
    sheet = open_sheet(path, DEATH_COLUMNS)
    values = sheet.read(DEATH_COLUMNS)
    if "mx" not in values and not {"deaths", "exposure"} <= values.keys():
        sheet.refuse(None, "mx", "this column is missing; add it, or both deaths and exposure")
    sheet.stop_if_refused()
    keys = list(zip(values["year"], values["sex"], values["age_start"], strict=True))
    sheet.refuse_repeats("age_start", keys, "year, sex and age")
    rates = [_rate_of(values, index) for index in range(len(keys))]
    message = "has no rate; give mx, or deaths and an exposure above 0"
    sheet.refuse_rows("mx", [(index, message) for index, rate in enumerate(rates) if rate is None])
    years, spans = zip(*values.pop("year"), strict=True)
    return sheet.table({"year": years, "span": spans, **values, "mx": rates}, rising(keys))


def rising(keys: list[Any]) -> list[int]:
    """The indices of the rows in order of their keys."""
    return sorted(range(len(keys)), key=keys.__getitem__)


def refuse_age_gaps(sheet: Sheet, ages: list[int]) -> None:
    faults = [
        (at, f"jumps from {ages[before]} to {ages[at]}; age {ages[before] + 1} is missing, add it")
        for before, at in pairwise(rising(ages))
        if ages[at] > ages[before] + 1
    ]
    sheet.refuse_rows("age", faults)


def _rate_of(values: dict[str, list[Any]], index: int) -> float | None:
    rate, deaths, exposure = (
        values[name][index] if name in values else None for name in ("mx", "deaths", "exposure")
    )
    return deaths / exposure if rate is None and deaths is not None and exposure else rate
