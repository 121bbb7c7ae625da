"""One sample of everyone who enters a run, with the health model that they live under."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from microsim.households.batches import batches
from microsim.households.entrant import add_earlier_loans, count_at_start
from microsim.households.groups import assign_groups
from microsim.households.store import Store
from microsim.households.survey import read_survey
from microsim.households.synthetic import build_households
from microsim.inputs.documents import Document
from microsim.inputs.schema.population import Population
from microsim.language import message
from microsim.world.demography import head_counts
from microsim.world.health import HealthModel, fit_health
from microsim.world.mortality import AGES, first_year_deaths
from microsim.world.record import Rows

ENTRANTS_PER_PART, MOST_PARTS = 100_000, 16


@dataclass(frozen=True)
class People:
    store: Store
    health: HealthModel
    table_ids: list[str] | None
    notes: list[str]

    @property
    def entrants(self) -> Rows:
        """In order of entry year."""
        return self.store.rows()

    @property
    def at_start(self) -> int:
        return count_at_start(self.entrants)

    @property
    def parts(self) -> int:
        """How many parts they are stepped in."""
        return max(1, min(MOST_PARTS, len(self.entrants) // ENTRANTS_PER_PART))

    def first_rows(self, horizon: int) -> list[int]:
        """For each year, and one more, the first entrant of that year or a later one."""
        entry_years = self.entrants["entry_year"]
        return [bisect_left(entry_years, year) for year in range(horizon + 1)]

    def years_until_all_gone(self) -> int:
        return max(_last_birth(self.entrants[each]) for each in batches(len(self.entrants))) + AGES

    def ids(self, rows: Rows) -> Rows:
        """The ids of the households at these positions. Built ones are numbered from 1."""
        if self.table_ids is None:
            return np.asarray((rows + 1).astype(str))
        return np.asarray(np.array(self.table_ids)[rows])

    def row_of(self, household_id: str) -> int | None:
        if self.table_ids is not None:
            return self.table_ids.index(household_id) if household_id in self.table_ids else None
        if household_id.isdecimal() and 1 <= int(household_id) <= len(self.entrants):
            return int(household_id) - 1
        return None


def _last_birth(rows: Rows) -> int:
    """The year, counted from the start, in which the youngest of these adults was born."""
    youngest = np.where(
        rows["has_spouse"], np.minimum(rows["age"], rows["spouse_age"]), rows["age"]
    )
    return int((rows["entry_year"].astype(np.int16) - youngest).max())


def gather_people(
    document: Document[Population], size: int, years: int, seed: int, threads: int = 1
) -> People:
    """The population's own table if it has one, or else `size` households built to its counts."""
    population = document.spec
    counts = head_counts(population)
    try:
        deaths = first_year_deaths(population.mortality)
        health = fit_health(population.care, deaths, counts.sum(axis=0))
    except ValueError as error:
        raise document.error("care.disabled_65_plus", str(error)) from None
    ids: list[str] | None = None
    notes: list[str] = []
    if population.households.table is not None:
        rows, ids, notes = read_survey(population.households.table, document, health, seed)
    elif counts[..., population.households.entry_age :].sum() > 0:
        rows = build_households(population, counts, health, size, years, seed, threads)
        add_earlier_loans(rows, population)
    else:
        raise document.error(
            "households.entry_age", message("no region has people of this age or over")
        )
    assign_groups(rows, list(population.regions))
    return People(Store(rows), health, ids, notes)


def people_inputs(population: Population) -> str:
    """Everything that `gather_people` reads, as text: equal texts give equal people."""
    care, tastes = population.care, population.behaviour.preferences
    health = (care.levels, care.disabled_65_plus, care.disability_table, care.transitions)
    traits = (care.insurance.holders, tastes.bequest_strength, tastes.bequest_spread)
    tables = (population.households.table, population.mortality.life_table, care.disability_table)
    specs = (population.regions, population.households, population.mortality, health, traits)
    return repr((specs, [table and table.digest for table in tables]))
