"""Today's loans, benefits and ageing, as a run gives them."""

from collections.abc import Iterator

import numpy as np

from microsim.language import looked_up, message
from microsim.outcomes.results import Results
from microsim.study.comparison import run_study
from microsim.study.plan import Settings, Size, plan_study
from microsim.study.targets import demand_targets, figures_for
from microsim.validation.rows import Fitted, Row

# Financial Supervisory Commission, loans to September 2023: cases and amounts approved.
ALL_CASES = 7446
AREAS = {
    ("taichung",): (message("Taichung, Changhua and Nantou"), 1100, 43.83e8),
    ("taoyuan",): (message("Taoyuan, Hsinchu and Miaoli"), 845, 32.84e8),
}
# Lin and Yu: each pilot's loans, and its length in years.
PILOTS = {
    "public-welfare": (message("The national pilot"), 0, 5),
    "taipei-2014": ("Taipei's scheme", 5, 1),
}
HOLDING, YEARS_ON = 0.019, 15
KOREANS = {
    "share_couples": (message("share of couples"), 0.593),
    "share_single_women": (message("share of single women"), 0.325),
    "share_single_men": (message("share of single men"), 0.082),
}
CAUSES = {
    "mean_term": message(
        "Likely cause: the model's households fear the end of the term, and can choose only "
        "between a short term and the longest."
    )
}
EVERY_OWNER = ["population.behaviour.choice.sampled_share=100%"]
HOUSEHOLDS, PATHS = 10_000, 16


def _run(policy: str, size: Size, settings: Settings = None) -> Results:
    return run_study(plan_study([policy], size=size, settings=settings))


def market_rows() -> Iterator[Row]:
    first_year = _run("commercial", Size(HOUSEHOLDS, paths=1, years=1), EVERY_OWNER)
    later = _run("no-loans", Size(paths=PATHS, years=32)).checks
    demand = demand_targets(plan_study(["commercial"]))
    checks = [
        *first_year.checks.to_dict("records"),
        *later[later["year"] > later["year"].min()].to_dict("records"),
    ]
    for check in checks:
        if check["check"] in demand:
            continue
        tolerance = None if np.isnan(check["tolerance"]) else check["tolerance"] * check["observed"]
        fitted = Fitted.YES if check["fitted"] else Fitted.NO
        item = looked_up("statistic", check["check"].replace("_", " "))
        table = (
            message("Ageing") if check["metric"] == "people_65_plus" else message("The first year")
        )
        note = _sourced(item, check["source"])
        yield Row(
            table,
            item,
            check["observed"],
            check["model"],
            tolerance,
            fitted,
            note,
            cause=CAUSES.get(check["check"], ""),
        )
    yield from _targets()
    yield from _borrowers(first_year)
    yield from _insured()
    yield from _pilots()


def _sourced(item: str, source: str) -> str:
    return message("{item}: {source}.", item=item, source=looked_up("note", source))


def _targets() -> Iterator[Row]:
    study = plan_study(["commercial"], size=Size(HOUSEHOLDS, paths=1, years=1))
    targets = demand_targets(study)
    sources = {each.key: each.note for each in study.population.parameters()}
    for name, ours in figures_for(study, targets).items():
        seen, item = targets[name], looked_up("statistic", name.replace("_", " "))
        tolerance = seen.tolerance and seen.tolerance * seen.amount
        note = _sourced(item, sources[f"observed.{name}.amount"])
        yield Row("Demand's targets", item, seen.amount, ours, tolerance, Fitted.YES, note)


def _insured() -> Iterator[Row]:
    results, table = (
        _run("insured", Size(paths=4 * PATHS, years=YEARS_ON)),
        message("The insured loan, beside Korea's"),
    )
    take_up = results.yearly.query("metric == 'take_up_rate'")["mean"].iloc[-1]
    note = message(
        "Owners with a loan: Bank of Korea, 2025; for the US in 2013, Nakajima and Telyukova."
    )
    yield Row(
        table,
        message("owners with a loan after {years_on} years", years_on=YEARS_ON),
        HOLDING,
        take_up,
        None,
        Fitted.NO,
        note,
    )
    first = results.cohorts.query("year == year.min()").set_index("metric")["mean"]
    note = message("Who borrows: Korea Housing Finance Corporation, to 2011.")
    for metric, (item, observed) in KOREANS.items():
        yield Row(table, item, observed, first[metric], None, Fitted.NO, note)


def _borrowers(results: Results) -> Iterator[Row]:
    table = message("Commercial borrowers (Financial Supervisory Commission, to September 2023)")
    note = message("Ours are the first year's, in the municipalities alone and at 2025 prices.")
    regions = results.groups.query("grouping == 'region'").pivot_table("mean", "group", "metric")
    for members, (area, cases, approved) in AREAS.items():
        loans = regions["loans_written"][list(members)]
        share = loans.sum() / regions["loans_written"].sum()
        mean = float(np.average(regions["mean_principal_limit"][list(members)], weights=loans))
        yield Row(
            table,
            message("share in {area}", area=area),
            cases / ALL_CASES,
            share,
            None,
            Fitted.NO,
            note,
        )
        yield Row(
            table,
            message("mean amount in {area}", area=area),
            approved / cases,
            mean,
            None,
            Fitted.NO,
            note,
        )


def _pilots() -> Iterator[Row]:
    note = message(
        "Lin and Yu. Ours has no quota, and demand as fitted to other loans. Taipei's length "
        "is not given; ours is a year."
    )
    for policy, (name, observed, years) in PILOTS.items():
        study = plan_study([policy])
        no_quota = [
            f"policy.products.{product}.quota=null" for product in study.policies[0].spec.products
        ]
        summary = _run(
            policy, Size(HOUSEHOLDS, paths=1, years=years), no_quota + EVERY_OWNER
        ).summary
        ours = summary.set_index("metric")["mean"]["loans_written"]
        yield Row(
            message("Demand for the public pilots"), name, observed, ours, None, Fitted.NO, note
        )
