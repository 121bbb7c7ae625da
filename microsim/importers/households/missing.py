"""What becomes of households whose amounts are missing: they are dropped, or imputed."""

import hashlib
from bisect import bisect_right
from itertools import accumulate
from math import fsum
from typing import Any

from microsim.importers.cells import MISSING
from microsim.importers.households.columns import AMOUNTS, COLUMNS
from microsim.importers.households.people import Values
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.sheets import Sheet
from microsim.inputs.tables import ROW

_REQUIRED = [column.name for column in COLUMNS if column.required]
_FEWEST_DONORS = 5
_WAYS = (
    "beside the table's file, say missing: drop to leave such rows out and weight the rest up, or "
    "missing: impute to take amounts from similar households; if it means none, make it 0"
)


def without_missing(sheet: Sheet, values: Values) -> Values:
    """The households with every required value known. Any other unknown is None."""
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
        count = f"is missing in {len(rows):,} of {size:,} rows"
        if len(rows) == size and (way or name in _REQUIRED):
            _refuse(sheet, values, Doubt(name, "is missing in every row"))
        elif way == "drop" or (way and name in AMOUNTS):
            fate = "dropped" if way == "drop" else "imputed from similar households"
            sheet.weigh([Doubt(name, f"{count}, which are {fate}", rows=rows)], values[ROW])
        elif name in _REQUIRED:
            cure = _WAYS if name in AMOUNTS else "only missing: drop can deal with that"
            _refuse(sheet, values, Doubt(name, count, cure, rows))
        else:
            doubt = Doubt(name, f"{count}, which count as 0", f"otherwise, {_WAYS}", rows)
            sheet.weigh([doubt], values[ROW])
    sheet.stop_if_refused()
    if way == "drop" and gaps:
        return _dropped(sheet, values, {index for rows in gaps.values() for index in rows})
    for name, rows in gaps.items() if way else ():
        values[name] = _imputed(values, name, set(rows))
    return values


def _is_gap(name: str, cell: Any) -> bool:
    return cell is MISSING or (cell is None and name in _REQUIRED)


def _refuse(sheet: Sheet, values: Values, doubt: Doubt) -> None:
    row, message = doubt.told(values[ROW])
    index = next((at for at, each in enumerate(sheet.rows) if each.number == row), None)
    sheet.refuse(index, doubt.column, message)


def _dropped(sheet: Sheet, values: Values, gone: set[int]) -> Values:
    """The other rows, weighted up so that they stand for as many households as all did."""
    weights = values.get("weight", [1.0] * len(values[ROW]))
    kept = [index for index in range(len(weights)) if index not in gone]
    if not (left := fsum(weights[index] for index in kept)):
        sheet.refuse(None, None, "has no row with a weight left, once those with gaps are dropped")
        sheet.stop_if_refused()
    rise = fsum(weights) / left
    message = f"{len(gone):,} of {len(weights):,} rows are dropped"
    sheet.warn(None, f"{message}, and the weights of the rest are multiplied by {rise:.4g}")
    values = values | {"weight": [weight * rise for weight in weights]}
    return {name: [column[index] for index in kept] for name, column in values.items()}


def _imputed(values: Values, name: str, gaps: set[int]) -> list[Any]:
    """A hot deck: each gap takes the amount of a like household, drawn by weight.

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
    """What makes households alike, the most telling first."""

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
