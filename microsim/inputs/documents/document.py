"""A file with everything that it extends, validated, and able to say where each value came from."""

import hashlib
import json
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any, Generic, NamedTuple, Self
from weakref import WeakKeyDictionary

from microsim.inputs import limits
from microsim.inputs.documents import records
from microsim.inputs.documents.binding import Binder
from microsim.inputs.documents.formats import FORMAT, check_format
from microsim.inputs.documents.leaves import (
    Change,
    Leaf,
    Parameter,
    changes,
    dated_key,
    leaves,
    plain,
    without_headings,
)
from microsim.inputs.documents.merging import merged, with_inherited
from microsim.inputs.documents.nodes import Node, Origin, nearest
from microsim.inputs.documents.settings import setting_tree
from microsim.inputs.documents.validation import S, validated
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.prefixes import SET
from microsim.inputs.shapes import shape_of
from microsim.inputs.tables import Table
from microsim.language import looked_up, message

ALWAYS = 0
"""The year from which a document's first period holds."""
_known_leaves: "WeakKeyDictionary[Document[Any], dict[int, dict[str, Leaf]]]" = WeakKeyDictionary()
"""Kept apart from the documents, which are sent to workers."""


class Period(NamedTuple):
    start: int
    stated: Node
    """What later layers are laid over."""
    tree: Node
    """The same with what its entries inherit from one another."""
    spec: Any


