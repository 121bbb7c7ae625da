"""Finds the series in a table of prices, and chooses among them.

Each area may have a column, a block of rows, or one row with the periods across the header.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from microsim.importers.price_indices.periods import PERIOD, read_periods
from microsim.importers.price_indices.plausibility import (
    CODE_NAME,
    INDEX_NAME,
    anomalies_in_titles,
    index_anomalies,
    why_not_an_index,
)
from microsim.importers.steps.cells import starts_with_number
from microsim.importers.steps.columns import Column, Header
from microsim.importers.steps.finding import Source, open_sheet
from microsim.importers.steps.layout import VALUE, fill_down, unpivot
from microsim.importers.steps.plausibility import with_advice
from microsim.importers.steps.sheet import Definition, Sheet, choices
from microsim.importers.steps.units import name_and_unit
from microsim.inputs.errors import file_error, quoted, suggestion
from microsim.inputs.numbers import parse_number, tidy
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import joined, listed, message

INDEX = Definition([PERIOD], index_anomalies, by_flag=True, reads_other_columns=True, across=PERIOD)
_WHOLE_AREA = re.compile(r"全[國市區台]|台灣(?:地區)?|[總合]計|total|all|national|taiwan", re.I)
_NUMBER = Column("number", parse_number, required=False)
_Rows = dict[int, int]
"""The index of the row that holds each period."""


def read_price_index(
    source: Source, options: Options = NO_OPTIONS, chosen: Sequence[str | None] = ()
) -> Table:
    """Returns `time`, the start of each period in years (2010Q2 is 2010.25), and the series.

    The series are those `chosen` by header or by area, where None means the file's main index. If
    none is chosen, every index is returned. Periods rise in even steps. An empty cell is None.
    """
    sheet = open_sheet(source, INDEX, options)
    if sheet.across:
        for header in sheet.other_headers()[:-1]:  # An area is often named once for several rows.
            fill_down(sheet.texts[header.position])
        unpivot(sheet, PERIOD.name)
    months = read_periods(sheet)
    areas = _areas(sheet, months)
    keys = list(zip(areas or months, months, strict=True))
    advice = message("keep one, or name each row's area")
    sheet.refuse_repeats(PERIOD.name, keys, message("period"), advice)
    numbers = _numbers(sheet, by_area=bool(areas))
    sheet.stop_if_refused()
    rows: dict[str, _Rows] = {}
    for index, month in enumerate(months):
        rows.setdefault(areas[index] if areas else "", {})[month] = index
    main = _main_columns(numbers) if areas else []
    places = {
        area if [name] == main else f"{area} {name}".strip() or VALUE: (name, of_area)
        for name in numbers
        for area, of_area in rows.items()
    }
    if "time" in places:
        sheet.refuse(None, message("has an area called time; rename it"))
    series = {
        name: {month: numbers[column][of_area[month]] for month in sorted(of_area)}
        for name, (column, of_area) in places.items()
    }
    names = _choose(sheet, series, chosen, by_area=len(rows) > 1)
    used = {month: at for name in names for month, at in places[name][1].items()}
    order = sorted(used)
    _refuse_uneven_steps(sheet, used)
    columns = {name: [series[name].get(month) for month in order] for name in names}
    row_numbers = [] if areas else [sheet.rows[used[month]].number for month in order]
    for name, values in columns.items():
        _warn_of_holes(sheet, name, values, row_numbers)
    sheet.report(*anomalies_in_titles(names[0], " ".join(sheet.title_lines)))
    if not chosen:  # Only the first would be fitted unasked, so the rest cannot spoil the file.
        sheet.options = replace(options, accept=[*options.accept, *names[1:]])
    return sheet.table({"time": [month / 12 for month in order], **columns}, row_numbers)


def _holds_numbers(sheet: Sheet, header: Header) -> bool:
    return any(map(starts_with_number, sheet.texts[header.position]))


def _areas(sheet: Sheet, months: list[int]) -> list[str]:
    """Returns each row's area, from the fewest columns of names that tell the rows apart."""
    if len(set(months)) == len(months) and not sheet.across:
        return []
    names = [header for header in sheet.other_headers() if not _holds_numbers(sheet, header)]
    codes = [header for header in sheet.other_headers() if CODE_NAME.search(header.text)]
    positions = [header.position for header in dict.fromkeys(names + codes)]
    labels = [sheet.texts[at] for at in positions + (sheet.unheaded() if sheet.across else [])]

    def distinct(columns: list[list[str]]) -> int:
        return len(set(zip(months, *columns, strict=True)))

    for column in reversed(labels.copy() if len(set(months)) < len(months) else []):
        rest = [other for other in labels if other is not column]
        labels = rest if distinct(rest) == distinct(labels) else labels
    areas = [" ".join(" ".join(cells).split()) for cells in zip(*labels, strict=True)]
    return areas if all(areas) else []


