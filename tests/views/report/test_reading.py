"""What a reader does with a saved report: its address, baseline, language, downloads and print."""

import csv
import io
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import microsim
from tests.views.browsing import chromium, downloaded, watched

QUOTA = 100
"""The public-welfare pilot's."""


@pytest.fixture(scope="module")
def results():
    """The pilot is made to fill its quota on nine paths in ten, and to lend nothing on the last."""
    size = {"households": 150, "paths": 10, "years": 3}
    made = microsim.compare("no-loans", "commercial", "all-three", stress=True, **size)
    paths, cohorts = made.paths.copy(), made.cohorts.query("product != 'public-welfare'")
    paths.loc[paths["policy"] == "all-three", "loans_of_public-welfare"] = [QUOTA] * 9 + [0]
    pilot = ["all-three", "public-welfare", 2025, "loans_written", "loans", 0.9 * QUOTA, 0, QUOTA]
    cohorts = cohorts.reset_index(drop=True)
    cohorts.loc[len(cohorts)] = pilot
    return replace(made, paths=paths, cohorts=cohorts)


@pytest.fixture(scope="module")
def opened(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reading") / "out"
    microsim.save(results, folder)
    address = (folder / "report.html").as_uri()
    with chromium() as browser, watched(browser, address) as tab:
        yield tab, address


@pytest.fixture
def visit(opened):
    tab, address = opened

    def at(fragment):
        tab.goto("about:blank")
        tab.goto(f"{address}#{fragment}")
        return tab

    return at


def amount(text):
    """The first amount in a text, and the size of its last digit."""
    sign, digits, scale = re.search(r"(−?)NT\$([\d,.]*\d)(bn|m|)", text).groups()
    size = {"bn": 1e9, "m": 1e6, "": 1}[scale]
    whole, _, decimals = digits.replace(",", "").partition(".")
    step = 10.0 ** -len(decimals) if decimals else 10.0 ** (len(whole) - len(whole.rstrip("0")))
    return (-1 if sign else 1) * float(f"{whole}.{decimals}0") * size, step * size


def test_the_stresses_follow_the_baseline(visit, results):
    tab = visit("page=stress")
    tab.select_option("#pick-baseline", "no-loans")
    head = tab.inner_text("[data-panel=stresses] thead")
    assert "Commercial loans" in head and "No reverse mortgages" not in head
    care = results.stress.query("case == 'high-rates' and metric == 'care_need_met'")
    changes = care.set_index("policy")["diff"]
    cell = tab.locator("[data-panel=stresses] tr:has-text('High interest') td").last.inner_text()
    shown, step = amount(cell)
    assert shown == pytest.approx(changes["all-three"] - changes["no-loans"], abs=step / 2)
    assert "tested only against “Commercial" in tab.inner_text("[data-panel=tornado]")


def test_a_quota_that_fills_in_nine_futures_in_ten_says_so(visit):
    row = visit("page=take_up").inner_text("[data-panel=quotas] tr:has-text('Public-welfare loan')")
    assert "In 90% of futures" in row and "Not filled" not in row


def test_a_figure_has_the_same_digits_on_every_page(visit, results, tmp_path):
    """Rounded to its error and then to three digits, 12.449bn would wrongly become 12.5bn."""
    paths, market = results.paths.copy(), results.market.copy()
    today = paths.loc[paths["policy"] == "commercial", "public_cost"].to_numpy()
    change = 12.449e9 + np.tile([6e7, -6e7], 5)
    paths.loc[paths["policy"] == "all-three", "public_cost"] = today + change
    changed = replace(results, paths=paths)
    summary, market = changed.against("no-loans"), changed.against("commercial")
    microsim.save(replace(changed, summary=summary, market=market), tmp_path / "out")
    with watched(visit("").context.browser, tmp_path.as_uri()) as tab:
        tab.goto((tmp_path / "out" / "report.html").as_uri())
        places = {
            "brief": ".findings h3",
            "answer": "[data-panel=scorecard] tr:has-text('Public cost, lifetime') td >> nth=-1",
            "finance": "[data-panel=total] h3",
        }
        for page, place in places.items():
            tab.click(f"#report-{page}")
            assert "NT$12.4bn" in tab.inner_text(place), page
    sheet = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx", read_only=True).worksheets[0]
    row = next(row for row in sheet.values if row[1] == "Public cost, lifetime")
    assert (row[5], row[-1]) == (124, pytest.approx(124.49))


def test_the_address_keeps_the_ticked_policies(visit):
    tab = visit("page=answer")
    tab.uncheck("#policy-0")
    tab.reload()
    assert not tab.is_checked("#policy-0")
    assert "No reverse mortgages" not in tab.inner_text("[data-panel=scorecard] thead")


def test_back_returns_to_the_view_before(visit):
    tab = visit("")
    tab.click("#report-care")
    tab.select_option("#pick-baseline", "no-loans")
    tab.click("#report-risk")
    for page, baseline in (("care", "no-loans"), ("care", "commercial")):
        tab.go_back()
        tab.wait_for_selector(f"#report-{page}[aria-current]")
        tab.wait_for_function(f"document.getElementById('pick-baseline').value === '{baseline}'")
    tab.go_back()
    assert tab.wait_for_selector("nav [aria-current]:text('Brief')")


@pytest.mark.parametrize("tag", ["zh-TW", "zh_Hant"])
def test_a_chinese_language_tag_is_recognised(visit, tag):
    assert visit(f"lang={tag}").inner_text("nav [aria-current]") == "摘要"


def test_the_chinese_assumptions_show_no_raw_key(visit):
    tab = visit("page=assumptions&lang=zh")
    assert re.findall(r"[a-z]+[._][a-z][\w.]+", tab.inner_text("section")) == []
    assert "內政部" in tab.inner_text("[data-panel=checks]")


def test_a_downloaded_table_of_checks_holds_what_is_shown(visit, results):
    tab = visit("page=assumptions")
    text = downloaded(tab, "[data-panel=checks] button.as_shown").decode("utf-8-sig")
    verdicts = [row[4] for row in csv.reader(io.StringIO(text)) if len(row) == 5][1:]
    assert len(verdicts) == len(results.checks)
    assert [each for each in verdicts if not re.match("Within|✕ Beyond|Not tested", each)] == []


def test_print_gives_the_page_in_view(visit):
    for page, most in (("brief", 1), ("care", 5)):
        printed = visit(f"page={page}").pdf(format="A4")
        assert 1 <= len(re.findall(rb"/Type\s*/Page\b", printed)) <= most
