"""The rules of the insurer and of the care fund, and what the institutions enter in their books."""

from microsim.world.record import Record


class InstitutionRules(Record):
    """A policy's rules for its insurer and its care fund in one year, in the first year's money."""

    private: bool
    backstop: bool
    """Whether the government refills the insurer's reserve when it is empty."""
    indexation: int
    expense_per_loan: float
    expense_rate: float
    reinsurance_price: float
    reinsurance_share: float
    retention: float
    """The claims that the insurer bears alone in a year, before reinsurance pays."""
    reprices: bool
    reprice_below: float
    extra_premium: float
    limit_cut: float
    fund_indexation: int
    fund_revenue: float
    fund_other_spending: float


class Product(Record):
    """One product, as its lender sees it."""

    insured: bool
    by_banks: bool
    holders: int
    """This is 2 if the insurer can buy its loans from the lender, and otherwise 1."""
    quota_of: int
    """The product whose quota it counts towards. That is itself, unless it is a subsidised form."""
    funding_spread: float
    """What its funds cost above the short rate."""
    written: float
    """The number of loans written in all the years so far."""


class InstitutionYear(Record):
    """The lenders', the insurer's and the government's own entries for one year."""

    funding_cost: float
    running_costs: float
    insurer_claims: float
    insurer_expenses: float
    reinsurance_premiums: float
    reinsurance_recoveries: float
    insured_balance: float
    insurer_debt: float
    """What the insurer has borrowed in order to hold the loans that it has bought."""
    insurer_borrowing: float
    """The rise in that debt."""
    insurer_funding_cost: float
    reserve_interest: float
    backstop: float
    insurer_cash_flow: float
    """The insurer's net cash, before interest on the reserve and before the backstop."""
    reserve: float
    ruined: float
    """This is 1 if the reserve has fallen below zero in this year or an earlier one."""
    care_fund: float
    care_fund_spending: float
