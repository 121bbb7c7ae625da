"""From finished points to the sweep's tables, and the cautions that go with them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from microsim.inputs.schema.sweep import OPTIMISE, SAMPLES
from microsim.outcomes.spread import FEW_PATHS, WITHIN_NOISE
from microsim.sweeps import frontier, indices, responses
from microsim.sweeps.columns import ACCOUNT, DIFF, FLAG, MARKET, SUFFIXES, flag_of, metric_of
from microsim.sweeps.designs import block_size, cell_of, morris_steps
from microsim.sweeps.discovery import find_boxes
from microsim.sweeps.plan import Outline
from microsim.sweeps.points import RELUCTANCE

ROUNDING = 1e-11
BOX_COLUMNS = [
    *("condition", "cases", "of_points", "box", "key", "from", "to", "values"),
    *("points", "coverage", "density"),
]
Finished = Iterable[tuple[int, dict[str, Any], str]]


@dataclass(frozen=True)
class Findings:
    tables: dict[str, pd.DataFrame]
    columns: list[str]
    """The results that vary, less those that only repeat another."""
    cautions: dict[str, list[str]]
    """Each kind of caution, with the results to which it applies."""


def analyse(plan: Outline, finished: Finished) -> Findings:
    cells, results = _cells(plan), _results(plan, finished)
    cautions: dict[str, list[str]] = {}
    method = plan.method
    # A search crowds around its winner, so its points say little of each key's effect.
    varying = [] if method == OPTIMISE else _varying(plan, results, cautions)
    curves = {
        column: responses.response_table(method, plan.axes, plan.design, cells, results[column])
        for column in varying
    }
    ranked = {name: _indices(plan, results[name], curves[name], cautions) for name in varying}
    shown = [name + suffix for name in plan.metrics for suffix in SUFFIXES.values()]
    fitted = [RELUCTANCE] * plan.refit
    account = results[[MARKET + name for name in ACCOUNT]].set_axis(list(ACCOUNT), axis=1)
    tables = {
        "points": cells.join(results[[*fitted, *shown, "error"]]).reset_index(),
        "account": cells.join(account).reset_index(),
        "indices": _stacked(ranked, indices.COLUMNS),
        "responses": _stacked(curves, responses.COLUMNS),
        "frontier": cells.join(frontier.frontier_table(results), how="inner").reset_index(),
        "boxes": _boxes(plan, cells, results),
    }
    columns = [name for name in varying if not _repeats_another(name, results)]
    conditioned = [each.column for parts in plan.conditions.values() for each in parts]
    for column in dict.fromkeys([*columns, *conditioned]):
        flags = {flag_of(column, flag) for flag in results[metric_of(column) + FLAG]}
        for flag in (FEW_PATHS, WITHIN_NOISE):
            if flag in flags:
                cautions.setdefault(flag, []).append(column)
    said = {
        kind: [name for name in names if name in columns or name not in varying]
        for kind, names in cautions.items()
    }
    return Findings(tables, columns, {kind: names for kind, names in said.items() if names})


def _cells(plan: Outline) -> pd.DataFrame:
    rows = [
        plan.own | {key: cell_of(value) for key, value in p.items()} for p in plan.design.points
    ]
    return pd.DataFrame(rows, pd.RangeIndex(1, len(rows) + 1, name="point"), dtype=object)


def _results(plan: Outline, finished: Finished) -> pd.DataFrame:
    """A row for each point, with only those columns of its summary that the sweep asks for."""
    asked = [*frontier.RESULTS, *(c.column for each in plan.conditions.values() for c in each)]
    metrics = dict.fromkeys([*plan.metrics, *map(metric_of, asked)])
    names = [RELUCTANCE, *(name + suffix for name in metrics for suffix in SUFFIXES.values())]
    names += [MARKET + name for name in ACCOUNT]
    blanks = {name: "" if name.endswith(FLAG) else np.nan for name in names}
    rows = {
        number: [*(values.get(name, blank) for name, blank in blanks.items()), error]
        for number, values, error in finished
    }
    table = pd.DataFrame.from_dict(rows, "index", columns=[*names, "error"])
    return table.sort_index().rename_axis("point")


def _varying(plan: Outline, results: pd.DataFrame, cautions: dict[str, list[str]]) -> list[str]:
    """Each metric's mean and difference, if they move by more than rounding."""
    found = []
    for metric in plan.metrics:
        pair = results[[metric, metric + DIFF]]
        size = pair.abs().max().max()
        moving = [
            str(name) for name, each in pair.items() if each.max() - each.min() > ROUNDING * size
        ]
        if not moving:
            cautions.setdefault("empty" if np.isnan(size) else "constant", []).append(metric)
        found += moving
    return found


