"""These metrics count the cash in the government's budget. `public` has the lifetime cost.

The government's cost is the sum of care benefits, allowances, the safety net, subsidies, public
loans net of recoveries, and calls on its guarantees. The first three count inside the horizon, and
the rest to each loan's end. The insurer's starting capital and any later surplus are left out.
"""

from microsim.engine.accounts.flows import GOVERNMENT
from microsim.engine.accounts.ledger import ADVANCES
from microsim.outcomes import insurer
from microsim.outcomes.loans import payouts
from microsim.outcomes.run import Cash, Run, once_a_run, ratio
from microsim.world.record import Floats

FOR_LOANS = ("government_subsidies", "government_public_loans", "government_guarantees")


@once_a_run
def _public_loans_gross(run: Run) -> Cash:
    return run.loan_cash(
        *ADVANCES, "closing_costs", among=run.scheme.accounts.holders == GOVERNMENT
    )


@once_a_run
def _items(run: Run) -> dict[str, Cash]:
    own = run.scheme.accounts.holders == GOVERNMENT
    recovered = run.loan_cash(
        "interest_withheld", "prepaid", "repaid", "surplus_to_lender", among=own
    )
    recovered += run.loan_cash("surplus_to_state")
    subsidies = run.loan_cash("upfront_subsidy", "annual_subsidy", "interest_subsidy", among=~own)
    guarantees = run.loan_cash("guarantee_calls", among=~own) + run.institution_cash("backstop")
    items = {
        "government_care_benefits": run.household_cash("care_benefit", "institution_subsidy"),
        "government_allowances": run.household_cash("allowance"),
        "government_safety_net": run.household_cash("living_top_up", "care_safety_net"),
        "government_subsidies": subsidies,
        "government_public_loans": _public_loans_gross(run) - recovered,
        "government_guarantees": guarantees,
    }
    first, *rest = items.values()
    return {"government_cost": sum(rest, first), **items}


def _has_fund(run: Run) -> bool:
    return any(spec.benefits.fund for spec in run.scheme.specs)


def summary(run: Run) -> dict[str, Floats]:
    rate = run.social_rate
    values = {name: cash.present_value(rate) for name, cash in _items(run).items()}
    # The insurer's result counts here in place of the backstop that it leads to.
    credit_cost = sum(values[name] for name in FOR_LOANS)
    credit_cost = credit_cost - (
        run.institution_cash("backstop") + insurer.net_cash(run)
    ).present_value(rate)
    values["credit_subsidy_rate"] = ratio(
        credit_cost, payouts(run, run.scheme.supported).present_value(rate)
    )
    if "public_welfare" in run.scheme.accounts.kinds:
        values["public_loans_gross"] = _public_loans_gross(run).present_value(rate)
    if _has_fund(run):
        fund = run.in_horizon(run.real(run.institution_cash("care_fund")))
        values["care_fund_balance"] = fund[..., -1]
        values["care_fund_empty_year"] = run.first_year(fund < 0)
    return values


def yearly(run: Run) -> dict[str, Floats]:
    horizon = run.environment.horizon
    values = {
        name: run.real(cash)[..., : None if name in (*FOR_LOANS, "government_cost") else horizon]
        for name, cash in _items(run).items()
    }
    if _has_fund(run):
        values["care_fund_balance"] = run.in_horizon(run.real(run.institution_cash("care_fund")))
        values["care_fund_spending"] = run.in_horizon(
            run.real(run.institution_cash("care_fund_spending"))
        )
    return values
