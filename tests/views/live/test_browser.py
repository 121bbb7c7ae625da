"""The live dashboard in a real browser, against a server of the tests' own."""

import json
import re
import shlex

import yaml
from playwright.sync_api import expect

import microsim
from microsim.cli._output import records_of
from microsim.inputs import bundled
from microsim.inputs.catalogue import entries
from microsim.inputs.documents import load_policy
from tests.cli.calculators import run
from tests.views.browsing import HOSTILE, csv_rows, downloaded, watched
from tests.views.live.driving import PREMIUM, choose, fill, finished, upload


def test_a_moved_lever_gives_the_command_lines_numbers(tab, capsys, tmp_path, monkeypatch):
    tab.locator(f"{PREMIUM} [type=range]").press("ArrowRight")
    finished(tab, "loan, edited")
    tab.click("#report-answer")
    (tmp_path / "my-policy.yaml").write_bytes(text := downloaded(tab, "#download_policy"))
    written = yaml.safe_load(text)
    assert written.keys() == {"format", "name", "title", "title_zh", "extends", "products"}
    assert written["products"] == {"insured": {"premium": {"annual": "0.55%"}}}

    monkeypatch.chdir(tmp_path)
    code, out, _ = run(capsys, *shlex.split(tab.inner_text("#command"))[1:], "--json")
    assert code == 0
    means = {(row["policy"], row["metric"]): row["mean"] for row in json.loads(out)["summary"]}
    shown = {(row["policy"], row["metric"]): row["mean"] for row in csv_rows(tab, "scorecard")}
    assert shown["my-policy", "insurer_npv"] != shown["insured", "insurer_npv"]
    for key, mean in shown.items():
        assert (float(mean) if mean else None) == means[key], key

    assert "loan, edited" in downloaded(tab, "#download_report").decode("utf-8")
    tab.click("#speak-zh")
    for place in ("#report", "#levers", "#start"):
        expect(tab.locator(place)).to_contain_text("保險型", use_inner_text=True)
    tab.reload()
    expect(tab.locator(f"{PREMIUM} [type=text]")).to_have_value("0.55")
    finished(tab, "貸款（修改版）")


def test_the_editor_shows_an_error_at_its_key_and_moves_the_levers(tab, browser, address):
    start = f"format: 1\ntitle: {json.dumps(HOSTILE)}\nextends: insured\nproducts:\n  insured:\n"
    tab.fill("#editor", start + "    premium: {anual: 1%}")
    fault = tab.locator("#problems [data-line='6']")
    expect(fault).to_contain_text("products.insured.premium.anual")
    expect(fault).to_contain_text("did you mean annual?")
    expect(tab.locator("#report")).to_contain_class("stale")
    tab.fill("#editor", text := start + "    premium: {annual: 1.234%}")
    finished(tab, HOSTILE)
    box = tab.locator(f"{PREMIUM} [type=text]")
    expect(box).to_have_value("1.234")
    box.fill("lots")
    box.press("Enter")
    expect(tab.locator(f"{PREMIUM} .fault")).to_contain_text("'lots' is not a number")
    expect(box).to_have_value("lots")

    with watched(browser, address) as second:
        second.goto(address)
        finished(second, "Government-insured")
        assert HOSTILE not in second.inner_text("#report")
    assert tab.input_value("#editor") == text
    box.fill("2")
    box.press("Enter")
    expect(tab.locator("#editor")).to_have_value(text.replace("1.234", "2") + "\n")


def test_uploads_a_scenario_and_restoring_the_text(tab):
    upload(tab, "upload_policy", "p.yaml", text := "format: 1\ntitle: Sent\nextends: commercial")
    finished(tab, "Sent")
    choose(tab, "#start", "Public-welfare pilot")
    expect(tab.locator("#levers")).to_contain_text("Quota")
    choose(tab, "#start", "All three")
    expect(tab.locator("#levers summary")).to_have_count(4)
    tab.click("#restore")
    expect(tab.locator("#editor")).to_have_value(text)
    upload(tab, "upload_policy", "big.yaml", "#" * (2**20 + 1))
    expect(tab.locator("[data-fault*='limit of 1 MB']")).to_be_visible()
    table = "age,sex,home_value,savings,pension_monthly\n{},F,9000000,0,9000\n"
    upload(tab, "upload_table", "mine.csv", table.format("old"))
    expect(tab.locator("#table_note")).to_contain_text("mine.csv:2: age")
    upload(tab, "upload_table", "mine.csv", table.format(75))
    title = entries(bundled.SCENARIOS)[0].title
    choose(tab, "#scenario", title)
    finished(tab, f"Households in mine.csv · Scenario: {title}")


def test_a_preview_is_marked_and_the_full_run_can_be_cancelled(tab):
    tab.fill("#paths", "1000")
    tab.press("#paths", "Enter")
    expect(tab.locator("#report h1")).to_contain_text("Preview")
    expect(tab.locator("#run.full")).to_contain_text("Full run: ")
    tab.click("#cancel")
    expect(tab.locator("#stage")).to_contain_text("was cancelled. This is a preview")
    tab.fill("#paths", "1001")
    tab.press("#paths", "Enter")
    expect(tab.locator("#stage")).to_contain_text("(paths): must be a whole number from 1 to 1,000")


