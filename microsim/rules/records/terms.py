"""The terms of a loan product, as the rules read them. `docs/keys.md` explains each term."""

from enum import IntEnum
from typing import Annotated

from microsim.households.entrant import OLDEST_BUILDING
from microsim.inputs.schema.population import MAX_REGIONS
from microsim.inputs.schema.product import MAX_FEE_TIERS
from microsim.world.health import MAX_STATES
from microsim.world.record import Record

NO_LIMIT = 1e30
FOR_LIFE = 1e6
"""The number of months of a payment that never stops."""
MAX_AGE_GAP = 20
LIFE_COLUMNS = MAX_AGE_GAP + 2
ANY_HEALTH, SEEKS_INSTITUTION = 0, MAX_STATES
"""A term that depends on a need for care holds one of these, or the lowest level that counts."""


class YoungerSpouse(IntEnum):
    """What a product does about a spouse who is below its minimum age."""

    REFUSED = 0
    PROTECTED = 1
    UNPROTECTED = 2


class Surplus(IntEnum):
    """Who keeps what the home fetches above the balance. OWNER includes the owner's estate."""

    OWNER = 0
    STATE = 1
    LENDER = 2


class Shortfall(IntEnum):
    """Who bears a balance that is above what the home fetches. OWNER includes the estate."""

    LENDER = 0
    INSURER = 1
    GOVERNMENT = 2
    OWNER = 3


class Factor(Record):
    """One cell of a plan's pricing table."""

    factor: float
    """The principal limit, as a share of the value that counts."""
    payment: float
    """The monthly payment for each dollar of that value, if the product sets its payments."""
    months: float
    """The number of months for which the payments are sized to last."""
    rate: float
    """The expected rate of this cell's column, if the columns are rates."""
    base_share: float
    """The share of a level payment that is left once a step-up in need has been paid for."""
    premium: float
    """The upfront premium is multiplied by this."""


PricingTable = list[list[list[Factor]]]
"""Cells by sex, age and column. Unless the columns are rates, column 0 is for one life, and
column 1 + n is for a couple whose ages are n years apart."""


class Terms(Record):
    """One plan of one product. Amounts are in the first year's money, and rise with an index."""

    product: int
    indexation: int
    insured: bool
    subsidised_form: int
    """How many places earlier the subsidised form of this plan is listed, or 0 if it has none."""

    # Who qualifies.
    min_age: int
    max_age: int
    couples: bool
    with_heirs: bool
    with_mortgage: bool
    younger_spouse: int
    min_home_value: float
    max_home_value: float
    max_income: float
    least_need: int

    # The limit.
    region_share: Annotated[list[float], (MAX_REGIONS,)]
    """The factor is multiplied by this. It is negative where the product is not offered."""
    building_share: Annotated[list[float], (OLDEST_BUILDING + 1,)]
    """By the age of the building, what the factor is multiplied by."""
    value_cap: float
    appraisal_deduction: float
    """The share of the home's value that the lender does not count, to allow for land tax."""
    max_factor: float
    rate_columns: int
    """The number of columns of the pricing table that are rates, or 0 if they are age gaps."""
    expected_rate: float
    """It is negative if the loan's first rate is used in its place."""
    follows_market: bool
    """Whether the expected rate is a margin over the short rate."""
    interpolated: bool
    """Whether a rate between two columns is read on the curve between them, or at the nearest."""
    limit_from_payments: bool

    # How the limit is paid out.
    monthly: bool
    term_months: float
    """The number of monthly payments, or 0 if they last for life."""
    min_age_plus_term: float
    max_building_age_plus_term: float
    """These two are in years. They lengthen and shorten a borrower's own term."""
    set_payments: bool
    """Whether the pricing table gives the payment, which is otherwise worked out from the limit."""
    sizing_rate: float
    """The rate at which payments are sized. It is negative if the expected rate is used."""
    growth: float
    step_up_need: int
    step_up: float
    """What is added to the payment during that need, as a multiple of the payment."""
    lump_sum_share: float
    credit_line_share: float
    credit_line_cap: float
    credit_line_need: int
    first_year_limit: float
    first_year_least: float
    guaranteed_months: float
    guaranteed_amount: float
    buys_care_insurance: bool

    # The price.
    fee_bounds: Annotated[list[float], (MAX_FEE_TIERS,)]
    fee_rates: Annotated[list[float], (MAX_FEE_TIERS,)]
    least_fee: float
    most_fee: float
    closing_costs: float
    leaseback_rent: float
    """The yearly rent that is taken from the payment, as a share of the appraisal."""
    upfront_premium: float
    annual_premium: float
    instalments: int
    first_instalment: int
    premium_waiver: bool
    floating: bool
    rate: float
    """The fixed rate, or the margin over the short rate if the rate is floating."""
    yearly_cap: float
    lifetime_cap: float
    withheld_up_to: float
    interest_subsidy: float
    premium_subsidy: float

    # The end.
    ends_after_institution: bool
    """Whether the loan falls due in the middle of the second year in an institution."""
    share_due_at_term: float
    """The share of loans that the lender calls in, and does not extend, when their term ends."""
    allows_prepayment: bool
    foreclosure_chance: float
    """The yearly chance of foreclosure for a borrower who is short of cash."""
    surplus: int
    shortfall: int
    net_sale_share: float
    """The share of the home's price that is left after the costs of the sale."""
    land_tax_rate: float
    """The tax on a sale, as a share of the rise in the whole price."""
    untaxed_share: float
    """The share of the appraisal from which that rise is measured."""
    taxed_after_death: bool
    unpledged_share: float
    """The share of the home that the owner always keeps, whatever is owed."""
    claim_cap: bool
    """Whether the insurer pays at most the value that counted at signing."""
    assignment_at: float
    """The insurer buys the loan once its balance reaches this share of that value."""


class Market(Record):
    """What this year's offers and demand owe to earlier years."""

    extra_premium: float
    """What an insurer with a low reserve adds to the annual premium."""
    limit_cut: float
    """The share that such an insurer takes off the limit."""
    borrowing_share: Annotated[list[float], (MAX_REGIONS,)]
    """The share of each region's households that have a loan."""
