"""Take-up and payouts.

`take_up_rate` is loans written over the owner households that ever enter the model; by year, it is
loans in force over owner households. `mean_monthly_payout` is the first monthly payment, among
loans that have one. `mean_monthly_received` is what reaches borrowers over all months paid, after
interest is withheld. `income_replacement` is the first payment over income before the loan.
"""

import numpy as np

from microsim.engine.accounts.ledger import ADVANCES
from microsim.outcomes.run import Cash, Pooled, Run, ratio
from microsim.world.record import Floats, Rows

KINDS = ("public_welfare", "commercial", "insured")


def by_group(groups: Rows) -> dict[str, Floats]:
    return {
        "households": groups["households"],
        "loans_written": groups["loans"],
        "take_up_rate": ratio(groups["loans"], groups["owners"]),
        "mean_age_at_signing": ratio(groups["signing_ages"], groups["loans"]),
        "mean_principal_limit": ratio(groups["approved"], groups["loans"]),
        "mean_monthly_payout": ratio(groups["first_payments"], groups["loans_with_payments"]),
        "income_replacement": ratio(groups["replacement"], groups["loans_with_payments"]),
        "outlive_payments": ratio(groups["outlived"], groups["loans_with_payments"]),
    }


def by_product(run: Run) -> dict[str, Floats]:
    def total(name: str, deflator: Floats | float = 1.0) -> Floats:
        by_year = np.moveaxis(run.history.books[name][..., 0], -1, 0) / deflator
        return np.asarray(np.moveaxis(np.ascontiguousarray(by_year).sum(axis=-1), 0, -1))

    written, payments = total("loans_written"), total("first_payments", run.prices)
    return {
        "loans_written": written,
        "mean_age_at_signing": ratio(total("signing_ages"), written),
        "mean_principal_limit": ratio(total("approved", run.prices), written),
        "mean_monthly_payout": ratio(payments, total("loans_with_payments")),
    }


def payouts(run: Run, among: Rows | bool = True) -> Cash:
    """Cash that reaches households from loans."""
    return run.loan_cash(*ADVANCES, among=among) - run.loan_cash("interest_withheld", among=among)


def summary(run: Run) -> dict[str, Floats]:
    received = run.real(run.book("payments") - run.book("interest_withheld")).sum(axis=-1)
    written = {
        f"loans_{kind}": run.book("loans_written", among=run.scheme.accounts.of_kind(kind))
        for kind in KINDS
    }
    return {
        **{name: by_year.sum(axis=-1) for name, by_year in written.items()},
        "mean_monthly_received": ratio(received, run.book("months_paid").sum(axis=-1)),
        "loan_payouts": payouts(run).present_value(run.social_rate),
    }


def _earlier_loans(run: Run) -> Floats | float:
    """Return the loans from before the first year, if they are of one of the policy's products."""
    earlier = run.environment.population.households.earlier_loans
    is_own = earlier is not None and earlier.product in run.scheme.catalogue.products
    return run.history.totals["earlier_loans"] if is_own else 0.0


def yearly(run: Run) -> dict[str, Floats | Pooled]:
    def signed(name: str) -> Floats:
        return run.in_horizon(run.book(name))

    written, in_force = signed("loans_written"), run.book("loans_in_force")
    with_earlier = in_force + _earlier_loans(run)
    return {
        "loans_written": written,
        "loans_in_force": with_earlier,
        "mean_term": Pooled(signed("term_years"), signed("loans_with_term")),
        "take_up_rate": ratio(run.in_horizon(with_earlier), run.total("owners")),
        "mean_age_at_signing": Pooled(signed("signing_ages"), written),
        "mean_principal_limit": Pooled(run.real(signed("approved")), written),
        "mean_monthly_payout": Pooled(
            run.real(signed("first_payments")), signed("loans_with_payments")
        ),
        "loan_payouts": run.real(payouts(run)),
        "loan_balance": run.real(run.book("closing_balance")),
        "loan_collateral": run.real(run.book("closing_collateral")),
        "underwater_share": ratio(run.book("underwater"), in_force),
    }
