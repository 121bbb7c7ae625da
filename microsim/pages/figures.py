"""A figure with its error, the one rule that rounds it, and the words for its doubt."""

import math
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from microsim.language import (
    LANGUAGES,
    Message,
    Text,
    bilingual,
    joined,
    message,
    message_in,
    translated,
)
from microsim.outcomes.metrics import UNITS
from microsim.outcomes.spread import FEW_PATHS, WITHIN_NOISE

NAN = math.nan
Kind = Literal[
    # Money: a present value, an amount in the first year's prices, and one in its own year's.
    "total",
    "amount",
    "nominal",
    # Money for one loan, and for one month.
    "each",
    "monthly",
    # Counts, and other estimates.
    "loans",
    "households",
    "people",
    "share",
    "ratio",
    "years",
    # These keep their digits, whatever their error: see `FIXED_PLACES`.
    "year",
    "price",
    "rate",
    "number",
    "budget",
]
MONEY = ("total", "amount", "nominal", "each", "monthly", "price", "budget")
COUNTS = ("loans", "households", "people")
FIXED_PLACES = {"year": 0, "price": 0, "rate": -4, "number": -4, "budget": 6}
"""The power of ten of the last digit. A budget's lines are whole millions, so that they add up."""
FINEST_PLACES = {**dict.fromkeys(COUNTS, -1), "share": -6, "ratio": -4, "years": -1}
"""Any other estimate is money, which stops at the whole dollar."""
MARKS = {WITHIN_NOISE: "†", FEW_PATHS: "*"}
MARK_NOTES = {
    WITHIN_NOISE: message("† Within simulation error of no change."),
    FEW_PATHS: message("* Too few futures for this figure."),
}


class Scale(NamedTuple):
    """A power of ten, as it is written after a number and in the title of an axis."""

    power: int
    suffix: str = ""
    name: str = ""


SCALES = {
    "en": (Scale(12, "tn", "trillion"), Scale(9, "bn", "billion"), Scale(6, "m", "million")),
    "zh": (Scale(12, " 兆", "兆"), Scale(8, " 億", "億"), Scale(4, " 萬", "萬")),
}
BUDGET_SCALES = {"en": Scale(6, name="million"), "zh": Scale(8, name="億")}
"""A budget table has one scale, and names it once. 億 is that of a ministry's tables."""
ONES, PERCENT = Scale(0), Scale(-2, "%")


class Unit(NamedTuple):
    """What a figure measures. A `signed` figure is a change, and a signed share is in points.

    Money with no `currency` is written as a bare number, for a table that names it once.
    """

    kind: Kind
    currency: str = ""
    price_year: int = 0
    signed: bool = False
    shows_plus: bool = True
    """The size of a change, such as its margin of error, is written with no plus."""

    def scale(self, size: float, language: str) -> Scale:
        """The scale in which a number of this size is written."""
        if self.kind in ("share", "rate"):
            return PERCENT
        if self.kind == "budget":
            return BUDGET_SCALES[language]
        if self.kind in ("total", "amount", "nominal", "each", *COUNTS):
            for scale in SCALES[language]:
                if size >= 10**scale.power:
                    return scale
        return ONES

    def title(self, size: float = 0.0) -> Message:
        """The title of an axis or a table of numbers of this size, with the basis of its prices."""
        english, chinese = (
            translated(_unit_title(self, self.scale(size, language).name), language)
            for language in LANGUAGES
        )
        return bilingual(" ".join(english.split()).replace(" ,", ","), chinese.strip())

    def in_workbook(self) -> tuple[int, str]:
        """The power of ten in which a sheet holds such figures, and the name of that unit."""
        if self.kind in ("total", "amount", "budget"):
            other = message("100m {currency}", currency=self.currency)
            return 8, message("NT$100m") if self.currency == "TWD" else other
        return self.scale(0, "en").power, self.currency if self.kind in MONEY else self.title()


@cache
def _without_currency(unit: Unit) -> Unit:
    return unit._replace(currency="")


@cache
def metric_unit(metric: str, currency: str, price_year: int, signed: bool = False) -> Unit:
    return Unit(UNITS[metric].name.lower(), currency, price_year, signed)  # type: ignore[arg-type]


