import json

import pytest
from pytest import approx

import microsim
from tests.cli.calculators import run

WOMAN = "--age 70 --sex female --home-value 5500000"


def quoted(capsys, command, *arguments):
    code, out, _ = run(capsys, f"quote {command} --json", *arguments)
    assert code == 0
    return json.loads(out)


def test_json_has_the_promised_keys(capsys):
    (offer,) = quoted(capsys, f"insured {WOMAN}")["offers"]
    assert (offer["product"], offer["plan"]) == ("insured", "tenure")
    assert offer["principal_limit"] - offer["net_principal_limit"] == approx(220_000)
    assert offer["monthly_payment"] == approx(13_754, rel=0.035)
    assert offer["annual_premium"] == approx(0.005)


def test_chinese_forms_mean_the_same(capsys):
    assert quoted(
        capsys, "commercial --age 70 --sex 女 --home-value 550萬 --region 台北市"
    ) == quoted(capsys, f"commercial {WOMAN} --region taipei")


def test_a_foreign_policy_quotes_in_its_own_currency_with_settings(capsys):
    """Teng's worked example, whose lender charged less than the cap."""
    made = quoted(
        capsys,
        "hecm-standard-2010 --age 78 --sex male --spouse-age 72 --home-value 300000 --plan tenure",
        "--set=policy.products.hecm.costs.origination_max=3000",
    )
    (offer,) = made["offers"]
    assert made["currency"] == "USD"
    assert (offer["principal_limit"], offer["monthly_payment"]) == approx((203_100, 1143), abs=0.5)
    carer = next(row for row in offer["care_coverage"] if row["item"] == "local_carer")
    assert carer["cost_monthly"] == approx(60_000 / 30)
    assert carer["loan_only"] == approx(offer["monthly_payment"] / 2000)


def test_care_costs_are_covered_by_lin_and_yus_rule(capsys):
    (offer,) = quoted(capsys, f"insured {WOMAN}")["offers"]
    rows = {row["item"]: row for row in offer["care_coverage"]}
    assert len(rows) == 10
    own = 0.25 * 26_208
    assert rows["foreign_carer"]["before"] == approx(own / 19_927)
    assert rows["foreign_carer"]["after"] == approx((own + 0.4 * offer["monthly_payment"]) / 19_927)


def test_the_cost_rates_are_three_terms_by_three_growth_rates(capsys):
    (offer,) = quoted(capsys, f"insured {WOMAN}")["offers"]
    cells = offer["talc"]
    assert [cell["appreciation"] for cell in cells] == [0, 0.04, 0.08] * 3
    assert 2 == cells[0]["years"] < cells[3]["years"] < cells[6]["years"]
    # Costs weigh less as the years pass, but never take the rate below that of the balance.
    rates = [cell["talc"] for cell in cells[2::3]]
    assert rates[0] > rates[1] > rates[2] > offer["interest_rate"] + offer["annual_premium"]


def test_the_text_shows_offers_and_the_reason_for_none(capsys):
    code, out, _ = run(capsys, f"quote all-three {WOMAN} --heirs")
    assert code == 0
    assert f"{(0.5 * 5_500_000 - 20_000) / (12 * 30):,.0f}" in out
    assert "No offer of Public-welfare loan (For life): it is for people with no heirs." in out


@pytest.mark.parametrize(
    ("flag", "offers"), [("", 1), ("--heirs", 0), ("--heirs 2", 0), ("--heirs no", 1)]
)
def test_heirs_is_a_flag_or_an_answer(capsys, flag, offers):
    assert len(quoted(capsys, f"public-welfare {WOMAN} {flag}")["offers"]) == offers


def test_a_policy_with_no_products_says_so(capsys):
    assert "no loan products" in run(capsys, f"quote no-loans {WOMAN}")[1]
    assert quoted(capsys, f"no-loans {WOMAN}")["offers"] == []


def test_year_picks_the_terms(capsys):
    setting = "--set=policy.products.insured.premium.annual={by_year: {2025: 0.5%, 2030: 1%}}"
    offers = [
        quoted(capsys, f"insured {WOMAN} --year {y}", setting)["offers"] for y in (2029, 2030)
    ]
    assert [offer["annual_premium"] for (offer,) in offers] == approx([0.005, 0.01])


def test_a_value_that_may_be_in_wan_gets_a_warning_beside_clean_json(capsys):
    _, out, error = run(capsys, "quote insured --age 70 --sex female --home-value 550 --json")
    assert "550萬" in error
    assert json.loads(out)["offers"]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (f"insurd {WOMAN}", "did you mean insured?"),
        (f"insured commercial {WOMAN}", "one policy"),
        (f"insured {WOMAN} --plan term", "--plan"),
        (f"insured {WOMAN} --region atlantis", "--region"),
        (f"insured {WOMAN} --spouse-age 5", "--spouse-age"),
        (f"insured {WOMAN} --care-level 9", "--care-level"),
        (f"insured {WOMAN} --mortgage -1", "--mortgage"),
        ("insured --age 111 --sex female --home-value 5500000", "--age"),
        ("insured --age 70 --sex other --home-value 5500000", "--sex"),
        ("insured --age 70 --sex female --home-value 0", "--home-value"),
        (f"insured {WOMAN} --set policy.products.insured.premium.annual=2", "premium.annual"),
    ],
)
def test_bad_input_exits_with_2_and_names_its_place(capsys, command, words):
    code, out, error = run(capsys, f"quote {command}")
    assert (code, out) == (2, "")
    assert words in error


def test_every_failed_condition_is_told_in_order(capsys):
    made = quoted(
        capsys, "public-welfare --age 50 --sex male --home-value 9000萬 --heirs --mortgage 1"
    )
    codes = ["has_mortgage", "home_too_dear", "too_young", "has_heirs"]
    assert [each["code"] for each in made["refusals"]] == codes


def test_a_new_building_is_not_blamed_for_a_young_applicant(capsys):
    made = quoted(capsys, "commercial --age 25 --sex male --home-value 550萬")
    assert {each["code"] for each in made["refusals"]} == {"too_young"}


def test_a_region_is_named_in_the_readers_language(capsys):
    command = f"quote taipei-2014 {WOMAN} --region tainan"
    assert "offered only in taipei" in run(capsys, f"{command} --json")[1]
    assert "臺北市" in run(capsys, f"{command} --lang zh")[1]


def test_an_old_building_shortens_the_term(capsys):
    """The building's age plus the term may be at most 60 years."""
    made = quoted(capsys, f"commercial {WOMAN} --building-age 35")
    assert max(offer["term_years"] for offer in made["offers"]) == 25
    asked = {"age": 70, "sex": "female", "home_value": 5_500_000, "building_age": 35}
    assert microsim.quote("commercial", **asked) == made
