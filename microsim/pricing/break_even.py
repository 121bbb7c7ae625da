"""Szymanoski's break-even model finds the loan at which expected premiums meet expected losses.

Per unit of home value, the whole loan is drawn at once and its balance grows each month at a
twelfth of the expected rate plus the annual premium. The log of the home's value is normal, with
mean `house_growth * t` and deviation `volatility * sqrt(t)`. A loan that ends during a month is
settled at that month's start, as in Lin and Yu's equations 2 to 5, and pays that month's premium.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from microsim.language import message
from microsim.pricing import contract
from microsim.pricing._arguments import (
    OLDEST,
    Floats,
    each,
    known_sex,
    plain,
    share,
    whole,
    within,
    yearly_rate,
)
from microsim.pricing._options import shortfall_and_chance
from microsim.pricing.life_table import LifeTable

_BLOCK = 128
"""This many loans are priced together. They are enough to vectorise, and fit the cache."""
_MOST_STEPS = 200


@dataclass(frozen=True)
class Lives:
    """The borrowers whose deaths end a loan, and the age by which it ends at the latest."""

    life_table: LifeTable
    sex: str
    spouse_sex: str
    end_age: int

    def __post_init__(self) -> None:
        known_sex("sex", self.sex)
        known_sex("spouse_sex", self.spouse_sex)
        whole("end_age", self.end_age, 1, OLDEST + 1)

    def priced_ages(self, age: ArrayLike, spouse_age: ArrayLike | None) -> list[Floats]:
        """Return each borrower's age, at most `end_age - 1`, so that every loan has a term."""
        ages = [within("age", age, 0, OLDEST)]
        if spouse_age is not None:
            ages.append(within("spouse_age", spouse_age, 0, OLDEST))
        return [np.minimum(each_age, self.end_age - 1) for each_age in ages]

    def alive(self, ages: list[Floats]) -> list[Floats]:
        """Return each borrower's chance of being alive when a month starts, by loan and month."""
        months = np.arange(round(12 * (self.end_age - min(age.min() for age in ages))) + 1)
        return [
            self.life_table.survival(age, months / 12, sex)
            * (months <= np.rint(12 * (self.end_age - age)))
            for age, sex in zip(ages, (self.sex, self.spouse_sex), strict=False)
        ]


def in_force_and_ending(alive: list[Floats], move_out: Floats) -> tuple[Floats, Floats]:
    """Return the chances that a loan starts each month in force, and that it ends in that month."""
    either = alive[0] if len(alive) == 1 else alive[0] + alive[1] - alive[0] * alive[1]
    in_force = either ** (1 + move_out)
    return in_force, -np.diff(in_force, append=0.0)


@dataclass(frozen=True)
class Projection:
    """The projection of loans of 1 on homes of 1. Rows are loans, and columns are months."""

    endings: Floats
    """This is the chance that the loan ends in each month, times the discount factor."""
    balance: Floats
    home_mean: Floats
    home_spread: Floats
    annual_premiums: Floats
    """This is the expected present value of each loan's annual premiums."""

    def loss_and_slope(self, factor: Floats) -> tuple[Floats, Floats]:
        """Return the expected present value of losses on loans of `factor`, and its derivative."""
        debt = factor[:, None] * self.balance
        shortfall, chance = shortfall_and_chance(debt, self.home_mean, self.home_spread)
        return (self.endings * shortfall).sum(1), (self.endings * self.balance * chance).sum(1)

    def upfront_premium(self, factor: Floats) -> Floats:
        """Return the part of the expected loss that the annual premiums do not cover."""
        return self.loss_and_slope(factor)[0] - factor * self.annual_premiums

    def factor(self, upfront_premium: Floats) -> Floats:
        """Return the largest loan that breaks even.

        The net loss is convex in the loan. Newton's method starts where its asymptote crosses
        zero, which is above the largest root, and so falls to that root and to no other.
        """
        final_slope = (self.endings * self.balance).sum(1) - self.annual_premiums
        if (final_slope <= 0).any():
            raise ValueError(
                message(
                    "discount_rate is so far above the expected rate that premiums outweigh the "
                    "loss on a loan of any size"
                )
            )
        factor: Floats = (upfront_premium + (self.endings * self.home_mean).sum(1)) / final_slope
        unfunded = (upfront_premium + self.annual_premiums == 0) & (self.home_spread[:, -1] > 0)
        factor[unfunded] = 0.0
        for _ in range(_MOST_STEPS):
            loss, slope = self.loss_and_slope(factor)
            gap = loss - factor * self.annual_premiums - upfront_premium
            slope = slope - self.annual_premiums
            step = np.divide(gap, slope, out=np.zeros_like(gap), where=(gap > 0) & (slope > 0))
            factor = np.maximum(0.0, factor - step)
            if (step <= 1e-9 * factor).all():
                break
        return factor


