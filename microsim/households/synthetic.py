"""This module builds a population from published counts.

It holds those who have reached the entry age at the start, and a new cohort for each later year.
"""

import numpy as np

from microsim.households.batches import batches, columns_of, looked_up, run_jobs
from microsim.households.entrant import Entrant, add_traits
from microsim.households.families import (
    BAND_YEARS,
    MAX_GAP,
    EvenDraws,
    FamilySampler,
    count_households,
)
from microsim.households.finances import add_finances
from microsim.households.past import add_past
from microsim.households.raking import Margin, raked
from microsim.inputs.schema.population import Population
from microsim.world.demography import survival_to_entry
from microsim.world.health import HealthModel
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Floats, Ints, Rows, rows_of
from microsim.world.sampling import keys_of

OLDEST_BAND = 100
ROWS_PER_REGION = 140
"""With fewer households than this for each region, age and region are matched separately."""


def build_households(
    population: Population,
    counts: Floats,
    health: HealthModel,
    size: int,
    years: int,
    seed: int,
    threads: int = 1,
) -> Rows:
    """Return `size` households for the start, and later cohorts at the same sampling rate."""
    entry = population.households.entry_age
    years = years if population.households.new_cohorts else 1
    survival = survival_to_entry(population, years + MAX_GAP)
    present = counts * (np.arange(AGES) >= entry)
    arriving = [counts[..., max(0, entry - year)] * survival[:, year, 0] for year in range(years)]
    families = population.households.families
    cohorts = [present, *(each[..., None] * (np.arange(AGES) == entry) for each in arriving[1:])]
    counted = [count_households(people, families, year) for year, people in enumerate(cohorts)]
    sizes = [int(np.ceil(size * (each.sum() / counted[0].sum()))) for each in counted]
    rows = rows_of(Entrant, sum(sizes))
    firsts = np.cumsum([0, *sizes])
    detailed = size >= ROWS_PER_REGION * len(counts)
    samplers = {
        year: FamilySampler(counted[year], families, health, count, year, detailed and year == 0)
        for year, count in enumerate(sizes)
        if count > 0
    }

    def fill(year: int, batch: slice) -> None:
        places = firsts[year] + np.arange(batch.start, batch.stop)
        part, draws = rows[places[0] : places[-1] + 1], EvenDraws(sizes[year], seed, year, batch)
        samplers[year].fill(part, draws)
        part["key"], part["entry_year"] = keys_of(1 + places), year
        add_finances(part, population, draws)
        add_traits(part, population, health, seed)
        if year == 0:
            add_past(part, entry, health, seed)

    run_jobs(fill, [(year, batch) for year in samplers for batch in batches(sizes[year])], threads)

    # Younger spouses are in the model already. This counts them by sex and year of reaching
    # the entry age, so that they do not enter twice.
    spouses = np.zeros((len(SEXES), years + MAX_GAP))
    for year in samplers:
        people, cohort = cohorts[year], rows[firsts[year] : firsts[year + 1]]
        if year == 0:
            margins = _opening_margins(cohort, present, entry, detailed)
        else:
            margins = [_arrival_margin(cohort, people, spouses[:, year], entry)]
        weights = raked(cohort["weight"], margins)

        for batch in batches(len(cohort)):
            part = cohort[batch]
            part["weight"] = weights[batch]
            young = np.flatnonzero(part["has_spouse"] & (part["spouse_age"] < entry))
            sex, age = (part[name][young].astype(int) for name in ("spouse_sex", "spouse_age"))
            arrival = year + entry - age
            arriving_weights = weights[batch][young] * survival[sex, arrival, year]
            np.add.at(spouses.ravel(), sex * spouses.shape[1] + arrival, arriving_weights)
    return rows


def _margin(rows: Rows, cells: Ints, targets: Floats) -> Margin:
    """Return a margin, given the cell of each region, sex and age. A cell of -1 is not counted."""
    small = cells.astype(np.int32)

    def adults(part: Rows) -> tuple[Ints, Ints]:
        first = looked_up(small, part["region"], part["sex"], part["age"])
        second = looked_up(small, part["region"], part["spouse_sex"], part["spouse_age"])
        return first, np.where(part["has_spouse"], second, -1)

    return Margin(targets, *columns_of(rows, adults))


def _opening_margins(rows: Rows, people: Floats, entry: int, detailed: bool) -> list[Margin]:
    region, sex, age = np.indices(people.shape)
    if detailed:
        band = np.minimum(age, OLDEST_BAND) // BAND_YEARS
        groupings = [(region * len(SEXES) + sex) * AGES + band]
    else:
        groupings = [np.minimum((age - entry) // 10, 2) * len(SEXES) + sex, region, 0 * age]
    margins = []
    for cells in groupings:
        cells = np.where(age >= entry, cells, -1)
        targets = np.bincount(cells[cells >= 0], people[cells >= 0]).astype(float)
        margins.append(_margin(rows, cells, targets))
    return margins


def _arrival_margin(rows: Rows, people: Floats, spouses: Floats, entry: int) -> Margin:
    """Return the margin of those who reach the entry age, less those already in as spouses."""
    cells: Ints = np.full(people.shape, -1)
    cells[..., entry] = np.arange(len(SEXES))
    arriving = people.sum(axis=(0, 2))
    # In a small sample one heavy spouse can outweigh a cohort; the cohort still enters.
    targets = np.maximum(arriving - spouses, 0.05 * arriving)
    return _margin(rows, cells, targets)
