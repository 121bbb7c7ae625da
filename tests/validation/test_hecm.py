import pytest

import microsim
from microsim.inputs.documents import load_population
from microsim.validation.hecm.fit import borrowed_choice
from microsim.validation.rows import Fitted, Verdict
from microsim.validation.sections import validation_rows

ABROAD = {"population": "united-states-2009"}
KNOWN_MISSES = {
    *(("loans written", str(year)) for year in (2010, 2016, 2017, *range(2019, 2025))),
    *(("mean age at signing", str(year)) for year in range(2009, 2017)),
    *(("subsidy rate", str(year)) for year in range(2015, 2025)),
    ("share of loans lost", "with"),
}


def test_the_programme_is_retraced_with_only_the_known_misses():
    rows = validation_rows(["hecm"])
    assert [row for row in rows if row.failed] == []
    fitted = [(row.item, row.verdict) for row in rows if row.fitted is Fitted.YES]
    assert fitted == [(year, "within") for year in ("2009", "2009", "2010", "2011")]
    missed = {(row.table[6:], row.item[:4]) for row in rows if row.verdict is Verdict.MISSED}
    assert missed == KNOWN_MISSES, "a row that starts or stops missing changes docs/hecm.md"
    volumes = {row.item[:4]: row.ours for row in rows if "relative" in row.item}
    assert volumes["2014"] < volumes["2013"] < volumes["2010"] < 1, "each cut lowers the volume"


def test_the_response_to_price_is_the_default_populations():
    choice, borrowed = (
        load_population(ABROAD["population"]).spec.behaviour.choice,
        borrowed_choice(),
    )
    assert choice.considering.by_age.peak == borrowed.pop("considering")["by_age"]["peak"]
    assert {name: getattr(choice, name) for name in borrowed} == borrowed


def test_abroad_the_usual_comparison_is_its_own_policy_with_and_without_loans():
    results = microsim.compare(**ABROAD, households=200, paths=2, years=3)
    loans = results.summary.query("metric == 'loans_written'").set_index("policy")["mean"]
    assert list(loans.index) == ["no-loans", "hecm"]
    assert loans["no-loans"] == 0 < loans["hecm"]
    net = results.assumptions.query("key == 'benefits.safety_net.care_monthly'")
    assert net[["value", "unit"]].to_numpy().tolist() == [["5500", "USD"]] * 2
    assert not results.assumptions.isin(["NT$", "TWD"]).any(axis=None)


@pytest.mark.parametrize(
    ("year", "upfront", "annual"),
    [(2009, 0.02, 0.005), (2012, 0.02, 0.0125), (2018, 0.02, 0.005)],
)
def test_a_quote_has_the_premiums_and_the_claim_limit_of_its_year(year, upfront, annual):
    made = microsim.quote("hecm", **ABROAD, age=72, sex="male", home_value=2e6, year=year)
    limit = {2009: 417_000, 2012: 625_500, 2018: 679_650}[year]
    assert made["currency"] == "USD"
    assert made["offers"][0]["upfront_premium"] == pytest.approx(upfront * limit)
    assert made["offers"][0]["annual_premium"] == annual


def test_a_sweep_runs_abroad_with_the_usual_baseline():
    vary = {"policy.products.hecm.interest.margin": ["1%", "5%"]}
    swept = microsim.sweep(
        {"policy": "hecm", "vary": vary, **ABROAD}, households=300, paths=2, years=2
    )
    cheap, dear = swept["points"]["loans_written_diff"]
    assert cheap > dear > 0
