"""The compiled loops that take arrays of households through their steps.

Under the same benefits, a household that does not borrow lives the same life under every policy,
and only its weight differs. So it is stepped once, and its year is recorded for each policy at its
weight there. An offer that several policies make is also valued once. Each policy's sums are made
in the same order, whichever other policies there are, so this sharing changes no digit.
"""
