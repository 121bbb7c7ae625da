"""Estimates from data files: life tables, the trend in mortality, and house prices.

The shipped parameters come from here, so that a user with newer data can remake them.
"""
