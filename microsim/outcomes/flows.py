"""This module gives the amount of each flow in the ledger, and what a party nets from them."""

from collections.abc import Set

from microsim.engine.accounts.flows import GOVERNMENT, INSURER, Flow
from microsim.engine.accounts.ledger import FINANCING, HOUSEHOLD_FLOWS, INSTITUTION_FLOWS, sign_for
from microsim.outcomes.run import Cash, Run, once_a_run

Flows = dict[Flow, Cash]


def public_sector(run: Run) -> set[str]:
    return {GOVERNMENT, INSURER} if run.scheme.specs[0].insurer.owner == "public" else {GOVERNMENT}


@once_a_run
def of_households(run: Run) -> Flows:
    """Return the flows to and from households, as `Run.lifetime_cash` counts them."""
    amounts = {flow: run.lifetime_cash(flow.item) for flow in HOUSEHOLD_FLOWS}
    return {
        flow: Cash(cash.middle, cash.start) if flow.at_start else cash
        for flow, cash in amounts.items()
    }


@once_a_run
def of_loans(run: Run) -> Flows:
    """Return the flows of the loans, and those of the lenders, insurer and government."""
    held = run.scheme.accounts.flows
    return {flow: run.loan_cash(flow.item, among=books) for flow, books in held.items()} | {
        flow: run.institution_cash(flow.item) for flow in INSTITUTION_FLOWS
    }


def net_receipts(run: Run, parties: Set[str], flows: Flows) -> Cash:
    """Return what `parties` together receive, less what they pay.

    Payments among those parties are left out, and so is the insurer's financing.
    """
    total = run.no_cash
    for flow, cash in flows.items():
        if (sign := sign_for(parties, flow)) and flow.item not in FINANCING:
            total = total + cash if sign > 0 else total - cash
    return total
