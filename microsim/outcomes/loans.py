"""Take-up and payouts.

`take_up_rate` is loans written over the owner households that ever enter the model; by year, it is
loans in force over owner households. `mean_monthly_payout` is the first monthly payment, among
loans that have one. `mean_monthly_received` is what reaches borrowers over all months paid, after
interest is withheld. `income_replacement` is the first payment over income before the loan.
"""

from microsim.engine.ledger import ADVANCES
from microsim.outcomes.run import Cash, Run, ratio
from microsim.world.record import Floats, Rows

KINDS = ("public_welfare", "commercial", "insured")


def by_group(groups: Rows) -> dict[str, Floats]:
    return {
        "households": groups["households"],
        "loans_written": groups["loans"],
        "take_up_rate": ratio(groups["loans"], groups["owners"]),
        "mean_principal_limit": ratio(groups["approved"], groups["loans"]),
        "mean_monthly_payout": ratio(groups["first_payments"], groups["loans_with_payments"]),
        "income_replacement": ratio(groups["replacement"], groups["loans_with_payments"]),
        "outlive_payments": ratio(groups["outlived"], groups["loans_with_payments"]),
    }


def by_product(run: Run) -> dict[str, Floats]:
    books = run.history.books

    def total(name: str, deflator: Floats | float = 1.0) -> Floats:
        return (books[name].sum(axis=2).T / deflator).sum(axis=1)  # type: ignore[no-any-return]

    written = total("loans_written")
    return {
        "loans_written": written,
        "mean_principal_limit": ratio(total("approved", run.prices), written),
        "mean_monthly_payout": ratio(
            total("first_payments", run.prices), total("loans_with_payments")
        ),
    }


def payouts(run: Run, among: Rows | bool = True) -> Cash:
    """Cash that reaches households from loans."""
    return run.loan_cash(*ADVANCES, among=among) - run.loan_cash("interest_withheld", among=among)


def summary(run: Run) -> dict[str, float]:
    received = run.real(run.book("payments") - run.book("interest_withheld")).sum()
    of_kind = run.scheme.accounts.of_kind
    return {
        **{f"loans_{kind}": run.book("loans_written", among=of_kind(kind)).sum() for kind in KINDS},
        "mean_monthly_received": ratio(received, run.book("months_paid").sum()),
        "loan_payouts": payouts(run).present_value(run.social_rate),
    }


def yearly(run: Run) -> dict[str, Floats]:
    horizon, in_force = run.stage.horizon, run.book("loans_in_force")
    written = run.book("loans_written")[:horizon]
    first_payments = run.real(run.book("first_payments"))[:horizon]
    return {
        "loans_written": written,
        "loans_in_force": in_force,
        "take_up_rate": ratio(in_force[:horizon], run.tally("owners")),
        "mean_principal_limit": ratio(run.real(run.book("approved"))[:horizon], written),
        "mean_monthly_payout": ratio(first_payments, run.book("loans_with_payments")[:horizon]),
        "loan_payouts": run.real(payouts(run)),
        "loan_balance": run.real(run.book("closing_balance")),
        "loan_collateral": run.real(run.book("closing_collateral")),
        "underwater_share": ratio(run.book("underwater"), in_force),
    }
