"""The policies under each stress, and the reform at each end of the main assumptions."""

from typing import Any, NamedTuple

from microsim.inputs.schema.layout import Panel
from microsim.inputs.schema.sweep import key_shape
from microsim.language import Text, bilingual, message
from microsim.outcomes.metrics import unit_text
from microsim.pages.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Paragraph,
    Prose,
    Records,
    Row,
    Series,
    Table,
    heading,
)
from microsim.pages.colours import part_colour
from microsim.pages.comparison.notes import change_in, measured_against, sentences
from microsim.pages.comparison.reading import Comparison, Policy, Run, once_for_each_run
from microsim.pages.figures import NAN, Figure, Span, Unit, doubt
from microsim.pages.titles import key_title, metric_title

COST = "public_cost"
METRICS = (COST, "public_cost_fair_value", "care_need_met")
CENTRAL = ""


class Swing(NamedTuple):
    """An assumption's lowest and highest setting, and the reform's cost at each."""

    key: str
    settings: list[Figure]
    costs: list[Figure]


def scenario_heading(run: Run, case: str, part: str = "title") -> str:
    headings = run.results.run["stress"]["scenarios"][case]
    return bilingual(headings[part], headings[f"{part}_zh"])


@once_for_each_run
def _scenario_rows(run: Run) -> dict[tuple[str, str, str], dict[Any, Any]]:
    rows = run.results.stress[run.results.stress["kind"] != "assumption"].to_dict("records")
    return {(row["policy"], row["metric"], row["case"]): row for row in rows}


def stressed(comparison: Comparison, policy: Policy, metric: str) -> dict[str, Figure]:
    """A policy's change from the baseline, in the central case and in each scenario.

    The run kept changes from its reference. Against another baseline their errors are not known.
    """
    run = comparison.run

    def from_reference(each: Policy, case: str) -> tuple[float, float]:
        if each == run.reference:
            return 0.0, 0.0
        row = _scenario_rows(run).get((each.name, metric, case), {})
        return row.get("diff", NAN), row.get("diff_se", NAN)

    found = {}
    for case in (CENTRAL, *run.results.run["stress"]["scenarios"]):
        own, own_error = from_reference(policy, case)
        base, base_error = from_reference(comparison.baseline, case)
        is_one_exact = own_error == 0 or base_error == 0
        error = own_error + base_error if is_one_exact else NAN
        found[case] = Figure(own - base, run.unit_of(metric, True), error, run.margin * error)
    return found


def worst_stress(comparison: Comparison, policy: Policy) -> tuple[str, Figure] | None:
    """The scenario that raises the cost most, if any does so by more than its error."""
    costs = stressed(comparison, policy, COST)
    case = max(costs, key=lambda each: costs[each].value)
    rise = Figure(costs[case].value - costs[CENTRAL].value, costs[case].unit)
    if rise.is_nothing or rise.value <= costs[case].error:
        return None
    return scenario_heading(comparison.run, case), costs[case]


def swings(comparison: Comparison) -> list[Swing]:
    """The widest comes first. They were run only for the reform against its reference."""
    run, table, found = comparison.run, comparison.run.results.stress, []
    if comparison.baseline != run.reference:
        return []
    rows = table[(table["kind"] == "assumption") & (table["metric"] == COST)]
    for key, ends in rows.groupby("case", sort=False):
        scalar = key_shape(str(key)).scalar
        unit = Unit("rate" if scalar and scalar.name in ("rate", "share") else "number")
        costs = [
            Figure(cost, run.unit_of(COST, True), error, run.margin * error)
            for cost, error in zip(ends["diff"], ends["diff_se"], strict=True)
        ]
        found.append(Swing(str(key), [Figure(each, unit) for each in ends["setting"]], costs))
    widths = {
        each.key: Figure(each.costs[1].value - each.costs[0].value, Unit("total")) for each in found
    }
    moved = [each for each in found if not widths[each.key].is_nothing]
    return sorted(moved, key=lambda each: -abs(widths[each.key].value))


