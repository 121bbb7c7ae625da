"""Who comes to need care, where they get it and what it costs."""

from typing import Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    DisabilityFile,
    Money,
    Name,
    Number,
    Share,
    Spec,
    key,
)
from microsim.language import message


class Shape(Spec):
    per_decade: Number = key("Change of the log for ten years of age.", ge=-3, le=3)
    female: Number = key("Added to the log for women.", ge=-3, le=3)


class Intensity(Shape):
    intercept: Number = key("The log for a man of 65.", ge=-20, le=5)


class ByLevel(Spec):
    mild: Number = key("At levels 2 and 3.", unit="×", ge=0, le=100)
    moderate: Number = key("At levels 4 to 6.", unit="×", ge=0, le=100)
    severe: Number = key("At levels 7 and 8.", unit="×", ge=0, le=100)


class Transitions(Spec):
    onset: Shape = key("Shape of the intensity of a new need. Its level is fitted to the target.")
    onset_mix: ByLevel = key("Relative shares of new needs by level.")
    worsening: Share = key("Chance of moving up a level in a year.")
    recovery: Intensity = key("Yearly intensity of recovery.")
    recovery_by_level: ByLevel = key("Multiplies that intensity.")
    excess_mortality: Intensity = key("Death rate in need of care over the healthy rate.")
    mortality_by_level: ByLevel = key("Multiplies the excess.")

    @model_validator(mode="after")
    def _onset_goes_somewhere(self) -> Self:
        if self.onset_mix.mild + self.onset_mix.moderate + self.onset_mix.severe <= 0:
            raise Contradiction("onset_mix", message("needs a share above zero"))
        return self


class Need(Spec):
    mild: Money = key("At levels 2 and 3.", gt=0)
    moderate: Money = key("At levels 4 to 6.", gt=0)
    severe: Money = key("At levels 7 and 8.", gt=0)


class Package(Spec):
    mild: Share = key("At levels 2 and 3.", 1 / 3, gt=0)
    moderate: Share = key("At levels 4 to 6.", 2 / 3, gt=0)
    severe: Share = key("At levels 7 and 8.", 1.0, gt=0)


class Supply(Spec):
    foreign_carer: Share = key("From a live-in foreign carer.", 0.85, gt=0)
    local_carer: Share = key("From a local carer.", 1.0, gt=0)
    institution: Share = key("In an institution.", 1.0, gt=0)


class CarePrices(Spec):
    home_services: Money | None = key(
        "A full package bought as home services. If absent, each level's reference price.",
        None,
        gt=0,
    )
    foreign_carer: Money = key("A live-in foreign carer.")
    local_carer: Money = key("A local carer.")
    institution: Money = key("A place in an institution, board included.")


class SettingShares(Spec):
    home_services: Share = key("Share who seek home services.")
    foreign_carer: Share = key("Share who seek a foreign carer.")
    local_carer: Share = key("Share who seek a local carer.")
    institution: Share = key("Share who seek an institution.")

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        if self.home_services + self.foreign_carer + self.local_carer + self.institution > 1 + 1e-9:
            raise Contradiction(
                "home_services", message("the four shares add up to more than 100%")
            )
        return self


class Settings(Spec):
    mild: SettingShares = key("At levels 2 and 3. The rest rely on family.")
    moderate: SettingShares = key("At levels 4 to 6. The rest rely on family.")
    severe: SettingShares = key("At levels 7 and 8. The rest rely on family.")
    spouse_takes_over: Share = key("Chance that a healthy spouse gives the care in their place.")


class Family(Spec):
    money_monthly: Money = key("Most that heirs pay a month towards a household's care.")
    spouse_care: Share = key("Share of a need that a healthy spouse can meet unpaid.")
    heirs_care: Share = key("Share of a need that heirs can meet unpaid.")
    relief: Share = key("Share of a household's spare money that buys care in their place.", 0.2)


class CareInsurance(Spec):
    holders: Share = key("Share of households whose first adult holds a paid-up policy.")
    benefit_monthly: Money = key("What it pays in moderate or severe need; level once bought.")
    premium_monthly: Money = key("Premium of a new policy bought at 60.")
    premium_growth: Share = key("How much dearer it is for each year of age.", le=0.3)
    premium_years: Count = key("Years for which premiums are paid.", le=60)
    max_age: Age = key("Oldest age at which a healthy person can buy it.")


class Checklist(Spec):
    costs_monthly: dict[Name, Money] = key("Care costs that a quote sets the payment against.")
    own_money_monthly: Money = key("What a household spends on care without a loan.")
    payment_share: Share = key("Share of a loan's payment that goes to care.")

    @model_validator(mode="after")
    def _costs_are_positive(self) -> Self:
        for name, cost in self.costs_monthly.items():
            if cost <= 0:
                raise Contradiction(f"costs_monthly.{name}", message("must be above zero"))
        return self


class Care(Spec):
    disabled_65_plus: Share = key("Target share of those 65 and over who need care.", le=0.6)
    disability_table: DisabilityFile | None = key("Targets by age and sex, in its place.", None)
    transitions: Transitions = key("Moves between health and the three levels of need.")
    package: Package = key("Need, as a share of a full package of care.", Package())
    supply: Supply = key("What a setting supplies, as a share of a full package.", Supply())
    need_monthly: Need = key("Each level's need at reference prices, at which care is reported.")
    prices_monthly: CarePrices = key("What care costs.")
    settings: Settings = key("Where people seek care, if they can pay for it.")
    family: Family = key("What families give.")
    insurance: CareInsurance = key("Private care insurance.")
    checklist: Checklist | None = key("For `microsim quote` alone.", None)
