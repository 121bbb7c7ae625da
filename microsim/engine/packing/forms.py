"""This module lists the forms in which a product is sold in one year.

Each form is a product whose terms are the same for all its borrowers. A subsidy with conditions
makes two forms: one with the subsidy, for those who meet them, and one without. Payments that are
priced on each region's rent make one form for each rent.
"""

from typing import NamedTuple

from microsim.inputs.schema.population import Population
from microsim.inputs.schema.product import Product, Subsidy
from microsim.inputs.tables import Table
from microsim.world.mortality import AGES, SEXES, expected_deaths

SUBSIDISED = "+subsidy"
"""A product's subsidised loans are reported under its name with this ending.

No name in a file can hold a plus sign, so the names cannot clash.
"""


class Form(NamedTuple):
    name: str
    product: Product
    priced_for: tuple[str, ...]
    """The form is meant for the households of these regions."""


def forms_of(name: str, product: Product, population: Population, year: int) -> list[Form]:
    """Return a product's forms. The subsidised ones come first, in the same order as the rest."""
    product = _with_current_lives(product, population, year)
    return [
        Form(own_name, priced, regions)
        for own_name, each in _by_subsidy(name, product, population).items()
        for priced, regions in _by_rent(each, population)
    ]


def _with_current_lives(product: Product, population: Population, year: int) -> Product:
    """Return the product with this year's expected death rates, if it follows the population's."""
    if not (product.lives and product.lives.follows_population):
        return product
    deaths = expected_deaths(population.mortality, max(0, year - population.start_year) + 1)[-1]
    columns = {f"qx_{sex}": tuple(rates.tolist()) for sex, rates in zip(SEXES, deaths, strict=True)}
    table = Table(str(year), {"age": tuple(range(AGES)), **columns})
    return product.model_copy(
        update={"lives": product.lives.model_copy(update={"life_table": table})}
    )


def _by_subsidy(name: str, product: Product, population: Population) -> dict[str, Product]:
    subsidy, who = product.subsidy, product.eligibility
    if not subsidy.conditions:
        return {name: product}
    plain = {name: product.model_copy(update={"subsidy": Subsidy()})}
    regions = [
        each for each in subsidy.regions or population.regions if each in (who.regions or [each])
    ]
    if not (regions and (subsidy.interest or subsidy.premium)):
        return plain
    narrowed: dict[str, object] = {"regions": regions}
    for key in ("max_income_monthly", "max_home_value"):
        limits = (getattr(each, key) for each in (subsidy, who))
        narrowed[key] = min((each for each in limits if each is not None), default=None)
    changes = {"eligibility": who.model_copy(update=narrowed), "quota": subsidy.quota}
    return {name + SUBSIDISED: product.model_copy(update=changes)} | plain


def _by_rent(product: Product, population: Population) -> list[tuple[Product, tuple[str, ...]]]:
    fair = product.payout.fair_value
    if not (fair and fair.rent_by_region):
        return [(product, tuple(population.regions))]
    rents = {name: fair.rent_by_region.get(name, fair.rent_yield) for name in population.regions}
    forms = []
    for rent in dict.fromkeys(rents.values()):
        priced = {"fair_value": fair.model_copy(update={"rent_yield": rent})}
        form = product.model_copy(update={"payout": product.payout.model_copy(update=priced)})
        forms.append((form, tuple(name for name in rents if rents[name] == rent)))
    return forms
