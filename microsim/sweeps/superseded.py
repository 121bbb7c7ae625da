"""A sweep from before the model was corrected. It is read as it stands, and takes no new points.

One that was stopped has no tables, and its journal names points only by number. So its design is
laid out again from its record, as the release that began it did.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from microsim.inputs.errors import file_error
from microsim.inputs.schema.sweep import OPTIMISE, SAMPLES, WHOLE, Axis
from microsim.language import message
from microsim.outcomes.folder import refuse_if_shared
from microsim.study.describing import is_before_correction
from microsim.sweeps.analysis import Findings, analyse
from microsim.sweeps.columns import Comparison
from microsim.sweeps.designs import Design, block_size, count_points, design_of
from microsim.sweeps.folder import RECORD, finished_points, is_sweep_folder, read_record, tables_of
from microsim.sweeps.plan import VERSION, Outline
from microsim.sweeps.searching import POINT, lines_of

NOT_RUN, UNKNOWN = "not run", "?"
"""The error of a point that was never reached, and the value of a key that cannot be told."""
Record = Mapping[str, Any]


def is_superseded(record: Record) -> bool:
    begun = record["inputs"].get(VERSION)
    return record["format"] == 1 or (begun is not None and is_before_correction(begun))


def holds_superseded(folder: Path) -> bool:
    """Whether a folder holds a superseded sweep that has at least one point or table to keep."""
    if not is_sweep_folder(folder):
        return False
    record = read_record(folder)
    refuse_if_shared(folder, record)
    return is_superseded(record) and ("columns" in record or any(finished_points(folder)))


def is_same_sweep(saved: Record, asked: Record) -> bool:
    """Whether two records agree in design and size. Their digests differ between releases."""

    def design(record: Record) -> object:
        keys = [[key[name] for name in ("key", "values", "range", "log")] for key in record["keys"]]
        return keys, [record[name] for name in ("method", "points", "refit_reluctance")]

    def setting(record: Record) -> object:
        study = record["study"]
        names = [each["name"] for each in (study["population"], *study["policies"])]
        return names, study["size"], study["notes"]

    return all(part(saved) == part(asked) for part in (design, setting))


def findings_so_far(folder: Path, record: Record, stated: Sequence[Axis] = ()) -> Findings:
    """Analyse the points that were run. `stated` are the sweep file's keys, if it is at hand."""
    try:
        outline = _outline(record, stated)
    except (LookupError, TypeError, ValueError):
        raise file_error(str(folder / RECORD), message("is damaged")) from None
    if outline.method == OPTIMISE:
        by_number = {line[0]: line for line in lines_of(folder)}
        lines = [(n, *by_number[old][1:]) for n, old in enumerate(sorted(by_number), 1)]
        return analyse(replace(outline, design=Design([v[POINT] for _, v, _ in lines])), lines)
    unreached = [(number, dict[str, Any](), NOT_RUN) for number in range(1, record["points"] + 1)]
    findings = analyse(outline, chain(unreached, finished_points(folder)))
    return replace(findings, tables={name: findings.tables[name] for name in tables_of(record)})


def _outline(record: Record, stated: Sequence[Axis]) -> Outline:
    method, points, seed = record["method"], record["points"], record["study"]["size"]["seed"]
    own = {key["key"]: key["own"] for key in record["keys"]}
    axes, is_first_format = list(stated or map(_axis, record["keys"])), record["format"] == 1
    if is_first_format and not stated and method not in SAMPLES:
        axes = _with_steps(method, axes, points)
    conditions = {
        text: [Comparison(*each) for each in parts] for text, parts in record["conditions"].items()
    }
    if axes:
        samples = points // block_size(method, len(axes))
        design = design_of(method, axes, samples, seed, every_value=not is_first_format)
    else:
        design, own, conditions = Design([{}] * points), dict.fromkeys(own, UNKNOWN), {}
    refit, metrics = record["refit_reluctance"], record["metrics"]
    return Outline(method, seed, refit, axes, own, design, metrics, conditions)


def _axis(key: Record) -> Axis:
    low, high = key["range"] or (0.0, 0.0)
    values = tuple(key["values"])
    return Axis(key["key"], key["kind"], values, low, high, key.get("steps"), key["log"])


def _with_steps(method: str, axes: list[Axis], points: int) -> list[Axis]:
    """The keys with the steps that give this many points, which format 1 did not record.

    If several choices of steps would, or none would, the result is empty.
    """
    listed = [len(axis.values) for axis in axes if axis.values]
    is_grid = method == "grid"
    left = points // math.prod(listed) if is_grid else points - 1 - sum(listed)
    choices = list(islice(_splits(left, len(axes) - len(listed), is_grid), 2))
    if len(choices) != 1:
        return []
    steps = iter(choices[0])
    stepped = [axis if axis.values else replace(axis, steps=next(steps)) for axis in axes]
    # Whole numbers on a log scale can round to one another, which hides how many steps there were.
    is_sure = not any(axis.log and axis.kind in WHOLE for axis in axes)
    return stepped if is_sure and count_points(method, stepped, 0) == points else []


def _splits(total: int, parts: int, as_product: bool) -> Iterator[tuple[int, ...]]:
    """Each way to write a number as a product, or else a sum, of numbers from 2 up."""
    if parts <= 1:
        yield from [(total,) * parts] * (parts == 0 or total >= 2)
        return
    for first in range(2, total + 1):
        if not (as_product and total % first):
            rest = total // first if as_product else total - first
            yield from ((first, *others) for others in _splits(rest, parts - 1, as_product))
