"""One plan of one product, as a record."""

import numpy as np

from microsim.engine.packing.factors import grid_rates
from microsim.households.entrant import OLDEST_BUILDING
from microsim.inputs.schema.payout import is_monthly
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.product import Product
from microsim.rules.records.terms import (
    ANY_HEALTH,
    NO_LIMIT,
    SEEKS_INSTITUTION,
    Shortfall,
    Surplus,
    YoungerSpouse,
)
from microsim.rules.records.world import INDEXATIONS
from microsim.world.mortality import AGES
from microsim.world.record import Floats, Rows, fill

SURPLUS = {"heirs": Surplus.OWNER, "state": Surplus.STATE, "lender": Surplus.LENDER}
SHORTFALL = {
    "lender": Shortfall.LENDER,
    "insurer": Shortfall.INSURER,
    "government": Shortfall.GOVERNMENT,
    "estate": Shortfall.OWNER,
}
INSTITUTION = "institution"
"""A term that asks for a need can name this in place of a level."""
INDEXED_AMOUNTS = (
    *("min_home_value", "max_home_value", "max_income", "value_cap", "credit_line_cap"),
    *("fee_bounds", "least_fee", "most_fee", "closing_costs"),
)
"""The terms that the rules multiply by the product's index."""


def fill_terms(
    terms: Rows,
    product: Product,
    plan: str,
    term_years: int | None,
    population: Population,
    exchange: float,
) -> None:
    fill(terms, indexation=INDEXATIONS.index(product.indexation), insured=product.kind == "insured")
    _fill_eligibility(terms, product, population, exchange)
    _fill_limit(terms, product, population, exchange)
    _fill_payout(terms, product, plan, term_years, population, exchange)
    _fill_price(terms, product, exchange)
    _fill_ending(terms, product, population)