@dataclass(frozen=True, eq=False)
class Document(Generic[S]):
    """An immutable input. Get one from a loader, from `with_settings` or from `from_record`."""

    schema: type[S]
    name: str
    _periods: tuple[Period, ...] = field(repr=False)
    _by_year: bool = field(default=False, repr=False)
    _bundled_only: bool = field(default=False, repr=False)
    _warnings: tuple[str, ...] = field(default=(), repr=False)
    is_bundled: bool = False
    parent: Path | None = None
    """The file that it extends, if there is just one."""

    @property
    def spec(self) -> S:
        """The values; where they change by year, as they stand before the first change."""
        return self.at(ALWAYS)

    def at(self, year: int) -> S:
        """The values in force in a calendar year. Years with the same values share one object."""
        spec: S = self._period(year).spec
        return spec

    @property
    def change_years(self) -> tuple[int, ...]:
        """The years whose values differ from those of the year before; empty if none does."""
        pairs = pairwise(self._periods)
        return tuple(later.start for earlier, later in pairs if later.spec is not earlier.spec)

    @cached_property
    def digest(self) -> str:
        """A hash of the values and tables, but not of names, titles, paths, marks or comments."""
        values = [
            (year, records.jsonable(without_headings(plain(self.at(year))), {}))
            for year in (ALWAYS, *self.change_years)
        ]
        return hashlib.sha256(json.dumps(values).encode("ascii")).hexdigest()

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What looked doubtful in its files and tables, for showing to the user."""
        values = (leaf.value for p in self._periods for leaf in self._leaves(p.start).values())
        of_tables = (
            text for value in values if isinstance(value, Table) for text in value.warnings
        )
        return tuple(dict.fromkeys((*self._warnings, *of_tables)))

    def parameters(self) -> list[Parameter]:
        """Every value but the file's name and titles, the schema's defaults included."""
        rows: list[Parameter] = []
        before: dict[str, Leaf] = {}
        for year in (ALWAYS, *self.change_years):
            now = self._leaves(year)
            rows += [
                leaf.parameter(dated_key(key, year))
                for key, leaf in now.items()
                if key not in before or before[key].value != leaf.value
            ]
            gone = (key for key in before if key not in now and before[key].value not in (None, {}))
            rows += [Leaf(None, before[key].shape).parameter(dated_key(key, year)) for key in gone]
            before = now
        return rows

    def changes_from(self, other: "Document[S]") -> list[Change]:
        """Each value that differs from `other`'s."""
        years = sorted({ALWAYS, *self.change_years, *other.change_years})
        return changes([(year, other._leaves(year), self._leaves(year)) for year in years])

    def error(self, dotted_key: str, message: str, year: int = ALWAYS) -> InputError:
        """An error found later, placed at the file and line that set the key."""
        origin = nearest(self._period(year).tree, dotted_key).origin
        return InputError(origin.problem((dotted_key,), message))

    def directory(self, dotted_key: str) -> Path | None:
        """The folder from which a path at this key starts, or None if it may not be a path."""
        return nearest(self._periods[0].tree, dotted_key).origin.directory

    def with_settings(
        self, settings: Mapping[str, Any], *, bundled_only: bool = False, label: str = SET
    ) -> Self:
        """A copy with some keys set, to Python values or to YAML text such as `5%` or `[a, b]`.

        `bundled_only` is for settings from a browser: they may then name no path. Errors name
        `label` as their file.
        """
        if not settings:
            return self
        directory = None if bundled_only or self._bundled_only else Path()
        origin = Origin(label, None, directory, tuple(settings))
        shape = shape_of(self.schema)
        trees = [setting_tree(key, value, shape, origin) for key, value in settings.items()]
        return self.with_layers(trees)

    def with_layers(self, trees: Sequence[Node], warnings: Iterable[str] = ()) -> Self:
        """A copy with unbound trees laid over it in turn, validated for every year."""
        binder = Binder(shape_of(self.schema), self._by_year)
        layers = [binder.layer(tree) for tree in trees]
        if binder.problems:
            raise InputError(binder.problems)
        years = sorted(binder.years | {period.start for period in self._periods})
        if len(years) > limits.CHANGE_YEARS:
            reason = message(
                "by_year names more than the limit of {change_years} years",
                change_years=limits.CHANGE_YEARS,
            )
            raise InputError(trees[-1].origin.problem((), reason))
        dated = {year: self._period(year).stated for year in years}
        for layer in layers:
            dated = {year: merged(tree, layer, binder.root, year) for year, tree in dated.items()}
        periods = _validated_periods(self.schema, dated)
        return replace(
            self,
            name=getattr(periods[0].spec, "name", "") or self.name,
            _periods=periods,
            _warnings=(*self._warnings, *warnings, *binder.warnings),
        )

    def to_record(self) -> dict[str, Any]:
        """Everything as JSON, tables inlined. Save it unsorted: the order of names is kept."""
        tables: dict[str, Table] = {}
        periods = [
            {
                "from_year": year or None,
                "values": records.jsonable(plain(self.at(year)), tables),
                "origins": records.origin_records(self._leaves(year)),
            }
            for year in (ALWAYS, *self.change_years)
        ]
        return {
            "format": FORMAT,
            "name": self.name,
            "digest": self.digest,
            "by_year": self._by_year,
            "periods": periods,
            "tables": {digest: records.table_record(table) for digest, table in tables.items()},
            "warnings": list(self._warnings),
        }

    @staticmethod
    def from_record(schema: type[S], record: Mapping[str, Any]) -> "Document[S]":
        """The document that `to_record` saved, validated afresh."""
        try:
            name = str(record["name"])
            check_format(str(record["format"]), Origin(name))
            dated = {
                int(period["from_year"] or ALWAYS): records.restored_tree(
                    period, shape_of(schema), record["tables"], name
                )
                for period in record["periods"]
            }
            periods = _validated_periods(schema, {ALWAYS: dated[ALWAYS]} | dated)
            by_year, warnings = bool(record["by_year"]), tuple(record["warnings"])
        except InputError:
            raise
        except (LookupError, ArithmeticError, TypeError, AttributeError, ValueError) as error:
            reason = message(
                "the saved {kind} is damaged ({error!r})",
                kind=looked_up("kind", schema.__name__.lower()),
                error=error,
            )
            raise InputError(Problem(None, None, None, reason)) from None
        return Document(schema, name, periods, by_year, _warnings=warnings)

    def _period(self, year: int) -> Period:
        return self._periods[bisect_right(self._periods, year, lo=1, key=lambda p: p.start) - 1]

    def _leaves(self, year: int) -> dict[str, Leaf]:
        period, known = self._period(year), _known_leaves.setdefault(self, {})
        if period.start not in known:
            known[period.start] = leaves(period.spec, shape_of(self.schema), period.tree)
        return known[period.start]


def _validated_periods(schema: type[S], trees: dict[int, Node]) -> tuple[Period, ...]:
    periods: list[Period] = []
    for year, stated in sorted(trees.items()):
        tree = with_inherited(stated, shape_of(schema))
        spec = validated(schema, tree, year)
        same = periods and periods[-1].spec == spec
        periods.append(Period(year, stated, tree, periods[-1].spec if same else spec))
    return tuple(periods)
