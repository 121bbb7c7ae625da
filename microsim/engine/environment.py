"""What every policy and every path of a run share: the people, the world and the futures."""

from dataclasses import dataclass
from functools import cached_property

from microsim.engine.packing.world import pack_world
from microsim.engine.packing.years import at_fair_value, pack_years
from microsim.households.samples import Samples
from microsim.inputs.schema.population import Population
from microsim.world.futures import Shocks, draw_shocks
from microsim.world.outlook import outlooks
from microsim.world.record import Rows


@dataclass(frozen=True)
class Environment:
    population: Population
    samples: Samples
    horizon: int
    """The number of years in which loans are written."""
    seed: int

    @cached_property
    def length(self) -> int:
        """The number of years until everyone who enters must have died, past the horizon."""
        return max(self.horizon + 1, self.samples.years_until_all_gone)

    @cached_property
    def world(self) -> Rows:
        return pack_world(self.population, self.samples.first.health, self.samples.first.at_start)

    @cached_property
    def outlooks(self) -> Rows:
        expected = self.population.behaviour.preferences.expected_mortality
        return outlooks(self.samples.first.health, expected)

    def years(self, path: int) -> Rows:
        return pack_years(self.population, self._shocks(path), self.horizon)

    def fair_years(self, path: int, years: Rows) -> Rows:
        return at_fair_value(years, self.population, self._shocks(path))

    def _shocks(self, path: int) -> Shocks:
        return draw_shocks(self.seed, path, self.length, len(self.population.regions))
