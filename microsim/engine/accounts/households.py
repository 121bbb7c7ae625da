"""The sums over households in one year, and how one household's year is added to them."""

from typing import Annotated, NamedTuple

from microsim.engine.accounts.flows import GOVERNMENT, HEIRS, HOUSEHOLDS, OUTSIDE, Paid
from microsim.rules.care.arrangement import AdultCare
from microsim.rules.care.payers import CarePaid
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.world import SETTINGS, Year
from microsim.rules.year import HouseholdYear
from microsim.world.health import HEALTHY, MAX_STATES, OLD
from microsim.world.record import Record


class HouseholdTotals(Record):
    """Money is in the year's own prices. After the horizon a sum is borrowers less their twins."""

    entering_savings: Annotated[float, Paid(OUTSIDE, HOUSEHOLDS, at_start=True)]
    income: Annotated[float, Paid(OUTSIDE, HOUSEHOLDS)]
    savings_interest: Annotated[float, Paid(OUTSIDE, HOUSEHOLDS)]
    insurance_benefits: Annotated[float, Paid(OUTSIDE, HOUSEHOLDS)]
    home_sales: Annotated[float, Paid(OUTSIDE, HOUSEHOLDS)]
    care_benefit: Annotated[float, Paid(GOVERNMENT, HOUSEHOLDS)]
    institution_subsidy: Annotated[float, Paid(GOVERNMENT, HOUSEHOLDS)]
    allowance: Annotated[float, Paid(GOVERNMENT, HOUSEHOLDS)]
    living_top_up: Annotated[float, Paid(GOVERNMENT, HOUSEHOLDS)]
    care_safety_net: Annotated[float, Paid(GOVERNMENT, HOUSEHOLDS)]
    living_from_family: Annotated[float, Paid(HEIRS, HOUSEHOLDS)]
    care_from_family: Annotated[float, Paid(HEIRS, HOUSEHOLDS)]
    consumption: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    care_spending: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    rent: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    property_charges: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    mortgage_payments: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    care_premiums: Annotated[float, Paid(HOUSEHOLDS, OUTSIDE)]
    estates_without_heirs: Annotated[float, Paid(HOUSEHOLDS, GOVERNMENT)]
    bequests: Annotated[float, Paid(HOUSEHOLDS, HEIRS)]

    households: float
    owners: float
    earlier_loans: float
    """The loans from before the first year that are still in force."""
    people_65_plus: float
    allowance_recipients: float
    adult_years: float
    poor_years: float
    poverty_gaps: float
    opening_savings: float
    closing_savings: float
    own_housing: float
    """What the homes that their owners live in would rent for."""

    people_in_need: float
    old_in_need: float
    old_in_family_care: float
    """The old people in need whose family gives more of their care than is paid for."""
    in_institutions: float
    people_by_setting: Annotated[list[float], (SETTINGS,)]
    benefit_users_by_level: Annotated[list[float], (MAX_STATES,)]
    care_need: float
    care_covered: float
    care_by_family: float
    care_from_insurance: float
    care_from_income: float
    care_from_loans: float
    care_from_savings: float
    care_from_homes: float

    borrowers_need: float
    borrowers_covered: float
    twins_covered: float
    borrowers_family: float
    twins_family: float


class RegionTotals(Record):
    """One region in one year. Word of mouth in the next year depends on it."""

    households: float
    loans: float


class Opening(NamedTuple):
    """What is counted of a household at the start of its year."""

    owns_home: bool
    old_adults: int
    savings: float


def opening_of(household: HouseholdState) -> Opening:
    first, spouse = household.first, household.spouse
    old = int(first.alive & (first.age >= OLD)) + int(spouse.alive & (spouse.age >= OLD))
    return Opening(household.home_value > 0, old, household.savings)


