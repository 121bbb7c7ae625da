"""An offline page in two languages, from plain dicts. The browser draws it.

The scripts in `dashboards/scripts` translate, format numbers (萬 and 億 in Chinese), title the
axes, write hover text and legends, and put CSV and image buttons on each block. To make a page:

    effect = chart(
        say("metrics.insurer_npv"),
        [{"type": "scatter", "x": premiums, "y": values, "name": policy_title,
          "line": {"color": colour(1)}}],
        {"xaxis": {"unit": "share", "title": "premium.annual"},
         "yaxis": {"unit": unit_of("insurer_npv")}},
        csv=points,
    )
    finding = text([say("sweep.best", value=number(best, "total", signed=True))], style="lead")
    page_html(say("sweep.title"), [section("effects", say("sweep.effects"), [finding, effect])],
              currency="TWD", start_year=2025)

A text is a `str` (a user's words, never read as HTML), `say(...)`, `both(...)`, `number(...)`, or
a list of these, joined. Texts may stand anywhere in a figure. `say("sweep.best")` reads the key
`best` of `dashboards/labels/sweep.yaml`, which holds `[English, Chinese]` with `{value}` in each.

Give figures raw values. An axis, or a heat map's `colorbar`, with a `unit` is scaled and titled
with its unit and price basis; `"signed": True` marks it as a difference. The units are those of
`unit_of`, with `number` for a bare figure, `price` for money to the dollar, and, outside figures,
`rate` for a percentage to two decimals.
"""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import pandas as pd
import yaml

from microsim.inputs import bundled
from microsim.inputs.languages import translated
from microsim.inputs.spreadsheet import FORMULA_STARTS
from microsim.inputs.text import TEXT_LOADER
from microsim.outcomes.metrics import METRICS, UNITS
from microsim.views.html import drawer_script

FOLDER = bundled.folder(bundled.DASHBOARDS)
SCRIPTS = ("words", "downloads", "charts", "blocks", "page")
Json = dict[str, Any]
Text = str | Json | Sequence[Any]


def _yaml(name: str) -> Any:
    return yaml.load(asset(name), TEXT_LOADER)


def asset(name: str) -> str:
    """The text of a file in `dashboards/`."""
    return (FOLDER / name).read_text(encoding="utf-8")


@cache
def labels() -> dict[str, list[str]]:
    """Every label as [English, Chinese], by `file.key`."""
    return {
        f"{name}.{key}": pair
        for name in bundled.files(f"{bundled.DASHBOARDS}/labels")
        for key, pair in _yaml(f"labels/{name}.yaml").items()
    } | {
        f"{shelf}.{name}": [text[:], translated(text, "zh")]
        for name, metric in METRICS.items()
        for shelf, text in (("metrics", metric.title), ("definitions", metric.definition))
        if text
    }


@cache
def palette() -> dict[str, Any]:
    return dict(_yaml("styles/colours.yaml"))


def colour(place: int) -> str:
    """The colour of the policy or series at this place. The first, the baseline's, is grey."""
    first, *rest = palette()["policies"]
    return str(rest[(place - 1) % len(rest)] if place else first)


def say(key: str, /, **values: Text | int) -> Json:
    """A label, with its `{names}` filled in."""
    if key not in labels():
        raise KeyError(f"dashboards/labels has no {key}")
    return {"say": key, "values": values}


def say_or(key: str, otherwise: Text) -> Text:
    """A label if there is one, for a name that a user may have made up."""
    return say(key) if key in labels() else otherwise


def both(english: str, chinese: str | None) -> Json:
    """A user's own title, in English where it has no Chinese."""
    return {"en": english, "zh": chinese or english}


def message(text: str) -> Json:
    """A warning or an error, which the program words in English."""
    return both(text, translated(text, "zh"))


def joined(texts: Iterable[Text], between: Text) -> list[Text]:
    return [piece for each in texts for piece in (between, each)][1:]


def number(value: float | None, unit: str, signed: bool = False) -> Json:
    """A figure, rounded for reading. A signed share is shown in percentage points."""
    return {"number": value, "unit": unit, "signed": signed}


def unit_of(metric: str) -> str:
    """total, amount, each, monthly, loans, households, people, share, ratio, years or year."""
    return UNITS[metric].name.lower()


def text(items: Iterable[Text], title: Text | None = None, style: str = "plain") -> Json:
    """Paragraphs, in the style `plain`, `lead`, `note` or `warning`."""
    return {"kind": "text", "title": title, "items": list(items), "style": style}


def table(
    title: Text,
    head: Sequence[Text],
    rows: Iterable[Sequence[Text]],
    *,
    csv: pd.DataFrame | None = None,
    notes: Sequence[Text] = (),
) -> Json:
    """A table whose first column names its rows."""
    block = {"kind": "table", "title": title, "head": head, "rows": list(rows), "notes": notes}
    return block | {"csv": _csv_rows(csv)}


def chart(
    title: Text,
    traces: Sequence[Json],
    layout: Json,
    *,
    csv: pd.DataFrame,
    notes: Sequence[Text] = (),
    wide: bool = False,
) -> Json:
    """A Plotly figure, half the page wide unless `wide`, and the table behind it."""
    block = {"kind": "chart", "title": title, "data": traces, "layout": layout, "notes": notes}
    return block | {"csv": _csv_rows(csv), "wide": wide}


def section(name: str, title: Text, blocks: Iterable[Json]) -> Json:
    """One tab on the screen, and one chapter in print."""
    return {"name": name, "title": title, "blocks": list(blocks)}


def page_html(
    title: Text, sections: Sequence[Json], *, currency: str, start_year: int, subtitle: Text = ""
) -> str:
    """One file that needs no network. Money is in `currency`, in the prices of `start_year`."""
    content = {"title": title, "subtitle": subtitle, "sections": sections}
    return offline_html(content | {"currency": currency, "start_year": start_year})


def offline_html(content: Json, more_scripts: Sequence[str] = ()) -> str:
    from jinja2 import Template

    html: str = Template(asset("templates/report.html")).render(
        style=asset("styles/page.css"),
        plotly=plotly_script(),
        script=script(more_scripts),
        content=json_text(content),
    )
    return html


def plotly_script() -> str:
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")


def script(more: Sequence[str] = ()) -> str:
    """The scripts in one scope, after the constants that they share with Python."""
    shared = {"LABELS": labels(), "PALETTE": palette(), "FORMULA_STARTS": FORMULA_STARTS}
    parts = [f"const {name} = {json_text(value)};" for name, value in shared.items()]
    parts += [asset(f"scripts/{name}.js") for name in (*SCRIPTS, *more)]
    return "\n".join(
        [drawer_script() if "live" in more else "", '(() => {\n"use strict";', *parts, "})();"]
    )


def json_text(value: Any) -> str:
    """JSON that is safe inside a script element, with null for a missing number."""
    written = json.dumps(plain(value), ensure_ascii=False, separators=(",", ":"))
    return written.replace("<", "\\u003c")


def plain(value: Any) -> Any:
    """The same value in JSON's own types."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {key: plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return plain(value.tolist()) if hasattr(value, "tolist") else value


def _csv_rows(frame: pd.DataFrame | None) -> list[list[Any]] | None:
    if frame is None:
        return None
    cells = frame.astype(object).where(frame.notna(), None)
    return [list(frame.columns), *cells.to_numpy().tolist()]
