"""A table of metrics by policy: their changes from today's market and the baseline, and levels."""

from collections.abc import Iterator
from typing import NamedTuple

from microsim.inputs.schema.layout import Panel
from microsim.language import message, message_in
from microsim.pages.blocks import Block, Cell, Records, Row, Table, heading
from microsim.pages.comparison.notes import change_from, definitions, mark_notes, sentences
from microsim.pages.comparison.reading import Comparison, Policy
from microsim.pages.figures import Figure, doubt
from microsim.pages.titles import metric_title

SCORECARD = message("Scorecard")
LEVELS = message("Each policy by itself")
CELLS = message(
    "Each cell is the mean across futures, rounded by its simulation error. Where the futures "
    "differ by real risk, the range beneath it holds nine futures in ten."
)


class Line(NamedTuple):
    """A metric's figure for each policy: its change `against` a policy, or else its level."""

    metric: str
    against: Policy | None
    figures: dict[Policy, Figure]


def scorecard_lines(comparison: Comparison, panel: Panel) -> Iterator[Line]:
    run, baseline = comparison.run, comparison.baseline
    asked: list[tuple[str, Policy | None]] = []
    if run.market:
        asked += [(metric, run.market) for metric in panel.market]
    asked += [(metric, baseline) for metric in panel.differences]
    asked += [(metric, None) for metric in panel.metrics]
    for metric, against in dict.fromkeys(asked):
        unit = run.unit_of(metric, bool(against))
        figures = {
            policy: run.figure(
                run.summary(metric, policy, against or baseline), unit, bool(against)
            )
            for policy in comparison.policies
        }
        if any(figure.is_known for policy, figure in figures.items() if policy != against):
            yield Line(metric, against, figures)


def scorecard_rows(lines: list[Line]) -> Iterator[Row]:
    for place, (metric, against, figures) in enumerate(lines):
        if place == 0 or against != lines[place - 1].against:
            yield heading(change_from(against) if against else LEVELS)
        is_discounted = next(iter(figures.values())).unit.kind == "total"
        name = Cell(metric_title(metric), message("present value") if is_discounted else "")
        cells = (
            Cell("", message_in("column", "baseline"))
            if policy == against
            else Cell(figure, doubt(figure, "range"))
            for policy, figure in figures.items()
        )
        yield Row([name, *cells])


def scorecard(comparison: Comparison, panel: Panel) -> list[Block]:
    run, lines = comparison.run, list(scorecard_lines(comparison, panel))
    if not lines:
        return []
    basis = sentences(
        CELLS if run.paths > 1 else "",
        message("Money is in {year} prices.", year=run.start_year),
        *mark_notes(figure for line in lines for figure in line.figures.values()),
    )
    table = Table(
        ["", *(policy.cell() for policy in comparison.policies)],
        list(scorecard_rows(lines)),
        style="figures",
        notes=[basis, sentences(*definitions(line.metric for line in lines))],
        data=[_records(comparison, lines, policy) for policy in comparison.policies],
    )
    return [table]


def _records(comparison: Comparison, lines: list[Line], policy: Policy) -> Records:
    bases = [line.against or comparison.baseline for line in lines]
    metrics = [line.metric for line in lines]
    rows = [comparison.run.summary(m, policy, base) for m, base in zip(metrics, bases, strict=True)]
    return comparison.run.records(policy, metrics, rows, bases)
