"""Reads a house-price index, for one area or for several."""

from microsim.importers.price_indices.reading import INDEX, read_price_index

__all__ = ["INDEX", "read_price_index"]
