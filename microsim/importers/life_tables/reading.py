"""Finds each sex's rates in a life table, however its publisher lays it out.

The sexes may lie side by side, or be named by a column, by the title over a block, or by a sheet.
"""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from microsim.importers.demography import (
    AGE_ALIASES,
    BOTH,
    BOTH_SEXES,
    SPARSE_AGE,
    UNSTATED,
    YEAR_ALIASES,
    sexes_of_blocks,
    table_age,
)
from microsim.importers.life_tables import measures
from microsim.importers.life_tables.plausibility import life_table_anomalies
from microsim.importers.steps.columns import Column
from microsim.importers.steps.finding import matching_sheets, only_one
from microsim.importers.steps.layout import check_layout
from microsim.importers.steps.plausibility import Anomaly
from microsim.importers.steps.sheet import Definition, Sheet
from microsim.inputs.errors import InputError, file_error, quoted
from microsim.inputs.numbers import parse_year, tidy
from microsim.inputs.table_kinds import LIFE_TABLE, SEXES
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.inputs.words import parse_sex
from microsim.language import listed, message

YOUNGEST_NEEDED, OLDEST_NEEDED, YOUNGEST_OPEN_AGE = 60, 90, 80
_OPEN = re.compile(r"\+|以上|over")
_INFANT = re.compile(r"\d+ ?(?:[dwm]|days?|weeks?|months?|個?月|[日天週])", re.I)
_PEOPLE = {"male": message("men"), "female": message("women"), BOTH: message("both sexes together")}


def _sex_or_both(cell: str) -> str:
    return BOTH if BOTH_SEXES.fullmatch(tidy(cell)) else parse_sex(cell)


AGE = Column("age", table_age, f"{AGE_ALIASES} exact_age")
SEX = Column("sex", _sex_or_both, "gender 性別", required=False, numeric=False)
YEAR = Column("year", str, YEAR_ALIASES, required=False, numeric=False)
LIFE = Definition(
    (AGE, *measures.RATE_COLUMNS, SEX, YEAR), life_table_anomalies, in_yaml=True, by_flag=True
)


class _Rate(NamedTuple):
    qx: float
    row: int
    is_open: bool  # The rate is for this age and all above it.


_Rates = dict[int, _Rate]
"""One sex's rates, by age."""


def read_life_table(
    name_or_path: str | Path, options: Options = NO_OPTIONS, needed: Sequence[str] = SEXES
) -> Table:
    """Returns `age`, rising, with `qx_male` and `qx_female`, as far as the file has them.

    The sexes that are `needed` must be there. If none is needed and the file does not say whose its
    rates are, they are returned as `qx`.
    """
    sheets = matching_sheets(LIFE_TABLE.locate(name_or_path, Path()), LIFE, options)
    sheets = [sheet for sheet in sheets if measures.has_rates(sheet.found)] or sheets[:1]
    sheet, found = sheets[0], [_rates_by_sex(sheet) for sheet in sheets]
    by_sex = {sex: rates for each in found for sex, rates in each.items()}
    if len(by_sex) < sum(map(len, found)) or (UNSTATED in by_sex and len(sheets) > 1):
        only_one(sheets)
    sheet.warnings += [warning for other in sheets[1:] for warning in other.warnings]
    columns = _under_our_names(sheet, by_sex, needed)
    columns = {name: _without_open_age(sheet, rates) for name, rates in columns.items()}
    first, *_ = columns.values()
    ages = [age for age in first if all(age in rates for rates in columns.values())]
    values = {name: [rates[age].qx for age in ages] for name, rates in columns.items()}
    rows = [{rates[age].row for rates in columns.values()} for age in ages]
    row_numbers = [min(each) for each in rows] if all(len(each) == 1 for each in rows) else []
    return sheet.table({"age": ages, **values}, row_numbers)


