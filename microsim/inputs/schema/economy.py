"""What really happens to prices, rates and mortality."""

from typing import Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    LifeTableFile,
    Money,
    Number,
    Rate,
    Share,
    Spec,
    Year,
    key,
)
from microsim.inputs.schema.common import require_entries
from microsim.language import message


class Inflation(Spec):
    mean: Rate = key("Yearly inflation in the long run.", ge=-0.05, le=0.3)
    volatility: Share = key("Standard deviation of a year's inflation.", le=0.1)
    persistence: Share = key("Correlation of one year's inflation with the next.", le=0.99)


class Jumps(Spec):
    frequency: Share = key("Chance of a jump in a year.")
    mean: Rate = key("Mean jump of the log price. It adds to the growth.", ge=-1, le=1)
    volatility: Share = key("Standard deviation of a jump.")


class HousePrices(Spec):
    growth: Rate = key("Mean yearly growth of the log national price, in money.", ge=-0.2, le=0.2)
    volatility: Share = key("Yearly volatility of the national price.", le=0.5)
    regional_volatility: Share = key("Yearly volatility of a region about the nation.", le=0.5)
    own_volatility: Share = key("Yearly volatility of one home about its region.", le=0.5)
    momentum: Rate = key(
        "Share of a year's national surprise that carries into the next.", ge=-0.95, le=0.95
    )
    depreciation: Share = key("How far a home falls behind the index each year.", le=0.2)
    jumps: Jumps | None = key("Rare jumps of the national price.", None)


class ShortRate(Spec):
    model: Literal["fixed", "vasicek", "cir"] = key("How the short rate moves.")
    start: Rate = key("Its level in the first year; for ever, if fixed.", ge=-0.05, le=0.3)
    mean: Rate = key("The level to which it reverts.", ge=-0.05, le=0.3)
    reversion: Number = key("Speed of reversion.", unit="a year", gt=0, le=5)
    volatility: Share = key("Its yearly volatility when it stands at its mean.", le=0.1)
    house_correlation: Rate = key("Correlation of its shocks with house prices'.", ge=-1, le=1)

    @model_validator(mode="after")
    def _cir_is_positive(self) -> Self:
        if self.model == "cir" and (self.mean <= 0 or self.start < 0):
            raise Contradiction(
                "model", message("cir needs a mean above zero and a start of zero or more")
            )
        return self


class DatedPath(Spec):
    house_growth: dict[Year, Rate] = key("Change of the national house price in a year.", {})
    short_rate: dict[Year, Rate] = key("The short rate in a year.", {})
    inflation: dict[Year, Rate] = key("Inflation in a year.", {})

    @model_validator(mode="after")
    def _prices_stay_positive(self) -> Self:
        for name, least in (("house_growth", -0.9), ("short_rate", -0.05), ("inflation", -0.2)):
            for year, rate in getattr(self, name).items():
                if not least <= rate <= 1:
                    raise Contradiction(
                        f"{name}.{year}", message("must be from {least:.0%} to 100%", least=least)
                    )
        return self


class DiscountRates(Spec):
    government: Rate = key("For public money, and for households' totals.", ge=0, le=0.3)
    insurer: Rate = key("For the insurer's present values.", ge=0, le=0.3)
    lender: Rate = key("For lenders' present values.", ge=0, le=0.3)


class BankCosts(Spec):
    per_loan: Money | None = key("Cost of writing one loan. It rises with prices.", None)
    rate: Share = key("Yearly cost, as a share of the balances that they hold.", 0.0, le=0.1)


class Economy(Spec):
    inflation: Inflation = key("Consumer prices.")
    real_wage_growth: Rate = key("Yearly growth of wages above prices.", ge=-0.1, le=0.1)
    real_care_price_growth: Rate = key(
        "Yearly growth of care prices above prices.", ge=-0.1, le=0.1
    )
    house_prices: HousePrices = key("House prices.")
    short_rate: ShortRate = key("The rate that savings and the insurer's reserve earn.")
    funding_spread: Rate = key("What lenders pay for funds, over the short rate.", ge=-0.1, le=0.2)
    bank_costs: BankCosts = key("Banks' running costs.", BankCosts())
    path: DatedPath = key("Dated values that replace the random ones in their years.", DatedPath())
    discount_rates: DiscountRates = key("Nominal rates for present values.")


class Sensitivity(Spec):
    female: dict[Age, Number] = key("Women's response to the trend, by age.")
    male: dict[Age, Number] = key("Men's response to the trend, by age.")

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        require_entries(self, "female", "male")
        return self


class Improvement(Spec):
    drift: Rate = key(
        "Yearly change of the Lee-Carter index; below zero, lives lengthen.", ge=-0.1, le=0.1
    )
    volatility: Share = key("Yearly standard deviation of that index.", le=0.2)
    sensitivity: Sensitivity = key("How far log mortality moves with the index.")


class Mortality(Spec):
    life_table: LifeTableFile = key("Mortality in the first year.")
    scale: Number = key("Multiplies every death rate.", 1.0, unit="×", gt=0, le=10)
    improvement: Improvement | None = key("Lee-Carter improvement, drawn for each path.", None)
