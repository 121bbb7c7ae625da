"""Turns any layout of deaths or population into numbers for each year, sex and band of age.

Ages may run down a column or across the header. The sexes may lie side by side, or be named by a
column, by the headers of the ages, by the title over a block, or by a sheet.
"""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from microsim.importers.deaths.plausibility import death_anomalies
from microsim.importers.demography import (
    AGE_ALIASES,
    BOTH_SEXES,
    HEADED_BY_SEX,
    RANGE,
    YEAR_ALIASES,
    Band,
    for_each_sex,
    gaps_among_bands,
    parse_band,
    parse_quantity,
    sex_named,
    sexes_of_blocks,
)
from microsim.importers.steps.cells import code_of, declared_codes
from microsim.importers.steps.columns import Column, Header, headers_called
from microsim.importers.steps.layout import VALUE, check_layout, fill_down, unpivot
from microsim.importers.steps.sheet import Definition, Sheet
from microsim.importers.steps.units import unit_in_title
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_year, tidy
from microsim.inputs.table_kinds import SEXES
from microsim.inputs.tables import ROW
from microsim.inputs.words import parse_sex
from microsim.language import message

_SEX_BESIDE_AGE = re.compile(r"[ _-]*(?:females?|males?|total|[男女]性?|[總合]?計)[ _-]*", re.I)
_FIRST_YEAR_OF_LIFE = re.compile(r"(?:未滿|under|<) ?[1一] ?(?:歲|year)?", re.I)
_UNKNOWN = re.compile(r"(?:年齡|性別)?不詳|unknown|not stated|unk", re.I)
_ALL = re.compile(rf"{BOTH_SEXES.pattern}|all (?:ages|causes)|所有死[因亡].*|全國|台灣地區", re.I)
_POINT_FOR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_MEASURES_IN_TITLES = {
    "qx": r"機率|probabilit",
    "mx": r"死亡率|(?:death|mortality) rates?",
    "deaths": r"死亡人?口?數|\bdeaths\b",
    "population": r"(?<![亡萬千])人口|population|exposure",
}


class Group(NamedTuple):
    """The people of one sex and band of age, in the `span` years from `year`."""

    year: int
    span: int
    sex: str
    age_start: int


Groups = dict[Group, dict[str, Any]]
"""Each group's numbers by the name of their measure, with the row that they came from."""


def _period(cell: str) -> tuple[int, int]:
    """Returns the first year and the length. The period 1950-1955 is five years long."""
    if not (period := RANGE.fullmatch(tidy(cell))):
        return parse_year(cell), 1
    first, end = parse_year(period[1]), parse_year(period[2])
    if end <= first:
        raise InputError(message("{cell} must end after it starts", cell=quoted(cell)))
    return first, end - first


def _band(cell: str) -> Band:
    """A header such as 男 65-69歲 names the sex too."""
    age = _SEX_BESIDE_AGE.sub("", tidy(cell)) or cell
    return (0, 0) if _FIRST_YEAR_OF_LIFE.fullmatch(age) else parse_band(age)


def _sex(cell: str) -> str:
    if code_of(cell).isdigit():
        text = message(
            "{cell} is a code that may mean either sex; write female or male, or give fit a YAML "
            "file with deaths: {{file: ..., codes: {{sex: {{1: male, 2: female}}}}}}",
            cell=quoted(cell),
        )
        raise InputError(text)
    return parse_sex(cell)


YEAR = Column("year", _period, f"period 期間 {YEAR_ALIASES}")
SEX = Column("sex", _sex, "gender 性別", required=False, numeric=False)
AGE = Column("age_start", _band, f"age age_group {AGE_ALIASES} 年齡組")
STATUS = Column("status", str.lower, "狀態", required=False, numeric=False)
MEASURES = (
    Column("deaths", parse_quantity, "死亡數 死亡人數", required=False, amount=True),
    Column("exposure", parse_quantity, "年中人口 年中人口數 暴露數", required=False, amount=True),
    Column("mx", parse_quantity, "m(x) 死亡率 中央死亡率 death_rate", required=False),
    Column("population", parse_quantity, "人口 人口數 年底人口 年底人口數", False, amount=True),
)
_BY_SEX = {measure.name: for_each_sex(measure) for measure in MEASURES} | {"": HEADED_BY_SEX}
_SIDE_BY_SIDE = [column for columns in _BY_SEX.values() for column in columns.values()]
DEATHS = Definition(
    (YEAR, SEX, AGE, *MEASURES, STATUS, *_SIDE_BY_SIDE), death_anomalies, by_flag=True, across=AGE
)


