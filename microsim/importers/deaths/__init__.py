"""Reads deaths, population and central death rates, by year, sex and band of age."""

from microsim.importers.deaths.layouts import DEATHS
from microsim.importers.deaths.reading import read_deaths, read_population_counts, with_population

__all__ = ["DEATHS", "read_deaths", "read_population_counts", "with_population"]
