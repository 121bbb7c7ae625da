"""This module holds the arithmetic of one loan contract, on plain numbers.

Rates are yearly and compound monthly, at a twelfth a month. Payments fall at the start of each
month. These functions use `math` alone, so that the simulation can compile them as they stand.
"""

import math
from collections.abc import Sequence


def compound(rate: float, months: float) -> float:
    """Return what 1 grows to in `months`."""
    return _power(1 + rate / 12, months)


def _power(base: float, exponent: float) -> float:
    """Return `base` to the power of `exponent`.

    Whole powers are set apart because compiled code needs only a few multiplications for them.
    """
    if exponent == 12:
        return base**12
    whole = int(exponent)
    return float(base**whole) if whole == exponent else math.pow(base, exponent)


def annuity_due(rate: float, growth: float, months: float) -> float:
    """Return the present value of `months` payments that start at 1 and grow at `growth`."""
    rise = (growth - rate) / (12 + rate)
    if abs(rise) > 1e-4:
        return (_power(1 + rise, months) - 1) / rise
    if rise == 0.0:
        return months * 1.0
    step = math.log1p(rise)  # Near zero the plain formula loses its digits.
    return math.expm1(months * step) / math.expm1(step)


def first_payment(net_limit: float, rate: float, growth: float, months: float) -> float:
    """Return the first of `months` payments whose present value is `net_limit`."""
    return net_limit / annuity_due(rate, growth, months)


def accrued_payments(rate: float, growth: float, paid_months: float, months: float) -> float:
    """Return what `paid_months` of payments that start at 1 add to the balance by `months`."""
    return annuity_due(rate, growth, paid_months) * compound(rate, months)


def withheld_share(
    charge_on_balance: float, charge_on_payments: float, payments: float, cap: float
) -> float:
    """Return the share of a year's payments that the lender keeps to meet that year's interest.

    The charges are the interest on the opening balance and on the payments if paid in full. What
    is withheld is never lent, so it bears no interest. Interest beyond `cap` is deferred.
    """
    if cap <= 0.0:
        return 0.0
    share = (charge_on_balance + charge_on_payments) / max(payments + charge_on_payments, 1e-100)
    return (payments > 0.0) * max(0.0, min(cap, share))


def tiered_fee(
    value: float, bounds: Sequence[float], rates: Sequence[float], least: float, most: float
) -> float:
    """Return a fee of `rates[i]` on the slice of `value` up to `bounds[i]`.

    The total is held between `least` and `most`.
    """
    fee = 0.0
    below = 0.0
    for tier in range(len(rates)):
        fee += rates[tier] * max(0.0, min(value, bounds[tier]) - below)
        below = max(below, min(value, bounds[tier]))
    return min(most, max(least, fee))


def net_limit(principal_limit: float, costs: float) -> float:
    """Return what is left to pay out once the financed costs are met. It is never negative."""
    return max(0.0, principal_limit - costs)


def share_limit(
    net_limit: float, lump_sum: float, credit_line: float, annuity: float
) -> tuple[float, float]:
    """Return the credit line and the first payment, once a lump sum and a line are set aside.

    `annuity` is the limit that a first payment of 1 uses up. With none, the rest joins the line.
    """
    rest = max(0.0, net_limit - lump_sum - credit_line)
    return (credit_line, rest / annuity) if annuity > 0 else (credit_line + rest, 0.0)


def capped_rate(
    market: float, last: float, initial: float, yearly_cap: float, lifetime_cap: float
) -> float:
    """Return a floating rate that moves at most `yearly_cap` a year and `lifetime_cap` in all."""
    rate = min(last + yearly_cap, max(last - yearly_cap, market))
    return max(0.0, min(initial + lifetime_cap, max(initial - lifetime_cap, rate)))


def settle(balance: float, proceeds: float) -> tuple[float, float, float]:
    """Split a sale into what repays the loan, the surplus, and the shortfall."""
    repaid = min(balance, proceeds)
    return repaid, proceeds - repaid, balance - repaid
