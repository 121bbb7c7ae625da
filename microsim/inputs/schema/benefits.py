"""The care benefits and allowances of a policy."""

import math
from typing import Self

from pydantic import model_validator

from microsim.inputs.errors import suggestion
from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    Flag,
    Money,
    Name,
    NamedEntries,
    Number,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import Indexation, indexation
from microsim.language import message

MAX_INCOME_CLASSES = 7


class Copayment(NamedEntries):
    general: Share = key("Share of the cost that households outside the income classes pay.")
    NAME: Share | None = key("Share that this income class pays; `general` if absent.", None)


class CareBenefit(NamedEntries):
    ceiling_monthly: dict[Count, Money] = key(
        "Most care that the benefit covers a month, for each official care level. "
        "Each of the population's levels of need gets the mean of its official levels."
    )
    copayment: Copayment = key("The user's share, by income class.")
    NAME_share: Share | None = key(
        "Share of the ceiling that is left to those who use this provider at home, as in "
        "`foreign_carer_share`. If absent it is 100%.",
        None,
    )
    indexation: Indexation = indexation("the ceilings")


class InstitutionSubsidy(Spec):
    amount_yearly: Money = key("Paid for a resident of an institution, in place of the ceilings.")
    min_level: Count = key("The lowest official care level at which it is paid.", 4)
    indexation: Indexation = indexation("subsidies")


class Allowance(NamedEntries):
    min_age: Age = key("Youngest age at which it is paid.")
    NAME_monthly: Money | None = key(
        "Paid to each person in this income class, as in `low_monthly`.", None
    )
    indexation: Indexation = indexation("allowances")


class MeansTest(NamedEntries):
    NAME_line: Number | None = key(
        "This defines an income class, as `low_line` defines `low`. A household is in the class "
        "with the lowest line that its income for each person is below.",
        None,
        unit="× living cost",
        ge=0,
    )
    max_income_monthly: Money | None = key(
        "Income for each person above which a household is in no class, whatever the lines.", None
    )
    savings_limit: Money = key("Most assets that one person may hold.")
    savings_limit_extra: Money = key("Added to that limit for a spouse.")
    counts_payouts: Flag = key("Whether a loan's monthly payments count as income.", False)
    home_counted: Share = key("Share of the equity in the home that counts as an asset.", 0.0)
    indexation: Indexation = indexation("the limits on income and assets")

    def classes(self) -> dict[str, float]:
        """Return the income classes and their lines, from the poorest."""
        return dict(sorted(self.entries().items(), key=lambda each: each[1]))

    @model_validator(mode="after")
    def _has_classes(self) -> Self:
        lines = self.entries()
        if not 1 <= len(lines) <= MAX_INCOME_CLASSES:
            reason = message(
                "needs from 1 to {most} income lines, such as low_line", most=MAX_INCOME_CLASSES
            )
            raise Contradiction("", reason)
        if lines.get("mid_low", math.inf) < lines.get("low", 0):
            raise Contradiction("mid_low_line", message("is below low_line"))
        return self


class SafetyNet(Spec):
    living_floor: Share = key("Share of the living cost up to which the state tops up cash.")
    care_monthly: Money = key(
        "Most care paid a month for a person in an income class who has no other means."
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
    means_test: MeansTest | None = key("Who is in which income class.", None)
    safety_net: SafetyNet | None = key("The last resort.", None)
    fund: CareFund | None = key("The fund that pays care benefits and subsidies.", None)

    @model_validator(mode="after")
    def _allowance_has_a_test(self) -> Self:
        if self.allowance and not self.means_test:
            raise Contradiction("allowance", message("needs a means_test to say who gets it"))
        return self

    @model_validator(mode="after")
    def _classes_are_defined(self) -> Self:
        if self.means_test is None:
            return self
        classes = self.means_test.classes()
        named: dict[str, str] = {}
        if self.care:
            named |= {f"care.copayment.{name}": name for name in self.care.copayment.entries()}
        if self.allowance:
            named |= {f"allowance.{name}_monthly": name for name in self.allowance.entries()}
        for where, name in named.items():
            if name not in classes:
                reason = message(
                    "{name} is not an income class of the means_test; {cure}",
                    name=name,
                    cure=suggestion(name, classes),
                )
                raise Contradiction(where, reason)
        return self
