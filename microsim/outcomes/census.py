"""This module counts the rows of a user's table behind each figure, while a model runs.

A figure belongs to a cell, which is a group, a product or a year. It may rest on all of the cell's
households or on a subset, such as its borrowers, so each subset is counted by itself.
`confidentiality` withholds the figures that rest on too few rows.
"""

from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple

import numpy as np

from microsim.engine.environment import Environment
from microsim.engine.model import Model
from microsim.engine.packing.scheme import Scheme
from microsim.households.entrant import Entrant
from microsim.households.groups import EVERYONE, FIRST_REGION, group_names
from microsim.world.record import Rows, fields_of

FEWEST_ROWS = 10
YEARS_BETWEEN_CHECKS = 4
"""A run with no detail checks this often whether it can stop counting."""
PRODUCT, YEAR = "product", "year"
Cell = tuple[str, str | int]
"""A cell is a grouping and a group, as in groups.csv, or `YEAR` and a calendar year."""
TOTAL: Cell = group_names([])[EVERYONE]


class Subset(IntEnum):
    """The households or loans of a cell on which a figure rests."""

    HOUSEHOLDS = auto()
    SURVIVORS = auto()
    SIGNERS = auto()
    SIGNERS_PAID_MONTHLY = auto()
    OPENING_LOANS = auto()
    CLOSING_LOANS = auto()


SAME_IN_EVERY_POLICY = (Subset.HOUSEHOLDS, Subset.SURVIVORS)
SIGNING = (Subset.SIGNERS, Subset.SIGNERS_PAID_MONTHLY)


class Key(NamedTuple):
    cell: Cell
    subset: Subset
    product: str = ""
    """A year's signers are also counted for each product."""


class Sample(NamedTuple):
    """The rows of the user's table on which a figure rests."""

    rows: frozenset[int]
    """These are the distinct rows. The set holds all of them, or at least `FEWEST_ROWS`."""
    size: int
    """This is the number of households or loans. Several of them may come from one row."""


Counts = dict[Key, Sample]
"""These are the counts of one policy on one path. A key that rests on no row is absent."""


def is_few(rows: frozenset[int]) -> bool:
    return 0 < len(rows) < FEWEST_ROWS


def has_small_total(counts: Counts) -> bool:
    """Return whether the table, its borrowers or a product's borrowers are too few rows."""
    return any(is_total(key.cell) and is_few(sample.rows) for key, sample in counts.items())


def is_total(cell: Cell) -> bool:
    """Return whether a cell is the whole table or one product.

    The results give these cells for each path too, so they need enough rows on every path.
    """
    return cell == TOTAL or cell[0] == PRODUCT


class Census:
    """A census watches a model from its first year, and counts the rows behind its figures.

    Without `detail`, only the counts of the totals are complete.
    """

    def __init__(
        self, model: Model, environment: Environment, schemes: Sequence[Scheme], detail: bool
    ) -> None:
        self._environment, self._detail = environment, detail
        self._policies: list[_PolicyCounts] = []
        self._household_counts: Counts = {}
        if schemes and environment.samples.first.table_ids is not None:
            self._weighted = environment.samples.first.entrants["weight"] > 0
            self._policies = [
                _PolicyCounts(list(each.catalogue.products), model.conditions.terms)
                for each in schemes
            ]
            self._count_groups(
                self._household_counts, Subset.HOUSEHOLDS, np.flatnonzero(self._weighted)
            )
            model.watcher = self._count_year

    def _count_year(self, model: Model) -> None:
        """Count the year that has just ended.

        This runs in every year of every path, so any work that can wait is left to `counts`.
        """
        year = model.year - 1
        elapsed = year - self._environment.population.start_year
        years_left = self._environment.horizon - 1 - elapsed
        for number, policy in enumerate(self._policies):
            if not policy.products:
                continue
            for _, borrowers, loans in model.stepper.in_use(number):
                rows, has_weight = borrowers["row"], borrowers["weight"] > 0
                if years_left >= 0:
                    new = (has_weight & (loans["cohort"] == elapsed)).nonzero()[0]
                    policy.sign(year, rows[new], loans["loan"]["plan"][new])
                if self._detail:
                    keys = _year_keys(year, Subset.CLOSING_LOANS, Subset.OPENING_LOANS)
                    _count(policy.counts, rows[has_weight & loans["loan"]["active"]], *keys)
        if self._detail and years_left >= 0:
            keys = _year_keys(year, Subset.SURVIVORS, Subset.HOUSEHOLDS)[: 1 + (years_left > 0)]
            for slots, _, _ in model.stepper.in_use(0):
                living = slots["row"][slots["alive"]]
                _count(self._household_counts, living[self._weighted[living]], *keys)
        if not self._detail:
            is_due = elapsed % YEARS_BETWEEN_CHECKS == 1
            if years_left <= 0 or (
                is_due and all(policy.has_enough() for policy in self._policies)
            ):
                model.watcher = None

    def counts(self, policy: int) -> Counts | None:
        """Return a policy's counts after the run, or None if the user supplied no table."""
        if not self._policies:
            return None
        own = self._policies[policy]
        counts = self._household_counts | own.counts
        for subset, (rows, products, years) in own.signers().items():
            self._count_groups(counts, subset, rows)
            for number, signed in _grouped(np.arange(len(rows)), products):
                name = own.products[number]
                _count(counts, rows[signed], Key((PRODUCT, name), subset))
                for year, some in _grouped(rows[signed], years[signed]) if self._detail else ():
                    _count(counts, some, Key((YEAR, year), subset, name))
        return counts

    def _count_groups(self, counts: Counts, subset: Subset, rows: Rows) -> None:
        _count(counts, rows, Key(TOTAL, subset))
        if not self._detail:
            return
        names = group_names(list(self._environment.population.regions))
        entrants = self._environment.samples.first.entrants
        fields = [name for name in fields_of(Entrant) if name.endswith("_group")]
        for field, first in (dict.fromkeys(fields, 0) | {"region": FIRST_REGION}).items():
            for number, some in _grouped(rows, entrants[field][rows]):
                _count(counts, some, Key(names[first + number], subset))


