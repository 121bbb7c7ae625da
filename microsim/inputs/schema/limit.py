"""How much a product lends, and how it pays that out."""

from typing import Any, Literal, Self

from pydantic import model_validator

from microsim.inputs.defaults import DEFAULT_PRICING_TABLE
from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    FactorGridFile,
    Flag,
    LifeTableFile,
    Money,
    Rate,
    RegionName,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import require_entries

Plan = Literal[
    "tenure",
    "term",
    "lump_sum",
    "credit_line",
    "tenure_credit_line",
    "term_credit_line",
    "tenure_lump_sum",
    "term_lump_sum",
]

LIMIT_KEYS = {
    "break_even": (
        "expected_rate",
        "house_growth",
        "house_volatility",
        "priced_premium",
        "discount_rate",
        "move_out",
        "joint_lives",
    ),
    "share": ("share", "by_region"),
    "by_age": ("by_age", "couples_by_age"),
    "grid": ("grid", "expected_rate"),
    "payments": (),
}
"""The keys that each rule for the limit reads."""

NEEDED = {
    "break_even": ("expected_rate", "house_growth"),
    "share": ("share",),
    "by_age": ("by_age",),
    "grid": ("grid",),
    "payments": (),
}


def is_monthly(plan: str) -> bool:
    return plan.startswith(("tenure", "term"))


class PricedPremium(Spec):
    upfront: Share = key("Upfront premium that the factor is priced on.", 0.02)
    annual: Share = key("Annual premium that the factor is priced on.", 0.005, le=0.2)


class Limit(Spec):
    rule: Literal["break_even", "share", "by_age", "grid", "payments"] = key(
        "Where the principal limit factor comes from: the break-even model, a share of value, a "
        "table by age, a grid by age and rate, or the present value of set payments."
    )
    expected_rate: Rate | None = key(
        "break_even: the loan rate that pricing expects. grid: the rate to look up, or else the "
        "loan's first rate.",
        None,
        ge=0,
        le=0.3,
    )
    house_growth: Rate | None = key(
        "break_even: mean yearly growth of the log house price.", None, ge=-0.2, le=0.2
    )
    house_volatility: Share | None = key("break_even: yearly volatility; 10% if absent.", None)
    priced_premium: PricedPremium | None = key(
        "break_even: kept apart from the premium charged, so that charging more does not also "
        "lend more. 2% and 0.5% if absent.",
        None,
    )
    discount_rate: Rate | None = key(
        "break_even: discounts losses and premiums; the expected rate if absent.",
        None,
        ge=0,
        le=0.3,
    )
    move_out: Rate | None = key(
        "break_even: further terminations, as a multiple of mortality.", None, ge=0, le=5
    )
    joint_lives: Flag | None = key(
        "break_even: price a couple on both lives, not on the younger alone.", None
    )
    share: Share | None = key("share: the share of the home's value that is lent.", None)
    by_region: dict[RegionName, Share] | None = key("share: regions with their own share.", None)
    by_age: dict[Age, Share] | None = key(
        "by_age: the factor from each age until the next one listed.", None
    )
    couples_by_age: dict[Age, Share] | None = key("by_age: the same for two borrowers.", None)
    grid: FactorGridFile | None = key("grid: a table of factors, age by rate in percent.", None)
    max_factor: Rate | None = key(
        "The highest factor. If absent it is 100%, and payments has none.", None, gt=0, le=2
    )
    land_tax: Share = key("Share of the value set aside for land-value increment tax.", 0.0)

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        kept = LIMIT_KEYS.get(str(changes.get("rule")))
        every = (name for names in LIMIT_KEYS.values() for name in names)
        return [] if kept is None else [name for name in every if name not in kept]

    @model_validator(mode="after")
    def _keys_fit_the_rule(self) -> Self:
        for name in NEEDED[self.rule]:
            if getattr(self, name) is None:
                raise Contradiction(name, f"is needed by the rule {self.rule}")
        for names in LIMIT_KEYS.values():
            for name in names:
                if name not in LIMIT_KEYS[self.rule] and getattr(self, name) is not None:
                    raise Contradiction(name, f"has no effect under the rule {self.rule}")
        require_entries(self, "by_age", "couples_by_age")
        return self


class Lives(Spec):
    life_table: LifeTableFile = key("The life table that pricing assumes.", DEFAULT_PRICING_TABLE)
    sex: Literal["female", "male", "own"] = key("Whose mortality it assumes.", "female")


class PayoutTable(Spec):
    term_years: Count | None = key("The term that it is for; for life if absent.", None, ge=1)
    borrowers: Literal["any", "female", "male", "couple"] = key(
        "Whom it is for. A couple with no table of its own gets the younger one's.", "any"
    )
    monthly_per_million: dict[Age, Money] = key(
        "First monthly payment for each million of value, from each age until the next."
    )

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        require_entries(self, "monthly_per_million")
        return self


