"""What the records of result folders and of sweep folders have in common."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from microsim.inputs.errors import file_error
from microsim.language import message
from microsim.outcomes.folder import SHARED, file_hash

COUNTED_AGAIN = message(
    "This folder does not say how many rows its figures rest on, so they were counted by "
    "running its inputs again. If the model has changed since, the counts are close but not "
    "exact."
)


def has_household_table(study: Mapping[str, Any]) -> bool:
    periods = study["population"]["periods"]
    return any(period["values"]["households"].get("table") for period in periods)


def check_source(folder: Path, record: Mapping[str, Any], tables: Iterable[str]) -> None:
    """Refuse a folder that is shared already, or has an edited table, which could hold anything."""
    if record.get(SHARED):
        raise file_error(str(folder), message("is a shared folder already; pass it on as it is"))
    for path in (folder / f"{name}.csv" for name in tables):
        if path.exists() and file_hash(path) not in record["files"].get(path.name, ()):
            raise file_error(
                str(path), message("has been edited, so it cannot be checked; run it again")
            )


def unknown_tables(folder: Path, known: Collection[str]) -> list[str]:
    """A note for each table that is not copied because nothing says what it may hold."""
    others = sorted(path.name for path in folder.glob("*.csv") if path.stem not in known)
    return [
        message("{name} is not a table that can be checked, and is left out.", name=name)
        for name in others
    ]


def shared_record(record: Mapping[str, Any], keys: Iterable[str]) -> dict[str, Any]:
    return {key: record[key] for key in keys if key in record} | {SHARED: True}
