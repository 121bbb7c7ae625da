"""This module fills a plan's pricing table, which holds its limits and payments by sex and age."""

from functools import lru_cache
from typing import Any

import numpy as np

from microsim import pricing
from microsim.inputs.schema.limit import Limit, Lives, PricedPremium
from microsim.inputs.schema.payout import ExpectedValue, FairValue, PayoutTable, StepUp
from microsim.inputs.schema.product import Product
from microsim.inputs.tables import Table
from microsim.pricing import LifeTable
from microsim.rules.records.terms import LIFE_COLUMNS, MAX_AGE_GAP, Factor
from microsim.world.mortality import AGES, SEXES, life_table_of
from microsim.world.record import Floats, Rows, fill, rows_of

RATE_STEP = 0.005
YOUNGEST_PRICED = 18
ALL_AGES = np.arange(AGES)


def grid_rates(limit: Limit) -> list[float]:
    """Return the expected rate of each column, or nothing if the columns are not for rates."""
    if limit.grid:
        return sorted(set(limit.grid.columns["rate"]))
    if limit.expected_margin is None:
        return []
    return [limit.expected_margin + RATE_STEP * column for column in range(LIFE_COLUMNS)]


def factor_table(product: Product, term_years: int | None, columns: int) -> Rows:
    """Return a plan's pricing table, by the sex and age of the priced life and by column."""
    table = rows_of(Factor, len(SEXES), AGES, columns)
    limit, lives = product.limit, product.lives or Lives()
    fill(table, base_share=1.0, premium=1.0)
    table["rate"][..., : len(grid_rates(limit))] = grid_rates(limit)
    if limit.grid:
        _fill_grid(table, limit.grid, grid_rates(limit))
    for number, own_sex in enumerate(SEXES):
        cells, sex = table[number], own_sex if lives.sex == "own" else lives.sex
        if limit.rule == "share":
            cells["factor"] = 1.0  # The share, which may differ by region, is in the terms.
        elif limit.by_age:
            cells["factor"] = _step_function(limit.couples_by_age or limit.by_age)
            cells["factor"][:, 0] = _step_function(limit.by_age)[:, 0]
        elif limit.rule == "break_even":
            youngest = product.eligibility.min_age
            if product.eligibility.younger_spouse == "protected":
                youngest = min(youngest, YOUNGEST_PRICED)
            factors = _break_even(limit, lives.life_table, sex, youngest)
            cells["factor"][youngest:, :LIFE_COLUMNS] = factors
        cells["months"] = 12 * term_years if term_years else _tenure_months(product, lives, sex)
        _fill_payments(cells, product, term_years, own_sex, sex)
    return table


def _fill_grid(table: Rows, grid: Table, rates: list[float]) -> None:
    by_rate: dict[float, dict[int, float]] = {rate: {} for rate in rates}
    for age, rate, factor in zip(
        *(grid.columns[n] for n in ("age", "rate", "factor")), strict=True
    ):
        by_rate[rate][age] = factor
    table["factor"][..., : len(rates)] = np.hstack(
        [_step_function(by_rate[rate]) for rate in rates]
    )


@lru_cache(maxsize=256)
def _break_even(limit: Limit, life_table: Table, sex: str, youngest: int) -> Floats:
    premium = limit.priced_premium or PricedPremium()
    ages = ALL_AGES[youngest:, None]

    def factors(spouse_ages: Rows | None) -> Floats:
        return pricing.break_even_factor(
            ages,
            grid_rates(limit) or limit.expected_rate or 0.0,
            limit.house_growth or 0.0,
            life_table=life_table_of(life_table),
            sex=sex,
            volatility=0.10 if limit.house_volatility is None else limit.house_volatility,
            upfront_premium=premium.upfront,
            annual_premium=premium.annual,
            discount_rate=limit.discount_rate,
            move_out=limit.move_out or 0.0,
            spouse_age=spouse_ages,
            spouse_sex=SEXES[1 - SEXES.index(sex)],
        )

    if not limit.joint_lives:
        return factors(None)
    return np.hstack(
        [factors(None), factors(np.minimum(AGES - 1, ages + np.arange(MAX_AGE_GAP + 1)))]
    )


def _tenure_months(product: Product, lives: Lives, sex: str) -> Floats:
    end, cap = product.payout.sizing_end_age, product.payout.sizing_age_cap
    if end == "life_expectancy":
        years = life_table_of(lives.life_table).life_expectancy(np.minimum(ALL_AGES, cap), sex)
        return 12 * np.maximum(1.0, years)[:, None]
    return pricing.tenure_months(ALL_AGES, end_age=end, age_cap=cap)[:, None]


