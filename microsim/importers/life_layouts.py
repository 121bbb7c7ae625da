"""Finds whose rates each row of a life table holds, however its publisher lays it out.

The sexes may lie side by side, or be named by a column, by the title over a block, or by a sheet.
"""

import datetime
import re
from collections.abc import Iterable, Sequence

from microsim.importers.demography import BOTH_SEXES
from microsim.importers.headers import Column, matches
from microsim.importers.sheets import Sheet
from microsim.inputs.errors import InputError, listed, quoted
from microsim.inputs.numbers import parse_year, tidy
from microsim.inputs.words import parse_sex

BOTH, UNSTATED = "both", ""
_WORDS = {
    "female": re.compile(r"\b(?:females?|women)\b|女", re.I),
    "male": re.compile(r"\b(?:males?|men)\b|男", re.I),
    BOTH: re.compile(r"\b(?:total|both sexes)\b|全體|兩性|合計", re.I),
}
_INFANT = re.compile(r"\d+ ?(?:[dwm]|days?|weeks?|months?|個?月|[日天週])", re.I)


def sex_or_both(cell: str) -> str:
    return BOTH if BOTH_SEXES.fullmatch(tidy(cell)) else parse_sex(cell)


def leave_out_subheader(sheet: Sheet, sexes: Sequence[Column], rate: Column) -> None:
    """Where each sex heads several columns, a second row says that the first holds the rates."""
    below = [cell for column in sexes for cell in sheet.cells(column.name)[:1]]
    if below and all(matches([cell], [rate], {}) for cell in below):
        unheaded = [""] * (sheet.rows[0].length - len(sheet.header.cells))
        sheet.header = sheet.header._replace(cells=sheet.header.cells + unheaded)
        sheet.leave_out([0])


def sexes_of_blocks(sheet: Sheet) -> dict[int, str]:
    """The sex that the titles above give to each row, by its number. Leaves those titles out.

    So too the rows for the days and months of the first year, which the row for age 0 covers.
    """
    titles = [sheet.grid.sheet or "", *(" ".join(row.cells) for row in sheet.titles)]
    sex, sexes, gone = _sex_named(titles), {}, []
    between: list[int] = []
    cells = zip(sheet.rows, sheet.cells("age"), sheet.cells("qx"), strict=True)
    for index, (row, age, rate) in enumerate(cells):
        if _INFANT.fullmatch(tidy(age)):
            gone.append(index)
        elif not re.match(r"'?[\d.]", rate) and not re.fullmatch(r"'?\d{1,3}\W?歲?", tidy(age)):
            between.append(index)
        else:
            named = _sex_named(f"{sheet.rows[at].first} {sheet.rows[at].last}" for at in between)
            sex = sexes[row.number] = named or sex
            gone += between
            between = []
    sheet.leave_out(gone)
    return sexes


def _sex_named(titles: Iterable[str]) -> str:
    """By the last title that names any. One that names women and men is for both."""
    for title in reversed(list(titles)):
        named = [sex for sex, words in _WORDS.items() if words.search(title.replace("_", " "))]
        if named:
            return BOTH if named[:2] == ["female", "male"] else named[0]
    return UNSTATED


def keep_one_year(sheet: Sheet) -> None:
    """Leave out all years but the one that was asked for, or else the latest."""
    asked = sheet.options.year
    cells = sheet.cells("year") if "year" in sheet.found else []
    if asked is None and len(set(cells) - {""}) < 2:
        return
    years = {cell: _first_year(cell) for cell in set(cells)}
    known = sorted({year for year in years.values() if year})
    span = f"{known[0]} to {known[-1]}" if len(known) > 2 else listed(list(map(str, known)))
    faults = [
        (at, f"{quoted(cell)} is not a year") for at, cell in enumerate(cells) if not years[cell]
    ]
    sheet.refuse_rows("year", faults)
    sheet.stop_if_refused()
    year = known[-1] if asked is None else _first_year(str(asked))
    way = sheet.form.saying("year", "YEAR")
    if year not in known:
        sheet.refuse(None, "year", f"has no year {quoted(asked)}; it holds {span or 'no years'}")
    elif asked is None and known[-1] > datetime.date.today().year:
        sheet.refuse(None, "year", f"runs from {span}, into the future; to choose a year, {way}")
    elif asked is None:
        sheet.warn("year", f"holds {span}, and {year} was read; for another, {way}")
    sheet.stop_if_refused()
    sheet.leave_out([index for index, cell in enumerate(cells) if years[cell] != year])


def _first_year(cell: str) -> int | None:
    try:
        return parse_year(re.split("[-~]", tidy(cell))[0])
    except InputError:
        return None
