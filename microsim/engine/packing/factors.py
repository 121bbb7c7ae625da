"""This module fills a plan's pricing table, which holds its limits and payments by sex and age."""

from functools import lru_cache

import numpy as np

from microsim import pricing
from microsim.engine.packing.payments import fill_payments, stepped
from microsim.inputs.schema.limit import Limit, Lives, PricedPremium
from microsim.inputs.schema.product import Product
from microsim.inputs.tables import Table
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
            cells["factor"] = stepped(limit.couples_by_age or limit.by_age)
            cells["factor"][:, 0] = stepped(limit.by_age)[:, 0]
        elif limit.rule == "break_even":
            youngest = product.eligibility.min_age
            if product.eligibility.younger_spouse == "protected":
                youngest = min(youngest, YOUNGEST_PRICED)
            factors = _break_even(limit, lives.life_table, sex, youngest)
            cells["factor"][youngest:, :LIFE_COLUMNS] = factors
        cells["months"] = 12 * term_years if term_years else _tenure_months(product, lives, sex)
        fill_payments(cells, product, term_years, own_sex, sex)
    return table


def _fill_grid(table: Rows, grid: Table, rates: list[float]) -> None:
    by_rate: dict[float, dict[int, float]] = {rate: {} for rate in rates}
    for age, rate, factor in zip(
        *(grid.columns[n] for n in ("age", "rate", "factor")), strict=True
    ):
        by_rate[rate][age] = factor
    table["factor"][..., : len(rates)] = np.hstack([stepped(by_rate[rate]) for rate in rates])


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
