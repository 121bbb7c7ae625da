"""Reads a column of money: its parts are put in one unit and period, scaled, and added up."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import isclose
from typing import Any

from microsim.importers.formats.grid import Formatted
from microsim.importers.households.codes import codes_among_amounts, plain_codes, unlisted_codes
from microsim.importers.steps.cells import MISSING, Codes
from microsim.importers.steps.columns import Column, Header, heading_advice
from microsim.importers.steps.plausibility import Anomaly, with_advice
from microsim.importers.steps.sheet import Sheet
from microsim.importers.steps.units import name_and_unit, period_of
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.limits import LARGEST_NUMBER
from microsim.inputs.numbers import POWERS, parse_number, tidy
from microsim.language import message

_UNIT_WORD = re.compile(
    r"[十百千]?萬|千元|億|thousand|million|(?<![\w,])1?0?,?000s?\b|\b10?k\b", re.I
)
_UNIT_NOTE = re.compile(r"(?:單位|unit).{0,12}?(?:萬|千元|億|thousand|million)", re.I)


def parse_scale(name: str, value: str | float) -> Fraction:
    """Parses a number above 0, or a fraction such as 1/12."""
    try:
        above, slash, below = tidy(value).partition("/")
        parts = [parse_number(part.strip()) for part in (above, below if slash else "1")]
        if min(parts) > 0:
            return Fraction(repr(parts[0])) / Fraction(repr(parts[1]))
    except InputError:
        pass
    raise InputError(
        message(
            "the scale of {name} must be like 10000 or 1/12, not {value}",
            name=name,
            value=quoted(value),
        )
    )


def read_amount(sheet: Sheet, column: Column, codes: Codes, scale: Fraction | None) -> list[Any]:
    """Returns amounts of 0 or more, None where every part is empty, or `MISSING` where any is."""
    headers = sheet.found[column.name]
    column = replace(column, required=column.required and len(headers) == 1)
    parts = []
    for header in headers:
        values = sheet.values(column, header, codes)
        _check_for_codes(sheet, column, header, codes, values)
        parts.append(scaled(sheet, header, values, _factor(sheet, column, header, scale)))
    totals = [total(cells) for cells in zip(*parts, strict=True)] if parts[1:] else parts[0]
    rows = enumerate(zip(*parts, strict=True))
    if gaps := [at for at, cells in rows if None in cells and isinstance(totals[at], float)]:
        text = message("a part of the sum is empty, and counts as 0")
        sheet.report(Anomaly(column.name, text, rows=gaps))
    return [max(amount, 0.0) if isinstance(amount, float) else amount for amount in totals]


def total(amounts: Sequence[Any]) -> Any:
    known = [amount for amount in amounts if amount is not None]
    return MISSING if MISSING in known else sum(known) if known else None


def scaled(sheet: Sheet, header: Header, values: list[Any], factor: Fraction) -> list[Any]:
    if factor == 1:
        return values
    largest = max((abs(value) for value in values if isinstance(value, float)), default=0)
    if max(Fraction(largest) * factor, factor, 1 / factor) > LARGEST_NUMBER:
        sheet.refuse(header.text, message("is not of a size that can be used, once it is scaled"))
        return values
    known = {
        value: float(Fraction(repr(value)) * factor)
        for value in set(values)
        if isinstance(value, float)
    }
    return [known.get(value, value) for value in values]


def check_unit_note(sheet: Sheet) -> None:
    """Refuses a title such as 單位:萬元, because it does not say which columns it covers."""
    headers = [header for headers in sheet.found.values() for header in headers]
    if any(header.unit for header in headers) or _cells_have_units(sheet.cells("home_value")):
        return
    for row in [] if sheet.options.scale.keys() - {"weight"} else sheet.titles:
        if note := _UNIT_NOTE.search(tidy(" ".join(row.cells))):
            text = message(
                "row {row} states a unit ({unit}), but not for which columns",
                row=row.number,
                unit=note[0],
            )
            advice = message("put the unit in each header that it applies to, as in 房屋價值(萬元)")
            sheet.report(Anomaly("home_value", text, advice, refused=True))


def _check_for_codes(
    sheet: Sheet, column: Column, header: Header, codes: Codes, numbers: list[Any]
) -> None:
    """Looks for codes among the numbers as they are stored, before any unit is applied."""
    cells = sheet.texts[header.position]
    if header.unit or Formatted in map(type, cells):
        stored = [cell.stored if isinstance(cell, Formatted) else cell for cell in cells]
        unreported = replace(sheet, texts={header.position: stored}, problems=[])
        numbers = unreported.values(column, header._replace(unit=""), codes)
    unlisted = unlisted_codes(column.name, header.text, plain_codes(cells), codes) if codes else []
    named: set[int] = set()
    anomalies = [*codes_among_amounts(column.name, header.text, numbers), *unlisted]
    for anomaly in sorted(anomalies, key=lambda each: not each.refused):
        if not named.issuperset(anomaly.rows):  # Both checks may find the same code.
            sheet.report(anomaly)
            named.update(anomaly.rows)


def _factor(sheet: Sheet, column: Column, header: Header, scale: Fraction | None) -> Fraction:
    """Returns what to multiply parsed amounts by. A scale that repeats their unit counts once."""
    period, unit = period_of(header.text), _unit_applied(sheet, header)
    monthly = 1 / period.months if period and column.stems else Fraction(1)
    if period and not column.stems:
        text = message(
            "is headed as a {period} amount, but {name} is a value on one day",
            period=period.name,
            name=column.name,
        )
        advice = message("give the balance or the value")
        sheet.report(Anomaly(header.text, text, advice, refused=True))
    if scale is None:
        _check_unread_units(sheet, column, header)
        if period and monthly != 1:
            text = message("is read as {period}, and made monthly", period=period.name)
            sheet.warn(header.text, text)
        elif not period and name_and_unit(header.text)[0] in column.fallbacks.split():
            text = message("names no period, and is read as monthly")
            sheet.warn(header.text, with_advice(text, heading_advice(column.name)))
        return monthly
    if unit == monthly == 1:
        return scale
    if any(
        isclose(scale, said, rel_tol=1e-2) for said in (unit, monthly, unit * monthly) if said != 1
    ):
        return monthly
    if not header.unit and not period:
        # The unit is the number format's, which a scale such as 10000/12 also repeats.
        return scale / unit if isclose(scale * 12, unit, rel_tol=1e-2) else scale
    text = message("its header gives a unit or a period, and the scale would be applied on top")
    sheet.report(Anomaly(header.text, text, message("remove the scale"), refused=scale != 1))
    return monthly * scale


def _unit_applied(sheet: Sheet, header: Header) -> Fraction:
    """Returns the multiple that the header, or else the cells' number format, has applied."""
    if header.unit:
        return Fraction(10 ** POWERS.get(header.unit, 0))
    for cell in sheet.texts[header.position]:
        if isinstance(cell, Formatted) and float(cell.stored) and cell[-1] in POWERS:
            return Fraction(round(parse_number(cell) / float(cell.stored)))
    return Fraction(1)


def _cells_have_units(cells: Sequence[str]) -> bool:
    return any(
        "萬" in cell or (isinstance(cell, Formatted) and cell[-1] in POWERS) for cell in cells
    )


def _check_unread_units(sheet: Sheet, column: Column, header: Header) -> None:
    """Refuses a unit that is in a header but not in brackets, or in an SPSS or Stata label."""
    label = getattr(header.text, "label", "")
    unit = _UNIT_WORD.search(tidy(f"{header.text} {label}").replace("_", " "))
    period, applied = period_of(label), period_of(header.text)
    if unit and not header.unit and not _cells_have_units(sheet.texts[header.position]):
        words, example = unit[0], message("10000 for 萬")
    elif column.stems and period and period.months != (applied.months if applied else 1):
        words, example = period.name, message("1/12 for a year")
    else:
        return
    text = message(
        "its {place} says '{words}', which is not applied",
        place=message("label") if label else message("header"),
        words=words,
    )
    advice = message(
        "give the multiple, such as {example}, as scale: {{{name}: ...}}",
        example=example,
        name=column.name,
    )
    sheet.report(Anomaly(header.text, text, advice, refused=True))
