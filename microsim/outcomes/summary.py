"""This module builds the summary table from each policy's values on each path.

Some metrics exist only as differences, so they fill the `diff` columns alone. Additional loans are
the change in all loans; displaced loans are those that the baseline's own products lose. A cost
ratio is the mean change in a cost over the mean change in loans, or in the care need that is met.
"""

import numpy as np
import pandas as pd

from microsim.outcomes.measure import PRODUCT_PREFIX
from microsim.outcomes.metrics import (
    ADDITIVE,
    AT_FAIR_VALUE,
    GAINS,
    SUMMARY_METRICS,
    UNITS,
    unit_text,
)
from microsim.outcomes.run import ratio
from microsim.outcomes.spread import (
    COLUMNS,
    FEW_PATHS,
    LEVEL_ERROR,
    RANGES,
    WITHIN_NOISE,
    describe,
    noise_flags,
    spread,
)
from microsim.outcomes.tails import STATISTICS, Paths, has_too_few_paths
from microsim.world.record import Floats, Rows

RATIOS = {
    "public_cost_per_borrower": ("public_cost", "loans_written"),
    "public_cost_per_care_met": ("public_cost", "care_need_met"),
    "cost_per_borrower": ("government_cost", "loans_written"),
    "cost_per_care_met": ("government_cost", "care_need_met"),
}
FIGURES = (*COLUMNS, LEVEL_ERROR)
LEVELS = ("mean", "low", "high", LEVEL_ERROR)
ROUNDING = 1e-11
"""A change of under this share of a total is only the rounding of its sum."""
NAN = np.nan
Row = dict[str, float]


def paths_by_policy(table: pd.DataFrame) -> dict[str, Paths]:
    """Return each policy's values from the table of paths, without the metrics that it lacks."""
    metrics, policies = table.drop(columns=["policy", "path"]), table["policy"].to_numpy()
    names, values = metrics.columns.tolist(), metrics.to_numpy(float)
    found: dict[str, Paths] = {}
    for policy in dict.fromkeys(policies):
        own = np.ascontiguousarray(values[policies == policy].T)
        found[policy] = {names[at]: own[at] for at in np.flatnonzero(~np.isnan(own).all(axis=1))}
    return found


def summary_table(
    table: pd.DataFrame, policies: list[str], baseline: str, currency: str, replicates: int
) -> pd.DataFrame:
    paths = paths_by_policy(table)
    return stacked(
        {name: summarise(paths[name], paths[baseline], currency, replicates) for name in policies}
    )


