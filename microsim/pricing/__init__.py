"""This package prices loans with pure functions of numbers, arrays and life tables.

It stands alone, so that it can be used as a library without the simulation. Rates are yearly
fractions. Numeric arguments broadcast, and one out of range raises a ValueError that names it.
"""

from microsim.pricing.annuities import chai_payout_rate, leaseback_payout_rate, life_annuity
from microsim.pricing.break_even import break_even_factor, break_even_premium
from microsim.pricing.charges import capped_rates, cash_payments, loan_balance, origination_fee
from microsim.pricing.chen import Valuation, chen_payout_rate, chen_value
from microsim.pricing.coverage import Coverage, care_coverage
from microsim.pricing.life_table import LifeTable
from microsim.pricing.loan_cost import Disclosure, disclosure_grid, talc
from microsim.pricing.plans import (
    Plan,
    grown_credit_line,
    monthly_payment,
    payment_after_lump_sum,
    payment_plan,
    tenure_months,
)
from microsim.pricing.simulated import Estimate, Risks, simulated_factor
from microsim.pricing.step_up import CareRisks, step_up_share

__all__ = [
    "CareRisks",
    "Coverage",
    "Disclosure",
    "Estimate",
    "LifeTable",
    "Plan",
    "Risks",
    "Valuation",
    "break_even_factor",
    "break_even_premium",
    "capped_rates",
    "care_coverage",
    "cash_payments",
    "chai_payout_rate",
    "chen_payout_rate",
    "chen_value",
    "disclosure_grid",
    "grown_credit_line",
    "leaseback_payout_rate",
    "life_annuity",
    "loan_balance",
    "monthly_payment",
    "origination_fee",
    "payment_after_lump_sum",
    "payment_plan",
    "simulated_factor",
    "step_up_share",
    "talc",
    "tenure_months",
]
