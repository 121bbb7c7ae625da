"""A sweep folder as it is read for a report."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import pandas as pd

from microsim.inputs.errors import file_error
from microsim.inputs.schema.sweep import Axis
from microsim.language import message
from microsim.outcomes.confidentiality import WITHHELD
from microsim.sweeps.folder import read_record, read_table, tables_of
from microsim.sweeps.frontier import OBJECTIVES, ON_ACCOUNT, Objectives
from microsim.sweeps.indices import RANKED_BY
from microsim.sweeps.superseded import UNKNOWN, findings_so_far, holds_superseded, is_superseded

SUPERSEDED: str = message(
    "The model was corrected after this sweep was run, so its figures are out of date and it takes "
    "no new points. For today's figures, run the sweep with another --out."
)
STEPS_UNKNOWN = message(
    "The folder does not say how many steps each range had, so its points are known by number "
    "only. microsim sweep FILE --out FOLDER reads the steps from the sweep file and draws the "
    "whole report."
)


@dataclass(frozen=True)
class SavedSweep:
    """`record` is the folder's sweep.json, and `tables` are its CSV files by name."""

    record: dict[str, Any]
    tables: dict[str, pd.DataFrame]

    @classmethod
    def read(cls, folder: Path, stated: Sequence[Axis] = ()) -> Self:
        """An unfinished sweep is refused, unless it is superseded and so can never be finished."""
        record = read_record(folder)
        if "columns" in record:
            return cls(record, {name: read_table(folder, name) for name in tables_of(record)})
        if not holds_superseded(folder):
            reason = message("holds a sweep that has not finished; run it again")
            raise file_error(str(folder), reason)
        found = findings_so_far(folder, record, stated)
        return cls(record | {"columns": found.columns, "cautions": found.cautions}, found.tables)

    @property
    def frontier(self) -> Objectives:
        """The frontier on the public sector's whole account, or else that on budget cash."""
        known = self.tables["frontier"].get(ON_ACCOUNT.cost)
        return ON_ACCOUNT if known is not None and known.notna().any() else OBJECTIVES

    @property
    def points_without_results(self) -> int:
        """The number of points that failed or were never run."""
        return int((~self.tables["points"]["error"].isin(["", WITHHELD])).sum())

    @property
    def warnings(self) -> list[str]:
        """What the reader of a superseded sweep must be told. Any other sweep has none."""
        if not is_superseded(self.record):
            return []
        points, warnings = self.tables["points"], [SUPERSEDED]
        if missing := self.points_without_results:
            warnings.append(
                message(
                    "Only {done:,} of its {points:,} points have results, and the analysis leaves "
                    "out the rest.",
                    done=len(points) - missing,
                    points=len(points),
                )
            )
        if points[list(self.keys)].isin([UNKNOWN]).all(axis=None):
            warnings.append(STEPS_UNKNOWN)
        return warnings

    @cached_property
    def keys(self) -> dict[str, dict[str, Any]]:
        """What the record says of each key that was varied."""
        return {each["key"]: each for each in self.record["keys"]}

    @property
    def index(self) -> str:
        """The name of the sensitivity index by which this sweep's method ranks the keys."""
        return RANKED_BY[self.record["method"]]

    def rows(self, table: str, column: str) -> pd.DataFrame:
        """The rows of a table that are about one result."""
        rows: pd.DataFrame = self.tables[table][self.tables[table]["metric"] == column]
        return rows

    def ranking(self, column: str) -> pd.DataFrame:
        """Each key's index for one result, largest first."""
        rows = self.rows("indices", column)
        rows = rows[rows["index"] == self.index]
        return rows.sort_values("value", ascending=False, kind="stable")

    def ranked_keys(self, column: str) -> list[str]:
        return list(self.ranking(column)["key"]) or list(self.keys)