def stacked(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Return the policies' tables as one table, whose first column names the policy."""
    return pd.concat(tables, names=["policy", None]).reset_index(0).reset_index(drop=True)


def summarise(paths: Paths, baseline: Paths, currency: str, replicates: int) -> pd.DataFrame:
    """Return a table with a row for every summary metric of one policy."""
    rows = _mean_rows(paths, baseline, replicates) | _change_rows(paths, baseline, replicates)
    if "insurer_npv" in paths:
        rows |= _statistic_rows(paths, baseline, replicates)
    figures = {name: np.array([row.get(name, NAN) for row in rows.values()]) for name in FIGURES}
    noise = noise_flags(figures["diff"], figures["diff_se"], replicates)
    flags = dict(zip(rows, noise.tolist(), strict=True))
    for name, (_, per) in RATIOS.items():
        if flags[per] == WITHIN_NOISE and "diff" in rows[name]:
            flags[name] = WITHIN_NOISE
    flags["public_loss_probability"] = flags["public_loss_probability"].replace(WITHIN_NOISE, "")
    marks = [FEW_PATHS if has_too_few_paths(name, paths) else flags[name] for name in rows]
    names = {"metric": list(rows), "unit": [unit_text(name, currency) for name in rows]}
    level_error = {LEVEL_ERROR: figures.pop(LEVEL_ERROR)}
    return pd.DataFrame(names | figures | {"flag": marks} | level_error)


def _mean_rows(paths: Paths, baseline: Paths, replicates: int) -> dict[str, Row]:
    empty = np.full(len(paths["loans_written"]), NAN)
    values, base = (
        np.array([each.get(name, empty) for name in SUMMARY_METRICS]) for each in (paths, baseline)
    )
    additive = np.array([UNITS[name] in ADDITIVE for name in SUMMARY_METRICS])
    rows = {}
    for name, figures in zip(
        SUMMARY_METRICS, spread(values, base, additive, replicates), strict=True
    ):
        without = LEVELS * (name in GAINS) + RANGES * (name in AT_FAIR_VALUE)
        rows[name] = {
            key: each for key, each in zip(FIGURES, figures, strict=True) if key not in without
        }
    return rows


def _change_rows(paths: Paths, baseline: Paths, replicates: int) -> dict[str, Row]:
    def row(differences: Floats) -> Row:
        found = np.concatenate(describe(differences[None], replicates))
        return dict(zip(("diff", "diff_low", "diff_high", "diff_se"), found, strict=True))

    change = {n: paths[n] - baseline[n] for n in SUMMARY_METRICS if n in paths and n in baseline}
    rows = {"additional_loans": row(change["loans_written"])}
    rows["displaced_loans"] = row(_displaced(paths, baseline))
    if "public_cost" in change:
        losses = row(
            np.where(change["public_cost"] > ROUNDING * np.abs(paths["public_cost"]), 1, 0.0)
        )
        rows["public_loss_probability"] = {name: losses[name] for name in ("diff", "diff_se")}
    for name, (cost, per) in RATIOS.items():
        rows[name] = {}
        if cost in change and (gain := change[per].mean()) > 0:
            mean = change[cost].mean() / gain
            error = row(change[cost] - mean * change[per])["diff_se"] / gain
            # A ratio of means can lie outside the paths' own ratios. Their range then misleads.
            own = row(ratio(change[cost], change[per]))
            ranged = own if own["diff_low"] <= mean <= own["diff_high"] else {}
            rows[name] = ranged | {"diff": mean, "diff_se": error}
    return rows


def _displaced(paths: Paths, baseline: Paths) -> Floats:
    products = [name for name in baseline if name.startswith(PRODUCT_PREFIX)]
    lost = (np.maximum(0.0, baseline[name] - paths.get(name, 0.0)) for name in products)
    return sum(lost, 0 * paths["loans_written"])


def _statistic_rows(paths: Paths, baseline: Paths, replicates: int) -> dict[str, Row]:
    """Return the rows of the insurer's statistics, with standard errors by the jackknife.

    Each replicate is left out in turn, from the policy and from the baseline alike.
    """
    replicate = np.arange(len(paths["insurer_npv"])) % replicates
    chosen = [replicate >= 0, *(replicate != each for each in range(replicates) if replicates > 1)]
    own, base = (
        np.array([_statistics(side, each) for each in chosen]) for side in (paths, baseline)
    )

    def error(values: Floats) -> Floats:
        if replicates == 1:
            return np.full(len(STATISTICS), NAN)
        return np.asarray((values[1:] - values[1]).std(axis=0) * np.sqrt(replicates - 1))

    figures = zip(own[0], own[0] - base[0], error(own - base), error(own), strict=True)
    names = ("mean", "diff", "diff_se", LEVEL_ERROR)
    return {
        name: dict(zip(names, row, strict=True))
        for name, row in zip(STATISTICS, figures, strict=True)
    }


def _statistics(paths: Paths, chosen: Rows) -> list[float]:
    if "insurer_npv" not in paths:
        return [NAN if name == "insurer_loss_ratio" else 0.0 for name in STATISTICS]
    sample = {name: values[chosen] for name, values in paths.items() if name.startswith("insurer_")}
    return [float(statistic(sample)) for statistic in STATISTICS.values()]
