"""These metrics give the insurer's result on the loans written inside the horizon, to their end.

Its net present value is premiums less claims, expenses and the net cost of reinsurance, plus the
interest margin on the loans assigned to it. Ruin is a reserve below zero at a year's end,
before any backstop.
"""

import numpy as np

from microsim.engine.accounts.flows import INSURER
from microsim.engine.accounts.ledger import PREMIUMS
from microsim.outcomes.run import Cash, Run, once_a_run
from microsim.world.record import Floats


@once_a_run
def net_cash(run: Run) -> Cash:
    """Return the insurer's net cash flow, with upfront premiums at the start of each year.

    The loans that are assigned to it cancel out against the debt that pays for them.
    """
    at_start = run.book("upfront_subsidy") + run.book(
        "upfront_premiums", among=run.scheme.accounts.holders != INSURER
    )
    return Cash(at_start, run.history.institutions["insurer_cash_flow"] - at_start)


@once_a_run
def _items(run: Run) -> dict[str, Cash]:
    reinsurance = run.institution_cash("reinsurance_premiums") - run.institution_cash(
        "reinsurance_recoveries"
    )
    return {
        "insurer_premiums": run.loan_cash(*PREMIUMS),
        "insurer_claims": run.loan_cash("claims"),
        "insurer_assignments": run.loan_cash("assigned_out"),
        "insurer_expenses": run.institution_cash("insurer_expenses"),
        "insurer_reinsurance": reinsurance,
    }


def summary(run: Run) -> dict[str, Floats]:
    if "insured" not in run.scheme.accounts.kinds:
        return {}
    rate, entries = (
        run.environment.population.economy.discount_rates.insurer,
        run.history.institutions,
    )
    growth = np.cumprod(1 + run.path.short_rate, axis=-1)
    lowest = np.cumsum(entries["insurer_cash_flow"] / growth, axis=-1).min(axis=-1)
    values = {
        **{name: cash.present_value(rate) for name, cash in _items(run).items()},
        "insurer_npv": net_cash(run).present_value(rate),
        "insurer_ruined": entries["ruined"][..., -1],
        "insurer_first_ruin_year": run.first_year(entries["ruined"]),
        "insurer_capital_to_survive": np.maximum(0.0, -lowest),
        "insurer_ruin_target": np.full_like(lowest, run.scheme.specs[0].insurer.ruin_target),
    }
    if run.fair:
        values["insurer_npv_fair_value"] = net_cash(run.fair).present_value(run.path.short_rate)
    return values


def yearly(run: Run) -> dict[str, Floats]:
    if "insured" not in run.scheme.accounts.kinds:
        return {}
    entries = run.history.institutions
    return {
        **{name: run.real(cash) for name, cash in _items(run).items()},
        "insurer_reserve": run.real(entries["reserve"]),
        "insurer_ruin_probability": entries["ruined"],
    }
