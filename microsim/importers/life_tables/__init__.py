"""Reads a life table, which gives the probability of dying within a year at each single age."""

from microsim.importers.life_tables.reading import LIFE, paired, read_life_table

__all__ = ["LIFE", "paired", "read_life_table"]
