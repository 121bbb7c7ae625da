"""These figures describe the insurer's results across all paths, so no single path has them.

A loss is a negative net present value. Value at risk is a percentile of the loss, so it is negative
when even that path gains, and expected shortfall is the mean loss from there on.
"""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from microsim.outcomes.run import ratio
from microsim.world.record import Floats

ENOUGH_PATHS = 10
"""A tail figure is flagged unless at least this many paths lie in its tail."""
Paths = Mapping[str, Floats]
"""This holds each metric's values, with paths on the last axis."""


def _upper_quantile(values: Floats, level: float) -> Floats:
    """Return the least value that is exceeded on at most a share 1 - `level` of the paths."""
    place = int(np.ceil(round(level * values.shape[-1], 9))) - 1
    return np.sort(values, axis=-1)[..., max(0, place)]


def value_at_risk(paths: Paths, level: float) -> Floats:
    return _upper_quantile(-paths["insurer_npv"], level)


def expected_shortfall(paths: Paths, level: float) -> Floats:
    edge = value_at_risk(paths, level)
    beyond = np.maximum(0.0, -paths["insurer_npv"] - edge[..., None])
    return np.asarray(edge + beyond.mean(axis=-1) / (1 - level))


def ruin_probability(paths: Paths) -> Floats:
    return np.asarray(paths["insurer_ruined"].mean(axis=-1))


def capital_needed(paths: Paths) -> Floats:
    return _upper_quantile(paths["insurer_capital_to_survive"], 1 - _ruin_target(paths))


def loss_ratio(paths: Paths) -> Floats:
    return np.asarray(ratio(paths["insurer_claims"].sum(-1), paths["insurer_premiums"].sum(-1)))


def _ruin_target(paths: Paths) -> float:
    return float(paths["insurer_ruin_target"].flat[0])


STATISTICS: dict[str, Callable[[Paths], Floats]] = {
    "insurer_loss_ratio": loss_ratio,
    "insurer_var_95": partial(value_at_risk, level=0.95),
    "insurer_var_99": partial(value_at_risk, level=0.99),
    "insurer_es_95": partial(expected_shortfall, level=0.95),
    "insurer_es_99": partial(expected_shortfall, level=0.99),
    "insurer_ruin_probability": ruin_probability,
    "insurer_capital_needed": capital_needed,
}


def has_too_few_paths(metric: str, paths: Paths) -> bool:
    if not metric.startswith("insurer_") or "insurer_npv" not in paths:
        return False
    ruined = float(ruin_probability(paths))
    tails = {
        "insurer_ruin_probability": min(ruined, 1 - ruined),
        "insurer_first_ruin_year": ruined or None,
        "insurer_capital_needed": _ruin_target(paths),
        **{name: 1 - int(name[-2:]) / 100 for name in STATISTICS if name[-2:].isdigit()},
    }
    tail = tails.get(metric)
    return tail is not None and round(tail * len(paths["insurer_npv"]), 9) < ENOUGH_PATHS