class FairValue(Spec):
    rate: Rate = key("The risk-free rate.", ge=0, le=0.3)
    rent_yield: Share = key("Yearly worth of living in the home, as a share of its value.", le=0.2)
    depreciation: Share = key("Yearly depreciation of the home.", le=0.2)


class Payout(Spec):
    plans: list[Plan] = key("The plans on offer.", ["tenure"])
    term_years: list[Count] | None = key("The terms on offer, for plans with a term.", None)
    sizing_rate: Rate | None = key(
        "Rate that turns the limit into payments. If absent, the limit's expected rate (or the "
        "loan's first rate) plus the annual premium.",
        None,
        ge=0,
        le=0.3,
    )
    growth: Rate = key("Yearly growth of the payment, a twelfth each month.", 0.0, ge=-0.1, le=0.2)
    sizing_end_age: Age | Literal["life_expectancy"] = key(
        "Payments for life are sized to last until this age. They go on after it.", 100
    )
    sizing_age_cap: Age = key("Older borrowers' payments are sized as at this age.", 95)
    tables: list[PayoutTable] | None = key("Set payments, in place of sizing.", None)
    fair_value: FairValue | None = key(
        "In place of sizing: the payment for life at which the annuity, its guarantee and the "
        "right to live in the home are together worth the home.",
        None,
    )
    lump_sum_share: Share | None = key("Share of the net limit paid at once in a mix.", None)
    credit_line_share: Share | None = key("Share of it kept as a credit line in a mix.", None)
    credit_line_cap: Money | None = key("Largest credit line in a mix.", None)
    first_year_limit: Share = key(
        "Share of the limit that may be used in the first year. The rest becomes a credit line.",
        1.0,
        gt=0,
    )
    first_year_least: Share = key(
        "Share of the limit that may be paid out in the first year even so, after costs and "
        "the old mortgage.",
        0.0,
    )
    guaranteed_years: Count = key("Years for which payments are owed, alive or not.", 0, le=50)
    guaranteed_amount: Share = key(
        "Share of the home's value below which the payments made are topped up at death.", 0.0
    )
    buys_care_insurance: Flag = key("Whether each borrower must hold care insurance.", False)

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        return ["tables"] * ("fair_value" in changes) + ["fair_value"] * ("tables" in changes)

    @model_validator(mode="after")
    def _plans_have_their_keys(self) -> Self:
        require_entries(self, "plans", "term_years", "tables")
        needs = {
            "term_years": "term",
            "lump_sum_share": "_lump_sum",
            "credit_line_share": "_credit_line",
        }
        for name, part in needs.items():
            using = [plan for plan in self.plans if part in plan]
            if using and getattr(self, name) is None:
                raise Contradiction(name, f"is needed by the plan {using[0]}")
        for name in ("plans", "term_years"):
            entries = getattr(self, name) or []
            if len(set(entries)) < len(entries):
                raise Contradiction(name, "lists an entry twice")
        if any(not 1 <= years <= 50 for years in self.term_years or []):
            raise Contradiction("term_years", "each term must be from 1 to 50 years")
        if isinstance(self.sizing_end_age, int) and self.sizing_age_cap >= self.sizing_end_age:
            raise Contradiction("sizing_age_cap", "must be below sizing_end_age")
        return self

    @model_validator(mode="after")
    def _set_payments_cover_the_plans(self) -> Self:
        if self.tables and self.fair_value:
            raise Contradiction("fair_value", "cannot go with tables: both set the payment")
        if self.fair_value and (self.terms() - {None} or self.growth):
            raise Contradiction("fair_value", "prices level payments for life only")
        for term in self.terms() if self.tables else ():
            lives = [table.borrowers for table in self.tables or [] if table.term_years == term]
            plan = "payments for life" if term is None else f"a term of {term} years"
            if "any" not in lives and not {"female", "male"} <= set(lives):
                raise Contradiction("tables", f"has no table for women and men with {plan}")
            if len(set(lives)) < len(lives):
                raise Contradiction("tables", f"has two tables for the same borrowers with {plan}")
        return self

    def terms(self) -> set[int | None]:
        """The spans of the monthly plans on offer, with None for life."""
        return {term for plan, term in self.variants() if is_monthly(plan)}

    def variants(self) -> list[tuple[str, int | None]]:
        """Each plan on offer, once for each of its terms."""
        years: list[int | None] = list(self.term_years or [])
        return [
            (plan, term)
            for plan in self.plans
            for term in (years if plan.startswith("term") else [None])
        ]
