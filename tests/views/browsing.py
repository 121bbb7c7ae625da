"""Headless Chromium, from the system's packages."""

import csv
import io
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from microsim.views.html import json_text
from microsim.views.html.content import page_content

HOSTILE = '=1+1<img src=x onerror="alert(1)"></script><b>{x}</b>'
"""A title that is a formula, HTML and a placeholder at once."""
NONSENSE = re.compile(r"undefined|NaN|\bnull\b|\bfalse\b|\[object|Infinity|\{(?!x\})\w+\}")


@contextmanager
def chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if found is None:
        pytest.skip("needs Chromium from the system's packages, as in: apt-get install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@contextmanager
def watched(browser, allowed, **options):
    """A tab that fails on a console error, a dialog, or a request outside `allowed`."""
    context = browser.new_context(**{"locale": "en-US", **options})
    faults = []

    def requested(request):
        if not request.url.startswith((allowed, "data:", "blob:")):
            faults.append(request.url)

    tab = context.new_page()
    tab.on("request", requested)
    tab.on("console", lambda line: faults.append(line.text) if line.type == "error" else None)
    tab.on("pageerror", lambda error: faults.append(error.stack))
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    try:
        yield tab
    finally:
        context.close()
    assert faults == []


def downloaded(tab, selector):
    with tab.expect_download() as download:
        tab.click(selector)
    return Path(download.value.path()).read_bytes()


def csv_rows(tab, panel):
    data = downloaded(tab, f"[data-panel={panel}] button.csv")
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def showing(tab, page):
    """Draw another page in a report that is already open, as Plotly takes seconds to load."""
    tab.evaluate("text => drawer.show('report', JSON.parse(text))", json_text(page_content(page)))
    return tab
