"""A household's care for one year: what each adult gets, and how its cost is split."""

from typing import NamedTuple

from microsim.rules.benefits.care_benefit import safety_net_limit
from microsim.rules.care.payers import CareBudget, CostSplit, insurance_payout, split_cost
from microsim.rules.care.purchase import Assessment, purchase_care, value_forgone
from microsim.rules.care.setting import (
    family_share,
    family_turns_to_services,
    is_institution,
    sought_setting,
)
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import Adult, HouseholdState, needs_care, years_lived
from microsim.rules.records.world import FAMILY, HOME_SERVICES, World, Year
from microsim.world.draws import Purpose, uniform
from microsim.world.record import as_int


class AdultCare(NamedTuple):
    """One adult's care, for the part of the year that the adult lives."""

    age: int
    need_level: int
    setting: int
    in_institution: bool
    need: float
    """The need, valued at reference prices. What the next two fields leave of it is unmet."""
    met_by_paid_care: float
    met_by_family: float
    forgone: float
    """The value of the care that was sought and could not be afforded. Relief makes it negative."""
    cost: float
    """The cost of the paid care. In an institution it leaves out the resident's living cost."""
    payers: CostSplit
    unspent_insurance: float
    """What insurance paid beyond the cost of care. The household saves it."""


NO_CARE = AdultCare(
    0, 0, FAMILY, False, 0.0, 0.0, 0.0, 0.0, 0.0, CostSplit(0.0, 0.0, 0.0, 0.0), 0.0
)


def arrange_care(
    household: HouseholdState,
    money: CareBudget,
    home_equity: float,
    income_class: int,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> tuple[AdultCare, AdultCare]:
    """Return the care of the first adult and of the spouse.

    Two adults in need share the money in proportion to their needs, so that neither of them loses
    when there is more of it. They first try with the equity in the home. If one of them would
    still have to live there, the home cannot be sold, and they arrange their care without it.
    """
    first, spouse = household.first, household.spouse
    total_need = world.package[first.need_level] * years_lived(first)
    total_need += world.package[spouse.need_level] * years_lived(spouse)
    first_care = spouse_care = NO_CARE
    for equity in (home_equity, 0.0):
        for adult in (first, spouse):
            if not needs_care(adult):
                continue
            # This also turns the money into a yearly rate, so it is 2 for half a year alone.
            multiple = world.package[adult.need_level] / total_need
            for_necessities = multiple * (money.for_necessities + equity)
            own = CareBudget(multiple * money.own, for_necessities, multiple * money.relief)
            care = care_for_adult(adult, household, own, income_class, world, year, benefits)
            if adult.is_spouse:
                spouse_care = care
            else:
                first_care = care
        if equity == 0 or all_in_institutions(household, first_care, spouse_care):
            break
    return first_care, spouse_care


def all_in_institutions(household: HouseholdState, first: AdultCare, spouse: AdultCare) -> bool:
    first_is_away = first.in_institution | (not household.first.alive)
    return first_is_away & (spouse.in_institution | (not household.spouse.alive))


def assess(
    adult: Adult,
    need_level: int,
    household: HouseholdState,
    income_class: int,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> Assessment:
    """Gather the facts on which the price of an adult's care would depend at a level of need."""
    from_family = family_share(adult, household, world)
    living_cost = year.living_cost[household.region]
    draw = uniform(household.key, year.path_key, Purpose.BENEFIT_USE)
    return Assessment(need_level, from_family, benefits.copayment[income_class], living_cost, draw)


def care_for_adult(
    adult: Adult,
    household: HouseholdState,
    money: CareBudget,
    income_class: int,
    world: World,
    year: Year,
    benefits: BenefitRules,
) -> AdultCare:
    """Buy one adult's care with a whole year's money. The family gives what it can of the rest."""
    level, years = as_int(adult.need_level), years_lived(adult)
    person = assess(adult, level, household, income_class, world, year, benefits)
    setting = sought = sought_setting(adult, level, household, world, year)
    price = year.service_price[level]
    insurance, safety_net = insurance_payout(adult, world), safety_net_limit(income_class, benefits)
    with_help = CareBudget(money.own, money.for_necessities + insurance + safety_net, money.relief)
    if sought == FAMILY and family_turns_to_services(adult, household, money.relief, price, year):
        # These services are all for the family's relief, so only that money buys them.
        setting, with_help = HOME_SERVICES, CareBudget(money.relief, insurance, money.relief)
    bought = purchase_care(setting, person, with_help, world, year, benefits)
    payers = split_cost(
        cost=years * bought.cost,
        public_benefit=years * bought.public_benefit,
        insurance=years * insurance,
        household_money=years * (money.own + money.for_necessities),
        safety_net=years * safety_net,
    )
    need, paid_share = years * year.need[level], min(1.0, bought.paid_share)
    return AdultCare(
        age=as_int(adult.age),
        need_level=level,
        setting=bought.setting,
        in_institution=is_institution(bought.setting, world),
        need=need,
        met_by_paid_care=need * paid_share,
        met_by_family=need * min(person.family_share, 1 - paid_share),
        forgone=years * value_forgone(bought, sought, person, world, year, benefits),
        cost=years * bought.cost,
        payers=payers,
        unspent_insurance=years * insurance - payers.insurance,
    )
