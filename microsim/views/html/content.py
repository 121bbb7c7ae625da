"""A page as JSON for the scripts in `dashboards/drawer`, with every text and figure worded.

A report holds a variant of its blocks for each language, baseline and grouping, and the variants
share most of their words and numbers. So each text, list and block is written once, in `parts`.
Within a block, a whole number always stands for the part at that place.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from microsim.language import LANGUAGES, Text, message, translated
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
    Row,
    Series,
    Sheet,
    Table,
    Variants,
)
from microsim.pages.colours import colour
from microsim.pages.figures import Figure, Unit, doubt

Json = dict[str, Any]
Item = TypeVar("Item")
Made = TypeVar("Made")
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


class _Memory:
    """Variants often hold the very same object, so what is made of one is kept."""

    def __init__(self) -> None:
        self._made: dict[int, tuple[object, Any]] = {}

    def once(self, item: Item, make: Callable[[Item], Made]) -> Made:
        if id(item) not in self._made:
            self._made[id(item)] = item, make(item)  # Holding the item keeps its id from reuse.
        made: Made = self._made[id(item)][1]
        return made


class _Parts(_Memory):
    """The parts of both languages. The first is the empty text, so zero means nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.values: list[object] = [""]
        self._places: dict[object, int] = {"": 0}

    def add(self, value: str | float | tuple[object, ...] | Json) -> int:
        """The place of a plain value, of a list of plain values, or of a block."""
        key = (dict, repr(value)) if isinstance(value, dict) else value
        place = self._places.setdefault(key, len(self.values))
        if place == len(self.values):
            self.values.append(value)
        return place

    def numbers(self, values: Iterable[float]) -> int:
        """A list in which a missing number is null, or nothing if all are missing."""
        known = tuple([float(value) if math.isfinite(value) else None for value in values])
        return self.add(known) if known.count(None) < len(known) else 0

    def points(self, series: Series) -> tuple[Json, list[Text]]:
        """What is the same in each language: a series' numbers, and the range of each point."""
        numbers, y = self.numbers, series.y
        x = [each for each in series.x if isinstance(each, Figure)]
        pale = tuple([int(each.is_within_noise) for each in y])
        lists = _given(
            x=numbers(each.value if isinstance(each, Figure) else each for each in series.x),
            x_low=numbers(figure.low for figure in x),
            x_high=numbers(figure.high for figure in x),
            y=numbers(figure.value for figure in y) or self.add((None,) * len(y)),
            low=numbers(figure.low for figure in y),
            high=numbers(figure.high for figure in y),
            pale=any(pale) and self.add(pale),
        )
        return lists, [doubt(figure, "range") for figure in y] if "low" in lists else []


def _given(**entries: object) -> Json:
    """Only the entries that say something."""
    return {name: value for name, value in entries.items() if value}


