"""Who pays whom: the list of every cash flow in the model.

The households' and the loans' flows are marked where their sums are declared. Interest, fees and
write-offs that only change a balance are not cash, and are not listed.
"""

from collections.abc import Set

import numpy as np

from microsim.engine.accounts.flows import (
    GOVERNMENT,
    HOLDER,
    INSURER,
    LENDERS,
    OUTSIDE,
    Earned,
    Flow,
    flows_of,
)
from microsim.engine.accounts.households import HouseholdTotals
from microsim.engine.accounts.loans import LoanBook
from microsim.world.record import Rows, marks_of

HOUSEHOLD_FLOWS, LOAN_FLOWS = flows_of(HouseholdTotals), flows_of(LoanBook)
INSTITUTION_FLOWS = (
    Flow("funding_cost", LENDERS, OUTSIDE),
    Flow("running_costs", LENDERS, OUTSIDE),
    Flow("insurer_expenses", INSURER, OUTSIDE),
    Flow("reinsurance_premiums", INSURER, OUTSIDE),
    Flow("reinsurance_recoveries", OUTSIDE, INSURER),
    Flow("insurer_borrowing", OUTSIDE, INSURER),
    Flow("insurer_funding_cost", INSURER, OUTSIDE),
    Flow("reserve_interest", OUTSIDE, INSURER),
    Flow("backstop", GOVERNMENT, INSURER),
)

EARNINGS = tuple(marks_of(LoanBook, Earned))
"""The fields of a loan book that are income of the loans' holder."""
AT_START = {flow.item for flow in LOAN_FLOWS if flow.at_start} | {
    name for name, mark in marks_of(LoanBook, Earned).items() if mark.at_start
}
FINANCING = ("insurer_borrowing", "insurer_funding_cost", "reserve_interest")
"""These are how the insurer funds itself. A discount rate stands for them, so they are no cost."""
PREMIUMS = ("upfront_premiums", "annual_premiums", "upfront_subsidy", "annual_subsidy")
ADVANCES = ("lump_sums", "payments", "credit_drawn", "death_benefits")


def sign_for(parties: Set[str], flow: Flow) -> int:
    """Return 1 if some parties receive a flow from others, -1 if they pay it to them, or else 0."""
    return (flow.payee in parties) - (flow.payer in parties)


class Accounts:
    """Who holds each of one policy's books, which are by product and holder."""

    def __init__(self, kinds: list[str]) -> None:
        self.kinds = np.array(kinds, dtype=object)
        self.holders = np.array(
            [[GOVERNMENT if kind == "public_welfare" else LENDERS, INSURER] for kind in kinds],
            object,
        ).reshape(-1, 2)
        self.flows: dict[Flow, Rows] = {}
        """Each loan flow between two different parties, and the books in which it stands."""
        for flow in LOAN_FLOWS:
            for holder in (LENDERS, GOVERNMENT, INSURER):
                payer, payee = (holder if end == HOLDER else end for end in flow[1:3])
                held = (self.holders == holder) & ((holder != INSURER) | self.of_kind("insured"))
                if payer != payee and held.any():
                    named = flow._replace(payer=payer, payee=payee)
                    self.flows[named] = self.flows.get(named, False) | held

    def of_kind(self, kind: str) -> Rows:
        return np.asarray(self.kinds == kind)[:, None]
