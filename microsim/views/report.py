"""The offline report."""

from microsim.outcomes.results import Results


def report_html(results: Results) -> str:
    return results.summary.to_html()
