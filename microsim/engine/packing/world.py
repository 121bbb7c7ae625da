"""The constants of the world, as one record."""

import math

import numpy as np

from microsim.households.finances import by_region, typical_home_values
from microsim.inputs.schema.behaviour import Choice, Preferences
from microsim.inputs.schema.care import HOME_SERVICES_NAME, Care
from microsim.inputs.schema.population import Population
from microsim.rules.records.world import (
    FAMILY,
    HOME_SERVICES,
    HOME_SHOCKS,
    SETTINGS,
    UTILITY_RANGE,
    UTILITY_STEPS,
    TakeUp,
    World,
)
from microsim.world.health import HealthModel
from microsim.world.mortality import AGES, by_age, first_year_deaths, life_expectancies
from microsim.world.record import Floats, Rows, fill, rows_of
from microsim.world.sampling import normal_quantile


def pack_world(population: Population, health: HealthModel, households: int) -> Rows:
    """`households` is the number simulated at the start."""
    world = rows_of(World, 1)
    homes, behaviour = population.households.homes, population.behaviour
    years_left = life_expectancies(first_year_deaths(population.mortality))
    fill(
        world,
        deaths=health.deaths,
        moves=np.cumsum(health.moves, axis=-1),
        spending_rate=behaviour.spending.wealth_share / np.maximum(1.0, years_left),
        income_share=behaviour.spending.income_share,
        rent=(homes.rent_yield + homes.property_charges) * typical_home_values(population),
        rent_yield=homes.rent_yield,
        property_charges=homes.property_charges,
        neglect=homes.neglect,
        foreclosure_discount=homes.foreclosure_discount,
        net_sale_share=1 - homes.sale_costs,
        mortgage_repayment=homes.mortgage_repayment,
        mortgage_margin=homes.mortgage_margin,
        survivor_share=population.households.incomes.survivor_share,
        moving=by_age(behaviour.moving_by_age or {0: behaviour.moving or 0.0}),
        prepayment=by_age(behaviour.prepayment_by_age or {0: behaviour.prepayment or 0.0}),
        credit_share=behaviour.spending.credit_share,
        utility_unit=12 * by_region(population, "living_cost_monthly"),
    )
    _fill_care(world, population.care)
    _fill_economy(world, population)
    _fill_preferences(world, behaviour.preferences)
    _fill_choice(world, behaviour.choice, households)
    return world


def _fill_care(world: Rows, care: Care) -> None:
    providers, packages = care.provider_kinds(), care.packages()
    for level, (name, package) in enumerate(packages.items(), start=1):
        shares, sought = np.zeros(SETTINGS), care.settings.entries()[name].entries()
        shares[: len(providers)] = [sought.get(provider, 0.0) for provider in providers]
        shares[HOME_SERVICES] = sought.get(HOME_SERVICES_NAME, 0.0)
        world["settings"][0, level] = [*np.cumsum(shares[:FAMILY]), 1.0]
        supplied = [min(1.0, care.supply_of(provider) / package) for provider in providers]
        world["supplied"][0, level, : len(providers)] = supplied
    users = np.ones(SETTINGS)
    users[: len(providers)] = [care.benefit_use.entries().get(name, 1.0) for name in providers]
    fill(
        world,
        benefit_users=users,
        respite_share=[1 - care.supply_of(provider) for provider in providers],
        ceiling_drawn=care.benefit_use.ceiling_drawn,
        need_levels=len(packages),
        package=[0.0, *packages.values()],
        residential=[kind == "residential" for kind in providers.values()],
        insured_need_level=care.lowest_level_from(care.insurance.min_level),
        spouse_takes_over=care.settings.spouse_takes_over,
        relief_share=care.family.relief,
        spouse_care=care.family.spouse_care,
        heirs_care=care.family.heirs_care,
    )


def _fill_economy(world: Rows, population: Population) -> None:
    """Households expect the median of what will happen."""
    economy, houses = population.economy, population.economy.house_prices
    scores = normal_quantile((np.arange(HOME_SHOCKS) + 0.5) / HOME_SHOCKS)
    kept = 1 - houses.depreciation
    growth = np.exp(houses.growth + by_region(population, "extra_house_growth"))
    fill(
        world,
        home_shocks=kept * np.exp(houses.own_volatility * scores / scores.std()),
        bank_cost_per_loan=economy.bank_costs.per_loan or 0.0,
        bank_cost_rate=economy.bank_costs.rate,
        expected_inflation=economy.inflation.mean,
        expected_home_growth=kept * growth / (1 + economy.inflation.mean),
        expected_care_growth=1 + economy.real_care_price_growth,
    )


def _fill_preferences(world: Rows, tastes: Preferences) -> None:
    levels = np.maximum(1, np.arange(UTILITY_STEPS * UTILITY_RANGE + 2)) / UTILITY_STEPS
    fill(
        world,
        disutility=levels ** (1 - tastes.risk_aversion),
        risk_aversion=tastes.risk_aversion,
        discount_factor=tastes.discount_factor,
        bequest_years=1 / tastes.last_year_consumed - 1,
        bequest_threshold=tastes.bequest_threshold,
        unmet_care_weight=tastes.unmet_care_weight,
        consumption_floor=tastes.consumption_floor,
        disutility_without_home=(1 - tastes.attachment_to_home) ** (1 - tastes.risk_aversion),
    )


def _considering_by_age(choice: Choice) -> Floats | float:
    """Return a bell over age, which is 1 at its peak and never quite reaches zero."""
    if (bell := choice.considering.by_age) is None:
        return 1.0
    distance = (np.arange(AGES + 1) - bell.peak) / bell.spread
    return np.asarray(np.maximum(1e-9, np.exp(-(distance**2) / 2)))


def _fill_choice(world: Rows, choice: Choice, households: int) -> None:
    rates = {"utility": choice.considering.rate, "fixed": choice.fixed_rate, "universal": 1.0}
    rate = rates[choice.take_up] or 0.0
    sampled = max(choice.sampled_share, choice.sampled_at_least / households)
    # Never sample fewer than consider, or an agent could shed more than its weight.
    oversampling = math.inf if sampled >= 1 else max(1.0, sampled / max(rate, 1e-12))
    fill(
        world,
        take_up=TakeUp[choice.take_up.upper()],
        considering=rate,
        prompting=np.outer(
            [1, choice.considering.new_care_need], [1, choice.considering.cash_shortfall]
        ),
        word_of_mouth=choice.considering.word_of_mouth,
        considering_by_age=_considering_by_age(choice),
        never=choice.never * (choice.take_up == "utility"),
        trouble=choice.trouble,
        cost_aversion=100 * choice.price_response * choice.scale,
        debt_aversion=choice.debt_aversion,
        reluctance=choice.reluctance,
        scale=choice.scale,
        offer_scale=choice.offer_scale,
        oversampling=min(oversampling, 1e12),
    )