def _repeats_another(column: str, results: pd.DataFrame) -> bool:
    """Whether a column adds nothing to the other column of its metric.

    If the baseline's value is zero, the difference repeats the mean. If it is any other constant,
    the mean repeats the difference.
    """
    mean, diff = results[metric_of(column)], results[metric_of(column) + DIFF]
    if mean.equals(diff):
        return column.endswith(DIFF)
    baseline = mean - diff
    is_fixed = baseline.max() - baseline.min() <= ROUNDING * mean.abs().max()
    return bool(is_fixed) and not column.endswith(DIFF)


def _indices(
    plan: Outline, results: pd.Series, curves: pd.DataFrame, cautions: dict[str, list[str]]
) -> pd.DataFrame:
    method, keys, column = plan.method, [a.key for a in plan.axes], str(results.name)
    if results.isna().any():
        cautions.setdefault("incomplete", []).append(column)
    if plan.design.cube is None:
        return indices.swings(curves)
    values = results.to_numpy(float)
    usable = indices.usable_points(method, len(keys), values)
    samples = int(usable.sum()) // block_size(method, len(keys))
    table = pd.DataFrame(columns=indices.COLUMNS)
    if samples >= indices.FEWEST_SAMPLES[method] and np.ptp(values[usable]) > 0:
        cube, seed = plan.design.cube[usable], plan.seed
        values = values[usable]
        if method == "morris":
            values = indices.at_even_steps(values, morris_steps(plan.axes, cube), len(keys))
        if method == "latin_hypercube":
            table = indices.first_order_indices(plan.axes, cube, values, seed)
        else:
            table = indices.sampled_indices(method, keys, cube, values, seed)
    if table.empty or not indices.can_rank(method, table, samples):
        cautions.setdefault("unranked", []).append(column)
    return table


def _stacked(tables: dict[str, pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    rows = [(name, *row) for name, table in tables.items() for row in table.itertuples(False)]
    return pd.DataFrame(rows, columns=["metric", *columns])


def _boxes(plan: Outline, cells: pd.DataFrame, results: pd.DataFrame) -> pd.DataFrame:
    """A row for each limit of each box. A condition with no box has one row, with its count."""
    rows: list[dict[str, Any]] = []
    method = plan.method
    # A Sobol or Morris sample's points are blends of two draws.
    per_draw = max(1, block_size(method, len(plan.axes)) / 2) if method in SAMPLES else 0
    for text, comparisons in plan.conditions.items():
        known = results.dropna(subset=[each.column for each in comparisons])
        cases = np.logical_and.reduce([c.holds(known[c.column].to_numpy()) for c in comparisons])
        head = {"condition": text, "cases": int(cases.sum()), "of_points": len(known)}
        boxes = find_boxes(cells.loc[known.index], cases, per_draw)
        for number, box in enumerate(boxes, 1):
            for key, limit in box.limits.items():
                ends = (
                    {"values": "; ".join(map(str, limit))}
                    if isinstance(limit, list)
                    else {"from": limit[0], "to": limit[1]}
                )
                rows.append({**head, "box": number, "key": key, **ends, **box._asdict()})
        rows += [] if boxes else [head]
    return pd.DataFrame(rows, columns=BOX_COLUMNS).astype({"box": "Int64", "points": "Int64"})
