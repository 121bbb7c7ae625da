"""The model's figures for what was observed of the first year's new loans.

Every owner weighs the offers, on one path, so a figure is a smooth function of the parameters.
"""

from dataclasses import replace

import numpy as np

from microsim.households.groups import EVERYONE, FIRST_REGION
from microsim.inputs.documents import Document
from microsim.inputs.errors import InputError
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import OF_NEW_LOANS, Observation
from microsim.language import message
from microsim.outcomes import loans
from microsim.study.plan import Study, bundled_policy
from microsim.study.simulation import Simulation, policy_batches
from microsim.world.record import Rows, as_numbers

Case = tuple[str | None, float]
"""A bundled policy, or None for the study's own, and the interest that is added to its loans."""


def demand_targets(study: Study) -> dict[str, Observation]:
    """The population's observations of the first year's new loans that are marked as fitted."""
    population = study.population.spec
    return {
        name: seen
        for name, seen in population.observed.items()
        if seen.fitted and seen.metric in OF_NEW_LOANS and seen.year == population.start_year
    }


def figures_for(study: Study, targets: dict[str, Observation]) -> dict[str, float]:
    cases: dict[Case, str] = {
        (seen.policy, extra): name
        for name, seen in targets.items()
        for extra in (0.0, seen.extra_interest or 0.0)
    }
    groups = dict(zip(cases, _first_year(study, cases), strict=True))
    figures = {}
    for name, seen in targets.items():
        whole = _figure(groups[seen.policy, 0.0], seen.metric, [EVERYONE])
        changed = groups[seen.policy, seen.extra_interest or 0.0]
        own = _figure(changed, seen.metric, _places(study, name, seen))
        figures[name] = own / whole if seen.regions or seen.extra_interest else whole
    return figures


def _first_year(study: Study, cases: dict[Case, str]) -> list[Rows]:
    everyone = study.population.with_settings({"behaviour.choice.sampled_share": 1.0})
    study = replace(study, population=everyone, size=replace(study.size, years=1))
    simulations = {
        name + str(case): Simulation(study, _policy(study, *case, name))
        for case, name in cases.items()
    }
    groups: dict[str, Rows] = {}
    for names in policy_batches(simulations):
        first, *others = (simulations[name] for name in names)
        model = first.model(first.environment.samples.first, first.years(1), others)
        model.step()
        groups |= {name: each.groups for name, each in zip(names, model.close(), strict=True)}
    return [groups[name] for name in simulations]


def _policy(study: Study, name: str | None, extra: float, target: str) -> Document[Policy]:
    try:
        policy = study.policies[-1] if name is None else bundled_policy(name)
    except InputError as error:
        raise study.population.error(f"observed.{target}.policy", str(error)) from None
    dearer = {}
    for product, terms in policy.at(study.population.spec.start_year).products.items():
        kind = "margin" if terms.interest.rate is None else "rate"
        dearer[f"products.{product}.interest.{kind}"] = getattr(terms.interest, kind) + extra
    return policy.with_settings(dearer) if extra else policy


def _places(study: Study, name: str, seen: Observation) -> list[int]:
    regions = list(study.population.spec.regions)
    for place in seen.regions or ():
        if place not in regions:
            reason = message(
                "{place} is not a region here; correct it, or set observed.{name} to null",
                place=place,
                name=name,
            )
            raise study.population.error(f"observed.{name}.regions", reason)
    return [FIRST_REGION + regions.index(place) for place in seen.regions or ()] or [EVERYONE]


def _figure(groups: Rows, metric: str, places: list[int]) -> float:
    together = as_numbers(groups)[places].sum(axis=0).view(groups.dtype)
    return float(np.nan_to_num(loans.by_group(together)[metric][0])) or 1e-300
