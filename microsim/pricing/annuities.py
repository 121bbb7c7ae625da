"""These payouts are sized on a life: a life annuity, Chai's rule, and sale and leaseback.

All pay monthly in advance, and price anyone over 99 as 99.
"""

import numpy as np
from numpy.typing import ArrayLike

from microsim.pricing import contract
from microsim.pricing._arguments import (
    LONGEST_MONTHS,
    OLDEST,
    Floats,
    each,
    plain,
    priced_age,
    share,
    within,
    yearly_rate,
)
from microsim.pricing._options import expected_surplus
from microsim.pricing.life_table import LifeTable


def life_annuity(
    age: ArrayLike,
    sex: str,
    *,
    life_table: LifeTable,
    rate: ArrayLike,
    growth: ArrayLike = 0.0,
    guaranteed_years: ArrayLike = 0,
) -> Floats:
    """Return the expected present value of monthly payments for life, the first of which is 1.

    The payments grow at `growth`. Those in the first `guaranteed_years` are made whether or not the
    borrower lives. A net limit divided by this value is the first payment.
    """
    months = np.arange(LONGEST_MONTHS)
    certain = months < 12 * within("guaranteed_years", guaranteed_years, 0, OLDEST)[..., None]
    paid = np.where(certain, 1.0, life_table.survival(priced_age(age)[..., None], months / 12, sex))
    rise = each(contract.compound, yearly_rate("growth", growth)[..., None], 1)
    discount = each(contract.compound, yearly_rate("rate", rate)[..., None], -1)
    return plain((paid * (rise * discount) ** months).sum(-1))


def chai_payout_rate(
    age: ArrayLike,
    sex: str,
    *,
    life_table: LifeTable,
    rate: ArrayLike,
    house_growth: ArrayLike,
    depreciation: ArrayLike = 0.0,
    upfront_fee: ArrayLike = 0.0,
    annual_fee: ArrayLike = 0.0,
    redeemable: bool = False,
    volatility: ArrayLike = 0.10,
) -> Floats:
    """Return the yearly payout per unit of home value by Chai's (2008) rule.

    The term is the borrower's life expectancy. Payments are sized so that the balance then equals
    the home's expected value, which gains `house_growth` and loses `depreciation` each year. The
    `upfront_fee`, a share of the home's value, comes off the loan, and the `annual_fee` joins the
    rate. If the loan is `redeemable`, heirs may repay that balance and keep the home: a call
    option, whose price at `volatility` is a further upfront fee. The payout is 0 if the fees take
    the whole loan.
    """
    years = life_table.life_expectancy(priced_age(age), sex)
    charged = yearly_rate("rate", rate) + share("annual_fee", annual_fee)
    growth = 1 + yearly_rate("house_growth", house_growth)
    home = (growth * (1 - within("depreciation", depreciation, 0, 0.5, unit="%"))) ** years
    spread = share("volatility", volatility) * np.sqrt(years)
    option = expected_surplus(home, home, spread) if redeemable else np.zeros_like(spread)
    limit = (home - option) * each(contract.compound, charged, -12 * years)
    net = each(contract.net_limit, limit, share("upfront_fee", upfront_fee))
    return plain(12 * each(contract.first_payment, net, charged, 0.0, 12 * years))


def leaseback_payout_rate(
    age: ArrayLike,
    sex: str,
    *,
    life_table: LifeTable,
    rate: ArrayLike,
    rent: ArrayLike = 0.0,
    sale_costs: ArrayLike = 0.0,
    guaranteed_years: ArrayLike = 0,
) -> Floats:
    """Return the yearly payout per unit of home value from selling the home and renting it back.

    No loan-to-value limit applies: the whole price, less `sale_costs`, buys a life annuity. A level
    yearly `rent`, as a share of the price, comes off it. The payout is 0 if the rent takes it all.
    """
    annuity = life_annuity(
        age, sex, life_table=life_table, rate=rate, guaranteed_years=guaranteed_years
    )
    gross = 12 * (1 - share("sale_costs", sale_costs)) / annuity
    return plain(np.maximum(0.0, gross - share("rent", rent)))
