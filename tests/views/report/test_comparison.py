"""The offline report, in a real browser."""

import csv
import io
import json
import re
import struct
from dataclasses import replace

import openpyxl
import pytest

import microsim
from microsim.outcomes.summary import summary_table
from microsim.pages.comparison import comparison_page
from microsim.pages.layout import load_layout
from tests.views.browsing import HOSTILE, NONSENSE, chromium, csv_rows, downloaded, showing, watched

SMALL = {"households": 300, "paths": 4, "years": 8}


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("report")
    own = root / "own.yaml"
    change = "products: {insured: {premium: {annual: 1%}}}"
    own.write_text(f"format: 1\ntitle: {json.dumps(HOSTILE)}\nextends: insured\n{change}", "utf-8")
    microsim.compare("no-loans", "commercial", "insured", own, out=root / "out", **SMALL)
    return root / "out"


@pytest.fixture(scope="module")
def results(folder):
    return microsim.load(folder)


@pytest.fixture(scope="module")
def opened(browser, folder):
    """The file that compare wrote. It is opened once, as Plotly takes seconds to load."""
    address = (folder / "report.html").as_uri()
    with watched(browser, address) as tab:
        tab.goto(address)
        yield tab


@pytest.fixture
def tab(opened):
    """The report as it first opens."""
    opened.evaluate("drawer.show('report', JSON.parse(content.textContent))")
    opened.click("#language-en")
    opened.click("#report-answer")
    opened.select_option("#pick-baseline", "no-loans")
    opened.check("#policy-1")
    return opened


def every_page(tab):
    """Opens each page in turn, and gives its text."""
    for place in range(tab.locator("nav button").count()):
        tab.click(f"nav button >> nth={place}")
        text = tab.inner_text("#report")
        assert not NONSENSE.findall(text)
        assert tab.locator(".chart").count() == tab.locator(".chart.js-plotly-plot").count()
        assert tab.locator("#report img, #report b").count() == 0
        assert tab.locator("section > .is-chart:not(:has(.subtitle))").count() == 0, "a finding"
        yield text


def whole_text(tab):
    return "\n".join(every_page(tab))


def figure(table, policy, metric, column):
    return table.set_index(["policy", "metric"]).loc[(policy, metric), column]


def test_every_page_draws_in_both_languages_with_no_network(tab):
    english = whole_text(tab)
    assert tab.locator("nav button").count() == 9
    for said in ("extrapolation", "not an official rate", "Word of mouth"):
        assert said in english
    assert "withdraws today's loans" not in english  # The lead is against what its author changed.
    assert "loans are withdrawn" not in english and "withdraws the baseline's loans" in english
    assert "institution subsidy" not in english
    assert "present value, 2025 prices" in english
    tab.click("#language-zh")
    chinese = whole_text(tab)
    assert "新臺幣億元，現值，2025 年價格" in chinese and "政府保險型終身貸款" in chinese
    assert "Government cost" not in chinese


def test_a_hostile_title_stays_text_everywhere(tab, folder):
    tab.click("#report-finance")
    rows = csv_rows(tab, "total")
    assert rows[-1]["policy_title"] == f"'{HOSTILE}"
    ticks = tab.locator("[data-panel=total] .ytick").all_text_contents()
    assert ticks[-1].replace(" ", "") == HOSTILE.replace(" ", "")
    assert HOSTILE in whole_text(tab)
    book = openpyxl.load_workbook(io.BytesIO((folder / "results.xlsx").read_bytes()))
    cells = [cell for row in book["policies"] for cell in row if cell.value == HOSTILE]
    assert cells and {cell.data_type for cell in cells} == {"s"}


