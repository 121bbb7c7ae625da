"""A document is a validated file, with all that it extends. It knows where each value was set."""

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
from microsim.inputs.documents.dated_paths import years_before_start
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
from microsim.inputs.schema.population import Population
from microsim.inputs.shapes import shape_of
from microsim.inputs.tables import Table
from microsim.language import looked_up, message

ALWAYS = 0
"""A document's first period holds from this year, which is before any real one."""
_known_leaves: "WeakKeyDictionary[Document[Any], dict[int, dict[str, Leaf]]]" = WeakKeyDictionary()
"""This cache is kept outside the documents, so that it is not sent to workers with them."""


class Period(NamedTuple):
    """The values that hold from the year `start` until the next period."""

    start: int
    stated: Node
    """This is the tree as the files state it. Later layers are laid over it."""
    tree: Node
    """This is the same tree, with what its entries inherit from one another filled in."""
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
    """This is the file that the document extends, if there is exactly one."""

    @property
    def spec(self) -> S:
        """Return the values. Any that change by year are as they stand before the first change."""
        return self.at(ALWAYS)

    def at(self, year: int) -> S:
        """Return the values in force in a year. Years with the same values share one object."""
        spec: S = self._period(year).spec
        return spec

    @property
    def change_years(self) -> tuple[int, ...]:
        """Return the years whose values differ from those of the year before."""
        pairs = pairwise(self._periods)
        return tuple(later.start for earlier, later in pairs if later.spec is not earlier.spec)

    @cached_property
    def digest(self) -> str:
        """Return a hash of the values and tables.

        Names, titles, paths, marks and comments do not change it.
        """
        values = [
            (year, records.jsonable(without_headings(plain(self.at(year))), {}))
            for year in (ALWAYS, *self.change_years)
        ]
        return hashlib.sha256(json.dumps(values).encode("ascii")).hexdigest()

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Return what looked doubtful in its files and tables, for showing to the user."""
        values = (leaf.value for p in self._periods for leaf in self._leaves(p.start).values())
        of_tables = (
            text for value in values if isinstance(value, Table) for text in value.warnings
        )
        of_dates = years_before_start(self.spec) if isinstance(self.spec, Population) else []
        return tuple(dict.fromkeys((*self._warnings, *of_tables, *of_dates)))

    def parameters(self) -> list[Parameter]:
        """Return every value, with the schema's defaults but without the name and titles."""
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
        """Return each value that differs from `other`'s."""
        years = sorted({ALWAYS, *self.change_years, *other.change_years})
        return changes([(year, other._leaves(year), self._leaves(year)) for year in years])

    def error(self, dotted_key: str, message: str, year: int = ALWAYS) -> InputError:
        """Return an error that names the file and line where a key was set."""
        origin = nearest(self._period(year).tree, dotted_key).origin
        return InputError(origin.problem((dotted_key,), message))

    def directory(self, dotted_key: str) -> Path | None:
        """Return the folder from which a path at this key starts, or None if none is allowed."""
        return nearest(self._periods[0].tree, dotted_key).origin.directory

    def with_settings(
        self, settings: Mapping[str, Any], *, bundled_only: bool = False, label: str = SET
    ) -> Self:
        """Return a copy with some keys set, to Python values or to YAML text such as `5%`.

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
        """Return a copy with parsed trees laid over it in turn, validated for every year."""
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
        """Return the document and its tables as JSON values.

        The order of names matters, so the record must be saved without sorting its keys.
        """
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
        """Return the document that `to_record` saved, validated afresh."""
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
