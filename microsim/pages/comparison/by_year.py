"""Charts by year, with bands for the range across futures."""

from dataclasses import replace
from typing import NamedTuple

from microsim.inputs.schema.layout import Panel
from microsim.language import message
from microsim.pages.blocks import Axis, Block, Chart, Paragraph, Records, Series
from microsim.pages.comparison import notes
from microsim.pages.comparison.reading import (
    DASHES,
    MISSING,
    Comparison,
    Policy,
    Run,
    once_for_each_run,
)
from microsim.pages.figures import Unit
from microsim.pages.titles import metric_title

NEGLIGIBLE = 0.004
RUIN, RESERVE = "insurer_ruin_probability", "insurer_reserve"
BANDS = message("Lines are means, and a band holds nine futures in ten.")


class Line(NamedTuple):
    """One policy's figures for one metric, by year."""

    policy: Policy
    metric: str
    series: Series
    records: Records


def fan(comparison: Comparison, panel: Panel) -> list[Block]:
    """Levels that a chart could not tell apart are shown as changes instead."""
    [metric], difference = panel.metrics, panel.difference
    baseline, years = comparison.baseline if difference else None, _years(comparison, panel)
    drawn = {
        policy: line
        for policy in comparison.drawn(difference)
        if (line := _line(comparison.run, policy, metric, baseline, years))
    }
    if not drawn:
        return []
    if comparison.baseline in drawn and notes.look_alike(
        [line.series.y for line in drawn.values()]
    ):
        return fan(comparison, panel.model_copy(update={"difference": True}))
    findings = [
        _finding(comparison, drawn[each], difference) for each in comparison.by_interest(drawn)
    ]
    chart = _chart(comparison, list(drawn.values()), findings, difference)
    return [replace(chart, title=notes.change_in(metric_title(metric))) if difference else chart]


def lines(comparison: Comparison, panel: Panel) -> list[Block]:
    """Each policy has a chart of its own, as one policy may be a thousand times another."""
    years, own_lines = _years(comparison, panel), {}
    for policy in comparison.policies:
        drawn = [
            line._replace(series=line.series._replace(name=metric_title(metric), look=look))
            for metric, look in zip(panel.metrics, DASHES, strict=False)
            if (line := _line(comparison.run, policy, metric, None, years))
        ]
        if any(not figure.is_nothing for line in drawn for figure in line.series.y):
            own_lines[policy] = drawn
    charts = {
        policy: _chart(comparison, drawn, [_finding(comparison, drawn[0], False)], False)
        for policy, drawn in own_lines.items()
    }
    levels = [[y for line in drawn for y in line.series.y] for drawn in own_lines.values()]
    if comparison.baseline in charts and notes.look_alike(levels):
        chart, data = (
            charts[comparison.baseline],
            [each for own in charts.values() for each in own.data],
        )
        alike = message("The other policies would look the same, so only this one is drawn.")
        untagged = [each._replace(policy="") for each in chart.series]
        findings = [each._replace(policy="") for each in chart.findings]
        return [
            replace(
                chart, series=untagged, findings=findings, data=data, notes=[alike, *chart.notes]
            )
        ]
    return [replace(chart, policy=policy.name) for policy, chart in charts.items()]


def _years(comparison: Comparison, panel: Panel) -> range:
    run = comparison.run
    if not panel.run_off:
        return run.years
    ends = (
        max(run.detail("yearly", metric, policy), default=0)
        for metric in panel.metrics
        for policy in comparison.policies
    )
    return range(run.start_year, max(run.years[-1], *ends) + 1)


@once_for_each_run
def _line(
    run: Run, policy: Policy, metric: str, baseline: Policy | None, years: range
) -> Line | None:
    by_year = run.detail("yearly", metric, policy, baseline)
    rows = [by_year.get(year, MISSING) for year in years]
    unit = run.unit_of(metric, bool(baseline), by_year=True)
    figures = [run.figure(row, unit, bool(baseline)) for row in rows]
    if not any(figure.is_known for figure in figures):
        return None
    series = Series(policy.title, figures, years, policy.colour, policy.look, policy=policy.name)
    return Line(policy, metric, series, run.records(policy, metric, rows, baseline, year=years))


def _last_year_drawn(run: Run, drawn: list[Line]) -> int:
    """The chart ends where the run-off has faded. Its CSV keeps every year."""
    sizes = [
        (abs(value), year)
        for line in drawn
        for year, figure in enumerate(line.series.y, run.start_year)
        for value in (figure.value, figure.low, figure.high)
        if abs(value) > 0
    ]
    least = NEGLIGIBLE * max(sizes, default=(0.0, 0))[0]
    return max([run.years[-1], *(year for size, year in sizes if size > least)])


def _chart(
    comparison: Comparison, drawn: list[Line], findings: list[Paragraph], difference: bool
) -> Chart:
    run, metrics = comparison.run, [line.metric for line in drawn]
    figures = [figure for line in drawn for figure in line.series.y]
    has_bands = any(figure.low <= figure.high for figure in figures)
    last_year = _last_year_drawn(run, drawn)
    runs_off = last_year > run.years[-1]
    spread = "" if RUIN in metrics else BANDS if has_bands else notes.NO_RANGE
    more = [notes.withheld_note(figures)]
    if has_bands and len(findings) > 1:
        more.append(
            message("Only the policy in the title has its band drawn; the CSV has them all.")
        )
    if runs_off:
        more.append(
            message(
                "After {year} (dotted line) no loans are written, and only those in force are "
                "followed.",
                year=run.years[-1],
            )
        )
    if any(figure.is_within_noise for figure in figures):
        more.append(message("Open circles (†) are within simulation error of no change."))
    spread = notes.detail_spread(comparison, difference, spread)
    return Chart(
        "lines",
        Axis(Unit("year"), end=last_year),
        Axis(figures[0].unit),
        [line.series for line in drawn],
        findings=findings,
        x_guide=run.years[-1] + 0.5 if runs_off else None,
        notes=[notes.chart_note(comparison, metrics, difference, spread, *more)],
        data=[line.records for line in drawn],
    )


def _finding(comparison: Comparison, line: Line, difference: bool) -> Paragraph:
    policy, figures = line.policy, dict(enumerate(line.series.y, comparison.run.start_year))
    if difference:
        year = notes.largest(figures, difference)
        said = notes.no_clear_difference(policy)
        if year is not None:
            said = message(
                "“{policy}” makes its largest difference in {year}: {value}",
                policy=policy.title,
                year=year,
                value=figures[year],
            )
        return Paragraph(said, policy=policy.name)
    year = max(
        (each for each in figures if figures[each].is_known), key=lambda each: figures[each].value
    )
    peak, ruin = figures[year], comparison.level(RUIN, policy)
    if line.metric == RUIN and not peak.value:
        said = message("Under “{policy}” the reserve never runs out", policy=policy.title)
    elif line.metric == RUIN:
        said = message(
            "Under “{policy}” the reserve has run out in {value} of futures by {year}",
            policy=policy.title,
            value=ruin if ruin.value == peak.value else peak,  # The summary knows its error.
            year=year,
        )
    elif line.metric == RESERVE and ruin.value > 0:
        said = message(
            "Under “{policy}” the mean reserve reaches {value}, yet it runs out in "
            "{share} of futures",
            policy=policy.title,
            value=peak,
            share=ruin,
        )
    else:
        said = message(
            "{metric}: highest in {year} under “{policy}”, at {value}",
            metric=metric_title(line.metric),
            year=year,
            policy=policy.title,
            value=peak,
        )
    return Paragraph(said, policy=policy.name)
