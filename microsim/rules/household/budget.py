"""One year of a household's money.

Its income, allowance and loan payments come in. It pays its fixed bills, then its living costs,
then its care. It consumes a share of what is left, and saves the rest.
"""

from typing import NamedTuple

from microsim.rules.benefits.allowance import TopUp, allowance_years, living_top_up
from microsim.rules.benefits.means_test import income_class_of, own_income
from microsim.rules.care.arrangement import NO_CARE, AdultCare, all_in_institutions, arrange_care
from microsim.rules.care.payers import ROUNDING, CarePaid, care_budget, pay_the_rest
from microsim.rules.household.home import HomeFunds, mortgage_due, mortgage_rate
from microsim.rules.household.spending import after_living_costs, spend_with_care, spending_rate
from microsim.rules.records.benefits import BenefitRules
from microsim.rules.records.household import (
    HouseholdState,
    adult_years,
    needs_care,
    share_of_year,
    years_lived,
)
from microsim.rules.records.world import World, Year


class Bills(NamedTuple):
    """The fixed bills that a household paid in a year."""

    rent: float
    property_charges: float
    mortgage: float
    care_premiums: float


class Budget(NamedTuple):
    """What a household received and spent in a year."""

    adult_years: float
    own_income: float
    savings_interest: float
    allowance: float
    allowance_years: float
    """The years for which its adults drew the allowance, added together."""
    top_up: TopUp
    bills: Bills
    first_care: AdultCare
    spouse_care: AdultCare
    care_paid: CarePaid
    could_sell_home: bool
    """Whether the home stood empty, so that its sale could have paid in the children's place."""
    misses_home: bool
    """Whether it rented all year because it has had to sell its home."""
    consumption: float
    imputed_rent: float
    """What the home would have rented for, while its owner lived in it."""
    cash_income: float
    """Its own income, interest, loan payments and the state's help, but not its children's."""
    poverty_gap: float
    """The share by which that was below its living cost."""


def meet_budget(
    household: HouseholdState, funds: HomeFunds, world: World, year: Year, benefits: BenefitRules
) -> Budget:
    """Return the year's amounts.

    This changes the household's savings and mortgage, and what it remembers of the year: its
    consumption, its care, whether it was in an institution and whether it was short of cash.
    """
    span, living_years = share_of_year(household), adult_years(household)
    first_years, spouse_years = years_lived(household.first), years_lived(household.spouse)
    payouts = funds.payments + funds.ordinary_draw
    income_class = income_class_of(
        household, payouts / span, household.savings, funds.debt, year, benefits
    )
    earned = own_income(household, first_years, spouse_years, year)
    yearly_allowance = benefits.allowance[income_class]
    drawing_years = 0.0
    if yearly_allowance > 0:
        drawing_years = allowance_years(household, 0, first_years, spouse_years, benefits)
    income = earned + yearly_allowance * drawing_years + payouts
    interest = household.savings * year.short_rate * span
    savings = household.savings + interest
    household.set_aside *= 1 + year.short_rate * span

    bills = pay_bills(household, max(0.0, income + savings), world, year)
    left = income - (bills.rent + bills.property_charges + bills.mortgage + bills.care_premiums)
    # What was set aside from the home pays the rent that takes the home's place.
    for_rent = min(bills.rent, household.set_aside, savings)
    left, savings = left + for_rent, savings - for_rent
    household.set_aside -= for_rent
    living_cost = year.living_cost[household.region] * living_years
    top_up = living_top_up(household, left + savings, living_cost, benefits)
    cash = after_living_costs(left + top_up.from_state + top_up.from_family, savings, living_cost)

    rate, first, spouse = spending_rate(household, 0, world) * span, NO_CARE, NO_CARE
    if needs_care(household.first) | needs_care(household.spouse):
        money = care_budget(
            household, cash.spare_income, funds.credit, cash.savings, rate, world, year
        )
        first, spouse = arrange_care(
            household, money, funds.equity, income_class, world, year, benefits
        )
    bill = first.payers.household + spouse.payers.household
    spent, own_payments = spend_with_care(cash, funds.credit, bill, rate, world)
    # Money that is set aside is the last to go, and none of it is spent on more consumption.
    household.set_aside = min(household.set_aside, cash.savings - own_payments.from_savings)
    consumption = spent.consumption - rate * household.set_aside
    spare_own_income = cash.spare_income - payouts
    paid = pay_the_rest(household, own_payments, spare_own_income, funds.equity, year)

    # What the home's sale pays for care is taken here, and the proceeds arrive with the sale.
    unspent_insurance = first.unspent_insurance + spouse.unspent_insurance
    saved = spent.savings + rate * household.set_aside
    household.savings = saved + unspent_insurance - paid.from_home_sale
    household.consumption = consumption
    lacking = own_payments.still_owed + max(0.0, first.forgone) + max(0.0, spouse.forgone)
    household.short_of_cash = lacking + (living_cost - cash.living_costs) > ROUNDING
    cash_income = income + interest + top_up.from_state
    lived_at_home = not household.was_in_institution
    remember_care(household, first, spouse)
    misses_home = household.lost_home and not household.was_in_institution
    could_sell_home = funds.equity > 0 and household.was_in_institution
    return Budget(
        adult_years=living_years,
        own_income=earned,
        savings_interest=interest,
        allowance=yearly_allowance * drawing_years,
        allowance_years=drawing_years,
        top_up=top_up,
        bills=bills,
        first_care=first,
        spouse_care=spouse,
        care_paid=paid,
        misses_home=misses_home,
        could_sell_home=could_sell_home,
        consumption=consumption,
        imputed_rent=world.rent_yield * household.home_value * span * lived_at_home,
        cash_income=cash_income,
        poverty_gap=max(0.0, 1 - cash_income / living_cost),
    )


def pay_bills(household: HouseholdState, cash: float, world: World, year: Year) -> Bills:
    """Pay the fixed bills in order, as far as cash allows. What is unpaid on a mortgage is owed.

    Housing is that of the start of the year. So in a year in which a household sells its home, or
    enters or leaves an institution, it pays for its old housing throughout.
    """
    if household.rent + household.mortgage + household.premium_years + world.property_charges == 0:
        return Bills(0.0, 0.0, 0.0, 0.0)
    span, first, spouse = share_of_year(household), household.first, household.spouse
    rent = 0.0 if household.was_in_institution else min(cash, household.rent * year.prices * span)
    charges = min(cash - rent, world.property_charges * household.home_value * span)
    mortgage = min(cash - rent - charges, mortgage_due(household.mortgage, world, year) * span)
    household.mortgage += household.mortgage * mortgage_rate(world, year) * span - mortgage
    premiums = 0.0
    if household.premium_years > 0:
        due = first.care_premium * years_lived(first) + spouse.care_premium * years_lived(spouse)
        premiums = min(cash - rent - charges - mortgage, due)
        household.premium_years -= 1
    return Bills(rent, charges, mortgage, premiums)


def remember_care(household: HouseholdState, first: AdultCare, spouse: AdultCare) -> None:
    """Keep this year's care in the household's state, for the rules of the next year."""
    household.care_need = first.need + spouse.need
    household.care_covered = first.met_by_paid_care + spouse.met_by_paid_care
    household.care_by_family = first.met_by_family + spouse.met_by_family
    household.was_in_institution = all_in_institutions(household, first, spouse)
