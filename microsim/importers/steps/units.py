"""Reads the unit and the period that a header or a title states, as in 年金(萬元/年).

A unit is the ending that a bare number needs so that it parses to its true value: 萬, % or e-5.
"""

import re
from fractions import Fraction
from typing import NamedTuple

from microsim.inputs.numbers import POWERS, tidy
from microsim.inputs.words import folded
from microsim.language import message

PER_THOUSAND, PER_HUNDRED_THOUSAND = "‰", "e-5"
_BRACKETED = re.compile(r"(.+?) ?[(\[【]([^()\[\]]*)[)\]】]")
_CURRENCY = re.compile(r"單位:?|新?台幣|ntd?\$?|twd|\$|元|,")
_UNITS = {
    **dict.fromkeys(("", "歲", "足歲", "years", "year", "年", "人", "戶", "月"), ""),
    **{word: word for word in POWERS},
    **dict.fromkeys(("thousand", "thousands", "千人"), "千"),
    **dict.fromkeys(("million", "millions"), "百萬"),
    **dict.fromkeys(("%", "percent", "百分比"), "%"),
    **dict.fromkeys(("‰", "perthousand", "per1000", "千分比", "每千人", "每千人口"), PER_THOUSAND),
    **dict.fromkeys(("per100000", "每十萬人", "每十萬人口"), PER_HUNDRED_THOUSAND),
}
_UNITS_IN_TITLES = {
    PER_HUNDRED_THOUSAND: r"per 100,?000|每(?:十|10)萬",
    PER_THOUSAND: r"‰|per (?:thousand|1,?000)\b|每千|千分",
    "千": r"千人|thousands",
}


class Period(NamedTuple):
    """A length of time for which an amount is paid, and the words that say so in a header."""

    name: str
    months: Fraction
    words: str


_PER = r"(?:per|/)[ _]?"
_PERIODS = (
    Period(
        message("monthly"),
        Fraction(1),
        rf"monthly|{_PER}month|每個?月|/ ?月|月[額領]|月(?=收入|所得)|\(月\)",
    ),
    Period(
        message("half-yearly"), Fraction(6), r"half[ _-]?yearly|semi[ _-]?annual(?:ly)?|[每/]?半年"
    ),
    Period(
        message("yearly"),
        Fraction(12),
        rf"annual(?:ly)?|yearly|{_PER}(?:year|yr|annum)|[_(](?:year|yr)\)?$|[每全整/] ?年(?!金)"
        r"|年[額領]|(?<!老)年(?=收入|所得)|\(年\)",
    ),
    Period(message("quarterly"), Fraction(3), rf"quarterly|{_PER}quarter|[每/] ?季|季領"),
    Period(message("weekly"), Fraction(12, 52), rf"weekly|{_PER}week|[每/] ?[週周]"),
)


def unit_named(text: str) -> str | None:
    """Returns the unit that the whole text names. It is empty for 元 or 歲, and None if unknown."""
    return _UNITS.get(_CURRENCY.sub("", folded(without_period(text))))


def name_and_unit(header: str) -> tuple[str, str]:
    """Splits 房屋價值(萬元) into 房屋價值 and 萬. Brackets with no known unit stay in the name."""
    match = _BRACKETED.fullmatch(tidy(header)[:200])
    if match and (unit := unit_named(match[2])) is not None:
        return match[1], unit
    return header, ""


def unit_in_title(title: str) -> str:
    """Returns the unit that a title gives to a table of people or of their death rates."""
    named = (unit for unit, words in _UNITS_IN_TITLES.items() if re.search(words, title, re.I))
    return next(named, "")


def period_of(header: str) -> Period | None:
    """Returns the period that a header's amounts are for. What is in brackets counts first."""
    whole = tidy(header)[:200]
    for part in (*re.findall(r"\([^()]*\)$", whole), whole):
        for period in _PERIODS:
            if re.search(period.words, part, re.I):
                return period
    return None


def without_period(text: str) -> str:
    for period in _PERIODS:
        text = re.sub(period.words, "", text, flags=re.I)
    return text
