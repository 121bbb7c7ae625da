"""This module builds the tables by year, by group, by year of signing and by flow.

Each batch of paths goes to a temporary file as it arrives, and is read back a block of figures at a
time, so memory does not grow with the number of paths.
"""

import tempfile
from collections.abc import Iterable, Iterator
from functools import cached_property
from threading import Lock
from typing import Any

import numpy as np
import pandas as pd

from microsim.outcomes.measure import Outcome
from microsim.outcomes.metrics import ADDITIVE, AT_FAIR_VALUE, UNITS, Unit, unit_text
from microsim.outcomes.run import Pooled, ratio
from microsim.outcomes.spread import COLUMNS, RANGES, as_pooled, noise_flags, spread
from microsim.world.record import Floats, Ints

IN_MEMORY_BYTES = 2**22
BLOCK_VALUES = 250_000
Key = tuple[str, ...]
"""A key is a table's name, followed by the values of its key columns. Years count from 0."""
WEIGHTS = "weights"
"""The key of a pooled ratio's denominator is this word followed by the ratio's own key."""
KEY_COLUMNS = {
    "yearly": ["year", "metric"],
    "groups": ["grouping", "group", "metric"],
    "cohorts": ["product", "year", "metric"],
    "ledger": ["year", "payer", "payee", "item"],
}
COHORT_COLUMNS = [*KEY_COLUMNS["cohorts"], "unit", "mean", "low", "high"]
MEANS = [COLUMNS.index(name) for name in ("mean", "diff", "diff_se")]


class Details:
    """One policy's detailed figures, on each path."""

    def __init__(self, groups: list[tuple[str, str]], products: list[str]) -> None:
        self._groups, self._products = groups, products
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115
        self._lock = Lock()
        self.keys: list[Key] = []
        self._metrics: list[str] = []
        self._summaries: list[Floats] = []

    @property
    def paths(self) -> int:
        return sum(map(len, self._summaries))

    def add(self, outcome: Outcome) -> None:
        """Store the outcome of the next batch of paths."""
        parts = list(self._parts_of(outcome))
        parts = [
            (keys, ratio(*each) if isinstance(each, Pooled) else each) for keys, each in parts
        ] + [
            (((WEIGHTS, *key) for key in keys), each.denominator)
            for keys, each in self._parts_of(outcome)
            if isinstance(each, Pooled)
        ]
        if not self.keys:
            self.keys, self._metrics = (
                [key for keys, _ in parts for key in keys],
                list(outcome.summary),
            )
        summaries = np.column_stack(list(outcome.summary.values()))
        figures = np.hstack([np.reshape(each, (len(summaries), -1)) for _, each in parts])
        self._file.write(np.ascontiguousarray(figures.T).data)
        self._summaries.append(summaries)

    def path_table(self) -> pd.DataFrame:
        table = pd.DataFrame(np.concatenate(self._summaries), columns=self._metrics)
        table.insert(0, "path", range(1, self.paths + 1))
        return table

    def _parts_of(self, outcome: Outcome) -> Iterator[tuple[Iterator[Key], Floats | Pooled]]:
        def years(values: Floats | Pooled) -> Iterator[str]:
            return map(
                str, range((values.numerator if isinstance(values, Pooled) else values).shape[1])
            )

        def keys(before: Key, middles: Any, *after: str) -> Iterator[Key]:
            return ((*before, *middle, *after) for middle in middles)

        products = [("product", name) for name in self._products]
        for metric, values in outcome.yearly.items():
            yield keys(("yearly",), zip(years(values)), metric), values
        for metrics, groups in ((outcome.groups, self._groups), (outcome.products, products)):
            for metric, values in metrics.items():
                yield keys(("groups",), groups, metric), values
        for metric, values in outcome.cohorts.items():
            cohorts = ((name, year) for year in years(values) for name in self._products)
            yield keys(("cohorts",), cohorts, metric), values
        for flow, values in outcome.ledger.items():
            yield keys(("ledger",), zip(years(values)), flow.payer, flow.payee, flow.item), values

    @cached_property
    def _places(self) -> dict[Key, int]:
        return {key: place for place, key in enumerate(self.keys)}

    def is_pooled(self, key: Key) -> bool:
        return (WEIGHTS, *key) in self._places

    def read(self, keys: list[Key]) -> Floats:
        """Return a row for each key and a column for each path. An unknown key gives NaN."""
        places: Ints = np.array([self._places.get(key, -1) for key in keys], int)
        values, found = np.full((len(keys), self.paths), np.nan), places >= 0
        if found.any():
            first, done = int(places[found].min()), 0
            for count in map(len, self._summaries):
                span = np.empty((places.max() - first + 1, count))
                with self._lock:
                    self._file.seek(8 * (done * len(self.keys) + first * count))
                    self._file.readinto(span.data)
                values[found, done : done + count] = span[places[found] - first]
                done += count
        return values

    def close(self) -> None:
        self._file.close()