def test_a_chart_and_its_csv_hold_the_results(tab, results):
    tab.click("#report-risk")
    wanted = results.yearly.query("policy == 'insured' and metric == 'insurer_reserve'")
    rows = [row for row in csv_rows(tab, "reserve") if row["policy"] == "insured"][: len(wanted)]
    for column in ("year", "mean", "low", "high"):
        assert [float(row[column]) for row in rows] == list(wanted[column])
    chart = tab.locator("[data-panel=reserve] .chart")
    drawn = chart.evaluate("chart => chart.data.find(trace => trace.hovertext).y")
    scale = 1e9 if "billion" in chart.text_content() else 1e6
    assert drawn[: len(wanted)] == pytest.approx(list(wanted["mean"] / scale))
    shares = tab.eval_on_selector("[data-panel=losses] .chart", "c => c.data.map(t => t.y)")
    assert [sum(each) for each in shares] == pytest.approx([100, 100])
    image = downloaded(tab, "[data-panel=reserve] button.image")
    assert image.startswith(b"\x89PNG") and struct.unpack(">I", image[16:20]) == (1920,)


def test_the_reader_chooses_policies_baseline_and_grouping(tab, results):
    tab.uncheck("#policy-1")
    tab.select_option("#pick-baseline", "insured")
    rows = csv_rows(tab, "scorecard")
    assert {row["policy"] for row in rows} == {"no-loans", "insured", "own"}
    costs = {
        row["against"]: float(row["diff"])
        for row in rows
        if (row["policy"], row["metric"]) == ("own", "public_cost")
    }
    assert costs == {
        "insured": figure(results.against("insured"), "own", "public_cost", "diff"),
    }
    tab.check("#policy-1")
    tab.select_option("#pick-baseline", "commercial")
    tab.click("#report-distribution")
    tab.select_option("#pick-group", "region")
    panel = tab.inner_text("[data-panel=welfare]")
    assert "Kaohsiung" in panel and "difference of means" in panel
    gains = results.groups.query("metric == 'welfare_gain' and group == 'taipei'")
    own, base = (figure(gains, name, "welfare_gain", "mean") for name in ("own", "commercial"))
    rows = csv_rows(tab, "welfare")
    row = next(row for row in rows if (row["policy"], row["group"]) == ("own", "taipei"))
    assert (float(row["diff"]), row["diff_low"]) == (own - base, "")


def with_paths(results, **changes):
    """Two policies that differ by these changes on each path."""
    paths = results.paths.copy()
    for metric, change in changes.items():
        base = paths.loc[paths["policy"] == "no-loans", metric].to_numpy()
        paths.loc[paths["policy"] == "insured", metric] = base + change
    summary = summary_table(paths, ["no-loans", "insured"], "no-loans", "TWD", 4)
    policies = results.policies.query("policy in ['no-loans', 'insured']")
    run = results.run | {"market": None, "reform": "insured", "reference": "no-loans"}
    results = replace(results, reference_yearly=results.yearly.iloc[:0])
    return replace(results, paths=paths, summary=summary, policies=policies, run=run)


@pytest.mark.parametrize(
    ("care", "cost", "expected"),
    [
        (2e9, [-3e9, -3e9, -3e9, -3e9], "lifetime cost falls by NT$3.00bn."),
        (2e9, [9e9, -7e9, 9e9, -7e9], "rises by NT$1bn (within simulation error of zero)"),
        (2e9, [9e9, -7e9, 9e9, -7e9], "The public loses in 50% of futures."),
        (2e9, [30e9, -28e9, 30e9, -28e9], "is unchanged to within NT$50bn"),
    ],
)
def test_the_sentences_follow_the_figures(tab, results, care, cost, expected):
    showing(tab, comparison_page(with_paths(results, care_need_met=care, public_cost=cost)))
    assert expected in tab.inner_text("[data-panel=answer]")
    assert ("†" in tab.inner_text("tr:has-text('Public cost, lifetime')")) == (len(set(cost)) > 1)


def test_the_account_is_told_in_order(tab, results):
    lead = tab.inner_text("[data-panel=answer] p >> nth=0")
    said = (
        "takes the place of “No reverse mortgages”",
        "The public loses in",
        "At fair value",
        "short rate",
        "price on the risk",
    )
    assert [lead.find(each) for each in said] == sorted(lead.index(each) for each in said)


