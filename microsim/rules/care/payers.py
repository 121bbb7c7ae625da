"""Who pays for care. Each payer below pays what it can before the next is asked.

1. The state, through the care benefit or the institution subsidy (`benefits.care_benefit`).
2. The adult's private care insurance.
3. The household's own income, after its bills and living costs.
4. The year's monthly payments from a reverse mortgage, and its ordinary draw on a credit line.
5. The rest of that credit line.
6. The household's savings.
7. Its children, up to a yearly amount.
8. The sale of its home, but only if that lets every living adult be in an institution.
9. The safety net, up to a yearly amount, and only in a means-tested income class.

The household buys only the care that these can pay for (`purchase`), so no bill is left unpaid.
The law fixes the state's parts. The order of the others is an assumption of the model.

`split_cost` divides one adult's cost among 1, 2, 9 and the household, whose part is 3 to 8.
`pay_from_own_money` and `pay_the_rest` then divide the household's part.
"""

from typing import NamedTuple

from microsim.rules.records.household import Adult, HouseholdState, share_of_year
from microsim.rules.records.world import World, Year

ROUNDING = 1e-4
"""An amount below this is only an error of rounding."""


class CareBudget(NamedTuple):
    """The money that can be spent on care in a year, beside the care benefit and the subsidy."""

    own: float
    """The most that payers 3 to 6 could pay."""
    for_necessities: float
    """What the other payers could add. They are not asked to pay for the family's relief."""
    relief: float
    """The part of its own money that it would spend on extra care to relieve the family."""


class CostSplit(NamedTuple):
    """Who pays the cost of one adult's care."""

    public_benefit: float
    insurance: float
    household: float
    safety_net: float


class OwnPayments(NamedTuple):
    """What payers 3 to 6 pay of the household's part."""

    from_spare_income: float
    """This is from income and from a loan's payments together."""
    from_credit_line: float
    from_savings: float
    still_owed: float
    """What is left for the children and for the sale of the home."""


class CarePaid(NamedTuple):
    """What each of payers 3 to 8 pays of the household's part."""

    from_income: float
    from_loan_payments: float
    from_credit_line: float
    from_savings: float
    from_children: float
    from_home_sale: float


def insurance_payout(adult: Adult, world: World) -> float:
    """Return what private care insurance pays in a year. It is a set sum, whatever care costs."""
    return adult.care_cover if adult.need_level >= world.insured_need_level else 0.0


def money_from_children(household: HouseholdState, year: Year) -> float:
    """Return the most that the children pay towards care in a whole year."""
    return year.family_money if household.has_children else 0.0


def care_budget(
    household: HouseholdState,
    spare_income: float,
    credit_line: float,
    savings: float,
    spending_rate: float,
    world: World,
    year: Year,
) -> CareBudget:
    """Return what a household and its children could spend on care without selling the home."""
    from_children = money_from_children(household, year) * share_of_year(household)
    spendable = spare_income + spending_rate * (
        max(0.0, savings - household.set_aside) + credit_line
    )
    return CareBudget(
        spare_income + credit_line + savings, from_children, world.relief_share * spendable
    )


def split_cost(
    cost: float, public_benefit: float, insurance: float, household_money: float, safety_net: float
) -> CostSplit:
    """Divide a cost among the benefit, insurance, the household and the safety net, in order.

    The last three arguments are the most that each of them can pay.
    """
    from_insurance = min(insurance, cost - public_benefit)
    owing = cost - public_benefit - from_insurance
    from_household = min(household_money, owing)
    from_safety_net = min(safety_net, owing - from_household)
    return CostSplit(public_benefit, from_insurance, from_household, from_safety_net)


def pay_from_own_money(
    bill: float, spare_income: float, credit_line: float, savings: float
) -> OwnPayments:
    """Pay the household's part from spare income, then from a credit line, then from savings."""
    from_spare_income = min(bill, spare_income)
    from_credit_line = min(bill - from_spare_income, credit_line)
    owing = bill - from_spare_income - from_credit_line
    from_savings = min(owing, savings)
    return OwnPayments(from_spare_income, from_credit_line, from_savings, owing - from_savings)


def pay_the_rest(
    household: HouseholdState,
    own: OwnPayments,
    spare_own_income: float,
    home_equity: float,
    year: Year,
) -> CarePaid:
    """Pay what is still owed from the children, and then from the sale of an empty home.

    `spare_own_income` leaves out a loan's payments, so that those count as spent after it.
    """
    from_income = min(own.from_spare_income, max(0.0, spare_own_income))
    from_children = min(
        own.still_owed, money_from_children(household, year) * share_of_year(household)
    )
    left = own.still_owed - from_children
    return CarePaid(
        from_income=from_income,
        from_loan_payments=own.from_spare_income - from_income,
        from_credit_line=own.from_credit_line,
        from_savings=own.from_savings,
        from_children=from_children,
        from_home_sale=min(left, home_equity) if left > ROUNDING else 0.0,
    )
