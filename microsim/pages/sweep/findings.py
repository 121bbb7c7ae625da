"""What a sweep found. The terminal prints these blocks, and the report opens with them."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from microsim.language import Text, joined, listed, message
from microsim.outcomes.spread import margin
from microsim.pages.blocks import Block, Cell, Prose, Records, Row, Table, heading
from microsim.pages.figures import NAN, Figure, Span
from microsim.pages.sweep.search import search_blocks
from microsim.pages.sweep.wording import (
    SHARE,
    key_name,
    result_title,
    title_of,
    units_of,
    value_of,
    with_error,
)
from microsim.pages.titles import metric_title, with_details
from microsim.sweeps.columns import DIFF, ERROR, HEADLINES, metric_of
from microsim.sweeps.indices import LEADERS
from microsim.sweeps.saved import SavedSweep

COST, FAIR_VALUE, _ = HEADLINES
SPAN_HEAD = (
    message("Result"),
    message("Lowest point"),
    message("Middle point"),
    message("Highest point"),
)
INDEX_TITLES = {
    "total": message("Total effect"),
    "first_order": message("Effect alone"),
    "mu_star": message("Mean absolute effect"),
    "swing": message("Swing"),
}
SHARES_OF_VARIANCE = ("total", "first_order")


def finding_blocks(sweep: SavedSweep) -> list[Block]:
    if "search" in sweep.record:
        return [*search_blocks(sweep), *_conditions(sweep)]
    return [*_account(sweep), *_overview(sweep), *_leading_keys(sweep), *_conditions(sweep)]


def cautions(sweep: SavedSweep) -> Iterator[str]:
    """A sentence for each kind of doubt, with the results that it bears on."""
    for kind, columns in sweep.record["cautions"].items():
        yield caution(kind, joined(map(result_title, columns), "; "))


def caution(kind: str, results: Text) -> str:
    return {
        "unranked": message(
            "The sample is too small to rank the leading keys for: {results}. Raise samples.",
            results=results,
        ),
        "incomplete": message(
            "Some points have no value, and the analysis leaves them out, for: {results}.",
            results=results,
        ),
        "few_paths": message(
            "Some points have too few paths for: {results}. Raise paths.", results=results
        ),
        "within_noise": message(
            "Some points are within simulation error of no change for: {results}.", results=results
        ),
        "constant": message("No key moves: {results}.", results=results),
        "empty": message("No point has a value for: {results}.", results=results),
    }[kind]


def _span(sweep: SavedSweep, table: pd.DataFrame, column: str) -> list[Cell]:
    """A result at its lowest, middle and highest point, each with that point's own error.

    A sweep's tables hold the errors of differences only, and those of an old folder hold no count
    of independent samples from which to make an interval.
    """
    known = table.dropna(subset=[column]).sort_values(column, kind="stable")
    if known.empty:
        return []
    t_value = margin(sweep.record["replicates"]) if "replicates" in sweep.record else NAN
    error = metric_of(column) + ERROR if column.endswith(DIFF) else ""
    rows = known.iloc[[0, (len(known) - 1) // 2, -1]].to_dict("records")
    units = units_of(sweep)
    return [with_error(units.figure(column, row[column], row.get(error), t_value)) for row in rows]


def _account(sweep: SavedSweep) -> list[Block]:
    """The public sector's account against today's market, whatever the sweep's baseline is."""
    account = sweep.tables.get("account")
    if account is None or (known := account.dropna(subset=[COST + DIFF])).empty:
        note = message(
            "The population names no current_policy, so there is no account against today's market."
        )
        return [Prose([note], style="note")] if sweep.record.get("market", "") is None else []
    cost, noise = known[COST + DIFF], margin(sweep.record["replicates"]) * known[COST + ERROR]
    unclear = cost.abs() <= noise
    sentences = [
        message(
            "Against today's market, the estimate of public cost is higher at {higher:,} of "
            "{points:,} points and lower at {lower:,}.",
            higher=(cost > 0).sum(),
            points=len(cost),
            lower=(cost < 0).sum(),
        )
    ]
    if (unclear & (cost != 0)).any():
        sentences.append(
            message(
                "The change is within simulation error of zero at {higher:,} of the higher points "
                "and {lower:,} of the lower.",
                higher=(unclear & (cost > 0)).sum(),
                lower=(unclear & (cost < 0)).sum(),
            )
        )
    notes = [
        message(
            "Each figure is one point's, with its 95% simulation error beneath it. Public cost is "
            "the government's and a public insurer's over whole lives, as a present value."
        )
    ]
    if known[FAIR_VALUE + DIFF].isna().all():
        notes.append(
            message(
                "For the cost at fair value, add public_cost_fair_value to metrics and give "
                "another --out. It runs each path a second time."
            )
        )
    spans = {metric: _span(sweep, account, metric + DIFF) for metric in HEADLINES}
    rows = [Row([metric_title(metric), *cells]) for metric, cells in spans.items() if cells]
    title = message("Against today's market")
    return [
        Prose([joined(sentences, " ")], style="lead"),
        Table(SPAN_HEAD, rows, title=title, notes=notes, data=[Records(account)], name="account"),
    ]


