"""Every metric, with its unit and its title, in the order in which tables list them."""

from enum import Enum
from functools import lru_cache
from typing import Literal, NamedTuple

from microsim.language import message, message_in


class Unit(Enum):
    """`{}` is the currency. Money is in the first year's prices."""

    TOTAL = "{} present value"
    """Over the run. In a table by year it is that year's amount."""
    AMOUNT = "{}"
    """A total that is not discounted."""
    EACH = "{} each"
    MONTHLY = "{} a month"
    LOANS = "loans"
    HOUSEHOLDS = "households"
    PEOPLE = "people"
    SHARE = "share"
    RATIO = "ratio"
    YEARS = "years"
    YEAR = "calendar year"


ADDITIVE = {Unit.TOTAL, Unit.AMOUNT, Unit.LOANS, Unit.HOUSEHOLDS, Unit.PEOPLE}
"""Against a baseline that has no such total, the difference is the whole of it."""


class Metric(NamedTuple):
    unit: Unit
    title: str
    definition: str = ""
    """It is shown beneath every table and chart that holds the metric."""
    only: Literal["yearly", "cohorts"] | None = None
    """The one table that holds a metric which the summary does not."""


METRICS = {
    "households": Metric(Unit.HOUSEHOLDS, message_in("metric", "Households")),
    "people_65_plus": Metric(Unit.PEOPLE, message("People aged 65 and over"), only="yearly"),
    "people_in_need": Metric(Unit.PEOPLE, message("People who need care"), only="yearly"),
    "care_benefit_users": Metric(Unit.PEOPLE, message("Users of the care benefit"), only="yearly"),
    "people_in_institutions": Metric(Unit.PEOPLE, message("People in institutions"), only="yearly"),
    "loans_written": Metric(Unit.LOANS, message("Loans written")),
    "loans_in_force": Metric(Unit.LOANS, message("Loans in force"), only="yearly"),
    "additional_loans": Metric(Unit.LOANS, message("Additional loans")),
    "displaced_loans": Metric(
        Unit.LOANS,
        message("Displaced loans"),
        message(
            "Additional loans are the net change in all loans. Displaced loans are those that the "
            "baseline's own products lose, also where a policy does not offer them."
        ),
    ),
    "loans_public_welfare": Metric(Unit.LOANS, message("Public-welfare loans")),
    "loans_commercial": Metric(Unit.LOANS, message("Commercial loans")),
    "loans_insured": Metric(Unit.LOANS, message("Insured loans")),
    "take_up_rate": Metric(
        Unit.SHARE,
        message("Take-up among owners"),
        message("Take-up is the share of owner households that borrow."),
    ),
    "mean_term": Metric(
        Unit.YEARS,
        message("Mean term of new loans"),
        message("The mean number of years for which the year's new fixed-term loans pay."),
        only="yearly",
    ),
    "mean_age_at_signing": Metric(Unit.YEARS, message("Mean age at signing")),
    "share_single_women": Metric(Unit.SHARE, message("Single women"), only="cohorts"),
    "share_single_men": Metric(Unit.SHARE, message("Single men"), only="cohorts"),
    "share_couples": Metric(Unit.SHARE, message("Couples"), only="cohorts"),
    "mean_principal_limit": Metric(Unit.EACH, message("Mean principal limit")),
    "mean_monthly_payout": Metric(
        Unit.MONTHLY,
        message("Mean first monthly payment"),
        message(
            "The first payment is averaged over loans of all years, before any interest is "
            "withheld."
        ),
    ),
    "mean_monthly_received": Metric(Unit.MONTHLY, message("Mean payment after interest")),
    "loan_payouts": Metric(Unit.TOTAL, message("Paid out to borrowers")),
    "loan_balance": Metric(Unit.AMOUNT, message("Loan balances"), only="yearly"),
    "loan_collateral": Metric(
        Unit.AMOUNT,
        message("Value of the homes"),
        message(
            "These are totals; a single loan can pass its home's value while the totals stay apart."
        ),
        only="yearly",
    ),
    "income_replacement": Metric(Unit.SHARE, message("First payment over earlier income")),
    "outlive_payments": Metric(Unit.SHARE, message("Borrowers who outlive their payments")),
    "underwater_share": Metric(Unit.SHARE, message("Loans above the home's value"), only="yearly"),
    "disability_rate": Metric(Unit.SHARE, message("Disability rate at 65 and over"), only="yearly"),
    "care_coverage": Metric(
        Unit.SHARE,
        message("Care coverage, all households"),
        message(
            "Coverage is the share of care need that is paid for. Where borrowers are few, it "
            "barely moves across all households."
        ),
    ),
    "care_coverage_borrowers": Metric(Unit.SHARE, message("Care coverage of borrowers")),
    "care_coverage_twins": Metric(
        Unit.SHARE,
        message("Their coverage without the loan"),
        message("“Without the loan” follows the same households through the same lives."),
    ),
    "care_coverage_gain": Metric(
        Unit.SHARE,
        message("Borrowers' gain in coverage"),
        message(
            "Borrowers' gain is their care coverage less that of the same households without the "
            "loan."
        ),
    ),
    "care_need": Metric(Unit.TOTAL, message("Care need")),
    "care_need_met": Metric(Unit.TOTAL, message("Care that is paid for")),
    "unmet_care_cost": Metric(Unit.TOTAL, message("Care need that is not paid for")),
    "unpaid_family_care": Metric(
        Unit.TOTAL,
        message("Unpaid family care"),
        message(
            "Care is paid for, given by the family, or unmet. Amounts value it at reference "
            "prices, whatever was spent."
        ),
    ),
    "care_need_unmet": Metric(Unit.TOTAL, message("Care need that nobody meets")),
    "care_share_family": Metric(Unit.SHARE, message("Care given by the family")),
    "care_share_family_borrowers": Metric(
        Unit.SHARE, message("Borrowers' care given by the family")
    ),
    "care_share_family_twins": Metric(Unit.SHARE, message("Their family care without the loan")),
    "care_share_unmet": Metric(Unit.SHARE, message("Care that nobody gives")),
    "care_share_unmet_borrowers": Metric(Unit.SHARE, message("Borrowers' care that nobody gives")),
    "care_share_unmet_twins": Metric(Unit.SHARE, message("Their unmet care without the loan")),
    "care_paid_by_benefits": Metric(Unit.TOTAL, message("Public benefits")),
    "care_paid_by_insurance": Metric(Unit.TOTAL, message("Private insurance")),
    "care_paid_by_income": Metric(Unit.TOTAL, message("Own income")),
    "care_paid_by_loans": Metric(Unit.TOTAL, message("Loan payouts")),
    "care_paid_by_savings": Metric(Unit.TOTAL, message("Savings")),
    "care_paid_by_family": Metric(Unit.TOTAL, message("Family money")),
    "care_paid_by_home_sales": Metric(Unit.TOTAL, message("Sale of the home")),
    "care_paid_by_safety_net": Metric(Unit.TOTAL, message_in("metric", "Safety net")),
    "poverty_rate": Metric(
        Unit.SHARE,
        message("Own income below the living cost"),
        message(
            "“Below the living cost” sets own income for each adult against the regional minimum "
            "living cost. It is not an official rate."
        ),
    ),
    "poverty_gap": Metric(Unit.SHARE, message("Poverty gap")),
    "allowance_rate": Metric(
        Unit.SHARE, message("People 65 and over on the allowance"), only="yearly"
    ),
    "gini": Metric(Unit.RATIO, message("Gini coefficient of consumption")),
    "welfare_gain": Metric(
        Unit.TOTAL,
        message("Households' welfare gain"),
        message(
            "Welfare gain is the money that households would value as much as the change. It "
            "leaves out heirs and taxpayers."
        ),
    ),
    "bequests": Metric(Unit.TOTAL, message("Bequests")),
    "winners": Metric(
        Unit.HOUSEHOLDS,
        message("Households better off"),
        message(
            "Winners and losers are judged against the same life with no loan and today's "
            "benefits, whatever the baseline."
        ),
    ),
    "losers": Metric(Unit.HOUSEHOLDS, message("Households worse off")),
    "household_savings": Metric(Unit.AMOUNT, message("Household savings"), only="yearly"),
    "public_cost": Metric(
        Unit.TOTAL,
        message("Public cost, lifetime"),
        message(
            "Public cost takes the government and a public insurer as one party, over the loans' "
            "whole lives. It counts what loans take from estates that would have fallen to the "
            "Treasury."
        ),
    ),
    "public_cost_benefits": Metric(Unit.TOTAL, message("Benefits less unclaimed estates")),
    "public_cost_loans": Metric(Unit.TOTAL, message("Loans, subsidies and guarantees")),
    "public_cost_fair_value": Metric(
        Unit.TOTAL,
        message("Public cost at fair value"),
        message(
            "Fair value is what a market would charge to take on the loans and guarantees, with "
            "their risk. It has no range."
        ),
    ),
    "fair_value_gap_rate": Metric(Unit.TOTAL, message("Added by the market's discount rate")),
    "fair_value_gap_risk": Metric(Unit.TOTAL, message("Added by the price of risk")),
    "public_loss_probability": Metric(Unit.SHARE, message("Chance that the public loses")),
    "public_cost_per_borrower": Metric(Unit.EACH, message("Public cost per additional loan")),
    "public_cost_per_care_met": Metric(
        Unit.RATIO, message("Public cost per dollar of care need met")
    ),
    "subsidy_rate": Metric(Unit.SHARE, message("Subsidy rate"), only="cohorts"),
    "subsidy_rate_fair_value": Metric(
        Unit.SHARE, message("Subsidy rate at fair value"), only="cohorts"
    ),
    "gain_households": Metric(
        Unit.TOTAL,
        message_in("party", "Households"),
        message(
            "The five changes add up to zero. Households' is in consumption, housing and care. "
            "Everyone else holds savings, funds the banks and buys the homes; it loses where it "
            "lends below the government's discount rate."
        ),
    ),
    "gain_heirs": Metric(Unit.TOTAL, message("Heirs")),
    "gain_banks": Metric(Unit.TOTAL, message("Banks and any private insurer")),
    "gain_public": Metric(Unit.TOTAL, message("The public sector")),
    "gain_outside": Metric(Unit.TOTAL, message("Everyone else")),
    "government_cost": Metric(
        Unit.TOTAL,
        message("Cash through the budget"),
        message(
            "Cash through the budget counts refills of the insurer and not its surplus, and "
            "benefits only while loans are written. It is a different question from public cost; "
            "never add the two."
        ),
    ),
    "government_care_benefits": Metric(Unit.TOTAL, message("Care benefits")),
    "government_allowances": Metric(Unit.TOTAL, message("Allowances")),
    "government_safety_net": Metric(Unit.TOTAL, message("Safety-net spending")),
    "government_subsidies": Metric(Unit.TOTAL, message("Interest and premium subsidies")),
    "government_public_loans": Metric(Unit.TOTAL, message("Public loans, net of recoveries")),
    "government_guarantees": Metric(Unit.TOTAL, message("Calls on guarantees")),
    "public_loans_gross": Metric(Unit.TOTAL, message("Public loans before recoveries")),
    "credit_subsidy_rate": Metric(
        Unit.SHARE,
        message("Credit subsidy rate"),
        message(
            "The credit subsidy rate is the public cost of supported loans, with the insurer's "
            "result, over their payouts."
        ),
    ),
    "cost_per_borrower": Metric(Unit.EACH, message("Budget cash per additional loan")),
    "cost_per_care_met": Metric(Unit.RATIO, message("Budget cash per dollar of care need met")),
    "care_fund_balance": Metric(
        Unit.AMOUNT,
        message("Care fund balance"),
        message(
            "The fund's revenue follows the policy's assumption, and does not respond to a "
            "deficit. Policies that barely affect it lie on top of one another."
        ),
    ),
    "care_fund_spending": Metric(Unit.AMOUNT, message("Care fund spending"), only="yearly"),
    "care_fund_empty_year": Metric(
        Unit.YEAR,
        message("Year the care fund runs out"),
        message("The fund's last year is averaged over the futures in which it runs out."),
    ),
    "insurer_npv": Metric(
        Unit.TOTAL,
        message("Insurer's net result"),
        message("The insurer's result is premiums less claims and costs; below zero is a loss."),
    ),
    "insurer_premiums": Metric(Unit.TOTAL, message("Premiums")),
    "insurer_claims": Metric(Unit.TOTAL, message("Claims")),
    "insurer_assignments": Metric(Unit.TOTAL, message("Loans assigned to the insurer")),
    "insurer_expenses": Metric(Unit.TOTAL, message("Insurer's expenses")),
    "insurer_reinsurance": Metric(Unit.TOTAL, message("Net cost of reinsurance")),
    "insurer_npv_fair_value": Metric(Unit.TOTAL, message("Insurer's result at fair value")),
    "insurer_loss_ratio": Metric(Unit.RATIO, message("Claims over premiums")),
    "insurer_var_95": Metric(
        Unit.TOTAL,
        message("Value at risk, 95%"),
        message(
            "Value at risk is the loss that only the worst 5% or 1% of futures pass, and expected "
            "shortfall the mean loss in those; a negative loss is a gain."
        ),
    ),
    "insurer_var_99": Metric(Unit.TOTAL, message("Value at risk, 99%")),
    "insurer_es_95": Metric(Unit.TOTAL, message("Expected shortfall, 95%")),
    "insurer_es_99": Metric(Unit.TOTAL, message("Expected shortfall, 99%")),
    "insurer_ruin_probability": Metric(Unit.SHARE, message("Chance the reserve runs out")),
    "insurer_first_ruin_year": Metric(
        Unit.YEAR,
        message("Year the reserve first runs out"),
        message(
            "The year the reserve first runs out is averaged over the futures in which it does."
        ),
    ),
    "insurer_capital_needed": Metric(
        Unit.AMOUNT,
        message("Starting capital needed"),
        message(
            "The chance that the reserve runs out depends on the starting capital in the policy. "
            "The capital needed holds it to the policy's target, which is 5% unless set."
        ),
    ),
    "insurer_reserve": Metric(
        Unit.AMOUNT,
        message("Insurer's reserve"),
        message("Where the government is the backstop, it refills the reserve to zero."),
        only="yearly",
    ),
    "lender_npv": Metric(Unit.TOTAL, message("Banks' net result")),
    "lender_margin": Metric(Unit.TOTAL, message("Banks' margin")),
    "lender_funding_cost": Metric(Unit.TOTAL, message("Banks' funding cost")),
    "lender_losses": Metric(Unit.TOTAL, message("Banks' losses")),
    "lender_running_costs": Metric(Unit.TOTAL, message("Banks' running costs")),
    "lender_funding_needed": Metric(Unit.AMOUNT, message("Funding that banks need at the peak")),
    "crossover_share": Metric(Unit.SHARE, message("Loans that pass the home's value")),
    "crossover_years": Metric(Unit.YEARS, message("Years until they pass it")),
    "price_index": Metric(Unit.RATIO, message("Consumer price index"), only="yearly"),
    "house_price_index": Metric(Unit.RATIO, message("Real house price index"), only="yearly"),
    "short_rate": Metric(Unit.SHARE, message("Short-term interest rate"), only="yearly"),
}
UNITS = {name: metric.unit for name, metric in METRICS.items()}
YEARLY_ONLY = {name for name, metric in METRICS.items() if metric.only == "yearly"}
COHORTS_ONLY = {name for name, metric in METRICS.items() if metric.only == "cohorts"}
SUMMARY_METRICS = tuple(name for name, metric in METRICS.items() if not metric.only)

