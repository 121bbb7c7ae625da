"""What policy and population files have in common."""

from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import Contradiction, Name, Spec, Text, key
from microsim.language import message

Indexation = Literal["prices", "wages", "care_prices", "frozen"]
Sex = Literal["female", "male"]
Level = Literal["mild", "moderate", "severe"] | Name
"""The name of one of the population's levels of need. The bundled ones are offered as choices."""


def indexation(what: str) -> Any:
    """The key that says how amounts, written in start-year money, move in later years."""
    return key(f"What {what} rise with; they are written in start-year money.", "prices")


def require_entries(spec: Spec, *names: str) -> None:
    """Refuse a list or table that is present and empty."""
    for name in names:
        entries = getattr(spec, name)
        if entries is not None and len(entries) == 0:
            raise Contradiction(name, message("needs at least one entry"))


class FlatOrDetailed(Spec):
    """Keys that come in pairs, of which a file gives one: a single figure, or its detail."""

    pairs: ClassVar[dict[str, str]]

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        rivals = cls.pairs | {detailed: flat for flat, detailed in cls.pairs.items()}
        return [rival for name, rival in rivals.items() if name in changes]

    @model_validator(mode="after")
    def _has_one_of_each_pair(self) -> Self:
        for flat, detailed in self.pairs.items():
            if (getattr(self, flat) is None) == (getattr(self, detailed) is None):
                raise Contradiction(
                    flat,
                    message(
                        "give either {single_key} or {detailed_key}",
                        single_key=flat,
                        detailed_key=detailed,
                    ),
                )
            if getattr(self, detailed) == {}:
                raise Contradiction(detailed, message("needs at least one entry"))
        return self


class Named(Spec):
    """A file's own name and titles. A file that extends it does not inherit them."""

    name: Text = key("Short name, used in result tables. Defaults to the file's name.", "")
    title: Text = key("Title for readers. Defaults to the name.", "")
    title_zh: Text | None = key("Title in Traditional Chinese.", None)
    description: Text | None = key("A sentence or two for readers.", None)
    description_zh: Text | None = key("The same in Traditional Chinese.", None)
