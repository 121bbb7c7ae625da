"""How a product pays its limit out."""

from typing import Any, Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    Flag,
    Money,
    Number,
    Rate,
    RegionName,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.care import Intensity
from microsim.inputs.schema.common import Level, require_entries
from microsim.language import message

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

SET_PAYMENTS = ("tables", "fair_value", "expected_value")
"""The keys that set a payment in place of sizing it. A product has at most one."""


def is_monthly(plan: str) -> bool:
    return plan.startswith(("tenure", "term"))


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
    rent_by_region: dict[RegionName, Share] | None = key("Regions with their own yield.", None)
    depreciation: Share = key("Yearly depreciation of the home.", le=0.2)


class ExpectedValue(Spec):
    rate: Rate = key("The loan rate that pricing expects.", ge=0, le=0.3)
    house_growth: Rate = key("Yearly growth of house prices that it expects.", ge=-0.2, le=0.2)
    depreciation: Share = key("Yearly depreciation of the home.", le=0.2)
    volatility: Share = key(
        "Prices the heirs' right to redeem, if they keep the surplus. It comes off the loan.", 0.1
    )


class StepUp(Spec):
    need: Level = key("The payment is higher while an adult's need is at this level or above.")
    multiple: Number = key("How many times higher.", unit="×", ge=1, le=20)
    onset: Intensity = key("The yearly intensity of such a need that pricing assumes.")
    recovery: Intensity = key("That of leaving it alive.")
    excess_mortality: Intensity = key("The death rate in it, over the rate outside it.")


class Payout(Spec):
    plans: list[Plan] = key("The plans on offer.", ["tenure"])
    term_years: list[Count] | None = key("The terms on offer, for plans with a term.", None)
    min_age_plus_term: Count | None = key(
        "A term is lengthened where needed, so that the younger borrower's age plus the term "
        "reaches this. It does not apply to set payments or to a step-up.",
        None,
        le=110,
    )
    max_building_age_plus_term: Count | None = key(
        "Likewise, a term is shortened so that the building's age plus the term is at most this. "
        "There is no offer if no term meets both.",
        None,
        ge=1,
    )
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
    expected_value: ExpectedValue | None = key(
        "In place of sizing: the payment at which the balance meets the home's expected value at "
        "the end of the life expectancy.",
        None,
    )
    step_up: StepUp | None = key(
        "A higher payment in need and a lower one before, at the level payment's present value.",
        None,
    )
    lump_sum_share: Share | None = key("Share of the net limit paid at once in a mix.", None)
    credit_line_share: Share | None = key("Share of it kept as a credit line in a mix.", None)
    credit_line_cap: Money | None = key("Largest credit line in a mix.", None)
    credit_line_need: Level | Literal["institution"] | None = key(
        "The line pays for care alone, while an adult's need is at this level or above, or while "
        "one is in an institution.",
        None,
    )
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
        return [name for name in SET_PAYMENTS if changes.keys() & {*SET_PAYMENTS} - {name}]

    def payment_setters(self) -> list[str]:
        return [name for name in SET_PAYMENTS if getattr(self, name)]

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
                raise Contradiction(name, message("is needed by the plan {using}", using=using[0]))
        for name in ("plans", "term_years"):
            entries = getattr(self, name) or []
            if len(set(entries)) < len(entries):
                raise Contradiction(name, message("lists an entry twice"))
        if any(not 1 <= years <= 50 for years in self.term_years or []):
            raise Contradiction("term_years", message("each term must be from 1 to 50 years"))
        if isinstance(self.sizing_end_age, int) and self.sizing_age_cap >= self.sizing_end_age:
            raise Contradiction("sizing_age_cap", message("must be below sizing_end_age"))
        return self

    @model_validator(mode="after")
    def _needs_have_something_to_pay(self) -> Self:
        if self.step_up and not self.terms():
            raise Contradiction("step_up", message("needs a plan with monthly payments"))
        if self.step_up and self.sizing_rate is None:
            raise Contradiction(
                "sizing_rate", message("is needed by step_up, which is priced at it")
            )
        if self.credit_line_need and not any("credit_line" in plan for plan in self.plans):
            raise Contradiction("credit_line_need", message("needs a plan with a credit line"))
        return self

    @model_validator(mode="after")
    def _set_payments_cover_the_plans(self) -> Self:
        setters = self.payment_setters()
        if len(setters) > 1:
            raise Contradiction(
                setters[1],
                message("cannot go with {setters}: both set the payment", setters=setters[0]),
            )
        if setters and not self.tables and (self.terms() - {None} or self.growth):
            raise Contradiction(setters[0], message("prices level payments for life only"))
        for term in self.terms() if self.tables else ():
            lives = [table.borrowers for table in self.tables or [] if table.term_years == term]
            plan = (
                message("payments for life")
                if term is None
                else message("a term of {term} years", term=term)
            )
            if "any" not in lives and not {"female", "male"} <= set(lives):
                raise Contradiction(
                    "tables", message("has no table for women and men with {plan}", plan=plan)
                )
            if len(set(lives)) < len(lives):
                raise Contradiction(
                    "tables",
                    message("has two tables for the same borrowers with {plan}", plan=plan),
                )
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
