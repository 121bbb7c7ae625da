"""Charts of the whole run's figures: bars, the parts of a whole, and the spread across futures."""

import math

import numpy as np
from numpy.typing import NDArray

from microsim.inputs.schema.layout import Panel
from microsim.language import joined, message
from microsim.outcomes.metrics import ADDITIVE, UNITS, unit_text
from microsim.pages.blocks import Axis, Block, Chart, Key, Paragraph, Records, Series
from microsim.pages.colours import INK, part_colour
from microsim.pages.comparison import notes
from microsim.pages.comparison.reading import Comparison, Policy
from microsim.pages.figures import NAN, Figure, Span, Unit, with_doubt
from microsim.pages.titles import metric_title

MOST_BINS = 24
SHARE = Unit("share")


def _figures(comparison: Comparison, panel: Panel) -> dict[Policy, list[Figure]]:
    """Each metric's figure, for the policies that have any."""
    found = {
        policy: [comparison.figure(metric, policy, panel.difference) for metric in panel.metrics]
        for policy in comparison.drawn(panel.difference)
    }
    return {policy: own for policy, own in found.items() if any(each.is_known for each in own)}


def bars(comparison: Comparison, panel: Panel) -> list[Block]:
    if not (drawn := _figures(comparison, panel)):
        return []
    series = [
        Series(
            metric_title(metric),
            [own[place] for own in drawn.values()],
            look="hatched" if place else "solid",
        )
        for place, metric in enumerate(panel.metrics)
    ]
    figures = [figure for own in drawn.values() for figure in own]
    spread = notes.NO_RANGE
    if any(figure.low <= figure.high for figure in figures):
        spread = message("Bars are means, and thin lines span nine futures in ten.")
    keys = [Key(each.name, INK, symbol="▨" if each.look == "hatched" else "") for each in series]
    chart = Chart(
        "bars",
        Axis(categories=[policy.cell() for policy in drawn]),
        Axis(figures[0].unit),
        series,
        labelled=True,
        findings=[
            _bars_finding(panel, each, drawn[each]) for each in comparison.by_interest(drawn)
        ],
        legend=keys if len(keys) > 1 else [],
        notes=[
            notes.chart_note(
                comparison, panel.metrics, panel.difference, spread, *notes.mark_notes(figures)
            )
        ],
        data=comparison.records(panel.metrics, drawn),
    )
    return [chart]


def _bars_finding(panel: Panel, policy: Policy, figures: list[Figure]) -> Paragraph:
    stated = [with_doubt(figure, figure) for figure in figures]
    about = {"policy": policy.title, "first": stated[0], "second": stated[-1]}
    match panel.metrics, panel.difference:
        case ["care_coverage_borrowers", "care_coverage_twins"], False:
            said = message(
                "Under “{policy}” borrowers can pay for {first} of their care, against {second} "
                "without the loan",
                **about,
            )
        case ["public_cost", "public_cost_fair_value"], True:
            said = message(
                "“{policy}” changes the public's cost by {first} on average, and by {second} at "
                "fair value",
                **about,
            )
        case _:
            pairs = zip(map(metric_title, panel.metrics), stated, strict=True)
            clauses = joined((joined(pair, " ") for pair in pairs), "; ")
            said = message("Under “{policy}”: {clauses}", policy=policy.title, clauses=clauses)
    return Paragraph(said, policy=policy.name)


def stack(comparison: Comparison, panel: Panel) -> list[Block]:
    drawn, alike = _figures(comparison, panel), ""
    data = comparison.records(panel.metrics, drawn)
    if comparison.baseline in drawn and notes.look_alike(list(drawn.values())):
        drawn = {comparison.baseline: drawn[comparison.baseline]}
        alike = message("The other policies would look the same, so only the baseline is drawn.")
    series = [
        Series(
            metric_title(metric), [own[place] for own in drawn.values()], colour=part_colour(place)
        )
        for place, metric in enumerate(panel.metrics)
    ]
    series = [each for each in series if any(abs(figure.value) > 0 for figure in each.y)]
    if not series:
        return []
    pale = notes.pale_note(figure for each in series for figure in each.y)
    chart = Chart(
        "bars",
        Axis(categories=[policy.cell() for policy in drawn]),
        Axis(series[0].y[0].unit),
        series,
        stacked=True,
        findings=[
            _stack_finding(panel, each, drawn[each]) for each in comparison.by_interest(drawn)
        ],
        notes=[
            notes.chart_note(comparison, panel.metrics, panel.difference, notes.MEANS, pale, alike)
        ],
        data=data,
    )
    return [chart]


