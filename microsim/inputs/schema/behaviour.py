"""How households spend, and how they choose."""

from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import Age, Contradiction, Count, Number, Share, Spec, key
from microsim.inputs.schema.common import FlatOrDetailed
from microsim.language import message


class Spending(Spec):
    income_share: Share = key("Share of income left after living costs and care that is spent.")
    wealth_share: Share = key("Share of liquid wealth spent over the remaining life expectancy.")
    credit_share: Share = key(
        "Share of an open credit line drawn each year for ordinary spending, beside care.", 0.0
    )


class Preferences(Spec):
    risk_aversion: Number = key("Relative risk aversion.", ge=1.1, le=10)
    discount_factor: Share = key("Weight of next year against this one.", ge=0.5)
    bequest_strength: Number = key(
        "Median weight of a bequest; 0 for none.", unit="×", ge=0, le=1000
    )
    bequest_spread: Number = key("Standard deviation of the log of that weight.", ge=0, le=3)
    bequest_threshold: Number = key(
        "Consumption above which people want to leave something.",
        unit="× living cost",
        ge=0.1,
        le=50,
    )
    last_year_consumed: Share = key(
        "Share of wealth above that threshold consumed in a last year of life.", ge=0.01, le=0.99
    )
    unmet_care_weight: Share = key(
        "Consumption that is worth as much as a dollar of care that is sought and not afforded."
    )
    consumption_floor: Share = key(
        "Least consumption that a household reckons on, as a share of the living cost, where the "
        "policy's safety net is lower.",
        ge=0.25,
    )
    attachment_to_home: Share = key(
        "Share of consumption it would give up to stay, not sell.", le=0.9
    )
    expected_mortality: Number = key(
        "Death rates that households expect, over the real ones.", unit="×", ge=0.05, le=10
    )


class ByAge(Spec):
    peak: Number = key("The younger adult's age at which it is highest.", ge=30, le=110)
    spread: Number = key("Years from the peak at which it has fallen to 61%.", ge=1, le=100)


class Considering(Spec):
    rate: Share = key("Share of willing and aware owners who consider a loan in a year.", gt=0)
    by_age: ByAge | None = key("Makes that rate the peak of a bell over age.", None)
    new_care_need: Number = key(
        "Multiplies it when a need begins or worsens.", unit="×", ge=0, le=100
    )
    cash_shortfall: Number = key(
        "Multiplies it after a year short of cash.", unit="×", ge=0, le=100
    )
    word_of_mouth: Number = key(
        "The rate is multiplied by 1 + this × the share of the region's households that borrow.",
        ge=0,
        le=1000,
    )


class Awareness(Spec):
    at_start: Share = key("The share of owners who know of such loans in the first year.", gt=0)
    growth: Number = key("The yearly rise in the log odds of knowing of them.", ge=-1, le=2)


class Choice(Spec):
    take_up: Literal["utility", "fixed", "universal"] = key(
        "Who borrows: those who gain enough, a fixed share of the eligible each year, or all."
    )
    fixed_rate: Share | None = key("Yearly share of the eligible who borrow, if fixed.", None)
    awareness: Awareness | None = key("Who knows of such loans; everyone if absent.", None)
    considering: Considering = key("Who thinks of a loan at all.")
    never: Share = key("Share of households that would never take a loan.", 0.0, lt=1)
    trouble: Number = key(
        "Least gain that is worth the trouble of a loan. On average it takes twice this.",
        0.05,
        unit="log consumption",
        ge=0.0001,
        le=5,
    )
    price_response: Number = key(
        "Fall in the log odds of borrowing, for each point a year of a loan's whole cost.",
        0.25,
        ge=0,
        le=5,
    )
    debt_aversion: Number = key(
        "What counts against a loan that pays the living cost for life.",
        0.2,
        unit="log consumption",
        ge=0,
        le=5,
    )
    reluctance: Number = key(
        "The appeal at which half of those for whom a loan is worth the trouble take one.",
        unit="log consumption",
        ge=-20,
        le=20,
    )
    scale: Number = key(
        "Scale of the logit in the best offer's appeal.", unit="log consumption", ge=0.01, le=5
    )
    offer_scale: Number = key(
        "Scale of the logit among offers.", unit="log consumption", ge=0.001, le=5
    )
    sampled_share: Share = key(
        "Share of simulated owners who weigh the offers each year, "
        "or all who consider a loan if that is more.",
        gt=0,
    )
    sampled_at_least: Count = key("A small population samples about this many a year.")

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        return ["fixed_rate"] * (changes.get("take_up") in ("utility", "universal"))

    @model_validator(mode="after")
    def _fixed_has_a_rate(self) -> Self:
        if self.take_up == "fixed" and self.fixed_rate is None:
            raise Contradiction("fixed_rate", message("is needed when take_up is fixed"))
        if self.take_up != "fixed" and self.fixed_rate is not None:
            raise Contradiction("fixed_rate", message("has no effect unless take_up is fixed"))
        return self


class Behaviour(FlatOrDetailed):
    pairs: ClassVar = {"moving": "moving_by_age", "prepayment": "prepayment_by_age"}

    spending: Spending = key("The one spending rule.")
    preferences: Preferences = key("How households value their future.")
    choice: Choice = key("Whether they borrow, and what.")
    moving: Share | None = key(
        "Yearly chance that owners sell and rent, for reasons of their own.", None
    )
    moving_by_age: dict[Age, Share] | None = key(
        "Or that chance by the younger adult's age; straight lines join the ages given.", None
    )
    prepayment: Share | None = key(
        "Yearly chance of repaying early, for those whose savings allow it.", None
    )
    prepayment_by_age: dict[Age, Share] | None = key("Or that chance by age, likewise.", None)
