"""What policy and population files have in common."""

from typing import Any, Literal

from microsim.inputs.fields import Contradiction, Spec, Text, key

Indexation = Literal["prices", "wages", "care_prices", "frozen"]
Sex = Literal["female", "male"]


def indexation(what: str) -> Any:
    """The key that says how amounts, written in start-year money, move in later years."""
    return key(f"What {what} rise with; they are written in start-year money.", "prices")


def require_entries(spec: Spec, *names: str) -> None:
    """Refuse a list or table that is present and empty."""
    for name in names:
        entries = getattr(spec, name)
        if entries is not None and len(entries) == 0:
            raise Contradiction(name, "needs at least one entry")


class Named(Spec):
    """A file's own name and titles. A file that extends it does not inherit them."""

    name: Text = key("Short name, used in result tables. Defaults to the file's name.", "")
    title: Text = key("Title for readers. Defaults to the name.", "")
    title_zh: Text | None = key("Title in Traditional Chinese.", None)
    description: Text | None = key("A sentence or two for readers.", None)
