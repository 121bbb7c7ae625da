"""The American programme since 2009, as the model retraces it. docs/hecm.md gives the method."""

from collections.abc import Iterator

import pandas as pd

from microsim.inputs.documents import load_policy
from microsim.language import looked_up, message
from microsim.validation.hecm import observed
from microsim.validation.hecm.retracing import (
    FIRST_YEAR,
    LAST_YEAR,
    POLICY,
    cohorts,
    loan_counts,
    programme,
)
from microsim.validation.rows import Fitted, Row

VOLUME, AGE, SUBSIDY = 0.25, 2.0, 0.03
"""The aims: a share of the observed volume, years, and a difference of rates."""
LEFT_OUT = message(
    "Likely cause: the miss of 2010 carries on. Then large lenders left in 2011, the "
    "fixed-rate loan was suspended in 2013, and a test of borrowers' finances began in 2015. "
    "The model has none of these."
)
CUT_BIT_HARDER = message(
    "Likely cause: the cut of October 2009 cost more loans than in the model, whose borrowers "
    "mostly take monthly payments and seldom need the whole limit to clear a mortgage."
)
AGES_BORROWED = message(
    "Likely cause: the ages at which owners consider a loan are fitted to Korea's programme "
    "through Taiwan's households, and nothing is fitted to the ages of American borrowers."
)
PRICE_BORROWED = message(
    "Likely cause: the response to price is fitted in Taiwan, where a larger share of those who "
    "consider a loan take it, so the same response loses more loans here."
)
LENDERS_LEFT = 2011
LOSSES_DIFFERED = message(
    "Likely cause: one rate of neglect stands in for every cause of a poor sale in every "
    "year, and the budget's rates for recent years are mostly forecasts."
)


def hecm_rows() -> Iterator[Row]:
    simulation = programme(LAST_YEAR)
    by_year = cohorts(simulation)
    yield from _volumes(by_year["loans_written"])
    yield from _borrowers(by_year)
    yield from _subsidy_rates(by_year["subsidy_rate"])
    counts = loan_counts(simulation)
    yield from _plans(counts)
    yield from _endings(counts)
    yield from _responses(by_year["loans_written"][FIRST_YEAR])


def _volumes(loans: pd.Series) -> Iterator[Row]:
    first, note = observed.LOANS[FIRST_YEAR], message("HUD's endorsements, without refinancing.")
    table = message("HECM: loans written")
    yield Row(table, str(FIRST_YEAR), first, loans[FIRST_YEAR], VOLUME * first, Fitted.YES, note)
    for year, count in list(observed.LOANS.items())[1:]:
        seen, ours = count / first, loans[year] / loans[FIRST_YEAR]
        item = message("{year}, relative to {first_year}", year=year, first_year=FIRST_YEAR)
        cause = CUT_BIT_HARDER if year < LENDERS_LEFT else LEFT_OUT
        yield Row(table, item, seen, ours, VOLUME * seen, Fitted.NO, note, cause=cause)


def _borrowers(by_year: pd.DataFrame) -> Iterator[Row]:
    for year, age in observed.MEAN_AGE.items():
        ours = by_year["mean_age_at_signing"][year]
        yield Row(
            message("HECM: mean age at signing"),
            str(year),
            age,
            ours,
            AGE,
            Fitted.NO,
            "HUD.",
            cause=AGES_BORROWED,
        )
    table = message(
        "HECM: who borrowed in {borrowers_year}", borrowers_year=observed.BORROWERS_YEAR
    )
    for metric, share in observed.BORROWERS.items():
        item, ours = (
            looked_up("statistic", metric.removeprefix("share_").replace("_", " ")),
            by_year[metric],
        )
        note = message("HUD, through the trade press.")
        yield Row(table, item, share, ours[observed.BORROWERS_YEAR], None, Fitted.NO, note)


def _subsidy_rates(rates: pd.Series) -> Iterator[Row]:
    table, note = message("HECM: subsidy rate"), message("The Federal Credit Supplement for 2026.")
    for year, rate in observed.SUBSIDY_RATES.items():
        fitted = Fitted.YES if year in observed.FITTED_COHORTS else Fitted.NO
        cause = LOSSES_DIFFERED if fitted is Fitted.NO else ""
        yield Row(table, str(year), rate, rates[year], SUBSIDY, fitted, note, cause=cause)


def _plans(counts: pd.DataFrame) -> Iterator[Row]:
    by_year, note = (
        counts.groupby("year").sum(),
        message("The trade press says over 90% took a line."),
    )
    for year, share in observed.ON_CREDIT_LINES.items():
        ours = by_year["not_monthly"][year] / by_year["new"][year]
        yield Row(
            message("HECM: loans taken as a line or a lump sum"),
            str(year),
            share,
            ours,
            None,
            Fitted.NO,
            note,
        )


def _endings(counts: pd.DataFrame) -> Iterator[Row]:
    by_age, by_year = counts.groupby("age").sum(), counts.groupby("year").sum()
    note = message(
        "The observed rates are to 2010, from the trade press; ours are to {last_year}.",
        last_year=LAST_YEAR,
    )
    for (youngest, oldest), rate in observed.ENDINGS.items():
        band = by_age.loc[youngest:oldest].sum()
        item, ours = (
            message("ages {youngest} to {oldest}", youngest=youngest, oldest=oldest),
            band["ended"] / band["loans"],
        )
        yield Row(
            message("HECM: loans that end in a year"), item, rate, ours, None, Fitted.NO, note
        )
    note = message(
        "Government Accountability Office. Our chance of foreclosure is the same in all years."
    )
    for year, share in observed.FORECLOSED.items():
        ours = by_year["foreclosed"][year] / by_year["ended"][year]
        yield Row(
            message("HECM: endings by default"), str(year), share, ours, None, Fitted.NO, note
        )


def _responses(loans: float) -> Iterator[Row]:
    """In the first year. The pricing rate stays, so the limit does not move with the margin."""
    product, table = (
        load_policy(POLICY).at(FIRST_YEAR).products["hecm"],
        message("HECM: share of loans lost"),
    )

    def lost(key: str, value: object) -> float:
        changed = programme(FIRST_YEAR, {f"policy.products.hecm.{key}": value})
        return float(1 - cohorts(changed)["loans_written"][FIRST_YEAR] / loans)

    ours = lost("interest.margin", (product.interest.margin or 0.0) + 0.01)
    note = message("The default population's parameters, which were fitted to lose 10% to 30%.")
    item = message("with a point more of interest")
    yield Row(table, item, 0.2, ours, 0.1, Fitted.NO, note, cause=PRICE_BORROWED)
    ours = lost("limit.by_age", {age: 0.9 * v for age, v in (product.limit.by_age or {}).items()})
    seen = 1 - observed.LOANS[FIRST_YEAR + 1] / observed.LOANS[FIRST_YEAR]
    note = message("The observed figure is the whole fall of 2010, when house prices fell too.")
    yield Row(table, message("with a limit a tenth lower"), seen, ours, None, Fitted.NO, note)
