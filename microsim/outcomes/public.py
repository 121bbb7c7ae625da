"""These metrics treat the government and a public insurer as one account, over whole lives.

The expected cost is discounted at the government's rate. At fair value, the loans' flows are those
of the path as markets price it, discounted at its short rate, and the cost of benefits stays as it
is. The gap between the two costs has two parts. One comes from discounting the real path's loans at
the short rate, and the rest is the price of risk.

Benefits are net of the estates that fall to the state, so a loan that uses up such an estate raises
their cost.
"""

from microsim.outcomes import flows
from microsim.outcomes.run import Cash, Run, once_a_run
from microsim.world.record import Floats


@once_a_run
def cost_of_loans(run: Run) -> Cash:
    """Return the public sector's net spending on subsidies, lending, guarantees and insurance."""
    return run.no_cash - flows.net_receipts(run, flows.public_sector(run), flows.of_loans(run))


def summary(run: Run) -> dict[str, Floats]:
    received = flows.net_receipts(run, flows.public_sector(run), flows.of_households(run))
    benefits = (run.no_cash - received).present_value(run.social_rate)
    loans = cost_of_loans(run).present_value(run.social_rate)
    values = {
        "public_cost": benefits + loans,
        "public_cost_benefits": benefits,
        "public_cost_loans": loans,
    }
    if run.fair:
        at_short_rate = cost_of_loans(run).present_value(run.path.short_rate)
        fair = cost_of_loans(run.fair).present_value(run.path.short_rate)
        values["public_cost_fair_value"] = benefits + fair
        values["fair_value_gap_rate"] = at_short_rate - loans
        values["fair_value_gap_risk"] = fair - at_short_rate
    return values
