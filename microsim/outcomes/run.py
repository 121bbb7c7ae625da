"""One policy on one path, with the sums and discounting that every metric needs."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from microsim.engine.ledger import LOAN_FLOWS, as_numbers
from microsim.engine.packing.scheme import Scheme
from microsim.engine.stage import History, Stage
from microsim.world.record import Floats, Rows

AT_START = {flow.item for flow in LOAN_FLOWS if flow.at_start} | {"origination_fees"}


def ratio(top: Any, bottom: Any) -> Any:
    """Empty (NaN) where there is nothing to divide by."""
    return np.divide(top, bottom, out=np.full(np.shape(top), np.nan), where=np.asarray(bottom) > 0)


@dataclass(frozen=True)
class Cash:
    """Nominal amounts by year, kept apart by when in the year they fall."""

    start: Floats
    middle: Floats

    def __add__(self, other: "Cash") -> "Cash":
        return Cash(self.start + other.start, self.middle + other.middle)

    def __sub__(self, other: "Cash") -> "Cash":
        return Cash(self.start - other.start, self.middle - other.middle)

    @property
    def total(self) -> Floats:
        return self.start + self.middle

    def present_value(self, rate: float) -> float:
        discount = (1 + rate) ** -np.arange(len(self.start))
        # An exact sum, so that further years with no flows cannot change the rounding.
        return math.fsum((discount * (self.start + self.middle / (1 + rate) ** 0.5)).tolist())


@dataclass(frozen=True)
class Run:
    stage: Stage
    scheme: Scheme
    years: Rows
    history: History

    @cached_property
    def prices(self) -> Floats:
        return np.asarray(self.years["prices"][: len(self.history.tallies)])

    @property
    def social_rate(self) -> float:
        return self.stage.population.economy.discount_rates.government

    def tally(self, name: str) -> Floats:
        """A household sum for each year of the horizon."""
        return np.asarray(self.history.tallies[name][: self.stage.horizon])

    def book(self, *fields: str, among: Rows | bool = True) -> Floats:
        """A sum over loans for each year, to the end of the last loan."""
        return as_numbers(self.history.books) @ self.scheme.accounts.total(*fields, among=among)

    def household_cash(self, *items: str) -> Cash:
        """Households' flows, which count inside the horizon only."""
        amounts = np.zeros(len(self.prices))
        amounts[: self.stage.horizon] = sum(self.tally(item) for item in items)
        return Cash(0 * amounts, amounts)

    def loan_cash(self, *items: str, among: Rows | bool = True) -> Cash:
        early = [item for item in items if item in AT_START]
        late = [item for item in items if item not in AT_START]
        return Cash(self.book(*early, among=among), self.book(*late, among=among))

    def own_cash(self, item: str) -> Cash:
        """An entry of the lenders', the insurer's or the government's own."""
        amounts = self.history.institutions[item]
        return Cash(0 * amounts, amounts)

    def real(self, amounts: Floats | Cash) -> Floats:
        """In the first year's prices."""
        nominal = amounts.total if isinstance(amounts, Cash) else amounts
        return nominal / self.prices[: len(nominal)]

    def first_year(self, happened: Rows) -> float:
        """The first calendar year that is marked, or NaN."""
        if not happened.any():
            return np.nan
        return self.stage.population.start_year + float(happened.argmax())
