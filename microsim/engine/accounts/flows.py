"""The parties of the model, and the marks by which a sum says who pays it to whom."""

from dataclasses import dataclass
from typing import NamedTuple

from microsim.world.record import marks_of

HOUSEHOLDS, HEIRS, LENDERS = "households", "heirs", "lenders"
INSURER, GOVERNMENT, OUTSIDE = "insurer", "government", "outside"
HOLDER = "holder"
"""Whoever holds a loan: the lenders, the government, or the insurer once it has bought the loan."""


@dataclass(frozen=True)
class Paid:
    """This marks a field as a cash flow."""

    payer: str
    payee: str
    at_start: bool = False
    """Whether it is paid at the start of the year. The other flows count as paid at mid-year."""


@dataclass(frozen=True)
class Earned:
    """This marks a field as income of the loan's holder, whether paid or added to the balance."""

    at_start: bool = False


class Flow(NamedTuple):
    item: str
    payer: str
    payee: str
    at_start: bool = False


def flows_of(kind: type) -> tuple[Flow, ...]:
    """Return the cash flows among the fields of a record."""
    marked = marks_of(kind, Paid).items()
    return tuple(Flow(name, mark.payer, mark.payee, mark.at_start) for name, mark in marked)
