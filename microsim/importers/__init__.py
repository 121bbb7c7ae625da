"""Reads other people's files: surveys, life tables, deaths, price indices and tables of rates.

`formats` turns a file of any format into rows of text. `steps` holds the steps that every table
then goes through. Each other module defines one kind of table: its columns, its layouts, and the
values that are plausible in it.
"""

from microsim.importers.deaths import read_deaths
from microsim.importers.disability import read_disability
from microsim.importers.economy_paths import read_economy_path
from microsim.importers.factor_grids import read_factor_grid
from microsim.importers.households.reading import households_in, read_households
from microsim.importers.life_tables import read_life_table
from microsim.importers.price_indices import read_price_index

__all__ = [
    "households_in",
    "read_deaths",
    "read_disability",
    "read_economy_path",
    "read_factor_grid",
    "read_households",
    "read_life_table",
    "read_price_index",
]
