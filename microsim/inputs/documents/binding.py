"""This module checks one file's tree against a schema, and makes it a layer of typed values."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from microsim.inputs.documents.nodes import MARKS, ByYear, Keys, Mark, Node, bare, dotted
from microsim.inputs.documents.table_keys import table_of
from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, InputError, Problem, closest, quoted
from microsim.inputs.numbers import parse_year
from microsim.inputs.shapes import HEADINGS, RESERVED, Shape, key_paths
from microsim.language import alternatives, joined, message


@dataclass
class Binder:
    """A binder gives layers their types, and gathers their problems, warnings and named years."""

    root: Shape
    by_year: bool
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    years: set[int] = field(default_factory=set)
    _dated: bool = False
    _fixed: Keys = ()

    def layer(self, tree: Node) -> Node:
        return self._bind(tree, self.root, (), None)

    def _bind(self, node: Node, shape: Shape, keys: Keys, mark: Mark | None) -> Node:
        """Return a node with typed values.

        If there is a problem, it is recorded and the node is returned as it is, never to be used.
        """
        fixed = self._fixed
        if not shape.by_year or (len(keys) == 1 and keys[0] in HEADINGS):
            self._fixed = fixed or keys
        try:
            if self._dated and self._fixed:
                raise InputError(message("cannot change by year; set it outside by_year"))
            return self._marked(node, shape, keys, mark)
        except InputError as error:
            self.problems += [
                problem if problem.file else node.origin.problem(keys, problem.message)
                for problem in error.problems
            ]
            return node
        finally:
            self._fixed = fixed

    def _marked(self, node: Node, shape: Shape, keys: Keys, mark: Mark | None) -> Node:
        """Bind a node that may carry a mark, or wrap its value in `value` or `by_year`."""
        if not isinstance(node.value, dict) or shape.form == "free":
            return self._typed(node, shape, keys, mark)
        special = {k: v for k, v in node.value.items() if k in RESERVED and k not in shape.fields}
        rest = {k: v for k, v in node.value.items() if k not in special}
        mark = _mark_of(special) or mark
        wrappers = [name for name in ("value", "by_year") if name in special]
        if not wrappers:
            if special and not rest:
                raise InputError(
                    message("has a mark but no value; write {{value: ..., source: ...}}")
                )
            return self._typed(node._replace(value=rest), shape, keys, mark)
        if not keys:
            raise InputError(
                message(
                    "{wrappers} belongs under a key, not at the top of the file",
                    wrappers=wrappers[0],
                )
            )
        if extra := [*rest, *wrappers[1:]]:
            near = closest(str(extra[0]), MARKS)
            cure = (
                message("did you mean {near}?", near=near)
                if near
                else message("only source, calibrated or assumed can")
            )
            raise InputError(
                message(
                    "{extra} cannot go beside {wrappers}; {cure}",
                    extra=quoted(extra[0]),
                    wrappers=wrappers[0],
                    cure=cure,
                )
            )
        if "value" in special:
            return self._bind(special["value"], shape, keys, mark)
        return Node(self._by_year(special["by_year"], shape, keys, mark), node.origin)

    def _by_year(self, node: Node, shape: Shape, keys: Keys, mark: Mark | None) -> ByYear:
        if not self.by_year:
            raise InputError(message("by_year is for policies only"))
        if self._fixed:
            raise InputError(message("cannot change by year"))
        if self._dated:
            raise InputError(message("by_year cannot go inside another by_year"))
        if not isinstance(node.value, dict) or not node.value:
            raise InputError(
                message("by_year needs years and values, such as {{2025: 2%, 2030: 3%}}")
            )
        entries = {parse_year(year): entry for year, entry in node.value.items()}
        if len(entries) < len(node.value):
            raise InputError(message("by_year names one year twice"))
        if len(entries) == 1:
            reason = message(
                "the first entry of by_year also holds before its year, so nothing changes"
            )
            self.warnings.append(
                str(Problem(node.origin.portable_file, node.origin.line, dotted(keys), reason))
            )
        years = sorted(entries)
        self.years.update(years[1:])
        self._dated = True
        bound = [(year, self._bind(entries[year], shape, keys, mark)) for year in years]
        self._dated = False
        return ByYear(bound)

    def _typed(self, node: Node, shape: Shape, keys: Keys, mark: Mark | None) -> Node:
        value = node.value
        if value is None:
            if not shape.nullable:
                raise InputError(message("cannot be null; give a value, or remove the key"))
        elif shape.form == "free":
            return node._replace(mark=mark)
        elif shape.table:
            value = table_of(node, shape.table)
        elif shape.form == "value":
            if isinstance(value, dict | list):
                raise InputError(_one_value_wanted(value))
            value = shape.parse(value)
        elif shape.form == "list" and not node.patch:
            if not isinstance(value, list):
                raise InputError(
                    message(
                        "must be a list, such as [a, b], not {described}",
                        described=_described(value),
                    )
                )
            value = [
                self._bind(item, shape.item, (*keys, at), mark) for at, item in enumerate(value)
            ]
        else:
            value = self._entries(node, shape, keys, mark)
        return Node(value, node.origin, mark, node.patch)

    def _entries(self, node: Node, shape: Shape, keys: Keys, mark: Mark | None) -> dict[Any, Node]:
        if not isinstance(node.value, dict):
            given = _described(node.value)
            if not shape.fields:
                raise InputError(message("must hold keys, as key: value, not {given}", given=given))
            raise InputError(
                message(
                    "must hold keys such as {keys}, as key: value, not {given}",
                    keys=joined(list(shape.fields)[:3]),
                    given=given,
                )
            )
        entries: dict[Any, Node] = {}
        for name, child in node.value.items():
            try:
                key = self._key(name, shape, keys)
                if key in entries:
                    raise InputError(
                        message("is {key} again, spelt another way; keep one", key=key)
                    )
            except InputError as error:
                self.problems.append(child.origin.problem((*keys, name), str(error)))
                continue
            inner = _removable(shape.item) if shape.form == "map" else shape.child(key)
            entries[key] = self._bind(child, inner, (*keys, key), mark)
        return entries

    def _key(self, name: Any, shape: Shape, keys: Keys) -> Any:
        if shape.form == "map":
            return shape.key.parse(name)
        if shape.form == "list":
            if not (str(name).isdecimal() and len(str(name)) < 6):
                raise InputError(message("is in a list, so it must be a position, counted from 0"))
            return int(name)
        if name in shape.fields:
            return name
        worth_a_search = len(self.problems) < MOST_PROBLEMS_SHOWN
        cure = (
            _advice_for_unknown_key(str(name), shape, self.root, keys)
            if worth_a_search
            else message("remove it")
        )
        if "：" in str(name):
            cure = message("write a half-width colon and a space in place of ：")
        raise InputError(message("is not a known key; {cure}", cure=cure))


@cache
def _removable(entry: Shape) -> Shape:
    return replace(entry, nullable=True)


def _mark_of(special: dict[str, Node]) -> Mark | None:
    names = [name for name in MARKS if name in special]
    if len(names) > 1:
        raise InputError(
            message(
                "has both {first} and {second}; a value takes one mark",
                first=names[0],
                second=names[1],
            )
        )
    if not names:
        return None
    note = special[names[0]].value
    if not isinstance(note, str) or not note.strip():
        raise InputError(
            message("{name} must be text that says where the value comes from", name=names[0])
        )
    return Mark(MARKS[names[0]], note.strip())


def _advice_for_unknown_key(name: str, shape: Shape, root: Shape, keys: Keys) -> str:
    """Return advice on how to mend a key that the schema does not know."""
    if name != name.strip():
        return message("indent it with ordinary spaces, not full-width ones")
    if "." in name and name.split(".")[0] in shape.fields:
        return message("dots are for --set; in a file, put each part on its own line, indented")
    if near := closest(name, shape.fields, 0.8):
        return message("did you mean {near}?", near=near)
    beneath = [dotted((*keys, path)) for path, _ in key_paths(shape)]
    for paths in (beneath, [path for path, _ in key_paths(root)]):
        if places := [path for path in paths if path.rpartition(".")[2] == name]:
            return message("it belongs at {places}", places=alternatives(places[:3]))
    if near := closest(name, [*shape.fields, *(RESERVED if keys else ("extends", "format"))], 0.65):
        return message("did you mean {near}?", near=near)
    return message("the keys here are {fields}", fields=joined(shape.fields))


def _one_value_wanted(value: Any) -> str:
    for name in value if isinstance(value, dict) else ():
        if near := closest(str(name), RESERVED):
            return message(
                "must be one value; for {name}, did you mean {near}?", name=quoted(name), near=near
            )
    return message("must be one value, not {described}", described=_described(value))


def _described(value: Any) -> str:
    if isinstance(value, dict):
        return message("the keys {keys}", keys=quoted(joined(value)))
    if isinstance(value, list):
        return message("the list {items}", items=quoted([bare(item) for item in value]))
    return quoted(value)
