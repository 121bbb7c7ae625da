"""Charts by income, region, age and the other groupings, of which the reader chooses one."""

from collections.abc import Sequence

from microsim.inputs.schema.layout import Panel
from microsim.language import message
from microsim.pages.blocks import Axis, Chart, Choice, Option, Paragraph, Records, Series, Variants
from microsim.pages.comparison import notes
from microsim.pages.comparison.reading import MISSING, Comparison, Policy, Run, once_for_each_run
from microsim.pages.titles import group_title, metric_title
from microsim.pages.titles.names import GROUPS

GROUPING = "group"


@once_for_each_run
def groupings(run: Run) -> dict[str, tuple[str, ...]]:
    """The groups of each way of dividing the households."""
    found: dict[str, tuple[str, ...]] = {}
    for grouping, group in run.results.groups[["grouping", "group"]].drop_duplicates().to_numpy():
        if grouping not in ("all", "product"):
            found[grouping] = (*found.get(grouping, ()), group)
    return found


def grouping_choice(run: Run) -> Choice:
    options = [Option(name, GROUPS.get(name, name)) for name in groupings(run)]
    return Choice(GROUPING, message("Group by"), options, options[0].name if options else "")


def groups(comparison: Comparison, panel: Panel) -> list[Variants]:
    return _by_grouping(comparison, panel.metrics, panel.difference)


def winners(comparison: Comparison, _: Panel) -> list[Variants]:
    return _by_grouping(comparison, ["winners", "losers"], difference=False)


def _by_grouping(
    comparison: Comparison, metrics: Sequence[str], difference: bool
) -> list[Variants]:
    charts = {
        grouping: _chart(comparison, metrics, difference, grouping)
        for grouping in groupings(comparison.run)
    }
    return [Variants(GROUPING, charts)] if any(charts.values()) else []


@once_for_each_run
def _titles(run: Run, grouping: str) -> list[str]:
    return [group_title(grouping, name) for name in groupings(run)[grouping]]


@once_for_each_run
def _columns(
    run: Run, policy: Policy, metric: str, baseline: Policy | None, grouping: str, downward: bool
) -> tuple[Series, Records]:
    names, by_group = groupings(run)[grouping], run.detail("groups", metric, policy, baseline)
    rows = [by_group.get((grouping, name), MISSING) for name in names]
    unit = run.unit_of(metric, bool(baseline))
    series = Series(
        policy.title,
        [run.figure(row, unit, bool(baseline)) for row in rows],
        colour=policy.colour,
        look="hatched" if downward else "solid",
        labels=[metric_title(metric)] * len(names),
        downward=downward,
        policy=policy.name,
    )
    places = {"grouping": grouping, "group": names, "group_title": _titles(run, grouping)}
    return series, run.records(policy, metric, rows, baseline, **places)


def _chart(
    comparison: Comparison,
    metrics: Sequence[str],
    difference: bool,
    grouping: str,
) -> list[Chart]:
    """A second metric hangs below the axis."""
    run, baseline, drawn = comparison.run, comparison.baseline if difference else None, {}
    for policy in comparison.drawn(difference):
        own = [
            _columns(run, policy, metric, baseline, grouping, place > 0)
            for place, metric in enumerate(metrics)
        ]
        if any(
            each.is_known and (difference or each.value) for series, _ in own for each in series.y
        ):
            drawn[policy] = own
    if not drawn:
        return []
    series, data = zip(*(pair for own in drawn.values() for pair in own), strict=True)
    figures = [figure for each in series for figure in each.y]
    axis = Axis(
        title=GROUPS.get(grouping, grouping),
        categories=_titles(run, grouping),
    )
    note = notes.chart_note(
        comparison,
        metrics,
        difference,
        notes.detail_spread(comparison, difference, notes.MEANS),
        notes.pale_note(figures),
        notes.withheld_note(figures),
        message("Winners are above the axis, and losers below it.") if len(metrics) > 1 else "",
    )
    chart = Chart(
        "columns",
        axis,
        Axis(figures[0].unit),
        series,
        findings=[
            _finding(each, drawn[each][0][0], axis, difference)
            for each in comparison.by_interest(drawn)
        ],
        legend=[policy.key()._replace(look="solid") for policy in drawn],
        notes=[note],
        data=data,
    )
    return [chart]


def _finding(policy: Policy, series: Series, axis: Axis, difference: bool) -> Paragraph:
    place = notes.largest(dict(enumerate(series.y)), difference)
    if place is None:
        return Paragraph(notes.no_clear_difference(policy), policy=policy.name)
    about = {
        "grouping": axis.title,
        "group": axis.categories[place],
        "policy": policy.title,
        "value": series.y[place],
    }
    said = (
        message("{grouping} “{group}” is most affected by “{policy}”: {value}", **about)
        if difference
        else message("{grouping} “{group}” leads under “{policy}”, with {value}", **about)
    )
    return Paragraph(said, policy=policy.name)
