"""The brief by itself: the report's first page, with only the figures that it needs."""

from html import escape

from microsim.outcomes.results import Results
from microsim.pages.layout import brief_layout
from microsim.views.report.comparison import report_html


def brief_html(results: Results) -> str:
    return report_html(results, brief_layout())


def framed_brief(results: Results) -> str:
    """For a notebook, whose styles and scripts it must not touch."""
    look = 'style="width: 100%; height: 1180px; border: 0" sandbox="allow-scripts allow-downloads"'
    return f'<iframe title="brief" {look} srcdoc="{escape(brief_html(results))}"></iframe>'
