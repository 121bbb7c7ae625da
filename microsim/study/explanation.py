"""One household's choice, and its years with and without the policy."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from microsim.engine.agents import Household, Offer, chances_of
from microsim.engine.batch import PolicyBatch
from microsim.engine.environment import Environment
from microsim.engine.model import Model
from microsim.engine.packing.scheme import Scheme, pack_scheme
from microsim.engine.packing.years import awareness
from microsim.households.people import People
from microsim.households.samples import Samples
from microsim.households.store import Store
from microsim.households.table import household_table
from microsim.inputs.errors import InputError
from microsim.language import message
from microsim.outcomes import loans
from microsim.outcomes.run import Run, path_of
from microsim.outcomes.trace import health_names, step_and_trace
from microsim.rules.choice.demand import considering_rate
from microsim.rules.records.terms import Market
from microsim.rules.records.world import TakeUp, World
from microsim.study.plan import Study
from microsim.study.refusals import refusal_record
from microsim.study.simulation import environment_of
from microsim.study.start import after_their_past
from microsim.world.record import as_objects, blank

ALWAYS_CONSIDERS = {
    "considering": {"rate": 1, "by_age": None, "new_care_need": 1, "cash_shortfall": 1},
    "never": 0,
    "awareness": None,
}
AMOUNTS = (
    "principal_limit",
    "monthly_payment",
    "monthly_payment_in_need",
    "lump_sum",
    "credit_line",
)


def explain(study: Study, household_id: str, year: int | None, path: int) -> dict[str, Any]:
    """The household weighs the offers in `year`, and is followed as if it took the best.

    It is of the first sample, and meets that path's economy and luck. Amounts are in first-year
    prices.
    """
    whole, start = environment_of(study), study.population.spec.start_year
    people = whole.samples.first
    if (row := people.row_of(household_id)) is None:
        ids = people.ids(np.array([0, len(people.entrants) - 1]))
        raise InputError(
            message(
                "--household: no household has the id {household_id!r}; ids look like {first} or "
                "{last}",
                household_id=household_id,
                first=ids[0],
                last=ids[1],
            )
        )
    if path < 1:
        raise InputError(message("--path: paths are numbered from 1, not {path}", path=path))
    entrant = people.entrants[row : row + 1].copy()
    described = household_table(
        after_their_past(people, study), whole.population, np.array([row])
    ).iloc[0]
    entrant["weight"], entrant["earlier_loans"] = 1.0, 0.0
    entered = start + int(entrant["entry_year"][0])
    year = entered if year is None else year

    alone = People(Store(entrant), people.health, [household_id], [])
    lasting = alone.years_until_all_gone()
    chooses = whole.population.behaviour.choice.take_up == "utility"
    considers = ALWAYS_CONSIDERS if chooses else {"take_up": "universal"}
    population = study.population.with_settings({"behaviour.choice": considers}).spec
    environment = Environment(population, Samples(alone, lasting), lasting, study.size.seed)
    policy = study.policies[0]
    scheme = pack_scheme(policy, population, environment.horizon, environment.length)
    offered = [
        plans if start + n == year else [] for n, plans in enumerate(scheme.catalogue.offered)
    ]
    scheme = replace(scheme, catalogue=replace(scheme.catalogue, offered=offered))
    today = pack_scheme(
        study.today or policy, population, environment.horizon, environment.length, lends=False
    )

    decision: dict[str, Any] = {}
    observed = _observing(whole, scheme, policy.spec.currency, year, decision)
    without, with_policy = (
        _life(environment, today, today, path, Household),
        _life(environment, scheme, today, path, observed),
    )
    if not decision:
        lived = message("{entered} to {year}", entered=entered, year=without["years"][-1]["year"])
        raise InputError(
            message(
                "--year: on path {path} this household is in the model from {lived}, not in {year}",
                path=path,
                lived=lived,
                year=year,
            )
        )
    return {
        "policy": policy.name,
        "currency": population.currency,
        "prices_of": start,
        "path": path,
        "sample": None if population.households.table else 1,
        "household": {"enters": entered}
        | described.astype(object).where(described.notna(), None).to_dict(),
        "decision": decision,
        "without": without,
        "with": with_policy,
    }


def _observing(
    environment: Environment, scheme: Scheme, currency: str, year: int, decision: dict[str, Any]
) -> type[Household]:
    """A household that takes its best offer, and writes what it saw into `decision`."""
    world, population = as_objects(World, environment.world)[0], environment.population
    elapsed = np.array([year - population.start_year])
    aware = float(awareness(population.behaviour.choice, elapsed)[0])

    class Observed(Household):
        def choose(self, offers: Sequence[Offer]) -> list[float]:
            best = max(offers, key=lambda offer: offer.gain - offer.drag)
            return [float(offer is best) for offer in offers]

        def step(self) -> None:
            if self.model.year == year and not decision:
                decision.update(self._weighed())
            super().step()

        def _weighed(self) -> dict[str, Any]:
            agents, market, entries = self._agents, blank(Market), scheme.catalogue.entries
            plans = next(filter(None, scheme.catalogue.offered), [])
            offers = agents.offers_to(self, plans, market)
            chances = chances_of(offers, world)
            region = list(population.regions)[self.region]
            return {
                "year": year,
                "considering_chance": (1 - world.never)
                * aware
                * considering_rate(self, world, market),
                "borrowing_chance": sum(chances),
                "reluctance": world.reluctance,
                "trouble": world.trouble if world.take_up == TakeUp.UTILITY else None,
                "never": world.never,
                "offers": [
                    asdict(offer)
                    | {name: getattr(offer, name) / agents.year.prices for name in AMOUNTS}
                    | {"chance": chance}
                    for offer, chance in zip(offers, chances, strict=True)
                ],
                "refusals": [
                    refusal_record(entries[plan], reason, currency)
                    for plan, reason in agents.refusals_to(self, plans, market).items()
                    if region in entries[plan].priced_for
                ],
            }

    return Observed


def _life(
    environment: Environment, scheme: Scheme, today: Scheme, path: int, kind: type[Household]
) -> dict[str, Any]:
    """Ages and health are at the start of each year, and stocks at its end."""
    years = environment.years(path)
    model = Model(
        environment,
        environment.samples.first,
        PolicyBatch([scheme], today),
        years,
        household_class=kind,
    )
    traces = [step_and_trace(model, environment, scheme) for _ in range(environment.horizon)]
    run = Run(environment, scheme, path_of(years, environment), model.finish()[0])
    payouts, bequests = run.real(loans.payouts(run)), run.real(run.total("bequests"))
    help_paid = run.real(run.household_cash("allowance", "living_top_up"))
    entrant, states = environment.samples.first.entrants[0], health_names(environment.population)
    before = {"age": int(entrant["age"]), "health": states[entrant["need_level"]]}
    before |= {
        "spouse_health": states[entrant["spouse_need_level"] if entrant["has_spouse"] else -1]
    }
    rows = []
    for number, trace in enumerate(traces):
        if trace.empty:
            continue
        now = trace.to_dict("records")[-1]  # The borrower, if there is one.
        stocks = (
            "consumption",
            "care_need",
            "care_covered",
            "savings",
            "home_value",
            "loan_balance",
        )
        flows = {"allowances": float(help_paid[number]), "loan_payouts": float(payouts[number])}
        rows.append({"year": now["year"]} | before | flows | {name: now[name] for name in stocks})
        before = {name: now[name] for name in before}
    return {"years": rows, "bequest": float(bequests.sum())}
