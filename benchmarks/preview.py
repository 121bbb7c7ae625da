"""From a lever's new value to its preview: on the server, and on the screen of a browser.

The browser shares the server's cores. Beside the preview stands the full run of the same policies.
"""

import shutil
import tempfile
import threading
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from microsim.pages.layout import load_layout
from microsim.views.html import json_text
from microsim.views.live import controls, editing
from microsim.views.live.app import build_app, listening
from microsim.views.live.form import Form
from microsim.views.live.runs import Runs

KEY = "products.insured.premium.annual"
VALUES = [f"{0.6 + step / 10:.1f}" for step in range(9)]


def on_the_server(runs, serial, value):
    start = time.perf_counter()
    text = editing.with_values(editing.starter_text("insured"), {KEY: f"{value}%"})
    run = runs.ask("tab", serial, Form(text, ["commercial"], None, controls.SIZE))
    run.previewed.wait()
    json_text(run.content)
    return time.perf_counter() - start


def on_the_screen(tab, value):
    box, version = (
        tab.locator(f'[data-key="{KEY}"] [type=text]'),
        tab.get_attribute("#report", "data-version"),
    )
    box.fill(value)
    start = time.perf_counter()
    box.press("Enter")
    tab.wait_for_function("old => report.dataset.version !== old", arg=version)
    return time.perf_counter() - start


def main():
    runs = Runs(load_layout())
    seconds = [on_the_server(runs, *each) for each in enumerate(VALUES, 1)]
    print(f"{median(seconds[1:]):6.2f} s  the preview, on the server")
    while (run := runs.latest("tab")).stage != "done":
        time.sleep(0.1)
    print(f"{run.seconds:6.2f} s  the full run")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server = listening(build_app(runs, load_layout(), Path(folder)), "127.0.0.1", 0)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        tab.goto(f"http://127.0.0.1:{server.port}/")
        tab.wait_for_selector("#report[data-version]")
        seconds = [on_the_screen(tab, value) for value in VALUES]
        print(f"{median(seconds[1:]):6.2f} s  the preview, drawn in Chromium")
    runs.cancel_all()
