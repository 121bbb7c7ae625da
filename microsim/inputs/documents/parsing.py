"""This module parses YAML into a tree of text, within limits on its size and depth.

Only the parser's events are used. No constructor runs, and no scalar is given a type here, so
`062`, `NO` and `1e6` reach the schema as they were written.
"""

import re
from typing import Any, NamedTuple

import yaml

from microsim.inputs import limits
from microsim.inputs.documents.nodes import Keys, Node, Origin
from microsim.inputs.errors import InputError, Problem, file_error, quoted
from microsim.inputs.text import TEXT_LOADER
from microsim.language import joined, looked_up, message

NULLS = ("null", "Null", "NULL", "~")
TOO_DEEP = message(
    "is nested deeper than the limit of {yaml_depth} levels", yaml_depth=limits.YAML_DEPTH
)
_SPLIT_NUMBER = re.compile(r",\d{3}(?!\d)")
_LINE_START = re.compile(r"^[ \xa0]*(?:[\w-]+:\xa0+)?", re.M)  # Web pages paste no-break spaces.
_HINTS = (
    ("^ *\t", message("indent with spaces, not tabs")),
    ("^ *\u3000", message("indent with ordinary spaces, not full-width ones")),
    ("^```", message("remove the ``` lines")),
    ("：", message("write a plain colon and a space, not ：")),
    (r'"[^"]*\\', message("write a path with / or in 'single quotes'")),
    (r"^[^{#]*: [^\"'{\[]*: ", message("put text that holds a colon in quotes")),
    (r"^ *[\w-]+:[^ ]", message("put a space after the colon")),
)


def parse(text: str, origin: Origin, numbered: bool = True) -> Node:
    """Return the one document in `text`. Its nodes name `origin`, and their line if `numbered`."""
    if len(text) > limits.YAML_BYTES:
        megabytes = limits.YAML_BYTES // limits.MEGABYTE
        raise file_error(
            origin.file, message("is larger than the limit of {megabytes} MB", megabytes=megabytes)
        )
    if control := yaml.reader.Reader.NON_PRINTABLE.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise file_error(
            origin.file,
            message("holds the control character {control!a}", control=control[0]),
            line,
        )
    text = _LINE_START.sub(lambda start: start[0].replace("\xa0", " "), text)
    try:
        return _Parser(text.lstrip("\ufeff"), origin, numbered).document()
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, origin.file, numbered) from None


class _Anchor(NamedTuple):
    """A node, with what each alias of it adds to the document."""

    node: Node
    values: int
    characters: int
    height: int


