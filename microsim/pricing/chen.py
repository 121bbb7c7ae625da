"""This is Chen, Hung and Lee's (2017) valuation of a loan for life, per unit of home value.

Time runs in years and deaths fall at year ends. The home follows a risk-neutral geometric Brownian
motion that loses `depreciation` a year. The defaults reproduce the paper's tables: payments in
arrears and depreciation of 2.5%, where its text says in advance and 3%. The heirs' option is its
equation 8 with the factor exp(-depreciation * t) restored to the first term.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from microsim.language import message
from microsim.pricing._arguments import (
    OLDEST,
    Floats,
    plain,
    priced_age,
    share,
    whole,
    within,
    yearly_rate,
)
from microsim.pricing._options import expected_surplus
from microsim.pricing.life_table import LifeTable

_YEARS = np.arange(OLDEST + 2.0)
_HALVINGS = 50


@dataclass(frozen=True)
class Valuation:
    """What the borrower and the heirs get, in present value per unit of home value."""

    annuity: Floats
    right_to_live: Floats
    heirs_option: Floats
    guarantee: Floats

    @property
    def total(self) -> Floats:
        """Return the sum of the four parts. The contract is fair if it is 1."""
        return self.annuity + self.right_to_live + self.heirs_option + self.guarantee


def chen_value(
    age: ArrayLike,
    sex: str,
    payout_rate: ArrayLike,
    *,
    life_table: LifeTable,
    rate: ArrayLike = 0.01375,
    margin: ArrayLike = 0.00042,
    rent: ArrayLike = 0.0157,
    depreciation: ArrayLike = 0.025,
    volatility: ArrayLike = 0.10,
    heirs_keep_surplus: bool = False,
    guaranteed_years: ArrayLike = 0,
    guaranteed_amount: ArrayLike = 0.0,
    in_advance: bool = False,
) -> Valuation:
    """Return the value of a loan that pays `payout_rate` of the home's first value yearly for life.

    `rate` is risk-free, and the balance grows at `rate + margin`. `rent` is the yearly worth of
    living in the home, as a share of its value then. In place of the surplus, heirs may get the
    rest of `guaranteed_years` of payments, and what the payments fall short of `guaranteed_amount`,
    a share of the home's first value. Anyone over 99 is valued as 99.
    """
    if heirs_keep_surplus and (np.any(guaranteed_years) or np.any(guaranteed_amount)):
        raise ValueError(message("heirs_keep_surplus is an alternative to a guarantee; choose one"))
    payout, rate, margin, rent, wear, volatility, years, amount, age = (
        array[..., None]
        for array in np.broadcast_arrays(
            within("payout_rate", payout_rate, 0),
            yearly_rate("rate", rate),
            within("margin", margin, -0.25, 0.25, unit="%"),
            share("rent", rent),
            share("depreciation", depreciation),
            share("volatility", volatility),
            whole("guaranteed_years", guaranteed_years, 0, OLDEST),
            within("guaranteed_amount", guaranteed_amount, 0),
            priced_age(age),
        )
    )
    alive = life_table.survival(age, _YEARS, sex)
    died = -np.diff(alive, prepend=1.0)
    pays = np.where(in_advance | (_YEARS > 0), 1.0, 0.0)
    number = np.cumsum(pays)
    discount = np.exp(-rate * _YEARS)
    home = np.exp(-wear * _YEARS)

    option = np.zeros_like(alive)
    if heirs_keep_surplus:
        growth = (1 + rate + margin) ** _YEARS
        balance = payout * growth * (np.cumsum(pays / growth, -1) - pays / growth)
        option = died * expected_surplus(balance * discount, home, volatility * np.sqrt(_YEARS))
    certain = payout * pays * (number <= years) * (1 - alive)
    refund = died * np.maximum(0.0, amount - payout * np.maximum(number - pays, years))
    return Valuation(
        annuity=plain((payout * pays * alive * discount).sum(-1)),
        right_to_live=plain((rent * pays * alive * home).sum(-1)),
        heirs_option=plain(option.sum(-1)),
        guarantee=plain(((certain + refund) * discount).sum(-1)),
    )


def chen_payout_rate(
    age: ArrayLike,
    sex: str,
    *,
    life_table: LifeTable,
    rate: ArrayLike = 0.01375,
    margin: ArrayLike = 0.00042,
    rent: ArrayLike = 0.0157,
    depreciation: ArrayLike = 0.025,
    volatility: ArrayLike = 0.10,
    heirs_keep_surplus: bool = False,
    guaranteed_years: ArrayLike = 0,
    guaranteed_amount: ArrayLike = 0.0,
    in_advance: bool = False,
) -> Floats:
    """Return the fair yearly payout per unit of home value, at which `chen_value` totals 1.

    It is 0 where the rent, the surplus and the guarantee are worth the home by themselves.
    """

    def value(payout_rate: ArrayLike) -> Valuation:
        return chen_value(
            age,
            sex,
            payout_rate,
            life_table=life_table,
            rate=rate,
            margin=margin,
            rent=rent,
            depreciation=depreciation,
            volatility=volatility,
            heirs_keep_surplus=heirs_keep_surplus,
            guaranteed_years=guaranteed_years,
            guaranteed_amount=guaranteed_amount,
            in_advance=in_advance,
        )

    unit = value(1.0)
    if np.any(unit.annuity < 1e-6):
        raise ValueError(
            message("age is so high that the life table leaves nobody alive to be paid")
        )
    highest = np.maximum(0.0, 1 - unit.right_to_live) / unit.annuity
    if not (heirs_keep_surplus or np.any(guaranteed_years) or np.any(guaranteed_amount)):
        return plain(highest)
    fair = _fair_payout(lambda payout_rate: value(payout_rate).total, highest)
    return plain(np.where(value(0.0).total < 1, fair, 0.0))


def _fair_payout(total: Callable[[Floats], Floats], highest: Floats) -> Floats:
    """Return the payout from 0 to `highest` at which `total` reaches 1, by bisection.

    `total` must be convex and start below 1.
    """
    low, high = np.zeros_like(highest), highest
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        over = total(middle) > 1
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return low
