"""A server of the tests' own, and what a user does in its pages."""

import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from microsim.pages.layout import load_layout
from microsim.views.live import controls
from microsim.views.live.app import build_app, listening
from microsim.views.live.runs import Runs

SMALL = {"households": 200, "paths": 3, "years": 5, "seed": 1}
PREMIUM = '[data-key="products.insured.premium.annual"]'
expect.set_options(timeout=30_000)


@contextmanager
def serving(folder, port=0):
    runs = Runs(load_layout(), workers=1)
    server = listening(build_app(runs, load_layout(), folder), "127.0.0.1", port)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(controls, "SIZE", SMALL)
            yield f"http://127.0.0.1:{server.port}/"
    finally:
        runs.cancel_all()
        server.shutdown()
        server.server_close()


def finished(tab, text):
    expect(tab.locator("#report[data-version$=full]:not(.stale)")).to_contain_text(text)


def choose(tab, menu, option):
    tab.click(menu)
    tab.locator("[role=option]", has_text=option).first.click()


def upload(tab, name, filename, text):
    file = {"name": filename, "mimeType": "text/plain", "buffer": text.encode()}
    tab.set_input_files(f"#{name} input", file)


def fill(tab, selector, text):
    tab.fill(selector, text)
    tab.press(selector, "Enter")
