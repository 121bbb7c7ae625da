"""Gives one cell its value, from its column, its header's unit and any declared codes."""

import enum
import re
from collections.abc import Mapping
from typing import Any

from microsim.importers.formats.grid import Formatted, Labelled
from microsim.importers.steps.columns import Column
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import tidy
from microsim.inputs.table_options import Options
from microsim.language import message

_NO_VALUE = frozenset(["", "-", "--", "—", "–", "－", ".", "na", "n/a", "nan", "null", "不適用"])
_BARE_NUMBER = re.compile(r"[^%‰萬億千百]*\d\.?")
_ERROR = re.compile(r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!)|Err:\d+")
# Files declare these answers missing too, but an amount that does not apply is seldom unknown.
_NOT_ASKED = re.compile(r"applicable|\binap|skip|不適用|跳答|免答|免填", re.I)

Codes = Mapping[str, str | None]
"""What each code of a column stands for. None stands for no answer."""


class Missing(enum.Enum):
    """An answer that the file or the user declares unknown. An empty cell is None instead."""

    MISSING = enum.auto()


MISSING = Missing.MISSING


def value_of(cell: str, column: Column, unit: str, codes: Codes) -> Any:
    """Returns the parsed value, None for an empty cell, or `MISSING`."""
    if codes and (code := code_of(cell)) in codes:
        if (meaning := codes[code]) is None:
            return MISSING
        cell = meaning
    elif isinstance(cell, Labelled) and not column.verbatim:
        if cell.missing and not (column.amount and _NOT_ASKED.search(cell.label)):
            return MISSING
        return _labelled_value(cell, column, unit)
    elif isinstance(cell, Formatted) and unit:
        cell = cell.shown  # A header's unit describes the number that the reader sees.
    if is_empty(cell) and not (cell and column.verbatim):
        if column.required:
            raise InputError(_value_needed(cell, column))
        return None
    if _ERROR.fullmatch(cell):
        raise InputError(
            message("holds the error {cell}; mend its formula, or write the value", cell=cell)
        )
    if column.numeric and cell.startswith("="):
        raise InputError(uncalculated(cell))
    if column.numeric and cell.startswith("'"):  # A spreadsheet marks a number kept as text so.
        cell = cell[1:]
    if unit and column.numeric and _BARE_NUMBER.fullmatch(tidy(cell)):
        cell += unit
    return column.parse(cell)


def is_empty(cell: str) -> bool:
    return cell.lower() in _NO_VALUE


def starts_with_number(cell: str) -> bool:
    return bool(re.match(r"[-+.'=]?\d", cell))


def uncalculated(formula: str) -> str:
    return message(
        "the formula {formula} has no value; open and save the file in Excel",
        formula=quoted(formula),
    )


def code_of(cell: object) -> str:
    """Returns a survey code in the form in which it is looked up: `01` and `1.0` are both `1`."""
    code = tidy(cell.stored if isinstance(cell, Formatted) else cell).casefold()[:80]
    if re.fullmatch(r"\d{1,3}(?:,\d{3})+(?:\.0+)?", code):
        code = code.replace(",", "")
    return re.sub(r"^(-?)0*(\d+?)(?:\.0+)?$", r"\1\2", code)


def declared_codes(options: Options, column: str) -> Codes:
    meanings = options.codes.get(column, {}).items()
    return {code_of(code): None if word is None else str(word) for code, word in meanings}


def _value_needed(cell: str, column: Column) -> str:
    state = message("holds only {cell}", cell=quoted(cell)) if cell else message("is empty")
    if column.amount:
        return message(
            "{state}; every row needs a value here (0 if the amount is nothing)", state=state
        )
    return message("{state}; every row needs a value here", state=state)


def _labelled_value(cell: Labelled, column: Column, unit: str) -> Any:
    """Reads a category by its label. A number with a label is a code, and is refused.

    The exceptions are an amount of 0, and a number that its label repeats, as in "90 and over".
    """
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
        message(
            "{code} is a code, labelled {label}; say what it stands for in a population file, as "
            "in codes: {{{column}: {{{code}: ...}}}}",
            code=cell,
            label=quoted(cell.label),
            column=column.name,
        )
    )
