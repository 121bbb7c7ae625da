"""Loads a table of deaths, and gives the rows that a fit uses as complete arrays."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from microsim.importers.deaths import with_population
from microsim.inputs.documents import load_document
from microsim.inputs.errors import file_error
from microsim.inputs.schema.deaths import DeathsMapping
from microsim.inputs.table_kinds import DEATHS, POPULATION_COUNTS
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.inputs.words import sex_in_words
from microsim.language import message
from microsim.pricing._arguments import OLDEST, Floats

SEXES = ("female", "male")
_FORECASTS = ("projection", "mixed")


def load_death_rates(file: Path, options: Options, population_file: Path | None) -> Table:
    """Reads a table of deaths or a `DeathsMapping`, with the population if that is apart."""
    population = POPULATION_COUNTS.read(population_file) if population_file else None
    if file.suffix.lower() not in (".yaml", ".yml"):
        deaths = DEATHS.read(file, options)
    elif options != NO_OPTIONS:
        text = message("is a YAML file, so give sheet, accept and measure in it, beside file")
        raise file_error(str(file), text)
    else:
        mapping = load_document(DeathsMapping, file).spec
        deaths, population = mapping.deaths, population or mapping.population
    if population:
        return with_population(deaths, population)
    if "mx" not in deaths.columns:
        text = message(
            "has deaths but no population; add a column exposure, or name a table of population "
            "with --population FILE"
        )
        raise file_error(str(file), text)
    return deaths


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
        """Takes the periods that lie wholly within `first` to `last`, from age `youngest`."""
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
                message(
                    "has no whole period from {first} to {last} at ages from {youngest}; it runs "
                    "from {start} to {end}",
                    first=first,
                    last=last,
                    youngest=youngest,
                    start=columns["year"][0],
                    end=end,
                )
            )
        years, spans, starts = (sorted({row[at] for row in rows}) for at in (0, 1, 3))
        if len(spans) > 1 or (np.diff(years) < spans[0]).any():
            raise ValueError(message("its periods must be of one length, and must not overlap"))
        cells = {(year, sex, start): values for year, _, sex, start, *values in rows}
        keys = [(year, sex, start) for year in years for sex in SEXES for start in starts]
        if missing := [each for each in keys if each not in cells]:
            year, sex, age = missing[0]
            raise ValueError(
                message(
                    "has no row for {year}, {sex}, from age {age}",
                    year=year,
                    sex=sex_in_words(sex),
                    age=age,
                )
            )
        values = np.array([cells[each] for each in keys], float).reshape(len(years), 2, -1, 2)
        return cls(
            np.array(years, float),
            spans[0],
            np.array(starts, float),
            values[..., 0],
            values[..., 1],
        )


def last_observed(deaths: Table) -> int:
    """Returns the last year that is no forecast."""
    columns: dict[str, Any] = {"status": (None,) * deaths.row_count} | deaths.columns
    rows = zip(columns["year"], columns["span"], columns["status"], strict=True)
    ends = [year + span - 1 for year, span, status in rows if status not in _FORECASTS]
    if not ends:
        raise ValueError(
            message("holds only projections; to fit them, give the last year with --to")
        )
    return int(max(ends))
