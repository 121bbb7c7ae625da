"""One policy on a path, with the sums and discounting that every metric needs.

Several paths can be measured at once: each array then has a first axis of paths.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar

import numpy as np

from microsim.engine.accounts.history import PolicyHistory
from microsim.engine.accounts.ledger import AT_START
from microsim.engine.environment import Environment
from microsim.engine.packing.scheme import Scheme
from microsim.outcomes.census import Counts
from microsim.world.economy import running_index
from microsim.world.record import Floats, Rows, stacked

T = TypeVar("T")


def ratio(top: Any, bottom: Any) -> Any:
    """Empty (NaN) where there is nothing to divide by."""
    return top / np.where(bottom > 0, bottom, np.nan)


class Pooled(NamedTuple):
    """A ratio that rests on too few households on one path. Its mean is a ratio of means."""

    top: Floats
    bottom: Floats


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

    def present_value(self, rate: float | Floats) -> Floats:
        """At one rate, or at each year's."""
        growth = 1 + rate + np.zeros(self.start.shape[-1])
        values = (self.start + self.middle / np.sqrt(growth)) / running_index(growth.T).T
        return np.asarray(np.ascontiguousarray(values).sum(axis=-1))


class Path(NamedTuple):
    """By year."""

    prices: Floats
    short_rate: Floats
    house_prices: Floats
    discount_at_start: Floats


def path_of(years: Rows, environment: Environment) -> Path:
    houses = years["home_index"][:, : len(environment.population.regions)].mean(axis=1)
    prices, rates, discounts = (
        years[n].copy() for n in ("prices", "short_rate", "discount_at_start")
    )
    return Path(prices, rates, houses, discounts)


@dataclass(frozen=True)
class Run:
    environment: Environment
    scheme: Scheme
    path: Path
    history: PolicyHistory
    fair: "Run | None" = None
    """Its loans on the same path as markets price it, if asked for."""
    counts: Counts | None = None
    worked_out: dict[object, Any] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    @cached_property
    def nothing(self) -> Cash:
        return Cash(np.zeros_like(self.prices), np.zeros_like(self.prices))

    @property
    def prices(self) -> Floats:
        return self.path.prices

    @property
    def social_rate(self) -> float:
        return self.environment.population.economy.discount_rates.government

    def in_horizon(self, amounts: Floats) -> Floats:
        return amounts[..., : self.environment.horizon]

    def total(self, name: str) -> Floats:
        """Return a sum over households for each year of the horizon."""
        return self.in_horizon(self.history.totals[name])

    def book(self, *fields: str, among: Rows | bool = True) -> Floats:
        """A sum by year, over the products and holders that `among` marks."""
        total, marks = self.nothing.start, among & np.ones(self.scheme.accounts.holders.shape, bool)
        for product, holder in zip(*marks.nonzero(), strict=True):
            for name in fields:
                total = total + self.history.books[name][..., product, holder]
        return total

    def lifetime_cash(self, *items: str) -> Cash:
        """Households' flows: everyone's inside the horizon, and borrowers' less twins' after it."""
        amounts = (self.history.totals[item] for item in items)
        return Cash(self.nothing.start, sum(amounts, self.nothing.middle))

    def household_cash(self, *items: str) -> Cash:
        """The same inside the horizon only."""
        inside = np.arange(self.environment.length) < self.environment.horizon
        return Cash(self.nothing.start, self.lifetime_cash(*items).middle * inside)

    def loan_cash(self, *items: str, among: Rows | bool = True) -> Cash:
        early = [item for item in items if item in AT_START]
        late = [item for item in items if item not in AT_START]
        return Cash(self.book(*early, among=among), self.book(*late, among=among))

    def own_cash(self, item: str) -> Cash:
        """An entry of the lenders', the insurer's or the government's own."""
        return Cash(self.nothing.start, self.history.institutions[item])

    def real(self, amounts: Floats | Cash) -> Floats:
        """In the first year's prices."""
        nominal = amounts.total if isinstance(amounts, Cash) else amounts
        return nominal / self.prices[..., : nominal.shape[-1]]

    def first_year(self, happened: Rows) -> Floats:
        """The first calendar year that is marked, or NaN."""
        year = self.environment.population.start_year + happened.argmax(axis=-1)
        return np.where(happened.any(axis=-1), year, np.nan)


def as_one(runs: Sequence[Run]) -> Run:
    """One policy's runs on several paths."""
    path = Path(*(np.stack(each) for each in zip(*(run.path for run in runs), strict=True)))
    sums = (stacked(list(each)) for each in zip(*(run.history for run in runs), strict=True))
    fair = [run.fair for run in runs if run.fair]
    return Run(
        runs[0].environment,
        runs[0].scheme,
        path,
        PolicyHistory(*sums),
        as_one(fair) if fair else None,
    )


def once_a_run(work: Callable[[Run], T]) -> Callable[[Run], T]:
    """For amounts that several metrics share. Their users must leave them as they are."""

    @wraps(work)
    def shared(run: Run) -> T:
        if work not in run.worked_out:
            run.worked_out[work] = work(run)
        result: T = run.worked_out[work]
        return result

    return shared
