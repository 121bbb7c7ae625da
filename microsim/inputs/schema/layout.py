"""A layout file: the pages of the report and the live dashboard, and the dashboard's levers."""

from functools import cache
from typing import Literal, Self

from pydantic import model_validator

from microsim.inputs.errors import closest
from microsim.inputs.fields import Contradiction, Flag, Name, Number, Spec, Text, key
from microsim.inputs.schema.common import Named, require_entries
from microsim.inputs.schema.policy import Policy
from microsim.inputs.shapes import Shape, key_paths, shape_of
from microsim.language import joined, message

MANY = 40
METRIC_COUNTS = {
    "scorecard": (0, MANY),
    **dict.fromkeys(("fan", "distribution", "groups"), (1, 1)),
    "bars": (1, 2),
    "lines": (1, 3),
    "stack": (1, 9),
}
"""The least and the most metrics that a panel takes. Other panels take none."""
FLAGS = {
    "difference": ("fan", "bars", "stack", "distribution", "groups"),
    "run_off": ("fan", "lines"),
    "differences": ("scorecard",),
    "market": ("scorecard",),
}
LEVER_TYPES = ("rate", "share", "money", "number", "count", "age")


@cache
def lever_shapes() -> dict[str, Shape]:
    """The keys of a policy that hold one number. NAME stands for each product."""
    return {
        path: shape
        for path, shape in key_paths(shape_of(Policy))
        if shape.scalar and shape.scalar.name in LEVER_TYPES
        if not {"NAME", "N"} & set(path.removeprefix("products.NAME.").split("."))
    }


def _wrong_count(kind: str, least: int, most: int) -> str:
    if not most:
        return message("a {kind} panel takes none", kind=kind)
    if least == most:
        return message("a {kind} panel takes {count}", kind=kind, count=most)
    return message("a {kind} panel takes from {least} to {most}", kind=kind, least=least, most=most)


class Panel(Spec):
    show: Literal[
        "brief",
        "answer",
        "cautions",
        "scorecard",
        "fan",
        "lines",
        "bars",
        "stack",
        "distribution",
        "groups",
        "winners",
        "budget",
        "cohorts",
        "quotas",
        "stresses",
        "tornado",
        "products",
        "rules",
        "leans_on",
        "sources",
        "checks",
        "text",
    ] = key("The kind of panel; see [Dashboards](dashboards.md#your-own-layout).")
    title: Text | None = key("Its title; that of its metric or its kind if absent.", None)
    title_zh: Text | None = key("Its title in Traditional Chinese.", None)
    note: Text | None = key("A note beneath it, or the words of a text panel.", None)
    note_zh: Text | None = key("The note in Traditional Chinese.", None)
    metrics: list[Name] = key("The metrics that it shows.", [])
    difference: Flag = key("Whether a chart shows the difference from the baseline.", False)
    run_off: Flag = key("Whether a chart by year goes on until the last loan ends.", False)
    differences: list[Name] = key("scorecard: metrics shown against the baseline.", [])
    market: list[Name] = key("scorecard: metrics shown against today's market.", [])
    wide: Flag = key("Whether a chart takes the whole width.", False)

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        least, most = METRIC_COUNTS.get(self.show, (0, 0))
        if not least <= len(self.metrics) <= most:
            raise Contradiction("metrics", _wrong_count(self.show, least, most))
        for name, kinds in FLAGS.items():
            if getattr(self, name) and self.show not in kinds:
                raise Contradiction(
                    name, message("is for these panels only: {kinds}", kinds=joined(kinds))
                )
        if self.show == "text" and not self.note:
            raise Contradiction("note", message("a text panel needs one"))
        if self.show == "scorecard" and not self.named_metrics():
            raise Contradiction(
                "metrics", message("a scorecard needs metrics, differences or market")
            )
        return self

    def named_metrics(self) -> list[tuple[str, str]]:
        """Each metric, after the key that names it."""
        places = ("metrics", "differences", "market")
        return [(place, metric) for place in places for metric in getattr(self, place)]


class Page(Spec):
    title: Text = key("The title of its tab.")
    title_zh: Text | None = key("That title in Traditional Chinese.", None)
    panels: dict[Name, Panel] = key("Its panels in order, by name.")


class Lever(Spec):
    moves: Text = key("A policy's key. `products.NAME.` gives a lever for each product.")
    least: Number = key("The slider's lowest value. Write a rate as a fraction.")
    most: Number = key("Its highest value.")
    step: Number = key("Its step.", gt=0)
    kind: Literal["public_welfare", "commercial", "insured"] | None = key(
        "Only for products of this kind; for an insurer's key, only if there is one.", None
    )
    unset: Flag = key("Whether it is also shown where the policy sets no value.", False)

    @model_validator(mode="after")
    def _can_be_moved(self) -> Self:
        if self.moves not in lever_shapes():
            fault = message("{key!r} is not a key that holds a number", key=self.moves)
            if near := closest(self.moves, lever_shapes()):
                fault = message(
                    "{key!r} is not a key that holds a number; did you mean {near}?",
                    key=self.moves,
                    near=near,
                )
            raise Contradiction("moves", fault)
        if self.most <= self.least:
            raise Contradiction("most", message("must be above least"))
        return self


class Layout(Named):
    heading: Text | None = key("The report's heading, in place of the usual one.", None)
    heading_zh: Text | None = key("That heading in Traditional Chinese.", None)
    pages: dict[Name, Page] = key("The pages in order, by name.")
    levers: dict[Name, Lever] = key("The live dashboard's sliders, by name.", {})

    @model_validator(mode="after")
    def _has_a_page(self) -> Self:
        require_entries(self, "pages")
        return self
