"""Life tables: the chance of dying within a year, at each single age."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from microsim.importers.demography import AGE_ALIASES, table_age
from microsim.importers.headers import Column
from microsim.importers.layout import check_layout
from microsim.importers.life_layouts import (
    BOTH,
    UNSTATED,
    keep_one_year,
    leave_out_subheader,
    sex_or_both,
    sexes_of_blocks,
)
from microsim.importers.opening import fitting_sheets, only_one
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.plausibility.series import CLOSING_AGE, life_table_doubts
from microsim.importers.sheets import Form, Sheet
from microsim.inputs import bundled
from microsim.inputs.errors import InputError, Problem, file_error
from microsim.inputs.numbers import parse_number, tidy
from microsim.inputs.table_kinds import SEXES
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table

YOUNGEST_NEEDED, OLDEST_NEEDED, YOUNGEST_OPEN_AGE = 60, 90, 80
_OPEN = re.compile(r"\+|以上|over")
_PEOPLE = {"male": "men", "female": "women", BOTH: "both sexes together"}
_PAIRING = (
    "pair two tables: in a YAML file as life_table: {female: FILE, male: FILE}, where a bundled "
    "name will also do; for plf, give the borrower's --sex and any --spouse-life-table"
)


def _probability(cell: str) -> float:
    if not 0 <= (chance := parse_number(cell)) <= 1:
        raise InputError(
            f"{cell} is not a probability from 0 to 1; if the rates are per thousand or in "
            "percent, add (‰) or (%) to the header; counts of deaths or survivors will not do"
        )
    return chance


AGE = Column("age", table_age, f"{AGE_ALIASES} exact_age")
BY_SEX = {
    sex: Column(f"qx_{sex}", _probability, aliases.replace("*", word), required=False)
    for sex, word in zip(SEXES, "男女", strict=True)
    for aliases in [f"{sex}_qx {sex} {sex}s * *性 *性死亡機率 *性死亡率 死亡機率*"]
}
QX = Column("qx", _probability, "q(x) 死亡機率 death_probability probability_of_dying", False)
SEX = Column("sex", sex_or_both, "gender 性別", required=False, numeric=False)
YEAR = Column("year", str, "年 年度 年份 年別", required=False, numeric=False)
LIFE = Form((AGE, *BY_SEX.values(), QX, SEX, YEAR), life_table_doubts, in_yaml=True, by_flag=True)


class _Rate(NamedTuple):
    qx: float
    row: int
    is_open: bool  # It is for this age and all above.


_Rates = dict[int, _Rate]


def read_life_table(
    name_or_path: str | Path, options: Options = NO_OPTIONS, needed: Sequence[str] = SEXES
) -> Table:
    """`age`, rising, with `qx_male` and `qx_female`: those `needed`, and the other if it is there.

    If none is needed and the file does not say whose its rates are, they are `qx`.
    """
    named = bundled.files(bundled.LIFE_TABLES, ".csv")
    sheets = fitting_sheets(
        bundled.locate(name_or_path, named, "life table", Path()), LIFE, options
    )
    sheets = [sheet for sheet in sheets if has_rates(sheet.found)] or sheets[:1]
    sheet, found = sheets[0], [_rates_by_sex(sheet) for sheet in sheets]
    by_sex = {sex: rates for each in found for sex, rates in each.items()}
    if len(by_sex) < sum(map(len, found)) or (UNSTATED in by_sex and len(sheets) > 1):
        only_one(sheets)
    sheet.warnings += [warning for other in sheets[1:] for warning in other.warnings]
    columns = _assigned(sheet, by_sex, needed)
    columns = {name: _without_open_age(sheet, rates) for name, rates in columns.items()}
    first, *_ = columns.values()
    ages = [age for age in first if all(age in rates for rates in columns.values())]
    values = {name: [rates[age].qx for age in ages] for name, rates in columns.items()}
    rows = [{rates[age].row for rates in columns.values()} for age in ages]
    numbers = [min(each) for each in rows] if all(len(each) == 1 for each in rows) else []
    return sheet.table({"age": ages, **values}, numbers=numbers)


def paired(female: Table, male: Table) -> Table:
    """Women's rates from one table and men's from another, at the ages that both have."""
    parts = {
        name: dict(zip(table.columns["age"], table.columns[name], strict=True))
        for name, table in (("qx_male", male), ("qx_female", female))
    }
    ages = tuple(age for age in parts["qx_male"] if age in parts["qx_female"])
    columns = {name: tuple(rates[age] for age in ages) for name, rates in parts.items()}
    warnings = tuple(dict.fromkeys(female.warnings + male.warnings))
    return Table(f"{female.name} + {male.name}", {"age": ages, **columns}, warnings)


def has_rates(names: Iterable[str]) -> bool:
    return any(name.startswith("qx") for name in names)


def _rates_by_sex(sheet: Sheet) -> dict[str, _Rates]:
    if not has_rates(sheet.found):
        cure = "head it qx_male and qx_female, or qx for one sex; survivors or mx will not do"
        sheet.refuse(None, None, f"has no column for the chance of dying within a year; {cure}")
        sheet.stop_if_refused()
    wide = {sex: column for sex, column in BY_SEX.items() if column.name in sheet.found}
    leave_out_subheader(sheet, list(wide.values()), QX)
    of_blocks = {} if wide else sexes_of_blocks(sheet)
    check_layout(sheet)
    keep_one_year(sheet)
    sheet.report_unused(list(BY_SEX.values()) if wide else [])

    def filled(column: Column) -> list[Any]:
        return sheet.values(replace(column, required=True), sheet.found[column.name][0])

    ages = filled(AGE)
    if wide:
        series = [([sex] * len(ages), filled(column)) for sex, column in wide.items()]
    elif SEX.name in sheet.found:
        series = [(filled(SEX), filled(QX))]
    else:
        series = [([of_blocks.get(row.number, UNSTATED) for row in sheet.rows], filled(QX))]
    keys = [
        None if age is None else (sex, age) for sex, age in zip(series[0][0], ages, strict=True)
    ]
    sheet.refuse_repeats("age", keys, "age", "keep one table for each sex")
    sheet.stop_if_refused()
    by_sex: dict[str, _Rates] = {}
    for sexes, rates in series:
        rows = zip(ages, sexes, rates, sheet.rows, sheet.cells("age"), strict=True)
        for age, sex, qx, row, cell in sorted(rows):
            is_open = bool(_OPEN.search(tidy(cell).lower()))
            by_sex.setdefault(sex, {})[age] = _Rate(qx, row.number, is_open)
    return by_sex


def _assigned(sheet: Sheet, by_sex: dict[str, _Rates], needed: Sequence[str]) -> dict[str, _Rates]:
    """The rates under the names of our columns."""
    columns = {f"qx_{sex}": by_sex[sex] for sex in SEXES if sex in by_sex}
    lacking = [sex for sex in needed if sex not in by_sex]
    if not lacking:
        return columns or {"qx": next(iter(by_sex.values()))}
    held, wanted = next((sex for sex in SEXES if sex in by_sex), min(by_sex)), _PEOPLE[lacking[0]]
    if len(needed) > 1:
        whose = f"only {_PEOPLE[held]}" if held else "one sex, and does not say which"
        raise file_error(sheet.label, f"has rates for {whose}; {_PAIRING}")
    if held:
        message = f"has rates for {_PEOPLE[held]}, but those of {wanted} are needed"
        sheet.weigh([Doubt("sex", message, "give their table", sure=True)])
    else:
        sheet.warn(None, f"does not say whose rates these are; they are used for {wanted}")
    return {f"qx_{lacking[0]}": by_sex[held]}


def _without_open_age(sheet: Sheet, rates: _Rates) -> _Rates:
    """A last row for 85 and over has a rate of 1, since all die some day, and not all at 85.

    Once it is left out, the life table's own rule extends the rates before it.
    """
    _refuse_gaps(sheet, rates)
    youngest, oldest = min(rates), max(rates)
    last, before = rates[oldest], rates.get(oldest - 1, rates[oldest])
    is_open = (last.is_open or last.qx == 1) and before.qx < 1 and not sheet.accepts("age")
    if youngest > YOUNGEST_NEEDED or oldest < (
        YOUNGEST_OPEN_AGE if last.is_open or last.qx == 1 else OLDEST_NEEDED
    ):
        needed = f"{YOUNGEST_NEEDED} to at least {OLDEST_NEEDED}, or to an open age such as 85+"
        sheet.refuse(None, "age", f"runs from {youngest} to {oldest}, but must cover {needed}")
    sheet.stop_if_refused()
    if not is_open or oldest >= CLOSING_AGE:
        return rates
    message = (
        f"{oldest} is taken as {oldest} and over, so the tail was extended to 110 from the ten "
        f"ages before; to use its rate as it stands, {sheet.form.saying('accept', 'age')}"
    )
    sheet.warn("age", message)
    return {age: rate for age, rate in rates.items() if age < oldest}


def _refuse_gaps(sheet: Sheet, rates: _Rates) -> None:
    gaps = [(before, age) for before, age in pairwise(rates) if age > before + 1]
    if len(gaps) > max(2, len(rates) / 2):
        cure = "give single ages, or make them from deaths by band with microsim fit life-table"
        raise file_error(sheet.label, f"is abridged, with a rate for several years; {cure}")
    sheet.problems += [
        Problem(
            sheet.label,
            rates[age].row,
            "age",
            f"jumps from {before} to {age}; age {before + 1} is missing, add it",
        )
        for before, age in gaps
    ]
