"""A run is one policy on one path. It offers the sums and discounting that every metric needs.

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


def ratio(numerator: Any, denominator: Any) -> Any:
    """Divide one amount by another. The result is NaN unless the denominator is positive."""
    return numerator / np.where(denominator > 0, denominator, np.nan)


class Pooled(NamedTuple):
    """A ratio that rests on too few households on any one path.

    Its mean across paths is therefore the mean numerator over the mean denominator.
    """

    numerator: Floats
    denominator: Floats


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
        """Return the present value at the start of the run, at one rate or a rate for each year."""
        growth = 1 + rate + np.zeros(self.start.shape[-1])
        values = (self.start + self.middle / np.sqrt(growth)) / running_index(growth.T).T
        return np.asarray(np.ascontiguousarray(values).sum(axis=-1))


class Path(NamedTuple):
    """The economy of one path. Each array has a value for every year."""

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
    """This is the run on the same path as markets price it, if fair value was asked for."""
    counts: Counts | None = None
    cached_results: dict[object, Any] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    @cached_property
    def no_cash(self) -> Cash:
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
        """Return the sum of some loan-book fields by year, over the books that `among` marks.

        There is one loan book for each product and holder.
        """
        total, marks = self.no_cash.start, among & np.ones(self.scheme.accounts.holders.shape, bool)
        for product, holder in zip(*marks.nonzero(), strict=True):
            for name in fields:
                total = total + self.history.books[name][..., product, holder]
        return total

    def lifetime_cash(self, *items: str) -> Cash:
        """Return the sum of some of the households' flows.

        Inside the horizon everyone counts. After it, the amount is the borrowers' flows less those
        of their twins, which are the same households without a loan.
        """
        amounts = (self.history.totals[item] for item in items)
        return Cash(self.no_cash.start, sum(amounts, self.no_cash.middle))

    def household_cash(self, *items: str) -> Cash:
        """Return the sum of some of the households' flows, inside the horizon only."""
        inside = np.arange(self.environment.length) < self.environment.horizon
        return Cash(self.no_cash.start, self.lifetime_cash(*items).middle * inside)

    def loan_cash(self, *items: str, among: Rows | bool = True) -> Cash:
        early = [item for item in items if item in AT_START]
        late = [item for item in items if item not in AT_START]
        return Cash(self.book(*early, among=among), self.book(*late, among=among))

    def institution_cash(self, item: str) -> Cash:
        """Return an entry of the lenders', the insurer's or the government's own accounts."""
        return Cash(self.no_cash.start, self.history.institutions[item])

    def real(self, amounts: Floats | Cash) -> Floats:
        """Return nominal amounts in the first year's prices."""
        nominal = amounts.total if isinstance(amounts, Cash) else amounts
        return nominal / self.prices[..., : nominal.shape[-1]]

    def first_year(self, happened: Rows) -> Floats:
        """Return the first calendar year in which `happened` is true, or NaN if there is none."""
        year = self.environment.population.start_year + happened.argmax(axis=-1)
        return np.where(happened.any(axis=-1), year, np.nan)


def as_one(runs: Sequence[Run]) -> Run:
    """Return one policy's runs on several paths as one run, with a first axis of paths."""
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
    """Make a function compute its result only once for each run.

    Several metrics then share that result, so none of them may change it.
    """

    @wraps(work)
    def shared(run: Run) -> T:
        if work not in run.cached_results:
            run.cached_results[work] = work(run)
        result: T = run.cached_results[work]
        return result

    return shared
