"""Fits demand's few parameters together, by least squares on the logs of the targets' misses.

Each kind of target frees one parameter, so a population with fewer targets fits fewer. A miss is
weighted by the target's tolerance.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations, compress
from typing import NamedTuple

import numpy as np

from microsim.inputs.schema.population import Observation
from microsim.study.plan import Study
from microsim.study.targets import figures_for
from microsim.world.record import Floats

CHOICE = "behaviour.choice"
USUAL_TOLERANCE = 0.1
WORTHWHILE = 0.01
"""Parameters move only to cut the sum of squared misses by more than this share of it."""
ALIKE = 0.99
"""Two parameters cannot be told apart if their effects on the targets have a cosine above this."""


class Parameter(NamedTuple):
    least: float
    most: float
    step: float
    freed_by: Callable[[Observation], bool]


def _whole(metric: str) -> Callable[[Observation], bool]:
    return lambda seen: seen.metric == metric and not (seen.regions or seen.extra_interest)


PARAMETERS = {
    "reluctance": Parameter(-20, 20, 0.01, _whole("loans_written")),
    # The targets hardly tell lower scales apart, and those rest demand on the very poorest owners.
    "scale": Parameter(0.15, 2, 0.005, lambda seen: bool(seen.regions)),
    "debt_aversion": Parameter(0, 2, 0.01, _whole("mean_principal_limit")),
    "price_response": Parameter(0, 2, 0.02, lambda seen: bool(seen.extra_interest)),
    "considering.by_age.peak": Parameter(30, 110, 0.5, _whole("mean_age_at_signing")),
    "considering.rate": Parameter(0, 1, 0.001, lambda _: False),
    "never": Parameter(0, 0.99, 0.01, lambda _: False),
    "trouble": Parameter(0, 5, 0.005, lambda _: False),
}


@dataclass(frozen=True)
class JointFit:
    before: dict[str, float]
    after: dict[str, float]
    """The parameters that were freed."""
    figures_before: dict[str, float]
    figures_after: dict[str, float]
    bounded: list[str]
    """Those that ended at an end of the range allowed to them."""
    alike: list[tuple[str, str]]
    """Pairs that the targets cannot tell apart. The second of a pair may be one that was held."""


def value_of(study: Study, name: str) -> float | None:
    choice: object = study.population.spec.behaviour.choice
    found = reduce(lambda at, part: getattr(at, part, None), name.split("."), choice)
    return found if isinstance(found, float) else None


def fit_together(study: Study, targets: dict[str, Observation]) -> JointFit:
    from scipy.optimize import least_squares

    given = {name: value for name in PARAMETERS if (value := value_of(study, name)) is not None}
    free = [name for name in given if any(map(PARAMETERS[name].freed_by, targets.values()))]
    tried: dict[tuple[float, ...], dict[str, float]] = {}

    def figures(values: dict[str, float]) -> dict[str, float]:
        if (key := tuple((given | values).values())) not in tried:
            settings = {f"{CHOICE}.{name}": float(value) for name, value in values.items()}
            tried[key] = figures_for(
                replace(study, population=study.population.with_settings(settings)), targets
            )
        return tried[key]

    def misses(values: dict[str, float]) -> Floats:
        ours = figures(values)
        return np.array(
            [
                np.log(ours[n] / seen.amount) / (seen.tolerance or USUAL_TOLERANCE)
                for n, seen in targets.items()
            ]
        )

    def effects(values: dict[str, float], names: list[str]) -> Floats:
        """Of each parameter on each miss, over a step that is large enough to be smooth."""
        columns = []
        for name in names:
            at, (_, most, step, _) = (given | values)[name], PARAMETERS[name]
            step = step if at + step <= most else -step
            columns.append((misses(values | {name: at + step}) - misses(values)) / step)
        return np.array(columns).T

    def named(values: Floats) -> dict[str, float]:
        return dict(zip(free, values.tolist(), strict=True))

    least, most, steps = np.array([PARAMETERS[name][:3] for name in free]).T
    start = np.clip([given[name] for name in free], least, most)
    solved = least_squares(
        lambda x: misses(named(x)),
        start,
        lambda x: effects(named(x), free),
        bounds=(least, most),
        method="dogbox",  # The default method barely moves a parameter that starts at a bound.
        x_scale=steps,
        ftol=WORTHWHILE,
        xtol=1e-4,
        max_nfev=25,
    )
    is_better = 2 * solved.cost < (1 - WORTHWHILE) * (misses(named(start)) ** 2).sum()
    best = solved.x if is_better else start
    after = named(best.round(4))
    alike = _alike(dict(zip(given, effects(after, list(given)).T, strict=True)), free)
    ends = (best - least < steps) | (most - best < steps)
    before, bounded = {name: given[name] for name in free}, list(compress(free, ends))
    return JointFit(before, after, figures({}), figures(after), bounded, alike)


def _alike(effects: dict[str, Floats], free: list[str]) -> list[tuple[str, str]]:
    ways = {name: each / (np.linalg.norm(each) or 1) for name, each in effects.items()}
    ordered = sorted(ways, key=lambda name: name not in free)
    pairs = (pair for pair in combinations(ordered, 2) if pair[0] in free)
    return [(first, second) for first, second in pairs if abs(ways[first] @ ways[second]) > ALIKE]
