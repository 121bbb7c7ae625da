"""Loads a layout, and checks that each panel's metrics are of a kind that it can draw."""

from functools import cache
from pathlib import Path

from microsim.inputs import bundled
from microsim.inputs.documents import Document, load_document
from microsim.inputs.errors import suggestion
from microsim.inputs.schema.layout import Layout, Panel
from microsim.language import message
from microsim.outcomes.metrics import COHORTS_ONLY, UNITS, YEARLY_ONLY

STANDARD = "standard"
BY_YEAR = ("fan", "lines")


def load_layout(source: str | Path | None = None) -> Layout:
    """A bundled layout or a file; the standard one if none is named."""
    return _standard() if source is None else _checked(_document(source))


@cache
def _standard() -> Layout:
    return _checked(_document(STANDARD))


def brief_layout() -> Layout:
    standard = _standard()
    return standard.model_copy(update={"pages": {"brief": standard.pages["brief"]}})


def _document(source: str | Path) -> Document[Layout]:
    return load_document(Layout, source, folder=bundled.DASHBOARDS)


def panels_of(layout: Layout) -> list[Panel]:
    return [panel for page in layout.pages.values() for panel in page.panels.values()]


def _checked(document: Document[Layout]) -> Layout:
    for page_name, page in document.spec.pages.items():
        for name, panel in page.panels.items():
            at = f"pages.{page_name}.panels.{name}"
            for place, metric in panel.named_metrics():
                if fault := _fault(metric, panel):
                    raise document.error(f"{at}.{place}", fault)
            if panel.show != "scorecard" and len({UNITS[each] for each in panel.metrics}) > 1:
                fault = message("must have one unit, as they share an axis")
                raise document.error(f"{at}.metrics", fault)
    return document.spec


def _fault(metric: str, panel: Panel) -> str:
    if metric not in UNITS:
        return message(
            "{name!r} is not a metric; {cure}", name=metric, cure=suggestion(metric, UNITS)
        )
    if metric in COHORTS_ONLY:
        return message("{metric} is in cohorts.csv only", metric=metric)
    if metric in YEARLY_ONLY and panel.show not in BY_YEAR:
        return message("{metric} exists only by year; show it as fan or lines", metric=metric)
    return ""
