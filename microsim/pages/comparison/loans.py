"""The loans written by product and year, and when a quota fills."""

import math
from itertools import accumulate
from typing import NamedTuple

from microsim.inputs.schema.layout import Panel
from microsim.language import Text, message
from microsim.outcomes.measure import PRODUCT_PREFIX
from microsim.pages.blocks import (
    TICKED,
    Axis,
    Block,
    Cell,
    Chart,
    Paragraph,
    Records,
    Row,
    Series,
    Table,
    Variants,
    heading,
)
from microsim.pages.colours import part_colour
from microsim.pages.comparison.budget import FIRST_YEARS
from microsim.pages.comparison.notes import MEANS
from microsim.pages.comparison.reading import Comparison, Policy, Run, once_for_each_run
from microsim.pages.figures import NAN, Figure, Unit
from microsim.pages.titles import product_title

SUBSIDISED = "+subsidy"
FULL = 0.99
"""The share of its places at which a quota counts as full."""
LOANS, SHARE = Unit("loans"), Unit("share")


class Lending(NamedTuple):
    """A product's mean loans in each year. Those of a year that is withheld are NaN."""

    product: str
    loans: list[float]
    places: list[float]
    """Its quota in each year, which is infinite where it has none."""
    taken: list[float]
    """The places taken by each year. A product's quota covers its subsidised loans too."""

    def full_year(self, run: Run) -> int | None:
        """The year by which the quota is full on average."""
        counts = zip(run.years, self.taken, self.places, strict=True)
        return next((year for year, taken, places in counts if taken >= FULL * places), None)

    def total(self) -> Figure:
        """The loans of all the years that are shown. Only a full quota's count is exact."""
        total = sum(each for each in self.loans if not math.isnan(each))
        return Figure(total, LOANS, error=0.0 if total >= FULL * self.places[-1] else NAN)


@once_for_each_run
def lending_of(run: Run, policy: Policy) -> list[Lending]:
    table, by_product = _cohorts(run, policy).columns, dict[str, dict[int, float]]()
    for product, year, mean in zip(*(table[n] for n in ("product", "year", "mean")), strict=True):
        by_product.setdefault(product, {})[year] = mean
    loans = {
        name: [means.get(year, 0.0) for year in run.years] for name, means in by_product.items()
    }
    found = []
    for product, own in loans.items():
        counted = [loans[name] for name in (product, product + SUBSIDISED) if name in loans]
        taken = list(accumulate(sum(each) for each in zip(*counted, strict=True)))
        found.append(Lending(product, own, _places(run, policy, product), taken))
    return found


@once_for_each_run
def _cohorts(run: Run, policy: Policy) -> Records:
    table = run.results.cohorts
    rows = table[(table["policy"] == policy.name) & (table["metric"] == "loans_written")]
    return Records({name: column.tolist() for name, column in rows.items()}, policy.name)


def _places(run: Run, policy: Policy, product: str) -> list[float]:
    key = f"products.{product.replace(SUBSIDISED, '.subsidy')}.quota"
    quotas = {
        each.year or 0: float(str(each.value)) if each.is_number else math.inf
        for each in run.parameters[policy.name]
        if each.key == key
    }
    starts = (max((start for start in quotas if start <= year), default=0) for year in run.years)
    return [quotas.get(start, math.inf) for start in starts]


def cohorts(comparison: Comparison, _: Panel) -> list[Variants]:
    run, charts = comparison.run, {}
    for policy in comparison.by_interest(comparison.policies):
        if products := lending_of(run, policy):
            charts[policy.name] = [_cohort_chart(run, policy, products)]
    return [Variants(TICKED, charts)] if charts else []


def _cohort_chart(run: Run, policy: Policy, products: list[Lending]) -> Chart:
    series = [
        Series(
            product_title(each.product),
            [Figure(loans, LOANS, error=NAN) for loans in each.loans],
            run.years,
            part_colour(place),
        )
        for place, each in enumerate(products)
    ]
    commonest = max(products, key=lambda each: each.total().value)
    finding = message(
        "Under “{policy}” the commonest product is “{product}”, with {value} loans",
        policy=policy.title,
        product=product_title(commonest.product),
        value=commonest.total(),
    )
    return Chart(
        "columns",
        Axis(Unit("year")),
        Axis(LOANS),
        series,
        stacked=True,
        findings=[Paragraph(finding)],
        notes=[MEANS],
        data=[_cohorts(run, policy)],
    )


def quotas(comparison: Comparison, _: Panel) -> list[Block]:
    run, rows, data = comparison.run, [], []
    for policy in comparison.policies:
        if products := lending_of(run, policy):
            rows.append(heading(policy.title, policy.name))
            rows += [_quota_row(run, policy, each) for each in products]
            data.append(_cohorts(run, policy))
    head = ["", *map(str, run.years[:FIRST_YEARS]), message("All years"), message("Quota fills")]
    note = message(
        "These are means across futures. A quota counts as full when 99% of its places are taken, "
        "and a year is given if that is so on average."
    )
    return [Table(head, rows, style="years", notes=[note], data=data)] if rows else []


def _quota_row(run: Run, policy: Policy, lending: Lending) -> Row:
    first = (Figure(loans, LOANS, error=NAN) for loans in lending.loans[:FIRST_YEARS])
    total = "–" if math.isnan(sum(lending.loans)) else lending.total()
    cells = [product_title(lending.product), *first, total, _filling(run, policy, lending)]
    return Row(cells, policy=policy.name)


def _filling(run: Run, policy: Policy, lending: Lending) -> Text | Cell:
    """A quota that fills in most futures is still short of full on average, so both are told."""
    if year := lending.full_year(run):
        return str(year)
    places, taken = lending.places[-1], lending.taken[-1]
    if math.isinf(places) or math.isnan(taken):
        return "–"
    share = Figure(taken / places, SHARE, error=NAN)
    on_average = message("{share} taken on average", share=share)
    paths = run.results.paths
    if (column := PRODUCT_PREFIX + lending.product) in paths:
        filled = (paths.loc[paths["policy"] == policy.name, column] >= FULL * places).mean()
        chance = message("In {share} of futures", share=Figure(filled, SHARE, error=NAN))
        return Cell(chance if filled else message("Not filled"), on_average)
    # A subsidy's count is not kept path by path, but its 95th percentile is.
    groups = run.results.groups
    own = groups[(groups["policy"] == policy.name) & (groups["group"] == lending.product)]
    high = own.loc[own["metric"] == "loans_written", "high"].max()
    if math.isnan(high):
        return on_average
    return Cell(
        message("In some futures") if high >= FULL * places else message("Rarely or never"),
        on_average,
    )
