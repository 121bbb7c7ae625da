"""One policy on one path, with the sums and discounting that every metric needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, wraps
from typing import Any, TypeVar

import numpy as np

from microsim.engine.history import History
from microsim.engine.ledger import LOAN_FLOWS, as_numbers
from microsim.engine.packing.scheme import Scheme
from microsim.engine.stage import Stage
from microsim.world.record import Floats, Rows

AT_START = {flow.item for flow in LOAN_FLOWS if flow.at_start} | {"origination_fees"}
T = TypeVar("T")


def ratio(top: Any, bottom: Any) -> Any:
    """Empty (NaN) where there is nothing to divide by."""
    if isinstance(bottom, float):
        return top / (bottom if bottom > 0 else np.nan)
    return top / np.where(bottom > 0, bottom, np.nan)


@lru_cache(maxsize=64)
def _discounts(rate: float, years: int) -> Floats:
    return np.asarray((1 + rate) ** -np.arange(years))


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
        discount = _discounts(rate, len(self.start))
        # An exact sum, so that further years with no flows cannot change the rounding.
        return math.fsum((discount * (self.start + self.middle / (1 + rate) ** 0.5)).tolist())


@dataclass(frozen=True)
class Run:
    stage: Stage
    scheme: Scheme
    years: Rows
    history: History
    worked_out: dict[object, Any] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    @cached_property
    def books(self) -> Floats:
        """A row of numbers a year."""
        return as_numbers(self.history.books)

    @cached_property
    def _nothing(self) -> Floats:
        return np.zeros(len(self.prices))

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
        if not fields:
            return self._nothing
        return self.books @ self.scheme.accounts.total(*fields, among=among)

    def household_cash(self, *items: str) -> Cash:
        """Households' flows, which count inside the horizon only."""
        amounts = np.zeros(len(self.prices))
        for item in items:
            amounts[: self.stage.horizon] += self.tally(item)
        return Cash(self._nothing, amounts)

    def loan_cash(self, *items: str, among: Rows | bool = True) -> Cash:
        early = [item for item in items if item in AT_START]
        late = [item for item in items if item not in AT_START]
        return Cash(self.book(*early, among=among), self.book(*late, among=among))

    def own_cash(self, item: str) -> Cash:
        """An entry of the lenders', the insurer's or the government's own."""
        return Cash(self._nothing, self.history.institutions[item])

    def real(self, amounts: Floats | Cash) -> Floats:
        """In the first year's prices."""
        nominal = amounts.total if isinstance(amounts, Cash) else amounts
        return nominal / self.prices[: len(nominal)]

    def first_year(self, happened: Rows) -> float:
        """The first calendar year that is marked, or NaN."""
        if not happened.any():
            return np.nan
        return self.stage.population.start_year + float(happened.argmax())


def once_a_run(work: Callable[[Run], T]) -> Callable[[Run], T]:
    """For amounts that several metrics share. Their users must leave them as they are."""

    @wraps(work)
    def shared(run: Run) -> T:
        if work not in run.worked_out:
            run.worked_out[work] = work(run)
        result: T = run.worked_out[work]
        return result

    return shared