@dataclass(slots=True)
class Figure:
    """A number for reading. It can stand in a message or in a table's cell, and is rounded once.

    It has at most three significant digits, and none beyond the first digit of its standard
    `error`. An estimate whose error is not known, which is NaN, has two. `margin` is half of the
    95% interval of the simulation's noise. `low` and `high` hold nine futures in ten.
    """

    value: float
    unit: Unit
    error: float = 0.0
    margin: float = NAN
    low: float = NAN
    high: float = NAN
    flag: str = ""
    rounded: float = field(init=False)
    place: int = field(init=False)
    """The power of ten of the last digit that is shown."""

    def __post_init__(self) -> None:
        self.rounded, self.place = _round(self.value, self.unit.kind, self.error)

    def __str__(self) -> str:
        return self.in_language("en")

    def in_language(self, language: str) -> str:
        return _written(self.rounded, self.place, self.unit, language)

    @property
    def is_known(self) -> bool:
        return math.isfinite(self.value)

    @property
    def is_nothing(self) -> bool:
        """Whether it is missing, or too small to be written however well it were known."""
        finest = FINEST_PLACES.get(self.unit.kind, 0)
        return not abs(self.value) >= 0.5 * 10.0**finest

    @property
    def is_within_noise(self) -> bool:
        """Whether it is a change that the simulation cannot tell from none."""
        return self.mark == MARKS[WITHIN_NOISE]

    @property
    def mark(self) -> str:
        """The mark that follows it in a table or a chart, which `MARK_NOTES` explains."""
        if not self.flag or not self.is_known or (self.flag == WITHIN_NOISE and self.is_nothing):
            return ""
        return MARKS.get(self.flag, "")

    def size(self) -> "Figure":
        """The figure without its sign, for a sentence that gives the direction in words."""
        return Figure(abs(self.value), self.unit._replace(shows_plus=False), self.error)

    def bare(self) -> "Figure":
        """The figure without its currency."""
        return replace(self, unit=_without_currency(self.unit))

    def marked(self, language: str) -> str:
        return self.in_language(language) + self.mark

    def ends(self, bare: bool = False) -> tuple["Figure", "Figure"] | None:
        """Its range across futures, rounded as it is, unless that would say nothing or mislead."""
        if not self.low < self.high:
            return None
        unit = _without_currency(self.unit) if bare else self.unit
        low, high = Figure(self.low, unit, self.error), Figure(self.high, unit, self.error)
        is_ratio = self.unit.kind in ("ratio", "share", "each", "monthly")
        lies_outside = is_ratio and not self.low <= self.value <= self.high
        return None if low.rounded == high.rounded or lies_outside else (low, high)

    def noise(self) -> "Figure":
        """Its margin of simulation error, as a figure."""
        return Figure(self.margin, self.unit._replace(shows_plus=False), self.error)


class Span(NamedTuple):
    """From one figure to another. Tables and charts hold thousands, so each is worded on demand."""

    low: Text
    high: Text

    def __str__(self) -> str:
        return self.in_language("en")

    def in_language(self, language: str) -> str:
        low, high = (translated(end, language).replace(" ", "\u00a0") for end in self)
        return _span_form(language).format(low=low, high=high)


@cache
def _span_form(language: str) -> str:
    return translated(message_in("range", "{low} to {high}", low="{low}", high="{high}"), language)


def doubt(figure: Figure, extent: Literal["caution", "noise", "range", "all"]) -> Text:
    """The words for how far a figure can be trusted, or nothing if there is nothing to say.

    Every page takes them from here. A `caution` says only that the figure is unreliable. `noise`
    and `range` are the few characters that fit beneath it in a table. `all` suits a headline.
    """
    if extent == "range":
        ends = figure.ends(bare=True)
        return Span(*ends) if ends else ""
    has_noise = extent != "caution" and figure.margin > 0
    noise = message("±\u00a0{margin}", margin=figure.noise()) if has_noise else ""
    if extent == "noise":
        return noise
    said = []
    if extent == "all" and noise:
        said.append(message("simulation error {noise}", noise=noise))
    if extent == "all" and (ends := figure.ends()):
        said.append(message("{range} in nine futures out of ten", range=Span(*ends)))
    if figure.flag == WITHIN_NOISE:
        said.append(message("within simulation error of zero"))
    if figure.flag == FEW_PATHS:
        said.append(message("too few futures to rely on"))
    return joined(said, "; ") if said else ""


