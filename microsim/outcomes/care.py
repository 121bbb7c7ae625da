"""Care need and who meets it.

Care is a quantity. Each person's need is paid for, given by the family, or unmet, and the three
shares add up to one. Amounts are those quantities at reference prices, whatever was spent on them.
Shares cover the horizon. The totals go on, for borrowers less their twins, until they die.
Borrowers count from the year they borrow, and their twins are the same households without the loan.
"""

from microsim.outcomes.run import Cash, Pooled, Run, once_a_run, ratio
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


def _borrowers(sums: Rows) -> dict[str, Pooled]:
    need, shares = sums["borrowers_need"], {}
    for who in ("borrowers", "twins"):
        paid, family = sums[f"{who}_covered"], sums[f"{who}_family"]
        shares[f"care_coverage_{who}"] = Pooled(paid, need)
        shares[f"care_share_family_{who}"] = Pooled(family, need)
        shares[f"care_share_unmet_{who}"] = Pooled(need - paid - family, need)
    gain = sums["borrowers_covered"] - sums["twins_covered"]
    return shares | {"care_coverage_gain": Pooled(gain, need)}


def _shares(sums: Rows) -> dict[str, Floats]:
    need, paid, family = sums["care_need"], sums["care_covered"], sums["care_by_family"]
    return {
        "care_coverage": ratio(paid, need),
        "care_share_family": ratio(family, need),
        "care_share_unmet": ratio(need - paid - family, need),
    }


def _totals(need: Floats, paid: Floats, family: Floats) -> dict[str, Floats]:
    return {
        "care_need": need,
        "care_need_met": paid,
        "unmet_care_cost": need - paid,
        "unpaid_family_care": family,
        "care_need_unmet": need - paid - family,
    }


def by_group(groups: Rows) -> dict[str, Floats]:
    return {
        **_totals(groups["care_need"], groups["care_met"], groups["family_care"]),
        **_shares(groups),
        **{name: ratio(*parts) for name, parts in _borrowers(groups).items()},
    }


@once_a_run
def _amounts(run: Run) -> dict[str, Cash]:
    return {name: run.lifetime_cash(*fields) for name, fields in PAYERS.items()}


def summary(run: Run) -> dict[str, Floats]:
    return {name: cash.present_value(run.social_rate) for name, cash in _amounts(run).items()}


def yearly(run: Run) -> dict[str, Floats | Pooled]:
    amounts = (run.total(name) for name in ("care_need", "care_covered", "care_by_family"))
    return {
        "people_in_need": run.total("people_in_need"),
        "disability_rate": ratio(run.total("old_in_need"), run.total("people_65_plus")),
        "care_benefit_users": run.in_horizon(
            run.history.totals["benefit_users_by_level"].sum(axis=-1)
        ),
        "people_in_institutions": run.total("in_institutions"),
        **_totals(*map(run.real, amounts)),
        **_shares(run.in_horizon(run.history.totals)),
        **_borrowers(run.in_horizon(run.history.totals)),
        **{name: run.in_horizon(run.real(cash)) for name, cash in _amounts(run).items()},
    }
