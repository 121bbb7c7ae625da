"""Who lives together, and what they own."""

from typing import ClassVar, Self

from pydantic import model_validator

from microsim.inputs.fields import (
    Age,
    Contradiction,
    Count,
    Flag,
    HouseholdsFile,
    Money,
    Name,
    Number,
    Rate,
    RegionName,
    Share,
    Spec,
    key,
)
from microsim.inputs.schema.common import FlatOrDetailed, Sex, require_entries
from microsim.language import message

MAX_PENSION_SCHEMES = 32


class People(Spec):
    female: dict[Age, Count] = key("Women in the band that each age opens.")
    male: dict[Age, Count] = key("Men in the band that each age opens.")

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        require_entries(self, "female", "male")
        return self


class Region(Spec):
    people: People = key("Counts at the start. The younger bands supply the later cohorts.")
    includes: list[RegionName] = key("Other places that belong to it, for users' tables.", [])
    living_cost_monthly: Money = key("Minimum living cost a person: the poverty line.", gt=0)
    sale_price: Money = key("Median sale price of a home; of an older one, if known.", gt=0)
    spread_below: Number = key(
        "Multiple of `homes.spread` for its homes below the median.", 1.0, unit="×", ge=0, le=3
    )
    spread_above: Number = key("The same above the median.", 1.0, unit="×", ge=0, le=3)
    relative_income: Number = key(
        "Its incomes and savings against the nation's.", unit="×", gt=0, le=10
    )
    owners: Share = key("Share of households that own their home.")
    extra_house_growth: Rate = key(
        "Yearly house-price growth above the nation's.", 0.0, ge=-0.1, le=0.1
    )


class ByAgeAndSex(Spec):
    female: dict[Age, Share] = key("Women, by age; straight lines join the ages given.")
    male: dict[Age, Share] = key("Men, by age; straight lines join the ages given.")

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        require_entries(self, "female", "male")
        return self


class Families(FlatOrDetailed):
    pairs: ClassVar = {
        "unmarried": "unmarried_by_age",
        "heirs_if_unmarried": "heirs_if_unmarried_by_age",
    }

    widowed: ByAgeAndSex = key("Share of people who are widowed.")
    unmarried: Share | None = key("Share of the rest who have no spouse, at every age.", None)
    unmarried_by_age: ByAgeAndSex | None = key(
        "Or that share by age in the first year. A later cohort keeps the unmarried that it has.",
        None,
    )
    age_gap: Number = key("Mean years by which a husband is older.", unit="years", ge=-15, le=15)
    age_gap_spread: Number = key("Standard deviation of that gap.", unit="years", ge=0, le=10)
    heirs_if_married: Share = key(
        "Share of couples and widowed people with children: heirs who give care and money."
    )
    heirs_if_unmarried: Share | None = key("Share of the others with children.", None)
    heirs_if_unmarried_by_age: ByAgeAndSex | None = key(
        "Or that share by age in the first year, which a later cohort keeps.", None
    )
    other_heirs: Share = key(
        "Share of childless households with another statutory heir, such as a sibling.", 0.0
    )


class Amount(Spec):
    median: Money = key("The median, before the region's relative income.")
    spread: Number = key("Standard deviation of its log.", ge=0, le=3)


class PensionScheme(Spec):
    share: Share = key("Its share of those people. The schemes' shares are scaled to 100%.")
    median_monthly: Money = key("Its median pension, the same in every region.")
    spread: Number = key("Standard deviation of its log.", 0.0, ge=0, le=3)


class Incomes(FlatOrDetailed):
    pairs: ClassVar = {"basic_pension_monthly": "other_pensions"}

    pension_monthly: Amount = key("An earnings-related pension a person.")
    with_pension: ByAgeAndSex = key("Share who have one, by age on entering the model.")
    basic_pension_monthly: Money | None = key("What the others get, all alike.", None)
    other_pensions: dict[Name, PensionScheme] | None = key(
        "Or the schemes among which they are divided, by name.", None
    )
    survivor_share: Share = key("Share of a pension that passes to a widow or widower.")
    other_monthly: Amount = key("Other income a person: work, rents and family support.")

    @model_validator(mode="after")
    def _schemes_are_usable(self) -> Self:
        schemes = self.other_pensions
        if schemes is not None and not any(each.share for each in schemes.values()):
            raise Contradiction("other_pensions", message("needs a scheme with a share above 0"))
        if len(schemes or ()) > MAX_PENSION_SCHEMES:
            raise Contradiction(
                "other_pensions",
                message(
                    "holds at most {max_pension_schemes} schemes",
                    max_pension_schemes=MAX_PENSION_SCHEMES,
                ),
            )
        return self


