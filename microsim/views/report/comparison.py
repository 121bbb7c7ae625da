"""The offline report of a comparison.

Python selects the figures and the browser draws them, so that a reader can choose policies,
baseline and grouping with no server. The live dashboard sends the same content to the same scripts.
"""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from microsim.inputs.regions import counties
from microsim.inputs.schema.layout import Layout
from microsim.outcomes.metrics import (
    ADDITIVE,
    ALWAYS_A_CHANGE,
    MOSTLY_SAMPLE,
    NEVER_SIGNED,
    RISKS_BY_YEAR,
    UNITS,
    unit_text,
)
from microsim.outcomes.results import Results, replicates_of
from microsim.outcomes.spread import COLUMNS, LEVEL_ERROR, RANGES, margin
from microsim.pages.layout import BY_YEAR, load_layout, panels_of
from microsim.views.report import page
from microsim.views.report.assumptions import assumptions_content
from microsim.views.report.keys import is_fraction, key_title
from microsim.views.report.lead import BUDGET, BUDGET_ITEMS, BUDGET_YEARS, lead_of, summary_against
from microsim.views.report.page import Json, Text

CHARTS = ("figures", "by_year", "by_policy", "by_group")
TEXTS = ("account", "answer", "brief", "brief_chart")
SCRIPTS = ("comparison", *TEXTS, "scorecard", "by_year_tables", *CHARTS, "stress", "assumptions")
FIGURES = (*COLUMNS, "flag", LEVEL_ERROR)
FUND_MATCH = 0.15
FUND = ["care_fund_balance", "care_fund_empty_year"]
MOST_BASELINES = 12
"""With more policies, only the run's own baseline is offered: the pairs grow as the square."""


def report_html(results: Results, layout: Layout | None = None) -> str:
    """One file that works offline. A shared folder with every figure withheld only says why."""
    if results.summary.empty:
        title, run = page.say("report.heading"), results.run
        notice = page.section(
            "answer", title, [page.text(map(page.message, run["warnings"]), style="warning")]
        )
        return page.page_html(
            title, [notice], currency=run["currency"], start_year=run["start_year"]
        )
    return page.offline_html(report_content(results, layout), SCRIPTS)


def report_content(
    results: Results, layout: Layout | None = None, every_baseline: bool = True
) -> Json:
    """What the scripts need to draw every page of the layout."""
    layout, run = layout or load_layout(), results.run
    hidden = FUND if _fund_is_unchecked(results) else []
    lead, assumptions = lead_of(results), assumptions_content(results)
    is_brief = {panel.show for panel in panels_of(layout)} == {"brief"}
    baselines = lead.shown if len(lead.shown) <= MOST_BASELINES else [lead.shown[0], lead.reference]
    summaries = {
        n: summary_against(results, n)
        for n in ([lead.reference] if is_brief or not every_baseline else baselines)
    }
    risks = UNITS.keys() - MOSTLY_SAMPLE
    details = {lead.shown[0]: (pd.concat([results.yearly, results.run_off]), results.groups)}
    if len(results.reference_yearly):
        details[lead.reference] = (results.reference_yearly, results.reference_groups)
    return {
        "kind": "comparison",
        "title": _heading(layout),
        "subtitle": _subtitle(run, assumptions),
        **{key: run[key] for key in ("currency", "start_year", "size")},
        "market": run.get("market"),
        "reform": lead.reform,
        "reference": lead.reference,
        "warnings": [page.message(each) for each in run.get("warnings", [])],
        "notes": [page.message(each) for each in run.get("notes", [])],
        "pages": layout.model_dump()["pages"],
        "metrics": {name: _metric(name, run["currency"]) for name in UNITS},
        "policies": _policies(results.policies),
        "columns": FIGURES,
        "fund_hidden": bool(hidden),
        "has_account": "public_cost" in results.paths,
        "margin": margin(replicates_of(run)),
        "summaries": {
            name: _nested(_without(table, hidden), [], risks) for name, table in summaries.items()
        },
        "against_market": _nested(_without(results.market, hidden), [], risks),
        "details": {name: _details(*tables, layout, hidden) for name, tables in details.items()},
        "groupings": _groupings(_split(results.groups)),
        "budget": {"items": BUDGET_ITEMS, "years": BUDGET_YEARS},
        "cohorts": _of(results.cohorts, ["loans_written"]).to_dict("records"),
        "stress": _stress(results),
        "paths": _paths(results.paths, _metrics_of(layout, ["distribution"])),
        "checks": results.checks.to_dict("records"),
        **assumptions,
    }


def _details(yearly: pd.DataFrame, groups: pd.DataFrame, layout: Layout, hidden: list[str]) -> Json:
    by_year = [*_metrics_of(layout, BY_YEAR), "mean_monthly_payout"]
    by_year += [BUDGET, *BUDGET_ITEMS] * any(each.show == "budget" for each in panels_of(layout))
    by_group = [*_metrics_of(layout, ["groups"]), "winners", "losers", "loans_written"]
    return {
        "yearly": _nested(_without(_of(yearly, by_year), hidden), ["year"], RISKS_BY_YEAR),
        "groups": _nested(_of(_split(groups), by_group), ["grouping", "group"], set()),
    }


