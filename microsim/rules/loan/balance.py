"""How a loan's balance grows.

`roll_forward` is the one recursion. A loan in force follows it, and so does the loan that a
household imagines when it weighs an offer. Rates compound monthly, and payments are made at the
start of each month.
"""

from typing import NamedTuple

from microsim.pricing.contract import annuity_due, capped_rate, compound, withheld_share
from microsim.rules.care.setting import either_has_qualifying_need
from microsim.rules.records.household import HouseholdState, years_lived
from microsim.rules.records.loan import Loan
from microsim.rules.records.terms import Terms
from microsim.rules.records.world import World, Year
from microsim.world.record import as_int


class Accrual(NamedTuple):
    """What a balance of 1 and a first monthly payment of 1 come to over some months."""

    balance: float
    payments: float
    """The sum of the payments."""
    payments_owed: float
    """What they add to the balance, with their interest."""
    next_payment: float


class Charges(NamedTuple):
    """The interest and the annual premium that were charged over some months."""

    balance_years: float
    """The balance, times the years for which it was owed."""
    interest: float
    annual_premium: float
    interest_subsidy: float
    """What the government paid of the interest, beside what the borrower was charged."""
    premium_subsidy: float


class Servicing(NamedTuple):
    """One year of a loan's monthly payments and charges."""

    months_paid: float
    payments: float
    received: float
    """What reached the household of the payments, after the lender withheld interest."""
    premium_instalment: float
    """The instalment of the upfront premium that fell due, before any subsidy."""
    charges: Charges


class Draw(NamedTuple):
    """A year's draw on a credit line, and the charges on it in that year."""

    amount: float
    charges: Charges


NO_DRAW = Draw(0.0, Charges(0.0, 0.0, 0.0, 0.0, 0.0))


def market_rate(terms: Terms, year: Year) -> float:
    """Return the rate of a new loan this year."""
    return max(0.0, terms.rate + year.short_rate) if terms.floating else terms.rate


def accrual_rate(loan: Loan, terms: Terms) -> float:
    """Return the rate at which the balance grows: interest and premium, less the subsidies."""
    interest = max(0.0, loan.rate - terms.interest_subsidy)
    return interest + loan.annual_premium * (1 - terms.premium_subsidy)


def accrual(rate: float, terms: Terms, months_paid: float, months: float) -> Accrual:
    """Return the factors for a period of `months`, in the first `months_paid` of which it pays."""
    growth = compound(rate, months)
    return Accrual(
        balance=growth,
        payments=annuity_due(0.0, terms.growth, months_paid),
        payments_owed=annuity_due(rate, terms.growth, months_paid) * growth,
        next_payment=compound(terms.growth, months_paid),
    )


def premium_instalment(loan: Loan, terms: Terms, loan_years: int) -> float:
    """Return the part of the upfront premium that falls due when the loan is `loan_years` old."""
    if 0 <= loan_years + 1 - terms.first_instalment < terms.instalments:
        return loan.upfront_premium / terms.instalments
    return 0.0


def yearly_charge(loan: Loan, terms: Terms, loan_years: int) -> float:
    """Return what is added to the balance at the start of a year, beside interest."""
    return premium_instalment(loan, terms, loan_years) * (1 - terms.premium_subsidy)


def roll_forward(
    balance: float, charge: float, payment: float, factors: Accrual, terms: Terms
) -> tuple[float, float]:
    """Return the balance at the end of a period, and the first monthly payment as it is received.

    The `charge` is added at the start. A lender may withhold interest from the payments, up to a
    share of them. What it withholds is never lent, and any interest beyond that is deferred.
    """
    opening = balance + charge
    withheld = withheld_share(
        opening * (factors.balance - 1),
        payment * (factors.payments_owed - factors.payments),
        payment * factors.payments,
        terms.withheld_up_to,
    )
    received = payment * (1 - withheld)
    return opening * factors.balance + received * factors.payments_owed, received


def split_charges(
    loan: Loan, terms: Terms, lent: float, owed: float, years_if_free: float
) -> Charges:
    """Divide the growth from `lent` to `owed` into interest and premium, and find the subsidies.

    The balance-years follow from that growth. If the borrower is charged nothing there is no
    growth, and `years_if_free` gives them.
    """
    rate = accrual_rate(loan, terms)
    balance_years = (owed - lent) / rate if rate > 1e-7 else years_if_free
    whole_premium = balance_years * loan.annual_premium
    premium = whole_premium * (1 - terms.premium_subsidy)
    return Charges(
        balance_years=balance_years,
        interest=owed - lent - premium,
        annual_premium=premium,
        interest_subsidy=balance_years * min(loan.rate, terms.interest_subsidy),
        premium_subsidy=whole_premium * terms.premium_subsidy,
    )


def months_of_payments(household: HouseholdState, loan: Loan) -> float:
    """Payments stop when the term ends or the last borrower dies, even if a spouse lives on."""
    first = years_lived(household.first) if loan.first_borrows else 0.0
    spouse = years_lived(household.spouse) if loan.spouse_borrows else 0.0
    return min(12 * max(first, spouse), loan.months_left)


def service_loan(
    household: HouseholdState, loan: Loan, terms: Terms, months: float, world: World, year: Year
) -> Servicing:
    """Reset a floating rate, make the monthly payments, and move the loan on by `months`.

    The payments go on while the borrower is in an institution, for as long as the loan does.
    """
    loan.rate = capped_rate(
        market_rate(terms, year), loan.rate, loan.first_rate, terms.yearly_cap, terms.lifetime_cap
    )
    payment, months_paid = loan.payment, min(months, months_of_payments(household, loan))
    if terms.step_up > 0 and either_has_qualifying_need(household, terms.step_up_need, world, year):
        payment *= 1 + terms.step_up
    factors = accrual(accrual_rate(loan, terms), terms, months_paid, months)
    charge = yearly_charge(loan, terms, as_int(loan.years))
    closing, first_received = roll_forward(loan.balance, charge, payment, factors, terms)

    opening, received = loan.balance + charge, first_received * factors.payments
    years_if_free = (opening * months + received * (months - (months_paid - 1) / 2)) / 12
    charges = split_charges(loan, terms, opening + received, closing, years_if_free)
    loan.balance = closing
    loan.paid_out += payment * factors.payments
    loan.payment *= factors.next_payment
    loan.months_left -= months_paid
    instalment = premium_instalment(loan, terms, as_int(loan.years))
    return Servicing(months_paid, payment * factors.payments, received, instalment, charges)


def owed_on_draw(loan: Loan, terms: Terms, drawn: float, months: float) -> float:
    """Return what a draw at mid-year adds to the balance by the end of a year of `months`."""
    return drawn * compound(accrual_rate(loan, terms), months - 6)


def draw_credit(loan: Loan, terms: Terms, drawn: float, months: float) -> Draw:
    """Draw on the line at mid-year. The unused line grows at the loan's full rate and premium."""
    half_year = compound(loan.rate + loan.annual_premium, 6.0)
    loan.credit_line = max(0.0, loan.credit_line * half_year - drawn) * half_year
    loan.locked_credit = 0.0
    owed = owed_on_draw(loan, terms, drawn, months)
    loan.balance += owed
    loan.paid_out += drawn
    return Draw(drawn, split_charges(loan, terms, drawn, owed, drawn * (months - 6) / 12))