def _step_function(by_age: dict[int, float]) -> Floats:
    """Return a column that holds each value from its age to the next, and 0 before the first."""
    ages = sorted(by_age)
    values = np.array([0.0, *(by_age[age] for age in ages)])
    return values[np.searchsorted(ages, np.arange(AGES), side="right"), None]


def _fill_payments(
    cells: Rows, product: Product, term_years: int | None, own_sex: str, sex: str
) -> None:
    """Fill in the set payments and the step-up for borrowers of `own_sex`, priced as `sex`."""
    payout = product.payout
    ages = np.minimum(np.arange(AGES), payout.sizing_age_cap)
    lives = life_table_of((product.lives or Lives()).life_table)
    if payout.fair_value:
        _fill_fair_value(cells, product, payout.fair_value, ages, sex, lives)
    if payout.expected_value:
        cells["payment"] = _to_expected_value(product, payout.expected_value, ages, sex, lives)
    tables: dict[str, PayoutTable] = {
        table.borrowers: table for table in payout.tables or [] if table.term_years == term_years
    }
    if single := tables.get(own_sex) or tables.get("any"):
        cells["payment"] = _step_function(single.monthly_per_million) / 1e6
    if couple := tables.get("couple"):
        cells["payment"][:, 1:] = _step_function(couple.monthly_per_million) / 1e6
    if payout.step_up:
        terms = (payout.sizing_rate or 0.0, payout.growth, term_years or AGES)
        cells["base_share"][:, :LIFE_COLUMNS] = _base_shares(payout.step_up, sex, lives, *terms)


def _fill_fair_value(
    cells: Rows, product: Product, fair: FairValue, ages: Rows, sex: str, lives: LifeTable
) -> None:
    terms: dict[str, Any] = {
        "life_table": lives,
        "rate": fair.rate,
        "rent": fair.rent_yield,
        "depreciation": fair.depreciation,
        "guaranteed_years": product.payout.guaranteed_years,
        "guaranteed_amount": product.payout.guaranteed_amount,
    }
    early, late = (
        pricing.chen_payout_rate(ages, sex, in_advance=at, **terms) for at in (True, False)
    )
    # By Woolhouse's formula, a monthly annuity is worth 13/24 of a yearly one in advance
    # plus 11/24 of a yearly one in arrears.
    yearly = 24 * early * late / (13 * late + 11 * early + 1e-300)
    cells["payment"] = yearly[:, None] / 12
    if product.premium.at_fair_value:
        interest = product.interest
        margin = interest.margin or 0.0 if interest.rate is None else interest.rate - fair.rate
        terms |= {"margin": margin + product.premium.annual, "heirs_keep_surplus": True}
        early, late = (
            pricing.chen_value(ages, sex, yearly, in_advance=at, **terms).heirs_option
            for at in (True, False)
        )
        cells["premium"] = (13 * early + 11 * late)[:, None] / 24


def _to_expected_value(
    product: Product, expected: ExpectedValue, ages: Rows, sex: str, lives: LifeTable
) -> Floats:
    yearly = pricing.chai_payout_rate(
        ages,
        sex,
        life_table=lives,
        rate=expected.rate,
        house_growth=expected.house_growth,
        depreciation=expected.depreciation,
        upfront_fee=min(1.0, product.costs.origination + product.premium.upfront),
        annual_fee=product.premium.annual,
        redeemable=product.settlement.surplus == "heirs",
        volatility=expected.volatility,
    )
    return yearly[:, None] / 12


@lru_cache(maxsize=64)
def _base_shares(
    step: StepUp, sex: str, lives: LifeTable, rate: float, growth: float, years: int
) -> Floats:
    intensities = (step.onset, step.recovery, step.excess_mortality)
    risks = pricing.CareRisks(*((one.intercept, one.per_decade, one.female) for one in intensities))
    ages = np.arange(AGES)[:, None]
    older = np.minimum(AGES - 1, ages + np.arange(MAX_AGE_GAP + 1))
    terms: dict[str, Any] = {"life_table": lives, "risks": risks, "rate": rate, "growth": growth}
    terms |= {"months": 12 * years, "spouse_sex": SEXES[1 - SEXES.index(sex)]}
    return np.hstack(
        [
            pricing.step_up_share(ages, sex, step.multiple, spouse_age=spouses, **terms)
            for spouses in (None, older)
        ]
    )
