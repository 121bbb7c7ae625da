"""Reads the periods of a series, as publishers and Excel write them, as months since year 0."""

import datetime
import re
from collections.abc import Sequence

from microsim.importers.steps.columns import Column, Header
from microsim.importers.steps.layout import fill_down
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import parse_year, tidy
from microsim.language import message

_YEAR = r"(?P<year>\D{0,5}\d{2,4})"
_CLOCK = r"(?:[ T][\d:.]+ ?(?:Z|[AP]M|[+-][\d:]+)?| [上下]午 ?[\d:]+)?"
_PERIODS = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_YEAR} ?年? ?[-/:]? ?(?:Q|第)0?(?P<quarter>[1-4]) ?季?",
        rf"{_YEAR} ?年 ?(?P<quarter>[1-4]) ?季",
        rf"Q(?P<quarter>[1-4])[ /-]?{_YEAR}",
        rf"(?P<quarter>[1-4])Q[ /-]?{_YEAR}",
        rf"{_YEAR} ?年? ?H(?P<half>[12])",
        rf"{_YEAR} ?(?:[-/M]|年) ?(?P<month>\d\d?) ?月?(?:[-/ ]?\d\d?日?{_CLOCK})?",
        r"(?P<year>\d{3,4})\.?(?P<month>0[1-9]|1[0-2])(?:\.?[0-3]\d)?",
        r"(?P<year>\d{3,4})\.(?P<month>\d\d?)\.\d\d?",
        r"(?P<month>\d\d?)[-/](?P<year>\d{4})",
    )
]
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_NAMED_MONTHS = [
    re.compile(pattern, re.I | re.A)
    for pattern in (
        rf"(?:\d\d?[ -])?{_MONTH}[ -](?:\d\d?,? )?(?P<year>\d{{4}}|\d\d)",
        rf"(?P<year>\d{{4}}|\d\d)[ -]{_MONTH}",
    )
]
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}|\d\d){_CLOCK}", re.I)
_SERIALS = range(22_000, 73_000)  # Excel's numbers for the days from 1960 to 2099.
_MONTHS_IN = {"quarter": 3, "half": 6, "month": 1}
_NUMERALS = str.maketrans("一二三四", "1234")
_WHOLE_YEAR = re.compile(r"(?:民國|西元)? ?(?:(?:19|20)\d\d|1\d\d|[6-9]\d) ?(?:年度?)?")
_PART = re.compile(r"[QM第]?0?(\d\d?)(?:\.0)? ?[Q季月]?", re.I)


def month_count(cell: str) -> int:
    """Returns the month in which a period starts."""
    text = tidy(cell).translate(_NUMERALS)
    for pattern in _NAMED_MONTHS:
        if named := pattern.fullmatch(text):
            text = f"{_full_year(named['year'])}-{_MONTHS.index(named['month'].lower()) + 1}"
    if re.fullmatch(r"\d{5}", text, re.A) and int(text) in _SERIALS:
        text = str(datetime.date(1899, 12, 30) + datetime.timedelta(int(text)))
    try:
        for pattern in _PERIODS:
            if match := pattern.fullmatch(text):
                part = next(name for name in _MONTHS_IN if name in pattern.groupindex)
                if 0 <= (month := (int(match[part]) - 1) * _MONTHS_IN[part]) < 12:
                    return parse_year(match["year"]) * 12 + month
        return parse_year(text) * 12
    except InputError:
        text = message(
            "{cell} is not a period; write it like 2010, 2010Q1, 2010-03, 99Q1 or 民國99年3月",
            cell=quoted(cell),
        )
        raise InputError(text) from None


PERIOD = Column(
    "period",
    month_count,
    "time quarter qtr year yr month date observation_date time_period year_month year_quarter "
    "期間 期別 資料期別 統計期 時間 日期 資料日期 年 年度 年份 年別 西元 西元年 民國 民國年 "
    "季 季別 季度 年季 年季別 年度季別 年月 年月別 資料年月 月 月份 月別",
    numeric=False,
    several=True,
)


