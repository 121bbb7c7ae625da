"""Reads a column of money: its parts added up, each in its own unit and period, and then scaled."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import isclose
from typing import Any

from microsim.importers.cells import MISSING, Codes
from microsim.importers.headers import Column, Header, period_of
from microsim.importers.plausibility.codes import codes_among_amounts
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.sheets import Sheet
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.limits import LARGEST_NUMBER
from microsim.inputs.numbers import POWERS, parse_number, tidy

_UNIT_WORD = re.compile(
    r"[十百千]?萬|千元|億|thousand|million|(?<![\w,])1?0?,?000s?\b|\b10?k\b", re.I
)
_UNIT_NOTE = re.compile(r"(?:單位|unit).{0,12}?(?:萬|千元|億|thousand|million)", re.I)


def parse_scale(name: str, value: str | float) -> Fraction:
    """A number above 0, or one over another."""
    try:
        above, slash, below = tidy(value).partition("/")
        parts = [parse_number(part.strip()) for part in (above, below if slash else "1")]
        if min(parts) > 0:
            return Fraction(repr(parts[0])) / Fraction(repr(parts[1]))
    except InputError:
        pass
    raise InputError(f"the scale of {name} must be like 10000 or 1/12, not {quoted(value)}")


def read_amount(sheet: Sheet, column: Column, codes: Codes, scale: Fraction | None) -> list[Any]:
    """Amounts of 0 or more, None where every part is empty, and `MISSING` where any part is."""
    headers = sheet.found[column.name]
    column = replace(column, required=column.required and len(headers) == 1)
    parts = []
    for header in headers:
        values = sheet.values(column, header, codes)
        written = sheet.values(column, header._replace(unit=""), codes) if header.unit else values
        sheet.weigh(codes_among_amounts(column.name, header.text, written))
        parts.append(scaled(sheet, header, values, _factor(sheet, column, header, scale)))
    totals = [total(cells) for cells in zip(*parts, strict=True)] if parts[1:] else parts[0]
    rows = enumerate(zip(*parts, strict=True))
    if gaps := [at for at, cells in rows if None in cells and isinstance(totals[at], float)]:
        sheet.weigh([Doubt(column.name, "a part of the sum is empty, and counts as 0", rows=gaps)])
    return [max(amount, 0.0) if isinstance(amount, float) else amount for amount in totals]


def total(amounts: Sequence[Any]) -> Any:
    known = [amount for amount in amounts if amount is not None]
    return MISSING if MISSING in known else sum(known) if known else None


def scaled(sheet: Sheet, header: Header, values: list[Any], factor: Fraction) -> list[Any]:
    if factor == 1:
        return values
    largest = max((abs(value) for value in values if isinstance(value, float)), default=0)
    if max(Fraction(largest) * factor, factor, 1 / factor) > LARGEST_NUMBER:
        sheet.refuse(None, header.text, "is not of a size that can be used, once it is scaled")
        return values
    known = {
        value: float(Fraction(repr(value)) * factor)
        for value in set(values)
        if isinstance(value, float)
    }
    return [known.get(value, value) for value in values]


def _factor(sheet: Sheet, column: Column, header: Header, scale: Fraction | None) -> Fraction:
    """What to multiply by, beyond the header's unit. A scale that repeats it counts once."""
    period, unit = period_of(header.text), Fraction(10 ** POWERS.get(header.unit, 0))
    monthly = 1 / period.months if period and column.stems else Fraction(1)
    if period and not column.stems:
        message = f"is headed as a {period.name} amount, but {column.name} is a value on one day"
        sheet.weigh([Doubt(header.text, message, "give the balance or the value", sure=True)])
    if scale is None:
        _check_unread_units(sheet, column, header)
        if period and monthly != 1:
            sheet.warn(header.text, f"is read as {period.name}, and made monthly")
        return monthly
    if unit == monthly == 1:
        return scale
    if any(
        isclose(scale, said, rel_tol=1e-2) for said in (unit, monthly, unit * monthly) if said != 1
    ):
        return monthly
    message = "its header gives a unit or a period, and the scale would be applied on top"
    sheet.weigh([Doubt(header.text, message, "remove the scale", sure=scale != 1)])
    return monthly * scale


def _check_unread_units(sheet: Sheet, column: Column, header: Header) -> None:
    """A unit that is not in brackets as we know it, or one in an SPSS or Stata file's label."""
    label = getattr(header.text, "label", "")
    unit = _UNIT_WORD.search(tidy(f"{header.text} {label}").replace("_", " "))
    period, applied = period_of(label), period_of(header.text)
    if unit and not header.unit and not any("萬" in c for c in sheet.texts[header.position]):
        words, like = unit[0], "10000 for 萬"
    elif column.stems and period and period.months != (applied.months if applied else 1):
        words, like = period.name, "1/12 for a year"
    else:
        return
    message = f"its {'label' if label else 'header'} says {quoted(words)}, which is not applied"
    cure = f"give the multiple, such as {like}, as scale: {{{column.name}: ...}}"
    sheet.weigh([Doubt(header.text, message, cure, sure=True)])


def check_unit_note(sheet: Sheet) -> None:
    """A title such as 單位:萬元 does not say which columns it covers."""
    headers = [header for headers in sheet.found.values() for header in headers]
    if any(header.unit for header in headers) or any("萬" in c for c in sheet.cells("home_value")):
        return
    for row in [] if sheet.options.scale.keys() - {"weight"} else sheet.titles:
        if note := _UNIT_NOTE.search(tidy(" ".join(row.cells))):
            cure = "put the unit in each header that it applies to, as in 房屋價值(萬元)"
            message = f"row {row.number} states a unit ({note[0]}), but not for which columns"
            sheet.weigh([Doubt("home_value", message, cure, sure=True)])