def test_the_household_page_and_saved_results(tab, capsys):
    tab.click("#mode >> text=Household")
    tab.fill("#home_value", "800萬")
    choose(tab, "#heirs", "Yes")
    choose(tab, "#care_level", "Level 7")
    _, out, _ = run(capsys, "quote insured --age 70 --sex F --home-value 800萬 --json")
    payment = json.loads(out)["offers"][0]["monthly_payment"]
    for said in (
        f"NT${payment:,.0f}",
        "for people with no heirs",
        "own care need",
        "cost rate",
        "heirs get",
    ):
        expect(tab.locator("#household")).to_contain_text(said)
    tab.click("#mode >> text=Saved results")
    choose(tab, "#folder", "去年 run")
    expect(tab.frame_locator("#saved").locator("#report")).to_contain_text("Public-welfare pilot")


def test_a_reform_is_built_saved_solved_and_downloaded_in_chinese(browser, address, saved, capsys):
    def term(key):
        return f'[data-key="products.commercial.subsidy.{key}"]'

    with watched(browser, address, locale="zh-TW") as tab:
        tab.goto(address)
        choose(tab, "#start", "商業型（現行市場）")
        fill(tab, f"{term('interest')} [type=text]", "1")
        fill(tab, f"{term('max_income_monthly')} [type=text]", "2萬")
        tab.locator(term("regions")).get_by_label("臺北市").uncheck()
        fill(tab, f"{term('quota')} [type=text]", "5,000")
        fill(tab, '[data-key="economy.house_prices.growth"] [type=text]', "1.25")
        fill(tab, "#years", "8")
        choose(tab, "#scenario", "壽命延長")
        tab.fill("#variant_name", "北市以外補貼")
        tab.click("#save_variant")
        finished(tab, "「北市以外補貼」")
        expect(tab.locator("#report")).to_contain_text("相較於現行市場")
        subsidy = (
            load_policy(saved / "policies" / "北市以外補貼.yaml")
            .spec.products["commercial"]
            .subsidy
        )
        assert (subsidy.interest, subsidy.max_income_monthly, subsidy.quota) == (0.01, 20_000, 5000)
        assert len(subsidy.regions) == 6 and "taipei" not in subsidy.regions

        command = tab.inner_text("#command")
        tab.reload()
        finished(tab, "情境：壽命延長、自訂參數 · 2025–2032")
        expect(tab.locator("#command")).to_have_text(command)
        expect(tab.locator(f"{term('quota')} [type=text]")).to_have_value("5000")
        tab.fill("#run_name", "第一次")
        tab.click("#save_run")
        expect(tab.locator("#run_note")).to_contain_text("已存於")
        assert "北市以外補貼.yaml" in command
        rows = json.loads(
            run(capsys, "", *shlex.split(command)[1:], "--json", "--out", saved / "cli")[1]
        )
        assert rows["summary"] == records_of(microsim.load(saved / "第一次").summary)

        cost = (
            microsim.load(saved / "第一次").market.query("metric == 'public_cost'")["diff"].iloc[-1]
        )
        tab.select_option("#solve_lever", "products.commercial.subsidy.interest")
        tab.fill("#solve_budget", f"{cost / 2e8:.4f}")
        tab.click("#solve")
        expect(tab.locator("[data-panel=solution] h3")).to_contain_text("利息補貼最高可至約 0.")
        assert "北市以外補貼" in downloaded(tab, "#download_brief").decode("utf-8")
        assert downloaded(tab, "#download_workbook").startswith(b"PK")
        tab.click("#use_value")
        expect(tab.locator(f"{term('interest')} [type=text]")).to_have_value(
            re.compile(r"^0\.[3-7]")
        )

        fill(tab, f"{term('quota')} [type=text]", "很多")
        expect(tab.locator(f"{term('quota')} .fault")).to_contain_text("'很多' 不是數字")
        tab.click("#save_variant")
        expect(tab.locator("#variants .fault")).to_contain_text("請先修正")

    with watched(browser, address) as tomorrow:
        tomorrow.goto(address)
        tomorrow.check('.variant[data-name="北市以外補貼"] input')
        finished(tomorrow, "北市以外補貼")
        tomorrow.click('.variant[data-name="北市以外補貼"] button')
        expect(tomorrow.locator(f"{term('quota')} [type=text]")).to_have_value("5000")


def test_a_product_is_added_and_what_matters_most_can_be_cancelled_and_asked_again(tab):
    tab.select_option("#product_like", "care-credit-line/insured")
    tab.fill("#product_name", "line")
    tab.click("#add_product")
    expect(tab.locator("#levers summary")).to_have_count(3)
    finished(tab, "loan, edited")
    tab.click("#matters")
    expect(tab.locator("#time_left")).to_contain_text("left")
    tab.click("#cancel_question")
    expect(tab.locator("#questions")).not_to_contain_class("busy")
    assert tab.locator("#answer .chart").count() == 0
    tab.click("#matters")
    expect(tab.locator("#answer [data-panel=tornado] h3")).to_contain_text(
        "moves the cost", timeout=120_000
    )
    finished(tab, "matters most")


def test_the_american_programme_shows_dollars_and_nothing_of_taiwan(tab):
    choose(tab, "#start", "Commercial loans")
    fill(tab, '[data-key="products.commercial.limit.by_region.taipei"] [type=text]', "50")
    finished(tab, "market), edited")
    tab.reload()
    finished(tab, "market), edited")
    choose(tab, "#population", "United States")
    finished(tab, "“Home Equity Conversion Mortgage”")
    tab.reload()
    finished(tab, "United States")
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    pages = tab.inner_text("#report")
    tab.evaluate("dispatchEvent(new Event('afterprint'))")
    pages += tab.inner_text(".policy aside")
    tab.click("#mode >> text=Household")
    expect(tab.locator("#household")).to_contain_text("US$")
    assert "US$" in pages
    assert (
        re.findall(r"NT\$|TWD|[Tt]aiwan|[Tt]aipei|萬", pages + tab.inner_text(".mode.household"))
        == []
    )