def read_periods(sheet: Sheet) -> list[int]:
    """Returns each row's period, from one column or from a year beside its quarter or month."""
    headers = sheet.found[PERIOD.name]
    if len(headers) == 1:
        _leave_out_whole_years(sheet)
    parts = [each for each in headers if len(headers) > 1 and _is_part(sheet.texts[each.position])]
    wholes = [header for header in headers if header not in parts] or headers
    for header in wholes:
        if parts:
            fill_down(sheet.texts[header.position])
        _put_year_first(sheet, header)
    readings = [sheet.values(PERIOD, header) for header in wholes]
    sheet.stop_if_refused()
    months: list[int] = max(readings, key=lambda reading: len(set(reading)))
    for header, other in zip(wholes, readings, strict=True):
        text = message(
            "is in another year than the period beside it; mend it, or delete one column"
        )
        apart = [at for at, month in enumerate(months) if month // 12 != other[at] // 12]
        sheet.refuse_rows(header.text, [(index, text) for index in apart])
    if parts and not any(month % 12 for month in months):
        offsets = max(
            (_offsets(sheet, header) for header in parts), key=lambda each: len(set(each))
        )
        months = [month + offset for month, offset in zip(months, offsets, strict=True)]
    return months


def _leave_out_whole_years(sheet: Sheet) -> None:
    """Yearbooks give each year a row, with its quarters or months beneath, often with no year."""
    cells = sheet.cells(PERIOD.name)
    years = {at for at, cell in enumerate(cells) if _WHOLE_YEAR.fullmatch(tidy(cell))}
    if not years or len(cells) - len(years) < 4:
        return
    year = ""
    for index, cell in enumerate(cells):
        if index in years:
            year = cell
        elif year and (number := _part_number(cell)) and not cell.isdigit():
            cells[index] = f"{year}{'Q' if re.search('[Qq季]', tidy(cell)) else '-'}{number}"
    text = message("rows for whole years are left out ({count:,} of them)", count=len(years))
    sheet.warn(PERIOD.name, text, sheet.rows[min(years)].number)
    sheet.leave_out(years)


def _full_year(digits: str) -> int:
    """Completes a two-digit year, which in Excel's dates is one of the common era."""
    return int(digits) if len(digits) > 2 else datetime.datetime.strptime(digits, "%y").year


def _part_number(cell: str) -> int | None:
    text = tidy(cell).translate(_NUMERALS)
    if text[:3].lower() in _MONTHS and text.isalpha():
        return _MONTHS.index(text[:3].lower()) + 1
    part = _PART.fullmatch(text)
    return int(part[1]) if part and 1 <= int(part[1]) <= 12 else None


def _is_part(cells: Sequence[str]) -> bool:
    return sum(_part_number(cell) is not None for cell in cells) * 2 > len(cells)


def _offsets(sheet: Sheet, header: Header) -> list[int]:
    """Returns the months from the start of the year to each quarter or month."""
    cells = sheet.texts[header.position]
    numbers = [_part_number(cell) or 0 for cell in cells]
    words = f"{header.text} {cells[0]}".lower()
    monthly = re.search("month|月", words) or (max(numbers) > 4 and not re.search("q|季", words))
    # One file may hold both, with a column that says which each row is.
    rows = zip(*sheet.texts.values(), strict=True)
    steps = [1 if monthly and "quarterly" not in map(str.lower, row) else 3 for row in rows]
    units = {1: message("a month"), 3: message("a quarter")}
    faults = [
        (
            index,
            message("{cell} is not {unit}", cell=quoted(cells[index]), unit=units[steps[index]]),
        )
        for index, number in enumerate(numbers)
        if not 0 < number * steps[index] <= 12
    ]
    sheet.refuse_rows(header.text, faults)
    sheet.stop_if_refused()
    return [(number - 1) * step for number, step in zip(numbers, steps, strict=True)]


def _put_year_first(sheet: Sheet, header: Header) -> None:
    """Rewrites dates such as 4/1/2018, if only one order of day and month makes them a series."""
    cells = sheet.texts[header.position]
    dates = {cell: _YEAR_LAST.fullmatch(tidy(cell)) for cell in set(cells)}
    matched = {cell: date for cell, date in dates.items() if date}
    if not matched or any(int(date[1]) > 31 for date in matched.values()):  # As 99/4/1 is.
        return
    readings = []
    for place in (1, 2):
        months = {cell: (_full_year(date[3]), int(date[place])) for cell, date in matched.items()}
        valid = all(1 <= month <= 12 for _, month in months.values())
        if valid and len(set(months.values())) == len(months) and months not in readings:
            readings.append(months)
    if len(readings) == 1:
        cells[:] = [
            "{}-{}".format(*readings[0][cell]) if cell in matched else cell for cell in cells
        ]
        return
    index = next(index for index, cell in enumerate(cells) if cell in matched)
    text = message(
        "{cell} is not a period that can be told, since {reason}; write the periods like 2010-04",
        cell=quoted(cells[index]),
        reason=message("the day or the month may come first")
        if readings
        else message("each month needs one row"),
    )
    sheet.stop(header.text, text, sheet.rows[index].number)
