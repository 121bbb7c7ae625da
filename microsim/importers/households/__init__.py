"""Reads a table of households, or of people who are joined into households."""
