"""The parameters that a run was given, one for each key or small table, as pages show them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pandas as pd

from microsim.language import Text, bilingual, joined, message
from microsim.pages.blocks import Records
from microsim.pages.figures import Figure, Unit
from microsim.pages.titles import choice_title, longest_titled_start, name_title, with_details
from microsim.pages.titles.policy_keys import POLICY_KEYS

_KEY = re.compile(r"(?P<key>.*?)(?:\.(?P<cell>\d+(?:\.\d+)?))?(?: \(from (?P<year>\d+)\))?")
_LIST = re.compile(r'\[[\w", .-]*\]')
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?")
EMPTY = ("null", "{}", "[]")
MOST_CELLS = 8
Cells = tuple[tuple[str, str], ...]


class Parameter(NamedTuple):
    """A key's value from a `year` on, if it has one. A table by age or year holds its cells."""

    key: str
    year: int | None
    value: str | Cells
    unit: str
    mark: str
    note: str
    file: str

    @property
    def is_default(self) -> bool:
        return self.file == "default"

    @property
    def is_number(self) -> bool:
        return isinstance(self.value, str) and bool(_NUMBER.fullmatch(self.value))

    @property
    def setting(self) -> tuple[str, int | None, str | Cells]:
        """What two parameters share if they act alike."""
        return self.key, self.year, self.value

    def title(self) -> str:
        """The title of a policy's key, or of a product's key without the product's name."""
        title, rest = longest_titled_start(self.key.split("."), POLICY_KEYS)
        details = [name_title(part) for part in rest] if title else []
        if self.year:
            details.append(message("from {year}", year=self.year))
        return with_details(title or self.key, details)

    def shown(self) -> Text:
        """Its value in words. An input is not an estimate, so it keeps its digits."""
        if isinstance(self.value, str):
            return _shown(self.value, self.unit)
        cells = [joined((at, _shown(each, self.unit)), ": ") for at, each in self.value]
        is_long = len(cells) > MOST_CELLS
        return joined([*cells[: MOST_CELLS - 2], "…", cells[-1]] if is_long else cells)


def _shown(value: str, unit: str) -> Text:
    if _LIST.fullmatch(value):
        return joined(_shown(each, unit) for each in re.findall(r"[\w.-]+", value))
    if not _NUMBER.fullmatch(value):
        return choice_title(value)
    amount = float(value)
    if unit in ("share", "rate"):
        return f"{100 * amount:.4g}%"
    digits = f"{amount:.12g}" if unit == "calendar year" else f"{amount:,.12g}"
    in_words = Figure(amount, Unit("amount"))
    if unit == "NT$" and amount >= 1e6 and in_words.rounded == amount:
        return bilingual(digits, in_words.in_language("zh"))
    return digits


def parameters_by_policy(table: pd.DataFrame) -> dict[str, list[Parameter]]:
    """The rows of assumptions.csv, with the cells of each table by age or year joined."""
    found: dict[str, dict[tuple[str, str | None], Parameter]] = defaultdict(dict)
    columns = table[["policy", "key", "value", "unit", "mark", "note", "set_in"]]
    for policy, dated, value, *about in columns.to_numpy().tolist():
        parts = _KEY.fullmatch(dated)
        key, cell, year = parts.groups() if parts else (dated, None, None)
        if value in EMPTY and not year:
            continue
        first = Parameter(key, int(year) if year else None, value, *about)
        known = found[policy].setdefault((key, year), first)
        if cell:
            earlier = known.value if isinstance(known.value, tuple) else ()
            found[policy][key, year] = known._replace(value=(*earlier, (cell, value)))
    return defaultdict(list, {policy: list(rows.values()) for policy, rows in found.items()})


def beneath(key: str, parameters: Iterable[Parameter]) -> list[Parameter]:
    """The parameter with this key, or those within it."""
    return [each for each in parameters if each.key == key or each.key.startswith(f"{key}.")]


def parameter_records(owner: str, parameters: Sequence[Parameter], policy: str = "") -> Records:
    """Every value for a CSV file, with a row for each cell of a table."""
    rows = []
    for each in parameters:
        cells = [("", each.value)] if isinstance(each.value, str) else each.value
        for at, text in cells:
            key = f"{each.key}.{at}" if at else each.key
            value = float(text) if _NUMBER.fullmatch(text) else text
            rows.append((key, each.year, value, each.unit, each.mark, each.note))
    names = ("key", "from_year", "value", "unit", "mark", "note")
    columns = {name: [row[place] for row in rows] for place, name in enumerate(names)}
    return Records({"of": owner, **columns}, policy)