def groups_in(sheet: Sheet, expected: str | None) -> Groups:
    """Reads a sheet. `expected` is the measure of numbers whose headers and titles name none."""
    side_by_side = "sex" not in sheet.found and any(c.name in sheet.found for c in _SIDE_BY_SIDE)
    _lay_out(sheet, side_by_side)
    parts = _columns_to_add_up(sheet)
    for column in (YEAR, SEX, AGE):
        _recode(sheet, column.name)
    _leave_out_totals(sheet, parts)
    if not sheet.rows:
        return {}
    sheet.report_unused([] if sheet.across or side_by_side else [*MEASURES[:3], STATUS])
    periods, bands = (sheet.values(column, sheet.found[column.name][0]) for column in (YEAR, AGE))
    sexes = [""] * len(bands)
    if not side_by_side:
        sexes = sheet.values(replace(SEX, required=True), sheet.found["sex"][0])
    sheet.stop_if_refused()
    sheet.report(*gaps_among_bands(AGE.name, bands))
    _refuse_repeats(sheet, periods, sexes, bands, parts)
    groups: Groups = {}
    for sex, headers in _measure_headers(sheet, side_by_side, expected).items():
        values = {column.name: sheet.values(column, header) for column, header in headers.items()}
        _warn_of_points_in_counts(
            sheet, [each for column, each in headers.items() if column.amount]
        )
        values[ROW] = [row.number for row in sheet.rows]
        for at, (year, span) in enumerate(_with_last_years(periods)):
            group = Group(year, span, sex or sexes[at], bands[at][0])
            _add(groups, group, {name: column[at] for name, column in values.items()})
    sheet.stop_if_refused()
    return groups


def _lay_out(sheet: Sheet, side_by_side: bool) -> None:
    """Gives the sheet a column of ages and, unless the sexes are side by side, one of sexes."""
    sex_is_elsewhere = "sex" not in sheet.found and not side_by_side
    rows = zip(sheet.rows, sheet.cells("year"), strict=True)
    is_data = [row.length > 1 and (not year or bool(re.search(r"\d", year))) for row, year in rows]
    sexes_by_row = sexes_of_blocks(sheet, is_data) if sex_is_elsewhere else {}
    check_layout(sheet)
    fill_down(sheet.cells("year"))
    if sheet.across:
        unpivot(sheet, AGE.name)
    if sex_is_elsewhere:
        sexes = [
            sex_named([age.replace("計", " total ")]) or sexes_by_row.get(row.number, "")
            for age, row in zip(sheet.cells(AGE.name), sheet.rows, strict=True)
        ]
        if not any(sexes):
            text = message("this column is missing; add it, or give each sex a column or a sheet")
            sheet.stop("sex", text)
        sheet.add_column("sex", sexes)


def _columns_to_add_up(sheet: Sheet) -> list[str]:
    for name in sheet.options.add_up:
        if not (headers := headers_called(name, sheet.other_headers())):
            sheet.stop(name, message("is named in add_up, but is no other column of the table"))
        sheet.found[f"add_up {name}"] = headers
    return [f"add_up {name}" for name in sheet.options.add_up]


def _recode(sheet: Sheet, name: str) -> None:
    """Replaces a column's declared codes. The codes are kept, to tell apart rows that add up."""
    if not (codes := declared_codes(sheet.options, name)) or name not in sheet.found:
        return
    cells = sheet.cells(name)
    unlisted = {code_of(cell): at for at, cell in enumerate(cells) if code_of(cell) not in codes}
    faults = [
        (
            at,
            message(
                "{code} is not among the codes; add it, with null if it means unknown", code=code
            ),
        )
        for code, at in unlisted.items()
        if code.isdigit()
    ]
    sheet.refuse_rows(name, faults)
    sheet.stop_if_refused()
    sheet.add_column(f"code of {name}", cells.copy())
    cells[:] = [codes.get(code_of(cell), cell) or "unknown" for cell in cells]


