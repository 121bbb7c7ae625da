"""The parts of a plan's table that price its payments: set payments, and a step-up in need."""

from functools import lru_cache
from typing import Any

import numpy as np

from microsim import pricing
from microsim.inputs.schema.limit import Lives
from microsim.inputs.schema.payout import ExpectedValue, FairValue, PayoutTable, StepUp
from microsim.inputs.schema.product import Product
from microsim.pricing import LifeTable
from microsim.rules.records.terms import LIFE_COLUMNS, MAX_AGE_GAP
from microsim.world.mortality import AGES, SEXES, life_table_of
from microsim.world.record import Floats, Rows


def stepped(by_age: dict[int, float]) -> Floats:
    """Return a column that holds each value from its age to the next, and 0 before the first."""
    ages = sorted(by_age)
    values = np.array([0.0, *(by_age[age] for age in ages)])
    return values[np.searchsorted(ages, np.arange(AGES), side="right"), None]


def fill_payments(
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
        cells["payment"] = stepped(single.monthly_per_million) / 1e6
    if couple := tables.get("couple"):
        cells["payment"][:, 1:] = stepped(couple.monthly_per_million) / 1e6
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
