"""What the population file sets: the constants of the world, and each year of one future."""

from enum import IntEnum
from typing import Annotated, get_args

from microsim.inputs.schema.care import MAX_PROVIDERS
from microsim.inputs.schema.common import Indexation
from microsim.inputs.schema.population import MAX_REGIONS
from microsim.world.health import MAX_STATES
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Record

INDEXATIONS = get_args(Indexation)
HOME_SHOCKS = 1024
"""A home's own yearly change in price is one of this many equally likely values."""
UTILITY_STEPS = 256
UTILITY_RANGE = 32
"""Utility is tabulated in steps of 1/256 of the living cost, up to 32 times that cost."""

HOME_SERVICES, FAMILY = MAX_PROVIDERS, MAX_PROVIDERS + 1
SETTINGS = MAX_PROVIDERS + 2
"""A care setting is where a person gets care. The population's providers, such as a hired carer
or an institution, are numbered from 0. Every care system also has home services, which are bought
by the hour, and care by the family alone."""


class TakeUp(IntEnum):
    """Who borrows: those who gain enough, a fixed share of the eligible, or all of them."""

    UTILITY = 0
    FIXED = 1
    UNIVERSAL = 2


class World(Record):
    # Health.
    need_levels: int
    """The number of levels of need for care."""
    deaths: Annotated[list[list[list[float]]], (len(SEXES), AGES, MAX_STATES)]
    """By sex, age and level of need, the chance of dying in the first year."""
    moves: Annotated[list[list[list[list[float]]]], (len(SEXES), AGES, MAX_STATES, MAX_STATES)]
    """Likewise, a survivor's chance of each level of need or a milder one next year."""

    # Care.
    settings: Annotated[list[list[float]], (MAX_STATES, SETTINGS)]
    """By level of need, the chance of seeking each setting or one that is listed before it."""
    residential: Annotated[list[float], (SETTINGS,)]
    """This is 1 for a setting that is an institution, in which the person lives."""
    package: Annotated[list[float], (MAX_STATES,)]
    """By level, the size of the need as a share of a full package of care."""
    supplied: Annotated[list[list[float]], (MAX_STATES, SETTINGS)]
    """By level of need, the share of the need that each setting meets for its fee."""
    benefit_users: Annotated[list[float], (SETTINGS,)]
    """By setting, the share of people who use the care benefit."""
    ceiling_drawn: float
    """The share of their ceiling that those users can draw."""
    respite_share: Annotated[list[float], (SETTINGS,)]
    """By setting, the share of the time for which the provider is off, and respite is of use."""
    relief_share: float
    """The share of its spare money that a household spends on care to relieve the family."""
    spouse_takes_over: float
    """The chance that a healthy spouse gives all the care, so that no paid care is sought."""
    spouse_care: float
    """The share of a need that a healthy spouse can meet unpaid."""
    heirs_care: float
    """The share of a need that the children can meet unpaid."""
    insured_need_level: int
    """The lowest level of need at which private care insurance pays."""

    # Money and homes.
    spending_rate: Annotated[list[list[float]], (len(SEXES), AGES)]
    """By sex and age, the share of its savings that a household spends in a year."""
    income_share: float
    """The share that it spends of the income that is left after living costs and care."""
    credit_share: float
    """The share of a credit line that it draws in a year for ordinary spending."""
    survivor_share: float
    home_shocks: Annotated[list[float], (HOME_SHOCKS,)]
    rent: Annotated[list[float], (MAX_REGIONS,)]
    rent_yield: float
    property_charges: float
    neglect: float
    """The share of its value by which a home with a loan falls behind the market each year."""
    foreclosure_discount: float
    net_sale_share: float
    """The share of a home's price that is left after the costs of an ordinary sale."""
    mortgage_repayment: float
    mortgage_margin: float
    moving: Annotated[list[float], (AGES,)]
    prepayment: Annotated[list[float], (AGES,)]
    bank_cost_per_loan: float
    bank_cost_rate: float

    # Tastes and expectations.
    utility_unit: Annotated[list[float], (MAX_REGIONS,)]
    """Consumption is measured in this unit, which is the first year's living cost."""
    disutility: Annotated[list[float], (UTILITY_STEPS * UTILITY_RANGE + 2,)]
    risk_aversion: float
    discount_factor: float
    bequest_years: float
    """A bequest is valued as if it were consumed over this many years."""
    bequest_threshold: float
    unmet_care_weight: float
    consumption_floor: float
    disutility_without_home: float
    """What a year's disutility is multiplied by for a household that has had to leave its home."""
    expected_inflation: float
    expected_home_growth: Annotated[list[float], (MAX_REGIONS,)]
    """What a household expects its home's real value to be multiplied by each year."""
    expected_care_growth: float
    """What it expects the real price of care to be multiplied by each year."""

    # Demand.
    take_up: int
    considering: float
    """The yearly chance of considering a loan, before the multiples that follow."""
    prompting: Annotated[list[list[float]], (2, 2)]
    """The multiple, by whether a need for care is new and by whether cash ran short."""
    word_of_mouth: float
    considering_by_age: Annotated[list[float], (AGES + 1,)]
    never: float
    """The share of households that would never take a loan."""
    trouble: float
    """The least gain that is worth the trouble of taking a loan."""
    cost_aversion: float
    debt_aversion: float
    reluctance: float
    scale: float
    offer_scale: float
    oversampling: float
    """The number of simulated households that weigh the offers, for each that would consider."""


class Year(Record):
    """One year of one future. Amounts are yearly, and in this year's money."""

    in_horizon: bool
    """Whether loans are still being written. Afterwards only past borrowers are followed."""
    last_in_horizon: bool
    for_fair_value: bool
    """Whether this future serves only to put a market price on the loans."""
    key: int
    """This number fixes the draws that are made afresh each year."""
    path_key: int
    """This number fixes the draws that are made once in a life."""
    prices: float
    wages: float
    index: Annotated[list[float], (len(INDEXATIONS),)]
    """The level of each index to which an amount can be tied, where the first year's is 1."""
    short_rate: float
    discount: float
    """The value at the start of the first year of a dollar paid in the middle of this one."""
    discount_at_start: float
    patience: float
    """The weight that a household in the first year gives to this year's utility."""
    awareness: float
    """The share of owners who know that such loans exist."""
    living_cost: Annotated[list[float], (MAX_REGIONS,)]
    """By region, one adult's minimum cost of living."""
    home_index: Annotated[list[float], (MAX_REGIONS,)]
    home_growth: Annotated[list[float], (MAX_REGIONS,)]
    mortality: Annotated[list[list[float]], (len(SEXES), AGES)]
    """This year's chance of dying, as a multiple of the first year's."""
    need: Annotated[list[float], (MAX_STATES,)]
    """By level, the need valued at the reference prices at which results report care."""
    service_price: Annotated[list[float], (MAX_STATES,)]
    """By level, what it would cost to meet the whole need with home services."""
    provider_fee: Annotated[list[float], (SETTINGS,)]
    family_money: float
    """The most that a household's children pay towards its care."""
    insurance_cover: float
    insurance_premium: float
    insurance_premium_growth: float
    insurance_years: int
    insurance_max_age: int
