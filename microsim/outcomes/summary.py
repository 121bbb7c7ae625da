"""The summary table, from each policy's values on each path.

Four metrics exist only as differences, so they fill the `diff` columns alone. Additional loans are
the change in all loans; displaced loans are those that the baseline's own products lose. The two
costs are the change in government cost over the change in loans, or in the care need that is met.
"""

import numpy as np
import pandas as pd

from microsim.outcomes.measure import PRODUCT_PREFIX
from microsim.outcomes.metrics import ADDITIVE, SUMMARY_METRICS, UNITS, unit_text
from microsim.outcomes.run import ratio
from microsim.outcomes.spread import COLUMNS, FEW_PATHS, WITHIN_NOISE, describe, noise_flags, spread
from microsim.outcomes.tails import STATISTICS, Paths, has_too_few_paths
from microsim.world.record import Floats, Ints

RESAMPLES = 200
COSTS = {"cost_per_borrower": "loans_written", "cost_per_care_met": "care_need_met"}
NAN = np.nan


def paths_by_policy(table: pd.DataFrame) -> dict[str, Paths]:
    """Each policy's values from the table of paths, less the metrics that it has on no path."""
    metrics, policies = table.drop(columns=["policy", "path"]), table["policy"].to_numpy()
    names, values = metrics.columns.tolist(), metrics.to_numpy(float)
    found: dict[str, Paths] = {}
    for policy in dict.fromkeys(policies):
        own = np.ascontiguousarray(values[policies == policy].T)
        found[policy] = {names[at]: own[at] for at in np.flatnonzero(~np.isnan(own).all(axis=1))}
    return found


def paths_of(table: pd.DataFrame, policy: str) -> Paths:
    return paths_by_policy(table).get(policy, {})


def summary_table(
    table: pd.DataFrame, policies: list[str], baseline: str, currency: str
) -> pd.DataFrame:
    paths = paths_by_policy(table)
    return stacked({name: summarise(paths[name], paths[baseline], currency) for name in policies})


def stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """The policies' tables as one, whose first column names the policy."""
    return pd.concat(tables, names=["policy", None]).reset_index(0).reset_index(drop=True)


def summarise(paths: Paths, baseline: Paths, currency: str) -> pd.DataFrame:
    """A row for every summary metric of one policy."""
    empty = np.full(len(paths["loans_written"]), NAN)
    values, base = (
        np.column_stack([each.get(name, empty) for name in SUMMARY_METRICS])
        for each in (paths, baseline)
    )
    additive = np.array([UNITS[name] in ADDITIVE for name in SUMMARY_METRICS])
    rows = dict(zip(SUMMARY_METRICS, spread(values, base, additive), strict=True))
    if "insurer_npv" in paths:
        rows |= _statistic_rows(paths, baseline)
    rows["additional_loans"] = _difference_row(paths["loans_written"] - baseline["loans_written"])
    rows["displaced_loans"] = _difference_row(_displaced(paths, baseline))
    rows |= {name: _cost_row(per, paths, baseline) for name, per in COSTS.items()}

    figures = dict(zip(COLUMNS, np.array(list(rows.values())).T, strict=True))
    flags = dict(zip(rows, noise_flags(figures["diff"], figures["diff_se"]), strict=True))
    for name, per in COSTS.items():
        if flags[per] == WITHIN_NOISE and not np.isnan(rows[name][COLUMNS.index("diff")]):
            flags[name] = WITHIN_NOISE
    units = [unit_text(name, currency) for name in rows]
    marks = [FEW_PATHS if has_too_few_paths(name, paths) else str(flags[name]) for name in rows]
    return pd.DataFrame({"metric": list(rows), "unit": units, **figures, "flag": marks})


def _difference_row(differences: Floats) -> Floats:
    return np.concatenate([[NAN] * 3, *describe(differences[:, None])])


def _displaced(paths: Paths, baseline: Paths) -> Floats:
    products = [name for name in baseline if name.startswith(PRODUCT_PREFIX)]
    lost = (np.maximum(0.0, baseline[name] - paths.get(name, 0.0)) for name in products)
    return sum(lost, 0 * paths["loans_written"])


def _cost_row(per: str, paths: Paths, baseline: Paths) -> Floats:
    """A ratio of means, with the delta method's error and the spread of the paths' own ratios."""
    cost, gain = (paths[name] - baseline[name] for name in ("government_cost", per))
    if gain.mean() <= 0:
        return np.full(len(COLUMNS), NAN)
    mean = cost.mean() / gain.mean()
    _, low, high, _ = describe(ratio(cost, gain)[:, None])
    error = describe((cost - mean * gain)[:, None])[3] / gain.mean()
    return np.concatenate([[NAN] * 3, [mean], low, high, error])


def _statistic_rows(paths: Paths, baseline: Paths) -> dict[str, Floats]:
    """The error of a difference comes from resampling the paths, the same ones on both sides."""
    count = len(paths["insurer_npv"])
    resampled = np.random.default_rng(0).integers(count, size=(RESAMPLES, count))
    own, base = (_statistics(side, slice(None)) for side in (paths, baseline))
    own_again, base_again = (_statistics(side, resampled) for side in (paths, baseline))
    rows = {}
    for name, value in own.items():
        error = (own_again[name] - base_again[name]).std(ddof=1) if count > 1 else NAN
        rows[name] = np.array([value, NAN, NAN, value - base[name], NAN, NAN, error])
    return rows


def _statistics(paths: Paths, chosen: slice | Ints) -> dict[str, Floats]:
    if "insurer_npv" not in paths:
        return {
            name: np.asarray(NAN if name == "insurer_loss_ratio" else 0.0) for name in STATISTICS
        }
    sample = {name: values[chosen] for name, values in paths.items() if name.startswith("insurer_")}
    return {name: statistic(sample) for name, statistic in STATISTICS.items()}