def break_even_factor(
    age: ArrayLike,
    expected_rate: ArrayLike,
    house_growth: ArrayLike,
    *,
    life_table: LifeTable,
    sex: str = "female",
    volatility: ArrayLike = 0.10,
    upfront_premium: ArrayLike = 0.02,
    annual_premium: ArrayLike = 0.005,
    discount_rate: ArrayLike | None = None,
    move_out: ArrayLike = 0.0,
    spouse_age: ArrayLike | None = None,
    spouse_sex: str = "male",
    end_age: int = 100,
) -> Floats:
    """Return the principal limit factor: the largest loan that breaks even on a home worth 1.

    Numeric arguments broadcast. `house_growth` is the yearly mean of the log price. The upfront
    premium is a share of the home's value and the annual premium a share of the balance.
    `discount_rate` defaults to the expected rate. `move_out` adds terminations as a multiple of
    the force of mortality. With `spouse_age` the loan runs to the second of two independent deaths.
    No life outlasts `end_age`, and anyone older than `end_age - 1` is priced at that age.

    The factor is not capped: it passes 1 where homes are expected to outgrow the balance.
    """
    lives = Lives(life_table, sex, spouse_sex, end_age)
    terms = checked_terms(
        expected_rate, house_growth, volatility, annual_premium, discount_rate, move_out
    )
    premium = share("upfront_premium", upfront_premium)
    return _by_blocks(Projection.factor, premium, lives, lives.priced_ages(age, spouse_age), terms)


def break_even_premium(
    factor: ArrayLike,
    age: ArrayLike,
    expected_rate: ArrayLike,
    house_growth: ArrayLike,
    *,
    life_table: LifeTable,
    sex: str = "female",
    volatility: ArrayLike = 0.10,
    annual_premium: ArrayLike = 0.005,
    discount_rate: ArrayLike | None = None,
    move_out: ArrayLike = 0.0,
    spouse_age: ArrayLike | None = None,
    spouse_sex: str = "male",
    end_age: int = 100,
) -> Floats:
    """Return the upfront premium at which a loan of `factor` breaks even on a home worth 1.

    It inverts `break_even_factor`. It is negative where the annual premium alone more than meets
    the expected loss; with `annual_premium=0` it is the whole cost of the guarantee.
    """
    lives = Lives(life_table, sex, spouse_sex, end_age)
    terms = checked_terms(
        expected_rate, house_growth, volatility, annual_premium, discount_rate, move_out
    )
    loan = within("factor", factor, 0)
    return _by_blocks(
        Projection.upfront_premium, loan, lives, lives.priced_ages(age, spouse_age), terms
    )


def checked_terms(
    expected_rate: ArrayLike,
    house_growth: ArrayLike,
    volatility: ArrayLike,
    annual_premium: ArrayLike,
    discount_rate: ArrayLike | None,
    move_out: ArrayLike,
) -> list[Floats]:
    """Return the model's numeric terms as arrays, in the order given."""
    return [
        yearly_rate("expected_rate", expected_rate),
        yearly_rate("house_growth", house_growth),
        share("volatility", volatility),
        within("annual_premium", annual_premium, 0, 0.25, unit="%"),
        yearly_rate("discount_rate", expected_rate if discount_rate is None else discount_rate),
        within("move_out", move_out, 0, 20),
    ]


def _project(lives: Lives, ages: list[Floats], terms: list[Floats]) -> Projection:
    rate, growth, volatility, premium, discount_rate, move_out = terms
    in_force, ending = in_force_and_ending(lives.alive(ages), move_out)
    months = np.arange(in_force.shape[1])
    balance = each(contract.compound, rate + premium, 1) ** months
    discount = each(contract.compound, discount_rate, -1) ** months
    return Projection(
        endings=ending * discount,
        balance=balance,
        home_mean=np.exp((growth + volatility**2 / 2) * months / 12),
        home_spread=volatility * np.sqrt(months / 12),
        annual_premiums=(in_force * discount * balance * premium / 12).sum(1),
    )


def _by_blocks(
    solve: Callable[[Projection, Floats], Floats],
    given: Floats,
    lives: Lives,
    ages: list[Floats],
    terms: list[Floats],
) -> Floats:
    """Apply `solve` to every broadcast loan, a block at a time.

    Loans of similar age share a block, because the youngest sets the number of months to project.
    """
    arrays = np.broadcast_arrays(given, *ages, *terms)
    flat, *columns = (array.ravel() for array in arrays)
    order = np.argsort(columns[0], kind="stable")
    answers = np.empty(flat.size)
    for start in range(0, flat.size, _BLOCK):
        rows = order[start : start + _BLOCK]
        block = [column[rows, None] for column in columns]
        answers[rows] = solve(_project(lives, block[: len(ages)], block[len(ages) :]), flat[rows])
    return plain(answers.reshape(arrays[0].shape))