def _overview(sweep: SavedSweep) -> list[Block]:
    points, columns = sweep.tables["points"], sweep.record["columns"]
    note = message(
        "Each point's result is a mean across paths. The spread between points follows from the "
        "ranges chosen, and is not a forecast. Sums of money are present values."
    )
    table = Table(
        SPAN_HEAD,
        [Row([result_title(column), *_span(sweep, points, column)]) for column in columns],
        title=message("How far each result moves"),
        subtitle=message("The baseline is {policy}.", policy=title_of(sweep, "baseline")),
        notes=[note],
        data=[Records(points)],
        name="overview",
    )
    return [table] if columns else []


def _leading_keys(sweep: SavedSweep) -> list[Block]:
    rows, has_interval = [], sweep.index != "swing"
    for column in sweep.record["columns"]:
        if (leaders := sweep.ranking(column).head(LEADERS)).empty:
            continue
        is_unsure = column in sweep.record["cautions"].get("unranked", ())
        rows.append(
            heading(with_details(result_title(column), [message("order uncertain")] * is_unsure))
        )
        unit = SHARE if sweep.index in SHARES_OF_VARIANCE else units_of(sweep).of_distance(column)
        for row in leaders.to_dict("records"):
            value, low, high = (Figure(row[name], unit, NAN) for name in ("value", "low", "high"))
            rows.append(
                Row([key_name(sweep, row["key"]), value, *[Span(low, high)] * has_interval])
            )
    head = ["", INDEX_TITLES[sweep.index], *[message("95% interval")] * has_interval]
    title, data = message("What moves each result most"), [Records(sweep.tables["indices"])]
    return [Table(head, rows, title=title, data=data, name="leaders")] if rows else []


def _conditions(sweep: SavedSweep) -> Iterator[Block]:
    """For each condition under `discover`, the ranges of the keys in which it holds."""
    for text, rows in sweep.tables["boxes"].groupby("condition", sort=False):
        parts = (units_of(sweep).condition(*each) for each in sweep.record["conditions"][text])
        cases, points = (int(rows.iloc[0][name]) for name in ("cases", "of_points"))
        title = message(
            "{condition}: the estimate meets this at {cases:,} of {points:,} points",
            condition=listed(parts),
            cases=cases,
            points=points,
        )
        if rows["box"].isna().all():
            note = message("No simple range of the keys sets those points apart.")
            yield Prose([note] if 0 < cases < points else [], title=title)
            continue
        body = []
        for _, box in rows.groupby("box"):
            limits = joined((_limit(sweep, row) for row in box.to_dict("records")), "; ")
            shares = (Figure(box.iloc[0][name], SHARE, NAN) for name in ("coverage", "density"))
            body.append(Row([limits, *shares]))
        note = message(
            "Coverage is the share of those points that lie in the range. Density is the share of "
            "the range's points at which the condition holds. A later row leaves out the points "
            "of earlier rows."
        )
        head = [message("Where"), message("Coverage"), message("Density")]
        yield Table(head, body, title=title, notes=[note], data=[Records(rows)])


def _limit(sweep: SavedSweep, row: dict[Any, Any]) -> str:
    key, name = row["key"], key_name(sweep, row["key"])
    if pd.notna(row["values"]) and row["values"]:
        values = (value_of(sweep, key, each) for each in row["values"].split("; "))
        return joined([name, joined(values)], ": ")
    low, high = (value_of(sweep, key, row[end], 3) for end in ("from", "to"))
    if pd.isna(row["to"]):
        return joined([name, low], " ≥ ")
    return joined([name, high] if pd.isna(row["from"]) else [low, name, high], " ≤ ")
