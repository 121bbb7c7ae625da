"""A study with keys that can be moved, each checked before anything runs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from microsim.inputs.documents import Document, split_settings
from microsim.inputs.documents.nodes import Origin
from microsim.inputs.documents.settings import setting_tree
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.sweep import Axis, key_shape
from microsim.inputs.shapes import shape_of
from microsim.language import message
from microsim.study.calibration import observed_loans
from microsim.study.plan import Settings, Study
from microsim.sweeps.designs import Point, cell_of
from microsim.sweeps.points import RELUCTANCE, Task

POLICY, POPULATION = "policy.", "population."
AS_IN_FILE = "as in its file"


@dataclass(frozen=True)
class Levers:
    study: Study
    """The baseline, and then the policy that is varied."""
    origins: Mapping[str, Origin]
    """Where each key was asked for: errors are placed there, and paths start there."""
    refit: bool = False
    fair: bool = False

    def task(self, point: Point) -> Task:
        policy = self._changed(self.study.policies[1], POLICY, point)
        population = self._changed(self.study.population, POPULATION, point)
        return Task(policy, population, self.refit, self.fair)

    def _changed(self, document: Document[Any], prefix: str, point: Point) -> Document[Any] | None:
        schema: type[BaseModel] = document.schema
        shape = shape_of(schema)
        trees = [
            setting_tree(key.removeprefix(prefix), value, shape, self._portable(key))
            for key, value in point.items()
            if key.startswith(prefix)
        ]
        return document.with_layers(trees) if trees else None

    def _portable(self, key: str) -> Origin:
        """A key's origin without its folder, so that a failed point's reason holds no path."""
        return self.origins[key]._replace(file=Path(self.origins[key].file).name)

    def own_cell(self, key: str) -> float | int | str:
        """The value that the files give a key, where that is one value for all years."""
        document = self.study.policies[1] if key.startswith(POLICY) else self.study.population
        name = key.partition(".")[2]
        rows = [row for row in document.parameters() if row.key.split(" (from ")[0] == name]
        return cell_of(rows[0].value) if len(rows) == 1 else AS_IN_FILE

    def check_values(self, axes: Sequence[Axis], others: Sequence[Point] = ()) -> list[str]:
        """Try every listed value and both ends of every range, and return a digest of each.

        A value may be sound only beside another key's, so it is also tried at some `others` of
        the sweep's points. The digests cover any table that a value names.
        """
        digests, problems = [], []
        for axis in axes:
            for value in axis.values or (axis.low, axis.high):
                try:
                    task = self.first_task(each | {axis.key: value} for each in ({}, *others))
                except InputError as error:
                    shown = key_shape(axis.key).shown(value)
                    problems.append(self._refusal(axis.key, shown, error.problems[0]))
                    break
                digests += [each.digest for each in (task.policy, task.population) if each]
        if problems:
            raise InputError(problems)
        return digests

    def first_task(self, points: Iterable[Point]) -> Task:
        """The task of the first valid point. If none is valid, the first one's error is raised."""
        errors = []
        for point in points:
            try:
                return self.task(point)
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def _refusal(self, key: str, value: str, cause: Problem) -> Problem:
        reason = cause.message if key.endswith(f".{cause.key}") else cause._replace(file=None)
        return self.origins[key].problem(
            (key,), message("cannot be {value}: {reason}", value=value, reason=reason)
        )

    def check_keys(self, settings: Settings) -> None:
        """Refuse a key that something else would overrule."""
        for prefix, fixed in zip((POLICY, POPULATION), split_settings(settings), strict=True):
            for key in self.origins.keys() & {prefix + name for name in fixed}:
                raise InputError(
                    self.origins[key].problem((key,), message("is also in --set; keep one"))
                )
        if not self.refit:
            return
        if RELUCTANCE in self.origins:
            reason = message("cannot be varied while reluctance is refitted")
            raise InputError(self.origins[RELUCTANCE].problem((RELUCTANCE,), reason))
        observed_loans(self.study)
