"""These metrics describe each year's new loans: how many, whose, and what they cost the public.

The subsidy rate is the public sector's lifetime net cost of those loans themselves, discounted to
the year of signing, over the home value that counted towards their limits. A positive rate is a
loss.
"""

import numpy as np

from microsim.engine.accounts.ledger import sign_for
from microsim.outcomes.flows import public_sector
from microsim.outcomes.run import Pooled, Run
from microsim.world.record import Floats


def by_cohort(run: Run) -> dict[str, Floats | Pooled]:
    """Return each metric by year of signing and product."""
    prices, written = (
        run.in_horizon(run.prices)[..., None],
        _by_year_of_signing(run, "loans_written"),
    )
    women, men = _by_year_of_signing(run, "single_women"), _by_year_of_signing(run, "single_men")
    payments = _by_year_of_signing(run, "first_payments") / prices
    return {
        "loans_written": written,
        "mean_age_at_signing": Pooled(_by_year_of_signing(run, "signing_ages"), written),
        "share_single_women": Pooled(women, written),
        "share_single_men": Pooled(men, written),
        "share_couples": Pooled(np.maximum(0.0, written - women - men), written),
        "mean_principal_limit": Pooled(_by_year_of_signing(run, "approved") / prices, written),
        "mean_monthly_payout": Pooled(payments, _by_year_of_signing(run, "loans_with_payments")),
        "subsidy_rate": _subsidy_rate(run),
        **({"subsidy_rate_fair_value": _subsidy_rate(run.fair)} if run.fair else {}),
    }


def _by_year_of_signing(run: Run, name: str) -> Floats:
    """Return a field of the loan books for each year of the horizon, by product."""
    return run.history.books[name][..., : run.environment.horizon, :, 0]


def public_cost(run: Run) -> Floats:
    """Return the public cost of each cohort's loans, discounted to the start of the run."""
    cost, public = run.history.cohort_overheads, public_sector(run)
    for flow, books in run.scheme.accounts.flows.items():
        if sign := sign_for(public, flow):
            cost = cost - sign * (run.history.cohort_books[flow.item] * books).sum(axis=-1)
    return cost


def _subsidy_rate(run: Run) -> Pooled:
    to_start = run.in_horizon(run.path.discount_at_start)[..., None]
    return Pooled(public_cost(run), to_start * _by_year_of_signing(run, "counted_value"))
