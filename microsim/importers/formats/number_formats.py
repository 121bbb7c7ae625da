"""Reads the unit that a workbook's number format shows, and the scale that the format applies.

The format `0"萬"` shows a stored 750 as 750萬, and `0!.0,"萬"` shows a stored 7500000 as 750.0萬.
Both cells mean what they show.
"""

import operator
import re
from decimal import Decimal
from functools import lru_cache

from microsim.importers.formats.grid import Formatted, text_of

_TOKEN = re.compile(r'"[^"]*"|[\\!_*].|\[[^\]]*\]|General|.', re.I | re.S)
_CONDITION = re.compile(r"\[([<>]=?|=|<>)(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_UNIT = re.compile(r"([十百千]?)([萬万億亿])|[千仟%‰]|(?<!\w)[KkM](?!\w)")
_UNIT_SPELLINGS = {"万": "萬", "亿": "億", "仟": "千", "K": "千", "k": "千", "M": "百萬"}
_PREFIX_POWERS = {"": 0, "十": 1, "百": 2, "千": 3}


def as_formatted(value: float, number_format: str) -> str:
    """Returns a cell's number as text, with the unit that its Excel number format shows."""
    sections = _sections(number_format)
    shown_by = next((each for each in sections if _applies(each, value)), sections[0])
    return with_unit(value, *_words_and_scale(shown_by))


def with_unit(value: float, words: str, scale: int) -> str:
    """Returns the text of a number that is shown divided by 10 ** scale, with words beside it."""
    stored, unit = text_of(value), _UNIT.search(words)
    if not unit and not scale:
        return stored
    shown = Decimal(stored).scaleb(_PREFIX_POWERS[(unit and unit[1]) or ""] - scale)
    ending = (unit[2] or unit[0]) if unit else ""
    text = f"{shown.normalize():f}{_UNIT_SPELLINGS.get(ending, ending)}"
    cell = Formatted(text if unit else stored)
    cell.stored, cell.shown = stored, text
    return cell


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[tuple[str, ...]]:
    """Splits a format at its semicolons, into the tokens of each of its sections."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [tuple(tokens) for tokens in sections]


def _applies(section: tuple[str, ...], value: float) -> bool:
    """A section without a condition applies, since negative numbers share the first one's unit."""
    conditions = filter(None, map(_CONDITION.fullmatch, section))
    return all(_COMPARISONS[each[1]](value, float(each[2])) for each in conditions)


@lru_cache(maxsize=1024)
def _words_and_scale(section: tuple[str, ...]) -> tuple[str, int]:
    """Returns the words that a section shows, and the power of ten by which it divides.

    A comma after the digits divides by 1,000, and a bare % multiplies by 100. A digit that follows
    a written point or unit, as in `0"."0` or `0"萬"0000`, divides by ten.
    """
    words, scale, commas, after_mark = "", 0, 0, False
    has_digits = False
    for token in section:
        if token in ("0", "#", "?"):
            scale, commas, has_digits = scale + after_mark, 0, True
        elif token == ",":
            commas += has_digits
        elif token.startswith("[$"):  # A currency, as in [$萬元-404].
            words += token[2:-1].partition("-")[0]
        elif token[0] not in "[_*." and token.lower() != "general":
            text = token.strip('"') if token[0] == '"' else token[-1]
            words += text
            scale -= 2 * (token == "%")
            after_mark |= has_digits and (text == "." or bool(_UNIT.search(text)))
    return words, scale + 3 * commas
