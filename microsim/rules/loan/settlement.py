"""The sale of a home that carries a loan: who is repaid, who keeps a surplus, who bears a loss."""

from typing import NamedTuple

from microsim.pricing.contract import settle
from microsim.rules.household.home import HomeSale, give_up_home, mid_year_price
from microsim.rules.loan.ending import Ending
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import Loan
from microsim.rules.records.terms import Shortfall, Surplus, Terms
from microsim.rules.records.world import World, Year


class ShortfallSplit(NamedTuple):
    """Who bears the part of the balance that the home does not repay."""

    insurer: float
    government: float
    estate: float
    """What the borrower or the estate pays from savings."""
    written_off: float
    """What is left, which the holder of the loan loses."""


class Settlement(NamedTuple):
    foreclosed: bool
    balance: float
    home_price: float
    """The home's market price, before the costs of selling and any discount."""
    repaid_by_home: float
    surplus_to_state: float
    surplus_to_lender: float
    shortfall: ShortfallSplit


NO_SETTLEMENT = Settlement(False, 0.0, 0.0, 0.0, 0.0, 0.0, ShortfallSplit(0.0, 0.0, 0.0, 0.0))


def sell_and_settle(
    household: HouseholdState, loan: Loan, terms: Terms, ending: Ending, world: World, year: Year
) -> tuple[HomeSale, Settlement]:
    """Sell the home, repay the loan from the proceeds, and end it.

    Unless the product gives the surplus to the state or the lender, it goes into the household's
    savings. There it pays for a living borrower's care and rent, or passes on with the estate.
    """
    price, balance = mid_year_price(household, world, year), loan.balance
    proceeds = sale_proceeds(household, loan, balance, terms, ending, world, year)
    repaid, surplus, shortfall = settle(balance, proceeds * (1 - terms.unpledged_share))
    to_state = surplus if terms.surplus == Surplus.STATE else 0.0
    to_lender = surplus if terms.surplus == Surplus.LENDER else 0.0
    sale = give_up_home(household, proceeds, ending != Ending.MOVING, world, year)
    # Only rounding could take the savings below zero.
    savings = max(0.0, household.savings - (repaid + to_state + to_lender))
    within_reach = max(0.0, savings - proceeds * terms.unpledged_share)
    split = split_shortfall(shortfall, within_reach, loan, terms)
    household.savings = savings - split.estate
    household.set_aside = max(0.0, household.set_aside - (repaid + to_state + to_lender))
    loan.balance, loan.active = 0.0, False
    foreclosed = ending == Ending.FORECLOSURE
    return sale, Settlement(foreclosed, balance, price, repaid, to_state, to_lender, split)


def sale_proceeds(
    household: HouseholdState,
    loan: Loan,
    debt: float,
    terms: Terms,
    ending: Ending,
    world: World,
    year: Year,
) -> float:
    """Return what the sale brings in after costs and tax.

    A home sells at a discount if it is foreclosed, or if even before land tax it cannot repay
    the debt, because the owner then leaves the sale to the lender.
    """
    price = mid_year_price(household, world, year)
    cannot_repay = debt > price * terms.net_sale_share * (1 - terms.unpledged_share)
    if ending == Ending.FORECLOSURE or cannot_repay:
        price *= 1 - world.foreclosure_discount
    return max(0.0, price * terms.net_sale_share - land_tax(price, loan, terms, ending))


def land_tax(price: float, loan: Loan, terms: Terms, ending: Ending) -> float:
    """Return the tax on the rise in the land's value, which is paid ahead of the lender."""
    if ending == Ending.DEATH and not terms.taxed_after_death:
        return 0.0
    return terms.land_tax_rate * max(0.0, price - terms.untaxed_share * loan.appraisal)


def equity_with_loan(proceeds: float, balance: float, terms: Terms) -> float:
    """Return what the household would keep of the proceeds of a sale."""
    not_pledged = terms.unpledged_share * proceeds
    if terms.surplus != Surplus.OWNER:
        return not_pledged
    return max(not_pledged, proceeds - balance)


def split_shortfall(shortfall: float, savings: float, loan: Loan, terms: Terms) -> ShortfallSplit:
    """The party that the product names bears a shortfall, as far as it must or can.

    An insurer's claim may be capped. A lender with recourse reaches the household's savings and no
    further, since heirs answer for a debt only with what they inherit (Taiwan's Civil Code,
    article 1148). The holder of the loan writes off the rest.
    """
    insurer = government = estate = 0.0
    if terms.shortfall == Shortfall.INSURER:
        is_capped = terms.claim_cap and not loan.assigned
        insurer = min(shortfall, loan.capped_value) if is_capped else shortfall
    elif terms.shortfall == Shortfall.GOVERNMENT:
        government = shortfall
    elif terms.shortfall == Shortfall.OWNER:
        estate = min(shortfall, savings)
    return ShortfallSplit(insurer, government, estate, shortfall - insurer - government - estate)