class _Writer(_Memory):
    """Writes a page in one language."""

    def __init__(self, language: str, parts: _Parts) -> None:
        super().__init__()
        self._language, self._parts = language, parts
        self._places_named: dict[tuple[Unit, tuple[float, ...]], int] = {}

    def page(self, page: Page) -> Json:
        def options(given: Iterable[Option]) -> list[Json]:
            return [each._asdict() | {"title": self._worded(each.title)} for each in given]

        return {
            "title": self._worded(page.title),
            "subtitle": self._worded(page.subtitle),
            "words": {name: self._worded(text) for name, text in BUTTONS.items()},
            "policies": options(page.policies),
            "choices": [
                {
                    "name": name,
                    "title": self._worded(title),
                    "options": options(own),
                    "first": first,
                }
                for name, title, own, first in page.choices
            ],
            "sections": [
                {"name": name, "title": self._worded(title), "blocks": self._blocks(blocks)}
                for name, title, blocks in page.sections
            ],
        }

    def _worded(self, text: Text) -> str:
        if type(text) is str:
            return text
        if isinstance(text, Figure):
            return text.in_language(self._language) + text.mark
        return self.once(text, lambda _: translated(text, self._language))

    def _text(self, text: Text) -> int:
        return self._parts.add(self._worded(text))

    def _texts(self, texts: Iterable[Text]) -> int:
        worded = tuple(map(self._worded, texts))
        return self._parts.add(worded) if any(worded) else 0

    def _item(self, item: Text | Cell | Paragraph | Key) -> int | Json:
        if not isinstance(item, Cell | Paragraph | Key):
            return self._text(item)
        fields = zip(item._fields, item, strict=True)
        given = {name: self._text(value) for name, value in fields if value}
        return given["text"] if given.keys() == {"text"} else given

    def _items(self, items: Iterable[Text | Cell | Paragraph | Key]) -> list[int | Json]:
        return list(map(self._item, items))

    def _each(self, items: Iterable[Item], write: Callable[[Item], Json]) -> list[int]:
        return [self.once(item, lambda own: self._parts.add(write(own))) for item in items]

    def _blocks(self, blocks: Iterable[Block | Variants]) -> list[int]:
        return self._each(blocks, self._block)

    def _block(self, block: Block | Variants) -> Json:
        own: Json = {}
        match block:
            case Variants():
                options = [[name, self._blocks(blocks)] for name, blocks in block.blocks.items()]
                return {"type": "variants", "choice": block.choice, "options": options}
            case Prose():
                own = _given(style=block.style, paragraphs=self._items(block.paragraphs))
            case Table():
                rows = self._each(block.rows, self._row)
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
            notes=self._items(filter(None, block.notes)),
            data=self._each(block.data, self._records),
        )

    def _row(self, row: Row) -> Json:
        style = row.style != "plain" and row.style
        return _given(cells=self._items(row.cells), style=style, policy=self._text(row.policy))

    def _records(self, records: Records) -> Json:
        names = self._texts(map(str, records.columns))
        columns = [self._column(values) for _, values in records.columns.items()]
        return _given(names=names, columns=columns, policy=self._text(records.policy))

    def _column(self, values: Any) -> int:
        def cell(value: Any) -> Any:
            if isinstance(value, float):
                return value if math.isfinite(value) else None
            return value if value is None or type(value) is int else self._worded(value)

        values = values.tolist() if hasattr(values, "tolist") else values
        if not isinstance(values, list | tuple | range):
            return self._parts.add(cell(values))
        types = set(map(type, values))
        if types == {float}:
            return self._parts.once(values, self._parts.numbers)
        is_plain = types <= {str, int, type(None)}
        return self._parts.add(tuple(values if is_plain else map(cell, values)))

    def _chart(self, chart: Chart) -> Json:
        series = [_with_colour(chart, each, place) for place, each in enumerate(chart.series, 1)]
        legend = chart.legend
        if legend is None:
            named = [each for each in series if each.name and chart.kind != "heat_map"]
            legend = [Key(each.name, each.colour, each.look, policy=each.policy) for each in named]
        places = [x.value if isinstance(x, Figure) else x for each in series for x in each.x]
        values = [y.value for each in series for y in each.y]
        numbers = {"base": chart.base, "x_guide": chart.x_guide, "y_guide": chart.y_guide}
        return _given(
            kind=chart.kind,
            x=self._axis(chart.x, places),
            y=self._axis(chart.y, values),
            series=self._each(series, lambda each: self._series(each, chart.x)),
            legend=self._items(legend),
            findings=self._items(chart.findings),
            rows_title=self._text(chart.rows_title),
            stacked=chart.stacked,
            labelled=chart.labelled,
            wide=chart.wide,
            **{name: self._parts.add(float(at)) for name, at in numbers.items() if at is not None},
        )

    def _axis(self, axis: Axis, values: Sequence[float]) -> int:
        if axis.unit is None:
            own = {"title": self._text(axis.title), "categories": self._items(axis.categories)}
            return self._parts.add(own)
        known = list(filter(math.isfinite, values)) or [0.0]
        # An axis takes a larger scale only when it runs to two of that scale's units.
        size = max(max(known), -min(known)) / 2
        titles = (self._worded(axis.title), axis.unit.title(size).in_language(self._language))
        is_calendar = axis.unit.kind == "year" and not axis.unit.signed
        own = _given(
            title=self._text("\n".join(filter(None, titles))),
            scale=self._parts.add(10.0 ** axis.unit.scale(size, self._language).power),
            years=is_calendar and self._parts.numbers((min(known), axis.end or max(known))),
            logarithmic=axis.logarithmic,
        )
        return self._parts.add(own)

    def _series(self, series: Series, axis: Axis) -> Json:
        lists, ranges = self._parts.once(series, self._parts.points)
        return lists | _given(
            name=self._text(series.name),
            colour=self._text(series.colour),
            look=series.look != "solid" and series.look,
            downward=series.downward,
            policy=self._text(series.policy),
            labels=self._texts(series.labels) or self._names_of_places(series, axis),
            figures=self._texts(series.y),
            ranges=self._texts(ranges),
        )

    def _names_of_places(self, series: Series, axis: Axis) -> int:
        """Most series of a page stand at the same years, which are worded once."""
        places = tuple(each for each in series.x if not isinstance(each, Figure))
        if not places or axis.unit is None:
            return self._texts(each for each in series.x if isinstance(each, Figure))
        if (key := (axis.unit, places)) not in self._places_named:
            self._places_named[key] = self._texts(Figure(each, axis.unit) for each in places)
        return self._places_named[key]


def _with_colour(chart: Chart, series: Series, place: int) -> Series:
    """A series with no colour takes its categories' colours, or else the next of the palette."""
    coloured = any(isinstance(each, Cell) and each.colour for each in chart.x.categories)
    return series if series.colour or coloured else series._replace(colour=colour(place))
