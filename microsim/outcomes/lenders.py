"""These metrics give the banks' results, and say when balances cross home values.

Banks pay the short rate plus a spread on their whole balance, to depositors or to the investors to
whom they sell loans. The funding that they need is the part not sold; the summary has its peak.
Their margin is the interest, fees and any surplus that they earn, less that funding cost; their net
present value is the margin less the shortfalls that they write off and their running costs.
Crossover counts every loan, whoever holds it.
"""

import numpy as np

from microsim.engine.accounts.flows import LENDERS
from microsim.engine.accounts.ledger import EARNINGS
from microsim.outcomes.run import Cash, Run, once_a_run, ratio
from microsim.world.record import Floats


@once_a_run
def _items(run: Run) -> dict[str, Cash]:
    banks = run.scheme.accounts.holders == LENDERS
    if not banks.any():
        return {}
    funding = run.institution_cash("funding_cost")
    return {
        "lender_margin": run.loan_cash(*EARNINGS, among=banks) - funding,
        "lender_funding_cost": funding,
        "lender_losses": run.loan_cash("written_off", among=banks),
        "lender_running_costs": run.institution_cash("running_costs"),
    }


def _funding_needed(run: Run) -> Floats:
    """Return the unsold balance of banks' loans at each year's end, in the first year's prices."""
    kept = [1 - versions[0].funding.sold for versions in run.scheme.catalogue.products.values()]
    shares = (run.scheme.accounts.holders == LENDERS) * np.array(kept)[:, None]
    return run.real((run.history.books["closing_balance"] * shares).sum(axis=(-2, -1)))


def profit(run: Run) -> Cash:
    if not (items := _items(run)):
        return run.no_cash
    return items["lender_margin"] - items["lender_losses"] - items["lender_running_costs"]


def summary(run: Run) -> dict[str, Floats]:
    rate = run.environment.population.economy.discount_rates.lender
    values = {name: cash.present_value(rate) for name, cash in _items(run).items()}
    if values:
        values["lender_npv"] = profit(run).present_value(rate)
        values["lender_funding_needed"] = _funding_needed(run).max(axis=-1)
    crossings = run.book("crossings").sum(axis=-1)
    values["crossover_share"] = ratio(crossings, run.book("loans_written").sum(axis=-1))
    values["crossover_years"] = ratio(run.book("crossing_years").sum(axis=-1), crossings)
    return values


def yearly(run: Run) -> dict[str, Floats]:
    values = {name: run.real(cash) for name, cash in _items(run).items()}
    return values | ({"lender_funding_needed": _funding_needed(run)} if values else {})
