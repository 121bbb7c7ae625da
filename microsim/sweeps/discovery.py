"""Scenario discovery: simple ranges of the keys in which a condition holds.

This is the patient rule induction method (PRIM): peel thin slices off a box, keep the best box on
the way, adjust its sides, and drop the limits that add little. A box is judged by the correlation
between lying in it and meeting the condition, which rewards both coverage and density.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from microsim.sweeps.designs import is_number

Mask = np.ndarray
Limits = dict[tuple[str, Any], Mask]
"""The points that each limit keeps, by its key and its side or the word that it leaves out."""

SLICE, MOST_BOXES, MOST_CUTS = 0.05, 3, 200
LEAST_GAIN, LEAST_COVERAGE, CHANCE = 0.02, 0.1, 0.001
LOW, HIGH = 0, 1


class Box(NamedTuple):
    """A range of the keys, in which many of the points meet a condition.

    Coverage is the share of the points meeting it that lie inside. Density is the share of the
    points inside that meet it.
    """

    limits: dict[str, tuple[float | None, float | None] | list[Any]]
    points: int
    coverage: float
    density: float


def find_boxes(cells: pd.DataFrame, cases: Mask, per_draw: float) -> list[Box]:
    """The best few boxes. Each is sought, and measured, among the points outside earlier ones.

    `per_draw` is how many points count as one independent draw, or 0 if they are no sample.
    """
    columns = {
        str(key): np.array(list(values), float if all(map(is_number, values)) else object)
        for key, values in cells.items()
    }
    boxes, total = list[Box](), cases.sum()
    while len(boxes) < MOST_BOXES and cases.any():
        limits = _simplified(_adjusted(_peeled(columns, cases), columns, cases), cases, per_draw)
        inside = _inside(limits, len(cases))
        if not limits or cases[inside].sum() < LEAST_COVERAGE * total:
            break
        figures = int(inside.sum()), float(cases[inside].sum() / total), float(cases[inside].mean())
        boxes.append(Box(_described(limits, columns), *figures))
        columns, cases = {key: values[~inside] for key, values in columns.items()}, cases[~inside]
    return boxes


def _inside(limits: Limits, count: int, without: object = None) -> Mask:
    kept = (mask for name, mask in limits.items() if name != without)
    return np.asarray(np.logical_and.reduce([np.ones(count, bool), *kept]))


def _score(inside: Mask, cases: Mask) -> float:
    size, rate = inside.mean(), cases.mean()
    spread = np.sqrt(size * (1 - size) * rate * (1 - rate))
    return float(((inside & cases).mean() - size * rate) / spread) if spread else 0.0


def _slices(columns: Mapping[str, np.ndarray], inside: Mask) -> Iterator[Limits]:
    for key, values in columns.items():
        if values.dtype == object:
            yield from (
                {(key, str(word)): values != word} for word in dict.fromkeys(values[inside])
            )
        else:
            ordered = np.sort(values[inside])
            edge = int(SLICE * len(ordered))
            yield {(key, LOW): values > ordered[edge]}
            yield {(key, HIGH): values < ordered[-1 - edge]}


def _peeled(columns: Mapping[str, np.ndarray], cases: Mask) -> Limits:
    """Shrink a box by slices. Each is the one that most raises the density per point removed."""
    limits: Limits = {}
    best, best_score, inside = limits, 0.0, np.ones(len(cases), bool)
    while 0 < (density := cases[inside].mean()) < 1:
        options = []
        for cut in _slices(columns, inside):
            left = inside & next(iter(cut.values()))
            if left.any():
                gain = (cases[left].mean() - density) / (inside.sum() - left.sum())
                options.append((gain, cut, left))
        if not options:
            break
        _, cut, inside = max(options, key=lambda option: option[0])
        limits = limits | cut
        if (score := _score(inside, cases)) > best_score:
            best, best_score = limits, score
    return best


def _adjusted(limits: Limits, columns: Mapping[str, np.ndarray], cases: Mask) -> Limits:
    """Moves each side to its best place, given the others. Of equal places the widest wins."""
    limits = dict(limits)
    for name in [name for name in limits if name[1] in (LOW, HIGH)] * 2:
        values = columns[name[0]] * (1 if name[1] == LOW else -1)
        others, edges = _inside(limits, len(cases), name), np.unique(values)
        edges = np.union1d(edges[:: 1 + len(edges) // MOST_CUTS], values[limits[name]].min())
        scores = [_score(others & (values >= edge), cases) for edge in edges]
        limits[name] = values >= edges[np.argmax(scores)]
    return limits


def _simplified(limits: Limits, cases: Mask, per_draw: float) -> Limits:
    """Drops limits that add little, and in a sample those that chance could explain."""
    from scipy.stats import hypergeom

    limits = dict(limits)
    while limits:
        inside, gains = _inside(limits, len(cases)), {}
        for name in limits:
            wider = _inside(limits, len(cases), name)
            gain = _score(inside, cases) - _score(wider, cases)
            counts = wider.sum(), cases[wider].sum(), inside.sum()
            log_chance = hypergeom.logsf(cases[inside].sum() - 1, *counts) if per_draw else -np.inf
            if gain < LEAST_GAIN or log_chance > per_draw * np.log(CHANCE):
                gains[name] = gain
        if not gains:
            break
        del limits[min(gains, key=gains.__getitem__)]
    return limits


def _described(limits: Limits, columns: Mapping[str, np.ndarray]) -> dict[str, Any]:
    """For each limited key, its least and greatest value or None, or else the words allowed."""
    described: dict[str, Any] = {}
    for key, values in columns.items():
        own = {name: mask for name, mask in limits.items() if name[0] == key}
        kept = values[_inside(own, len(values))]
        if own and values.dtype == object:
            described[key] = list(dict.fromkeys(kept))
        elif own:
            described[key] = (
                float(kept.min()) if (key, LOW) in own else None,
                float(kept.max()) if (key, HIGH) in own else None,
            )
    return described
