"""A reverse mortgage, as a combination of general terms."""

from typing import Any, Literal, Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    Flag,
    Money,
    Name,
    Rate,
    RegionName,
    Share,
    Spec,
    Year,
    key,
)
from microsim.inputs.schema.common import Indexation, Level, indexation, require_entries
from microsim.inputs.schema.limit import Limit, Lives
from microsim.inputs.schema.payout import Payout, is_monthly
from microsim.language import message

MAX_FEE_TIERS = 4
LEAST_HOME_VALUE = 10_000


class Eligibility(Spec):
    min_age: Age = key("Youngest age of a borrower.", 60)
    max_age: Age | None = key("Oldest age of the younger borrower.", None)
    couples: Flag = key("Whether a person who lives with a spouse may borrow.", True)
    with_heirs: Flag = key(
        "Whether a household with any statutory heir but a spouse may borrow.", True
    )
    with_mortgage: Flag = key("Whether a mortgaged home qualifies. The loan repays it.", True)
    younger_spouse: Literal["refused", "protected", "unprotected"] = key(
        "With a spouse below min_age: no loan; a loan priced on the spouse's age, which stops "
        "paying at the borrower's death but falls due only at the spouse's; or a loan that falls "
        "due at the borrower's death.",
        "refused",
    )
    min_home_value: Money | None = key("Lowest value of the home.", None)
    max_home_value: Money | None = key("Highest value of the home.", None)
    max_income_monthly: Money | None = key("Highest income a person.", None)
    regions: list[RegionName] | None = key("Where it is offered; everywhere if absent.", None)
    need: Level | None = key("Least need for care that an adult of the household has.", None)

    @model_validator(mode="after")
    def _ranges_are_in_order(self) -> Self:
        require_entries(self, "regions")
        if self.max_age is not None and self.max_age < self.min_age:
            raise Contradiction("max_age", message("is below min_age"))
        if self.max_home_value is not None and self.max_home_value < (self.min_home_value or 0):
            raise Contradiction("max_home_value", message("is below min_home_value"))
        return self


class Costs(Spec):
    origination: Share = key("The lender's fee, as a share of the capped value.", 0.0)
    origination_above: dict[Money, Share] | None = key(
        "Other fee rates, each for the part of the value above an amount.", None
    )
    origination_min: Money = key("Least origination fee.", 0.0)
    origination_max: Money | None = key("Greatest origination fee.", None)
    closing: Money = key("Costs paid to third parties.", 0.0)
    rent: Share = key(
        "Yearly rent taken from the payment, as a share of the value at the start: for a sale "
        "and leaseback.",
        0.0,
        le=0.2,
    )

    @model_validator(mode="after")
    def _fee_is_possible(self) -> Self:
        if self.origination_max is not None and self.origination_max < self.origination_min:
            raise Contradiction("origination_max", message("is below origination_min"))
        if len(self.origination_above or {}) >= MAX_FEE_TIERS:
            raise Contradiction(
                "origination_above",
                message("takes at most {max_fee_tiers} tiers", max_fee_tiers=MAX_FEE_TIERS - 1),
            )
        return self


class Instalments(Spec):
    count: Count = key("Number of equal yearly instalments.", ge=1, le=50)
    first_year: Count = key("The loan year at whose start the first falls due.", ge=2, le=50)


class Premium(Spec):
    upfront: Share = key("Premium on the capped value, added to the balance.", 0.0)
    at_fair_value: Flag = key(
        "In its place, what the heirs' surplus adds to the worth of a payout.fair_value.", False
    )
    annual: Share = key("Yearly premium on the balance, added to it monthly.", 0.0, le=0.2)
    instalments: Instalments | None = key("Spreads the upfront premium over later years.", None)
    waived_with_care_insurance: Flag = key(
        "Whether holders of care insurance pay no upfront premium.", False
    )