class _PolicyCounts:
    def __init__(self, products: list[str], terms: Rows) -> None:
        self.products, self._terms = products, terms
        self.counts: Counts = {}
        self._signed: list[tuple[int, Rows, Rows]] = []

    def sign(self, year: int, rows: Rows, plans: Rows) -> None:
        self._signed.append((year, rows, plans))

    def signers(self) -> dict[Subset, tuple[Rows, ...]]:
        """Return the row, product and year of signing of every loan, for each kind of signer."""
        if not self._signed:
            return {}
        years, rows, plans = zip(*self._signed, strict=True)
        plan = np.concatenate(plans)
        products, paid = self._terms["product"][plan], self._terms["monthly"][plan] > 0
        everyone = np.concatenate(rows), products, np.repeat(years, list(map(len, rows)))
        return dict(zip(SIGNING, (everyone, tuple(each[paid] for each in everyone)), strict=True))

    def has_enough(self) -> bool:
        """Return whether every product has so many rows that no total can be too small."""
        return all(
            len(_distinct_rows(rows[products == number])) >= FEWEST_ROWS
            for rows, products, _ in self.signers().values()
            for number in range(len(self.products))
        )


@cache
def _year_keys(year: int, closing: Subset, opening: Subset) -> tuple[Key, ...]:
    """Return the keys of a count that closes `year`, and so also opens the next year."""
    return Key((YEAR, year), closing), Key((YEAR, year + 1), opening)


def _grouped(values: Rows, numbers: Rows) -> Iterator[tuple[int, Rows]]:
    """Yield each number that occurs in `numbers`, with the values at the same positions."""
    ordered, sizes = values[numbers.argsort(kind="stable")], np.bincount(numbers)
    present, first = sizes.nonzero()[0], 0
    for number, size in zip(present.tolist(), sizes[present].tolist(), strict=True):
        yield number, ordered[first : first + size]
        first += size


def _distinct_rows(rows: Rows) -> frozenset[int]:
    """Return all the distinct rows, or at least `FEWEST_ROWS` of them."""
    some = frozenset(rows[: 2 * FEWEST_ROWS].tolist())
    return frozenset(rows.tolist()) if len(some) < FEWEST_ROWS < len(rows) / 2 else some


def _count(counts: Counts, rows: Rows, *keys: Key) -> None:
    if len(rows):
        sample = Sample(_distinct_rows(rows), len(rows))
        for key in keys:
            counts[key] = joined(counts.get(key), sample)


def joined(first: Sample | None, second: Sample) -> Sample:
    """Return two samples as one. Rows are no longer added once there are enough."""
    if first is None:
        return second
    return Sample(
        first.rows | second.rows if is_few(first.rows) else first.rows, first.size + second.size
    )