def _or(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else value


def _need(name: str | None, population: Population) -> int:
    if name is None:
        return ANY_HEALTH
    levels = list(population.care.official_levels())
    return SEEKS_INSTITUTION if name == INSTITUTION else 1 + levels.index(name)


def _fill_eligibility(
    terms: Rows, product: Product, population: Population, exchange: float
) -> None:
    who = product.eligibility
    fill(
        terms,
        min_age=who.min_age,
        max_age=_or(who.max_age, AGES),
        couples=who.couples,
        with_heirs=who.with_heirs,
        with_mortgage=who.with_mortgage,
        younger_spouse=YoungerSpouse[who.younger_spouse.upper()],
        min_home_value=exchange * _or(who.min_home_value, 0.0),
        max_home_value=exchange * _or(who.max_home_value, NO_LIMIT),
        max_income=12 * exchange * _or(who.max_income_monthly, NO_LIMIT),
        least_need=_need(who.need, population),
    )


def _fill_limit(terms: Rows, product: Product, population: Population, exchange: float) -> None:
    limit, offered = product.limit, product.eligibility.regions or population.regions
    shares = [
        (limit.by_region or {}).get(name, _or(limit.share, 1.0)) for name in population.regions
    ]
    fill(
        terms,
        region_share=[
            share if name in offered else -1.0
            for name, share in zip(population.regions, shares, strict=True)
        ],
        building_share=_building_shares(limit.by_building_age or {}),
        value_cap=exchange * _or(product.value_cap, NO_LIMIT),
        appraisal_deduction=limit.land_tax,
        max_factor=_or(limit.max_factor, NO_LIMIT if limit.rule == "payments" else 1.0),
        rate_columns=len(grid_rates(limit)),
        expected_rate=_or(limit.expected_rate, _or(limit.expected_margin, -1.0)),
        follows_market=limit.expected_margin is not None,
        interpolated=limit.is_by_rate and not limit.grid,
        limit_from_payments=limit.rule == "payments",
    )


def _building_shares(by_age: dict[int, float]) -> Floats:
    shares = np.ones(OLDEST_BUILDING + 1)
    for age in sorted(by_age):
        shares[age:] = by_age[age]
    return shares


def _fill_payout(
    terms: Rows,
    product: Product,
    plan: str,
    term_years: int | None,
    population: Population,
    exchange: float,
) -> None:
    payout = product.payout
    monthly = is_monthly(plan)
    term_is_fixed = payout.payment_setters() or payout.step_up  # These are priced for one term.

    def share(part: str, in_a_mix: float | None) -> float:
        if not plan.endswith(part):
            return 0.0
        return _or(in_a_mix, 0.0) if monthly else 1.0

    fill(
        terms,
        monthly=monthly,
        term_months=12 * (term_years or 0),
        min_age_plus_term=0 if term_is_fixed else _or(payout.min_age_plus_term, 0),
        max_building_age_plus_term=(
            NO_LIMIT if term_is_fixed else _or(payout.max_building_age_plus_term, NO_LIMIT)
        ),
        set_payments=bool(payout.payment_setters()),
        sizing_rate=_or(payout.sizing_rate, -1.0),
        growth=payout.growth,
        lump_sum_share=share("lump_sum", payout.lump_sum_share),
        credit_line_share=share("credit_line", payout.credit_line_share),
        credit_line_cap=exchange * _or(payout.credit_line_cap if monthly else None, NO_LIMIT),
        credit_line_need=_need(payout.credit_line_need, population),
        first_year_limit=payout.first_year_limit,
        first_year_least=payout.first_year_least,
        guaranteed_months=12 * payout.guaranteed_years,
        guaranteed_amount=payout.guaranteed_amount if monthly else 0.0,
        buys_care_insurance=payout.buys_care_insurance,
    )
    if payout.step_up and monthly:
        need = _need(payout.step_up.need, population)
        fill(terms, step_up_need=need, step_up=payout.step_up.multiple - 1)


def _fill_price(terms: Rows, product: Product, exchange: float) -> None:
    costs, premium, interest = product.costs, product.premium, product.interest
    tiers = sorted((costs.origination_above or {}).items())
    fill(
        terms,
        fee_bounds=[*(exchange * bound for bound, _ in tiers), NO_LIMIT],
        fee_rates=[costs.origination, *(rate for _, rate in tiers)],
        least_fee=exchange * costs.origination_min,
        most_fee=exchange * _or(costs.origination_max, NO_LIMIT),
        closing_costs=exchange * costs.closing,
        leaseback_rent=costs.rent,
        upfront_premium=1.0 if premium.at_fair_value else premium.upfront,
        annual_premium=premium.annual,
        instalments=premium.instalments.count if premium.instalments else 0,
        first_instalment=premium.instalments.first_year if premium.instalments else 0,
        premium_waiver=premium.waived_with_care_insurance,
        floating=interest.rate is None,
        rate=_or(interest.rate, _or(interest.margin, 0.0)),
        yearly_cap=_or(interest.yearly_cap, NO_LIMIT),
        lifetime_cap=_or(interest.lifetime_cap, NO_LIMIT),
        withheld_up_to=interest.withheld_up_to,
        interest_subsidy=product.subsidy.interest,
        premium_subsidy=product.subsidy.premium,
    )


def _fill_ending(terms: Rows, product: Product, population: Population) -> None:
    settlement = product.settlement
    sale_costs = _or(settlement.sale_costs, population.households.homes.sale_costs)
    fill(
        terms,
        ends_after_institution=product.end.after_institution,
        share_due_at_term=product.end.share_due_at_term(),
        allows_prepayment=product.end.prepayment,
        foreclosure_chance=product.end.on_default,
        unpledged_share=settlement.kept_for_heirs,
        surplus=SURPLUS[settlement.surplus],
        shortfall=SHORTFALL[settlement.shortfall],
        net_sale_share=(1 - settlement.sale_discount) * (1 - sale_costs),
        claim_cap=settlement.claim_cap,
        assignment_at=_or(settlement.assignment_at, NO_LIMIT),
    )
    if tax := settlement.land_tax:
        fill(terms, land_tax_rate=tax.rate * tax.land_share, taxed_after_death=tax.after_death)
        fill(terms, untaxed_share=1 - tax.risen_at_signing)
