"""What must hold of any offer, and each reason for making none."""

import math

import pytest
from pytest import approx

from microsim.rules.loan.eligibility import Refusal
from tests.bundled.asking import LENDING, offer, policy, quoted

EVERY_PLAN = {
    "payout.plans": "[tenure, term, lump_sum, credit_line, tenure_credit_line, term_credit_line,"
    " tenure_lump_sum, term_lump_sum]",
    "payout.term_years": "[1, 15]",
    "payout.lump_sum_share": "30%",
    "payout.credit_line_share": "45%",
}


def present_value(made, months_for_life, rate, growth=0.0):
    """Month by month, each payment at the start of its month."""
    months = 12 * made["term_years"] if made["term_years"] else months_for_life
    total, payment = made["lump_sum"] + made["credit_line"], made["monthly_payment"]
    for _ in range(months):
        total += payment
        payment *= (1 + growth / 12) / (1 + rate / 12)
    return total


@pytest.mark.parametrize("age", [60, 75, 99, 110])
@pytest.mark.parametrize(("rate", "growth"), [(0.025, 0.01), (0, 0), (0, 0.02), (0.03, 0.03)])
@pytest.mark.parametrize(("mortgage", "first_year"), [(0, 1.0), (900_000, 0.6)])
def test_every_plan_is_worth_its_net_limit(age, rate, growth, mortgage, first_year):
    terms = {"payout.sizing_rate": rate, "payout.growth": growth}
    terms |= {"payout.first_year_limit": first_year} | EVERY_PLAN
    offers = quoted("insured", age, terms=terms, mortgage=mortgage).offers
    assert len(offers) == 11
    for made in offers:
        assert made["net_principal_limit"] == approx(made["principal_limit"] - 0.04 * 5_500_000)
        worth = mortgage + present_value(made, 12 * (100 - min(age, 90)), rate, growth)
        assert worth == approx(made["net_principal_limit"])
        used = 0.04 * 5_500_000 + mortgage + made["lump_sum"] + 12 * made["monthly_payment"]
        assert first_year == 1 or used <= first_year * made["principal_limit"] + 0.01


@pytest.mark.parametrize("age", [63, 95, 99, 104])
@pytest.mark.parametrize(
    ("name", "rate"),
    [
        ("hecm-standard-2010", 0.0575),
        ("hecm-saver-2010", 0.06),
        ("banks-2019", 0),
        ("commercial", 0),
    ],
)
def test_the_bundled_plans_are_worth_their_net_limits(name, rate, age):
    offers = quoted(name, age, value=600_000).offers
    worth = [present_value(made, 12 * (100 - min(age, 95)), rate) for made in offers]
    assert offers
    assert worth == approx([made["net_principal_limit"] for made in offers])


@pytest.mark.parametrize("name", LENDING)
def test_every_policy_quotes_at_any_great_age(name):
    for age in (70, 99, 100, 110):
        made = quoted(name, age, region="taipei", care_level=4 * (name == "deferred-care-fees"))
        if name == "care-insurance" and age > 75:
            assert [each["code"] for each in made.refusals] == ["uninsurable"]
            continue
        assert made.offers
        assert not made.refusals
        for each in made.offers:
            assert 0 < each["principal_limit"] <= 5_500_000
            assert each["monthly_payment"] + each["lump_sum"] + each["credit_line"] > 0
            assert all(math.isfinite(cell["talc"]) for cell in each["talc"])


def test_a_free_loan_divides_its_limit_evenly_and_costs_nothing():
    terms = {"interest.margin": "null", "interest.rate": 0, "costs.closing": 0}
    made = offer("commercial", plan="term", term_years=30, terms=terms)
    assert made["monthly_payment"] == approx(0.5 * 5_500_000 / (12 * 30))
    assert [cell["talc"] for cell in made["talc"]] == approx([0] * 9, abs=1e-7)