def _numbers(sheet: Sheet, by_area: bool) -> dict[str, list[float | None]]:
    """Returns the columns of numbers by name. Numbers under periods have no name of their own."""
    if sheet.across:
        for header in sheet.other_headers():
            if _holds_numbers(sheet, header) and not CODE_NAME.search(header.text):
                sheet.warn(header.text, message("is not a period, and is not used"))
        return {"": sheet.values(_NUMBER, sheet.found[VALUE][0])}
    numbers: dict[str, list[float | None]] = {}
    for header in sheet.other_headers():
        name = " ".join(name_and_unit(header.text)[0].split())
        if name in numbers:
            sheet.refuse(header.text, message("heads two columns; give each its own name"))
        elif by_area and CODE_NAME.search(name):
            continue
        elif _holds_numbers(sheet, header):
            numbers[name] = sheet.values(_NUMBER, header)
        elif not by_area:
            sheet.warn(header.text, message("holds no numbers and is not used"))
    if not numbers:
        sheet.refuse(None, message("has no column of numbers beside the periods"))
    return numbers


def _main_columns(numbers: dict[str, list[float | None]]) -> list[str]:
    """Returns the columns that may be the index. If there is one, its areas name the series."""
    likely = [name for name, values in numbers.items() if not why_not_an_index(name, values)]
    return [name for name in likely if INDEX_NAME.search(name)] or likely


def _choose(
    sheet: Sheet,
    series: dict[str, dict[int, float | None]],
    chosen: Sequence[str | None],
    by_area: bool,
) -> list[str]:
    natures = {name: why_not_an_index(name, list(each.values())) for name, each in series.items()}
    likely = [name for name, nature in natures.items() if not nature]
    if not chosen or None in chosen:
        if not likely:
            text = message(
                "has no price index: {found}; if one is meant, choose it with --column and add "
                "--accept COLUMN",
                found=listed(
                    message("{name} looks like {nature}", name=name, nature=nature)
                    for name, nature in natures.items()
                ),
            )
            raise file_error(sheet.label, text)
        for name in [] if by_area else [name for name in series if name not in likely]:
            sheet.warn(name, message("looks like {nature}, and is not used", nature=natures[name]))
    names = [
        _main_series(sheet, likely, by_area)
        if asked is None
        else _series_called(sheet, asked, list(series), likely, by_area)
        for asked in chosen
    ]
    if len(set(names)) < len(names):
        twice = max(names, key=names.count)
        text = message("{name} is chosen twice; a region cannot be the whole", name=twice)
        raise file_error(sheet.label, text)
    return names or likely


def _series_called(
    sheet: Sheet, asked: str, names: list[str], likely: list[str], by_area: bool
) -> str:
    """An area's name is enough, if only one of that area's series looks like an index."""
    wanted = tidy(asked).casefold()
    spellings = {tidy(name).casefold(): name for name in names}
    of_area = [name for name in likely if tidy(name).casefold().startswith(f"{wanted} ")]
    if asked in names or wanted in spellings or len(of_area) == 1:
        return asked if asked in names else spellings.get(wanted) or of_area[0]
    text = message("has no column {name}", name=quoted(asked))
    if by_area:
        text = message("has no area {name}", name=quoted(asked))
    raise file_error(sheet.label, with_advice(text, suggestion(asked, names)))


def _main_series(sheet: Sheet, likely: list[str], by_area: bool) -> str:
    """Returns the first column or, among areas in rows, the whole country."""
    fitting = likely
    if by_area:
        fitting = [name for name in likely if _WHOLE_AREA.fullmatch(tidy(name))] or [
            name
            for name in likely
            if _WHOLE_AREA.fullmatch(tidy(name).split()[0]) and INDEX_NAME.search(name)
        ]
    names = choices(likely, 30)
    if by_area and len(fitting) != 1:
        text = message("holds several areas; choose one with --column: {names}", names=names)
        raise file_error(sheet.label, text)
    if len(likely) > 1:
        text = message("is taken as the index; --column chooses among {names}", names=names)
        sheet.warn(fitting[0], text)
    return fitting[0]


def _refuse_uneven_steps(sheet: Sheet, rows: _Rows) -> None:
    steps = {rows[month]: month - before for before, month in pairwise(sorted(rows))}
    usual = min(steps.values(), default=0)
    faults = []
    for index, step in steps.items():
        if step != usual:
            text = message(
                "comes {step} months after the period before, not {usual}; add the missing periods",
                step=step,
                usual=usual,
            )
            period = f"{sheet.cells(PERIOD.name)[index]} " if sheet.across else ""
            faults.append((index, joined([period, text], "")))
    sheet.refuse_rows(PERIOD.name, faults)


def _warn_of_holes(
    sheet: Sheet, name: str, values: list[float | None], row_numbers: list[int]
) -> None:
    filled = [at for at, value in enumerate(values) if value is not None] or [0]
    if holes := [at for at in range(filled[0], filled[-1]) if values[at] is None]:
        text = message("is empty inside the series (empty cells: {count})", count=len(holes))
        sheet.warn(name, text, row_numbers[holes[0]] if row_numbers else None)
