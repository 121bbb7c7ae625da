"""The shared copy of a sweep folder. A point has only totals, so it is shown or withheld whole."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from microsim.inputs.documents.nodes import Origin
from microsim.inputs.errors import InputError
from microsim.inputs.spreadsheet import csv_text
from microsim.language import message
from microsim.outcomes.census import FEWEST_ROWS
from microsim.outcomes.confidentiality import WITHHELD
from microsim.outcomes.destination import replace_contents
from microsim.outcomes.folder import REPORT
from microsim.sharing import records
from microsim.study.plan import Study
from microsim.sweeps.folder import RECORD, TABLES, finished_points
from microsim.sweeps.levers import AS_IN_FILE, Levers
from microsim.sweeps.points import RELUCTANCE, TOO_FEW_ROWS, run_point
from microsim.sweeps.saved import SavedSweep
from microsim.sweeps.superseded import NOT_RUN
from microsim.views.saved import folder_html

KEPT = (
    *("format", "method", "points", "refit_reluctance", "currency", "start_year", "titles"),
    *("households_at_start", "keys", "metrics", "conditions", "versions", "columns", "cautions"),
    *("replicates", "market"),
)
KNOWN = ("points", "indices", "responses", "frontier", "boxes", "account")
TABLE_KEYS = ("population.households", "population.households.table")


def share_sweep(folder: Path, out: Path) -> list[str]:
    sweep = SavedSweep.read(folder)
    records.check_source(folder, sweep.record, TABLES)
    record, tables = records.shared_record(sweep.record, KEPT), dict(sweep.tables)
    small, said = _small_points(folder, sweep)
    if "search" in sweep.record and not records.has_household_table(sweep.record["study"]):
        record["search"] = sweep.record["search"]
    points = tables["points"]
    # A point's error may quote a row.
    tables["points"] = points = points.assign(
        error=points["error"].where(points["error"].isin(["", NOT_RUN]), "failed")
    )
    if small:
        tables = {name: table.iloc[:0] for name, table in tables.items()}
        tables["points"] = _emptied(points, small, ["point", *sweep.keys])
        record |= {"columns": [], "cautions": {}, WITHHELD: len(small)}
        said.append(
            message(
                "{count:,} of {points:,} points rest on under {fewest_rows} rows of the "
                "household table. They are withheld, with every table that was made from them.",
                count=len(small),
                points=len(points),
                fewest_rows=FEWEST_ROWS,
            )
        )
    record |= {"study": {"size": sweep.record["study"]["size"]}, "inputs": {}, "files": {}}

    def write(new: Path) -> None:
        for name in tables.keys() & KNOWN:
            (new / f"{name}.csv").write_bytes(csv_text(tables[name]).encode("utf-8"))
        (new / RECORD).write_bytes(json.dumps(record, ensure_ascii=False).encode("utf-8"))
        (new / REPORT).write_bytes(folder_html(new).encode("utf-8"))

    replace_contents(out, write, RECORD)
    return sweep.warnings + said + records.unknown_tables(folder, KNOWN)


def _emptied(points: pd.DataFrame, numbers: set[int], kept: list[str]) -> pd.DataFrame:
    hidden = points["point"].isin(numbers)
    emptied = {name: points[name].mask(hidden) for name in points.columns.difference(kept)}
    return points.assign(**emptied | {"error": points["error"].mask(hidden, WITHHELD)})


def _small_points(folder: Path, sweep: SavedSweep) -> tuple[set[int], list[str]]:
    """The points that rest on too few rows on any one path, and a note if some had to be rerun.

    An earlier release did not count the rows, so its points are run again to count them.
    """
    saved = sweep.record["study"]
    if not (records.has_household_table(saved) or sweep.keys.keys() & set(TABLE_KEYS)):
        return set(), []
    marks = {number: values.get(TOO_FEW_ROWS) for number, values, _ in finished_points(folder)}
    rows = [row for row in sweep.tables["points"].to_dict("records") if not row["error"]]
    if uncounted := [row for row in rows if marks.get(row["point"]) is None]:
        study = Study.from_record(saved)
        keys = [*sweep.keys, *[RELUCTANCE] * sweep.record["refit_reluctance"]]
        origins = dict.fromkeys(keys, Origin(RECORD))
        levers = Levers(study, origins)
        marks |= {row["point"]: _has_too_few(levers, row) for row in uncounted}
    small = {row["point"] for row in rows if marks[row["point"]]}
    return small, [records.COUNTED_AGAIN] * bool(uncounted)


def _has_too_few(levers: Levers, row: Mapping[Any, Any]) -> bool:
    """Whether a point rests on too few rows. If it cannot be run again, we assume that it does."""
    try:
        task = levers.task({key: row[key] for key in levers.origins if row[key] != AS_IN_FILE})
    except InputError:
        return True
    result = run_point(levers.study, task)
    return bool(result.error or result.values.get(TOO_FEW_ROWS))
