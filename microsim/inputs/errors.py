"""The one error for bad input. It names the place of each problem, and the command exits with 2."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple

from microsim.language import joined, looked_up, message

MOST_PROBLEMS_SHOWN = 20
LONGEST_QUOTE = 60


class Problem(NamedTuple):
    """One fault and its place. In a table, `line` is the row and `key` the column."""

    file: str | None
    line: int | None
    key: str | None
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return joined(filter(None, (place, self.key, self.message)), ": ")


class InputError(ValueError):
    """Bad input: `InputError("message")`, `InputError(problem, ...)` or `InputError(problems)`."""

    def __init__(self, *problems: str | Problem | Iterable[Problem]) -> None:
        found: list[Problem] = []
        for item in problems:
            if isinstance(item, str):
                found.append(Problem(None, None, None, item))
            elif isinstance(item, Problem):
                found.append(item)
            else:
                found.extend(item)
        self.problems = tuple(dict.fromkeys(found))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if len(self.problems) > MOST_PROBLEMS_SHOWN:
            rest = len(self.problems) - MOST_PROBLEMS_SHOWN
            lines.append(message("... and {rest} more", rest=rest))
        return joined(lines, "\n")


def file_error(file: str, message: str, line: int | None = None) -> InputError:
    """An error about a file, or a line of it, rather than one key."""
    return InputError(Problem(file, line, None, message))


def system_reason(error: OSError) -> str:
    """The operating system's own words for a failure, such as "Permission denied"."""
    return looked_up("library", error.strerror) if error.strerror else str(error)


def quoted(value: object) -> str:
    """A user's value as a message shows it: in quotes, on one line, and not too long."""
    text = str(value)
    return repr(text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "...")


def closest(word: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    """The choice that `word` most likely misspells, if any."""
    by_lower = {choice.lower(): choice for choice in choices}
    matches = difflib.get_close_matches(word[:LONGEST_QUOTE].lower(), by_lower, 1, cutoff)
    return by_lower[matches[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, or else all of them."""
    names = list(choices)
    if match := closest(word, names):
        return message("did you mean {match}?", match=match)
    if not names:
        return message("there is none to choose from")
    return message("choose from {names}", names=joined(names))