def _split(groups: pd.DataFrame) -> pd.DataFrame:
    return groups[~groups["grouping"].isin(["all", "product"])]


def _stress(results: Results) -> Json | None:
    if results.stress.empty:
        return None
    about, rows = results.run["stress"], results.stress
    cases = {key: {"title": page.both(*key_title(key))} for key in rows["case"] if "." in key}
    for name, said in about["scenarios"].items():
        cases[name] = {
            key: page.both(said[key], said[f"{key}_zh"]) for key in ("title", "description")
        }
    shares = [key for key in cases if "." in key and is_fraction(key)]
    return {**about} | {"cases": cases, "shares": shares, "rows": rows.to_dict("records")}


def _metrics_of(layout: Layout, kinds: Iterable[str]) -> list[str]:
    return [name for panel in panels_of(layout) if panel.show in kinds for name in panel.metrics]


def _of(table: pd.DataFrame, metrics: list[str]) -> pd.DataFrame:
    return table[table["metric"].isin(metrics)]


def _without(table: pd.DataFrame, metrics: list[str]) -> pd.DataFrame:
    return table[~table["metric"].isin(metrics)]


def _fund_is_unchecked(results: Results) -> bool:
    """The fund's future is shown only if its first spending matches its accounts."""
    checks = _of(results.checks, ["care_fund_spending"])
    misses = (checks["model"] / checks["observed"] - 1).abs()
    matches = len(misses) > 0 and (misses <= FUND_MATCH).all()
    return not matches and len(_of(results.yearly, FUND)) > 0


def _metric(name: str, currency: str) -> Json:
    return {
        "unit": page.unit_of(name),
        "additive": UNITS[name] in ADDITIVE,
        "signed": {"level": name in ALWAYS_A_CHANGE, "change": name not in NEVER_SIGNED},
        "csv_unit": unit_text(name, currency),
        "csv_unit_yearly": unit_text(name, currency, by_year=True),
    }


def _heading(layout: Layout) -> Text:
    return (
        page.both(layout.heading, layout.heading_zh)
        if layout.heading
        else page.say("report.heading")
    )


def _subtitle(run: Json, assumptions: Json) -> Text:
    start, size = run["start_year"], run["size"]
    name, households = run["population"]["name"], run.get("households_at_start", size["households"])
    who: Text = page.both(run.get("population_title", name), run.get("population_title_zh"))
    if table := assumptions["table"]:
        who = page.say("report.own_table", name=table)
    overlays = page.joined(assumptions["overlays"], page.say("page.comma"))
    parts = [
        who,
        *([page.say("report.scenario", name=overlays)] if overlays else []),
        f"{start}–{start + size['years'] - 1}",
        [_count("household", households), " × ", _count("path", size["paths"])],
        page.say("report.prices", year=start),
    ]
    return page.joined(parts, " · ")


def _count(thing: str, count: int) -> Text:
    return page.say(f"report.{thing}{'s' * (count != 1)}", count=f"{count:,}")


def _policies(table: pd.DataFrame) -> list[Json]:
    """Two policies with one title are told apart by their names."""

    def titles(column: str) -> list[str]:
        named = table[column] + " (" + table["policy"] + ")"
        return list(table[column].mask(table[column].duplicated(keep=False), named))

    rows = zip(table["policy"], table["role"], titles("title"), titles("title_zh"), strict=True)
    about = [
        page.both(row["description"], row.get("description_zh")) for row in table.to_dict("records")
    ]
    return [
        {"name": name, "role": role, "title": page.both(title, zh), "colour": page.colour(place)}
        | {"description": about[place]}
        for place, (name, role, title, zh) in enumerate(rows)
    ]


def _nested(table: pd.DataFrame, keys: list[str], risks: set[str]) -> Json:
    """Unrounded rows by metric, policy and each of `keys`. Only `risks` have ranges."""
    names = ["metric", "policy", *keys]
    table = table.reindex(columns=[*names, *FIGURES])
    table.loc[~table["metric"].isin(risks), list(RANGES)] = float("nan")
    nested: Json = {}
    for row in zip(*(table[name].tolist() for name in (*names, *FIGURES)), strict=True):
        *outer, last = row[: len(names)]
        holder = nested
        for key in outer:
            holder = holder.setdefault(key, {})
        holder[last] = row[len(names) :]
    return nested


def _groupings(groups: pd.DataFrame) -> dict[str, list[Json]]:
    found: dict[str, list[Json]] = {}
    for grouping, group in groups[["grouping", "group"]].drop_duplicates().to_numpy():
        found.setdefault(grouping, []).append(
            {"name": group, "title": group_title(grouping, group)}
        )
    return found


def group_title(grouping: str, group: str) -> Text:
    if (key := f"groups.{grouping}.{group}") in page.labels():
        return page.say(key)
    county = counties().get(group) if grouping == "region" else None
    return page.both(county["name"], county["name_zh"]) if county else group


def _paths(table: pd.DataFrame, metrics: list[str]) -> dict[str, dict[Any, Any]]:
    return {
        metric: {name: values.tolist() for name, values in table.groupby("policy")[metric]}
        for metric in metrics
        if metric in table
    }
