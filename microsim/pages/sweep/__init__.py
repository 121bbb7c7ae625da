"""A sweep's report, which is made from its folder alone."""

from microsim.language import Text, joined, message
from microsim.outcomes.confidentiality import WITHHELD
from microsim.pages.blocks import Block, Cell, Page, Prose, Row, Section, Table
from microsim.pages.figures import Span
from microsim.pages.sweep.charts import result_charts
from microsim.pages.sweep.findings import cautions, finding_blocks
from microsim.pages.sweep.frontier import frontier_blocks
from microsim.pages.sweep.progress import failure_sentence, size_sentence
from microsim.pages.sweep.wording import key_name, title_of, value_of
from microsim.pages.titles import metric_title
from microsim.sweeps.columns import DIFF
from microsim.sweeps.saved import SavedSweep


def sweep_page(sweep: SavedSweep) -> Page:
    first = [*_warning(sweep.warnings), *finding_blocks(sweep), *_warning(_doubts(sweep))]
    sections = [Section("findings", message("Findings"), first)]
    for metric in sweep.record["metrics"]:
        columns = [each for each in (metric + DIFF, metric) if each in sweep.record["columns"]]
        if charts := [chart for column in columns for chart in result_charts(sweep, column)]:
            sections.append(Section(metric, metric_title(metric), charts))
    if len(sweep.tables["frontier"]) > 1:
        sections.append(Section("frontier", message("Trade-offs"), frontier_blocks(sweep)))
    sections.append(Section("inputs", message("What was varied"), [_inputs(sweep)]))
    return Page(title_of(sweep, "sweep"), sections, size_sentence(sweep.record))


def _warning(sentences: list[str]) -> list[Block]:
    return [Prose(sentences, style="warning")] if sentences else []


def _doubts(sweep: SavedSweep) -> list[str]:
    points, doubts = len(sweep.tables["points"]), list(cautions(sweep))
    if sweep.points_without_results and not sweep.warnings:
        doubts.insert(0, failure_sentence(sweep.points_without_results, points))
    if withheld := sweep.record.get(WITHHELD):
        doubts.append(
            message(
                "{withheld} of {points} points rest on under ten rows of the household table. "
                "They are withheld, with every chart that was made from them. points.csv has the "
                "others.",
                withheld=withheld,
                points=points,
            )
        )
    return doubts


def _inputs(sweep: SavedSweep) -> Table:
    rows = []
    for key, axis in sweep.keys.items():
        values = [value_of(sweep, key, each) for each in axis["range"] or axis["values"]]
        taken: Text = Span(*values) if axis["range"] else joined(values, "; ")
        scale = message("on a log scale") if axis["log"] else ""
        rows.append(
            Row([key_name(sweep, key), Cell(taken, scale), value_of(sweep, key, axis["own"])])
        )
    seed = sweep.record["study"]["size"]["seed"]
    notes = [message("Every point meets the same random draws (seed {seed}).", seed=seed)]
    if sweep.record["refit_reluctance"]:
        notes.append(
            message(
                "Households' reluctance is fitted again at each point, so that every point "
                "matches today's count of new loans."
            )
        )
    head = [message("Key"), message("Values"), message("In its file")]
    return Table(head, rows, title=title_of(sweep, "population"), notes=notes)