def test_a_range_that_is_mostly_the_sample_is_not_shown(tab, results):
    tab.click("#report-care")
    coverage = [row for row in csv_rows(tab, "figures") if row["metric"] == "care_coverage"]
    assert coverage and {row["low"] for row in coverage} == {""}
    assert results.summary.query("metric == 'care_coverage'")["low"].notna().all()
    assert "luck of the sample" in tab.inner_text("[data-panel=twins]")


def test_tail_figures_from_few_paths_are_marked(tab):
    tab.click("#report-risk")
    assert tab.inner_text("tr:has-text('Value at risk, 99%') td >> nth=2").endswith("*")
    assert "*" not in tab.inner_text("tr:has-text('Premiums') >> nth=0")
    assert "* Too few futures" in tab.inner_text("[data-panel=figures]")


def test_one_policy_on_one_path_with_a_table_and_a_scenario(tab, tmp_path):
    table, crash = tmp_path / "mine.csv", tmp_path / "slump.yaml"
    table.write_text("age,sex,home_value,savings,pension_monthly,x\n80,F,9000000,0,9000,1", "utf-8")
    crash.write_text("format: 1\neconomy: {house_prices: {growth: 0%}}", encoding="utf-8")
    results = microsim.compare("no-loans", population=table, scenario=crash, paths=1, years=3)
    text = whole_text(showing(tab, comparison_page(results, every_baseline=False)))
    assert results.run["warnings"] and all(each in text for each in results.run["warnings"])
    for said in ("Households in mine.csv", "Scenario: slump.yaml", "No loans are written."):
        assert said in text
    for unsaid in ("reserve runs out in", "90%", "against sale prices", "Borrowers are few"):
        assert unsaid not in text


def test_a_chart_is_titled_by_its_finding_and_ruin_is_plotted_by_year(tab, results):
    tab.click("#report-risk")
    chances = results.run_off.query("policy == 'own' and metric == 'insurer_ruin_probability'")[
        "mean"
    ]
    finding = tab.inner_text("[data-panel=ruin] h3")
    stated = re.search(r"run out in ([\d.]+)% of futures", finding)
    assert stated or "never runs out" in finding
    # Four paths give an error of over ten points, so the share is rounded to tens.
    assert float(stated[1] if stated else 0) == pytest.approx(100 * chances.max(), abs=5)
    bands = tab.eval_on_selector(
        "[data-panel=reserve] .chart", "c => c.data.filter(t => t.fill).length"
    )
    assert bands == 1


def test_the_budget_table_is_the_same_on_the_page_as_shown_and_in_the_workbook(
    tab, results, folder
):
    cash = results.yearly.query("metric == 'government_cost'").pivot(
        index="year", columns="policy", values="mean"
    )
    wanted = list((cash["own"] - cash["insured"]) / 1e8)
    tab.select_option("#pick-baseline", "insured")
    tab.click("#report-finance")
    tab.click("#language-zh")
    text = downloaded(tab, "[data-panel=budget] button.as_shown").decode("utf-8-sig")
    shown = next(row for row in csv.reader(io.StringIO(text)) if row[0] == "預算現金支出")
    assert "新臺幣億元" in text
    figures = [float(cell.replace("＋", "").replace("−", "-")) for cell in shown[1:]]
    assert figures == pytest.approx([*wanted, sum(wanted)], abs=0.005)
    book = openpyxl.load_workbook(folder / "results.xlsx")
    assert book.sheetnames[:3] == ["方案比較表 Scorecard", "預算表 Budget", "summary"]
    row = next(row for row in book.worksheets[1] if row[0].value == "預算現金支出")
    assert [cell.value for cell in row[3:]] == pytest.approx([*wanted, sum(wanted)])
    assert (row[2].value, row[3].number_format) == ("億元 NT$100m", "+#,##0.00;-#,##0.00;0")
    costs = next(row for row in book.worksheets[0].values if row[0] == "公部門全期成本")
    assert costs[-1] == pytest.approx(
        figure(results.against("insured"), "own", "public_cost", "diff") / 1e8
    )


