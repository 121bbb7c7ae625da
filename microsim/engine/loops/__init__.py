"""The compiled loops that take arrays of households through the rules.

Under the same benefits a household that does not borrow lives the same life in every arm, and only
its weight differs. So it is stepped once, at a weight of 1, and what it did is added to each arm's
sums at its weight there. An offer that several arms make is also valued once. Each arm's sums are
made in the same order, whichever other arms there are, so sharing changes no digit.
"""
