"""A simulation is one policy of a study, ready to run on any path, alone or beside others."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from microsim.engine.accounts.lives import Welfare
from microsim.engine.agents import Household
from microsim.engine.batch import PolicyBatch
from microsim.engine.environment import Environment
from microsim.engine.model import NO_WELFARE, Model
from microsim.engine.oversampling import oversample_quotas
from microsim.engine.packing.scheme import Scheme, pack_scheme
from microsim.households.people import People, people_inputs
from microsim.households.samples import Samples, gather_samples
from microsim.inputs.documents import Document
from microsim.inputs.schema.policy import Policy
from microsim.outcomes.census import Census
from microsim.outcomes.measure import Outcome, measure
from microsim.outcomes.run import Run, as_one, path_of
from microsim.outcomes.trace import step_and_trace
from microsim.study.memo import Memo
from microsim.study.plan import Study
from microsim.world.record import Rows, rows_of

MOST_POLICIES = 8
"""Each policy of a batch has borrowers of its own, so this bounds the memory of a path."""
MOST_PATHS_AT_ONCE, HOUSEHOLDS_AT_ONCE = 16, 40_000

_samples: Memo[Samples] = Memo(2)
_environments: Memo[Environment] = Memo(2)
_years: Memo[Rows] = Memo(32)


def environment_of(study: Study, threads: int = 1) -> Environment:
    """Return the study's people and world. They are built again only if their inputs change."""
    population, size = study.population, study.size
    sample = (size.households, size.years, size.seed)

    def build() -> Environment:
        key = (people_inputs(population.spec), sample)
        samples = _samples.get(key, lambda: gather_samples(population, *sample, threads))
        return Environment(population.spec, samples, size.years, size.seed)

    return _environments.get((population.digest, sample), build)


def batches_of_paths(study: Study, workers: int) -> list[range]:
    """Divide the paths into batches that are measured together. No result depends on their size."""
    paths = study.size.paths
    most = min(MOST_PATHS_AT_ONCE, HOUSEHOLDS_AT_ONCE // study.households_at_start)
    size = max(1, min(most, -(-paths // workers)))
    return [range(first + 1, min(paths, first + size) + 1) for first in range(0, paths, size)]


class Simulation:
    """One policy of a study. Its paths are counted from 1.

    Building a simulation checks the policy against the population.
    """

    def __init__(
        self, study: Study, policy: Document[Policy], household_class: type[Household] | None = None
    ) -> None:
        self.environment = environment = environment_of(study)
        self.scheme = pack_scheme(
            policy, environment.population, environment.horizon, environment.length
        )
        oversample_quotas(self.scheme.catalogue, environment)
        self._key = (
            study.population.digest,
            environment.seed,
            environment.horizon,
            environment.length,
        )
        self.traced, self._household_class = study.traced, household_class
        self._benefits = self.scheme.benefits_to_households(environment.length)
        self._batches: Memo[PolicyBatch] = Memo(2)
        self._today: Scheme | None = None
        self._reference = None
        if study.today:
            self._today = today = pack_scheme(
                study.today,
                environment.population,
                environment.horizon,
                environment.length,
                lends=False,
            )
            then, now = (
                s.benefits_to_households(environment.horizon) for s in (today, self.scheme)
            )
            self._reference = None if then == now else PolicyBatch([today], today)

    def can_share_batch_with(self, other: "Simulation") -> bool:
        """Return whether the two can be in one batch. Mesa agents never can."""
        return self._household_class is None and self._benefits == other._benefits

    def years(self, path: int) -> Rows:
        return _years.get((self._key, path), lambda: self.environment.years(path))

    def model(
        self, people: People, years: Rows, others: Sequence["Simulation"] = (), threads: int = 1
    ) -> Model:
        """Return a model of this policy and `others` on one path.

        If the policy changes the benefits, today's benefits are run first, because welfare is
        measured against them.
        """
        kind, welfare, environment = self._household_class, NO_WELFARE, self.environment
        if self._reference and not years["for_fair_value"][0]:
            welfare = rows_of(Welfare, len(people.entrants))
            Model(
                environment,
                people,
                self._reference,
                years,
                welfare=welfare,
                household_class=kind,
                threads=threads,
            ).finish()
        batch = self._batches.get(
            tuple(others),
            lambda: PolicyBatch([each.scheme for each in (self, *others)], self._today),
        )
        return Model(
            environment,
            people,
            batch,
            years,
            under_todays_benefits=welfare,
            household_class=kind,
            threads=threads,
        )

    def run(self, path: int, fair: bool = False) -> Run:
        return runs_together([self], path, fair)[0]

    def trace(self, path: int, threads: int = 1) -> pd.DataFrame:
        model = self.model(
            self.environment.samples.of_path(path), self.years(path), threads=threads
        )
        years = [
            step_and_trace(model, self.environment, self.scheme)
            for _ in range(self.environment.horizon)
        ]
        model.close()
        return pd.concat(years, ignore_index=True).assign(path=path)


def runs_together(
    batch: Sequence[Simulation], path: int, fair: bool, threads: int = 1, detail: bool = False
) -> list[Run]:
    """Run some simulations on one path, with the results that each would give alone.

    This takes less work than running them one by one. They must be one of the `policy_batches`.
    """
    environment = batch[0].environment
    people, years = environment.samples.of_path(path), batch[0].years(path)

    def run(policies: Sequence[Simulation], future: Rows) -> dict[Simulation, Run]:
        model, path = (
            policies[0].model(people, future, policies[1:], threads),
            path_of(future, environment),
        )
        watched = [] if future["for_fair_value"][0] else [policy.scheme for policy in policies]
        census = Census(model, environment, watched, detail)
        return {
            policy: Run(environment, policy.scheme, path, history, counts=census.counts(number))
            for number, (policy, history) in enumerate(zip(policies, model.finish(), strict=True))
        }

    real = run(batch, years)
    if not fair:
        return list(real.values())
    # A policy that puts no public money in loans has nothing to revalue.
    exposed = [each for each in batch if each.scheme.has_public_loans]
    priced = run(exposed, environment.fair_years(path, years)) if exposed else {}
    return [replace(each, fair=priced.get(policy, each)) for policy, each in real.items()]


def outcomes_together(
    batch: Sequence[Simulation],
    paths: range,
    threads: int = 1,
    *,
    detail: bool = True,
    fair: bool = True,
) -> list[Outcome]:
    """Return the outcome of each simulation, with a first axis of paths."""
    runs = zip(*(runs_together(batch, path, fair, threads, detail) for path in paths), strict=True)
    outcomes = []
    for simulation, own in zip(batch, runs, strict=True):
        traces = [simulation.trace(path, threads) for path in paths if path in simulation.traced]
        counts = [run.counts for run in own if run.counts]
        outcomes.append(measure(as_one(own), detail)._replace(households=traces, counts=counts))
    return outcomes


def policy_batches(simulations: Mapping[str, Simulation]) -> list[list[str]]:
    """Return the names of the simulations, grouped into those that can run as one batch."""
    found: list[list[str]] = []
    for name, simulation in simulations.items():
        joinable = (
            names
            for names in found
            if len(names) < MOST_POLICIES and simulation.can_share_batch_with(simulations[names[0]])
        )
        if batch := next(joinable, None):
            batch.append(name)
        else:
            found.append([name])
    return found
