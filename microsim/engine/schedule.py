"""The order of the model's year. It runs as it stands for Mesa agents, and compiled for arrays.

`elapsed` is the number of years since the first, and `policy` is a place in the batch.
"""

from typing import Protocol

from microsim.engine.accounts.history import History
from microsim.engine.accounts.institutions import close_books
from microsim.engine.batch import Conditions
from microsim.rules.institutions.insurer import reprice
from microsim.rules.institutions.lenders import grant_applications, list_plans_on_sale
from microsim.world.record import Array


class Households(Protocol):
    """The steps that Mesa agents and compiled arrays each carry out in their own way."""

    @property
    def conditions(self) -> Conditions: ...

    @property
    def history(self) -> History: ...

    def has_space(self) -> bool:
        """Return whether there is memory for the most borrowers that one more year could add."""

    def admit(self, elapsed: int) -> None:
        """Let in the year's entrants. After the horizon, keep only borrowers and their twins."""

    def apply(self, elapsed: int, policy: int, on_sale: Array) -> None:
        """Take one round of applications, and write their weight in the history's `demand`."""

    def scale_applications(self, policy: int, share: float) -> None:
        """Multiply the weights of the latest round's applicants by the share that was granted."""

    def lend(self, elapsed: int) -> None:
        """Sign the new loans, and take their weight from the twins."""

    def step_households(self, elapsed: int) -> None:
        """Step the households that have never borrowed."""

    def step_borrowers(self, elapsed: int) -> None:
        """Step the borrowers, and leave the year's sums in the history."""


def run_years(households: Households, first: int, last: int) -> int:
    """Run the years up to `last`, or until memory runs short, and return the year reached."""
    conditions, history = households.conditions, households.history
    for elapsed in range(first, last):
        if not households.has_space():
            return elapsed
        year = conditions.years[elapsed]
        households.admit(elapsed)
        if year.in_horizon:
            for policy in conditions.choosing_order:
                open_market(conditions, history, policy, elapsed)
            for policy in conditions.choosing_order:
                # Once a quota fills, the rest of the year's applicants choose without that product.
                rest_of_year, plans = 1.0, update_plans_on_sale(conditions, policy, elapsed)
                while rest_of_year > 0 and plans > 0:
                    households.apply(elapsed, policy, conditions.on_sale[policy, :plans])
                    demand, quotas = history.demand[policy], conditions.quotas[policy, elapsed]
                    products = conditions.products[policy]
                    granted = grant_applications(demand, rest_of_year, quotas, products)
                    households.scale_applications(policy, granted)
                    rest_of_year -= granted
                    plans = update_plans_on_sale(conditions, policy, elapsed)
            households.lend(elapsed)
        if year.in_horizon or not year.for_fair_value:
            households.step_households(elapsed)
        households.step_borrowers(elapsed)
        for policy in conditions.choosing_order:
            last_year = last_years_books(
                conditions.opening_books, history.institutions, policy, elapsed
            )
            products, rules = (
                conditions.products[policy],
                conditions.institution_rules[policy, elapsed],
            )
            close_books(
                history, policy, elapsed, last_year, products, rules, conditions.world[0], year
            )
    return last


def last_years_books(opening_books: Array, institutions: Array, policy: int, elapsed: int) -> Array:
    return institutions[policy, elapsed - 1] if elapsed > 0 else opening_books[policy]


def update_plans_on_sale(conditions: Conditions, policy: int, elapsed: int) -> int:
    """List the policy's plans that have places left in `conditions.on_sale`, and count them."""
    offered, quotas = conditions.offered[policy, elapsed], conditions.quotas[policy, elapsed]
    products, on_sale = conditions.products[policy], conditions.on_sale[policy]
    return list_plans_on_sale(offered, conditions.terms, quotas, products, on_sale)


def open_market(conditions: Conditions, history: History, policy: int, elapsed: int) -> None:
    """Let the insurer reprice, and let households hear how many of their neighbours have a loan."""
    market, rules = conditions.markets[policy], conditions.institution_rules[policy, elapsed]
    last_year = last_years_books(conditions.opening_books, history.institutions, policy, elapsed)
    reprice(market, last_year, rules)
    for number in range(history.regions.shape[2] if elapsed > 0 else 0):
        region = history.regions[policy, elapsed - 1, number]
        market.borrowing_share[number] = region.loans / (region.households + 1e-300)
