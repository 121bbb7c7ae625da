"""A fresh sample of households for each replicate, so that an error covers their luck too.

A user's table is used whole in each. Only the traits that it does not give are drawn afresh.
"""

from collections.abc import Callable
from dataclasses import replace
from threading import Lock

from microsim.households.entrant import add_earlier_loans, add_traits
from microsim.households.families import MAX_GAP
from microsim.households.groups import assign_groups
from microsim.households.people import People, gather_people
from microsim.households.store import Store
from microsim.households.synthetic import build_households
from microsim.inputs.documents import Document
from microsim.inputs.schema.population import Population
from microsim.world.demography import head_counts
from microsim.world.draws import child_key
from microsim.world.futures import REPLICATES, replicate_of
from microsim.world.mortality import AGES
from microsim.world.record import Rows, copied

MOST_BYTES_KEPT = 2**27
SAMPLE_NUMBERS = 2**40
"""Where the numbers of samples' keys begin, far above those of paths."""


class Samples:
    """Small samples are kept. Large ones are drawn again for each path."""

    def __init__(
        self, first: People, years_until_all_gone: int, draw: Callable[[int], Rows] | None = None
    ) -> None:
        self.first, self.years_until_all_gone = first, years_until_all_gone
        self._draw, self._kept, self._lock = draw, {0: first}, Lock()

    def of_path(self, path: int) -> People:
        replicate = replicate_of(path)
        if self._draw is None or replicate in self._kept:
            return self._kept.get(replicate, self.first)
        if REPLICATES * self.first.entrants.nbytes > MOST_BYTES_KEPT:
            return replace(self.first, store=Store(self._draw(replicate)))
        with self._lock:
            if replicate not in self._kept:
                self._kept[replicate] = replace(self.first, store=Store(self._draw(replicate)))
        return self._kept[replicate]


def gather_samples(
    document: Document[Population], size: int, years: int, seed: int, threads: int = 1
) -> Samples:
    population, first = document.spec, gather_people(document, size, years, seed, threads)
    counts, spec = head_counts(population), population.households

    def draw(replicate: int) -> Rows:
        own_seed = child_key(seed, SAMPLE_NUMBERS + replicate)
        if spec.table is not None:
            rows = copied(first.entrants)
            add_traits(rows, population, first.health, own_seed)
        else:
            rows = build_households(
                population, counts, first.health, size, years, own_seed, threads
            )
            add_earlier_loans(rows, population)
            assign_groups(rows, list(population.regions))
        return rows

    if spec.table is not None:
        return Samples(first, first.years_until_all_gone(), draw)
    last_birth = (years - 1) * spec.new_cohorts - (spec.entry_age - MAX_GAP)
    return Samples(first, last_birth + AGES, draw)
