"""What every policy in a run shares, and what one run of one policy leaves behind."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from microsim.engine.packing.world import pack_world
from microsim.engine.packing.years import pack_years
from microsim.households.people import People
from microsim.inputs.schema.population import Population
from microsim.world.outlook import outlooks
from microsim.world.record import Rows


@dataclass(frozen=True)
class Stage:
    population: Population
    people: People
    horizon: int
    seed: int

    @cached_property
    def length(self) -> int:
        """Years until every loan written inside the horizon must have ended."""
        return max(self.horizon, self.people.years_until_all_gone())

    @cached_property
    def world(self) -> Rows:
        return pack_world(self.population, self.people.health, self.people.at_start)

    @cached_property
    def outlooks(self) -> Rows:
        return outlooks(
            self.people.health, self.population.behaviour.preferences.expected_mortality
        )

    @cached_property
    def first_rows(self) -> list[int]:
        """For each year, and one more, the first entrant of that year or a later one."""
        entry_years = self.people.entrants["entry_year"].copy()
        return [int(entry_years.searchsorted(year)) for year in range(self.horizon + 1)]

    def years(self, path: int) -> Rows:
        return pack_years(self.population, self.seed, path, self.horizon, self.length)


Array = Any
"""An array of records, which the rules take in place of a list of objects."""


class Conditions(NamedTuple):
    """What the household rules read."""

    world: Array
    outlooks: Array
    years: Array
    laws: Array
    terms: Array
    tables: Array
    market: Array
    entrants: Array
    references: Array


class History(NamedTuple):
    """What the rules and the institutions write."""

    tallies: Array
    books: Array
    """By year, product and holder."""
    groups: Array
    institutions: Array
    lives: Array
    """Each entrant's life without a loan, if asked for."""
