"""An offer: its price, its limit, and how what is left after the costs is paid out.

The steps are those of the American Home Equity Conversion Mortgage, which Lin and Yu propose for
Taiwan. The limit is the home's value times a factor, and the costs are financed out of the limit.
"""

from microsim.pricing.contract import annuity_due, net_limit, share_limit, tiered_fee
from microsim.rules.loan.balance import market_rate
from microsim.rules.loan.eligibility import (
    Refusal,
    allowed_terms,
    may_borrow,
    new_care_premium,
    priced_life,
    refusal,
)
from microsim.rules.loan.limit import (
    NO_COLUMN,
    nearest_column,
    share_of_factor,
    sizing_rate,
    table_factor,
)
from microsim.rules.records.household import Adult, HouseholdState
from microsim.rules.records.loan import Loan, LoanOffer
from microsim.rules.records.terms import FOR_LIFE, Factor, Market, PricingTable, Surplus, Terms
from microsim.rules.records.world import Year


def write_offer(
    offer: LoanOffer,
    household: HouseholdState,
    terms: Terms,
    table: PricingTable,
    year: Year,
    market: Market,
) -> Refusal:
    """Fill in `offer` with the most that one plan offers a household, or say why it offers none."""
    reason = refusal(household, terms, year)
    if reason != Refusal.NONE:
        return reason
    loan, life = offer.loan, priced_life(household, terms)
    set_price(offer, household, terms, year, market)
    cells, column = table[life.sex][life.age], life.column
    if terms.rate_columns > 0 and not terms.interpolated:
        column = nearest_column(cells, terms.rate_columns, offer.expected_rate)
    if column == NO_COLUMN:
        return Refusal.NO_FACTOR

    cell, factor = cells[column], table_factor(offer, cells, column, terms)
    share = share_of_factor(factor, household, terms, market)
    loan.upfront_premium *= cell.premium
    set_limit(offer, factor * share, terms)
    if offer.principal_limit <= 0 or (terms.set_payments and terms.monthly and cell.payment <= 0):
        return Refusal.NO_FACTOR
    if most_in_first_year(offer, 0.0, terms) <= 0:
        return Refusal.COSTS_EXCEED_LIMIT
    if most_in_first_year(offer, household.mortgage, terms) <= 0:
        return Refusal.MORTGAGE_EXCEEDS_LIMIT

    set_payouts(offer, annuity_factor(offer, cell, share, terms), household.mortgage, terms, year)
    loan.payment = loan.payment * cell.base_share - terms.leaseback_rent * household.home_value / 12
    if loan.payment < 0:
        return Refusal.RENT_EXCEEDS_PAYMENT
    loan.balance = financed_costs(offer, terms) + household.mortgage + offer.lump_sum
    return Refusal.NONE


def set_price(
    offer: LoanOffer, household: HouseholdState, terms: Terms, year: Year, market: Market
) -> None:
    """Fill in who the borrowers are, the term, the value that counts, the rates and the costs."""
    loan, index = offer.loan, year.index[terms.indexation]
    first, spouse = household.first, household.spouse
    loan.first_borrows, loan.spouse_borrows = may_borrow(first, terms), may_borrow(spouse, terms)
    loan.appraisal, loan.term_months = household.home_value, term_in_months(household, terms)
    pledged = household.home_value * (1 - terms.appraisal_deduction) * (1 - terms.unpledged_share)
    loan.capped_value = min(pledged, terms.value_cap * index)
    loan.first_rate = loan.rate = market_rate(terms, year)
    offer.expected_rate = expected_rate(loan, terms, year)
    loan.annual_premium = terms.annual_premium + (market.extra_premium if terms.insured else 0.0)
    offer.origination_fee = index * tiered_fee(
        loan.capped_value / index,
        terms.fee_bounds,
        terms.fee_rates,
        terms.least_fee,
        terms.most_fee,
    )
    offer.closing_costs = index * terms.closing_costs
    offer.buys_insurance = terms.buys_care_insurance
    offer.care_premium = offer.spouse_care_premium = 0.0
    if offer.buys_insurance:
        offer.care_premium = new_care_premium(first, year)
        offer.spouse_care_premium = new_care_premium(spouse, year)
    has_cover = first.care_cover * first.alive + spouse.care_cover * spouse.alive > 0
    waived = terms.premium_waiver and (offer.buys_insurance or has_cover)
    loan.upfront_premium = 0.0 if waived else terms.upfront_premium * loan.capped_value


def term_in_months(household: HouseholdState, terms: Terms) -> float:
    """Return the allowed term that is nearest to the plan's own, or 0 if the plan has no term."""
    if terms.term_months == 0:
        return 0.0
    shortest, longest = allowed_terms(household, terms)
    return min(max(terms.term_months, 12 * shortest), 12 * longest)


def expected_rate(loan: Loan, terms: Terms, year: Year) -> float:
    if terms.follows_market:
        return max(0.0, terms.expected_rate + year.short_rate)
    return terms.expected_rate if terms.expected_rate >= 0 else loan.first_rate


