"""Drops the households whose amounts are missing, or imputes those amounts."""

import hashlib
from bisect import bisect_right
from itertools import accumulate
from math import fsum
from typing import Any

from microsim.importers.households.columns import AMOUNTS, COLUMNS, Values
from microsim.importers.steps.cells import MISSING
from microsim.importers.steps.plausibility import Anomaly
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.tables import ROW
from microsim.language import message

_REQUIRED = [column.name for column in COLUMNS if column.required]
_FEWEST_DONORS = 5
_ADVICE = message(
    "beside the table's file, say missing: drop to leave such rows out and weight the rest up, or "
    "missing: impute to take amounts from similar households; if it means none, make it 0"
)


def without_missing(sheet: Sheet, values: Values) -> Values:
    """Returns households whose required values are all known. Any other unknown is None."""
    gaps = {
        name: [at for at, cell in enumerate(column) if _is_gap(name, cell)]
        for name, column in values.items()
        if name in (*_REQUIRED, *AMOUNTS)
    }
    gaps = {name: rows for name, rows in gaps.items() if rows}
    values = {
        name: [None if c is MISSING else c for c in column] for name, column in values.items()
    }
    size, way = len(values[ROW]), sheet.options.missing
    for name, rows in gaps.items():
        text: str = message("is missing in {count:,} of {size:,} rows", count=len(rows), size=size)
        advice = ""
        if len(rows) == size and (way or name in _REQUIRED):
            sheet.stop(name, message("is missing in every row"))
        elif way == "drop":
            text = message("{text}, which are dropped", text=text)
        elif way and name in AMOUNTS:
            text = message("{text}, which are imputed from similar households", text=text)
        elif name in _REQUIRED:
            advice = (
                _ADVICE if name in AMOUNTS else message("only missing: drop can deal with that")
            )
            row, text = Anomaly(name, text, advice, rows).located(values[ROW])
            sheet.refuse(name, text, row)
            continue
        else:
            text = message("{text}, which count as 0", text=text)
            advice = message("otherwise, {advice}", advice=_ADVICE)
        sheet.report(Anomaly(name, text, advice, rows), row_numbers=values[ROW])
    sheet.stop_if_refused()
    if way == "drop" and gaps:
        return _dropped(sheet, values, {index for rows in gaps.values() for index in rows})
    for name, rows in gaps.items() if way else ():
        values[name] = _imputed(values, name, set(rows))
    return values


def _is_gap(name: str, cell: Any) -> bool:
    return cell is MISSING or (cell is None and name in _REQUIRED)


def _dropped(sheet: Sheet, values: Values, gone: set[int]) -> Values:
    """Returns the other rows, weighted up so that they stand for as many households as all did."""
    weights = values.get("weight", [1.0] * len(values[ROW]))
    kept = [index for index in range(len(weights)) if index not in gone]
    if not (left := fsum(weights[index] for index in kept)):
        text = message("has no row with a weight left, once those with gaps are dropped")
        sheet.stop(None, text)
    rise = fsum(weights) / left
    text = message(
        "{count:,} of {size:,} rows are dropped, and the weights of the rest are multiplied by "
        "{rise:.4g}",
        count=len(gone),
        size=len(weights),
        rise=rise,
    )
    sheet.warn(None, text)
    values = values | {"weight": [weight * rise for weight in weights]}
    return {name: [column[index] for index in kept] for name, column in values.items()}


def _imputed(values: Values, name: str, gaps: set[int]) -> list[Any]:
    """Imputes by hot deck: each gap takes the amount of a similar household, drawn by weight.

    Unlike a mean, that keeps the spread and the share with nothing. The draw depends on the
    household's own values, and so not on the order of the rows.
    """
    column, size = values[name], len(values[ROW])
    weights = values.get("weight", [1.0] * size)
    traits = [_traits(values, name, index) for index in range(size)]
    donors: dict[tuple[Any, ...], list[tuple[float, float]]] = {}
    for index in set(range(size)) - gaps:
        for depth in range(len(traits[index]) + 1):
            donor = (column[index] or 0.0, weights[index])
            donors.setdefault(traits[index][:depth], []).append(donor)
    decks = {}
    for like, deck in donors.items():
        deck.sort()
        decks[like] = list(accumulate(weight for _, weight in deck))
    filled = list(column)
    for index in gaps:
        classes = [traits[index][:depth] for depth in range(len(traits[index]), 0, -1)]
        enough = (each for each in classes if len(donors.get(each, ())) >= _FEWEST_DONORS)
        like = next(enough, classes[-1] if classes[-1] in donors else ())
        place = bisect_right(decks[like], _draw(values, name, index) * decks[like][-1])
        filled[index] = donors[like][min(place, len(decks[like]) - 1)][0]
    return filled


def _traits(values: Values, name: str, index: int) -> tuple[Any, ...]:
    """Returns the traits by which households are similar, with the most important first."""

    def cell(column: str) -> Any:
        return values[column][index] if column in values else None

    couple = bool(cell("spouse_age") or cell("couple"))
    person = (couple, cell("age") // 10, cell("sex"))
    if name == "home_value":
        return (bool(cell("mortgage")), cell("region"), *person)
    return (bool(cell("home_value")), *person, cell("region"))


def _draw(values: Values, name: str, index: int) -> float:
    own = [values[column][index] for column in sorted(values) if column not in (ROW, "weight")]
    digest = hashlib.blake2b(repr((name, own)).encode(), digest_size=6).digest()
    return int.from_bytes(digest) / 2**48
