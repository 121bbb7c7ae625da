"""Price indices: a column for each area, or all areas in one column with their names beside."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from microsim.importers.headers import Column, Header, name_and_unit
from microsim.importers.opening import open_sheet
from microsim.importers.periods import PERIOD, read_periods
from microsim.importers.plausibility.series import (
    INDEX_NAME,
    index_doubts,
    is_code_header,
    why_not_an_index,
)
from microsim.importers.sheets import Form, Sheet
from microsim.inputs.errors import file_error, listed, quoted, suggestion
from microsim.inputs.numbers import parse_number, tidy
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table

INDEX = Form([PERIOD], index_doubts, by_flag=True, names_its_columns=True)
_WHOLE_AREA = re.compile(r"全[國市區台]|台灣(?:地區)?|[總合]計|total|all|national|taiwan", re.I)
_Series = dict[int, int]
"""The index of the row for each period."""


def read_price_index(
    path: str | Path, options: Options = NO_OPTIONS, chosen: Sequence[str | None] = ()
) -> Table:
    """`time`, the start of each period in years (2010Q2 is 2010.25), and columns of numbers.

    These are the series `chosen` by header or by area, where None is the file's main index; or
    else every index. Periods rise in even steps. An empty cell is None.
    """
    sheet = open_sheet(path, INDEX, options)
    months = read_periods(sheet)
    areas = _areas(sheet, months)
    keys = list(zip(areas or months, months, strict=True))
    sheet.refuse_repeats(PERIOD.name, keys, "period", "keep one, or name each row's area")
    numbers = _numbers(sheet, by_area=bool(areas))
    sheet.stop_if_refused()
    rows: dict[str, _Series] = {}
    for index, month in enumerate(months):
        rows.setdefault(areas[index] if areas else "", {})[month] = index
    main = _main_columns(numbers) if areas else []
    places = {
        area if [name] == main else f"{area} {name}".strip(): (name, of_area)
        for name in numbers
        for area, of_area in rows.items()
    }
    if "time" in places:
        sheet.refuse(None, None, "has an area called time; rename it")
    series = {
        name: {month: numbers[column][of_area[month]] for month in sorted(of_area)}
        for name, (column, of_area) in places.items()
    }
    names = _choice(sheet, series, chosen, by_area=len(rows) > 1)
    used = {month: at for name in names for month, at in places[name][1].items()}
    order = sorted(used)
    _refuse_uneven_steps(sheet, used)
    columns = {name: [series[name].get(month) for month in order] for name in names}
    lines = [sheet.rows[used[month]].number for month in order]
    for name, values in columns.items():
        filled = [at for at, value in enumerate(values) if value is not None] or [0]
        if holes := [at for at in range(filled[0], filled[-1]) if values[at] is None]:
            message = f"is empty inside the series (empty cells: {len(holes)})"
            sheet.warn(name, message, None if areas else lines[holes[0]])
    if not chosen:  # Only the first would be fitted unasked, so the rest cannot spoil the file.
        sheet.options = replace(options, accept=[*options.accept, *names[1:]])
    times = [month / 12 for month in order]
    return sheet.table({"time": times, **columns}, numbers=[] if areas else lines)


def _holds_numbers(sheet: Sheet, header: Header) -> bool:
    return any(re.match(r"[-+.'=]?\d", cell) for cell in sheet.texts[header.position])


def _areas(sheet: Sheet, months: list[int]) -> list[str]:
    """Each row's area, if periods repeat: from the fewest columns of names that tell them apart."""
    if len(set(months)) == len(months):
        return []
    names = [header for header in sheet.others() if not _holds_numbers(sheet, header)]
    codes = [header for header in sheet.others() if is_code_header(header.text)]
    labels = [sheet.texts[header.position] for header in dict.fromkeys(names + codes)]

    def distinct(columns: list[list[str]]) -> int:
        return len(set(zip(months, *columns, strict=True)))

    for column in reversed(labels.copy()):
        rest = [other for other in labels if other is not column]
        labels = rest if distinct(rest) == distinct(labels) else labels
    areas = [" ".join(" ".join(cells).split()) for cells in zip(*labels, strict=True)]
    return areas if all(areas) else []


def _numbers(sheet: Sheet, by_area: bool) -> dict[str, list[float | None]]:
    numbers: dict[str, list[float | None]] = {}
    for header in sheet.others():
        name = " ".join(name_and_unit(header.text)[0].split())
        if name in numbers:
            sheet.refuse(None, header.text, "heads two columns; give each its own name")
        elif by_area and is_code_header(name):
            continue
        elif _holds_numbers(sheet, header):
            numbers[name] = sheet.values(Column(name, parse_number, required=False), header)
        elif not by_area:
            sheet.warn(header.text, "holds no numbers and is not used")
    if not numbers:
        sheet.refuse(None, None, "has no column of numbers beside the periods")
    return numbers


def _main_columns(numbers: dict[str, list[float | None]]) -> list[str]:
    """The columns that may be the index. If there is one, its series go by their areas alone."""
    likely = [name for name, values in numbers.items() if not why_not_an_index(name, values)]
    return [name for name in likely if INDEX_NAME.search(name)] or likely


def _choice(
    sheet: Sheet,
    series: dict[str, dict[int, float | None]],
    chosen: Sequence[str | None],
    by_area: bool,
) -> list[str]:
    natures = {name: why_not_an_index(name, list(each.values())) for name, each in series.items()}
    likely = [name for name, nature in natures.items() if not nature]
    if not chosen or None in chosen:
        if not likely:
            found = listed([f"{name} looks like {nature}" for name, nature in natures.items()])
            way = f"choose it with --column and {sheet.form.saying('accept', 'COLUMN')}"
            raise file_error(sheet.label, f"has no price index: {found}; if one is meant, {way}")
        for name in [] if by_area else [name for name in series if name not in likely]:
            sheet.warn(name, f"looks like {natures[name]}, and is not used")
    spellings = {tidy(name).casefold(): name for name in series}
    names = []
    for asked in chosen:
        if asked is None:
            names.append(_main_series(sheet, likely, by_area))
        elif meant := asked if asked in series else spellings.get(tidy(asked).casefold()):
            names.append(meant)
        else:
            lack = f"has no {'area' if by_area else 'column'} {quoted(asked)}"
            raise file_error(sheet.label, f"{lack}; {suggestion(asked, series)}")
    if len(set(names)) < len(names):
        twice = max(names, key=names.count)
        raise file_error(sheet.label, f"{twice} is chosen twice; a region cannot be the whole")
    return names or likely


def _main_series(sheet: Sheet, likely: list[str], by_area: bool) -> str:
    """The first column; but among areas in rows, whose order means nothing, only the whole."""
    choices = listed(likely, 30, ", ")
    fitting = [name for name in likely if _WHOLE_AREA.fullmatch(tidy(name))] if by_area else likely
    if not fitting or (by_area and len(fitting) > 1):
        raise file_error(sheet.label, f"holds several areas; choose one with --column: {choices}")
    if len(likely) > 1:
        sheet.warn(fitting[0], f"is taken as the index; --column chooses among {choices}")
    return fitting[0]


def _refuse_uneven_steps(sheet: Sheet, rows: _Series) -> None:
    steps = {rows[month]: month - before for before, month in pairwise(sorted(rows))}
    usual = min(steps.values(), default=0)
    faults = [
        (at, f"comes {step} months after the period before, not {usual}; add the missing periods")
        for at, step in steps.items()
        if step != usual
    ]
    sheet.refuse_rows(PERIOD.name, faults)
