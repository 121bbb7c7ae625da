"""Reads the tables that users bring, however a spreadsheet or a publisher saved them.

`grids` turns any file into rows of text, `opening` finds the header, and `sheets` parses the cells.
Each kind of table adds its columns and layouts. `plausibility` asks if the values can be meant.
"""

from microsim.importers.demography import read_deaths, read_disability
from microsim.importers.households.reading import read_households
from microsim.importers.life_tables import read_life_table
from microsim.importers.markets import read_economy_path, read_factor_grid
from microsim.importers.price_indices import read_price_index

__all__ = [
    "read_deaths",
    "read_disability",
    "read_economy_path",
    "read_factor_grid",
    "read_households",
    "read_life_table",
    "read_price_index",
]
