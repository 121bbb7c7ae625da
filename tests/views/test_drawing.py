"""The terminal and the browser draw the same made-up page, with every kind of block."""

import struct

import pytest

from microsim.language import bilingual
from microsim.pages.blocks import (
    Axis,
    Cell,
    Chart,
    Page,
    Prose,
    Records,
    Row,
    Section,
    Series,
    Table,
    heading,
)
from microsim.pages.figures import Figure, Unit, doubt
from microsim.views.html import json_text, page_html
from microsim.views.terminal.drawing import print_page
from tests.views.browsing import HOSTILE, NONSENSE, chromium, csv_rows, downloaded, watched

CHANGE = Unit("total", "TWD", 2025, signed=True)
COST = Figure(2.24e10, CHANGE, 1.5e9, 3.2e9, low=-1e10, high=6e10)
NOISE = Figure(-1.2e9, CHANGE, 1.5e9, flag="within_noise")
NAMES = Axis(categories=[HOSTILE, "second"])
YEARS = Axis(Unit("year"))


def chart(kind, x, places=(), **options):
    series = [Series("one", [COST, NOISE], places), Series("two", [NOISE, COST], places)]
    data = [Records({"name": HOSTILE, "value": [COST.value, float("nan")]})]
    return Chart(kind, x, Axis(CHANGE), series, title=kind, name=kind, data=data, **options)


BLOCKS = [
    Prose([HOSTILE], style="lead"),
    Table(
        ["", HOSTILE, "second"],
        [heading("part"), Row(["cost", Cell(COST, doubt(COST, "noise")), NOISE])],
        title=bilingual("Costs", "成本"),
    ),
    chart("lines", YEARS, [2025, 2026], y_guide=1e10),
    chart("points", Axis(CHANGE), [NOISE, COST]),
    chart("bars", NAMES, labelled=True, base=1e9),
    chart("columns", YEARS, [2025, 2026], stacked=True),
    chart("heat_map", NAMES, labelled=True, rows_title="rows"),
]
PAGE = Page("A page", [Section("all", "All", BLOCKS)])


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    file = tmp_path_factory.mktemp("page") / "page.html"
    file.write_text(page_html(PAGE), encoding="utf-8")
    with chromium() as browser, watched(browser, file.as_uri()) as opened:
        opened.goto(file.as_uri())
        yield opened


@pytest.mark.parametrize(
    ("language", "figures"),
    [("en", ["Costs", "+NT$22bn", "NT$3bn"]), ("zh", ["成本", "+220 億元", "30 億元"])],
)
def test_both_views_show_the_same_words(tab, capsys, monkeypatch, language, figures):
    monkeypatch.setenv("MICROSIM_LANG", language)
    print_page(PAGE)
    tab.click(f"#language-{language}")
    for shown in (capsys.readouterr().out, tab.inner_text("#report")):
        assert [each for each in (HOSTILE, *figures) if each not in shown] == []
        assert not NONSENSE.findall(shown)
    assert tab.locator("#report img, #report b").count() == 0


def test_every_kind_of_chart_draws_its_figures_in_the_scale_of_its_axis(tab):
    tab.click("#language-en")
    assert tab.locator(".chart.js-plotly-plot").count() == 5
    lines = tab.locator("[data-panel=lines] .chart")
    drawn = lines.evaluate("chart => chart.data.find(trace => trace.hovertext).y")
    assert drawn == pytest.approx([22.4, -1.2]) and "NT$ billion" in lines.text_content()
    assert "−NT$1bn†" in tab.locator("[data-panel=bars] .chart").text_content()


def test_a_block_downloads_its_data_and_its_image(tab):
    rows = csv_rows(tab, "lines")
    assert rows == [{"name": f"'{HOSTILE}", "value": value} for value in ("22400000000", "")]
    image = downloaded(tab, "[data-panel=bars] button.image")
    assert image.startswith(b"\x89PNG") and struct.unpack(">I", image[16:20]) == (1920,)


def test_json_cannot_end_its_script():
    assert "<" not in json_text({"a": "</script><!--"})
