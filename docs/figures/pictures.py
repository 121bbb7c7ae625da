"""The manual's pictures, taken in Chromium."""

import io
import shutil
import tempfile
import threading
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import microsim
from docs.figures.blocks import ROOT
from microsim.pages.layout import load_layout
from microsim.views.live.app import build_app, listening
from microsim.views.live.runs import Runs

MINUTES = 60_000


@contextmanager
def _tab(width, height):
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        size = {"width": width, "height": height}
        yield browser.new_page(viewport=size, locale="en-US"), Path(scratch)


def _save(picture, name):
    """With few colours, to keep the file small."""
    image = Image.open(io.BytesIO(picture)).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
    image.save(ROOT / "docs" / "images" / name, optimize=True)


def brief(results):
    with _tab(900, 900) as (tab, scratch):
        microsim.save(results, scratch / "demo")
        for language, name in (("en", "brief.png"), ("zh", "brief.zh-TW.png")):
            tab.goto((scratch / "demo" / "brief.html").as_uri())
            tab.click(f"#language-{language}")
            tab.wait_for_selector(".chart .main-svg")
            _save(tab.locator(".sheet").screenshot(), name)


def chart(name, figure):
    with _tab(760, 380) as (tab, _):
        tab.set_content(figure.to_html(default_height="360px", config={"staticPlot": True}))
        tab.wait_for_selector(".main-svg")
        _save(tab.screenshot(), name)


def dashboard():
    with _tab(1280, 900) as (tab, scratch):
        runs = Runs(load_layout())
        server = listening(build_app(runs, load_layout(), scratch), "127.0.0.1", 0)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        tab.goto(f"http://127.0.0.1:{server.port}/#lang=zh")
        premium = tab.locator('[data-key$="premium.annual"] [type=text]')
        premium.fill("1.25")
        premium.press("Enter")
        tab.wait_for_selector("#report[data-version$=full]:not(.stale)", timeout=10 * MINUTES)
        tab.evaluate("scrollTo(0, 0)")
        _save(tab.screenshot(), "live.png")
        server.shutdown()
