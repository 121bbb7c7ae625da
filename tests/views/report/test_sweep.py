"""Each method's report, drawn by a browser in both languages."""

import shutil

import pytest

from microsim.pages.blocks import Axis, Chart, Page, Section, Series
from microsim.pages.figures import Figure, Unit
from microsim.pages.sweep.findings import finding_blocks
from microsim.views.html import page_html
from microsim.views.saved import folder_html
from tests.sweeps.small import GROWTH, PREMIUM, sweep, sweep_file, sweep_with_account

TITLE = "<img src=x onerror=alert(1)> {0}"
VARY = {
    PREMIUM: f"{{from: 0.25%, to: 1.25%, title: '{TITLE}', title_zh: 年保費率}}",
    "policy.products.insured.quota": "[null, 100]",
    "policy.products.insured.payout.plans": "[[tenure], [lump_sum]]",
    GROWTH: "[1%]",
}
METHODS = {
    "grid": "",
    "one_at_a_time": "",
    "latin_hypercube": "samples: 24",
    "morris": "samples: 3",
    "sobol": "samples: 4",
}


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api")
    with api.sync_playwright() as playwright:
        try:
            yield playwright.chromium.launch(executable_path=shutil.which("chromium"))
        except api.Error:
            pytest.skip("no Chromium; run `playwright install chromium`")


@pytest.mark.parametrize("method", METHODS)
def test_every_tab_draws_in_both_languages(browser, tmp_path, capsys, method):
    more = f"method: {method}\n{METHODS[method]}\nmetrics: [loans_written]\n"
    file = sweep_file(tmp_path, VARY, more + "discover: [loans_written < 1000]")
    assert sweep(capsys, file, tmp_path / "out", "--paths", 1, "--workers", 1)[0] == 0
    report = tmp_path / "out" / "report.html"
    (tmp_path / "out" / "finished.log").unlink()
    assert folder_html(tmp_path / "out") == report.read_text(encoding="utf-8")

    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.goto(report.as_uri())
    for language, title, tornado in (("en", TITLE, "Tornado"), ("zh", "年保費率", "龍捲風圖")):
        page.click(f"#language-{language}")
        shown, charts = "", 0
        for tab in range(page.locator("nav button").count()):
            page.locator("nav button").nth(tab).dispatch_event("click")
            shown += page.inner_text("#report")
            charts += page.locator(".chart.js-plotly-plot").count()
        assert title in shown and tornado in shown and charts >= 7
        assert not any(word in shown for word in ("undefined", "NaN", "nan", "[object"))
        assert ("plain mean" in shown or "配適" in shown) == (method in ("morris", "sobol"))
    assert faults == []
    page.close()


def on_a_phone(browser, folder, blocks):
    file = folder / "page.html"
    file.write_text(page_html(Page("A sweep", [Section("all", "All", blocks)])), encoding="utf-8")
    page = browser.new_page(viewport={"width": 390, "height": 800}, locale="en-US")
    page.goto(file.as_uri())
    return page


def test_a_chance_has_no_error_that_passes_none_or_all(browser, tmp_path):
    saved = sweep_with_account([(1e9, 0, None, None, 0.5, 0.29)], replicates=4)
    with on_a_phone(browser, tmp_path, list(finding_blocks(saved))) as page:
        shown = page.inner_text("#report")
    assert "0% to 100%" in shown and "±" not in shown


def test_a_heat_map_writes_no_figure_that_its_cell_would_clip(browser, tmp_path):
    unit = Unit("total", "TWD", 2025, signed=True)

    def heat_map(name, columns):
        names = Axis(categories=[str(each) for each in range(columns)])
        series = [Series("one", [Figure(-1.2e9, unit)] * columns)]
        return Chart("heat_map", names, Axis(unit), series, labelled=True, name=name)

    with on_a_phone(browser, tmp_path, [heat_map("few", 1), heat_map("many", 8)]) as page:
        assert page.text_content("[data-panel=few] .heatmap-label").startswith("−")
        page.wait_for_selector("[data-panel=many] .hm")
        assert page.locator("[data-panel=many] .heatmap-label").count() == 0
