"""Care need and who meets it.

Need is the price of the reference package for each person's level. Coverage is the need that is
paid for, at most all of it for each person, over the need; over the run, both are present values.
Borrowers count from the year they borrow, and their twins are the same households without the loan.
Spending can pass need, as with a local carer, so the payers may add up to more than the need met.
"""

from microsim.outcomes.run import Cash, Run, once_a_run, ratio
from microsim.world.record import Floats, Rows

PAYERS = {
    "care_paid_by_benefits": ("care_benefit", "institution_subsidy"),
    "care_paid_by_insurance": ("care_from_insurance",),
    "care_paid_by_income": ("care_from_income",),
    "care_paid_by_loans": ("care_from_loans",),
    "care_paid_by_savings": ("care_from_savings",),
    "care_paid_by_family": ("care_from_family",),
    "care_paid_by_home_sales": ("care_from_homes",),
    "care_paid_by_safety_net": ("care_safety_net",),
}


def by_group(sums: Rows) -> dict[str, Floats]:
    """Also for the years' tallies, which have the same fields."""
    return {
        "care_need": sums["care_need"],
        "care_need_met": sums["care_covered"],
        "unmet_care_cost": sums["care_need"] - sums["care_covered"],
        "care_coverage": ratio(sums["care_covered"], sums["care_need"]),
        "care_coverage_borrowers": ratio(sums["borrowers_covered"], sums["borrowers_need"]),
        "care_coverage_twins": ratio(sums["twins_covered"], sums["borrowers_need"]),
        "care_coverage_gain": ratio(
            sums["borrowers_covered"] - sums["twins_covered"], sums["borrowers_need"]
        ),
    }


@once_a_run
def _amounts(run: Run) -> dict[str, Cash]:
    items = {"unpaid_family_care": ("unpaid_family_care",)} | PAYERS
    return {name: run.household_cash(*fields) for name, fields in items.items()}


def summary(run: Run) -> dict[str, float]:
    return {name: cash.present_value(run.social_rate) for name, cash in _amounts(run).items()}


def yearly(run: Run) -> dict[str, Floats]:
    horizon = run.stage.horizon
    measures = by_group(run.history.tallies[:horizon])
    return {
        "people_in_need": run.tally("people_in_need"),
        "disability_rate": ratio(run.tally("old_in_need"), run.tally("people_65_plus")),
        **{name: each if "coverage" in name else run.real(each) for name, each in measures.items()},
        **{name: run.real(cash)[:horizon] for name, cash in _amounts(run).items()},
    }
