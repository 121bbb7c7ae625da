"""This module builds the spec from a merged tree, and gives each error its file and line."""

from typing import Any, TypeVar

from pydantic import ValidationError

from microsim.inputs.documents.merging import values_of
from microsim.inputs.documents.nodes import Keys, Node, children, dotted, key_text, nearest
from microsim.inputs.errors import MOST_PROBLEMS_SHOWN, InputError, Problem, closest
from microsim.inputs.fields import Contradiction, Spec
from microsim.inputs.shapes import Shape, shape_of
from microsim.language import looked_up, message

S = TypeVar("S", bound=Spec)


def validated(schema: type[S], tree: Node, from_year: int = 0) -> S:
    """Return the validated spec. Errors name `from_year`, if the values start in that year."""
    try:
        return schema.model_validate(values_of(tree, shape_of(schema)))
    except ValidationError as error:
        faults = error.errors(include_url=False, include_input=False)
        shown = faults[:MOST_PROBLEMS_SHOWN]  # Finding each one's line takes a search.
        problems = [_problem(tree, shape_of(schema), fault) for fault in shown]
        raise InputError(_dated(problem, from_year) for problem in problems) from None


def _dated(problem: Problem, year: int) -> Problem:
    dated = message("{reason} (from {year})", reason=problem.message, year=year)
    return problem._replace(message=dated) if year else problem


def _problem(tree: Node, shape: Shape, fault: Any) -> Problem:
    keys, cause = tuple(fault["loc"]), fault.get("ctx", {}).get("error")
    holder = nearest(tree, dotted(keys))
    if fault["type"] == "missing":
        return _misspelt_entry(tree, shape, keys) or holder.origin.problem(
            keys, message("is required")
        )
    if not isinstance(cause, Contradiction):
        return holder.origin.problem(keys, str(cause or looked_up("library", fault["msg"])))
    keys = (*keys, cause.key) if cause.key else keys
    origin, reason = nearest(tree, dotted(keys)).origin, cause.message
    if holder.origin.file != origin.file:  # The key was sound until a later layer came.
        later = holder.origin
        changes = message("the changes in {place}", place=Problem(later.file, later.line, None, ""))
        reason = message(
            "{reason} (after {changes}; null unsets an inherited key)",
            reason=reason,
            changes=f"{later.file} {', '.join(later.settings)}" if later.settings else changes,
        )
    return origin.problem(keys, reason)


def _misspelt_entry(node: Node, shape: Shape, keys: Keys) -> Problem | None:
    """Return one problem for an entry whose name looks misspelt, if `keys` lead through one.

    A misspelt name makes a new entry, and each key that it lacks would otherwise be reported.
    """
    for depth, key in enumerate(keys):
        entries = children(node)
        if key not in entries:
            break
        older = [
            key_text(name)
            for name in entries
            if entries[name].origin.file != entries[key].origin.file
        ]
        if shape.form == "map" and (near := closest(key_text(key), older, 0.75)):
            reason = message(
                "is a new entry that lacks required keys; did you mean {near}?", near=near
            )
            return entries[key].origin.problem(keys[: depth + 1], reason)
        node, shape = entries[key], shape.child(key)
    return None
