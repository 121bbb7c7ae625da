"""This module saves and loads the result folder.

The folder appears whole or not at all, and it replaces nothing but earlier results.
"""

import hashlib
import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from microsim.inputs.errors import file_error
from microsim.inputs.spreadsheet import unguarded, write_csv
from microsim.language import message, with_messages_restored, with_messages_stored
from microsim.outcomes.destination import contents, replace_contents, reserved
from microsim.outcomes.results import TABLES, Results

FORMAT = 2
ADDED_IN = dict.fromkeys(("cohorts", "reference_yearly", "reference_groups", "stress"), 2)
RUN, REPORT, WORKBOOK, HOUSEHOLDS = "run.json", "report.html", "results.xlsx", "households.parquet"
BRIEF = "brief.html"
REDRAWN = {RUN, REPORT, BRIEF}
SHARED = "shared"
"""This key marks the record of a folder that was made by `report --share`."""
TEXT_COLUMNS = [
    "policy",
    "product",
    "metric",
    "unit",
    "flag",
    "grouping",
    "group",
    "payer",
    "payee",
    "item",
    "title",
    "title_zh",
    "description",
    "description_zh",
    "role",
    "file",
    "key",
    "value",
    "mark",
    "note",
    "set_in",
    "check",
    "kind",
    "case",
    "source",
    "verdict",
]
PARSERS: dict[str, Callable[[str], Any]] = {"year": int, "path": int, "fitted": "True".__eq__}


def check_destination(folder: Path) -> None:
    """Refuse a place that holds anything but an earlier result folder's own, unedited, files."""
    if Path.cwd().is_relative_to(folder.resolve()):
        raise file_error(str(folder), message("is the working folder; name a new folder inside it"))
    try:
        record = json.loads((folder / RUN).read_text("utf-8"))
        written, ours = dict(record["files"]), REDRAWN
    except (OSError, ValueError, LookupError, TypeError):
        record, written, ours = {}, {}, set()
    refuse_if_shared(folder, record)
    for path in contents(folder):
        if path.name not in ours and not (
            path.is_file() and written.get(path.name) == file_hash(path)
        ):
            if path.name in written:
                reason = message(
                    "holds {name}, which has been edited; choose another folder", name=path.name
                )
            else:
                reason = message(
                    "holds {name}, which is not part of a result; choose another folder",
                    name=path.name,
                )
            raise file_error(str(folder), reason)


def refuse_if_shared(folder: Path, record: Mapping[str, Any]) -> None:
    """Refuse a shared folder, because a run would put the user's confidential table in it."""
    if record.get(SHARED):
        raise file_error(str(folder), message("is a shared folder; choose another folder"))


def save(results: Results, folder: Path, extra_files: Mapping[str, bytes]) -> None:
    with reserved(folder, check_destination):
        replace_contents(folder, lambda new: _write(results, new, extra_files), RUN)


def _write(results: Results, folder: Path, extra_files: Mapping[str, bytes]) -> None:
    for name in TABLES:
        write_csv(getattr(results, name), folder / f"{name}.csv")
    if results.households is not None:
        results.households.to_parquet(folder / HOUSEHOLDS, index=False)
    for name, content in extra_files.items():
        (folder / name).write_bytes(content)
    files = {path.name: file_hash(path) for path in sorted(folder.iterdir())}
    record = json.dumps(with_messages_stored(results.run) | {"files": files}, ensure_ascii=False)
    (folder / RUN).write_bytes(record.encode("utf-8"))


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_run(path: Path) -> dict[str, Any]:
    """Return the contents of a run.json. `path` is the file or its result folder."""
    path = path / RUN if path.is_dir() else path
    try:
        run = json.loads(path.read_text("utf-8-sig"))
        version = int(run["format"])
        missing = {"currency", "start_year", "size", "population", "policies"} - set(run)
    except (FileNotFoundError, NotADirectoryError):
        raise file_error(
            str(path), message("does not exist, so this is not a result folder")
        ) from None
    except (ValueError, LookupError, TypeError, RecursionError):
        raise file_error(str(path), message("is damaged, or is not a run.json")) from None
    if version > FORMAT:
        reason = message(
            "has format {version}, and this version reads up to {format}; upgrade microsim",
            version=version,
            format=FORMAT,
        )
        raise file_error(str(path), reason)
    if missing:
        raise file_error(
            str(path),
            message("is not a comparison's run.json: it lacks {missing}", missing=min(missing)),
        )
    run.pop("files", None)
    return with_messages_restored(run)


def load(folder: str | Path) -> Results:
    """Reopen a result folder."""
    folder = Path(folder)
    run = read_run(folder if folder.is_file() else folder / RUN)
    folder = folder.parent if folder.is_file() else folder
    held = [name for name in TABLES if ADDED_IN.get(name, 1) <= int(run["format"])]
    tables = {name: _read_table(folder / f"{name}.csv") for name in held}
    households = pd.read_parquet(folder / HOUSEHOLDS) if (folder / HOUSEHOLDS).exists() else None
    return Results(**tables, run=run, households=households)


def _read_table(path: Path) -> pd.DataFrame:
    try:
        table = pd.read_csv(path, encoding="utf-8-sig", dtype=str, keep_default_na=False)
        text = [name for name in table.columns if name in TEXT_COLUMNS]
        for name in table.columns.difference(text):
            table[name] = [PARSERS.get(name, float)(cell or "nan") for cell in table[name].tolist()]
    except FileNotFoundError:
        raise file_error(str(path), message("is missing from the result folder")) from None
    except ValueError as error:
        reason = message(
            "has been changed or damaged ({error}); `compare --from` writes it again", error=error
        )
        raise file_error(str(path), reason) from None
    for name in text:
        table[name] = unguarded(table[name])
    return table