def paired(female: Table, male: Table) -> Table:
    """Takes women's rates from one table and men's from another, at the ages that both have."""
    parts = {
        name: dict(zip(table.columns["age"], table.columns[name], strict=True))
        for name, table in (("qx_male", male), ("qx_female", female))
    }
    ages = tuple(age for age in parts["qx_male"] if age in parts["qx_female"])
    columns = {name: tuple(rates[age] for age in ages) for name, rates in parts.items()}
    warnings = tuple(dict.fromkeys(female.warnings + male.warnings))
    return Table(f"{female.name} + {male.name}", {"age": ages, **columns}, warnings)


def _rates_by_sex(sheet: Sheet) -> dict[str, _Rates]:
    stated = measures.choose_rate_columns(sheet)
    sexes_by_row = _sexes_in_titles(sheet) if "qx" in stated else {}
    check_layout(sheet)
    _keep_one_year(sheet)
    sheet.report_unused(measures.absent_rate_columns(sheet))
    ages = sheet.values(AGE, sheet.found["age"][0])
    sexes = [sexes_by_row.get(row.number, UNSTATED) for row in sheet.rows]
    if "qx" in stated and "sex" in sheet.found:
        sexes = sheet.values(replace(SEX, required=True), sheet.found["sex"][0])
    keys = [None if age is None else (sex, age) for sex, age in zip(sexes, ages, strict=True)]
    sheet.refuse_repeats("age", keys, message("age"), message("keep one table for each sex"))
    sheet.stop_if_refused()
    columns = {name: measures.probabilities(sheet, name, stated[name], ages) for name in stated}
    sheet.stop_if_refused()
    by_sex: dict[str, _Rates] = {}
    for name, rates in columns.items():
        owners = sexes if name == "qx" else [name.removeprefix("qx_")] * len(ages)
        for sex in dict.fromkeys(owners):
            indices = sorted(
                (at for at, each in enumerate(owners) if each == sex), key=ages.__getitem__
            )
            by_sex[sex] = {}
            for at in indices:
                if (qx := rates[at]) is None:  # The table ends where its rates run out.
                    break
                is_open = bool(_OPEN.search(tidy(sheet.cells("age")[at]).lower()))
                by_sex[sex][ages[at]] = _Rate(qx, sheet.rows[at].number, is_open)
    return by_sex


def _sexes_in_titles(sheet: Sheet) -> dict[int, str]:
    """Also leaves out the rows for the first days and months, which the row for age 0 covers."""
    sheet.leave_out(
        [at for at, age in enumerate(sheet.cells("age")) if _INFANT.fullmatch(tidy(age))]
    )
    is_data = [
        bool(re.match(r"'?[\d.]", rate) or re.fullmatch(r"'?\d{1,3}\W?歲?", tidy(age)))
        for age, rate in zip(sheet.cells("age"), sheet.cells("qx"), strict=True)
    ]
    return sexes_of_blocks(sheet, is_data)


def _keep_one_year(sheet: Sheet) -> None:
    """Leaves out all years but the one that was asked for, or else the latest."""
    asked = sheet.options.year
    cells = sheet.cells("year") if "year" in sheet.found else []
    if asked is None and len(set(cells) - {""}) < 2:
        return
    years = {cell: _first_year(cell) for cell in set(cells)}
    faults = [
        (at, message("{cell} is not a year", cell=quoted(cell)))
        for at, cell in enumerate(cells)
        if not years[cell]
    ]
    sheet.refuse_rows("year", faults)
    sheet.stop_if_refused()
    known = sorted({year for year in years.values() if year})
    span = listed(known) or message("no years")
    if len(known) > 2:
        span = message("{first} to {last}", first=known[0], last=known[-1])
    year = known[-1] if asked is None else _first_year(str(asked))
    way = sheet.definition.how_to_say("year", "YEAR")
    if year not in known:
        text = message("has no year {asked}; it holds {span}", asked=quoted(asked), span=span)
        sheet.stop("year", text)
    if asked is None and known[-1] > datetime.date.today().year:
        text = message(
            "runs from {span}, into the future; to choose a year, {way}", span=span, way=way
        )
        sheet.stop("year", text)
    if asked is None:
        text = message(
            "holds {span}, and {year} was read; for another, {way}", span=span, year=year, way=way
        )
        sheet.warn("year", text)
    sheet.leave_out([index for index, cell in enumerate(cells) if years[cell] != year])