def test_the_pages_speak_of_the_policies_that_are_ticked(tab):
    tab.click("#report-finance")
    assert HOSTILE in tab.inner_text("[data-panel=yearly] h3")
    tab.uncheck("#policy-3")
    assert "“Government-insured lifetime loan”" in tab.inner_text("[data-panel=yearly] h3")
    assert "Government-insured" in tab.inner_text("[data-panel=budget] tr.heading >> nth=0")
    assert HOSTILE not in tab.inner_text("section")
    assert {row["policy"] for row in csv_rows(tab, "items")} == {"commercial", "insured"}
    tab.check("#policy-3")


def test_levels_that_look_alike_are_drawn_once_and_downloaded_for_every_policy(tab, results):
    yearly = results.yearly.copy()
    yearly.loc[yearly["metric"] == "care_share_unmet", "mean"] = 0.07
    showing(tab, comparison_page(replace(results, yearly=yearly))).click("#report-care")
    assert "would look the same" in tab.inner_text("[data-panel=unmet_by_year]")
    assert len({row["policy"] for row in csv_rows(tab, "unmet_by_year")}) == 4
    tab.click("#report-risk")
    assert tab.locator("[data-panel=balances]").count() > 1


def test_the_year_in_which_a_quota_fills(tab):
    places = {"subsidy": {"interest": 0.01, "quota": 3000}}
    results = microsim.compare(
        {"extends": "commercial", "products": {"commercial": places}}, **SMALL
    )
    loans = results.cohorts.query("product == 'commercial+subsidy' and metric == 'loans_written'")
    year = loans["year"][loans["mean"].cumsum() >= 2970].iloc[0]
    showing(tab, comparison_page(results)).click("#report-take_up")
    cells = tab.locator("[data-panel=quotas] tr:has-text('subsidised') td").all_inner_texts()
    assert cells[-2:] == ["3,000", str(year)]
    assert 2025 < year < 2030


def test_the_address_keeps_the_view_and_a_phone_keeps_row_labels(tab):
    tab.click("#report-risk")
    tab.select_option("#pick-baseline", "commercial")
    tab.click("#language-zh")
    tab.reload()
    assert tab.inner_text("nav [aria-current]") == "保險風險"
    assert tab.input_value("#pick-baseline") == "commercial"
    tab.set_viewport_size({"width": 390, "height": 800})
    tab.reload()
    tab.eval_on_selector("[data-panel=figures] .scroller", "table => table.scrollLeft = 300")
    assert tab.eval_on_selector("[data-panel=figures] .scroller", "table => table.scrollLeft") > 100
    assert tab.locator("[data-panel=figures] th[scope=row]").first.bounding_box()["x"] > 0
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    tab.set_viewport_size({"width": 1280, "height": 720})


OWN_LAYOUT = """\
format: 1
heading: For the minister
heading_zh: 呈部長
pages:
  own:
    title: Own
    panels:
      card: {show: scorecard, market: [public_cost], note: Mine., note_zh: 自訂。}
      wide: {show: fan, metrics: [loans_in_force], title: Book, title_zh: 存量, wide: true}
      first: {show: fan, metrics: [insurer_reserve]}
      second: {show: fan, metrics: [insurer_reserve], run_off: true}
      remark: {show: text, note_zh: 草稿, note: A draft.}
"""


def test_every_key_of_a_layouts_panel_acts(tab, results, tmp_path):
    (tmp_path / "own.yaml").write_text(OWN_LAYOUT, encoding="utf-8")
    showing(tab, comparison_page(results, load_layout(tmp_path / "own.yaml")))
    assert "Change from “Commercial loans" in tab.inner_text("[data-panel=card]")
    assert tab.locator(".half").evaluate_all("all => all.map(each => each.dataset.panel)") == [
        "first",
        "second",
    ]
    ends = tab.locator(".half .chart").evaluate_all("all => all.map(c => c.layout.xaxis.range[1])")
    assert ends[0] < 2025 + SMALL["years"] < ends[1]
    for language, words in (
        ("en", ["For the minister", "Mine.", "Book", "A draft."]),
        ("zh", ["呈部長", "自訂。", "存量", "草稿"]),
    ):
        tab.click(f"#language-{language}")
        assert [each for each in words if each not in tab.inner_text("#report")] == []
