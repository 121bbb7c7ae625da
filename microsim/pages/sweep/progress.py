"""What a sweep says of its own running: its size, the time it will take, and its failures."""

import math
from collections.abc import Mapping
from typing import Any

from microsim.language import Text, bilingual, joined, message, plural

METHODS = {
    "grid": message("Grid"),
    "one_at_a_time": message("One at a time"),
    "latin_hypercube": message("Latin hypercube"),
    "morris": message("Morris screening"),
    "sobol": message("Sobol analysis"),
    "optimise": message("Search"),
}
FAILURES_SHOWN = 5


def size_sentence(record: Mapping[str, Any]) -> str:
    """The size of the sweep whose sweep.json is `record`."""
    size, titles = record["study"]["size"], record["titles"]
    policy, baseline = (
        bilingual(titles[role]["en"], titles[role]["zh"]) for role in ("policy", "baseline")
    )
    return message(
        "{policy} against {baseline}. {method}: {points:,} points, each {households:,} households "
        "× {paths:,} paths × {years} years.",
        policy=policy,
        baseline=baseline,
        method=METHODS[record["method"]],
        points=record["points"],
        households=record["households_at_start"],
        paths=size["paths"],
        years=size["years"],
    )


def time_sentence(done: int, left: int, seconds: float, cores: int) -> str:
    if not left:
        return message("All {done:,} points are done already.", done=done)
    estimate = plural(
        "Estimated time: {time} on {count} core.",
        "Estimated time: {time} on {count} cores.",
        cores,
        time=duration(seconds),
    )
    resuming = message("Resuming: {done:,} done, {left:,} to run.", done=done, left=left)
    return joined([resuming, estimate], " ") if done else estimate


def duration(seconds: float) -> Text:
    if seconds >= 2 * 86_400:
        return message("about {count:,.0f} days", count=seconds / 86_400)
    if seconds >= 2 * 3600:
        return message("about {count:.0f} hours", count=seconds / 3600)
    if seconds >= 2 * 60:
        return message("about {count:.0f} minutes", count=seconds / 60)
    return message("about {count} seconds", count=5 * math.ceil(seconds / 5))


def failure_sentence(failed: int, points: int) -> str:
    return message(
        "{failed:,} of {points:,} points failed; points.csv gives each reason. The same command "
        "tries them again.",
        failed=failed,
        points=points,
    )


def first_failures(errors: Mapping[int, str]) -> list[str]:
    """A line for each of the first few points that have an error."""
    failed = sorted(number for number, error in errors.items() if error)[:FAILURES_SHOWN]
    return [
        message("  point {number}: {error}", number=each, error=errors[each]) for each in failed
    ]
