"""Reads the tables that users bring, as CSV, xlsx or Parquet, however a spreadsheet saved them.

`grids` turns any file into rows of text, `opening` finds the header, `sheets` parses the cells, and
each kind of table adds only its columns and its own checks.
"""

from microsim.inputs.tables.demography import read_deaths, read_disability, read_life_table
from microsim.inputs.tables.households import read_households
from microsim.inputs.tables.markets import read_economy_path, read_factor_grid, read_price_index
from microsim.inputs.tables.table import Table

__all__ = [
    "Table",
    "read_deaths",
    "read_disability",
    "read_economy_path",
    "read_factor_grid",
    "read_households",
    "read_life_table",
    "read_price_index",
]
