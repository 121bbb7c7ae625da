"""Who comes to need care, where they get it and what it costs."""

from collections.abc import Collection
from typing import Literal, Self

from pydantic import model_validator

from microsim.inputs.errors import suggestion
from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    DisabilityFile,
    Money,
    Name,
    NamedEntries,
    Number,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import require_entries
from microsim.language import message

MAX_LEVELS, MAX_PROVIDERS = 7, 6
HOME_SERVICES_NAME = "home_services"
RESERVED_NAMES = {
    "levels": {"healthy", "gone", "institution", "spouse_takes_over"},
    "providers": {HOME_SERVICES_NAME, "family"},
}
ProviderKind = Literal["residential", "at_home"]

# A population file that does not describe its care system has this one.
USUAL_LEVELS = {"mild": [2, 3], "moderate": [4, 5, 6], "severe": [7, 8]}
USUAL_PROVIDERS: dict[str, ProviderKind] = {
    "institution": "residential",
    "local_carer": "at_home",
    "foreign_carer": "at_home",
}
USUAL_SUPPLY = {"foreign_carer": 0.85}


class Shape(Spec):
    per_decade: Number = key("Change of the log for ten years of age.", ge=-3, le=3)
    female: Number = key("Added to the log for women.", ge=-3, le=3)


class Intensity(Shape):
    intercept: Number = key("The log for a man of 65.", ge=-20, le=5)


class ByLevel(NamedEntries):
    NAME: Number | None = key("The number for this level of need.", None, unit="×", ge=0, le=100)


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
        if sum(self.onset_mix.entries().values()) <= 0:
            raise Contradiction("onset_mix", message("needs a share above zero"))
        return self


class Need(NamedEntries):
    NAME: Money | None = key("The cost of meeting this level of need.", None, gt=0)


class Package(NamedEntries):
    NAME: Share | None = key(
        "The size of this level of need. If absent, the levels rise to 100% in equal steps.",
        None,
        gt=0,
    )


class Supply(NamedEntries):
    NAME: Share | None = key(
        "What this provider supplies. If absent it is 100%, or 85% for `foreign_carer`.", None, gt=0
    )


class CarePrices(NamedEntries):
    home_services: Money | None = key(
        "A full package bought as home services. If absent, each level's reference price.",
        None,
        gt=0,
    )
    NAME: Money | None = key("This provider's fee. A residential one's includes board.", None)


class SettingShares(NamedEntries):
    NAME: Share | None = key("Share who seek this provider, or `home_services`.", None)

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        if sum(self.entries().values()) > 1 + 1e-9:
            raise Contradiction("", message("the shares add up to more than 100%"))
        return self


class Settings(NamedEntries):
    __pydantic_extra__: dict[str, SettingShares | None]
    NAME: SettingShares | None = key("At this level of need. The rest rely on family.", None)
    spouse_takes_over: Share = key("Chance that a healthy spouse gives the care in their place.")


class BenefitUse(NamedEntries):
    ceiling_drawn: Share = key("The share of their ceiling that the benefit's users can draw.", 1.0)
    NAME_users: Share | None = key(
        "The share of this provider's clients who use the care benefit too, for the need that the "
        "provider leaves; 100% if absent. It is only for a provider at home.",
        None,
    )


class Family(Spec):
    money_monthly: Money = key("Most that heirs pay a month towards a household's care.")
    spouse_care: Share = key("Share of a need that a healthy spouse can meet unpaid.")
    heirs_care: Share = key("Share of a need that heirs can meet unpaid.")
    relief: Share = key("Share of a household's spare money that buys care in their place.", 0.2)


