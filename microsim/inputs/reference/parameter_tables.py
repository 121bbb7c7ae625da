"""This module lists the shipped parameters, each with its unit and how it is known."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from microsim.inputs import defaults
from microsim.inputs.documents import Parameter, load_policy, load_population

_OPENING = """\
# Parameters

Generated from the bundled files by `python -m microsim.inputs.reference docs`; do not edit.
These are the values behind the default comparison. *Sourced* names a publisher, *calibrated* a
target, and *assumed* the reason that neither was possible. [Keys](keys.md) says what each means.
Switches that stand at their defaults are left out. A result folder lists its own run's values in
`assumptions.csv`.
"""
_HEADER = "| key | value | unit | mark | note |\n|---|---|---|---|---|"
_MOST_ENTRIES_SHOWN = 8


def parameter_reference() -> str:
    parts = [_OPENING]
    population = [
        each for each in load_population().parameters() if not each.key.startswith("observed.")
    ]
    sections = {"Population `taiwan`": population}
    for name in defaults.POLICIES:
        own = f"policies/{name}.yaml"
        sections[f"Policy `{name}`"] = [
            each for each in load_policy(name).parameters() if each.file == own
        ]
    for title, parameters in sections.items():
        if rows := list(_rows(each for each in parameters if each.mark)):
            counts = Counter(row[3] for row in rows)
            total = ", ".join(f"{counts[mark]} {mark}" for mark in sorted(counts, reverse=True))
            lines = ("| " + " | ".join(row) + " |" for row in rows)
            parts += [f"## {title}\n", f"{total}.\n", "\n".join([_HEADER, *lines, ""])]
    return "\n".join(parts)


def _rows(parameters: Iterable[Parameter]) -> Iterable[tuple[str, ...]]:
    """Yield the list's rows. A table by age is one row, and a repeated note is a ditto mark."""
    last_note = None
    for key, run in groupby(parameters, key=_table_key):
        first, *rest = entries = list(run)
        if len(entries) > _MOST_ENTRIES_SHOWN:
            value = f"a table of {len(entries)}"
        elif rest:
            value = ", ".join(
                f"{each.key.rpartition('.')[2]}: {_shown(each.value)}" for each in entries
            )
        else:
            value = _shown(first.value)
        yield (
            f"`{key}`",
            value,
            first.unit,
            first.mark,
            "〃" if first.note == last_note else first.note,
        )
        last_note = first.note


def _table_key(parameter: Parameter) -> str:
    table, _, last = parameter.key.rpartition(".")
    return table if last.isdigit() else parameter.key


def _shown(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(_shown, value))
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "null"}[value]
    return f"{value:,.12g}" if isinstance(value, int | float) else str(value)