def _note(comparison: Comparison, *more: Text) -> str:
    size = message(
        "Each case has {paths} futures, so compare it with the central case here. Sums are "
        "present values.",
        paths=comparison.run.results.run["stress"]["paths"],
    )
    return sentences(measured_against(comparison.baseline), size, *more)


def stresses(comparison: Comparison, _: Panel) -> list[Block]:
    run, policies = comparison.run, comparison.reforms
    if run.results.stress.empty:
        return [
            Prose(
                [message("This run has no stresses. Add --stress to microsim compare.")],
                style="note",
            )
        ]
    if not policies:
        return []
    rows = []
    for metric in METRICS:
        rows.append(heading(change_in(metric_title(metric))))
        columns = [stressed(comparison, policy, metric) for policy in policies]
        for case in columns[0]:
            name = Cell(message("Central case"))
            if case != CENTRAL:
                description = scenario_heading(run, case, "description") if metric == COST else ""
                name = Cell(scenario_heading(run, case), description)
            rows.append(
                Row([name, *(Cell(each[case], doubt(each[case], "noise")) for each in columns)])
            )
    errors = message("± is the 95% simulation error, and leaves out doubt about assumptions.")
    unknown = message("Against this baseline, a figure without a ± has an error that is not known.")
    fair = message(
        "At fair value homes grow with the short rate, whatever their assumed trend. So high "
        "rates can lower it, and stagnation barely moves it."
    )
    table = Table(
        ["", *(policy.cell() for policy in policies)],
        rows,
        style="figures",
        notes=[
            _note(comparison, errors, unknown if comparison.baseline != run.reference else "", fair)
        ],
        data=[
            _records(comparison, policy, metric)
            for policy in policies
            for metric in dict.fromkeys(run.results.stress["metric"].tolist())
        ],
    )
    return [table]


def _records(comparison: Comparison, policy: Policy, metric: str) -> Records:
    figures = stressed(comparison, policy, metric)
    columns = {
        "policy": policy.name,
        "kind": ["central" if case == CENTRAL else "scenario" for case in figures],
        "case": list(figures),
        "metric": metric,
        "unit": unit_text(metric, comparison.run.currency),
        "against": comparison.baseline.name,
        "diff": [figure.value for figure in figures.values()],
        "diff_se": [figure.error for figure in figures.values()],
    }
    return Records(columns, policy.name)


def tornado(comparison: Comparison, _: Panel) -> list[Block] | None:
    run, table = comparison.run, comparison.run.results.stress
    if table.empty:
        return None
    if comparison.baseline != run.reference and (table["kind"] == "assumption").any():
        said = message(
            "The assumptions were tested only against “{policy}”. Choose that baseline "
            "to see them.",
            policy=run.reference.title,
        )
        return [Prose([said], style="note")]
    if not (found := swings(comparison)):
        return []
    series = [
        Series(
            name,
            [each.costs[end] for each in found],
            colour=part_colour(1 - end),
            labels=[each.settings[end] for each in found],
        )
        for end, name in enumerate(
            (message("At its lowest value"), message("At its highest value"))
        )
    ]
    finding = message(
        "“{name}” moves the cost of “{policy}” most",
        name=key_title(found[0].key),
        policy=run.reform.title,
    )
    refitted = message(
        "Demand is fitted again at each end, so that today's market writes as many loans in the "
        "first year."
    )
    ranges = message("The ranges are judgements of what is plausible.")
    chart = Chart(
        "bars",
        Axis(categories=[Cell(key_title(each.key), Span(*each.settings)) for each in found]),
        Axis(run.unit_of(COST, True)),
        series,
        base=stressed(comparison, run.reform, COST)[CENTRAL].value,
        findings=[Paragraph(finding)],
        notes=[
            _note(comparison, ranges, refitted if run.results.run["stress"]["refitted"] else "")
        ],
        data=[Records(table[(table["kind"] != "scenario") & (table["policy"] == run.reform.name)])],
    )
    return [chart]
