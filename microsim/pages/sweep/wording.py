"""How a sweep, or a solution, names and writes its keys and its results."""

import re
from typing import Any, NamedTuple

from microsim.inputs.numbers import percent
from microsim.language import bilingual, joined, message
from microsim.pages.blocks import Axis, Cell
from microsim.pages.figures import NAN, Figure, Span, Unit, doubt, metric_unit
from microsim.pages.titles import choice_title, key_title, metric_title
from microsim.sweeps.columns import is_change, metric_of
from microsim.sweeps.levers import AS_IN_FILE
from microsim.sweeps.saved import SavedSweep

SIGNS = {"<=": "≤", ">=": "≥"}
SHARE = Unit("share")


def result_title(column: str) -> str:
    title = metric_title(metric_of(column))
    return (
        message("{metric}, change from the baseline", metric=title) if is_change(column) else title
    )


def key_value(kind: str, value: Any, digits: int = 6) -> str:
    """A value of a key. It is an input and has no error, so 1.25% is not rounded to 1.3%."""
    try:
        number = float(f"{float(value):.{digits}g}")
    except ValueError:
        if value == AS_IN_FILE:
            return message("As in its file")
        is_list = re.fullmatch(r"\[[\w\", -]+\]", value)
        return joined(map(choice_title, re.findall(r"[\w-]+", value) if is_list else [value]))
    if kind in ("rate", "share"):
        return percent(number)
    return f"{float(value):.0f}" if kind == "year" else f"{number:,.15g}"


class Units(NamedTuple):
    """Makes figures and axes in the currency and the prices of one population."""

    currency: str
    price_year: int

    def of_result(self, column: str) -> Unit:
        return metric_unit(metric_of(column), self.currency, self.price_year, is_change(column))

    def of_distance(self, column: str) -> Unit:
        """The unit of a distance between two results. That between two shares is in points."""
        unit = self.of_result(column)
        return unit._replace(signed=unit.kind == "share")

    def of_key(self, kind: str) -> Unit:
        if kind == "money":
            return Unit("amount", self.currency, self.price_year)
        return Unit("rate" if kind in ("rate", "share") else "year" if kind == "year" else "number")

    def figure(
        self, column: str, value: float | None, error: float | None = None, t_value: float = NAN
    ) -> Figure:
        """A result. `t_value` is the number of standard errors in half of a 95% interval."""
        value, error = NAN if value is None else value, NAN if error is None else error
        return Figure(value, self.of_result(column), error, t_value * error)

    def axis(self, column: str) -> Axis:
        return Axis(self.of_result(column), result_title(column))

    def condition(self, column: str, sign: str, threshold: float) -> str:
        unit = self.of_result(column)
        bound = (
            percent(threshold)
            if unit.kind == "share" and not unit.signed
            else Figure(threshold, unit)
        )
        return joined([result_title(column), SIGNS.get(sign, sign), bound], " ")


def with_error(figure: Figure) -> Cell:
    """A figure above its 95% error. A share that ± would take past 0% or 100% has its interval."""
    low, high = figure.value - figure.margin, figure.value + figure.margin
    if figure.unit.kind == "share" and not figure.unit.signed and (low < 0 or high > 1):
        ends = (Figure(end, figure.unit, figure.error) for end in (max(0, low), min(1, high)))
        return Cell(figure, Span(*ends))
    return Cell(figure, doubt(figure, "noise"))


def units_of(sweep: SavedSweep) -> Units:
    return Units(sweep.record["currency"], sweep.record["start_year"])


def title_of(sweep: SavedSweep, role: str) -> str:
    """The title of the `sweep` itself, or of its `policy`, `baseline` or `population`."""
    title = sweep.record["titles"][role]
    return bilingual(title["en"], title["zh"])


def key_name(sweep: SavedSweep, key: str) -> str:
    """The title that the sweep's file gives a key, or else its usual one."""
    usual, own = key_title(key, sweep.keys), sweep.keys[key]
    if own["title"] or own["title_zh"]:
        return bilingual(own["title"] or usual, own["title_zh"])
    return usual


def value_of(sweep: SavedSweep, key: str, value: Any, digits: int = 6) -> str:
    return key_value(sweep.keys[key]["kind"], value, digits)


def point_name(number: int) -> str:
    return message("Point\u00a0{number}", number=number)
