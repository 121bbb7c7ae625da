"""Matches the headers that people write to our columns."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from microsim.importers.steps.units import name_and_unit, period_of, without_period
from microsim.inputs.errors import closest
from microsim.inputs.numbers import tidy
from microsim.inputs.words import folded
from microsim.language import message

Renamed = Mapping[str, Sequence[str]]
"""The headers that a user's mapping gives for each of our columns."""


@dataclass(frozen=True)
class Column:
    """One of our columns: how its cells are parsed, and the other headers that mean it."""

    name: str
    parse: Callable[[str], Any]
    aliases: str = ""
    required: bool = True
    numeric: bool = True
    verbatim: bool = False  # Even NA and - are values, and not empty cells.
    amount: bool = False  # It can be added up, so one cell cannot stand for several rows.
    category: bool = False  # The label that a file gives to a value is read, and not the value.
    several: bool = False  # More than one header may mean it.
    stems: str = ""  # These headers mean a monthly amount when any period is added to them.
    fallbacks: str = ""  # These headers mean it only if no other header does.

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(folded(word) for word in (self.name, *self.aliases.split()))


class Header(NamedTuple):
    """A header cell: its position, its text, and the unit of the bare numbers beneath it."""

    position: int
    text: str
    unit: str = ""


def headers_of(cells: Sequence[str]) -> list[Header]:
    return [Header(at, text, name_and_unit(text)[1]) for at, text in enumerate(cells) if text]


def matches(
    cells: Sequence[str], columns: Sequence[Column], renamed: Renamed
) -> dict[str, list[Header]]:
    """Returns the headers that mean each column. A renamed one answers only to its new headers."""
    headers = headers_of(cells)
    found = {
        ours: [header for name in theirs for header in headers_called(name, headers)]
        for ours, theirs in renamed.items()
    }
    taken = {header for each in found.values() for header in each}
    free = [header for header in headers if header not in taken]
    unmapped = [column for column in columns if column.name not in renamed]
    meaning = _by_spelling(unmapped)
    for header in free:
        name = name_and_unit(header.text)[0]
        known = meaning.get(folded(header.text)) or meaning.get(folded(name))
        if known := known or _bilingual(name, meaning):
            found.setdefault(known, []).append(header)
    for column in unmapped:
        if column.stems and column.name not in found:
            found[column.name] = [header for header in free if _has_stem(header.text, column)]
        for name in column.fallbacks.split():
            found[column.name] = found.get(column.name) or headers_called(name, free)
    return {name: each for name, each in found.items() if each}


def headers_called(name: str, headers: Sequence[Header]) -> list[Header]:
    """Returns the headers that a user's name means. The closest spelling that any has wins."""
    for form in (tidy, lambda text: tidy(text).casefold(), folded):
        wanted = form(name)
        if found := [header for header in headers if form(header.text) == wanted]:
            return found
    return [header for header in headers if folded(name_and_unit(header.text)[0]) == folded(name)]


def misspelt(header: str, absent: Sequence[Column]) -> str | None:
    """Returns the absent column that a header names with a wrong letter or an unknown unit."""
    names = _by_spelling(absent)
    word = folded(re.split(r"[(\[【]", tidy(header))[0])
    near = [s for s in names if len(s) > 3 and s[0] == word[:1] and abs(len(s) - len(word)) < 2]
    return names.get(word) or names.get(closest(word, near, 0.8) or "")


def resembled(header: str, absent: Sequence[Column]) -> str | None:
    """Returns the absent column of which a header may be a longer, shorter or looser name."""
    names, word = _by_spelling(absent), folded(header)
    for spelling, name in names.items():
        short, long = sorted((word, spelling), key=len)
        if short in long and len(short.encode("utf-8", "replace")) > 3:  # Two Chinese characters.
            return name
    return names.get(closest(word, names, 0.75) or "")


def heading_advice(name: str) -> str:
    """Says how to head a column, in words that cannot turn a year's amount into a month's."""
    if name.endswith("_monthly"):
        yearly = name.replace("_monthly", "_annual")
        return message("head it {name}, or {yearly} if it is for a year", name=name, yearly=yearly)
    return message("head it {name}", name=name)


def _by_spelling(columns: Sequence[Column]) -> dict[str, str]:
    return {spelling: column.name for column in columns for spelling in sorted(column.spellings)}


def _has_stem(header: str, column: Column) -> bool:
    stem = folded(without_period(tidy(name_and_unit(header)[0])))
    return stem in map(folded, column.stems.split()) and period_of(header) is not None


def _bilingual(header: str, meaning: Mapping[str, str]) -> str | None:
    """Returns the column of a header such as `年齡 (age)`, whose two halves must agree."""
    halves = re.fullmatch(
        r"([^ -~]+)[ (/]+([\w ]+)\)?|([\w ]+?)[ (/]+([^ -~]+)\)?", tidy(header)[:80]
    )
    names = {meaning.get(folded(half)) for half in halves.groups() if half} if halves else set()
    return names.pop() if len(names) == 1 else None
