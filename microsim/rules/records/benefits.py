"""A policy's benefit rules in one year."""

from typing import Annotated

from microsim.inputs.schema.benefits import MAX_INCOME_CLASSES
from microsim.rules.records.world import SETTINGS
from microsim.world.health import MAX_STATES
from microsim.world.record import Record

GENERAL_CLASS = 0
"""The income class of households that get no means-tested help. The policy's own classes are
numbered from 1, the poorest first."""


class BenefitRules(Record):
    """Amounts are yearly, and in that year's money."""

    ceiling: Annotated[list[float], (MAX_STATES,)]
    """By level of need, the most home services towards which the care benefit pays."""
    ceiling_share: Annotated[list[float], (SETTINGS,)]
    """By care setting, the share of that ceiling that a person may use."""
    copayment: Annotated[list[float], (MAX_INCOME_CLASSES + 1,)]
    """By income class, the user's own share of the cost of those services."""
    institution_subsidy: Annotated[list[float], (MAX_STATES,)]
    """By level of need, the subsidy for a resident of an institution."""
    allowance_age: int
    allowance: Annotated[list[float], (MAX_INCOME_CLASSES + 1,)]
    """By income class, the allowance for each adult of that age or over."""
    income_classes: int
    """The number of means-tested classes."""
    income_line: Annotated[list[float], (MAX_INCOME_CLASSES + 1,)]
    """By income class, the multiple of the living cost that income must be below."""
    max_income: float
    """Each adult's income must also be at most this, in every class."""
    savings_limit: float
    savings_limit_extra: float
    """What is added to the savings limit for a spouse."""
    counts_payouts: bool
    """Whether a loan's payments and ordinary draws count as income in the means test."""
    home_counted: float
    """The share of the equity in the home that counts as savings in the means test."""
    living_floor: float
    """The share of the living cost up to which a household's cash is topped up."""
    safety_net_care: float
    """The most that the safety net pays for one person's care."""
