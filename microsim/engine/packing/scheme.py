"""A policy made ready to run on one population."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from microsim.engine.accounts.ledger import Accounts
from microsim.engine.packing.benefits import check_benefits, pack_benefits
from microsim.engine.packing.catalogue import Catalogue, pack_catalogue
from microsim.engine.packing.currency import exchange_rate
from microsim.inputs.documents import Document
from microsim.inputs.schema.benefits import Benefits
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.rules.records.terms import Surplus
from microsim.world.record import Rows


@dataclass(frozen=True)
class Scheme:
    specs: list[Policy]
    """The policy in each year that is simulated, after the horizon too."""
    population: Population
    horizon: int
    catalogue: Catalogue
    exchange: float
    benefit_exchange: float

    @cached_property
    def accounts(self) -> Accounts:
        return Accounts([versions[0].kind for versions in self.catalogue.products.values()])

    @cached_property
    def length(self) -> int:
        """The number of years that it runs for, which is the horizon if it makes no loans."""
        return len(self.specs) if self.catalogue.entries else self.horizon

    @cached_property
    def supported(self) -> Rows:
        """A mask of the products that the government lends, insures, guarantees or subsidises."""
        marks = [
            any(
                each.kind != "commercial"
                or each.subsidy.interest
                or each.settlement.shortfall == "government"
                for each in versions
            )
            for versions in self.catalogue.products.values()
        ]
        return np.array(marks, bool).reshape(-1, 1)

    @cached_property
    def has_public_loans(self) -> bool:
        """Whether any loan puts money through the public sector."""
        to_state = self.catalogue.terms["surplus"] == Surplus.STATE
        return bool(self.supported.any() or to_state.any())

    def benefits(self, years: Rows) -> Rows:
        """Return the benefit rules in each of the first years of a path."""
        by_year = [spec.benefits for spec in self.specs[: len(years)]]
        return pack_benefits(by_year, self.population.care, self.benefit_exchange, years)

    def benefits_to_households(self, years: int) -> list[object]:
        """Return all that decides a life without a loan, so that equal lists give equal lives."""
        rules = [spec.benefits.model_copy(update={"fund": None}) for spec in self.specs[:years]]
        return [self.benefit_exchange, *rules]


def pack_scheme(
    policy: Document[Policy], population: Population, horizon: int, length: int, lends: bool = True
) -> Scheme:
    """If `lends` is off, the scheme has the policy's benefits and none of its loans."""
    start, spec = population.start_year, policy.spec
    offered = range(start, start + horizon if lends else start)
    catalogue = pack_catalogue(policy, population, population.currency, offered)
    specs = [policy.at(start + year) for year in range(length)]
    check_benefits(policy, range(start, start + length), population.care)
    exchange = benefit_exchange = 1.0
    if catalogue.entries:
        exchange = exchange_rate(policy, spec.currency, population.currency)
    if any(each.benefits != Benefits() for each in specs):
        source = spec.benefits.currency or spec.currency
        benefit_exchange = exchange_rate(policy, source, population.currency)
    return Scheme(specs, population, horizon, catalogue, exchange, benefit_exchange)
