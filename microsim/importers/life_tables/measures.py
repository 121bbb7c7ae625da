"""Settles whether a life table's numbers are probabilities of dying or central death rates.

The probability of dying, qx, is the share of those alive at an age who die within a year. The
central death rate, mx, is deaths for each year lived, and is higher. With a constant force of
mortality in the year, qx = 1 - exp(-mx).
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from math import expm1

from microsim.importers.demography import (
    HEADED_BY_SEX,
    HIGHEST_DEATH_RATE,
    SPARSE_AGE,
    UNSTATED,
    for_each_sex,
    parse_quantity,
    too_high_rate,
)
from microsim.importers.steps.columns import Column
from microsim.importers.steps.plausibility import with_advice
from microsim.importers.steps.sheet import Sheet
from microsim.importers.steps.units import PER_HUNDRED_THOUSAND, PER_THOUSAND, unit_in_title
from microsim.inputs.errors import InputError
from microsim.inputs.numbers import parse_number
from microsim.inputs.table_kinds import SEXES
from microsim.language import message

_SAYS_QX = re.compile(r"機率|probabilit|\bq\(?x\b|生命表|life table|生存數|\bl\(?x\b|surviv", re.I)
_SAYS_MX = re.compile(r"中央死亡率|central|death rates?|\bm\(?x\b", re.I)
_SAYS_EITHER = re.compile(r"死亡率|mortality", re.I)


def _probability(cell: str) -> float:
    if not 0 <= (chance := parse_number(cell)) <= 1:
        text = message(
            "{cell} is not a probability from 0 to 1; if the rates are per thousand or in percent, "
            "add (‰) or (%) to the header; if they are central death rates, head them mx; counts "
            "of deaths or survivors will not do",
            cell=cell,
        )
        raise InputError(text)
    return chance


QX = Column("qx", _probability, "q(x) 死亡機率 death_probability probability_of_dying", False)
MX = Column("mx", parse_quantity, "m(x) 中央死亡率 central_death_rate death_rate", False)
EITHER = Column("mortality", parse_quantity, "死亡率 mortality_rate", False)
# The first of these that a file has is read. A column under UNSTATED may hold any sex.
_LAYOUTS = [
    ("qx", for_each_sex(QX)),
    ("", HEADED_BY_SEX),
    ("", for_each_sex(EITHER)),
    ("qx", {UNSTATED: QX}),
    ("mx", for_each_sex(MX)),
    ("mx", {UNSTATED: MX}),
    ("", {UNSTATED: EITHER}),
]
RATE_COLUMNS = [column for _, columns in _LAYOUTS for column in columns.values()]


def has_rates(names: Collection[str]) -> bool:
    return any(column.name in names for column in RATE_COLUMNS)


def choose_rate_columns(sheet: Sheet) -> dict[str, str]:
    """Names the columns that will be read `qx_male` and `qx_female`, or else `qx`.

    Returns the measure that each one's header states, which is empty if it states none.
    """
    measures: dict[str, str] = {}
    chosen = {}
    for measure, columns in _LAYOUTS:
        for sex, column in columns.items():
            if headers := sheet.found.pop(column.name, None):
                name = f"qx_{sex}" if sex else "qx"
                if not measures or (sex and not measures.keys() & {name, "qx"}):
                    measures[name], chosen[name] = measure, headers
                else:
                    del sheet.texts[headers[0].position]
    if not measures:
        text = message(
            "has no column for the chance of dying within a year; head it qx_male and qx_female, "
            "or qx for one sex, or mx for central death rates; survivors will not do"
        )
        sheet.stop(None, text)
    sheet.found |= chosen
    return measures


def absent_rate_columns(sheet: Sheet) -> list[Column]:
    """Returns the column of the other sex, for which an unused header may have been meant."""
    if "qx" in sheet.found:
        return []
    columns = for_each_sex(QX)
    return [
        replace(columns[sex], aliases=f"{columns[sex].aliases} {HEADED_BY_SEX[sex].aliases}")
        for sex in SEXES
    ]


def probabilities(sheet: Sheet, name: str, stated: str, ages: Sequence[int]) -> list[float | None]:
    """Reads a column as probabilities. A central rate that is absent at a great age gives None."""
    header = sheet.found[name][0]
    measure = sheet.options.measure or stated or _measure_by_context(sheet, name)
    if measure == "deaths":
        sheet.stop(name, message("measure must be qx or mx; to fit counts, use microsim fit"))
    if measure == "qx":
        return sheet.values(replace(QX, required=True), header)
    unit = header.unit or unit_in_title(" ".join(sheet.title_lines))
    rates = sheet.values(MX, header._replace(unit=unit))
    sheet.stop_if_refused()
    usable = [bool(rate) and rate <= HIGHEST_DEATH_RATE for rate in rates]
    faults = [
        (at, message("is empty") if rate is None else too_high_rate(rate))
        for at, rate in enumerate(rates)
        if not usable[at] and rate != 0 and ages[at] < SPARSE_AGE
    ]
    sheet.refuse_rows(name, faults)
    text = message("holds central death rates (mx), which are made probabilities as 1 - exp(-mx)")
    sheet.warn(name, text)
    return [
        -expm1(-(rate or 0)) if usable[at] or ages[at] < SPARSE_AGE else None
        for at, rate in enumerate(rates)
    ]


def _measure_by_context(sheet: Sheet, name: str) -> str:
    """Tells the measure from the titles, the other headers and the last value, or else asks.

    Life tables and vital statistics both write 死亡率. Vital statistics give it per thousand.
    """
    header, titles = sheet.found[name][0], " ".join(sheet.title_lines)
    says_qx = _SAYS_QX.search(" ".join([titles, *sheet.header.cells]))
    if _SAYS_MX.search(titles) and not says_qx:
        return "mx"
    trial = replace(sheet, problems=[])
    if says_qx or 1 in trial.values(MX, header)[-1:]:  # Only a probability ends in exactly 1.
        return "qx"
    question = message(
        "does not say whether these are probabilities of dying (qx) or central death rates (mx)"
    )
    advice = message(
        "head them qx_male or mx_male, and likewise for women; or {way}, with qx for probabilities",
        way=sheet.definition.how_to_say("measure", "mx"),
    )
    per_thousand = (header.unit or unit_in_title(titles)) in (PER_THOUSAND, PER_HUNDRED_THOUSAND)
    if per_thousand and _SAYS_EITHER.search(f"{titles} {header.text}"):
        sheet.refuse(name, with_advice(question, advice))
    else:
        sheet.warn(name, with_advice(question, message("they are read as probabilities"), advice))
    return "qx"
