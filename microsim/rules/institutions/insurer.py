"""The insurer takes premiums and pays claims, and it may reprice its cover or reinsure it.

It borrows the balance of the loans that it has bought at the short rate, so that buying one does
not drain its reserve. The loss falls on the reserve when that loan ends, as with any claim.
"""

from typing import NamedTuple

from microsim.rules.records.institutions import InstitutionRules, InstitutionYear
from microsim.rules.records.terms import Market
from microsim.rules.records.world import Year


class InsuredLoans(NamedTuple):
    """One year of some insured loans, added together."""

    written: float
    balance_years: float
    closing_balance: float
    premiums: float
    claims: float


class AssignedLoans(NamedTuple):
    """One year of the loans that the insurer has bought, added together."""

    balance_years: float
    closing_balance: float
    earnings: float
    """Their interest and other income less their losses, before the cost of funding them."""


def reprice(market: Market, last_year: InstitutionYear, rules: InstitutionRules) -> None:
    """Make this year's insured loans dearer and smaller if last year left the reserve low."""
    threshold = rules.reprice_below * last_year.insured_balance
    is_low = last_year.insured_balance > 0 and last_year.reserve < threshold
    market.extra_premium = rules.extra_premium if rules.reprices and is_low else 0.0
    market.limit_cut = rules.limit_cut if rules.reprices and is_low else 0.0


def expenses(loans: InsuredLoans, rules: InstitutionRules, year: Year) -> float:
    for_each_loan = rules.expense_per_loan * year.index[rules.indexation]
    return for_each_loan * loans.written + rules.expense_rate * loans.balance_years


def close_insurer(
    entry: InstitutionYear,
    last_year: InstitutionYear,
    insured: InsuredLoans,
    assigned: AssignedLoans,
    rules: InstitutionRules,
    year: Year,
) -> None:
    """Fill in the insurer's entries for the year, and carry its reserve forward."""
    entry.insured_balance, entry.insurer_claims = insured.closing_balance, insured.claims
    entry.insurer_expenses = expenses(insured, rules, year)
    above_retention = max(0.0, insured.claims - rules.retention * year.index[rules.indexation])
    entry.reinsurance_premiums = rules.reinsurance_price * insured.premiums
    entry.reinsurance_recoveries = rules.reinsurance_share * above_retention
    entry.insurer_debt = assigned.closing_balance
    entry.insurer_borrowing = entry.insurer_debt - last_year.insurer_debt
    entry.insurer_funding_cost = year.short_rate * assigned.balance_years

    income = insured.premiums + assigned.earnings + entry.reinsurance_recoveries
    outgo = insured.claims + entry.insurer_expenses + entry.reinsurance_premiums
    entry.insurer_cash_flow = income - outgo - entry.insurer_funding_cost
    entry.reserve_interest = last_year.reserve * year.short_rate
    entry.reserve = last_year.reserve + (entry.insurer_cash_flow + entry.reserve_interest)
    entry.ruined = 1.0 if entry.reserve < 0 else last_year.ruined


def public_overheads(
    loans: InsuredLoans, entry: InstitutionYear, rules: InstitutionRules, year: Year
) -> float:
    """Return some loans' share of what the insurer's year costs the public, beside their own cash.

    That cost is a public insurer's expenses and reinsurance, or a private insurer's backstop.
    """
    if entry.insurer_claims > 0:
        share = loans.claims / entry.insurer_claims
    else:
        share = loans.closing_balance / entry.insured_balance if entry.insured_balance > 0 else 0.0
    if rules.private:
        return share * entry.backstop
    ceded = rules.reinsurance_price * loans.premiums
    return expenses(loans, rules, year) + ceded - share * entry.reinsurance_recoveries
