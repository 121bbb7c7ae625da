"""The rows of a table of deaths that a fit uses, as complete arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from microsim.inputs.tables import Table
from microsim.pricing._arguments import OLDEST, Floats

SEXES = ("female", "male")
_FORECASTS = ("projection", "mixed")


@dataclass(frozen=True)
class Deaths:
    """Death rates and exposure by period, sex and band. Exposure is NaN where it was not given."""

    years: Floats
    span: int
    starts: Floats
    rates: Floats
    exposure: Floats

    @property
    def period(self) -> str:
        return f"{self.years[0]:g}-{self.years[-1] + self.span - 1:g}"

    @classmethod
    def of(cls, table: Table, first: int, last: int, youngest: int) -> "Deaths":
        """The periods that lie wholly within the years `first` to `last`, from age `youngest`."""
        columns: dict[str, Any] = {"exposure": (None,) * table.row_count} | table.columns
        names = ("year", "span", "sex", "age_start", "mx", "exposure")
        rows = [
            row
            for row in zip(*(columns[name] for name in names), strict=True)
            if first <= row[0] <= last + 1 - row[1] and youngest <= row[3] <= OLDEST
        ]
        if not rows:
            end = columns["year"][-1] + columns["span"][-1] - 1
            raise ValueError(
                f"has no whole period from {first} to {last} at ages from {youngest}; "
                f"it runs from {columns['year'][0]} to {end}"
            )
        years, spans, starts = (sorted({row[at] for row in rows}) for at in (0, 1, 3))
        if len(spans) > 1 or (np.diff(years) < spans[0]).any():
            raise ValueError("its periods must be of one length, and must not overlap")
        cells = {(year, sex, start): values for year, _, sex, start, *values in rows}
        keys = [(year, sex, start) for year in years for sex in SEXES for start in starts]
        if missing := [key for key in keys if key not in cells]:
            raise ValueError("has no row for {}, {}, from age {}".format(*missing[0]))
        values = np.array([cells[key] for key in keys], float).reshape(len(years), 2, -1, 2)
        return cls(
            np.array(years, float),
            spans[0],
            np.array(starts, float),
            values[..., 0],
            values[..., 1],
        )


def last_observed(deaths: Table) -> int:
    """The last year that is no forecast."""
    columns: dict[str, Any] = {"status": (None,) * deaths.row_count} | deaths.columns
    rows = zip(columns["year"], columns["span"], columns["status"], strict=True)
    ends = [year + span - 1 for year, span, status in rows if status not in _FORECASTS]
    if not ends:
        raise ValueError("holds only projections; to fit them, give the last year with --to")
    return int(max(ends))