class _Parser:
    def __init__(self, text: str, origin: Origin, numbered: bool) -> None:
        self.origin, self.numbered = origin, numbered
        self.lines = [*text.splitlines(), ""]
        self.events = yaml.parse(text, Loader=TEXT_LOADER)
        self.anchors: dict[str, _Anchor] = {}
        self.count = self.characters = self.deepest = 0
        self.problems: list[Problem] = []

    def document(self) -> Node:
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            raise file_error(self.origin.file, message("is empty"))
        root = self.node(next(self.events), (), flow=False)
        next(self.events)
        if not isinstance(event := next(self.events), yaml.StreamEndEvent):
            self.add_problem(event, (), message("starts a second document; keep one to a file"))
        if self.problems:
            raise InputError(self.problems)
        return root

    def node(self, event: Any, keys: Keys, flow: bool) -> Node:
        count, characters = self.count, self.characters
        deepest, self.deepest = self.deepest, len(keys)
        if isinstance(event, yaml.AliasEvent):
            node = self.alias(event, keys)
        else:
            self.add_to_size(event, 1, len(getattr(event, "value", "")), len(keys))
            if event.tag:
                self.add_problem(
                    event,
                    keys,
                    message("tags such as {tag} are not allowed", tag=quoted(event.tag)),
                )
            node = Node(self.content(event, keys, flow), self.place(event))
            if event.anchor:
                size = self.count - count, self.characters - characters
                self.anchors[event.anchor] = _Anchor(node, *size, self.deepest - len(keys))
        self.deepest = max(deepest, self.deepest)
        return node

    def content(self, event: Any, keys: Keys, flow: bool) -> Any:
        if isinstance(event, yaml.MappingStartEvent):
            return self.mapping(keys, bool(event.flow_style))
        if isinstance(event, yaml.SequenceStartEvent):
            items: list[Node] = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                items.append(self.node(item, (*keys, len(items)), bool(event.flow_style)))
            return items
        if event.style:
            return event.value
        line, column = self.lines[event.end_mark.line], event.end_mark.column
        if flow and event.value[-1:].isdigit() and _SPLIT_NUMBER.match(line, column):
            reason = message(
                "inside [ ] or {{ }} a comma splits a number in two; write 100000 or '100,000' for "
                "one number, or put a space after the comma for two"
            )
            raise InputError(self.place(event).problem(keys, reason))
        if not event.value:
            cure = (
                message("quote the text if it holds a comma")
                if flow
                else message("write null, or remove the key")
            )
            self.add_problem(event, keys, message("has no value; give one, or {cure}", cure=cure))
        return None if event.value in NULLS else event.value

    def mapping(self, keys: Keys, flow: bool) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent) or event.tag:
                raise InputError(
                    self.place(event).problem(keys, message("a key must be plain text"))
                )
            name = event.value
            self.characters += len(name)
            if flow and not event.style and re.search("[:：]", name):
                reason = message("{name} needs a plain colon and then a space", name=quoted(name))
                raise InputError(self.place(event).problem(keys, reason))
            node = self.node(next(self.events), (*keys, name), flow)
            if name == "<<":
                merged = self.merged(node, keys) | merged
            elif name in entries:
                first = entries[name].origin.line
                reason = message("is repeated; keep one")
                if first:
                    reason = message("is repeated (first on line {line}); keep one", line=first)
                self.add_problem(event, (*keys, name), reason)
            else:
                entries[name] = node._replace(origin=self.place(event))
        return merged | entries

    def merged(self, node: Node, keys: Keys) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        for source in node.value if isinstance(node.value, list) else [node]:
            if not isinstance(source.value, dict):
                raise InputError(node.origin.problem(keys, message("<< must name a mapping")))
            entries = source.value | entries
        return entries

    def alias(self, event: Any, keys: Keys) -> Node:
        if event.anchor not in self.anchors:
            reason = message("*{anchor} names no finished &{anchor} above it", anchor=event.anchor)
            raise InputError(self.place(event).problem(keys, reason))
        node, count, characters, height = self.anchors[event.anchor]
        self.add_to_size(event, count, characters, len(keys) + height)
        return node

    def add_to_size(self, event: Any, count: int, characters: int, depth: int) -> None:
        """Add to the size of the document so far, and raise an error if it passes a limit."""
        self.count += count
        self.characters += characters
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            reason = TOO_DEEP
        elif self.count > limits.YAML_VALUES:
            reason = message(
                "holds more than the limit of {yaml_values:,} values, with aliases",
                yaml_values=limits.YAML_VALUES,
            )
        elif self.characters > limits.YAML_CHARACTERS:
            reason = message(
                "holds more than the limit of {most:,} characters, with aliases",
                most=limits.YAML_CHARACTERS,
            )
        else:
            return
        raise InputError(self.place(event).problem((), reason))

    def place(self, event: Any) -> Origin:
        line = event.start_mark.line + 1 if self.numbered else None
        return self.origin._replace(line=line)

    def add_problem(self, event: Any, keys: Keys, message: str) -> None:
        self.problems.append(self.place(event).problem(keys, message))


def _syntax_error(error: yaml.YAMLError, text: str, file: str, numbered: bool) -> InputError:
    marks = (getattr(error, name, None) for name in ("problem_mark", "context_mark"))
    at = [mark.line for mark in marks if mark]
    lines = text.split("\n")
    fault = looked_up("library", getattr(error, "problem", None) or "unreadable")
    problem = message("is not valid YAML ({fault})", fault=fault)
    # libyaml scans ahead, so it can meet its own limit first.
    if "nesting depth" in problem:
        return file_error(file, TOO_DEEP, at[0] + 1 if at and numbered else None)
    for number in [*at, *(line - 1 for line in at[:1] if line)]:
        for pattern, hint in _HINTS:
            if number < len(lines) and re.search(pattern, lines[number][:200]):
                return file_error(
                    file, joined([problem, hint], "; "), number + 1 if numbered else None
                )
    cure = message("check the indentation, brackets and quotes")
    if numbered and len(set(at)) > 1:
        cure = message(
            "check the indentation, brackets and quotes from line {line} on", line=at[-1] + 1
        )
    return file_error(file, joined([problem, cure], "; "), at[0] + 1 if at and numbered else None)
