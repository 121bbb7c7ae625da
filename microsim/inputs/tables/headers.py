"""Matches the headers that people write to our columns, and reads a unit such as (萬元) in them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from microsim.inputs.errors import closest
from microsim.inputs.numbers import POWERS, tidy
from microsim.inputs.words import folded

_BRACKETED = re.compile(r"(.+?) ?[(\[【]([^()\[\]]*)[)\]】]")
_CURRENCY = re.compile(r"單位:?|新?台幣|ntd?\$?|twd|\$|元|/月|每月|/month|permonth|,")
_UNITS = {
    **dict.fromkeys(("", "歲", "足歲", "years", "year", "年", "人", "戶", "月"), ""),
    **{word: word for word in (*POWERS, "%", "‰")},
    **{"thousand": "千", "thousands": "千", "million": "百萬", "millions": "百萬"},
    **{"percent": "%", "百分比": "%", "perthousand": "‰", "per1000": "‰", "千分比": "‰"},
}


@dataclass(frozen=True)
class Column:
    """One of our columns: how a cell is parsed, and the other headers that mean it."""

    name: str
    parse: Callable[[str], Any]
    aliases: str = ""
    required: bool = True
    numeric: bool = True
    verbatim: bool = False  # Even NA and - are values.

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(folded(word) for word in (self.name, *self.aliases.split()))


class Header(NamedTuple):
    """A header cell: its place, its text, and the unit that bare numbers beneath it are in."""

    position: int
    text: str
    unit: str = ""


def name_and_unit(text: str) -> tuple[str, str]:
    """`房屋價值(萬元)` as `房屋價值` and `萬`. Brackets with no known unit stay in the name."""
    if match := _BRACKETED.fullmatch(tidy(text)[:200]):
        unit = _UNITS.get(_CURRENCY.sub("", folded(match[2])))
        if unit is not None:
            return match[1], unit
    return text, ""


def matches(
    cells: Sequence[str], columns: Sequence[Column], renamed: Mapping[str, str]
) -> dict[str, list[Header]]:
    """The header cells that mean each column. A `renamed` column answers only to its new header."""
    meaning = {
        spelling: column.name
        for column in columns
        if column.name not in renamed
        for spelling in column.spellings
    }
    meaning |= {folded(theirs): ours for ours, theirs in renamed.items()}
    found: dict[str, list[Header]] = {}
    for position, text in enumerate(cells):
        name, unit = name_and_unit(text)
        ours = meaning.get(folded(text)) or meaning.get(folded(name)) or _bilingual(name, meaning)
        if text and ours:
            found.setdefault(ours, []).append(Header(position, text, unit))
    return found


def _bilingual(text: str, meaning: Mapping[str, str]) -> str | None:
    """The column of a header such as `年齡 (age)`, whose two halves must agree."""
    halves = re.fullmatch(
        r"([^ -~]+)[ (/]+([\w ]+)\)?|([\w ]+?)[ (/]+([^ -~]+)\)?", tidy(text)[:80]
    )
    names = {meaning.get(folded(half)) for half in halves.groups() if half} if halves else set()
    return names.pop() if len(names) == 1 else None


def misspelt(text: str, absent: Sequence[Column]) -> str | None:
    """The absent column that a header gives with a slip of a letter, or with an unknown unit."""
    names = _by_spelling(absent)
    word = folded(re.split(r"[(\[【]", tidy(text))[0])
    slips = [s for s in names if len(s) > 3 and s[0] == word[:1] and abs(len(s) - len(word)) < 2]
    return names.get(word) or names.get(closest(word, slips, 0.8) or "")


def resembled(text: str, absent: Sequence[Column]) -> str | None:
    """The absent column of which a header may be a longer, shorter or looser name."""
    names, word = _by_spelling(absent), folded(text)
    for spelling, name in names.items():
        short, long = sorted((word, spelling), key=len)
        if short in long and len(short.encode("utf-8", "replace")) > 3:  # Two Chinese characters.
            return name
    return names.get(closest(word, names, 0.75) or "")


def _by_spelling(columns: Sequence[Column]) -> dict[str, str]:
    return {spelling: column.name for column in columns for spelling in sorted(column.spellings)}
