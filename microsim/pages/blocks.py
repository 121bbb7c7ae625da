"""The building blocks of a page: prose, tables and charts, in sections.

Whatever has a `policy` speaks of that policy alone, and is left out when the reader unticks it.
What speaks of several has their names, with spaces between, and stays while any is ticked.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, NamedTuple

from microsim.language import Text
from microsim.pages.figures import Figure, Unit


class Paragraph(NamedTuple):
    """A text after its `label` in bold, and after a patch of its policy's `colour`."""

    text: Text
    label: Text = ""
    colour: str = ""
    policy: str = ""


class Cell(NamedTuple):
    """A table's cell or a chart's category, with smaller words `under` its text.

    The `policy` of a cell in a table's head is that of its whole column.
    """

    text: Text
    under: Text = ""
    colour: str = ""
    policy: str = ""


class Row(NamedTuple):
    """A table's row, named by its first cell. A `detail` row qualifies the row above it."""

    cells: Sequence[Text | Cell]
    style: Literal["plain", "heading", "strong", "detail"] = "plain"
    policy: str = ""


class Records(NamedTuple):
    """Unrounded rows for a CSV file: a DataFrame, or each column's list or single value by name."""

    columns: Any
    policy: str = ""


@dataclass(frozen=True, kw_only=True)
class Block:
    """What every block may have. `name` identifies it, and `data` is its CSV download."""

    title: Text = ""
    subtitle: Text = ""
    notes: Sequence[Text | Paragraph] = ()
    data: Sequence[Records] = ()
    name: str = ""
    policy: str = ""


@dataclass(frozen=True)
class Prose(Block):
    paragraphs: Sequence[Text | Paragraph]
    _: KW_ONLY
    style: Literal["plain", "lead", "note", "warning", "findings", "policies"] = "plain"


@dataclass(frozen=True)
class Table(Block):
    """The style `figures` has equal columns, `years` many narrow ones, and `prose` holds words."""

    head: Sequence[Text | Cell]
    rows: Sequence[Row]
    _: KW_ONLY
    style: Literal["plain", "figures", "years", "prose"] = "plain"


class Axis(NamedTuple):
    """An axis measures in a `unit`, or else it lists `categories`."""

    unit: Unit | None = None
    title: Text = ""
    categories: Sequence[Text | Cell] = ()
    logarithmic: bool = False
    end: int | None = None
    """The last year that an axis of years shows, if its series go on beyond it."""


Look = Literal[
    "solid", "dashed", "dotted", "dash_dotted", "marked", "filled", "hatched", "diamond", "large"
]
"""A line can be dashed, marked at its points, or filled down to zero. A bar can be hatched. A
point can be an open diamond, or large."""


class Series(NamedTuple):
    """Figures `y`, at the places `x` or else one for each category.

    A figure's range is drawn as a band or a thin line, and one within simulation error of zero is
    drawn pale. `labels` name the points, where the pointer rests on them. Bars with no `colour`
    take that of their category. `downward` bars hang beneath those of the series before them.
    """

    name: Text
    y: Sequence[Figure]
    x: Sequence[float] | Sequence[Figure] = ()
    colour: str = ""
    look: Look = "solid"
    labels: Sequence[Text] = ()
    downward: bool = False
    policy: str = ""


class Key(NamedTuple):
    """An entry of a chart's legend, with a patch of `colour` or else a `symbol`."""

    name: Text
    colour: str = ""
    look: Look = "solid"
    symbol: str = ""
    policy: str = ""


@dataclass(frozen=True)
class Chart(Block):
    """A chart's data and kind. `y` measures the figures, and `x` places them.

    Bars lie on their side, and columns stand up. A heat map has a row for each series.
    """

    kind: Literal["lines", "points", "bars", "columns", "heat_map"]
    x: Axis
    y: Axis
    series: Sequence[Series]
    _: KW_ONLY
    findings: Sequence[Paragraph] = ()
    """What the chart shows of each policy. The first whose policy is ticked stands above the
    title, and that policy alone has its bands drawn, since bands that overlap cannot be read."""
    stacked: bool = False
    labelled: bool = False
    """Whether bars and a heat map's cells carry their figures, and points their series' name."""
    base: float | None = None
    """The value at which bars start, if that is not zero."""
    x_guide: float | None = None
    """Where a dotted line crosses the `x` axis."""
    y_guide: float | None = None
    rows_title: Text = ""
    """What a heat map's rows differ in."""
    legend: Sequence[Key] | None = None
    """It lists the named series, unless it is given."""
    wide: bool = False


@dataclass(frozen=True)
class Sheet(Block):
    """Blocks that together fill one sheet of paper."""

    blocks: Sequence[Block]


TICKED = "policies"


class Variants(NamedTuple):
    """Blocks for each option of one of the page's choices. The reader sees those of one option.

    If the choice is `TICKED` the options are policies, and the first that is ticked is seen.
    """

    choice: str
    blocks: Mapping[str, Sequence["Block | Variants"]]


class Option(NamedTuple):
    name: str
    title: Text
    colour: str = ""


class Choice(NamedTuple):
    """Something that the reader picks from a list, which opens at `default`."""

    name: str
    title: Text
    options: Sequence[Option]
    default: str


class Section(NamedTuple):
    """One tab on the screen."""

    name: str
    title: Text
    blocks: Sequence[Block | Variants]


BASELINE = "baseline"


class Page(NamedTuple):
    """The reader can untick any of `policies`, but for the one chosen as `BASELINE`."""

    title: Text
    sections: Sequence[Section]
    subtitle: Text = ""
    choices: Sequence[Choice] = ()
    policies: Sequence[Option] = ()

    def first_shown(self, blocks: Sequence[Block | Variants]) -> Iterator[Block]:
        """The blocks that a reader sees before choosing anything, for a view with no choices."""
        defaults = {choice.name: choice.default for choice in self.choices}
        for block in blocks:
            if isinstance(block, Variants):
                first = next(iter(block.blocks), "")
                yield from self.first_shown(block.blocks.get(defaults.get(block.choice, first), ()))
            else:
                yield block


def heading(text: Text, policy: str = "") -> Row:
    """A row that spans the table, and names the rows beneath it."""
    return Row([text], "heading", policy)


def as_cell(cell: Text | Cell) -> Cell:
    return cell if isinstance(cell, Cell) else Cell(cell)


def as_paragraph(paragraph: Text | Paragraph) -> Paragraph:
    return paragraph if isinstance(paragraph, Paragraph) else Paragraph(paragraph)