class CareInsurance(Spec):
    holders: Share = key("Share of households whose first adult holds a paid-up policy.")
    benefit_monthly: Money = key("What it pays during a need. The amount is fixed once bought.")
    min_level: Count = key("The lowest official care level at which it pays.", 4)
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
    levels: dict[Name, list[Count]] | None = key(
        "The levels of need, each with the official care levels that it stands for. If absent, "
        "they are mild (2 and 3), moderate (4 to 6) and severe (7 and 8).",
        None,
    )
    providers: dict[Name, ProviderKind] | None = key(
        "Who gives paid care for a set fee, beside home services. A residential provider is an "
        "institution. If absent, they are institution, local_carer and foreign_carer.",
        None,
    )
    disabled_65_plus: Share = key("Target share of those 65 and over who need care.", le=0.6)
    disability_table: DisabilityFile | None = key("Targets by age and sex, in its place.", None)
    transitions: Transitions = key("Moves between health and the levels of need.")
    package: Package = key("Need, as a share of a full package of care.", Package())
    supply: Supply = key("What a provider supplies, as a share of a full package.", Supply())
    need_monthly: Need = key("Each level's need at reference prices, at which care is reported.")
    prices_monthly: CarePrices = key("What care costs.")
    settings: Settings = key("Where people seek care, if they can pay for it.")
    benefit_use: BenefitUse = key("How much of the care benefit is used.", BenefitUse())
    family: Family = key("What families give.")
    insurance: CareInsurance = key("Private care insurance.")
    checklist: Checklist | None = key("For `microsim quote` alone.", None)

    def official_levels(self) -> dict[str, list[int]]:
        """Return the levels of need, from the mildest, each with its official care levels."""
        return dict(sorted((self.levels or USUAL_LEVELS).items(), key=lambda each: min(each[1])))

    def need_level_of(self, official_level: int) -> int:
        """Return the number of the level of need that an official level is in, or 0 for none."""
        levels = enumerate(self.official_levels().values(), start=1)
        return next((number for number, official in levels if official_level in official), 0)

    def lowest_level_from(self, official_level: int) -> int:
        """Return the number of the first level of need that is all at or above an official one."""
        return 1 + sum(min(each) < official_level for each in self.official_levels().values())

    def packages(self) -> dict[str, float]:
        levels, given = list(self.official_levels()), self.package.entries()
        return {name: given.get(name, (1 + n) / len(levels)) for n, name in enumerate(levels)}

    def provider_kinds(self) -> dict[str, ProviderKind]:
        return USUAL_PROVIDERS if self.providers is None else self.providers

    def supply_of(self, provider: str) -> float:
        return float((USUAL_SUPPLY | self.supply.entries()).get(provider, 1.0))

    @model_validator(mode="after")
    def _system_is_usable(self) -> Self:
        require_entries(self, "levels")
        for name, official in (self.levels or {}).items():
            if not official or min(official) < 1:
                raise Contradiction(f"levels.{name}", message("needs care levels of 1 or more"))
        in_order = [level for each in self.official_levels().values() for level in sorted(each)]
        if in_order != sorted(set(in_order)):
            raise Contradiction("levels", message("has levels of need that overlap"))
        for group, most in (("levels", MAX_LEVELS), ("providers", MAX_PROVIDERS)):
            names = getattr(self, group) or {}
            if len(names) > most:
                raise Contradiction(group, message("takes at most {most} entries", most=most))
            for name in RESERVED_NAMES[group] & names.keys():
                reason = message("this name has a meaning of its own; choose another")
                raise Contradiction(f"{group}.{name}", reason)
        return self

    @model_validator(mode="after")
    def _tables_fit_the_system(self) -> Self:
        levels, providers = list(self.official_levels()), list(self.provider_kinds())
        for name in ("onset_mix", "recovery_by_level", "mortality_by_level"):
            _check_names(f"transitions.{name}", getattr(self.transitions, name), levels)
        _check_names("need_monthly", self.need_monthly, levels)
        _check_names("package", self.package, levels, all_needed=False)
        _check_names("settings", self.settings, levels)
        _check_names("prices_monthly", self.prices_monthly, providers)
        _check_names("supply", self.supply, providers, all_needed=False)
        _check_names("benefit_use", self.benefit_use, providers, all_needed=False)
        for name in self.benefit_use.entries():
            if self.provider_kinds()[name] == "residential":
                reason = message("residents cannot use the care benefit, so remove this key")
                raise Contradiction(f"benefit_use.{name}_users", reason)
        for level, shares in self.settings.entries().items():
            settings = [*providers, HOME_SERVICES_NAME]
            _check_names(f"settings.{level}", shares, settings, all_needed=False)
        return self


def _check_names(
    where: str, table: NamedEntries, known: Collection[str], all_needed: bool = True
) -> None:
    for name in table.entries():
        if name not in known:
            reason = message(
                "is not in care.levels or care.providers; {cure}", cure=suggestion(name, known)
            )
            raise Contradiction(f"{where}.{name}{table.ending()}", reason)
    for name in known if all_needed else ():
        if name not in table.entries():
            raise Contradiction(f"{where}.{name}", message("is required"))
