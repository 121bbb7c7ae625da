"""The government stands behind the insurer, and pays care benefits out of the care fund."""

from microsim.rules.records.institutions import InstitutionRules, InstitutionYear
from microsim.rules.records.world import Year


def back_insurer(entry: InstitutionYear, rules: InstitutionRules) -> None:
    """Refill the insurer's reserve if it is empty. The insurer never pays this back."""
    if entry.reserve < 0 and rules.backstop:
        entry.backstop, entry.reserve = -entry.reserve, 0.0


def close_care_fund(
    entry: InstitutionYear,
    last_year: InstitutionYear,
    benefits_paid: float,
    rules: InstitutionRules,
    year: Year,
) -> None:
    """Carry the fund forward. Benefits are paid whatever it holds, so it can run into debt."""
    index = year.index[rules.fund_indexation]
    entry.care_fund_spending = benefits_paid + index * rules.fund_other_spending
    surplus = index * rules.fund_revenue - entry.care_fund_spending
    entry.care_fund = last_year.care_fund * (1 + year.short_rate) + surplus
