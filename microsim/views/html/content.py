"""A page as JSON for the scripts in `dashboards/drawer`, with every text and figure worded.

A report holds a variant of its blocks for each language, baseline and grouping. Most of them share
their numbers, so each list and block is written once, in `parts`, and is named by its number.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from microsim.language import LANGUAGES, Text, joined, message, translated
from microsim.outcomes.spread import WITHIN_NOISE
from microsim.pages.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Key,
    Option,
    Page,
    Paragraph,
    Prose,
    Records,
    Series,
    Sheet,
    Table,
    Variants,
    as_paragraph,
)
from microsim.pages.colours import colour
from microsim.pages.figures import Figure, Unit, doubt

Json = dict[str, Any]
Item = TypeVar("Item")
BUTTONS = {
    "print": message("Print"),
    "csv": "CSV",
    "as_shown": message("As shown"),
    "image": message("Image"),
}


def page_content(page: Page) -> Json:
    """What `drawer.show` takes."""
    parts = _Parts()
    languages = {language: _Writer(language, parts).page(page) for language in LANGUAGES}
    return {"languages": languages, "parts": parts.values}


class _Parts:
    def __init__(self) -> None:
        self.values: list[object] = []
        self._numbers: dict[object, int] = {}

    def shared(self, value: list[Any] | Json) -> Json:
        """A reference to the value, which is either a block or a list of plain values."""
        key = tuple(value) if isinstance(value, list) else repr(value)
        number = self._numbers.setdefault(key, len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return {"part": number}

    def numbers(self, values: Iterable[float]) -> Json | None:
        """A list in which a missing number is null, or nothing if all are missing."""
        known = [float(value) if math.isfinite(value) else None for value in values]
        return self.shared(known) if known.count(None) < len(known) else None


def _given(**entries: object) -> Json:
    """Only the entries that say something."""
    return {name: value for name, value in entries.items() if value not in (None, "", False)}


class _Writer:
    """Writes a page in one language."""

    def __init__(self, language: str, parts: _Parts) -> None:
        self._language, self._parts = language, parts
        self._written: dict[int, tuple[object, Json]] = {}

    def page(self, page: Page) -> Json:
        choices = [
            {"name": name, "title": self._text(title), "first": first}
            | {"options": self._items(options)}
            for name, title, options, first in page.choices
        ]
        sections = [
            {"name": name, "title": self._text(title), "blocks": self._blocks(blocks)}
            for name, title, blocks in page.sections
        ]
        return {
            "title": self._text(page.title),
            "subtitle": self._text(page.subtitle),
            "words": {name: self._text(text) for name, text in BUTTONS.items()},
            "policies": self._items(page.policies),
            "choices": choices,
            "sections": sections,
        }

    def _once(self, item: Item, write: Callable[[Item], Json]) -> Json:
        """Variants often hold the very same object, which need not be worded again."""
        if id(item) not in self._written:
            self._written[id(item)] = item, self._parts.shared(write(item))
        return self._written[id(item)][1]

    def _text(self, text: Text) -> str:
        if isinstance(text, Figure):
            return text.marked(self._language)
        return translated(text, self._language)

    def _texts(self, texts: Iterable[Text]) -> Json | None:
        worded = [self._text(text) for text in texts]
        return self._parts.shared(worded) if any(worded) else None

    def _fields(self, item: Cell | Paragraph | Key | Option) -> Json:
        return {name: self._text(value) for name, value in item._asdict().items() if value}

    def _shared_item(self, item: Paragraph | Key) -> Json:
        return self._parts.shared(self._fields(item))

    def _items(self, items: Iterable[Text | Cell | Paragraph | Option]) -> list[str | Json]:
        return [
            self._fields(item) if isinstance(item, Cell | Paragraph | Option) else self._text(item)
            for item in items
        ]

    def _blocks(self, blocks: Iterable[Block | Variants]) -> list[Json]:
        return [self._once(block, self._block) for block in blocks]

    def _block(self, block: Block | Variants) -> Json:
        if isinstance(block, Variants):
            options = [[name, self._blocks(blocks)] for name, blocks in block.blocks.items()]
            return {"type": "variants", "choice": block.choice, "options": options}
        own: Json = {}
        match block:
            case Prose():
                own = _given(style=block.style, paragraphs=self._items(block.paragraphs) or None)
            case Table():
                rows = [
                    _given(
                        cells=self._items(cells), style=style != "plain" and style, policy=policy
                    )
                    for cells, style, policy in block.rows
                ]
                own = {"style": block.style, "head": self._items(block.head), "rows": rows}
            case Chart():
                own = self._chart(block)
            case Sheet():
                own = {"blocks": self._blocks(block.blocks)}
        return own | _given(
            type=type(block).__name__.lower(),
            name=block.name,
            policy=block.policy,
            title=self._text(block.title),
            subtitle=self._text(block.subtitle),
            notes=[self._shared_item(as_paragraph(note)) for note in block.notes if note],
            data=[self._once(records, self._records) for records in block.data],
        )

    def _records(self, records: Records) -> Json:
        def cell(value: Any) -> object:
            if isinstance(value, float):
                return value if math.isfinite(value) else None
            return value if value is None or type(value) is int else self._text(value)

        def column(values: Any) -> object:
            values = values.tolist() if hasattr(values, "tolist") else values
            if isinstance(values, list | tuple | range):
                return self._parts.shared([cell(value) for value in values])
            return cell(values)

        names = self._parts.shared([str(name) for name in records.columns])
        columns = [column(values) for _, values in records.columns.items()]
        return _given(names=names, columns=columns, policy=records.policy)

    def _chart(self, chart: Chart) -> Json:
        series = [_with_colour(chart, each, place) for place, each in enumerate(chart.series, 1)]
        legend = chart.legend
        if legend is None:
            named = [each for each in series if each.name and chart.kind != "heat_map"]
            legend = [Key(each.name, each.colour, each.look, policy=each.policy) for each in named]
        places = [x.value if isinstance(x, Figure) else x for each in series for x in each.x]
        values = [y.value for each in series for y in each.y]
        numbers = {"base": chart.base, "x_guide": chart.x_guide, "y_guide": chart.y_guide}
        return {
            name: float(value) for name, value in numbers.items() if value is not None
        } | _given(
            kind=chart.kind,
            x=self._axis(chart.x, places),
            y=self._axis(chart.y, values),
            series=[self._once(each, lambda own: self._series(own, chart.x)) for each in series],
            legend=[self._shared_item(key) for key in legend],
            findings=[self._shared_item(finding) for finding in chart.findings],
            rows_title=self._text(chart.rows_title),
            stacked=chart.stacked,
            labelled=chart.labelled,
            wide=chart.wide,
        )

    def _axis(self, axis: Axis, values: Sequence[float]) -> Json:
        if axis.unit is None:
            return {"title": self._text(axis.title), "categories": self._items(axis.categories)}
        known = [value for value in values if math.isfinite(value)] or [0.0]
        # An axis takes a larger scale only when it runs to two of that scale's units.
        size = max(max(known), -min(known)) / 2
        title = joined(filter(None, (axis.title, axis.unit.title(size))), "\n")
        is_calendar = axis.unit.kind == "year" and not axis.unit.signed
        return _given(
            title=self._text(title),
            scale=10.0 ** axis.unit.scale(size, self._language).power,
            years=is_calendar and 1 + max(known) - min(known),
            logarithmic=axis.logarithmic,
        )

    def _series(self, series: Series, axis: Axis) -> Json:
        numbers, y = self._parts.numbers, series.y
        unit = axis.unit or Unit("number")
        x = [each if isinstance(each, Figure) else Figure(each, unit) for each in series.x]
        pale = [figure.flag == WITHIN_NOISE and not figure.is_nothing for figure in y]
        return _given(
            name=self._text(series.name),
            colour=series.colour,
            look=series.look,
            downward=series.downward,
            policy=series.policy,
            x=numbers(figure.value for figure in x),
            x_low=numbers(figure.low for figure in x),
            x_high=numbers(figure.high for figure in x),
            y=numbers(figure.value for figure in y) or [None] * len(y),
            low=numbers(figure.low for figure in y),
            high=numbers(figure.high for figure in y),
            pale=any(pale) and self._parts.shared([int(each) for each in pale]),
            labels=self._texts(series.labels or x),
            figures=self._texts(y) or [],
            ranges=self._texts(doubt(figure, "range") for figure in y),
        )


def _with_colour(chart: Chart, series: Series, place: int) -> Series:
    """A series with no colour takes its categories' colours, or else the next of the palette."""
    coloured = any(isinstance(each, Cell) and each.colour for each in chart.x.categories)
    return series if series.colour or coloured else series._replace(colour=colour(place))
