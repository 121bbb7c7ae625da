"""The policy files, through `quote`, against the figures that their sources print."""

from importlib.resources import files

import pytest
import yaml
from pytest import approx

import microsim
from microsim import pricing
from microsim.study.quote import Applicant, quote
from tests.bundled.asking import offer, policy, quoted, taiwan

TENG = yaml.safe_load(
    (files("microsim.validation.published") / "teng.yaml").read_text(encoding="utf-8")
)["products"]
HKD_PER_USD = 7.7638


@pytest.mark.parametrize("kind", ["Standard", "Saver"])
@pytest.mark.parametrize("age", range(65, 95, 5))
def test_hecm_gives_tengs_table_10(kind, age):
    """His home of HK$1 million and his closing costs, in US$. All else is the file's."""
    name, terms = f"hecm-{kind.lower()}-2010", {"costs.closing": 16_816 / HKD_PER_USD}
    made, printed = offer(name, age, value=1e6 / HKD_PER_USD, terms=terms), TENG[f"HECM {kind}"]
    assert made["monthly_payment"] * HKD_PER_USD == approx(printed["payments"][age], abs=1)
    # He converted limits in whole US dollars.
    assert made["principal_limit"] == approx(printed["limits"][age] / HKD_PER_USD, abs=1)


@pytest.mark.parametrize(
    ("name", "terms", "limit", "net_limit", "payment"),
    [
        ("hecm-standard-2010", {"costs.origination_max": 3000}, 203_100, 191_617, 1143),
        ("hecm-saver-2010", {}, 166_200, 158_687, 971),
    ],
)
def test_hecm_gives_tengs_worked_example(name, terms, limit, net_limit, payment):
    """He prints 1,153 and 979, from a lender's calculator. These are the payments at whole ages."""
    made = offer(name, 78, "male", 300_000, spouse_age=72, terms=terms)
    assert (made["principal_limit"], made["net_principal_limit"]) == approx((limit, net_limit))
    assert made["monthly_payment"] == approx(payment, abs=0.5)


@pytest.mark.parametrize(
    ("value", "fee"), [(100_000, 2500), (150_000, 3000), (300_000, 5000), (500_000, 6000)]
)
def test_hecms_fee_has_a_floor_two_tiers_and_a_cap(value, fee):
    assert offer("hecm-standard-2010", value=value)["origination_fee"] == approx(fee)


def test_hecm_has_five_plans_on_a_capped_value():
    offers = quoted("hecm-standard-2010", value=2_000_000).offers
    assert len({each["plan"] for each in offers}) == 5
    assert [each["principal_limit"] for each in offers] == approx([0.663 * 625_500] * 5)


@pytest.mark.parametrize(
    ("age", "one", "two"),
    [  # Teng's Tables 7 and 8: 10, 15 and 20 years, for life, and the largest lump sum.
        (60, [3700, 2800, 2400, 2000, 174_800], [3300, 2500, 2100, 1800, 154_200]),
        (70, [5100, 3800, 3300, 3100, 240_700], [4600, 3500, 3000, 2800, 217_000]),
        (80, [6700, 5500, 5300, 5200, 322_000], [6200, 4900, 4600, 4500, 296_900]),
        (90, [10600, 10500, 10400, 10300, 411_100], [9200, 9000, 8900, 8800, 388_000]),
        (100, [12200, 12100, 12000, 11900, 496_900], [10200, 10000, 9900, 9800, 477_600]),
    ],
)
def test_hong_kong_pays_its_table_by_the_younger_age(age, one, two):
    for printed, who in ((one, {"age": age}), (two, {"age": age + 4, "spouse_age": age})):
        offers = quoted("hong-kong-2011", value=1e6, **who).offers
        made = {(each["plan"], each["term_years"]): each for each in offers}
        plans = [("term", 10), ("term", 15), ("term", 20), ("tenure", None)]
        payments = [made[plan]["monthly_payment"] for plan in plans]
        assert [*payments, made["tenure_lump_sum", None]["lump_sum"]] == approx(printed)


def test_hong_kong_gives_tengs_table_10_and_his_costs():
    for age, payment in TENG["Hong Kong"]["payments"].items():
        made = offer("hong-kong-2011", age, value=1e6)
        assert made["monthly_payment"] == approx(payment)
    assert (made["upfront_premium"], made["closing_costs"]) == approx((7 * 2800, 6000))
    assert (made["interest_rate"], made["annual_premium"]) == approx((0.0275, 0.0125))


def test_hong_kongs_cost_rate_leaves_the_instalments_until_year_four():
    """Table 14 after two years. Had the premium been charged at once, it would be nearer 38%."""
    two_years = offer("hong-kong-2011", 65, value=1e6)["talc"][0]
    assert 100 * two_years["talc"] == approx(TENG["Hong Kong"]["cost_rates"][65][0], abs=0.015)