def record_household_year(
    totals: HouseholdTotals,
    weight: float,
    household: HouseholdState,
    opening: Opening,
    lived: HouseholdYear,
    year: Year,
) -> None:
    """Add a year that has just been lived by a household that stands for `weight` real ones."""
    budget, bills = lived.budget, lived.budget.bills
    if year.in_horizon:
        totals.households += weight
        totals.owners += weight * opening.owns_home
        totals.people_65_plus += weight * opening.old_adults
    totals.opening_savings += weight * opening.savings
    totals.closing_savings += weight * household.savings
    totals.income += weight * budget.own_income
    totals.savings_interest += weight * budget.savings_interest
    totals.consumption += weight * budget.consumption
    totals.own_housing += weight * budget.imputed_rent
    totals.adult_years += weight * budget.adult_years

    # Most households have none of what follows in a year, and skipping it saves time.
    if budget.poverty_gap > 0:
        totals.poor_years += weight * budget.adult_years
        totals.poverty_gaps += weight * budget.adult_years * budget.poverty_gap
    if budget.allowance + budget.top_up.from_state + budget.top_up.from_family > 0:
        totals.allowance += weight * budget.allowance
        totals.allowance_recipients += weight * budget.allowance_years
        totals.living_top_up += weight * budget.top_up.from_state
        totals.living_from_family += weight * budget.top_up.from_family
    if bills.rent + bills.property_charges + bills.mortgage + bills.care_premiums > 0:
        totals.rent += weight * bills.rent
        totals.property_charges += weight * bills.property_charges
        totals.mortgage_payments += weight * bills.mortgage
        totals.care_premiums += weight * bills.care_premiums
    if lived.sale.proceeds > 0 or not household.alive:
        totals.home_sales += weight * lived.sale.proceeds
        totals.mortgage_payments += weight * lived.sale.mortgage_repaid
        totals.bequests += weight * lived.estate.to_heirs
        totals.estates_without_heirs += weight * lived.estate.to_state
    if household.care_need > 0:
        record_care(totals, weight, budget.first_care)
        record_care(totals, weight, budget.spouse_care)
        record_care_payers(totals, weight, budget.care_paid)


def record_care(totals: HouseholdTotals, weight: float, care: AdultCare) -> None:
    if care.need_level == HEALTHY:
        return
    is_old, benefit = care.age >= OLD, care.payers.public_benefit
    totals.people_in_need += weight
    totals.old_in_need += weight * is_old
    totals.old_in_family_care += weight * (is_old and care.met_by_family > care.met_by_paid_care)
    totals.people_by_setting[care.setting] += weight
    if care.in_institution:
        totals.in_institutions += weight
        totals.institution_subsidy += weight * benefit
    elif benefit > 0:
        totals.benefit_users_by_level[care.need_level] += weight
        totals.care_benefit += weight * benefit
    totals.care_need += weight * care.need
    totals.care_covered += weight * care.met_by_paid_care
    totals.care_by_family += weight * care.met_by_family
    totals.care_spending += weight * care.cost
    totals.insurance_benefits += weight * (care.payers.insurance + care.unspent_insurance)
    totals.care_from_insurance += weight * care.payers.insurance
    totals.care_safety_net += weight * care.payers.safety_net


def record_care_payers(totals: HouseholdTotals, weight: float, paid: CarePaid) -> None:
    totals.care_from_income += weight * paid.from_income
    totals.care_from_loans += weight * (paid.from_loan_payments + paid.from_credit_line)
    totals.care_from_savings += weight * paid.from_savings
    totals.care_from_family += weight * paid.from_children
    totals.care_from_homes += weight * paid.from_home_sale


def record_care_beside_twin(
    totals: HouseholdTotals, weight: float, borrower: HouseholdState, twin: HouseholdState
) -> None:
    """Add a borrower's care, and that of its twin, who has the same need and did not borrow."""
    totals.borrowers_need += weight * borrower.care_need
    totals.borrowers_covered += weight * borrower.care_covered
    totals.twins_covered += weight * twin.care_covered
    totals.borrowers_family += weight * borrower.care_by_family
    totals.twins_family += weight * twin.care_by_family
