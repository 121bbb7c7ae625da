"""This module withholds the figures that rest on under ten rows of a user's table.

A mean rests on the rows of all paths together. A percentile comes from single paths, so it is
withheld if any path has too few. A reader could subtract the cells that are shown from their total,
and learn the sum of those that are not. So further cells are withheld until that sum rests on
enough rows. Statistical offices call this secondary suppression.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from microsim.language import message
from microsim.outcomes.census import (
    FEWEST_ROWS,
    SAME_IN_EVERY_POLICY,
    TOTAL,
    YEAR,
    Cell,
    Counts,
    Sample,
    is_few,
    is_total,
    joined,
)
from microsim.outcomes.results import TABLES, Results
from microsim.outcomes.spread import RANGES

WITHHELD = "withheld"
"""This is both the flag of a withheld row and the key of run.json that lists the cells."""
RULE = message(
    "Figures that rest on under {fewest_rows} rows of the household table are withheld, with "
    "enough others that they cannot be found by subtraction.",
    fewest_rows=FEWEST_ROWS,
)
IN_OWN_FOLDER = message(
    "{rule} This covers groups only: the totals, the tables by year and run.json are whole. "
    "To pass the results on, use `microsim report DIR --share OUT`.",
    rule=RULE,
)
Withheld = Mapping[str, Mapping[str, list[Any]]]
"""For each policy, `figures` lists the cells withheld whole, and `ranges` those without ranges."""


class Split(NamedTuple):
    """The way in which a result table divides the households into cells."""

    cells: Callable[[pd.DataFrame], Iterable[Cell]]
    only_when_shared: bool = False
    """If this is set, the analyst's own folder keeps the table whole."""
    from_reference: bool = False


def _groups(table: pd.DataFrame) -> Iterable[Cell]:
    return zip(table["grouping"], table["group"], strict=True)


def _years(table: pd.DataFrame) -> Iterable[Cell]:
    return ((YEAR, year) for year in table["year"].tolist())


SPLITS: dict[str, Split | None] = {
    "groups": Split(_groups),
    "cohorts": Split(_years),
    **dict.fromkeys(("yearly", "run_off", "ledger"), Split(_years, only_when_shared=True)),
    "reference_groups": Split(_groups, from_reference=True),
    "reference_yearly": Split(_years, only_when_shared=True, from_reference=True),
    **dict.fromkeys(("summary", "market", "paths", "checks", "policies", "assumptions", "stress")),
}
"""This lists every table that may be shared. None marks one of totals or of inputs only."""


class RowCounts:
    """This gathers each policy's counts, path by path."""

    def __init__(self) -> None:
        self._counts: dict[str, Counts] = {}
        self._few_on_a_path: dict[str, set[Cell]] = {}

    def add(self, policy: str, counts: Counts) -> None:
        for key, sample in counts.items():
            so_far = self._counts.setdefault(policy, {})
            so_far[key] = joined(so_far.get(key), sample)
            if is_few(sample.rows):
                self._few_on_a_path.setdefault(policy, set()).add(key.cell)

    def protect(self, results: Results) -> Results:
        """Return the results with small groups withheld.

        Their record also lists the cells that a shared copy must leave out.
        """
        if not self._counts:
            return results
        withheld = {name: self._withheld(name) for name in self._counts}
        tables = withhold(results, withheld, shared=False)
        changed = any(not table.equals(getattr(results, name)) for name, table in tables.items())
        warnings = results.run["warnings"] + [IN_OWN_FOLDER] * changed
        return replace(
            results, **tables, run=results.run | {WITHHELD: withheld, "warnings": warnings}
        )

    def _withheld(self, policy: str) -> dict[str, list[Any]]:
        counts, few = self._counts[policy], self._few_on_a_path.get(policy, set())
        hidden = cells_to_hide(counts, {cell for cell in few if is_total(cell)})
        kinds = {"figures": hidden, "ranges": few - hidden}
        return {kind: [list(cell) for cell in sorted(cells)] for kind, cells in kinds.items()}


def cells_to_hide(counts: Counts, given: Iterable[Cell] = ()) -> set[Cell]:
    """Return the cells to withhold for one policy, including those that are `given`.

    The counts that all policies share are settled first. Otherwise one policy could show a cell
    that another hides.
    """
    common = {key: each for key, each in counts.items() if key.subset in SAME_IN_EVERY_POLICY}
    return _with_secondary_cells(counts, _with_secondary_cells(common, set()) | set(given))


def _with_secondary_cells(counts: Counts, hidden: set[Cell]) -> set[Cell]:
    """Return `hidden`, the cells with too few rows, and the further cells that protect those."""
    hidden = hidden | {key.cell for key, sample in counts.items() if is_few(sample.rows)}
    sums: dict[object, dict[Cell, Sample]] = {}
    for key, sample in counts.items():
        sums.setdefault((key.cell[0], key.subset, key.product), {})[key.cell] = sample
    while secondary := next(
        filter(None, (_secondary_cell(parts, hidden) for parts in sums.values())), None
    ):
        hidden.add(secondary)
    return hidden


def _secondary_cell(parts: dict[Cell, Sample], hidden: set[Cell]) -> Cell | None:
    """Return the smallest shown part of a sum, if its hidden parts rest on too few rows."""
    rows = frozenset[int]().union(*(parts[cell].rows for cell in hidden & parts.keys()))
    shown = parts.keys() - hidden if is_few(rows) else ()
    return min(shown, key=lambda cell: (parts[cell].size, cell), default=None)


def withhold(results: Results, withheld: Withheld, shared: bool) -> dict[str, Any]:
    """Return the tables that divide the households, without the withheld cells' figures."""
    baseline = results.policies["policy"].iloc[0]
    bases = {False: baseline, True: results.run.get("reference", baseline)}
    return {
        name: emptied(getattr(results, name), split, withheld, bases[split.from_reference])
        for name in TABLES
        if (split := SPLITS.get(name)) and (shared or not split.only_when_shared)
    }


def emptied(table: pd.DataFrame, split: Split, withheld: Withheld, baseline: str) -> pd.DataFrame:
    """Return a copy of a table in which the withheld figures are empty.

    A difference would give away the baseline's figure, so it is withheld wherever that figure is.
    """
    cells, table = list(split.cells(table)), table.copy()

    def marked(kind: str, policies: Iterable[str]) -> Any:
        listed = {(name, *cell) for name, kinds in withheld.items() for cell in kinds[kind]}
        whole = {name for name in withheld if kind == "figures" and (name, *TOTAL) in listed}
        rows = zip(policies, cells, strict=True)
        return np.array([name in whole or (name, *cell) in listed for name, cell in rows], bool)

    figures = list(table.select_dtypes("float").columns)
    for kind, columns in (("figures", figures), ("ranges", [c for c in figures if c in RANGES])):
        own, base = marked(kind, table["policy"]), marked(kind, [baseline] * len(table))
        table.loc[own, columns] = np.nan
        table.loc[base, [name for name in columns if name.startswith("diff")]] = np.nan
        if kind == "figures" and "flag" in table:
            table.loc[own | base, "flag"] = WITHHELD
    return table
