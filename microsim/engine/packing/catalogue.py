"""Every plan that a policy offers in any year. A loan keeps the entry that it was written on."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from microsim.engine.packing.currency import exchange_rate
from microsim.engine.packing.factors import factor_table, grid_rates
from microsim.engine.packing.forms import SUBSIDISED, Form, forms_of
from microsim.engine.packing.indexation import Switch, carried_over, switches_of
from microsim.engine.packing.terms import INDEXED_AMOUNTS, INSTITUTION, fill_terms
from microsim.inputs.documents import Document
from microsim.inputs.errors import suggestion
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.product import Product
from microsim.language import message
from microsim.rules.records.terms import LIFE_COLUMNS, Factor, Terms
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Floats, Rows, copied, fields_of, rows_of


class Entry(NamedTuple):
    name: str
    product: Product
    priced_for: tuple[str, ...]
    plan: str
    term_years: int | None


@dataclass(frozen=True)
class Catalogue:
    products: dict[str, list[Product]]
    """Each product's versions. Its place here is its number."""
    entries: list[Entry]
    terms: Rows
    tables: Rows
    oversampling: Floats
    """For each entry, how much more often the households that qualify for it are sampled."""
    offered: list[list[int]]
    """For each year, the entries on offer."""
    quotas: Floats
    """By year and product."""
    switches: list[tuple[Switch, ...]]
    """For each entry, the changes of its product's indexation up to its first year."""

    def terms_on_path(self, years: Rows) -> Rows:
        """Return the terms, with their amounts carried over each change of indexation."""
        if not any(self.switches):
            return self.terms
        terms = copied(self.terms)
        for number, switches in enumerate(self.switches):
            factor = carried_over(switches, years)[-1]
            for name in INDEXED_AMOUNTS:
                terms[name][number] *= factor
        return terms

    @cached_property
    def quota_of(self) -> list[int]:
        """For each product, the one whose quota it shares: itself, unless it is subsidised."""
        names = list(self.products)
        return [names.index(name.removesuffix(SUBSIDISED)) for name in names]

    @cached_property
    def most_plans(self) -> int:
        return max(map(len, self.offered), default=0)

    @cached_property
    def fingerprints(self) -> list[bytes]:
        """A hash for each entry, which is equal in any catalogue for entries with equal offers."""
        placing = ("product", "subsidised_form")
        fields = [name for name in fields_of(Terms) if name not in placing]
        return [
            sha256(
                b"".join([*(terms[name].tobytes() for name in fields), table.tobytes()])
                + repr(switches).encode()
            ).digest()
            for terms, table, switches in zip(self.terms, self.tables, self.switches, strict=True)
        ]


def pack_catalogue(
    policy: Document[Policy], population: Population, currency: str, years: range
) -> Catalogue:
    """The plans on offer in some calendar years, with their amounts in `currency`."""
    products: dict[str, list[Product]] = {}
    entries: list[Entry] = []
    versions: list[tuple[list[Form], tuple[Switch, ...], range]] = []
    offered, quotas = [], []
    for year in years:
        plans: list[int] = []
        quota: dict[str, int | None] = {}
        for name, product in policy.at(year).products.items():
            forms = forms_of(name, product, population, year)
            switches = _switches(policy, name, range(years.start, year + 1))
            same = (at for each, since, at in versions if (each, since) == (forms, switches))
            if (numbers := next(same, None)) is None:
                _check(policy, name, product, population, year, products.setdefault(name, []))
                numbers = _enter(forms, entries, products)
                versions.append((forms, switches, numbers))
            if (product.first_year or year) <= year <= (product.last_year or year):
                plans += numbers
            quota |= {each.name: each.product.quota for each in forms}
        offered.append(sorted(plans))
        quotas.append({name: np.inf if most is None else most for name, most in quota.items()})

    terms, tables = _packed(entries, policy, population, currency)
    terms["product"] = np.array([list(products).index(entry.name) for entry in entries])
    for forms, _, numbers in versions:
        if forms[0].name.endswith(SUBSIDISED):
            terms["subsidised_form"][numbers[len(numbers) // 2 :]] = len(numbers) // 2
    by_year = np.array([[each.get(name, 0) for name in products] for each in quotas], float)
    by_entry = [switches for _, switches, numbers in versions for _ in numbers]
    oversampling = np.ones(len(entries))
    return Catalogue(products, entries, terms, tables, oversampling, offered, by_year, by_entry)


def _switches(policy: Document[Policy], name: str, years: range) -> tuple[Switch, ...]:
    products = (policy.at(year).products.get(name) for year in years)
    return switches_of(each.indexation if each else None for each in products)


def _enter(forms: list[Form], entries: list[Entry], products: dict[str, list[Product]]) -> range:
    first = len(entries)
    for form in forms:
        products.setdefault(form.name, []).append(form.product)
        entries += [Entry(*form, *variant) for variant in form.product.payout.variants()]
    return range(first, len(entries))


def _packed(
    entries: list[Entry], policy: Document[Policy], population: Population, currency: str
) -> tuple[Rows, Rows]:
    exchange = exchange_rate(policy, policy.spec.currency, currency) if entries else 1.0
    columns = max([LIFE_COLUMNS, *(len(grid_rates(entry.product.limit)) for entry in entries)])
    terms = rows_of(Terms, len(entries))
    tables = rows_of(Factor, len(entries), len(SEXES), AGES, columns)
    for number, (name, product, regions, plan, term_years) in enumerate(entries):
        fill_terms(terms[number : number + 1], product, plan, term_years, population, exchange)
        elsewhere = [at for at, region in enumerate(population.regions) if region not in regions]
        terms["region_share"][number, elsewhere] = -1.0
        try:
            tables[number] = factor_table(product, term_years, columns)
        except ValueError as error:
            key = f"products.{name.removesuffix(SUBSIDISED)}.limit"
            raise policy.error(key, message("cannot be priced: {error}", error=error)) from None
    return terms, tables


def _check(
    policy: Document[Policy],
    name: str,
    product: Product,
    population: Population,
    year: int,
    earlier: list[Product],
) -> None:
    if earlier and earlier[0].kind != product.kind:
        raise policy.error(
            f"products.{name}.kind", message("cannot change; add a second product"), year
        )
    needs = {
        "eligibility.need": product.eligibility.need,
        "payout.step_up.need": product.payout.step_up and product.payout.step_up.need,
        "payout.credit_line_need": product.payout.credit_line_need,
    }
    for where, need in needs.items():
        known = [*population.care.official_levels(), *[INSTITUTION] * ("credit_line" in where)]
        if need and need not in known:
            reason = message(
                "{need} is not a level of need in the population {name}; {cure}",
                need=need,
                name=population.name,
                cure=suggestion(need, known),
            )
            raise policy.error(f"products.{name}.{where}", reason, year)
    fair = product.payout.fair_value
    named = {
        "eligibility.regions": product.eligibility.regions,
        "limit.by_region": product.limit.by_region,
        "subsidy.regions": product.subsidy.regions,
        "payout.fair_value.rent_by_region": fair.rent_by_region if fair else None,
    }
    for where, places in named.items():
        for place in places or ():
            if place not in population.regions:
                cure = suggestion(place, population.regions)
                if {"、", "，"} & set(place):
                    cure = message("part the regions with a plain comma, as in [a, b]")
                reason = message(
                    "{place} is not a region of the population {name}; {cure}",
                    place=place,
                    name=population.name,
                    cure=cure,
                )
                raise policy.error(f"products.{name}.{where}", reason, year)
