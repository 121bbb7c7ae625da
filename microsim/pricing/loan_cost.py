"""The total annual loan cost rate is the rate at which the cash received grows to the repayment.

Advances fall at the start of each month, and the rate is twelve times a monthly rate. Repayment is
the balance, or the home's net proceeds if they are less. Under Regulation Z (12 CFR 1026, Appendix
K) the home grows yearly and nets 93%. Under Teng's convention it grows monthly and nets 100%.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from microsim.language import message
from microsim.pricing import contract
from microsim.pricing._arguments import (
    LONGEST_MONTHS,
    OLDEST,
    Floats,
    each,
    plain,
    positive,
    within,
    yearly_rate,
)

Convention: TypeAlias = Literal["regulation_z", "teng"]

NET_PROCEEDS = {"regulation_z": 0.93, "teng": 1.0}
_DRAWN_SHARE_OF_LINE = 0.5
_MOST_STEPS = 100


@dataclass(frozen=True)
class Disclosure:
    """Cost rates for three terms (rows) and three rates of appreciation (columns)."""

    years: Floats
    appreciation: Floats
    talc: Floats


def talc(
    home_value: ArrayLike,
    rate: ArrayLike,
    years: ArrayLike,
    appreciation: ArrayLike,
    *,
    monthly: ArrayLike = 0.0,
    lump_sum: ArrayLike = 0.0,
    credit_line: ArrayLike = 0.0,
    costs: ArrayLike = 0.0,
    advances: ArrayLike = (),
    charges: ArrayLike = (),
    net_proceeds: ArrayLike | None = None,
    convention: Convention = "regulation_z",
) -> Floats:
    """Return the total annual loan cost rate of a loan repaid after `years`, to the nearest month.

    `rate` is all that accrues on the balance: interest plus the annual premium. `costs` are
    financed at the start, and half of a `credit_line` counts as drawn at once.

    `advances` and `charges` are schedules, one amount a month from the first, and do not broadcast.
    Advances are further cash to the borrower, such as growing or term payments net of withheld
    interest. Charges only add to the balance, as premium instalments do.
    """
    if convention not in NET_PROCEEDS:
        raise ValueError(
            message(
                "convention must be 'regulation_z' or 'teng'; got {convention!r}",
                convention=convention,
            )
        )
    months = np.rint(12 * within("years", years, 1 / 12, LONGEST_MONTHS / 12))
    month = np.arange(months.max(initial=1))
    to_run = np.maximum(0.0, months[..., None] - month)
    at_once = within("lump_sum", lump_sum, 0)
    at_once = at_once + _DRAWN_SHARE_OF_LINE * within("credit_line", credit_line, 0)
    cash = within("monthly", monthly, 0)[..., None] + at_once[..., None] * (month == 0)
    cash = (cash + _schedule("advances", advances, month.size)) * (to_run > 0)
    if (cash.sum(-1) == 0).any():
        raise ValueError(
            message("monthly, lump_sum or credit_line must be above 0, or nothing is lent")
        )
    financed = within("costs", costs, 0)[..., None] * (month == 0)
    financed = (financed + _schedule("charges", charges, month.size)) * (to_run > 0)
    growth = each(contract.compound, yearly_rate("rate", rate)[..., None], 1) ** to_run
    balance = ((cash + financed) * growth).sum(-1)
    proceeds = _proceeds(home_value, appreciation, months, net_proceeds, convention)
    return _internal_rate(cash, to_run, np.minimum(balance, proceeds))


def disclosure_grid(
    home_value: float,
    rate: float,
    life_expectancy: float,
    *,
    monthly: float = 0.0,
    lump_sum: float = 0.0,
    credit_line: float = 0.0,
    costs: float = 0.0,
    advances: ArrayLike = (),
    charges: ArrayLike = (),
    net_proceeds: float | None = None,
    convention: Convention = "regulation_z",
) -> Disclosure:
    """Return one loan's `talc` at 0%, 4% and 8% appreciation, over three terms.

    The terms are two years, the youngest borrower's life expectancy, and 1.4 times that, in whole
    years and one at least. A schedule should run to the longest term if the payments do.
    """
    expected = max(
        1.0, np.floor(within("life_expectancy", life_expectancy, 0, OLDEST) + 0.5).item()
    )
    years = np.array([2.0, expected, min(OLDEST, round(1.4 * expected))])
    appreciation = np.array([0.0, 0.04, 0.08])
    rates = talc(
        home_value,
        rate,
        years[:, None],
        appreciation,
        monthly=monthly,
        lump_sum=lump_sum,
        credit_line=credit_line,
        costs=costs,
        advances=advances,
        charges=charges,
        net_proceeds=net_proceeds,
        convention=convention,
    )
    return Disclosure(years, appreciation, rates)


def _schedule(name: str, amounts: ArrayLike, months: int) -> Floats:
    """Return `amounts`, cut or padded with zeros to `months`."""
    given = within(name, amounts, 0)
    if given.ndim != 1:
        raise ValueError(message("{name} must be a list with one amount for each month", name=name))
    return np.pad(given[:months], (0, max(0, months - given.size)))


def _proceeds(
    home_value: ArrayLike,
    appreciation: ArrayLike,
    months: Floats,
    net_proceeds: ArrayLike | None,
    convention: Convention,
) -> Floats:
    """Return what the home's sale can repay."""
    growth = yearly_rate("appreciation", appreciation)
    if convention == "teng":
        rise = each(contract.compound, growth, months)
    else:
        rise = (1 + growth) ** (months / 12)
    kept = NET_PROCEEDS[convention] if net_proceeds is None else net_proceeds
    return (
        positive("home_value", home_value) * rise * within("net_proceeds", kept, 0.01, 1, unit="%")
    )


def _internal_rate(cash: Floats, to_run: Floats, repaid: Floats) -> Floats:
    """Return the yearly rate at which `cash`, held for `to_run` months, grows to `repaid`.

    The log of the future value is convex and rising in the force of interest, so there is one root
    and Newton's method finds it from any start.
    """
    force = np.zeros(np.shape(repaid))
    with np.errstate(divide="ignore"):
        log_cash = np.log(cash)
    for _ in range(_MOST_STEPS):
        logs = log_cash + force[..., None] * to_run
        largest = logs.max(-1)
        weights = np.exp(logs - largest[..., None])
        total = weights.sum(-1)
        step = (largest + np.log(total) - np.log(repaid)) * total / (weights * to_run).sum(-1)
        force = force - step
        if (np.abs(step) < 1e-13).all():
            break
    return plain(12 * np.expm1(force))