def test_a_lump_sum_of_200000_turns_3800_into_2221():
    terms = {"payout.lump_sum_share": 200_000 / 481_400}
    made = offer("hong-kong-2011", value=1e6, plan="term_lump_sum", term_years=15, terms=terms)
    assert (made["lump_sum"], made["monthly_payment"]) == approx((200_000, 2221), abs=0.5)


def test_hong_kong_counts_at_most_8_million():
    assert offer("hong-kong-2011", value=19_500_000)["monthly_payment"] == approx(8 * 3100)


@pytest.mark.parametrize(
    ("age", "printed"),
    [
        (60, [10_000, 20_000, 30_000, 40_000]),
        (70, [15_500, 31_000, 46_500, 62_000]),
        (80, [26_000, 52_000, 78_000, 104_000]),
    ],
)
def test_tengs_proposal_gives_his_table_20_and_no_more_above_the_cap(age, printed):
    made = [offer("teng-proposal", age, value=value) for value in (5e6, 10e6, 15e6, 20e6, 30e6)]
    assert [each["monthly_payment"] for each in made] == approx([*printed, printed[-1]])


@pytest.mark.parametrize(("value", "line"), [(6e6, 6e6 * 0.4814 / 3), (20e6, 2e6)])
def test_tengs_credit_line_is_a_third_of_the_limit_up_to_2_million(value, line):
    assert offer("teng-proposal", value=value, plan="tenure_credit_line")["credit_line"] == approx(
        line
    )


@pytest.mark.parametrize("name", ["public-welfare-rates", "chen-proposal"])
@pytest.mark.parametrize(
    ("sex", "rates"), [("male", [3.324, 4.176, 5.436]), ("female", [2.880, 3.636, 4.750])]
)
def test_the_pilot_pays_chens_table_1(name, sex, rates):
    payments = [offer(name, age, sex, 1e7)["monthly_payment"] for age in (65, 70, 75)]
    assert [100 * 12 * payment / 1e7 for payment in payments] == approx(rates, abs=0.0005)


def test_the_insured_loan_is_near_lin_and_yus_typical_case():
    """The gap is that of our fitted life table from the official one."""
    assert offer("insured")["monthly_payment"] == approx(13_754, rel=0.035)


def test_the_four_banks_give_lin_and_yus_table_2():
    world = taiwan().with_settings({"economy.short_rate.start": "1.095%"})

    def offers(age, region):
        applicant = Applicant(age, "male", 1e7, region=region)
        return quote(policy("banks-2019"), world, applicant).offers

    made = offers(63, "tainan")
    assert [each["interest_rate"] for each in made] == approx([0.0216, 0.0186, 0.0253, 0.0183])
    assert [each["factor"] for each in made] == approx([0.7, 0.6, 0.8, 0.7])
    assert [each["term_years"] for each in made] == [35, 30, 30, None]
    assert offers(63, "new_taipei")[1]["factor"] == approx(0.7)
    assert [each["product"] for each in offers(60, "tainan")] == ["cooperative-bank", "hua-nan"]


def test_taipei_admits_those_whom_the_pilot_refuses():
    for who in ({"heirs": True}, {"spouse_age": 72}, {"value": 30e6}):
        assert not quoted("public-welfare", region="taipei", **who).offers
        assert quoted("taipei-2014", region="taipei", **who).offers


def test_a_guarantee_is_paid_for_by_a_lower_payment():
    none, ten = (
        offer("guaranteed-period", terms={"payout.guaranteed_years": years})["monthly_payment"]
        for years in (0, 10)
    )
    table = microsim.life_table("taiwan-2010")
    in_advance, in_arrears = (
        pricing.chen_payout_rate(
            70, "female", life_table=table, guaranteed_years=10, in_advance=early
        )
        for early in (True, False)
    )
    assert in_advance < 12 * ten / 5_500_000 < in_arrears
    assert ten < none


@pytest.mark.parametrize("age", [70, 90])
def test_a_fair_payment_agrees_with_a_monthly_life_annuity(age):
    paid = offer("sale-and-leaseback", age=age, terms={"costs.rent": 0})["monthly_payment"]
    years = [month / 12 for month in range(12 * (110 - age))]
    alive = microsim.life_table("taiwan").survival(age, years, "female")
    assert paid * sum(p / 1.025**t for p, t in zip(alive, years, strict=True)) == approx(
        5.5e6, rel=0.03
    )


def test_a_leaseback_pays_more_than_the_pilot_even_after_rent():
    rent_free = offer("sale-and-leaseback", terms={"costs.rent": 0})["monthly_payment"]
    payment = offer("sale-and-leaseback")["monthly_payment"]
    assert rent_free - payment == approx(0.0157 * 5_500_000 / 12)
    assert payment > offer("public-welfare")["monthly_payment"]


def test_care_insurance_waives_the_upfront_premium():
    plain, covered = offer("insured", 60), offer("care-insurance", 60)
    assert covered["net_principal_limit"] - plain["net_principal_limit"] == approx(110_000)
    assert (covered["upfront_premium"], covered["care_premium_monthly"]) == approx((0, 9029))
