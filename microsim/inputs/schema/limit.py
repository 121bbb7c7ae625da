"""How much a product lends."""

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
    Rate,
    RegionName,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import require_entries
from microsim.language import message

LIMIT_KEYS = {
    "break_even": (
        "expected_rate",
        "expected_margin",
        "house_growth",
        "house_volatility",
        "priced_premium",
        "discount_rate",
        "move_out",
        "joint_lives",
    ),
    "share": ("share", "by_region"),
    "by_age": ("by_age", "couples_by_age"),
    "grid": ("grid", "expected_rate", "expected_margin"),
    "payments": (),
}
"""The keys that each rule for the limit reads."""

NEEDED = {
    "break_even": ("house_growth",),
    "share": ("share",),
    "by_age": ("by_age",),
    "grid": ("grid",),
    "payments": (),
}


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
    expected_margin: Rate | None = key(
        "In place of expected_rate: this much over each year's short rate, so that new loans' "
        "limits follow the market.",
        None,
        ge=0,
        le=0.15,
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
    by_building_age: dict[Count, Share] | None = key(
        "Multiplies the limit, from each age of the building until the next one listed.", None
    )
    land_tax: Share = key("Share of the value set aside for land-value increment tax.", 0.0)

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        kept = LIMIT_KEYS.get(str(changes.get("rule")))
        every = (name for names in LIMIT_KEYS.values() for name in names)
        rivals = ["expected_margin"] * ("expected_rate" in changes)
        rivals += ["expected_rate"] * ("expected_margin" in changes)
        return rivals + ([] if kept is None else [name for name in every if name not in kept])

    @model_validator(mode="after")
    def _keys_fit_the_rule(self) -> Self:
        for name in NEEDED[self.rule]:
            if getattr(self, name) is None:
                raise Contradiction(name, message("is needed by the rule {rule}", rule=self.rule))
        for names in LIMIT_KEYS.values():
            for name in names:
                if name not in LIMIT_KEYS[self.rule] and getattr(self, name) is not None:
                    raise Contradiction(
                        name, message("has no effect under the rule {rule}", rule=self.rule)
                    )
        require_entries(self, "by_age", "couples_by_age")
        return self

    @model_validator(mode="after")
    def _has_one_expected_rate(self) -> Self:
        floats = self.expected_margin is not None
        if self.rule == "break_even" and self.expected_rate is None and not floats:
            raise Contradiction("expected_rate", message("is needed by the rule break_even"))
        for name in ("expected_rate", "joint_lives", "discount_rate"):
            if floats and getattr(self, name) not in (None, False):
                raise Contradiction(name, message("cannot go with expected_margin"))
        return self

    @property
    def is_by_rate(self) -> bool:
        """Whether its factors are looked up by rate, which leaves no room for a second life."""
        return self.grid is not None or self.expected_margin is not None


class Lives(Spec):
    life_table: LifeTableFile = key("The life table that pricing assumes.", DEFAULT_PRICING_TABLE)
    follows_population: Flag = key(
        "In its place, each year's loans are priced on that year's mortality, on its trend.", False
    )
    sex: Literal["female", "male", "own"] = key("Whose mortality it assumes.", "female")
