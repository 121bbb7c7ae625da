"""The tables by year, by group and by flow.

Each path's figures go to a temporary file as they arrive, and are read back a block of figures at a
time, so memory does not grow with the number of paths.
"""

import tempfile
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from microsim.outcomes.measure import Outcome
from microsim.outcomes.metrics import ADDITIVE, UNITS, Unit, unit_text
from microsim.outcomes.spread import COLUMNS, noise_flags, spread
from microsim.world.record import Floats, Ints

IN_MEMORY_BYTES = 2**22
BLOCK_VALUES = 250_000
Key = tuple[str, ...]
"""A table's name, then the values of its key columns. Years count from 0."""
KEY_COLUMNS = {
    "yearly": ["year", "metric"],
    "groups": ["grouping", "group", "metric"],
    "ledger": ["year", "payer", "payee", "item"],
}


class Details:
    """One policy's detailed figures, a row of them for each path."""

    def __init__(self, groups: list[tuple[str, str]], products: list[str]) -> None:
        self._groups, self._products = groups, [("product", name) for name in products]
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115
        self.keys: list[Key] = []
        self._metrics: list[str] = []
        self._summaries: list[Floats] = []

    @property
    def paths(self) -> int:
        return len(self._summaries)

    def add(self, outcome: Outcome) -> None:
        if not self.keys:
            self.keys, self._metrics = list(self._keys_of(outcome)), list(outcome.summary)
        parts = (outcome.yearly, outcome.groups, outcome.products, outcome.ledger)
        self._file.write(np.concatenate([each for part in parts for each in part.values()]).data)
        self._summaries.append(np.array(list(outcome.summary.values())))

    def path_table(self) -> pd.DataFrame:
        table = pd.DataFrame(np.array(self._summaries), columns=self._metrics)
        table.insert(0, "path", range(1, self.paths + 1))
        return table

    def _keys_of(self, outcome: Outcome) -> Iterator[Key]:
        for metric, values in outcome.yearly.items():
            yield from (("yearly", str(year), metric) for year in range(len(values)))
        for metrics, groups in ((outcome.groups, self._groups), (outcome.products, self._products)):
            yield from (("groups", *group, metric) for metric in metrics for group in groups)
        for flow, values in outcome.ledger.items():
            yield from (
                ("ledger", str(n), flow.payer, flow.payee, flow.item) for n in range(len(values))
            )

    @cached_property
    def _places(self) -> dict[Key, int]:
        return {key: place for place, key in enumerate(self.keys)}

    def read(self, keys: list[Key]) -> Floats:
        """Paths by keys; NaN for a key that this policy does not have."""
        places: Ints = np.array([self._places.get(key, -1) for key in keys])
        values, found = np.empty((self.paths, len(keys))), places >= 0
        if found.any():
            first, last = int(places[found].min()), int(places.max())
            span, offsets = np.empty(last - first + 1), places - first
            for path, row in enumerate(values):
                self._file.seek(8 * (path * len(self.keys) + first))
                self._file.readinto(span.data)
                span.take(offsets, out=row, mode="clip")
        values[:, ~found] = np.nan
        return values

    def close(self) -> None:
        self._file.close()


def detail_tables(
    details: Details, baseline: Details, start_year: int, currency: str
) -> dict[str, pd.DataFrame]:
    """One policy's rows of each table. Flows that never occur are left out."""
    tables = {}
    for name, columns in KEY_COLUMNS.items():
        keys = [key for key in details.keys if key[0] == name]
        table: dict[str, Any] = {
            column: [key[place] for key in keys] for place, column in enumerate(columns, 1)
        }
        if name == "ledger":
            units, table["unit"] = [Unit.AMOUNT] * len(keys), currency
        else:
            units = [UNITS[key[-1]] for key in keys]
            table["unit"] = [unit_text(key[-1], currency, name == "yearly") for key in keys]
        figures, nominal = _figures(details, baseline, keys, units)
        table |= dict(zip(COLUMNS, figures.T, strict=True))
        table["flag"] = noise_flags(table["diff"], table["diff_se"])
        if "year" in columns:
            table["year"] = np.array([start_year + int(year) for year in table["year"]])
            table["nominal_mean"] = nominal
        tables[name] = pd.DataFrame(table)
    ledger, yearly = tables["ledger"], tables["yearly"]
    tables["ledger"] = ledger[(ledger["mean"] != 0) | (ledger["diff"] != 0)]
    # A share of paths has no spread across them.
    of_paths = yearly["metric"] == "insurer_ruin_probability"
    yearly.loc[of_paths, ["low", "high", "diff_low", "diff_high"]] = np.nan
    return tables


def _figures(
    details: Details, baseline: Details, keys: list[Key], units: list[Unit]
) -> tuple[Floats, Floats]:
    """The seven columns for each key, and a dated amount's mean in its own year's money."""
    figures, nominal = np.empty((len(keys), len(COLUMNS))), np.full(len(keys), np.nan)
    additive = np.array([unit in ADDITIVE for unit in units])
    money = np.array([unit in (Unit.TOTAL, Unit.AMOUNT) for unit in units])
    size = max(1, BLOCK_VALUES // details.paths)
    for start in range(0, len(keys), size):
        block = slice(start, start + size)
        values = details.read(keys[block])
        figures[block] = spread(values, baseline.read(keys[block]), additive[block])
        if keys[0][0] != "groups":
            prices = details.read([("yearly", key[1], "price_index") for key in keys[block]])
            means = np.ascontiguousarray((values * prices).T).mean(axis=1)
            nominal[block] = np.where(money[block], means, np.nan)
    return figures, nominal
