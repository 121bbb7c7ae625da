"""The brief, in a real browser: one sheet, true for any run."""

import re
from dataclasses import replace

import numpy as np
import pytest

import microsim
from microsim.outcomes.summary import summary_table
from microsim.pages.comparison import brief_page
from tests.bundled.asking import LENDING
from tests.views.browsing import HOSTILE, NONSENSE, chromium, showing, watched

SMALL = {"households": 200, "paths": 4, "years": 5}
SUBSIDY = {"products": {"insured": {"subsidy": {"interest": "1%"}}}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("brief") / "out"
    microsim.compare(out=out, stress=True, households=200, paths=64, years=5)
    return out


@pytest.fixture(scope="module")
def tab(folder):
    with chromium() as browser, watched(browser, (folder / "brief.html").as_uri()) as opened:
        opened.goto((folder / "brief.html").as_uri())
        yield opened


def read(tab, results=None):
    """Its English and its Chinese, each of which prints on one sheet."""
    if results is not None:
        showing(tab, brief_page(results))
    texts = []
    for language in ("en", "zh"):
        tab.click(f"#language-{language}")
        assert len(re.findall(rb"/Type\s*/Page\b", tab.pdf(format="A4"))) == 1
        tab.evaluate("dispatchEvent(new Event('afterprint'))")
        texts.append(
            "\n".join(tab.locator(".sheet .is-prose, .sheet .is-chart h3").all_inner_texts())
        )
        assert not NONSENSE.findall(texts[-1]) and " – " not in texts[-1]
    return texts


def test_the_default_run_leads_with_the_reform_against_todays_market(tab):
    english, chinese = read(tab)
    assert english.startswith("“All three side by side”") and "Against today's market" in english
    for said in (
        "Who borrows",
        "debts outgrow",
        "At fair value",
        "The worst stress is",
        "matters most",
    ):
        assert said in english
    assert english.count("It withdraws today's loans") == 3
    assert "未開辦" in chinese and not re.search("[a-z]{4}", chinese)
    assert tab.locator(".chart").count() == 1 and "no loan at all" not in english
    for text in (english, chinese):
        assert 12 < len(re.findall(r"\d[\d,.]*", text)) <= 20


def test_a_stress_is_the_comparison_under_that_scenario(folder):
    results = microsim.load(folder)
    size = {"households": 200, "paths": 32, "years": 5}
    again = microsim.compare("all-three", scenario="high-rates", **size).market.set_index("metric")
    rows = results.stress.query("policy == 'all-three' and case == 'high-rates'")
    assert list(rows["diff"]) == pytest.approx(list(again["diff"][rows["metric"]]))
    growth = results.stress.query("case.str.endswith('growth') and metric == 'public_cost'")
    assert growth["diff"].iloc[0] > growth["diff"].iloc[1]


def test_an_own_policy_is_set_against_what_it_changed_even_if_that_was_not_asked_for(tab):
    results = microsim.compare(
        "no-loans", {"title": HOSTILE, "extends": "insured", **SUBSIDY}, **SMALL
    )
    assert list(results.policies["role"]) == ["baseline", "reform", "market", "parent"]
    english = read(tab, results)[0]
    assert english.startswith(f"“{HOSTILE}”") and "costs the public NT$" in english.splitlines()[0]
    assert "Change from “Government-insured lifetime loan”" in english
    assert "It changes: Interest subsidy 1%." in english
    assert "warnings" not in english


def test_a_subsidys_places_are_told_within_twenty_numbers(tab):
    terms = {"interest": "1%", "max_income_monthly": 20_000, "quota": 3000}
    own = {"extends": "insured", "products": {"insured": {"subsidy": terms}}}
    results = microsim.compare(own, stress=True, **SMALL | {"paths": 64})
    english, chinese = read(tab, results)
    assert re.search(
        r"3,000 of the borrowers get the subsidy, whose places run out in 202\d", english
    )
    assert all(len(re.findall(r"\d[\d,.]*", text)) <= 20 for text in (english, chinese))


@pytest.mark.parametrize(
    ("policies", "options", "said", "unsaid"),
    [
        (
            ["no-loans"],
            {"paths": 16},
            ["Nobody takes a loan", "withdrawn", "less care"],
            ["sign at"],
        ),
        (["commercial"], {}, ["by itself", "no second policy"], ["more care", "fair value"]),
        (
            ["no-loans", "commercial"],
            {},
            ["“Commercial loans", "Change from “No reverse"],
            ["Nobody"],
        ),
        (["insured"], {"paths": 1}, ["one future", "withdrawn"], ["of futures", "capital"]),
        (
            [{"extends": "no-loans", "benefits": {"care": {"copayment": {"general": 0}}}}],
            {"paths": 16},
            ["Nobody takes a loan", "more care is paid for", "same figure", "Care prices"],
            ["withdrawn", "insurer", "House prices", "extrapolated"],
        ),
        (
            ["commercial", "commercial"],
            {},
            ["costs the public nothing", "would borrow anyway"],
            ["loses"],
        ),
        (
            ["commercial", *[name for name in LENDING if name != "commercial"][:11]],
            {"paths": 2},
            ["Who pays"],
            ["The report has the other"],
        ),
        ([], {"population": "united-states-2009"}, ["US$"], ["NT$", "Taiwan", "extrapolated"]),
    ],
    ids=[
        "no loans",
        "one policy",
        "today's market",
        "one path",
        "benefits",
        "no change",
        "twelve",
        "abroad",
    ],
)
def test_the_sentences_are_true_of_any_run(tab, policies, options, said, unsaid):
    english = read(tab, microsim.compare(policies, **SMALL | options))[0]
    assert [each for each in said if each not in english] == []
    assert [each for each in unsaid if each in english] == []


@pytest.mark.parametrize(
    ("cost", "said"),
    [
        (np.full(64, 3e9), ["costs the public NT$3.00bn", "a cost in every future"]),
        (np.full(64, -3e9), ["saves the public NT$3.00bn"]),
        (np.tile([9e9, -8.9e9], 32), ["too small to tell from none", "loses in 50% of futures"]),
        (
            np.repeat([8e9, -1e9], [16, 48]),
            ["NT$1.25bn more", "25.0% of futures", "NT$8.00bn or more"],
        ),
    ],
)
def test_the_cost_is_told_as_a_loss_a_saving_or_noise(tab, folder, cost, said):
    results = microsim.load(folder)
    paths, names = results.paths.copy(), list(results.policies["policy"])
    today = paths.loc[paths["policy"] == "commercial", "public_cost"].to_numpy()
    paths.loc[paths["policy"] == "all-three", "public_cost"] = today + cost
    market = summary_table(paths, names, "commercial", "TWD", 16)
    english = read(tab, replace(results, paths=paths, market=market))[0]
    assert [each for each in said if each not in english] == []