def _leave_out_totals(sheet: Sheet, parts: list[str]) -> None:
    """Leaves out rows for both sexes, all ages or unknown ones, and parts that have a total."""
    for words, text in (
        (_ALL, message("rows for both sexes or all ages are left out")),
        (_UNKNOWN, message("rows of unknown age or sex are left out")),
    ):
        columns = [sheet.cells(name) for name in ("sex", AGE.name) if name in sheet.found]
        cells = zip(*columns, strict=True)
        if rows := [at for at, pair in enumerate(cells) if any(map(words.fullmatch, pair))]:
            counted = message("{text} ({count:,} of them)", text=text, count=len(rows))
            sheet.warn(None, counted, sheet.rows[rows[0]].number)
            sheet.leave_out(rows)
    for name in parts:
        cells_of_part = sheet.cells(name)
        totals = [cell for cell in dict.fromkeys(cells_of_part) if _ALL.fullmatch(tidy(cell))]
        if totals:
            sheet.warn(name, message("only the rows for {total} are read", total=quoted(totals[0])))
            sheet.leave_out([at for at, cell in enumerate(cells_of_part) if cell != totals[0]])
        else:
            text = message(
                "its {count:,} values are added up, so none of them may be a total of the others",
                count=len(set(cells_of_part)),
            )
            sheet.warn(name, text)


def _refuse_repeats(
    sheet: Sheet, periods: list[Any], sexes: list[str], bands: list[Band], parts: list[str]
) -> None:
    codes = [name for name in sheet.found if name.startswith("code of")]
    starts = [start for start, _ in bands]
    keys = list(zip(periods, sexes, starts, *map(sheet.cells, parts + codes), strict=True))
    advice = message(
        "if the rows are parts of a count, such as counties or causes, give fit a YAML file with "
        "deaths: {{file: ..., add_up: [{headers}]}}",
        headers=", ".join([*sheet.options.add_up, *(h.text for h in sheet.other_headers())][:4])
        or "HEADER",
    )
    sheet.refuse_repeats(AGE.name, keys, message("year, sex and age"), advice)


def _with_last_years(periods: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Where 1950-1954 is followed by 1955-1959, each period includes the year that ends it."""
    starts = {year for year, _ in periods}
    ends = {year + span for year, span in periods}
    inclusive = len(starts) > 1 and all(span > 1 for _, span in periods) and not starts & ends
    if inclusive and all(end + 1 in starts for end in ends - {max(ends)}):
        return [(year, span + 1) for year, span in periods]
    return periods


def _measure_headers(
    sheet: Sheet, side_by_side: bool, expected: str | None
) -> dict[str, dict[Column, Header]]:
    """Returns the header of each measure, for each sex or, under no sex, for the rows' own."""
    by_sex = {}
    for sex in SEXES if side_by_side else [""]:
        names = {each: _BY_SEX[each.name][sex].name if sex else each.name for each in MEASURES}
        names[STATUS] = STATUS.name
        headers = {
            each: sheet.found[name][0] for each, name in names.items() if name in sheet.found
        }
        if unnamed := sheet.found.get(sex or VALUE):
            titles = " ".join(sheet.title_lines)
            header = unnamed[0]._replace(unit=unnamed[0].unit or unit_in_title(titles))
            headers[_measure_named(sheet, titles, expected)] = header
        by_sex[sex] = headers
    return by_sex


def _measure_named(sheet: Sheet, titles: str, expected: str | None) -> Column:
    named = [name for name, words in _MEASURES_IN_TITLES.items() if re.search(words, titles, re.I)]
    name = sheet.options.measure or (named[0] if len(named) == 1 else None if named else expected)
    if name == "qx":
        text = message("holds probabilities of dying, so it is a life table and needs no fitting")
        sheet.stop(None, text)
    if name is None:
        text = message(
            "does not say what its numbers are; add --measure deaths for counts of deaths, or "
            "--measure mx for central death rates"
        )
        sheet.stop(None, text)
    return next(column for column in MEASURES if column.name == name)


def _warn_of_points_in_counts(sheet: Sheet, headers: list[Header]) -> None:
    """People are seldom counted to three decimals, so 1.234 more likely means 1,234."""
    for header in headers:
        pointed = [cell for cell in sheet.texts[header.position] if "." in cell]
        if pointed and not header.unit and all(map(_POINT_FOR_THOUSANDS.fullmatch, pointed)):
            text = message(
                "{cell} is read as a number with decimals; if the point marks thousands, remove "
                "it, or add (千) to the header",
                cell=pointed[0],
            )
            sheet.warn(header.text, text)


def _add(groups: Groups, group: Group, numbers: dict[str, Any]) -> None:
    """Adds a row to its group. A sum is unknown if a part is, and rates cannot be added."""
    if (earlier := groups.setdefault(group, numbers)) is not numbers:
        for name in numbers.keys() - {ROW, STATUS.name}:
            known = name != "mx" and None not in (earlier[name], numbers[name])
            earlier[name] = earlier[name] + numbers[name] if known else None
