"""The sweep folder: what was asked, each finished point, and the tables made from them.

A point is one line of a journal, on the disk before the next is taken. A line that was cut short or
damaged fails its checksum, and that point is run again. No file but the sweep's own is touched.
"""

import hashlib
import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from microsim.inputs.errors import file_error
from microsim.inputs.schema.sweep import OPTIMISE
from microsim.inputs.spreadsheet import unguarded
from microsim.language import joined, message, with_messages_restored, with_messages_stored
from microsim.outcomes.destination import contents, replace_file, reserved, write_through
from microsim.outcomes.folder import file_hash, refuse_if_shared
from microsim.sweeps.columns import FLAG

FORMAT = 2
RECORD, JOURNAL, BEST = "sweep.json", "finished.log", "best.yaml"
TABLES = ("points", "indices", "responses", "frontier", "boxes", "account")
TEXT_COLUMNS = ("error", "metric", "key", "index", "level", "condition", "values", "flag")


def is_sweep_folder(folder: Path) -> bool:
    return (folder / RECORD).is_file()


def read_record(folder: Path) -> dict[str, Any]:
    path = folder / RECORD
    try:
        record = dict(json.loads(path.read_text("utf-8-sig")))
        found = int(record["format"])
        if found <= FORMAT:
            record["inputs"], record["files"] = dict(record["inputs"]), dict(record["files"])
    except (FileNotFoundError, NotADirectoryError):
        raise file_error(
            str(path), message("does not exist, so this is not a sweep folder")
        ) from None
    except (ValueError, LookupError, TypeError, RecursionError):
        raise file_error(str(path), message("is damaged, or was not written by a sweep")) from None
    if found > FORMAT:
        reason = message(
            "has format {version}, and this version reads up to {format}; upgrade microsim",
            version=found,
            format=FORMAT,
        )
        raise file_error(str(path), reason)
    return record


def tables_of(record: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(name for name in TABLES if name != "account" or record["format"] != 1)


def read_table(folder: Path, name: str) -> pd.DataFrame:
    path = folder / f"{name}.csv"
    try:
        names = pd.read_csv(path, encoding="utf-8-sig", nrows=0).columns
        text = [each for each in names if each in TEXT_COLUMNS or each.endswith(FLAG)]
        table = pd.read_csv(
            path,
            encoding="utf-8-sig",
            dtype=dict.fromkeys(text, str),
            keep_default_na=False,
            na_values={each: [""] for each in names if each not in text},
        )
    except FileNotFoundError:
        raise file_error(
            str(path), message("is missing; run the sweep again to finish it")
        ) from None
    except ValueError as error:
        raise file_error(
            str(path), message("has been changed or damaged ({error})", error=error)
        ) from None
    for each in text:
        table[each] = unguarded(table[each])
    return table


def check_folder(folder: Path, inputs: Mapping[str, str]) -> None:
    """Refuse a folder that is neither empty nor this very sweep's, with its tables unedited."""
    if is_sweep_folder(folder):
        record = read_record(folder)
        refuse_if_shared(folder, record)
        changed = [name for name, now in inputs.items() if record["inputs"].get(name) != now]
        if changed and any(finished_points(folder)):
            raise file_error(
                str(folder),
                message(
                    "holds a sweep of other inputs (changed: {changed}), and its points cannot be "
                    "mixed with new ones; give another --out, or delete the folder",
                    changed=joined(changed),
                ),
            )
        _check_unedited(folder, record)
    elif others := contents(folder):
        reason = message(
            "holds {name}, which is not part of a sweep; choose another folder", name=others[0].name
        )
        raise file_error(str(folder), reason)


def _check_unedited(folder: Path, record: Mapping[str, Any]) -> None:
    of_a_search = [BEST] * (record.get("method") == OPTIMISE)
    for path in (folder / name for name in (*(f"{each}.csv" for each in TABLES), *of_a_search)):
        if path.exists() and file_hash(path) not in record["files"].get(path.name, ()):
            raise file_error(
                str(path), message("has been edited, and is kept; rename it, and run again")
            )


def finished_points(folder: Path) -> Iterator[tuple[int, dict[str, Any], str]]:
    """Each sound line's point, values and error. A later line for a point replaces an earlier."""
    if not (folder / JOURNAL).exists():
        return
    with (folder / JOURNAL).open("rb") as lines:
        for line in lines:
            checksum, _, body = line.rstrip().partition(b" ")
            if body and checksum == _checksum(body):
                number, values, error = json.loads(body)
                values = with_messages_restored(values | {"error": error})
                yield number, values, values.pop("error")


class Writer:
    """The one process that may change a sweep folder. Get it from `writing`."""

    def __init__(self, folder: Path, record: Mapping[str, Any]) -> None:
        self.folder = folder
        old = read_record(folder) if is_sweep_folder(folder) else {}
        self._record = {"format": FORMAT, **record, "files": old.get("files", {})}
        self._record["versions"] = record.get("versions", {}) | {"SALib": version("SALib")}
        if old.get("inputs") != record["inputs"]:
            self._save_record()

    def add(self, number: int, values: Mapping[str, Any], error: str) -> None:
        if error:
            values = with_messages_stored({**values, "error": error})
        body = json.dumps([number, values, error], separators=(",", ":")).encode("ascii")
        # The line break comes first, so that a line cut short cannot spoil the next.
        write_through(self.folder / JOURNAL, "ab", b"\n%s %s" % (_checksum(body), body))

    def finish(self, tables: Mapping[str, bytes], findings: Mapping[str, Any]) -> None:
        """Write the tables and the record.

        Until every new table is in place the record lists the old hashes too, so that an
        interruption does not make a table look edited.
        """
        _check_unedited(self.folder, self._record)
        old, new = self._record["files"], {name: [_hash(data)] for name, data in tables.items()}
        self._record |= {**findings, "files": old | {n: [*old.get(n, ()), *new[n]] for n in new}}
        self._save_record()
        if BEST in old and BEST not in new:
            (self.folder / BEST).unlink(missing_ok=True)
        for name, content in tables.items():
            self.put(name, content)
        self._record["files"] = new
        self._save_record()

    def put(self, name: str, content: bytes) -> None:
        replace_file(self.folder / name, content)

    def _save_record(self) -> None:
        self.put(RECORD, json.dumps(self._record, ensure_ascii=False).encode("utf-8"))


@contextmanager
def writing(folder: Path, record: Mapping[str, Any]) -> Iterator[Writer]:
    with reserved(folder, lambda _: check_folder(folder, record["inputs"])):
        yield Writer(folder, record)


def _checksum(body: bytes) -> bytes:
    return b"%08x" % zlib.crc32(body)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
