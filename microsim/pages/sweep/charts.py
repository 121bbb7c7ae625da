"""The charts that show how one result of a sweep depends on its keys."""

from dataclasses import replace
from typing import Any

import pandas as pd

from microsim.language import message
from microsim.pages.blocks import Axis, Chart, Records, Series
from microsim.pages.colours import colour
from microsim.pages.figures import NAN, Figure
from microsim.pages.sweep.findings import INDEX_TITLES, SHARES_OF_VARIANCE
from microsim.pages.sweep.wording import SHARE, key_name, result_title, units_of, value_of
from microsim.sweeps.responses import FITTED_METHODS, banded
from microsim.sweeps.saved import SavedSweep

ORANGE, BLUE, PALE_BLUE = colour(1), colour(3), colour(6)
MOST_CURVES = 6
INDEX_NOTES = {
    "total": message(
        "The total effect includes a key's interactions with the others. Lines are 95% intervals; "
        "a value below zero is sampling noise."
    ),
    "first_order": message(
        "Interactions between keys are left out. Lines are 95% intervals; a value below zero is "
        "sampling noise."
    ),
    "mu_star": message("Morris's μ*, scaled to a key's whole range. Lines are 95% intervals."),
}
FITTED_NOTE = message(
    "The result at each value of a key is fitted to pairs of points that differ in that key "
    "alone. It is not a plain mean, and may lie outside the results that were seen."
)


def result_charts(sweep: SavedSweep, column: str) -> list[Chart]:
    if sweep.rows("responses", column).empty:
        return []
    has_indices = sweep.index != "swing" and not sweep.ranking(column).empty
    charts = [replace(_tornado(sweep, column), wide=not has_indices)]
    if has_indices:
        charts.append(_indices(sweep, column))
    keys = sweep.ranked_keys(column)[:MOST_CURVES]
    charts += [_response(sweep, column, key) for key in keys]
    if len(keys) > 1 and sweep.record["method"] != "one_at_a_time":
        charts.append(_heat_map(sweep, column))
    return charts


def _key_axis(sweep: SavedSweep, keys: list[str]) -> Axis:
    return Axis(categories=[key_name(sweep, key) for key in keys])


def _level(sweep: SavedSweep, key: str, row: Any) -> str:
    """The key's value in a row of responses.csv, which holds words and numbers apart."""
    return value_of(sweep, key, row["level"] or row["value"], 3)


def _tornado(sweep: SavedSweep, column: str) -> Chart:
    """Bars from the central result to the result at each key's first and last value."""
    curves, results = sweep.rows("responses", column), sweep.tables["points"][column]
    method, units = sweep.record["method"], units_of(sweep)
    low, high = (curves.groupby("key").nth(place).set_index("key") for place in (0, -1))
    keys = list((high["mean"] - low["mean"]).abs().sort_values(ascending=False).index)
    series = [
        Series(
            name,
            [units.figure(column, value) for value in end["mean"][keys]],
            colour=shade,
            labels=[_level(sweep, key, end.loc[key]) for key in keys],
        )
        for end, name, shade in (
            (low, message("Key at its low end"), ORANGE),
            (high, message("Key at its high end"), BLUE),
        )
    ]
    centre = results.mean()
    note = message(
        "Bars run from the mean of all points to the result at each end of a key's values. For a "
        "sampled range, an end is a fifth of the points."
    )
    if method == "one_at_a_time" and pd.notna(results.iloc[0]):
        centre, note = results.iloc[0], message("Bars start from the result with nothing changed.")
    return Chart(
        "bars",
        _key_axis(sweep, keys),
        Axis(units.of_result(column)),
        series,
        base=centre,
        title=message("Tornado: {result}", result=result_title(column)),
        notes=[note, FITTED_NOTE if method in FITTED_METHODS else ""],
        data=[Records(curves)],
    )


def _indices(sweep: SavedSweep, column: str) -> Chart:
    rows, keys, series = sweep.rows("indices", column), sweep.ranked_keys(column), []
    axis = Axis(units_of(sweep).of_distance(column))
    if sweep.index in SHARES_OF_VARIANCE:
        axis = Axis(SHARE, message("Share of the variance"))
    shades = {sweep.index: BLUE} | ({"first_order": PALE_BLUE} if sweep.index == "total" else {})
    for index, shade in shades.items():
        own = rows[rows["index"] == index].set_index("key").loc[keys].to_dict("records")
        figures = [
            Figure(row["value"], axis.unit or SHARE, NAN, low=row["low"], high=row["high"])
            for row in own
        ]
        series.append(Series(INDEX_TITLES[index], figures, colour=shade))
    return Chart(
        "bars",
        _key_axis(sweep, keys),
        axis,
        series,
        title=message("Sensitivity: {result}", result=result_title(column)),
        notes=[INDEX_NOTES[sweep.index]],
        data=[Records(rows)],
    )


def _response(sweep: SavedSweep, column: str, key: str) -> Chart:
    curves, units, name = sweep.rows("responses", column), units_of(sweep), key_name(sweep, key)
    rows, unit = curves[curves["key"] == key], units.of_result(column)
    records = rows.to_dict("records")
    figures = [Figure(row["mean"], unit, NAN, low=row["low"], high=row["high"]) for row in records]
    levels = [_level(sweep, key, row) for row in records]
    has_words = rows["value"].isna().any()
    if has_words:
        x, series = Axis(title=name, categories=levels), Series("", figures, colour=BLUE)
    else:
        x = Axis(units.of_key(sweep.keys[key]["kind"]), name, logarithmic=sweep.keys[key]["log"])
        series = Series("", figures, list(rows["value"]), BLUE, "marked", levels)
    notes = []
    if sweep.record["method"] in FITTED_METHODS:
        notes = [FITTED_NOTE, message("The range shown holds 90% of the points.")]
    elif (rows["high"] > rows["low"]).any():
        notes = [
            message(
                "Each dot is the mean over the other keys. The range shown holds 90% of the points."
            )
        ]
    return Chart(
        "points" if has_words else "lines",
        x,
        Axis(unit),
        [series],
        title=message("{result}, by {name}", result=result_title(column), name=name),
        notes=notes,
        data=[Records(rows)],
    )


def _heat_map(sweep: SavedSweep, column: str) -> Chart:
    """The result against the two keys that move it most."""
    points, units = sweep.tables["points"].dropna(subset=[column]), units_of(sweep)
    across, down = sweep.ranked_keys(column)[:2]
    is_sampled = sweep.index != "swing"
    levels = [
        banded(points[key]) if is_sampled and sweep.keys[key]["range"] else points[key]
        for key in (down, across)
    ]
    means, digits = points[column].groupby(levels).mean(), 3 if is_sampled else 6
    grid = means.unstack()
    categories = [value_of(sweep, across, level, digits) for level in grid.columns]
    rows = [
        Series(value_of(sweep, down, level, digits), [units.figure(column, each) for each in row])
        for level, row in grid.iterrows()
    ]
    note = message("The two keys that matter most. Each cell is the mean over the others.")
    return Chart(
        "heat_map",
        Axis(title=key_name(sweep, across), categories=categories),
        Axis(units.of_result(column)),
        rows,
        rows_title=key_name(sweep, down),
        labelled=True,
        wide=True,
        title=message("Heat map: {result}", result=result_title(column)),
        notes=[note] if len(sweep.keys) > 2 else [],
        data=[Records(means.reset_index())],
        name="heat_map",
    )
