"""The Mesa model, which simulates one future, a calendar year at each step."""

from collections.abc import Callable
from typing import Protocol

import mesa

from microsim.engine.accounts.history import PolicyHistory
from microsim.engine.accounts.lives import Welfare
from microsim.engine.agents import Household, HouseholdAgents
from microsim.engine.batch import PolicyBatch
from microsim.engine.environment import Environment
from microsim.households.people import People
from microsim.world.record import Rows, rows_of

NO_WELFARE = rows_of(Welfare, 0)


class Stepper(Protocol):
    """What holds a model's households and steps them: Mesa agents, or compiled arrays."""

    def run(self, first: int, last: int) -> None: ...

    def snapshot(self) -> tuple[Rows, Rows, Rows]: ...

    def in_use(self, policy: int) -> list[tuple[Rows, Rows, Rows]]: ...

    def close(self) -> None: ...


class Model(mesa.Model):  # type: ignore[misc]
    """It runs through the horizon, and then on until the last borrower must have died.

    Households are compiled arrays, or agents of `household_class` if the batch has one policy.
    If `welfare` is given, it is filled with each entrant's welfare without a loan. A later model
    can take that as `under_todays_benefits`, to measure its own benefits against.
    """

    running: bool
    watcher: Callable[["Model"], None] | None = None
    """If it is set, it is called after each year."""

    def __init__(
        self,
        environment: Environment,
        people: People,
        batch: PolicyBatch,
        years: Rows,
        *,
        under_todays_benefits: Rows = NO_WELFARE,
        welfare: Rows = NO_WELFARE,
        household_class: type[Household] | None = None,
        threads: int = 1,
    ) -> None:
        # No rule uses Mesa's generator. It is seeded, by path, for subclasses that do.
        super().__init__(rng=int(years["key"][0]))
        self.people = people
        self._environment, self._batch, self._elapsed = environment, batch, 0
        self.conditions = conditions = batch.conditions(environment, years, under_todays_benefits)
        self._history = history = batch.new_history(environment)
        self.stepper: Stepper
        if household_class is None:
            from microsim.engine.arrays import HouseholdArrays

            others = [batch.new_history(environment) for _ in range(people.parts - 1)]
            self.stepper = HouseholdArrays(people, conditions, [history, *others], welfare, threads)
        else:
            (scheme,) = batch.schemes
            self.stepper = HouseholdAgents(
                self, household_class, people, scheme, conditions, history, welfare
            )

    @property
    def year(self) -> int:
        """The calendar year that the next step simulates."""
        return self._environment.population.start_year + self._elapsed

    @property
    def households(self) -> mesa.agent.AgentSet:
        """The living household agents, borrowers included."""
        return self.agents.select(lambda agent: isinstance(agent, Household) and agent.alive)

    def step(self) -> None:
        """Simulate one year, in the order that `schedule` gives."""
        if not self.running:
            raise RuntimeError("the model has run to its end; check `running` before each step")
        self._run_to(self._elapsed + 1)
        if self.watcher:
            self.watcher(self)

    def finish(self) -> list[PolicyHistory]:
        """Run the remaining years, and close. Agents may read `year`, so they go year by year."""
        while self.running and (self.watcher or isinstance(self.stepper, HouseholdAgents)):
            self.step()
        self._run_to(self._batch.length)
        return self.close()

    def close(self) -> list[PolicyHistory]:
        """Release the agents, and return what has happened under each policy."""
        self.stepper.close()
        self.remove_all_agents()
        # Mesa 3.3 keeps every model that has made an agent alive through this table.
        getattr(mesa.Agent, "_ids", {}).pop(self, None)
        del self.stepper
        return [
            self._history.of_policy(policy, len(scheme.catalogue.products))
            for policy, scheme in enumerate(self._batch.schemes)
        ]

    def _run_to(self, elapsed: int) -> None:
        self.stepper.run(self._elapsed, elapsed)
        self._elapsed, self.running = elapsed, elapsed < self._batch.length
