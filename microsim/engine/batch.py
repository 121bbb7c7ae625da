"""Policies that run together as one model, to share the work that is the same for all of them.

They must give the same benefits, because a household that does not borrow is stepped only once.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from microsim.engine.accounts.history import History, new_history
from microsim.engine.environment import Environment
from microsim.engine.packing.institutions import (
    pack_opening,
    pack_products,
    pack_rules,
    rules_on_path,
)
from microsim.engine.packing.scheme import Scheme
from microsim.rules.records.institutions import Product
from microsim.rules.records.terms import Factor, Market, Terms
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Array, Rows, joined, rows_of


class Conditions(NamedTuple):
    """What the rules read on one path. Plans are numbered through all the policies."""

    world: Array
    outlooks: Array
    years: Array
    benefits: Array
    todays_benefits: Array
    """The rules under which households lived before the first year."""
    under_todays_benefits: Array
    """Each entrant's welfare under those rules, if the policies change them."""

    # These are by plan.
    terms: Array
    tables: Array
    oversampling: Array
    same_offer: Array
    """The first plan that makes the same offers. Such plans are valued only once."""

    choosing_order: Array
    """The policies, those with the most plans first, so that the others find theirs valued."""
    # These are by policy, and the first three by year too.
    offered: Array
    """The plans that a policy offers, followed by -1."""
    quotas: Array
    institution_rules: Array
    opening_books: Array
    # The institutions change these three as the years go by.
    markets: Array
    products: Array
    on_sale: Array


class PolicyBatch:
    def __init__(self, schemes: Sequence[Scheme], today: Scheme | None) -> None:
        """If today's policy is not given, the past was lived under the policies' own benefits."""
        self._today = today or schemes[0]
        self.schemes, self.length = schemes, max(scheme.length for scheme in schemes)
        catalogues = [scheme.catalogue for scheme in schemes]
        self._most_products = max(len(each.products) for each in catalogues)
        self._most_plans = max(each.most_plans for each in catalogues)
        self._oversampling = np.concatenate([each.oversampling for each in catalogues])
        prints = [fingerprint for each in catalogues for fingerprint in each.fingerprints]
        self._same_offer = np.array([prints.index(each) for each in prints], np.int64)
        self._order = np.argsort([-each.most_plans for each in catalogues], kind="stable")
        self._rules = [pack_rules(scheme) for scheme in schemes]
        self._opening_books = np.concatenate([pack_opening(scheme) for scheme in schemes])

        by_year = (len(schemes), schemes[0].horizon)
        columns = max(each.tables.shape[-1] for each in catalogues)
        self._tables = rows_of(Factor, len(prints), len(SEXES), AGES, columns)
        self._offered = np.full((*by_year, self._most_plans), -1)
        self._quotas = np.zeros((*by_year, self._most_products))
        self._products = rows_of(Product, len(schemes), self._most_products)
        first = 0
        for policy, (scheme, catalogue) in enumerate(zip(schemes, catalogues, strict=True)):
            plans, count = slice(first, first + len(catalogue.terms)), len(catalogue.products)
            self._tables[plans, ..., : catalogue.tables.shape[-1]] = catalogue.tables
            for year, offered in enumerate(catalogue.offered):
                self._offered[policy, year, : len(offered)] = np.add(offered, first)
            self._quotas[policy, :, :count] = catalogue.quotas
            self._products[policy, :count] = pack_products(scheme)
            first = plans.stop

    def conditions(
        self, environment: Environment, years: Rows, under_todays_benefits: Rows
    ) -> Conditions:
        rules = zip(self._rules, self.schemes, strict=True)
        return Conditions(
            world=environment.world,
            outlooks=environment.outlooks,
            years=years,
            benefits=self.schemes[0].benefits(years),
            todays_benefits=self._today.benefits(years[:1]),
            under_todays_benefits=under_todays_benefits,
            terms=joined(Terms, [each.catalogue.terms_on_path(years) for each in self.schemes]),
            tables=self._tables,
            oversampling=self._oversampling,
            same_offer=self._same_offer,
            choosing_order=self._order,
            offered=self._offered,
            quotas=self._quotas,
            institution_rules=np.stack([rules_on_path(*each, years) for each in rules]),
            opening_books=self._opening_books,
            markets=rows_of(Market, len(self.schemes)),
            products=self._products.copy(),
            on_sale=np.zeros((len(self.schemes), self._most_plans), np.int64),
        )

    def new_history(self, environment: Environment) -> History:
        regions, years = list(environment.population.regions), environment.length
        return new_history(
            len(self.schemes), self._most_products, regions, environment.horizon, years
        )
