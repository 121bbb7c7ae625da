"""The shared copy of a result folder."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from microsim import api
from microsim.inputs.errors import file_error
from microsim.language import message
from microsim.outcomes import folder as result_folder
from microsim.outcomes.census import FEWEST_ROWS, is_total
from microsim.outcomes.confidentiality import (
    IN_OWN_FOLDER,
    RULE,
    SPLITS,
    WITHHELD,
    Withheld,
    withhold,
)
from microsim.outcomes.results import TABLES, Results
from microsim.sharing import records
from microsim.study.comparison import run_study
from microsim.study.plan import Study

KEPT = (
    *("format", "currency", "start_year", "seed", "size", "baseline", "market", "versions"),
    *("population_name", "population_description", "population_title", "population_title_zh"),
    *("households_at_start", "household_class", "notes", "replicates"),
    *("reform", "reference", "stress", "population_description_zh"),
)
MEASURED_FROM = {
    "market": ("market", "checks"),
    "reference": ("reference_yearly", "reference_groups"),
    "reform": (),
}


def share_results(folder: Path, out: Path, layout: str | None) -> list[str]:
    results = result_folder.load(folder)
    record = json.loads((folder / result_folder.RUN).read_text("utf-8-sig"))
    records.check_source(folder, record, TABLES)
    if unknown := [name for name in TABLES if name not in SPLITS]:
        raise file_error(
            str(folder / f"{unknown[0]}.csv"), message("is not a table that can be checked")
        )
    run, warnings, said = results.run, results.run.get("warnings", []), list[str]()
    if records.has_household_table(run):
        results, said = _protected(results, run.get(WITHHELD) or _counted_again(folder, run))
        warnings = _about_policies(run)
        if len(results.stress):
            said.append(message("The stresses are left out: their rows were not counted."))
        results = replace(results, stress=results.stress.iloc[:0])
        said += [records.COUNTED_AGAIN] * (WITHHELD not in run)
    shared = records.shared_record(results.run, KEPT) | {
        "population": {"name": run["population"]["name"]},
        "policies": [{"name": name} for name in dict.fromkeys(results.summary["policy"])],
        "warnings": [*said, *warnings],
    }
    api.save(replace(results, run=shared, households=None), out, layout)
    return said + records.unknown_tables(folder, TABLES)


def _counted_again(folder: Path, run: dict[str, Any]) -> Withheld:
    if run.get("household_class"):
        reason = message("does not say how many rows its figures rest on; run it again from Python")
        raise file_error(str(folder), reason)
    withheld: Withheld = run_study(replace(Study.from_record(run), traced=())).run[WITHHELD]
    return withheld


def _about_policies(run: dict[str, Any]) -> list[str]:
    """The warnings about policies. The rest may quote a row of the table, so are only counted."""
    safe = {warning for policy in run["policies"] for warning in policy["warnings"]}
    warnings = [each for each in run.get("warnings", []) if each != IN_OWN_FOLDER]
    kept = [each for each in warnings if each in safe]
    note = message(
        "Warnings left out, since they may quote the table: {count}.",
        count=len(warnings) - len(kept),
    )
    return kept + [note] * (kept != warnings)


def _protected(results: Results, withheld: Withheld) -> tuple[Results, list[str]]:
    """The results without their small groups, and sentences that say what was left out.

    A policy is left out whole if one of its products has few borrowers, because its accounts would
    describe those borrowers alone.
    """
    names = list(results.policies["policy"])
    small = [name for name in names if any(is_total(tuple(c)) for c in withheld[name]["figures"])]
    results = replace(results, **withhold(results, withheld, shared=True))
    why: str = message(
        "the table, or the borrowers of a product, come to under {fewest_rows} rows",
        fewest_rows=FEWEST_ROWS,
    )
    if names[0] in small:
        said = message(
            "Every figure is withheld: in the baseline, {names}, {why}.", names=names[0], why=why
        )
        return _without(results, names), [said]
    return _without(results, small), [
        RULE,
        *(message("{name} is left out: {why}.", name=name, why=why) for name in small),
    ]


def _without(results: Results, policies: list[str]) -> Results:
    def rest(table: pd.DataFrame) -> pd.DataFrame:
        return table[~table["policy"].isin(policies)] if "policy" in table else table

    tables: dict[str, Any] = {name: rest(getattr(results, name)) for name in TABLES}
    run = dict(results.run)
    for role, measured in MEASURED_FROM.items():
        if run.get(role) in policies:
            tables |= {name: tables[name].iloc[:0] for name in measured}
            run[role] = None
    return replace(results, **tables, run=run)
