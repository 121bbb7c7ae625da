"""The factor that turns a home's value into a principal limit, read from a plan's pricing table."""

import math

from microsim.pricing.contract import annuity_due
from microsim.rules.records.household import HouseholdState
from microsim.rules.records.loan import LoanOffer
from microsim.rules.records.terms import Factor, Market, Terms

NO_COLUMN = -1


def sizing_rate(offer: LoanOffer, terms: Terms) -> float:
    """Return the rate at which a limit is turned into monthly payments."""
    if terms.sizing_rate >= 0:
        return terms.sizing_rate
    return offer.expected_rate + offer.loan.annual_premium


def nearest_column(cells: list[Factor], columns: int, rate: float) -> int:
    """Return the column nearest to a rate. A rate over half a step beyond the last has none."""
    nearest = 0
    for column in range(1, columns):
        if abs(cells[column].rate - rate) <= abs(cells[nearest].rate - rate):
            nearest = column
    step = cells[columns - 1].rate - cells[max(0, columns - 2)].rate
    return NO_COLUMN if rate > cells[columns - 1].rate + step / 2 + 1e-12 else nearest


def factor_between(cells: list[Factor], columns: int, rate: float) -> float:
    """Return the factor at a rate between two columns, on a straight line in the factor's log."""
    place = (rate - cells[0].rate) / (cells[1].rate - cells[0].rate)
    column = max(0, min(columns - 2, int(place)))
    below, above = cells[column].factor, cells[column + 1].factor
    return below * math.pow(above / below, place - column) if min(below, above) > 0 else 0.0


def table_factor(offer: LoanOffer, cells: list[Factor], column: int, terms: Terms) -> float:
    """Return the table's factor. Where the table sets payments, it is their present value."""
    cell = cells[column]
    if terms.limit_from_payments:
        return cell.payment * annuity_due(sizing_rate(offer, terms), terms.growth, cell.months)
    if terms.interpolated:
        return factor_between(cells, terms.rate_columns, offer.expected_rate)
    return cell.factor


def share_of_factor(
    factor: float, household: HouseholdState, terms: Terms, market: Market
) -> float:
    """Return the share of the table's factor that is lent, given the home, the cap and any cut."""
    share = terms.region_share[household.region] * terms.building_share[household.building_age]
    if factor * share > terms.max_factor:
        share = terms.max_factor / factor
    return share * (1 - market.limit_cut if terms.insured else 1.0)