def with_doubt(text: Text, figure: Figure, extent: Literal["caution", "all"] = "caution") -> Text:
    """Words that state a figure, followed by its doubt in brackets."""
    said = doubt(figure, extent)
    return message("{text} ({details})", text=text, details=said) if said else text


def _round(value: float, kind: Kind, error: float) -> tuple[float, int]:
    """The rounded value, and the power of ten of its last digit."""
    if not value or not math.isfinite(value):
        return value, 0
    if kind in FIXED_PLACES:
        place = FIXED_PLACES[kind]
        if kind == "number":  # It keeps four significant digits, and every whole one.
            place = min(0, _magnitude(value) - 3)
        return round(value, -place), place
    digits = 2 if math.isnan(error) else 3
    place = max(_magnitude(value) - digits + 1, FINEST_PLACES.get(kind, 0))
    if error > 0:
        place = max(place, _magnitude(error))
    if kind == "share":  # It stops at a tenth of a point, unless that leaves under two digits.
        place = max(place, min(-3, _magnitude(value) - 1))
    elif kind in COUNTS and abs(value) >= 10:
        place = max(place, 0)
    rounded = round(value, -place)
    # Rounding 999.7 up must not gain a digit.
    return rounded, max(place, _magnitude(rounded) - digits + 1) if rounded else place


def _magnitude(value: float) -> int:
    return math.floor(math.log10(abs(value)))


@lru_cache(maxsize=16_384)
def _written(rounded: float, place: int, unit: Unit, language: str) -> str:
    if not math.isfinite(rounded):
        return "–"
    size = abs(rounded)
    scale = unit.scale(size, language)
    decimals = max(0, scale.power - place) if size else 0
    digits = f"{size / 10.0**scale.power:{'' if unit.kind == 'year' else ','}.{decimals}f}"
    if decimals and unit.kind in ("rate", "number"):
        digits = digits.rstrip("0").rstrip(".")
    sign = "−" if rounded < 0 else "+" if unit.signed and unit.shows_plus and size else ""
    return sign + _form(unit, scale, language).format(digits)


@cache
def _form(unit: Unit, scale: Scale, language: str) -> str:
    """What stands around a figure's digits, with `{}` in their place."""
    text = "{}" + scale.suffix
    if unit.kind == "share" and unit.signed:
        text = message("{number} pp", number="{}")
    elif unit.kind in MONEY and unit.kind != "budget" and unit.currency:
        known = {
            "TWD": message("NT${number}", number=text),
            "USD": message("US${number}", number=text),
            "HKD": message("HK${number}", number=text),
        }
        other = message("{currency} {number}", currency=unit.currency, number=text)
        text = known.get(unit.currency, other)
    return translated(text, language)


@cache
def _unit_title(unit: Unit, scale: str) -> str:
    currencies = {
        "TWD": message("NT$ {scale}", scale=scale),
        "USD": message("US$ {scale}", scale=scale),
        "HKD": message("HK$ {scale}", scale=scale),
    }
    other = message("{currency} {scale}", currency=unit.currency, scale=scale)
    money, year = currencies.get(unit.currency, other), unit.price_year
    titles = {
        "total": message("{money}, present value, {year} prices", money=money, year=year),
        "nominal": message("{money}, each year's own money", money=money),
        "each": message("{money} a loan, {year} prices", money=money, year=year),
        "monthly": message("{money} a month, {year} prices", money=money, year=year),
        "loans": message("{scale} loans", scale=scale),
        "households": message("{scale} households", scale=scale),
        "people": message("{scale} people", scale=scale),
        "share": message("percentage points") if unit.signed else message("per cent"),
        "rate": message("per cent"),
        "ratio": message_in("unit", "ratio"),
        "years": message_in("unit", "years"),
        "year": message_in("unit", "years") if unit.signed else "",
        "number": "",
    }
    return titles.get(unit.kind, message("{money}, {year} prices", money=money, year=year))
