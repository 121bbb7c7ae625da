"""These functions give a running loan's fees, capped rates, withheld interest and balance."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from microsim.language import message
from microsim.pricing import contract
from microsim.pricing._arguments import (
    LONGEST_MONTHS,
    Floats,
    each,
    plain,
    share,
    whole,
    within,
    yearly_rate,
)


def origination_fee(
    home_value: ArrayLike,
    rates: Sequence[float],
    bounds: Sequence[float] = (),
    *,
    least: float = 0.0,
    most: float | None = None,
) -> Floats:
    """Return a fee on slices of the home's value, held between `least` and `most`.

    `rates[0]` applies up to `bounds[0]`, and so on; the last rate applies to all the rest.
    """
    tiers = share("rates", rates).ravel().tolist()
    tops = [*within("bounds", bounds, 0).ravel().tolist(), np.inf]
    if len(tops) != len(tiers) or tops != sorted(tops):
        raise ValueError(message("bounds must rise, and number one fewer than the rates"))
    floor = float(within("least", least, 0))
    ceiling = np.inf if most is None else float(within("most", most, floor))
    return each(
        lambda value: contract.tiered_fee(value, tops, tiers, floor, ceiling),
        within("home_value", home_value, 0),
    )


def capped_rates(
    market_rates: ArrayLike, *, yearly_cap: float = 1.0, lifetime_cap: float = 1.0
) -> Floats:
    """Return the rates that a floating loan charges, given market rates by year on a last axis."""
    rates = np.array(yearly_rate("market_rates", market_rates), ndmin=1)
    caps = share("yearly_cap", yearly_cap), share("lifetime_cap", lifetime_cap)
    for year in range(rates.shape[-1]):
        last, initial = rates[..., max(0, year - 1)], rates[..., 0]
        rates[..., year] = each(contract.capped_rate, rates[..., year], last, initial, *caps)
    return rates


def loan_balance(
    rate: ArrayLike,
    months: ArrayLike,
    *,
    opening: ArrayLike = 0.0,
    payment: ArrayLike = 0.0,
    growth: ArrayLike = 0.0,
    term: ArrayLike = LONGEST_MONTHS,
) -> Floats:
    """Return the balance after `months`, from `opening` and the payments of `term` months."""
    rate = yearly_rate("rate", rate)
    months = whole("months", months, 0, LONGEST_MONTHS)
    paid = np.minimum(months, whole("term", term, 0, LONGEST_MONTHS))
    accrued = each(contract.accrued_payments, rate, yearly_rate("growth", growth), paid, months)
    grown = within("opening", opening, 0) * each(contract.compound, rate, months)
    return plain(grown + within("payment", payment, 0) * accrued)


def cash_payments(
    payment: float,
    months: int,
    *,
    growth: float = 0.0,
    rate: float = 0.0,
    withheld_cap: float = 0.0,
    opening: float = 0.0,
) -> Floats:
    """Return what a borrower receives in each of `months`, after the lender withholds interest.

    Each year the lender keeps the share of the payments that meets that year's interest at `rate`,
    up to `withheld_cap`, and defers the rest. The balance starts at `opening`.
    """
    elapsed = np.arange(int(whole("months", months, 0, LONGEST_MONTHS)))
    rises = each(contract.compound, yearly_rate("growth", growth), elapsed)
    cash = within("payment", payment, 0) * rises
    cap = float(share("withheld_cap", withheld_cap))
    balance = float(within("opening", opening, 0))
    for start in range(0, cash.size, 12):
        year = cash[start : start + 12]
        grown = float(loan_balance(rate, year.size, opening=balance))
        accrued = float(loan_balance(rate, year.size, payment=year[0], growth=growth))
        due = float(year.sum())
        paid = 1 - contract.withheld_share(grown - balance, accrued - due, due, cap)
        year *= paid
        balance = grown + paid * accrued
    return cash
