"""The pricing core: pure functions of numbers, arrays and life tables.

It stands alone, so that it can be used as a library without the simulation. Rates are yearly
fractions. Numeric arguments broadcast, and one out of range raises a ValueError that names it.
"""

from microsim.pricing.break_even import break_even_factor, break_even_premium
from microsim.pricing.life_table import LifeTable

__all__ = ["LifeTable", "break_even_factor", "break_even_premium"]
