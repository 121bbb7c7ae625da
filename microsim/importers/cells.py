"""What one cell means, given its column, its header's unit and the codes that were declared."""

import enum
import re
from collections.abc import Mapping
from typing import Any

from microsim.importers.formats.grid import Labelled
from microsim.importers.headers import Column
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import tidy

_NO_VALUE = frozenset(["", "-", "--", "—", "–", "－", ".", "na", "n/a", "nan", "null", "不適用"])
_BARE_NUMBER = re.compile(r"[^%‰萬億千百]*\d\.?")
_ERROR = re.compile(r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!)|Err:\d+")
_NOT_ASKED = re.compile(r"applicable|\binap|skip|不適用|跳答|免答|免填", re.I)
"""Files declare these missing too, but an amount that does not apply is seldom unknown."""

Codes = Mapping[str, str | None]


class Missing(enum.Enum):
    """An answer that the file or the user declares unknown. An empty cell is None instead."""

    MISSING = enum.auto()


MISSING = Missing.MISSING


def value_of(cell: str, column: Column, unit: str, codes: Codes) -> Any:
    """The parsed value, None or `MISSING`."""
    if codes and (code := code_of(cell)) in codes:
        if (meaning := codes[code]) is None:
            return MISSING
        cell = meaning
    elif isinstance(cell, Labelled) and not column.verbatim:
        if cell.missing and not (column.amount and _NOT_ASKED.search(cell.label)):
            return MISSING
        return _labelled_value(cell, column, unit)
    if is_empty(cell) and not (cell and column.verbatim):
        if column.required:
            raise InputError(emptiness(cell, column))
        return None
    if _ERROR.fullmatch(cell):
        raise InputError(f"holds the error {cell}; mend its formula, or write the value")
    if column.numeric and cell.startswith("="):
        raise InputError(uncalculated(cell))
    if column.numeric and cell.startswith("'"):  # How a spreadsheet marks a number kept as text.
        cell = cell[1:]
    if unit and column.numeric and _BARE_NUMBER.fullmatch(tidy(cell)):
        cell += unit
    return column.parse(cell)


def is_empty(cell: str) -> bool:
    return cell.lower() in _NO_VALUE


def emptiness(cell: str, column: Column) -> str:
    state = f"holds only {quoted(cell)}" if cell else "is empty"
    zero = " (0 if the amount is nothing)" if column.amount else ""
    return f"{state}; every row needs a value here{zero}"


def uncalculated(formula: str) -> str:
    return f"the formula {quoted(formula)} has no value; open and save the file in Excel"


def code_of(cell: object) -> str:
    """A survey code in the form in which it is looked up: `01` and `1.0` are both `1`."""
    code = tidy(cell).casefold()[:80]
    if re.fullmatch(r"\d{1,3}(?:,\d{3})+(?:\.0+)?", code):
        code = code.replace(",", "")
    return re.sub(r"^(-?)0*(\d+?)(?:\.0+)?$", r"\1\2", code)


def _labelled_value(cell: Labelled, column: Column, unit: str) -> Any:
    """A category is read by its label. A number with a label is a code, unless it is a top one."""
    if column.category or not column.numeric:
        for text in (cell.label, re.sub(rf"^\(?0*{re.escape(cell)}[ .):=]+", "", cell.label)):
            try:
                return value_of(text, column, unit, {})
            except InputError:
                continue
    stated = re.findall(r"\d+", cell.label.replace(",", ""))
    if (column.amount and cell == "0") or (stated == [cell] and (column.category or len(cell) > 1)):
        return value_of(str(cell), column, unit, {})
    raise InputError(
        f"{cell} is a code, labelled {quoted(cell.label)}; say what it stands for in a population "
        f"file, as in codes: {{{column.name}: {{{cell}: ...}}}}"
    )
