"""Finds the messages of the source, and keeps a catalogue file in step with them."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import write_po

from microsim.language.catalogue import PACKAGE, read_catalogue

KEYWORDS = {"message": (1,), "message_in": ((1, "c"), 2), "plural": (1, 2)}
"""For Babel: which arguments of each function are templates, and which is the context."""


def calls_in(source: str) -> Iterator[ast.Call]:
    """Every call that makes a message, however deeply it is nested in other calls."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in KEYWORDS:
            yield node


def source_files() -> dict[str, str]:
    paths = sorted(PACKAGE.rglob("*.py"))
    return {path.relative_to(PACKAGE).as_posix(): path.read_text("utf-8") for path in paths}


def extracted() -> Catalog:
    """The messages of the source. Babel misses nested calls, so it is given one call a line."""
    found = Catalog("zh_TW")
    for name, source in source_files().items():
        calls = sorted(calls_in(source), key=lambda call: (call.lineno, call.col_offset))
        lines = "\n".join(ast.unparse(ast.Call(call.func, call.args, [])) for call in calls)
        for _, template, _, context in extract("python", io.BytesIO(lines.encode()), KEYWORDS):
            found.add(template, locations=[(name, 0)], context=context)
    return found


def update(path: Path) -> None:
    """Add the messages that the catalogue lacks, and drop those that the source has lost.

    An entry without a place in the source is for `looked_up`, and is kept.
    """
    old = read_catalogue(path) if path.exists() else Catalog()
    new = Catalog("zh_TW", project="microsim", fuzzy=False, last_translator="model-translated")
    new.header_comment = "# Messages in Traditional Chinese. See docs/extending.md."
    new.version = new.msgid_bugs_address = new.language_team = ""
    new.creation_date = new.revision_date = old.creation_date
    for entry in filter(lambda entry: entry.id, extracted()):
        known = old.get(entry.id, entry.context)
        new.add(entry.id, known.string if known else "", entry.locations, context=entry.context)
    for entry in old:
        if (
            entry.id
            and entry.context
            and not entry.locations
            and not new.get(entry.id, entry.context)
        ):
            new[entry.id] = entry
    with path.open("wb") as file:
        write_po(file, new, width=0, include_lineno=False)
