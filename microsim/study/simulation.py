"""One policy of a study, ready to run on any path."""

import pandas as pd

from microsim.engine.agents import Household
from microsim.engine.model import Model
from microsim.engine.packing.sampling import oversample_quotas
from microsim.engine.packing.scheme import pack_scheme
from microsim.engine.stage import Stage
from microsim.households.people import People, gather_people, people_inputs
from microsim.inputs.documents import Document
from microsim.inputs.schema.policy import Policy
from microsim.outcomes.measure import Outcome, measure
from microsim.outcomes.run import Run
from microsim.outcomes.trace import step_and_trace
from microsim.study.memo import Memo
from microsim.study.plan import Study
from microsim.world.record import Rows

_people: Memo[People] = Memo(2)
_stages: Memo[Stage] = Memo(2)
_years: Memo[Rows] = Memo(32)


def stage_of(study: Study) -> Stage:
    """The study's people and world. They are built again only when their own inputs change."""
    population, size = study.population, study.size
    sample = (size.households, size.years, size.seed)

    def build() -> Stage:
        key = (people_inputs(population.spec), sample)
        people = _people.get(key, lambda: gather_people(population, *sample))
        return Stage(population.spec, people, size.years, size.seed)

    return _stages.get((population.digest, sample), build)


class Simulation:
    """Paths are counted from 1. Building one checks the policy against the population."""

    def __init__(
        self, study: Study, policy: Document[Policy], household_class: type[Household] | None = None
    ) -> None:
        self.stage = stage = stage_of(study)
        self.scheme = pack_scheme(policy, stage.population, stage.horizon, stage.length)
        oversample_quotas(self.scheme.catalogue, stage)
        self._key = (study.population.digest, stage.seed, stage.horizon, stage.length)
        self._traced, self._household_class = study.traced, household_class
        self._today = None
        if study.today:
            today = pack_scheme(
                study.today, stage.population, stage.horizon, stage.length, lends=False
            )
            old, new = (each.benefits_to_households(stage.horizon) for each in (today, self.scheme))
            self._today = None if old == new else today

    def years(self, path: int) -> Rows:
        return _years.get((self._key, path), lambda: self.stage.years(path))

    def model(self, path: int) -> Model:
        """If the policy changes the benefits, today's are run first, to measure welfare from."""
        years, kind, references = self.years(path), self._household_class, None
        if self._today:
            today = Model(self.stage, self._today, years, keep_lives=True, household_class=kind)
            references = today.finish().lives
        return Model(self.stage, self.scheme, years, references=references, household_class=kind)

    def run(self, path: int) -> Run:
        return Run(self.stage, self.scheme, self.years(path), self.model(path).finish())

    def outcome(self, path: int, detail: bool = True) -> Outcome:
        if path not in self._traced:
            return measure(self.run(path), detail)
        model = self.model(path)
        years = [step_and_trace(model, self.stage, self.scheme) for _ in range(self.stage.horizon)]
        outcome = measure(Run(self.stage, self.scheme, self.years(path), model.finish()), detail)
        return outcome._replace(households=pd.concat(years, ignore_index=True))