GAINS = ("gain_households", "gain_heirs", "gain_banks", "gain_public", "gain_outside")
ALWAYS_A_CHANGE = ("care_coverage_gain",)
NEVER_SIGNED = (
    *("displaced_loans", "cost_per_borrower", "cost_per_care_met"),
    *("public_loss_probability", "public_cost_per_borrower", "public_cost_per_care_met"),
)
"""These are kept among the differences, but are plain amounts."""
AT_FAIR_VALUE = {name for name in UNITS if "fair_value" in name}
"""These take a second run of each path. They have no range, since that run's futures are prices."""

MOSTLY_SAMPLE = {
    *(
        name
        for name in UNITS
        if name.startswith(("care_coverage", "care_share", "care_paid_by", "poverty"))
    ),
    *("households", "mean_age_at_signing", "care_need_unmet", "outlive_payments", "gini", "losers"),
    *("government_allowances", "government_safety_net", "care_fund_empty_year"),
}
"""At the default size their range is mostly the luck of the sample, so no page shows it as risk."""
RISKS_BY_YEAR = {
    *(name for name in UNITS if name.startswith(("loan_", "insurer_", "lender_"))),
    *("loans_in_force", "take_up_rate", "underwater_share", "government_cost"),
    *("government_subsidies", "government_guarantees", "care_fund_balance"),
    *("price_index", "house_price_index", "short_rate"),
}
"""One year holds fewer households, and only these keep a range by year. No group keeps one."""


@lru_cache(maxsize=1024)
def unit_text(metric: str, currency: str, by_year: bool = False) -> str:
    unit = UNITS[metric]
    return (Unit.AMOUNT if by_year and unit is Unit.TOTAL else unit).value.format(currency)
