"""The Mesa model: one policy, in one future, a calendar year a step."""

from typing import TYPE_CHECKING

import mesa

from microsim.engine.agents import Household, HouseholdAgents
from microsim.engine.institutions import Government, Insurer, Lenders
from microsim.engine.ledger import InstitutionYear
from microsim.engine.packing.scheme import Scheme
from microsim.engine.records.household import Life
from microsim.engine.records.tallies import Book, Group, Tally
from microsim.engine.records.terms import Market
from microsim.engine.stage import Conditions, History, Stage
from microsim.households.groups import group_names
from microsim.world.record import Ints, Rows, rows_of

if TYPE_CHECKING:
    from microsim.engine.arrays import HouseholdArrays


class Model(mesa.Model):  # type: ignore[misc]
    """It runs through the horizon, and then on until the last loan must have ended.

    Households are compiled arrays, or agents of `household_class` if one is given.
    """

    running: bool

    def __init__(
        self,
        stage: Stage,
        scheme: Scheme,
        years: Rows,
        *,
        references: Rows | None = None,
        keep_lives: bool = False,
        household_class: type[Household] | None = None,
    ) -> None:
        # No rule uses Mesa's generator. It is seeded, by path, for subclasses that do.
        super().__init__(rng=int(years["key"][0]))
        self._stage, self._elapsed, self._length = stage, 0, len(scheme.specs)
        catalogue, entrants = scheme.catalogue, stage.people.entrants
        self.conditions = Conditions(
            stage.world,
            stage.outlooks,
            years,
            scheme.laws(years),
            catalogue.terms,
            catalogue.tables,
            rows_of(Market, 1),
            entrants,
            rows_of(Life, 0) if references is None else references,
        )
        self.history = History(
            rows_of(Tally, self._length),
            rows_of(Book, self._length, len(catalogue.products), 2),
            rows_of(Group, len(group_names(list(stage.population.regions)))),
            rows_of(InstitutionYear, self._length),
            rows_of(Life, len(entrants) if keep_lives else 0),
        )
        parts = (self, scheme, self.conditions, self.history)
        self.lenders = Lenders(*parts, funding_spread=stage.population.economy.funding_spread)
        self.insurer, self.government = Insurer(*parts), Government(*parts)
        self._oversampling: list[float] = catalogue.terms["oversampling"].tolist()
        self.crowd: HouseholdAgents | HouseholdArrays
        if household_class is None:
            from microsim.engine import arrays

            self.crowd = arrays.HouseholdArrays(self.conditions, self.history)
        else:
            self.crowd = HouseholdAgents(
                self, household_class, catalogue.entries, self.conditions, self.history
            )

    @property
    def year(self) -> int:
        """The calendar year that the next step simulates."""
        return self._stage.population.start_year + self._elapsed

    @property
    def households(self) -> mesa.agent.AgentSet:
        """The living household agents, borrowers included."""
        return self.agents.select(lambda agent: isinstance(agent, Household) and agent.alive)

    def step(self) -> None:
        """Entrants, offers and choices; then budgets, life events and settlements; then books."""
        if not self.running:
            raise RuntimeError("the model has run to its end; check `running` before each step")
        year = self._elapsed
        in_horizon = year < self._stage.horizon
        first_rows = self._stage.first_rows
        self.crowd.admit(year, range(*first_rows[year : year + 2]) if in_horizon else range(0))
        self._take_applications(year)
        self.crowd.live(year)

        if len(self.conditions.terms):
            self.lenders.close_books(year)
        if self.insurer.exists:
            self.insurer.close_books(year)
            self.government.back(year, self.insurer)
        if in_horizon:
            self.government.close_books(year)
        self._elapsed += 1
        self.running = self._elapsed < self._length

    def finish(self) -> History:
        """Run the remaining years, and close."""
        while self.running:
            self.step()
        return self.close()

    def close(self) -> History:
        """Release the agents, and return what has happened."""
        self.crowd.close()
        self.remove_all_agents()
        # Mesa 3.3 keeps every model that has made an agent alive through this table.
        getattr(mesa.Agent, "_ids", {}).pop(self, None)
        history = self.history
        del self.crowd, self.conditions, self.history, self.lenders, self.insurer, self.government
        return history

    def _take_applications(self, year: int) -> None:
        """First come, first served: once a quota fills, the rest of the year chooses without it."""
        rest = 1.0
        while rest > 0 and len(shelf := self.lenders.shelf(year)):
            self._set_market(year, shelf)
            share = self.lenders.grant(year, self.crowd.choose(year, shelf), rest)
            self.crowd.scale_applications(share)
            rest -= share

    def _set_market(self, year: int, shelf: Ints) -> None:
        market = self.conditions.market[0]
        market["extra_premium"], market["limit_cut"] = self.insurer.surcharge(year)
        market["oversampling"] = max(self._oversampling[plan] for plan in shelf.tolist())
        if year > 0:
            last = self.history.tallies[year - 1]
            market["borrowing_share"] = last["region_loans"] / (last["region_households"] + 1e-300)
