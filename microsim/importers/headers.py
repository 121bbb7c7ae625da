"""Matches the headers that people write to our columns, and reads a unit or a period in them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from microsim.inputs.errors import closest
from microsim.inputs.numbers import POWERS, tidy
from microsim.inputs.words import folded

_BRACKETED = re.compile(r"(.+?) ?[(\[【]([^()\[\]]*)[)\]】]")
_CURRENCY = re.compile(r"單位:?|新?台幣|ntd?\$?|twd|\$|元|,")
_UNITS = {
    **dict.fromkeys(("", "歲", "足歲", "years", "year", "年", "人", "戶", "月"), ""),
    **{word: word for word in (*POWERS, "%", "‰")},
    **{"thousand": "千", "thousands": "千", "million": "百萬", "millions": "百萬"},
    **{"percent": "%", "百分比": "%", "perthousand": "‰", "per1000": "‰", "千分比": "‰"},
}
_PER = r"(?:per|/)[ _]?"
_PERIODS = {
    name: (Fraction(months), re.compile(pattern, re.I))
    for name, months, pattern in (
        ("monthly", 1, rf"monthly|{_PER}month|每個?月|/ ?月|月[額領]|月(?=收入|所得)|\(月\)"),
        ("half-yearly", 6, r"half[ _-]?yearly|semi[ _-]?annual(?:ly)?|[每/]?半年"),
        (
            "yearly",
            12,
            rf"annual(?:ly)?|yearly|{_PER}(?:year|yr|annum)|[_(](?:year|yr)\)?$|[每全整/] ?年(?!金)"
            r"|年[額領]|(?<!老)年(?=收入|所得)|\(年\)",
        ),
        ("quarterly", 3, rf"quarterly|{_PER}quarter|[每/] ?季|季領"),
        ("weekly", "12/52", rf"weekly|{_PER}week|[每/] ?[週周]"),
    )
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
    amount: bool = False  # It can be added up, so one cell cannot stand for several rows.
    category: bool = False  # A file's label for a value says more than the value does.
    several: bool = False  # More than one header may mean it.
    stems: str = ""  # Of a monthly amount: its headers less their period, for other periods.

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(folded(word) for word in (self.name, *self.aliases.split()))


class Header(NamedTuple):
    """A header cell: its place, its text, and the unit that bare numbers beneath it are in."""

    position: int
    text: str
    unit: str = ""


class Period(NamedTuple):
    name: str
    months: Fraction


def name_and_unit(text: str) -> tuple[str, str]:
    """`房屋價值(萬元)` as `房屋價值` and `萬`. Brackets with no known unit stay in the name."""
    if match := _BRACKETED.fullmatch(tidy(text)[:200]):
        unit = _UNITS.get(_CURRENCY.sub("", folded(_without_period(match[2]))))
        if unit is not None:
            return match[1], unit
    return text, ""


def period_of(text: str) -> Period | None:
    """The period that a header's amounts are for. What it says in brackets comes first."""
    whole = tidy(text)[:200]
    for part in (*re.findall(r"\([^()]*\)$", whole), whole):
        for name, (months, pattern) in _PERIODS.items():
            if pattern.search(part):
                return Period(name, months)
    return None


def matches(
    cells: Sequence[str], columns: Sequence[Column], renamed: Mapping[str, Sequence[str]]
) -> dict[str, list[Header]]:
    """The header cells that mean each column. A `renamed` one answers only to its new headers."""
    headers = [Header(at, text, name_and_unit(text)[1]) for at, text in enumerate(cells) if text]
    found = {
        ours: [header for name in theirs for header in headed(name, headers)]
        for ours, theirs in renamed.items()
    }
    taken = {header for each in found.values() for header in each}
    free = [header for header in headers if header not in taken]
    ours = [column for column in columns if column.name not in renamed]
    meaning = _by_spelling(ours)
    for header in free:
        name = name_and_unit(header.text)[0]
        known = meaning.get(folded(header.text)) or meaning.get(folded(name))
        if known := known or _bilingual(name, meaning):
            found.setdefault(known, []).append(header)
    for column in ours:
        if column.stems and column.name not in found:
            found[column.name] = [header for header in free if _has_stem(header.text, column)]
    return {name: each for name, each in found.items() if each}


def headed(name: str, headers: Sequence[Header]) -> list[Header]:
    """The headers that a user's `name` means. Only if none is spelt so will a looser one do."""
    for form in (tidy, lambda text: tidy(text).casefold(), folded):
        wanted = form(name)
        if found := [header for header in headers if form(header.text) == wanted]:
            return found
    return [header for header in headers if folded(name_and_unit(header.text)[0]) == folded(name)]


def _without_period(text: str) -> str:
    for _, pattern in _PERIODS.values():
        text = pattern.sub("", text)
    return text


def _has_stem(text: str, column: Column) -> bool:
    stem = folded(_without_period(tidy(name_and_unit(text)[0])))
    return stem in map(folded, column.stems.split()) and period_of(text) is not None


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


def heading_for(name: str) -> str:
    """The advice for a column that may be `name`. It never turns a year's amount into a month's."""
    if name.endswith("_monthly"):
        return f"head it {name}, or {name.removesuffix('monthly')}annual if it is for a year"
    return f"head it {name}"


def _by_spelling(columns: Sequence[Column]) -> dict[str, str]:
    return {spelling: column.name for column in columns for spelling in sorted(column.spellings)}