def _first_year(cell: str) -> int | None:
    try:
        return parse_year(re.split("[-~]", tidy(cell))[0])
    except InputError:
        return None


def _under_our_names(
    sheet: Sheet, by_sex: dict[str, _Rates], needed: Sequence[str]
) -> dict[str, _Rates]:
    columns = {f"qx_{sex}": by_sex[sex] for sex in SEXES if sex in by_sex}
    lacking = [sex for sex in needed if sex not in by_sex]
    if not lacking:
        return columns or {"qx": next(iter(by_sex.values()))}
    held, wanted = next((sex for sex in SEXES if sex in by_sex), min(by_sex)), _PEOPLE[lacking[0]]
    if len(needed) > 1:
        unstated = message("one sex, and does not say which")
        text = message(
            "has rates for {whom}; pair two tables: in a YAML file as life_table: {{female: FILE, "
            "male: FILE}}, where a bundled name will also do; for plf, give the borrower's --sex "
            "and any --spouse-life-table",
            whom=message("only {people}", people=_PEOPLE[held]) if held else unstated,
        )
        raise file_error(sheet.label, text)
    if held:
        text = message(
            "has rates for {held}, but those of {wanted} are needed",
            held=_PEOPLE[held],
            wanted=wanted,
        )
        sheet.report(Anomaly("sex", text, message("give their table"), refused=True))
    else:
        text = message("does not say whose rates these are; they are used for {whom}", whom=wanted)
        sheet.warn(None, text)
    return {f"qx_{lacking[0]}": by_sex[held]}


def _without_open_age(sheet: Sheet, rates: _Rates) -> _Rates:
    """Leaves out a last row such as 85 and over, whose rate is not the rate at 85.

    The life table's own rule then extends the rates before it.
    """
    _refuse_gaps(sheet, rates)
    youngest, oldest = min(rates, default=0), max(rates, default=0)
    ends_open = bool(rates) and (rates[oldest].is_open or rates[oldest].qx == 1)
    if youngest > YOUNGEST_NEEDED or oldest < (YOUNGEST_OPEN_AGE if ends_open else OLDEST_NEEDED):
        text = message(
            "runs from {youngest} to {oldest}, but must cover {first} to at least {last}, or to an "
            "open age such as 85+",
            youngest=youngest,
            oldest=oldest,
            first=YOUNGEST_NEEDED,
            last=OLDEST_NEEDED,
        )
        sheet.refuse("age", text)
    sheet.stop_if_refused()
    if not ends_open or oldest >= SPARSE_AGE or rates[oldest - 1].qx == 1 or sheet.accepts("age"):
        return rates
    text = message(
        "{age} is taken as {age} and over, so the tail was extended to 110 from the ten ages "
        "before; to use its rate as it stands, {way}",
        age=oldest,
        way=sheet.definition.how_to_say("accept", "age"),
    )
    sheet.warn("age", text)
    return {age: rate for age, rate in rates.items() if age < oldest}


def _refuse_gaps(sheet: Sheet, rates: _Rates) -> None:
    gaps = [(before, age) for before, age in pairwise(rates) if age > before + 1]
    if len(gaps) > max(2, len(rates) / 2):
        text = message(
            "is abridged, with a rate for several years; give single ages, or make them from "
            "deaths by band with microsim fit life-table"
        )
        raise file_error(sheet.label, text)
    for before, age in gaps:
        text = message(
            "jumps from {before} to {age}; age {missing} is missing, add it",
            before=before,
            age=age,
            missing=before + 1,
        )
        sheet.refuse("age", text, rates[age].row)
