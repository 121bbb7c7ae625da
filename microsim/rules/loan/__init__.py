"""A reverse mortgage, from the application to the settlement.

- `eligibility` decides who may borrow.
- `offer` works out the limit, the costs and the payments, and signs the loan.
- `balance` rolls the debt forward.
- `payouts` says what a loan in force puts into the household's budget.
- `ending` decides when the loan falls due or is repaid.
- `settlement` divides the proceeds of the home's sale.

A product is a combination of general terms, so no rule here is for one named scheme. The
arithmetic of a contract is in `pricing.contract`.
"""