def detail_tables(
    details: Details,
    baseline: Details,
    start_year: int,
    currency: str,
    replicates: int,
    names: Iterable[str] = KEY_COLUMNS,
) -> dict[str, pd.DataFrame]:
    """Return one policy's rows of each table, without flows and cohorts that never occur."""
    tables = {}
    for name in names:
        columns, keys = KEY_COLUMNS[name], [key for key in details.keys if key[0] == name]
        table: dict[str, Any] = {
            column: [key[place] for key in keys] for place, column in enumerate(columns, 1)
        }
        if name == "ledger":
            units, table["unit"] = [Unit.AMOUNT] * len(keys), currency
        else:
            units = [UNITS[key[-1]] for key in keys]
            table["unit"] = [unit_text(key[-1], currency, name == "yearly") for key in keys]
        figures, nominal = _figures(details, baseline, keys, units, replicates)
        table |= dict(zip(COLUMNS, figures.T, strict=True))
        table["flag"] = noise_flags(table["diff"], table["diff_se"], replicates)
        if "year" in columns:
            table["year"] = np.array([start_year + int(year) for year in table["year"]], int)
            table["nominal_mean"] = nominal
        tables[name] = _tidied(name, pd.DataFrame(table))
    return tables


def _tidied(name: str, table: pd.DataFrame) -> pd.DataFrame:
    if name == "ledger":
        return table[(table["mean"] != 0) | (table["diff"] != 0)]
    if name == "yearly":  # A share of paths has no spread across them.
        table.loc[table["metric"] == "insurer_ruin_probability", list(RANGES)] = np.nan
    return _cohorts_with_loans(table) if name == "cohorts" else table


def _cohorts_with_loans(cohorts: pd.DataFrame) -> pd.DataFrame:
    cohorts.loc[cohorts["metric"].isin(AT_FAIR_VALUE), ["low", "high"]] = np.nan
    written = cohorts["mean"].where(cohorts["metric"] == "loans_written")
    signed = written.groupby([cohorts["product"], cohorts["year"]]).transform("max") > 0
    return cohorts.loc[signed, COHORT_COLUMNS].sort_values(["product", "year"], kind="stable")


def _figures(
    details: Details, baseline: Details, keys: list[Key], units: list[Unit], replicates: int
) -> tuple[Floats, Floats]:
    """Return the `COLUMNS` of each key, and the nominal mean of each yearly amount of money."""
    figures, nominal = np.empty((len(keys), len(COLUMNS))), np.full(len(keys), np.nan)
    additive = np.array([unit in ADDITIVE for unit in units], bool)
    money = np.array([unit in (Unit.TOTAL, Unit.AMOUNT) for unit in units])
    size = max(1, BLOCK_VALUES // details.paths)
    prices = details.read([key for key in details.keys if key[-1] == "price_index"])
    for start in range(0, len(keys), size):
        block = slice(start, start + size)
        values, base = details.read(keys[block]), baseline.read(keys[block])
        figures[block] = spread(values, base, additive[block], replicates)[:, : len(COLUMNS)]
        if rows := [n for n, key in enumerate(keys[block]) if details.is_pooled(key)]:
            weights = [(WEIGHTS, *keys[start + n]) for n in rows]
            own = as_pooled(values[rows], details.read(weights))
            other = as_pooled(base[rows], baseline.read(weights))
            means = spread(own, other, additive[block][rows], replicates)[:, MEANS]
            figures[np.ix_(start + np.array(rows), MEANS)] = means
        if keys[0][0] in ("yearly", "ledger"):
            means = (values * prices[[int(key[1]) for key in keys[block]]]).mean(axis=1)
            nominal[block] = np.where(money[block], means, np.nan)
    return figures, nominal
