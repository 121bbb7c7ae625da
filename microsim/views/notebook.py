"""The results that Python's users are given, which a notebook shows as their brief."""

from html import escape
from typing import Self

from microsim.outcomes import results


class Results(results.Results):
    """Each table is a DataFrame, and is the CSV file of the same name in the result folder."""

    @classmethod
    def of(cls, tables: results.Results) -> Self:
        return cls(**vars(tables))

    def _repr_html_(self) -> str:
        """The brief is in a frame, so that it touches none of the notebook's styles and scripts."""
        from microsim.pages.comparison import brief_page
        from microsim.views.html import page_html

        look = (
            'style="width: 100%; height: 1180px; border: 0" sandbox="allow-scripts allow-downloads"'
        )
        return (
            f'<iframe title="brief" {look} srcdoc="{escape(page_html(brief_page(self)))}"></iframe>'
        )
