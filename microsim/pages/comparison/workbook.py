"""The tables on which the workbook opens."""

from microsim.inputs.schema.layout import Layout
from microsim.language import message, message_in
from microsim.outcomes.results import Results
from microsim.pages.blocks import Table
from microsim.pages.comparison.budget import budget_head, budget_note, itemised
from microsim.pages.comparison.notes import change_from
from microsim.pages.comparison.reading import Comparison, Run
from microsim.pages.comparison.scorecard import SCORECARD, scorecard_lines, scorecard_rows
from microsim.pages.figures import MARK_NOTES
from microsim.pages.layout import load_layout, panels_of


def front_sheets(results: Results, layout: Layout) -> list[Table]:
    """The layout's first scorecard, and each policy's budget, against the run's reference."""
    if results.summary.empty:
        return []
    run = Run(results)
    comparison = Comparison(run, run.reference)
    panels = [*panels_of(layout), *panels_of(load_layout())]
    panel = next(each for each in panels if each.show == "scorecard")
    scorecard = Table(
        ["", *(policy.title for policy in comparison.policies)],
        list(scorecard_rows(list(scorecard_lines(comparison, panel)))),
        title=SCORECARD,
        subtitle=message(
            "Figures are means across futures, and sums are present values in {year} prices.",
            year=run.start_year,
        ),
        notes=[*MARK_NOTES.values(), *results.run.get("warnings", [])],
    )
    reforms = sorted(comparison.reforms, key=lambda policy: policy != comparison.reform)
    budget = Table(
        budget_head(run),
        [row for policy in reforms for row in itemised(comparison, policy)],
        style="years",
        title=message_in("sheet", "Budget"),
        subtitle=change_from(run.reference),
        notes=[budget_note(run)],
    )
    return [scorecard, budget]
