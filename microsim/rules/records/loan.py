"""The state of one reverse mortgage, and of an offer of one. Money is in the year's prices."""

from microsim.rules.records.household import HouseholdState
from microsim.world.record import Index, Record, Small


class Loan(Record):
    plan: Index
    """The number of the plan whose terms the loan keeps for life."""
    active: bool
    """Whether the loan has been signed and has not yet been repaid."""
    assigned: bool
    """Whether the insurer has bought the loan from the lender."""
    first_borrows: bool
    spouse_borrows: bool
    years: Small
    """The number of years since it was signed."""

    term_months: float
    """The length of its term, or 0 if it has none."""
    appraisal: float
    """The value of the home at signing."""
    capped_value: float
    """The part of that value that counted towards the limit."""
    upfront_premium: float
    """The whole upfront premium before any subsidy, whether paid at once or by instalments."""
    first_rate: float
    annual_premium: float
    """The yearly premium, as a rate on the balance."""

    rate: float
    balance: float
    payment: float
    """The next monthly payment, before any interest is withheld from it."""
    months_left: float
    """The number of monthly payments that are still to come."""
    paid_out: float
    """The sum of the payments and of the draws on the credit line so far."""
    credit_line: float
    """What may still be drawn."""
    locked_credit: float
    """The part of the credit line that may not be drawn in the first year."""


class LoanOffer(Record):
    """The loan that an offer would become, with the amounts that matter only at signing."""

    loan: Loan
    expected_rate: float
    """The rate that the lender expects over the life of the loan, on which the limit depends."""
    principal_limit: float
    """The most that may be borrowed, as a value on the day of signing."""
    net_limit: float
    """What is left of the principal limit after the costs."""
    origination_fee: float
    closing_costs: float
    lump_sum: float
    buys_insurance: bool
    """Whether the borrower must buy private care insurance with the loan."""
    care_premium: float
    spouse_care_premium: float


class OfferValue(Record):
    """What a household thinks of one offer, at the amount that it would take."""

    gain: float
    """The log of the rise in every year's consumption that would be worth as much as the loan."""
    drag: float
    """What the household's dislike of cost and of debt takes off that gain."""
    cost_rate: float
    """The loan's whole yearly cost above the short rate."""
    share_of_limit: float
    """The share that the household would take of what could be paid out."""


def borrower_is_alive(household: HouseholdState, loan: Loan) -> bool:
    first, spouse = household.first, household.spouse
    return (loan.first_borrows & first.alive) | (loan.spouse_borrows & spouse.alive)


def borrower_survives(household: HouseholdState, loan: Loan) -> bool:
    first, spouse = household.first, household.spouse
    return (loan.first_borrows & first.survives) | (loan.spouse_borrows & spouse.survives)
