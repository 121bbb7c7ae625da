"""In the browser, each action does what it says, to the thing that it names, and loses nothing."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from microsim.inputs import bundled
from microsim.language import translated
from microsim.views.live import controls, editing
from microsim.views.live.form import World, bundled_policy
from microsim.views.live.household import household_page
from microsim.views.live.saving import ResultsFolder
from tests.views.browsing import csv_rows, downloaded
from tests.views.live.driving import PREMIUM, choose, fill, finished, serving, upload

GROWTH = '[data-key="economy.house_prices.growth"]'
PREMIUM_BOX, GROWTH_BOX = f"{PREMIUM} [type=text]", f"{GROWTH} [type=text]"


def save_variant(folder, title, parent, key, value):
    text = editing.with_values(editing.starter_text(parent), {key: value})
    ResultsFolder(folder).save_variant(text, title, replace=True)


def variant(name):
    return f'.variant[data-name="{name}"]'


def last_home_value(tab):
    expect(tab.locator("#household:not(.stale) [data-panel=debt]").first).to_be_visible()
    return float(csv_rows(tab, "debt")[-1]["home"])


def test_the_household_page_follows_the_world_and_says_which(tab):
    tab.click("#mode >> text=Household")
    usual = last_home_value(tab)
    tab.click("#mode >> text=Policy")
    choose(tab, "#scenario", "House-price crash")
    tab.click("#mode >> text=Household")
    heading = tab.locator("#household .masthead")
    expect(heading).to_contain_text("Scenario: House-price crash")
    after_the_crash = last_home_value(tab)
    assert after_the_crash < 0.85 * 0.9 * 0.915 * usual  # The three falls replace three rises.
    tab.click("#mode >> text=Policy")
    fill(tab, GROWTH_BOX, "-1.5")
    tab.click("#mode >> text=Household")
    expect(heading).to_contain_text("-1.5%")
    assert last_home_value(tab) < after_the_crash


def test_the_household_page_tells_every_condition_that_is_failed(tab):
    tab.click("#mode >> text=Household")
    tab.evaluate("dash_clientside.set_props('quoted', {value: ['commercial']})")
    fill(tab, "#age", "50")
    fill(tab, "#building_age", "70")
    for reason in ("the minimum age is 60", "the building's age plus the term"):
        expect(tab.locator("#household:not(.stale)")).to_contain_text(reason)


def test_a_quote_is_marked_as_old_until_the_new_one_comes_and_says_when_it_falls_due(tab):
    tab.click("#mode >> text=Household")
    expect(tab.locator("#household:not(.stale)")).to_contain_text("The term ends at 90")
    tab.evaluate(
        """() => {
            const page = document.getElementById("household");
            window.seen = [];
            const note = () =>
                seen.push([page.classList.contains("stale"), page.innerText.includes("9,000,000")]);
            new MutationObserver(note).observe(page, { attributeFilter: ["class"] });
        }"""
    )
    fill(tab, "#home_value", "900萬")
    expect(tab.locator("#household:not(.stale)")).to_contain_text("9,000,000")
    seen = tab.evaluate("seen")  # Each entry says whether the page was pale, and whether new.
    first_new = [is_new for _, is_new in seen].index(True)
    assert seen[first_new - 1] == [True, False], "the old quote is pale until the new one comes"


def heirs_and_debt(tab, expected_age):
    """Of the one offer on the household page, once it is drawn from this age."""
    expect(tab.locator("#household:not(.stale) [data-panel=debt]")).to_have_count(1)
    rows = csv_rows(tab, "debt")
    assert int(rows[0]["age"]) == expected_age
    return tab.inner_text("[data-panel=debt] h3"), float(rows[10]["debt"])


def test_the_household_page_follows_the_younger_spouse_and_a_need_for_care(tab):
    tab.fill(
        "#editor", "format: 1\ntitle: Alone\nextends: care-annuity\nproducts: {commercial: null}"
    )
    finished(tab, "Alone")
    tab.click("#mode >> text=Household")
    tab.evaluate("dash_clientside.set_props('quoted', {value: []})")
    _, healthy_debt = heirs_and_debt(tab, 70)
    choose(tab, "#care_level", "Level 8")
    expect(tab.locator("#household")).to_contain_text("own care need")
    assert heirs_and_debt(tab, 70)[1] > healthy_debt

    choose(tab, "#care_level", "None")
    found = []
    for sex, age, spouse_age in (("Male", "85", "66"), ("Female", "66", "85")):
        choose(tab, "#sex", re.compile(f"^{sex}"))
        fill(tab, "#age", age)
        fill(tab, "#spouse_age", spouse_age)
        expect(tab.locator("#household .masthead")).to_contain_text(f"{age} and {spouse_age}")
        found.append(heirs_and_debt(tab, 66))
    assert found[0] == found[1]


def test_a_pin_changes_neither_the_reference_nor_the_policy_that_is_solved(tab, saved):
    save_variant(saved, "Subsidy", "commercial", "products.commercial.subsidy.interest", "1%")
    save_variant(saved, "Dear", "insured", "products.insured.premium.annual", "2%")
    tab.reload()
    tab.click("#report-answer")
    reference = tab.input_value("#pick-baseline")
    tab.check(f"{variant('Dear')} [type=checkbox]")
    finished(tab, "Dear")
    assert tab.input_value("#pick-baseline") == reference
    tab.check(f"{variant('Subsidy')} [type=checkbox]")
    finished(tab, "Subsidy")
    choose(tab, "#others", "Government-insured")
    tab.locator("[role=option]", has_text="All three").click()
    tab.keyboard.press("Escape")
    finished(tab, "All three")
    tab.select_option("#solve_lever", "products.insured.premium.annual")
    tab.click("#solve")
    expect(tab.locator("[data-panel=solution] .subtitle")).to_contain_text("Government-insured")


def test_only_the_named_variant_is_replaced_and_its_results_follow(tab, saved):
    for title in ("First", "Second"):
        save_variant(saved, title, "insured", "products.insured.quota", 1)
    second = (saved / "policies" / "Second.yaml").read_bytes()
    tab.reload()
    tab.check(f"{variant('First')} [type=checkbox]")
    tab.click("#report-answer")
    finished(tab, "First")
    fill(tab, PREMIUM_BOX, "1")
    tab.fill("#variant_name", "First")
    tab.click("#save_variant")
    expect(tab.locator("#variants .fault")).to_contain_text("“First” has this name")
    tab.fill("#variant_name", "Second")
    expect(tab.locator("#replace_variant")).to_be_hidden()
    tab.fill("#variant_name", "First")
    tab.click("#save_variant")
    tab.click("#replace_variant")
    expect(tab.locator("#variant_note")).to_contain_text("First.yaml")
    expect(tab.locator("#command")).not_to_contain_text("my-policy")
    finished(tab, "First")
    rows = csv_rows(tab, "scorecard")
    loans = {row["policy"]: row["mean"] for row in rows if row["metric"] == "loans_written"}
    assert float(loans["First"]) > 100  # The quota of one loan a year has gone.
    assert (saved / "policies" / "Second.yaml").read_bytes() == second

    tab.click(f"{variant('First')} .rename")
    tab.fill(f"{variant('First')} [type=text]", "Third")
    tab.click(f"{variant('First')} .save")
    expect(tab.locator(f"{variant('Third')} [type=checkbox]")).to_be_checked()
    tab.click(f"{variant('Third')} .delete")
    tab.click(f"{variant('Third')} .really_delete")
    expect(tab.locator(variant("Third"))).to_have_count(0)
    assert not {"First", "Third"} & ResultsFolder(saved).variants().keys()


def test_an_assumption_is_refused_at_its_field_or_else_kept_in_another_world(tab):
    fill(tab, GROWTH_BOX, "500")
    expect(tab.locator(f"{GROWTH} .fault")).to_contain_text("is not used until you mend it")
    expect(tab.locator(GROWTH_BOX)).to_have_attribute("aria-invalid", "true")
    fill(tab, GROWTH_BOX, "1.25")
    for menu, option, shown in (
        ("#scenario", "House-price crash", "house-crash"),
        ("#population", "United States", "--population"),
    ):
        choose(tab, menu, option)
        expect(tab.locator("#command")).to_contain_text(shown)
        expect(tab.locator("#command")).to_contain_text("growth=1.25%")
        expect(tab.locator(GROWTH_BOX)).to_have_value("1.25")


def test_unsaved_edits_are_set_aside_in_plain_sight(tab):
    fill(tab, PREMIUM_BOX, "1.75")
    finished(tab, "edited")
    expect(tab.locator("#solve_lever")).to_have_value("products.insured.premium.annual")
    for policy in ("Public-welfare pilot", "Commercial loans"):
        choose(tab, "#start", policy)
        finished(tab, policy)
    expect(tab.locator("#set_aside")).to_contain_text("unsaved edits")
    tab.click("#restore")
    expect(tab.locator(PREMIUM_BOX)).to_have_value("1.75")
    expect(tab.locator("#set_aside")).to_be_empty()


def test_the_table_to_start_from_can_be_uploaded(tab):
    upload(tab, "upload_table", "mine.csv", downloaded(tab, "#template").decode("utf-8"))
    expect(tab.locator("#table_note")).to_contain_text("Using mine.csv")


def test_a_run_that_a_restarted_server_has_lost_is_run_again(browser, tmp_path):
    with browser.new_context(
        locale="en-US"
    ) as context:  # Requests do fail here, so none is watched.
        tab = context.new_page()
        with serving(tmp_path) as address:
            tab.goto(address)
            finished(tab, "Government-insured")
            fill(tab, "#paths", "100")
            expect(tab.locator("#run.waiting")).to_be_visible()
            context.set_offline(True)
            tab.wait_for_event("requestfailed")
        with serving(tmp_path, urlsplit(address).port):
            context.set_offline(False)
            finished(tab, "100 futures")


def test_the_household_page_has_no_english_in_chinese():
    policies = [each["value"] for each in controls.options("taiwan")["quoted"]]
    fields = controls.HOUSEHOLD | {"care_level": "7", "heirs": "yes", "region": "taipei"}
    for some in (policies[first : first + 8] for first in range(0, len(policies), 8)):
        page = household_page(fields, some, None, World(bundled.DEFAULT_POPULATION, None, {}))
        texts = [page.subtitle]
        for block in page.sections[0].blocks:
            texts += [block.title, block.subtitle, *block.notes]
            texts += [part for each in getattr(block, "paragraphs", ()) for part in each[:2]]
        chinese = " ".join(translated(text, "zh") for text in texts)
        products = {name for each in some for name in bundled_policy(each).spec.products}
        assert set(re.findall(r"[A-Za-z_-]{4,}", chinese)) - products == set()