def _stack_finding(panel: Panel, policy: Policy, figures: list[Figure]) -> Paragraph:
    parts = dict(zip(panel.metrics, figures, strict=True))
    metric = notes.largest(parts, panel.difference)
    if metric is None:
        return Paragraph(notes.no_clear_difference(policy), policy=policy.name)
    about = {"policy": policy.title, "metric": metric_title(metric), "value": parts[metric]}
    said = (
        message("The largest change under “{policy}” is in “{metric}”: {value}", **about)
        if panel.difference
        else message("The largest part under “{policy}” is “{metric}”: {value}", **about)
    )
    return Paragraph(said, policy=policy.name)


def _on_each_path(
    comparison: Comparison, metric: str, difference: bool
) -> dict[Policy, NDArray[np.float64]]:
    paths = comparison.run.results.paths
    if metric not in paths:
        return {}
    names, column = paths["policy"].to_numpy(), paths[metric].to_numpy(float)
    base = column[names == comparison.baseline.name] if difference else np.zeros(1)
    if UNITS[metric] in ADDITIVE:
        base = np.nan_to_num(base)
    values = {
        policy: column[names == policy.name] - base for policy in comparison.drawn(difference)
    }
    return {policy: own for policy, own in values.items() if np.isfinite(own).any()}


def distribution(comparison: Comparison, panel: Panel) -> list[Block]:
    """A histogram of the futures, in which zero is the edge of a bin."""
    [metric], run = panel.metrics, comparison.run
    if not (drawn := _on_each_path(comparison, metric, panel.difference)):
        return []
    unit, every = run.unit_of(metric, panel.difference), np.concatenate(list(drawn.values()))
    least, most = float(np.nanmin(every)), float(np.nanmax(every))
    width = (most - least) / min(MOST_BINS, 4 + math.sqrt(len(every))) or abs(least) / 10 or 1.0
    bins = range(math.floor(least / width), math.floor(most / width) + 1)
    centres = [(each + 0.5) * width for each in bins]
    labels = [Span(Figure(each * width, unit), Figure((each + 1) * width, unit)) for each in bins]
    series, data, findings, counts = [], [], {}, []
    for policy, values in drawn.items():
        places = np.floor(values / width)
        shares = [Figure(float((places == each).mean()), SHARE, error=NAN) for each in bins]
        series.append(
            Series(policy.title, shares, centres, policy.colour, labels=labels, policy=policy.name)
        )
        columns = {
            "policy": policy.name,
            "policy_title": policy.title,
            "path": range(1, len(values) + 1),
        }
        about = {"metric": metric, "unit": unit_text(metric, run.currency)}
        data.append(
            Records(
                columns | about | {"diff" if panel.difference else "value": values}, policy.name
            )
        )
        below = int((values < 0).sum())
        finding = message(
            "{metric}: below zero in {share} of futures under “{policy}”",
            metric=metric_title(metric),
            share=Figure(below / run.paths, SHARE, error=NAN),
            policy=policy.title,
        )
        count = message(
            "“{policy}” is below zero in {count} of {paths} futures.",
            policy=policy.title,
            count=below,
            paths=run.paths,
        )
        findings[policy] = Paragraph(finding, policy=policy.name)
        counts.append(Paragraph(count, policy=policy.name))
    chart = Chart(
        "columns",
        Axis(unit),
        Axis(SHARE, message("Share of futures")),
        series,
        x_guide=0.0 if least < 0 < most else None,
        findings=[findings[policy] for policy in comparison.by_interest(drawn)],
        notes=[
            *(counts if least < 0 else []),
            notes.chart_note(comparison, [metric], panel.difference, ""),
        ],
        data=data,
    )
    return [chart]
