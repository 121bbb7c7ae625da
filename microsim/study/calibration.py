"""Fits households' reluctance so that a policy writes the number of loans that was observed."""

import math
from dataclasses import dataclass, replace
from functools import cache, partial

from microsim.inputs.errors import InputError
from microsim.language import message
from microsim.study.plan import Study
from microsim.study.simulation import Simulation

KEY = "behaviour.choice.reluctance"
LIMIT = 20.0
TOLERANCE = 1e-4


@dataclass(frozen=True)
class Target:
    loans: float
    year: int


@dataclass(frozen=True)
class Fit:
    reluctance: float
    loans: float


def observed_loans(study: Study) -> Target:
    """The population's own count of new loans, which is marked as fitted."""
    for seen in study.population.spec.observed.values():
        if seen.metric == "loans_written" and seen.fitted and seen.is_plain:
            return Target(seen.amount, seen.year)
    reason = message(
        "has no fitted count of loans_written to calibrate to; add one, or give --loans"
    )
    raise study.population.error("observed", reason)


def check_fittable(study: Study) -> None:
    if study.population.spec.behaviour.choice.take_up != "utility":
        raise study.population.error(
            "behaviour.choice.take_up", message("must be utility to fit reluctance")
        )


def refit_warnings(study: Study) -> list[str]:
    """`calibrate` writes the response to price beside a reluctance. One without it is older."""
    files = {each.key: each.file for each in study.population.parameters()}
    apart = files[KEY] not in ("--set", files["behaviour.choice.price_response"])
    if (
        not apart
        or files["behaviour.choice.price_response"] == "--set"
        or study.population.spec.behaviour.choice.take_up != "utility"
    ):
        return []
    return [
        message(
            "{files} sets {key} without price_response. If it was fitted before version 1.2, it "
            "now gives another number of loans: refit it with `microsim calibrate`.",
            files=files[KEY],
            key=KEY,
        )
    ]


def fit_reluctance(study: Study, target: Target) -> Fit:
    """Under the study's last policy, with the same random draws at every trial value.

    For the first year every owner weighs the offers, on one path. All that another path would
    change is which care setting each person leans to, which a large sample averages out.
    """
    from scipy.optimize import brentq

    population = study.population.spec
    years = target.year - population.start_year + 1
    if not 1 <= years <= study.size.years or target.loans <= 0:
        raise InputError(
            message(
                "cannot fit to {loans:g} loans in {year}: the count must be above zero, and the "
                "year one that is simulated",
                loans=target.loans,
                year=target.year,
            )
        )
    check_fittable(study)
    loans = cache(partial(loans_written, study, years))

    def miss(reluctance: float) -> float:
        return math.log(max(loans(reluctance), 1e-300) / target.loans)

    # Where loans are rare, their log falls by 1 for each `scale` of reluctance.
    near = population.behaviour.choice.reluctance
    step = math.copysign(
        max(0.01, 1.5 * population.behaviour.choice.scale * abs(miss(near))), miss(near)
    )
    while miss(near) * miss(far := max(-LIMIT, min(LIMIT, near + step))) > 0:
        if abs(far) == LIMIT:
            raise InputError(
                message(
                    "no reluctance gives {loans:,.0f} loans in {year}; the nearest is "
                    "{nearest:,.0f}. Check the rate of considering, the quota and who is "
                    "eligible",
                    loans=target.loans,
                    year=target.year,
                    nearest=loans(far),
                )
            )
        near, step = far, 2 * step
    fitted = round(brentq(miss, near, far, xtol=TOLERANCE), 4)
    return Fit(fitted, loans(fitted))


def loans_written(study: Study, year: int, reluctance: float) -> float:
    """Under the study's last policy, in a year counted from 1."""
    exact = {"behaviour.choice.sampled_share": 1.0} if year == 1 else {}
    paths = range(1, 2 if exact else study.size.paths + 1)
    world = study.population.with_settings({KEY: reluctance, **exact})
    simulation = Simulation(replace(study, population=world, today=None), study.policies[-1])
    return sum(_loans_in(simulation, path, year) for path in paths) / len(paths)


def _loans_in(simulation: Simulation, path: int, years: int) -> float:
    model = simulation.model(simulation.environment.samples.of_path(path), simulation.years(path))
    for _ in range(years):
        model.step()
    return float(model.close()[0].books["loans_written"][years - 1].sum())