def premium_at_signing(loan: Loan, terms: Terms) -> float:
    """Return the upfront premium that falls due at signing, before any subsidy."""
    return 0.0 if terms.instalments > 0 else loan.upfront_premium


def financed_costs(offer: LoanOffer, terms: Terms) -> float:
    """Return the fees and the premium that are added to the balance at signing."""
    premium = premium_at_signing(offer.loan, terms) * (1 - terms.premium_subsidy)
    return offer.origination_fee + offer.closing_costs + premium


def set_limit(offer: LoanOffer, factor: float, terms: Terms) -> None:
    """Take the costs, later instalments included, out of the limit.

    A product with set payments pays those in full, and lends the costs on top.
    """
    offer.principal_limit = offer.loan.capped_value * factor
    premium = offer.loan.upfront_premium * (1 - terms.premium_subsidy)
    costs = offer.origination_fee + offer.closing_costs + premium
    offer.net_limit = net_limit(offer.principal_limit, costs)
    if terms.set_payments and offer.net_limit > 0:
        offer.net_limit = offer.principal_limit


def most_in_first_year(offer: LoanOffer, mortgage: float, terms: Terms) -> float:
    """Return what may be paid out in the first year, once the costs and a mortgage are repaid."""
    left = offer.net_limit - mortgage
    allowed = left - (1 - terms.first_year_limit) * offer.principal_limit
    return min(left, max(allowed, terms.first_year_least * offer.principal_limit))


def annuity_factor(offer: LoanOffer, cell: Factor, share: float, terms: Terms) -> float:
    """Return how much of the limit a first monthly payment of 1 uses, or 0 if there is none."""
    if not terms.monthly:
        return 0.0
    if terms.set_payments:
        return offer.net_limit / (cell.payment * share * offer.loan.capped_value)
    return annuity_due(
        sizing_rate(offer, terms), terms.growth, offer.loan.term_months or cell.months
    )


def set_payouts(
    offer: LoanOffer, annuity: float, mortgage: float, terms: Terms, year: Year
) -> None:
    """Divide what is left after the old mortgage among a lump sum, a credit line and payments."""
    loan, left = offer.loan, offer.net_limit - mortgage
    offer.lump_sum = terms.lump_sum_share * left
    line = min(terms.credit_line_share * left, terms.credit_line_cap * year.index[terms.indexation])
    loan.credit_line, loan.payment = share_limit(left, offer.lump_sum, line, annuity)
    loan.months_left = (loan.term_months or FOR_LIFE) if terms.monthly else 0.0
    loan.locked_credit = 0.0
    if terms.first_year_limit < 1:
        limit_first_year(offer, annuity, most_in_first_year(offer, mortgage, terms))


def limit_first_year(offer: LoanOffer, annuity: float, allowed: float) -> None:
    """Move what may not be paid in the first year into a credit line that opens a year later."""
    loan = offer.loan
    if 12 * loan.payment > allowed:
        loan.credit_line += loan.payment * annuity * (1 - allowed / (12 * loan.payment))
        loan.payment = allowed / 12
    allowed -= 12 * loan.payment
    loan.credit_line += max(0.0, offer.lump_sum - allowed)
    offer.lump_sum = min(offer.lump_sum, max(0.0, allowed))
    loan.locked_credit = max(0.0, loan.credit_line - max(0.0, allowed - offer.lump_sum))


def may_take_less(terms: Terms) -> bool:
    """A household may take less than the limit, unless it gives up the same whatever it takes."""
    return (
        terms.surplus == Surplus.OWNER
        and terms.leaseback_rent == 0
        and terms.guaranteed_amount == 0
    )


def resize(offer: LoanOffer, multiple: float, mortgage: float) -> None:
    """Multiply all that an offer pays out. The costs and the old mortgage stay as they are."""
    loan, change = offer.loan, (multiple - 1) * (offer.net_limit - mortgage)
    offer.principal_limit += change
    offer.net_limit += change
    loan.balance += (multiple - 1) * offer.lump_sum
    offer.lump_sum *= multiple
    loan.payment *= multiple
    loan.credit_line *= multiple
    loan.locked_credit *= multiple


def sign_loan(household: HouseholdState, offer: LoanOffer, year: Year) -> float:
    """Start the loan, and pay any lump sum into savings. Return the old mortgage that it repays."""
    offer.loan.active = True
    household.savings += offer.lump_sum
    repaid, household.mortgage = household.mortgage, 0.0
    if offer.buys_insurance:
        buy_care_insurance(household.first, offer.care_premium, year)
        buy_care_insurance(household.spouse, offer.spouse_care_premium, year)
        household.premium_years = year.insurance_years
    return repaid


def buy_care_insurance(adult: Adult, premium: float, year: Year) -> None:
    """Give an adult the cover that is sold this year, unless the adult already has some."""
    adult.care_cover, adult.care_premium = adult.care_cover or year.insurance_cover, premium
