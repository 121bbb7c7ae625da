"""The trade-off between care, cost and risk among a sweep's points."""

from typing import Any

from microsim.language import Text, joined, message
from microsim.outcomes.spread import FEW_PATHS
from microsim.pages.blocks import Block, Chart, Prose, Records, Row, Series, Table
from microsim.pages.colours import GREY, colour
from microsim.pages.sweep.findings import caution
from microsim.pages.sweep.wording import key_name, point_name, result_title, units_of, value_of
from microsim.pages.titles import metric_title
from microsim.sweeps.columns import FLAG, RUIN, metric_of
from microsim.sweeps.frontier import MARKS, OBJECTIVES, ON_ACCOUNT
from microsim.sweeps.saved import SavedSweep

MOST_ROWS, MOST_KEYS = 30, 4
ON_FRONTIER = message("On the Pareto frontier")
DEFINITIONS = {
    OBJECTIVES: message(
        "A point is on the Pareto frontier if no other is at least as good on care coverage, "
        "government cost and the chance that the reserve runs out, and better on one."
    ),
    ON_ACCOUNT: message(
        "A point is on the Pareto frontier if no other is at least as good on the care that is "
        "paid for, public cost and the chance that the public loses, and better on one. All three "
        "are against the baseline."
    ),
}


def frontier_blocks(sweep: SavedSweep) -> list[Block]:
    points, aims = sweep.tables["frontier"], sweep.frontier
    notes: list[Text] = [DEFINITIONS[aims]]
    if any(key.startswith("population.") for key in sweep.keys):
        notes.append(
            message(
                "This sweep varies assumptions that no policy controls, so the frontier shows "
                "favourable worlds, not choices."
            )
        )
    if aims.risk == RUIN and (points[RUIN + FLAG] == FEW_PATHS).any():
        notes.append(caution(FEW_PATHS, result_title(RUIN)))
    columns = [column for column in aims if points[column].notna().any()]
    charts = [_chart(sweep, column) for column in (aims.cost, aims.risk) if column in columns]
    return [Prose(notes, style="note"), *charts, _table(sweep, columns)]


def _keys_shown(sweep: SavedSweep) -> list[str]:
    return list(sweep.keys) if len(sweep.keys) <= MOST_KEYS else []


def _table(sweep: SavedSweep, columns: list[str]) -> Table:
    points, aims, keys = sweep.tables["frontier"], sweep.frontier, _keys_shown(sweep)
    best = points[points[MARKS[aims]]].sort_values(aims.care, ascending=False)
    rows = []
    for point in best.head(MOST_ROWS).to_dict("records"):
        values = (value_of(sweep, key, point[key], 4) for key in keys)
        figures = (units_of(sweep).figure(column, point[column]) for column in columns)
        rows.append(Row([point_name(point["point"]), *values, *figures]))
    head = ["", *(key_name(sweep, key) for key in keys), *map(result_title, columns)]
    cut = message("The first {shown} of {rows}; the CSV has all.", shown=len(rows), rows=len(best))
    notes = [cut] if len(rows) < len(best) else []
    return Table(head, rows, title=ON_FRONTIER, notes=notes, data=[Records(best)])


def _chart(sweep: SavedSweep, against: str) -> Chart:
    points, care, units = sweep.tables["frontier"], sweep.frontier.care, units_of(sweep)
    is_best = points[MARKS[sweep.frontier]]

    def label(point: dict[Any, Any]) -> str:
        values = [
            (key_name(sweep, key), value_of(sweep, key, point[key], 4))
            for key in _keys_shown(sweep)
        ]
        return joined([point_name(point["point"]), *(joined(each, ": ") for each in values)], "\n")

    def series(name: str, chosen: Any, shade: str) -> Series:
        rows = points[chosen]
        x, y = ([units.figure(name, each) for each in rows[name]] for name in (against, care))
        return Series(name, y, x, shade, labels=list(map(label, rows.to_dict("records"))))

    both = series(message("Other points"), ~is_best, GREY), series(ON_FRONTIER, is_best, colour(3))
    first, second = (metric_title(metric_of(column)) for column in (care, against))
    return Chart(
        "points",
        units.axis(against),
        units.axis(care),
        [each for each in both if each.y],
        title=message("Trade-off: {first}; {second}", first=first, second=second),
        data=[Records(points)],
    )
