"""These functions size payment plans: tenure, term, lump sum, credit line and their mixes.

They check their arguments, and apply the rules of `contract` to arrays.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from microsim.language import message
from microsim.pricing import contract
from microsim.pricing._arguments import (
    LONGEST_MONTHS,
    OLDEST,
    Floats,
    each,
    plain,
    positive,
    whole,
    within,
    yearly_rate,
)

_ROUNDING = 1 + 1e-12


@dataclass(frozen=True)
class Plan:
    """How a principal limit is paid out. Where there is no offer, nothing is paid."""

    net_limit: Floats
    lump_sum: Floats
    credit_line: Floats
    monthly_payment: Floats
    """This is the first payment."""
    reason: NDArray[np.str_]
    """This says in English why there is no offer. It is empty where there is one."""

    @property
    def offered(self) -> NDArray[np.bool_]:
        """Return whether there is an offer."""
        return np.equal(self.reason, "")


def tenure_months(age: ArrayLike, *, end_age: int = 100, age_cap: int | None = None) -> Floats:
    """Return the months over which a payment for life is sized: to `end_age`, and 12 at least.

    A borrower older than `age_cap` is sized as of that age.
    """
    end = whole("end_age", end_age, 1, OLDEST + 1)
    oldest = np.minimum(
        end - 1, whole("age_cap", OLDEST if age_cap is None else age_cap, 0, OLDEST)
    )
    return plain(np.rint(12 * (end - np.minimum(within("age", age, 0, OLDEST), oldest))))


def monthly_payment(
    net_limit: ArrayLike, rate: ArrayLike, months: ArrayLike, *, growth: ArrayLike = 0.0
) -> Floats:
    """Return the first of `months` payments in advance that together are worth `net_limit`.

    The payments grow at `growth`.
    """
    return each(
        contract.first_payment,
        within("net_limit", net_limit, 0),
        yearly_rate("rate", rate),
        yearly_rate("growth", growth),
        whole("months", months, 1, LONGEST_MONTHS),
    )


def payment_plan(
    principal_limit: ArrayLike,
    rate: ArrayLike,
    months: ArrayLike,
    *,
    costs: ArrayLike = 0.0,
    growth: ArrayLike = 0.0,
    lump_sum: ArrayLike = 0.0,
    credit_line: ArrayLike = 0.0,
    first_year_limit: ArrayLike | None = None,
) -> Plan:
    """Pay the financed `costs` and the `lump_sum`, set the `credit_line` aside, and pay the rest.

    The rest goes in `months` payments sized at `rate`; use `tenure_months` for payments for life.
    With `months=0` it joins the credit line instead. `first_year_limit` is the most that the costs,
    the lump sum and the first twelve payments may come to.
    """
    limit, costs, lump, line, months, rate, growth, cap = np.broadcast_arrays(
        within("principal_limit", principal_limit, 0),
        within("costs", costs, 0),
        within("lump_sum", lump_sum, 0),
        within("credit_line", credit_line, 0),
        whole("months", months, 0, LONGEST_MONTHS),
        yearly_rate("rate", rate),
        yearly_rate("growth", growth),
        np.inf if first_year_limit is None else within("first_year_limit", first_year_limit, 0),
    )
    net = each(contract.net_limit, limit, costs)
    annuity = each(contract.annuity_due, rate, growth, months)
    share_out = np.vectorize(contract.share_limit, "dd")
    whole_line, payment = share_out(net, lump, line, annuity)
    first_year = payment * each(contract.annuity_due, 0.0, growth, np.minimum(months, 12))
    refusals = {
        "the costs use up the principal limit": net <= 0,
        "the lump sum and credit line exceed the net limit": lump + line > net * _ROUNDING,
        "the first year's advances exceed their limit": costs + lump + first_year > cap * _ROUNDING,
    }
    reason = np.select(list(refusals.values()), list(refusals), "")
    offered = reason == ""
    return Plan(
        net_limit=net,
        lump_sum=plain(lump * offered),
        credit_line=plain(whole_line * offered),
        monthly_payment=plain(payment * offered),
        reason=reason[()],
    )


def grown_credit_line(credit_line: ArrayLike, rate: ArrayLike, months: ArrayLike) -> Floats:
    """Return an undrawn credit line after `months`.

    The line of a US Home Equity Conversion Mortgage grows at the loan's rate plus its premium.
    """
    elapsed = within("months", months, 0, LONGEST_MONTHS)
    growth = each(contract.compound, yearly_rate("rate", rate), elapsed)
    return plain(within("credit_line", credit_line, 0) * growth)


def payment_after_lump_sum(payment: ArrayLike, lump_sum: ArrayLike, limit: ArrayLike) -> Floats:
    """Return a payout table's payment, cut by the lump sum's share of the `limit` behind it.

    In Hong Kong's programme the limit is twice the largest lump sum.
    """
    taken = within("lump_sum", lump_sum, 0) / positive("limit", limit)
    if (taken > 1).any():
        raise ValueError(message("lump_sum must not exceed the limit"))
    return plain(within("payment", payment, 0) * (1 - taken))
