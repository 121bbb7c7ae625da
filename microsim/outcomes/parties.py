"""These metrics say who pays and who gains, in present value at the government's discount rate.

Households gain what they use: consumption, housing (rented, or their own at what it would rent for)
and care bought, with any savings that they hold when they are no longer followed. Banks gain their
margin less losses and running costs; a private insurer counts with them. The outside world is
everyone else. It holds households' savings, funds the banks and buys the homes, and what it is paid
for goods is no gain to it. Each party's gain is worked out from its own records, so the five
gains add up to zero only if every balance agrees with the flows into and out of it.
"""

import numpy as np

from microsim.engine.accounts.flows import HEIRS, HOUSEHOLDS, INSURER, LENDERS, OUTSIDE
from microsim.outcomes import flows, lenders
from microsim.outcomes.run import Cash, Run
from microsim.world.record import Floats

BOUGHT = ("consumption", "rent", "care_spending")


def summary(run: Run) -> dict[str, Floats]:
    ledger, public = flows.of_households(run) | flows.of_loans(run), flows.public_sector(run)
    banks = lenders.profit(run).total
    gains = {
        "gain_households": run.lifetime_cash(*BOUGHT, "own_housing") + _savings_left(run),
        "gain_heirs": flows.net_receipts(run, {HEIRS}, ledger),
        "gain_banks": Cash(run.no_cash.start, banks)
        + flows.net_receipts(run, {INSURER} - public, ledger),
        "gain_public": flows.net_receipts(run, public, ledger),
        "gain_outside": _outside(run, ledger),
    }
    return {name: cash.present_value(run.social_rate) for name, cash in gains.items()}


def _savings_left(run: Run) -> Cash:
    """Return the savings of the households that are no longer followed when the horizon ends."""
    totals, after = run.history.totals, run.environment.horizon
    left = np.zeros_like(run.prices)
    left[..., after] = (
        totals["closing_savings"][..., after - 1] - totals["opening_savings"][..., after]
    )
    return Cash(run.no_cash.start, left)


def _outside(run: Run, ledger: flows.Flows) -> Cash:
    def deposited(party: str, stock: Floats) -> Cash:
        """Return the yearly rise in a party's balance with the outside world.

        What the party receives at the start of a year is deposited at once.
        """
        early = flows.net_receipts(run, {party}, ledger).start
        return Cash(early, np.diff(stock, prepend=0.0) - early)

    lent = run.book("closing_balance", among=run.scheme.accounts.holders == LENDERS)
    net = flows.net_receipts(run, {OUTSIDE}, ledger) - run.lifetime_cash(*BOUGHT, "own_housing")
    return (
        net
        + deposited(HOUSEHOLDS, run.history.totals["closing_savings"])
        + deposited(LENDERS, -lent)
    )
