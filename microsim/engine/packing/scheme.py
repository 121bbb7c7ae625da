"""A policy made ready to run on one population."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from microsim.engine.ledger import Accounts
from microsim.engine.packing.catalogue import Catalogue, pack_catalogue
from microsim.engine.packing.currency import exchange_rate
from microsim.engine.packing.laws import pack_laws
from microsim.inputs.documents import Document
from microsim.inputs.schema.benefits import Benefits
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.world.record import Rows


@dataclass(frozen=True)
class Scheme:
    specs: list[Policy]
    """The policy in each year that is simulated, after the horizon too."""
    catalogue: Catalogue
    exchange: float
    benefit_exchange: float

    @cached_property
    def accounts(self) -> Accounts:
        return Accounts([versions[0].kind for versions in self.catalogue.products.values()])

    def laws(self, years: Rows) -> Rows:
        parts, first = [], 0
        for _, same in groupby(self.specs, key=id):
            last = first + len(list(same))
            parts.append(
                pack_laws(self.specs[first].benefits, self.benefit_exchange, years[first:last])
            )
            first = last
        return np.concatenate(parts)

    def benefits_to_households(self, horizon: int) -> list[object]:
        """What decides a life without a loan: equal lists give equal lives."""
        rules = [spec.benefits.model_copy(update={"fund": None}) for spec in self.specs[:horizon]]
        return [self.benefit_exchange, *rules]


def pack_scheme(
    policy: Document[Policy], population: Population, horizon: int, length: int, lends: bool = True
) -> Scheme:
    """With `lends` off, the policy's benefits alone."""
    start, spec = population.start_year, policy.spec
    offered = range(start, start + horizon if lends else start)
    catalogue = pack_catalogue(policy, population, population.currency, offered)
    specs = [policy.at(start + year) for year in range(length if catalogue.entries else horizon)]
    exchange = benefit_exchange = 1.0
    if catalogue.entries:
        exchange = exchange_rate(policy, spec.currency, population.currency)
    if any(each.benefits != Benefits() for each in specs):
        source = spec.benefits.currency or spec.currency
        benefit_exchange = exchange_rate(policy, source, population.currency)
    return Scheme(specs, catalogue, exchange, benefit_exchange)
