"""A policy file: what governments and lenders choose."""

from typing import Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import Contradiction, Flag, Money, Name, Number, Rate, Share, Spec, key
from microsim.inputs.schema.benefits import Benefits
from microsim.inputs.schema.common import Indexation, Named, indexation
from microsim.inputs.schema.product import Product
from microsim.language import message


class Repricing(Spec):
    below: Rate = key("It applies while the reserve is below this share of insured balances.")
    extra_premium: Share = key("Added to the annual premium of new insured loans.", 0.0, le=0.2)
    limit_cut: Share = key("Share taken off the limit of new insured loans.", 0.0)


class Reinsurance(Spec):
    share: Share = key("Share of each year's claims above the retention that it pays.")
    retention_yearly: Money = key("Claims a year that the insurer bears alone.", 0.0)
    price: Share = key("Share of the premiums paid to the reinsurer.")


class Insurer(Spec):
    owner: Literal["public", "private"] = key(
        "A public insurer's whole result counts in the public cost. Of a private one's, only the "
        "backstop does.",
        "public",
        by_year=False,
    )
    capital: Money = key("Its reserve at the start.", 0.0, by_year=False)
    expense_per_loan: Money = key("Cost of writing one loan.", 0.0)
    expense_rate: Share = key("Yearly running cost, as a share of insured balances.", 0.0, le=0.1)
    backstop: Flag = key("Whether the government refills a reserve that runs out.", True)
    ruin_target: Share = key(
        "The chance of ruin for which the capital needed is reported.",
        0.05,
        gt=0,
        lt=1,
        by_year=False,
    )
    repricing: Repricing | None = key("Dearer new loans when the reserve is low.", None)
    reinsurance: Reinsurance | None = key("Cover for the insurer's claims.", None)
    indexation: Indexation = indexation("its expense per loan and its retention")


class Policy(Named):
    currency: Name = key("Currency of the policy's amounts.", "TWD", by_year=False)
    exchange_rates: dict[Name, Number] = key(
        "Units of another currency for one of the policy's, to run on a population that uses it.",
        {},
        by_year=False,
    )
    benefits: Benefits = key("Care benefits and allowances.", Benefits())
    products: dict[Name, Product] = key("The reverse mortgages on offer, by name.", {})
    insurer: Insurer = key("The insurer of the insured products.", Insurer())

    @model_validator(mode="after")
    def _rates_are_positive(self) -> Self:
        for currency, rate in self.exchange_rates.items():
            if rate <= 0:
                raise Contradiction(f"exchange_rates.{currency}", message("must be above zero"))
        return self