REFUSED = {
    "too_young": ("insured", {"age": 59}, "minimum age is 60"),
    "too_old": ("insured", {"terms": {"eligibility.max_age": 69}}, "maximum age is 69"),
    "not_single": ("public-welfare", {"spouse_age": 70}, "single people"),
    "spouse_too_young": ("hecm-standard-2010", {"spouse_age": 61}, "minimum age, 62"),
    "has_heirs": ("public-welfare", {"heirs": True}, "no heirs"),
    "home_too_cheap": (
        "insured",
        {"terms": {"eligibility.min_home_value": 6e6}},
        "at least TWD 6,000,000",
    ),
    "home_too_dear": ("public-welfare", {"value": 12_000_001}, "at most TWD 12,000,000"),
    "income_too_high": (
        "insured",
        {"terms": {"eligibility.max_income_monthly": 20_000}, "income_monthly": 20_001},
        "over TWD 20,000",
    ),
    "region": ("taipei-2014", {"region": "新北市"}, "only in taipei"),
    "uninsurable": ("care-insurance", {"care_level": 4}, "not sold"),
    "no_factor": (
        "hong-kong-2011",
        {"age": 59, "terms": {"eligibility.min_age": 55}},
        "no limit or payment",
    ),
    "costs_exceed_limit": ("hecm-standard-2010", {"value": 7000}, "costs exceed"),
    "mortgage_exceeds_limit": ("commercial", {"mortgage": 2_730_000}, "mortgage exceeds"),
    "rent_exceeds_payment": (
        "sale-and-leaseback",
        {"terms": {"costs.rent": "10%"}},
        "rent exceeds",
    ),
    "has_mortgage": ("public-welfare", {"mortgage": 1}, "free of mortgages"),
    "no_need": ("insured", {"terms": {"eligibility.need": "mild"}}, "a mild need"),
    "not_on_sale": ("insured", {"terms": {"first_year": 2030}}, "not on sale"),
}


@pytest.mark.parametrize("code", REFUSED)
def test_a_refusal_gives_its_reason(code):
    name, applicant, words = REFUSED[code]
    made = quoted(name, **applicant)
    assert made.offers == []
    assert {each["code"] for each in made.refusals} == {code}
    assert words in made.refusals[0]["reason"]


def test_every_reason_that_an_applicant_can_meet_is_tested():
    """An applicant for a quote always owns a home and lives in it.

    `tests/rules/test_bank_loans.py` tests a building that is too old.
    """
    others = {reason.name.lower() for reason in Refusal} - set(REFUSED)
    assert others == {"none", "no_home", "in_institution", "building_too_old"}


@pytest.mark.parametrize(
    ("name", "applicant"),
    [
        ("insured", {"age": 60}),
        ("insured", {"terms": {"eligibility.max_age": 70}}),
        ("hecm-standard-2010", {"spouse_age": 62}),
        ("public-welfare", {"value": 12_000_000}),
        ("commercial", {"mortgage": 2_729_999}),
        (
            "insured",
            {
                "terms": {"eligibility.max_income_monthly": 20_000},
                "income_monthly": 40_000,
                "spouse_age": 70,
            },
        ),
    ],
)
def test_an_applicant_at_a_limit_gets_an_offer(name, applicant):
    assert quoted(name, **applicant).offers


def test_a_young_spouse_lowers_the_limit_only_if_protected():
    def limit(rule):
        terms = {"eligibility.younger_spouse": rule}
        return offer("insured", spouse_age=55, terms=terms)["principal_limit"]

    assert limit("unprotected") == offer("insured")["principal_limit"]
    assert limit("protected") == approx(
        offer("insured", 55, terms={"eligibility.min_age": 55})["principal_limit"]
    )
    assert limit("protected") < limit("unprotected")


GRID = "age,4.000,5.000,6.000\n62,0.50,0.40,0.30\n63,0.52,0.42,0.32\n64,0.54,0.44,0.34\n"
OWN_GRID = """format: 1
extends: hecm-standard-2010
products:
  hecm:
    limit: {rule: grid, grid: factors.csv, by_age: null}
    payout: {sizing_rate: null}
"""


@pytest.fixture
def own_grid(tmp_path):
    """A made-up grid in HUD's layout: ages down, rates in percent across."""
    (tmp_path / "factors.csv").write_text(GRID, encoding="utf-8")
    (tmp_path / "own.yaml").write_text(OWN_GRID, encoding="utf-8")
    return tmp_path / "own.yaml"


@pytest.mark.parametrize(
    ("age", "rate", "factor"),
    [(63, 0.05, 0.42), (63, 0.054, 0.42), (63, 0.056, 0.32), (62, 0.02, 0.5), (80, 0.04, 0.54)],
)
def test_a_users_grid_is_read_at_the_nearest_rate(own_grid, age, rate, factor):
    made = offer(own_grid, age, value=300_000, terms={"limit.expected_rate": rate})
    assert made["factor"] == approx(factor)
    # The rate is rounded for the look-up alone.
    worth = present_value(made, 12 * (100 - age), rate + 0.0125)
    assert worth == approx(made["net_principal_limit"])


def test_a_grid_makes_no_offer_beyond_its_rates(own_grid):
    made = quoted(own_grid, terms={"limit.expected_rate": "6.6%"})
    assert {each["code"] for each in made.refusals} == {"no_factor"}


def test_with_no_expected_rate_a_grid_follows_the_loans_first_rate(own_grid):
    assert policy(own_grid).spec.products["hecm"].limit.expected_rate is None
    made = offer(own_grid, 62, terms={"interest.margin": "4.28%"})
    assert (made["interest_rate"], made["factor"]) == approx((0.06, 0.3))
