"""What a search found: its best design, as it was found and again on fresh random draws."""

from collections.abc import Iterator
from typing import Any

from microsim.language import message
from microsim.outcomes.spread import margin
from microsim.pages.blocks import Block, Chart, Prose, Records, Row, Series, Table
from microsim.pages.colours import GREY, colour
from microsim.pages.sweep.wording import (
    key_name,
    point_name,
    result_title,
    units_of,
    value_of,
    with_error,
)
from microsim.sweeps.saved import SavedSweep

RUNS = {"searched": message("In the search"), "fresh": message("On fresh draws")}


def search_blocks(sweep: SavedSweep) -> list[Block]:
    search = sweep.record["search"]
    charts = [_points_tried(sweep, each) for each in search["constraints"]]
    if search["best"] is None:
        return [Prose(list(_why_none_is_best(sweep)), style="warning"), *charts]
    lead = Prose(list(_about_the_best(sweep)), style="lead")
    return [lead, _design(sweep), _results(sweep), *charts]


def _condition(sweep: SavedSweep, constraint: dict[str, Any]) -> str:
    return units_of(sweep).condition(
        *(constraint[name] for name in ("column", "sign", "threshold"))
    )


def _why_none_is_best(sweep: SavedSweep) -> Iterator[str]:
    yield message(
        "None of the {points} points tried meets every condition.", points=sweep.record["points"]
    )
    for each in sweep.record["search"]["constraints"]:
        condition = _condition(sweep, each)
        if each["binds"] and each["points_meeting"]:
            yield message(
                "The condition “{condition}” binds: it can be met, but not together with the "
                "others.",
                condition=condition,
            )
        elif each["binds"]:
            yield message(
                "The condition “{condition}” binds: no point meets it, and the nearest gives "
                "{nearest}.",
                condition=condition,
                nearest=units_of(sweep).figure(each["column"], each["nearest"]),
            )


def _about_the_best(sweep: SavedSweep) -> Iterator[str]:
    search = sweep.record["search"]
    yield message(
        "Point {number} is the best of the {points} tried that meet every condition. It is saved "
        "as best.yaml.",
        number=search["best"],
        points=sweep.record["points"],
    )
    for each in search["constraints"]:
        condition = _condition(sweep, each)
        if each["binds"]:
            yield message(
                "The condition “{condition}” binds: without it, another point would be better.",
                condition=condition,
            )
        if not each["holds_afresh"]:
            yield message(
                "On fresh draws the winner misses “{condition}”. Leave a margin, or raise paths.",
                condition=condition,
            )


def _design(sweep: SavedSweep) -> Table:
    rows = [
        Row(
            [
                key_name(sweep, key),
                *(value_of(sweep, key, each) for each in (best, sweep.keys[key]["own"])),
            ]
        )
        for key, best in sweep.record["search"]["values"].items()
    ]
    head = [message("Key"), message("Best"), message("In its file")]
    return Table(head, rows, title=message("The best design"))


def _results(sweep: SavedSweep) -> Table:
    """The objective, and then each other result that a constraint names."""
    search, units, rows = sweep.record["search"], units_of(sweep), []
    t_value = margin(sweep.record["replicates"])
    named = {each["column"]: each for each in (search["objective"], *search["constraints"])}
    for column, found in named.items():
        figures = (units.figure(column, found[run], found[f"{run}_se"], t_value) for run in RUNS)
        rows.append(Row([result_title(column), *map(with_error, figures)]))
    note = message(
        "A search flatters its winner, so quote the run on fresh draws (seed {seed}). Beneath "
        "each figure is its 95% simulation error.",
        seed=search["fresh_seed"],
    )
    return Table(
        [message("Result"), *RUNS.values()], rows, title=message("Its results"), notes=[note]
    )


def _points_tried(sweep: SavedSweep, constraint: dict[str, Any]) -> Chart:
    """The objective against the result that one constraint names, at every point tried."""
    points, search, units = sweep.tables["points"], sweep.record["search"], units_of(sweep)
    across, up = constraint["column"], search["objective"]["column"]
    is_best = points["point"] == search["best"]

    def series(name: str, chosen: Any, **look: Any) -> Series:
        rows = points[chosen]
        x, y = ([units.figure(column, each) for each in rows[column]] for column in (across, up))
        return Series(name, y, x, labels=list(map(point_name, rows["point"])), **look)

    others = series(message("Other points"), ~is_best, colour=GREY)
    best = series(message("The best design"), is_best, colour=colour(3), look="large")
    return Chart(
        "points",
        units.axis(across),
        units.axis(up),
        [each for each in (others, best) if each.y],
        title=message("Every point tried: {condition}", condition=_condition(sweep, constraint)),
        x_guide=constraint["threshold"],
        data=[Records(points)],
    )