class BuildingAge(Spec):
    mean_at_entry: Number = key(
        "Mean age of the building when its owner is of the entry age.", unit="years", ge=0, le=100
    )
    spread: Number = key("Its standard deviation.", unit="years", ge=0, le=50)


class EarlierLoans(Spec):
    product: Name = key("The product whose `loans_in_force` include them.")
    loans: Count = key("Their number at the start of the first year.")
    mean_age: Number = key("The age around which their borrowers are.", ge=40, le=110)
    age_spread: Number = key("Years from that age at which they are 61% as common.", ge=1, le=50)


class Homes(FlatOrDetailed):
    pairs: ClassVar = {"with_mortgage": "with_mortgage_by_age"}

    value_to_sale_price: Number = key(
        "Median value of older people's homes over the median sale price.", unit="×", gt=0, le=5
    )
    spread: Number = key(
        "Standard deviation of the log value within a region, before its multiples.", ge=0, le=3
    )
    building_age: BuildingAge | None = key("How old buildings are; all new if absent.", None)
    with_mortgage: Share | None = key(
        "Share of owners who still have a mortgage at 60; none do at 80.", None
    )
    with_mortgage_by_age: dict[Age, Share] | None = key(
        "Or that share by age; straight lines join the ages given.", None
    )
    mortgage_share: Share = key("Its median balance, as a share of the home's value.")
    mortgage_spread: Number = key(
        "Standard deviation of the log of that share, which is at most 100%.", 0.0, ge=0, le=3
    )
    mortgage_repayment: Share = key("Share of that balance repaid each year.")
    mortgage_margin: Rate = key("Its rate over the short rate.", ge=-0.05, le=0.2)
    rent_yield: Share = key("Yearly rent, less property charges, over a home's value.", le=0.2)
    property_charges: Share = key(
        "Yearly taxes and insurance, as a share of the value. Renters pay them in their rent.",
        0.0,
        le=0.1,
    )
    rent_free: Share = key("Share of non-owners who live rent-free in a relative's home.")
    sale_costs: Share = key("Costs and taxes of a sale, as a share of the price.", le=0.5)
    neglect: Share = key(
        "How much further a home falls behind the index in each year that it carries a loan.",
        0.0,
        le=0.2,
    )
    foreclosure_discount: Share = key(
        "How far below its value a home sells after a default, or when it cannot repay its loan.",
        0.0,
        le=0.9,
    )


class Correlations(Spec):
    income_savings: Rate = key("Between log income and log savings.", ge=-0.99, le=0.99)
    income_home: Rate = key("Between log income and log home value.", ge=-0.99, le=0.99)
    savings_home: Rate = key("Between log savings and log home value.", ge=-0.99, le=0.99)

    @model_validator(mode="after")
    def _are_possible_together(self) -> Self:
        a, b, c = self.income_savings, self.income_home, self.savings_home
        if 1 + 2 * a * b * c - a * a - b * b - c * c <= 1e-9:
            raise Contradiction(
                "savings_home", message("no population has these three correlations")
            )
        return self


class Claiming(Spec):
    with_heirs: Share = key("Among households with children, whose income also counts.")
    without_heirs: Share = key("Among childless households.")


class Margins(Spec):
    age: dict[Age, Number] | None = key("People in the band that each age opens.", None)
    sex: dict[Sex, Number] | None = key("People of each sex.", None)
    region: dict[RegionName, Number] | None = key("People in each region.", None)


class Households(Spec):
    table: HouseholdsFile | None = key(
        "Your own households, every row used, as a closed cohort.", None
    )
    margins: Margins | None = key("Counts of adults to which that table's weights are raked.", None)
    entry_age: Age = key(
        "Age of its older adult at which a household enters the model.", ge=40, le=90
    )
    new_cohorts: Flag = key("Whether a new cohort enters a built population each year.")
    default_region: RegionName = key("The region of a row or a quote that names none.")
    families: Families = key("Couples, widows and heirs.")
    incomes: Incomes = key("Incomes. They rise with prices once a household has entered.")
    savings: Amount = key("A household's liquid savings.")
    homes: Homes = key("Homes, mortgages and rents.")
    earlier_loans: EarlierLoans | None = key(
        "Reverse mortgages that were signed before the first year. They are not given to the "
        "households of your own table.",
        None,
    )
    correlations: Correlations = key("How income, savings and home value go together.")
    claiming: Claiming = key("Share of households that get means-tested help when they qualify.")

    @model_validator(mode="after")
    def _margins_have_a_table(self) -> Self:
        if self.margins and not self.table:
            raise Contradiction(
                "margins", message("rake your own table, so they need households.table")
            )
        return self
