"""The pages of a comparison of policies. `report.py` lists the kinds of panel that make them up."""

from microsim.pages.comparison.overview import overview_page
from microsim.pages.comparison.report import brief_page, comparison_page
from microsim.pages.comparison.workbook import front_sheets

__all__ = ["brief_page", "comparison_page", "front_sheets", "overview_page"]
