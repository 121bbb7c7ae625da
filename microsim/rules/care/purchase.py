"""How much care a sum of money buys for one adult. Every amount here is for a whole year.

A provider, such as a hired carer or an institution, meets a set share of the need for a set fee.
Home services can be bought in any amount. A household pays, as far as it can, for the setting
that it seeks and for whatever the family cannot give. Beyond that it spends some of its spare
money on services that relieve the family.
"""

from typing import NamedTuple

from microsim.rules.benefits.care_benefit import (
    benefit_ceiling,
    benefit_towards,
    institution_subsidy,
)
from microsim.rules.care.payers import CareBudget
from microsim.rules.care.setting import is_institution
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.world import FAMILY, HOME_SERVICES, World, Year


class Assessment(NamedTuple):
    """The facts about one adult on which the price of care depends."""

    need_level: int
    family_share: float
    """The share of the need that the family can meet unpaid."""
    copayment: float
    """The share that the adult pays of the services that the care benefit covers."""
    living_cost: float
    benefit_draw: float
    """A number from 0 to 1. The adult uses the benefit where a larger share of people does."""


class CarePlan(NamedTuple):
    """The care that an adult needs to buy in one setting, and what it would cost."""

    supplied: float
    """The share of the need that the provider meets."""
    fee: float
    subsidy: float
    """What the state pays of that fee."""
    ceiling: float
    """The home services that the adult can draw from the care benefit, beside the provider."""
    most_services: float
    """The most home services that the adult has any use for."""
    bill: float
    """What is left to pay for the provider and the necessary services, after the state's part."""


class Purchase(NamedTuple):
    """The care that is bought."""

    setting: int
    paid_share: float
    """The share of the need that it meets. Services beside a provider can take it above 1."""
    cost: float
    public_benefit: float
    """The part of the cost that the care benefit or the institution subsidy pays."""


NO_PURCHASE = Purchase(FAMILY, 0.0, 0.0, 0.0)


def care_plan(
    setting: int, person: Assessment, world: World, year: Year, benefits: BenefitRules
) -> CarePlan:
    """Return the plan for a setting. Home services fill the gap that provider and family leave.

    A user of the care benefit can draw only part of the ceiling. Someone with a hired carer may
    use it only for some services, such as respite while the carer rests, and not all of them do.
    An institution's fee includes board, so a resident's living cost counts towards it.
    """
    if setting == FAMILY:
        return CarePlan(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    level, fee, subsidy = person.need_level, year.provider_fee[setting], 0.0
    if is_institution(setting, world):
        fee = max(0.0, fee - person.living_cost)
        subsidy = institution_subsidy(fee, level, benefits)
    supplied, price = world.supplied[level][setting], year.service_price[level]
    ceiling, most_services = 0.0, price * (1 - supplied)
    if person.benefit_draw < world.benefit_users[setting]:
        ceiling = world.ceiling_drawn * benefit_ceiling(setting, level, benefits)
        most_services = max(most_services, price * world.respite_share[setting])
    services = price * max(0.0, 1 - supplied - person.family_share)
    benefit = benefit_towards(services, ceiling, person.copayment)
    return CarePlan(
        supplied, fee, subsidy, ceiling, most_services, fee - subsidy + services - benefit
    )


def services_bought(money: float, most: float, ceiling: float, copayment: float) -> float:
    """Return the home services that some money buys, with the care benefit, up to `most`."""
    covered = min(most, ceiling)
    if money < copayment * covered:
        return money / copayment
    return min(most, covered + money - copayment * covered)


def purchase_in(
    setting: int,
    person: Assessment,
    money: CareBudget,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> Purchase:
    """Return the care that the money buys in one setting. It is none if the fee cannot be met."""
    plan = care_plan(setting, person, world, year, benefits)
    for_the_plan = min(money.own + money.for_necessities, plan.bill)
    with_relief = min(money.own, plan.bill + money.relief)
    for_services = max(for_the_plan, with_relief) - (plan.fee - plan.subsidy)
    if for_services < 0:
        return NO_PURCHASE
    price = year.service_price[person.need_level]
    services = services_bought(for_services, plan.most_services, plan.ceiling, person.copayment)
    benefit = plan.subsidy + benefit_towards(services, plan.ceiling, person.copayment)
    return Purchase(setting, plan.supplied + services / price, plan.fee + services, benefit)


def purchase_care(
    setting: int,
    person: Assessment,
    money: CareBudget,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> Purchase:
    """Buy care in the setting sought, unless the same money buys more care as home services.

    So someone who cannot afford an institution stays at home, with what services she can pay for.
    """
    if setting == FAMILY:
        return NO_PURCHASE
    at_home = purchase_in(HOME_SERVICES, person, money, world, year, benefits)
    if setting == HOME_SERVICES:
        return at_home
    sought = purchase_in(setting, person, money, world, year, benefits)
    return sought if sought.paid_share >= at_home.paid_share - 1e-12 else at_home


def value_forgone(
    bought: Purchase,
    sought: int,
    person: Assessment,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> float:
    """Return the part of the bill for the care sought that the adult has to go without.

    Care beyond what was sought relieves the family, and counts as negative, at its market price.
    """
    wanted = 0.0
    if sought != FAMILY:
        wanted = max(world.supplied[person.need_level][sought], 1 - person.family_share)
    if bought.paid_share >= wanted:
        return (wanted - bought.paid_share) * year.service_price[person.need_level]
    return care_plan(sought, person, world, year, benefits).bill * (1 - bought.paid_share / wanted)
