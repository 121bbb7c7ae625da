"""The care benefits and allowances of a policy."""

from typing import Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    Flag,
    Money,
    Name,
    Number,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import Indexation, indexation
from microsim.language import message

CARE_LEVELS = {"mild": (2, 3), "moderate": (4, 5, 6), "severe": (7, 8)}
"""The official care levels that make up each of the model's three."""


class Copayment(Spec):
    general: Share = key("Share of the benefit's cost that other households pay.")
    mid_low: Share = key("Share paid by mid-low-income households.")
    low: Share = key("Share paid by low-income households.")


class CareBenefit(Spec):
    ceiling_monthly: dict[Count, Money] = key(
        "Most care that the benefit covers a month, for each official level from 2 to 8. "
        "Mild, moderate and severe need each get the mean of their levels."
    )
    copayment: Copayment = key("The user's share, by income class.")
    foreign_carer_share: Share = key("Share of the ceiling left to those with a foreign carer.")
    indexation: Indexation = indexation("the ceilings")

    @model_validator(mode="after")
    def _has_every_level(self) -> Self:
        wanted = {level for levels in CARE_LEVELS.values() for level in levels}
        if set(self.ceiling_monthly) != wanted:
            raise Contradiction("ceiling_monthly", message("needs exactly the care levels 2 to 8"))
        return self


class InstitutionSubsidy(Spec):
    amount_yearly: Money = key("Paid for a resident at level 4 or over, in place of the ceilings.")
    indexation: Indexation = indexation("subsidies")


class Allowance(Spec):
    min_age: Age = key("Youngest age at which it is paid.")
    low_monthly: Money = key("Paid to each person of a low-income household.")
    mid_low_monthly: Money = key("Paid to each person of a mid-low-income household.")
    indexation: Indexation = indexation("allowances")


class MeansTest(Spec):
    low_line: Number = key(
        "Income a person below which a household is low-income.", unit="× living cost", ge=0
    )
    mid_low_line: Number = key(
        "Income a person below which it is mid-low-income.", unit="× living cost", ge=0
    )
    savings_limit: Money = key("Most assets that one person may hold.")
    savings_limit_extra: Money = key("Added to that limit for a spouse.")
    counts_payouts: Flag = key("Whether a loan's monthly payments count as income.", False)
    home_counted: Share = key("Share of the equity in the home that counts as an asset.", 0.0)
    indexation: Indexation = indexation("the asset limits")

    @model_validator(mode="after")
    def _lines_rise(self) -> Self:
        if self.mid_low_line < self.low_line:
            raise Contradiction("mid_low_line", message("is below low_line"))
        return self


class SafetyNet(Spec):
    living_floor: Share = key("Share of the living cost up to which the state tops up cash.")
    care_monthly: Money = key(
        "Most care paid a month for a person in a low or mid-low class who has no other means."
    )
    indexation: Indexation = indexation("the safety net's care payments")


class CareFund(Spec):
    balance: Money = key("The fund's balance at the start.", by_year=False)
    revenue_yearly: Money = key("Its revenue a year.")
    other_spending_yearly: Money = key("What it spends a year outside the model.", 0.0)
    indexation: Indexation = indexation("its revenue and other spending")


class Benefits(Spec):
    currency: Name | None = key(
        "Currency of the amounts here, if it is not the policy's.", None, by_year=False
    )
    care: CareBenefit | None = key("The benefit for care at home.", None)
    institution: InstitutionSubsidy | None = key("The subsidy for care in an institution.", None)
    allowance: Allowance | None = key("The means-tested elderly allowance.", None)
    means_test: MeansTest | None = key("Who is in the low and mid-low income classes.", None)
    safety_net: SafetyNet | None = key("The last resort.", None)
    fund: CareFund | None = key("The fund that pays care benefits and subsidies.", None)

    @model_validator(mode="after")
    def _allowance_has_a_test(self) -> Self:
        if self.allowance and not self.means_test:
            raise Contradiction("allowance", message("needs a means_test to say who gets it"))
        return self
