"""The tables and the record that say what a run was given."""

import json
import platform
import re
from importlib.metadata import version
from typing import Any

import numpy as np
import pandas as pd

from microsim.inputs.documents import Document
from microsim.inputs.documents.leaves import Parameter
from microsim.inputs.errors import suggestion
from microsim.inputs.fields import MONEY_UNIT
from microsim.language import message
from microsim.outcomes.folder import FORMAT
from microsim.outcomes.metrics import UNITS
from microsim.release import own_version
from microsim.study.plan import Study

SAME_RESULTS_SINCE = "1.3.0"
"""The last version to change a result by more than rounding."""
CHECK_COLUMNS = [
    "check",
    "metric",
    "year",
    "unit",
    "observed",
    "model",
    "gap",
    "tolerance",
    "fitted",
    "verdict",
    "source",
]


def versions() -> dict[str, str]:
    libraries = ("mesa", "numba", "numpy", "scipy", "pandas")
    ours = {"microsim": own_version(), "python": platform.python_version()}
    return ours | {name: version(name) for name in libraries}


def is_before_correction(release: str) -> bool:
    theirs, since = (
        [*map(int, re.findall(r"\d+", each))] for each in (release, SAME_RESULTS_SINCE)
    )
    return theirs < since


def run_record(study: Study, warnings: list[str], household_class: str | None) -> dict[str, Any]:
    population = study.population.spec
    return {
        "format": FORMAT,
        "currency": population.currency,
        "start_year": population.start_year,
        "seed": study.size.seed,
        "replicates": study.replicates,
        "baseline": study.policies[0].name,
        "market": study.market_name(),
        "reform": study.reform_name(),
        "reference": study.reference_name(),
        "population_name": study.population.name,
        "population_description": population.description,
        "population_description_zh": population.description_zh,
        "population_title": population.title or study.population.name,
        "population_title_zh": population.title_zh,
        "households_at_start": study.households_at_start,
        "household_class": household_class,
        "warnings": warnings,
        "versions": versions(),
        **study.to_record(),
    }


def policies_table(study: Study) -> pd.DataFrame:
    """`role` is baseline or reform; for a policy that was not asked for, market or parent."""
    rows = []
    for place, (name, policy) in enumerate(study.named_policies().items()):
        spec, copy = policy.spec, name.removeprefix(policy.name)
        title = spec.title or policy.name
        unasked = "market" if name == study.market_name() else "parent"
        role = "baseline" if place == 0 else "reform" if place < len(study.policies) else unasked
        titles = (title + copy, (spec.title_zh or title) + copy)
        rows.append((name, *titles, spec.description or "", role, spec.description_zh or ""))
    columns = ["policy", "title", "title_zh", "description", "role", "description_zh"]
    return pd.DataFrame(rows, columns=columns)


def assumptions_table(study: Study) -> pd.DataFrame:
    """Every input value, as text, with its unit and mark. The population's have no policy."""
    documents: dict[str, Document[Any]] = {"": study.population, **study.named_policies()}
    rows = [
        (name, row.key, _as_text(row.value), _unit(row, document), row.mark, row.note, row.file)
        for name, document in documents.items()
        for row in document.parameters()
    ]
    return pd.DataFrame(rows, columns=["policy", "key", "value", "unit", "mark", "note", "set_in"])


def _unit(row: Parameter, document: Document[Any]) -> str:
    if row.unit != MONEY_UNIT:
        return row.unit
    of_benefits = row.key.startswith("benefits.") and document.spec.benefits.currency
    currency: str = of_benefits or document.spec.currency
    return MONEY_UNIT if currency == "TWD" else currency


def _as_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)


def check_observed_metrics(study: Study) -> None:
    for name, observation in study.population.spec.observed.items():
        if observation.metric not in UNITS:
            reason = message(
                "is not a metric; {suggestion}", suggestion=suggestion(observation.metric, UNITS)
            )
            raise study.population.error(f"observed.{name}.metric", reason)


def checks_table(study: Study, yearly: pd.DataFrame | None) -> pd.DataFrame:
    """The observed statistics beside today's policy. A user's own table is not checked."""
    population = study.population
    rows = []
    if yearly is not None and population.spec.households.table is None:
        figures = yearly.set_index(["metric", "year"])
        sources = {each.key: each.note for each in population.parameters()}
        for name, seen in population.spec.observed.items():
            if not seen.is_plain or (seen.metric, seen.year) not in figures.index:
                continue
            row: Any = figures.loc[(seen.metric, seen.year)]
            gap = row["mean"] / seen.amount - 1 if seen.amount else np.nan
            tolerance = np.nan if seen.tolerance is None else seen.tolerance
            figure = (seen.amount, row["mean"], gap, tolerance, seen.fitted)
            verdict, source = _verdict(gap, seen.tolerance), sources[f"observed.{name}.amount"]
            rows.append((name, seen.metric, seen.year, row["unit"], *figure, verdict, source))
    return pd.DataFrame(rows, columns=CHECK_COLUMNS)


def _verdict(gap: float, tolerance: float | None) -> str:
    if tolerance is None:
        return "reported"
    return "within" if abs(gap) <= tolerance else "beyond"
