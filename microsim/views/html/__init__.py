"""Draws a page in a browser: as one file that works offline, or inside the live dashboard."""

import json
from importlib.resources import files
from typing import Any

from microsim.inputs import bundled
from microsim.inputs.spreadsheet import FORMULA_STARTS
from microsim.pages.blocks import Page
from microsim.views.html.content import page_content

DRAWER_SCRIPTS = ("elements", "choosing", "charts", "downloads", "page")


def page_html(page: Page) -> str:
    """One file that holds the page in both languages, and needs no network."""
    return content_html(page_content(page))


def content_html(content: dict[str, Any]) -> str:
    from jinja2 import Template

    html: str = Template(asset("templates/page.html")).render(
        style=asset("styles/page.css"),
        plotly=plotly_script(),
        script=drawer_script(),
        content=json_text(content),
    )
    return html


def asset(name: str) -> str:
    """The text of a file in `dashboards/`."""
    return (bundled.folder(bundled.DASHBOARDS) / name).read_text(encoding="utf-8")


def plotly_script() -> str:
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")


def drawer_script() -> str:
    """The drawer's scripts in one scope of their own. They define `window.drawer`."""
    shared = f"const FORMULA_STARTS = {json_text(FORMULA_STARTS)};"
    scripts = (asset(f"drawer/{name}.js") for name in DRAWER_SCRIPTS)
    return "\n".join(['(() => {\n"use strict";', shared, *scripts, "})();"])


def json_text(value: object) -> str:
    """JSON that is safe inside a script element."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return text.replace("<", "\\u003c")