class Interest(Spec):
    rate: Rate | None = key("A fixed rate.", None, ge=0, le=0.3)
    margin: Rate | None = key(
        "A floating rate: this much over the short rate.", None, ge=-0.1, le=0.3
    )
    yearly_cap: Share | None = key("Most that a floating rate moves in a year.", None)
    lifetime_cap: Share | None = key("Most that it moves from its first level.", None)
    withheld_up_to: Share = key(
        "Interest is taken from each payment up to this share of it. The rest is deferred.", 0.0
    )

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        floating = ["margin", "yearly_cap", "lifetime_cap"]
        return floating * ("rate" in changes) + ["rate"] * ("margin" in changes)

    @model_validator(mode="after")
    def _is_fixed_or_floating(self) -> Self:
        if (self.rate is None) == (self.margin is None):
            raise Contradiction("rate", message("give either rate (fixed) or margin (floating)"))
        for name in ("yearly_cap", "lifetime_cap"):
            if self.rate is not None and getattr(self, name) is not None:
                raise Contradiction(name, message("has no effect on a fixed rate"))
        return self


class Subsidy(Spec):
    interest: Share = key("Points of the loan rate that the government pays.", 0.0, le=0.3)
    premium: Share = key("Share of each premium that the government pays.", 0.0)
    max_income_monthly: Money | None = key("Only up to this income a person.", None)
    max_home_value: Money | None = key("Only up to this value of the home.", None)
    regions: list[RegionName] | None = key("Only in these regions.", None)
    quota: Count | None = key("Only for this many loans in all.", None)

    @property
    def conditions(self) -> list[str]:
        """Those that are set. Whoever does not meet them gets the loan without the subsidy."""
        names = ("max_income_monthly", "max_home_value", "regions", "quota")
        return [name for name in names if getattr(self, name) is not None]

    @model_validator(mode="after")
    def _names_a_region(self) -> Self:
        require_entries(self, "regions")
        return self


class Funding(Spec):
    spread: Rate | None = key(
        "What its funds cost over the short rate; the population's if absent.",
        None,
        ge=-0.1,
        le=0.2,
    )
    sold: Share = key("Share of each loan sold to investors, which banks need not fund.", 0.0)


class End(Spec):
    after_institution: Flag = key(
        "Whether it falls due once every adult has been over a year in an institution.", True
    )
    at_term: Flag = key("Whether it falls due when its term of payments ends.", False)
    extended_share: Share | None = key(
        "Of the loans that reach the end of their term, the share that the lender lets run on "
        "until the borrower leaves. The rest fall due. It takes the place of at_term, for which "
        "true is 0% and false is 100%.",
        None,
    )
    prepayment: Flag = key(
        "Whether the borrower may repay early, if the heirs keep the surplus.", True
    )
    on_default: Share = key(
        "Yearly chance of foreclosure for a borrower who cannot meet both living costs and the "
        "population's property charges, and has too little credit left to pay them.",
        0.0,
    )

    @classmethod
    def superseded(cls, changes: dict[str, Any]) -> list[str]:
        return ["extended_share"] * ("at_term" in changes) + ["at_term"] * (
            "extended_share" in changes
        )

    def share_due_at_term(self) -> float:
        return float(self.at_term) if self.extended_share is None else 1 - self.extended_share


class LandTax(Spec):
    rate: Share = key("The rate on the rise in the land's assessed value.")
    land_share: Share = key("That value, as a share of the home's price.")
    risen_at_signing: Share = key("Share of it that is already a taxable rise at signing.")
    after_death: Flag = key("Whether it is also due on a sale after the last death.", False)


class Settlement(Spec):
    surplus: Literal["heirs", "state", "lender"] = key(
        "Who keeps what the home fetches above the balance.", "heirs"
    )
    shortfall: Literal["lender", "insurer", "government", "estate"] = key(
        "Who bears a balance above what the home fetches. The estate pays from savings alone. "
        "The lender bears what they do not meet.",
        "lender",
    )
    sale_costs: Share | None = key("Costs of the sale; those of any sale if absent.", None)
    sale_discount: Share = key("How far below its value a lender sells the home.", 0.0)
    land_tax: LandTax | None = key("Land value increment tax, paid ahead of the lender.", None)
    kept_for_heirs: Share = key(
        "Share of the home that is not pledged. It lowers the limit, and the lender never has it.",
        0.0,
        le=0.95,
    )
    claim_cap: Flag = key("Whether a claim is at most the capped value at the start.", False)
    assignment_at: Share | None = key(
        "The insurer buys the loan once its balance reaches this share of that value.", None, gt=0
    )


