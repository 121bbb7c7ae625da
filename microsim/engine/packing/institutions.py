"""A policy's rules for its lenders, its insurer and its care fund, as records."""

import numpy as np

from microsim.engine.packing.indexation import carried_over, switches_of
from microsim.engine.packing.scheme import Scheme
from microsim.rules.records.institutions import InstitutionRules, InstitutionYear, Product
from microsim.rules.records.terms import NO_LIMIT
from microsim.rules.records.world import INDEXATIONS
from microsim.world.record import Rows, copied, fill, rows_of


def pack_rules(scheme: Scheme) -> Rows:
    """Return the rules of the insurer and of the care fund in each year."""
    by_year = rows_of(InstitutionRules, len(scheme.specs))
    for spec in {id(spec): spec for spec in scheme.specs}.values():
        rules, insurer = rows_of(InstitutionRules, 1), spec.insurer
        fill(
            rules,
            private=insurer.owner == "private",
            backstop=insurer.backstop,
            indexation=INDEXATIONS.index(insurer.indexation),
            expense_per_loan=scheme.exchange * insurer.expense_per_loan,
            expense_rate=insurer.expense_rate,
        )
        if cover := insurer.reinsurance:
            fill(rules, reinsurance_price=cover.price, reinsurance_share=cover.share)
            fill(rules, retention=scheme.exchange * cover.retention_yearly)
        if rule := insurer.repricing:
            fill(rules, reprices=True, reprice_below=rule.below)
            fill(rules, extra_premium=rule.extra_premium, limit_cut=rule.limit_cut)
        if fund := spec.benefits.fund:
            fill(
                rules,
                fund_revenue=scheme.benefit_exchange * fund.revenue_yearly,
                fund_other_spending=scheme.benefit_exchange * fund.other_spending_yearly,
                fund_indexation=INDEXATIONS.index(fund.indexation),
            )
        by_year[[each is spec for each in scheme.specs]] = rules
    return by_year


def rules_on_path(rules: Rows, scheme: Scheme, years: Rows) -> Rows:
    """Return `pack_rules`' records, with their amounts carried over each change of indexation."""
    funds = (spec.benefits.fund for spec in scheme.specs)
    switches = {
        ("expense_per_loan", "retention"): switches_of(
            spec.insurer.indexation for spec in scheme.specs
        ),
        ("fund_revenue", "fund_other_spending"): switches_of(
            fund.indexation if fund else None for fund in funds
        ),
    }
    rules = copied(rules)
    for names, own in switches.items():
        for name in names if own else ():
            rules[name][: len(years)] *= carried_over(own, years)
    return rules


def pack_opening(scheme: Scheme) -> Rows:
    """Return the books as the year before the first left them."""
    opening, spec = rows_of(InstitutionYear, 1), scheme.specs[0]
    if "insured" in scheme.accounts.kinds:
        fill(opening, reserve=scheme.exchange * spec.insurer.capital)
    if spec.benefits.fund:
        fill(opening, care_fund=scheme.benefit_exchange * spec.benefits.fund.balance)
    return opening


def pack_products(scheme: Scheme) -> Rows:
    catalogue, kinds = scheme.catalogue, scheme.accounts.kinds
    assignable = catalogue.terms["product"][catalogue.terms["assignment_at"] < NO_LIMIT]
    spreads = [versions[0].funding.spread for versions in catalogue.products.values()]
    usual_spread = scheme.population.economy.funding_spread
    products = rows_of(Product, len(kinds))
    fill(
        products,
        insured=kinds == "insured",
        by_banks=kinds != "public_welfare",
        holders=1 + np.isin(np.arange(len(kinds)), assignable),
        quota_of=catalogue.quota_of,
        funding_spread=[usual_spread if spread is None else spread for spread in spreads],
    )
    return products