class Product(Spec):
    extends: Name | None = key(
        "Another product of this policy, whose terms hold wherever this one sets none.",
        None,
        by_year=False,
    )
    kind: Literal["public_welfare", "commercial", "insured"] = key(
        "public_welfare: the government lends. commercial: banks lend. insured: banks lend and "
        "the insurer takes premiums.",
        by_year=False,
    )
    first_year: Year | None = key("First year in which it is offered.", None, by_year=False)
    last_year: Year | None = key("Last year in which it is offered.", None, by_year=False)
    quota: Count | None = key("Most loans ever written.", None)
    eligibility: Eligibility = key("Who may borrow.", Eligibility())
    value_cap: Money | None = key("Most of a home's value that counts.", None, gt=0)
    lives: Lives | None = key("The lives that the limit and payments are priced on.", None)
    limit: Limit = key("The principal limit.")
    payout: Payout = key("How the limit is paid out.", Payout())
    costs: Costs = key("Fees, financed from the limit.", Costs())
    premium: Premium = key("The insurer's premiums.", Premium())
    interest: Interest = key("The loan rate.")
    subsidy: Subsidy = key("What the government pays for the borrower.", Subsidy())
    funding: Funding = key("How banks fund it.", Funding(), by_year=False)
    end: End = key("What ends the loan, beside death and moving.", End())
    settlement: Settlement = key("Who gains and loses when it ends.", Settlement())
    indexation: Indexation = indexation("this product's caps, limits and fees")

    @model_validator(mode="after")
    def _values_are_not_in_wan(self) -> Self:
        values = {
            "value_cap": self.value_cap,
            "eligibility.min_home_value": self.eligibility.min_home_value,
            "eligibility.max_home_value": self.eligibility.max_home_value,
            "subsidy.max_home_value": self.subsidy.max_home_value,
        }
        for name, value in values.items():
            if value and value < LEAST_HOME_VALUE:
                raise Contradiction(
                    name,
                    message(
                        "{value:g} is too low for a home; for 萬 write {value:g}萬", value=value
                    ),
                )
        return self

    @model_validator(mode="after")
    def _terms_agree(self) -> Self:
        if self.last_year is not None and self.last_year < (self.first_year or 0):
            raise Contradiction("last_year", message("is before first_year"))
        insured_only = {
            "premium.upfront": self.premium.upfront,
            "premium.annual": self.premium.annual,
            "premium.at_fair_value": self.premium.at_fair_value,
            "settlement.shortfall": self.settlement.shortfall == "insurer",
            "settlement.assignment_at": self.settlement.assignment_at,
        }
        for name, used in insured_only.items():
            if used and self.kind != "insured":
                raise Contradiction(
                    name, message("needs an insurer, and the kind is {kind}", kind=self.kind)
                )
        if self.kind == "public_welfare" and self.funding != Funding():
            raise Contradiction(
                "funding", message("is for banks' loans, and the kind is public_welfare")
            )
        return self

    @model_validator(mode="after")
    def _payments_can_be_priced(self) -> Self:
        payout = self.payout
        for_couples = any(each.borrowers == "couple" for each in payout.tables or ())
        if self.limit.is_by_rate and (for_couples or payout.step_up):
            name = "payout.tables" if for_couples else "payout.step_up"
            raise Contradiction(
                name, message("prices couples, so cannot go with a grid or expected_margin")
            )
        if payout.step_up and self.eligibility.younger_spouse == "unprotected":
            raise Contradiction(
                "payout.step_up", message("cannot go with an unprotected younger spouse")
            )
        if self.costs.rent and payout.plans != ["tenure"]:
            raise Contradiction(
                "costs.rent", message("comes out of payments for life: use plans: [tenure]")
            )
        if self.premium.at_fair_value:
            guaranteed = payout.guaranteed_years or payout.guaranteed_amount
            if not payout.fair_value or self.settlement.surplus != "heirs" or guaranteed:
                reason = message("needs payout.fair_value with no guarantee, and surplus: heirs")
                raise Contradiction("premium.at_fair_value", reason)
            if self.premium.upfront:
                raise Contradiction("premium.upfront", message("cannot go with at_fair_value"))
        if self.limit.rule == "payments":
            if not payout.payment_setters():
                reason = message("needs payout.tables, payout.fair_value or payout.expected_value")
                raise Contradiction("limit.rule", reason)
            if not all(map(is_monthly, payout.plans)):
                raise Contradiction(
                    "payout.plans", message("the rule payments needs monthly payments")
                )
        return self
