"""SPSS and Stata files, with their labels and the values that they declare missing."""

import io
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from microsim.importers.formats.grid import (
    Grid,
    Labelled,
    check_row_count,
    placed,
    reading,
    text_of,
)
from microsim.inputs import limits

SPSS = re.compile(rb"\$FL[23]")
STATA = re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01")
_NO_ANSWER = re.compile(
    r"don.?t know|do not know|refus|missing|no answer|not (?:answered|stated)|unknown|^[dr][kf]$"
    r"|不知道|不清楚|不記得|不詳|拒答|拒絕|未答|漏答|遺漏|缺漏|忘記",
    re.I,
)


def grids(data: bytes, label: str) -> list[Grid]:
    return [Grid(partial(_rows, data, label), by_column=True)]


def _rows(data: bytes, label: str, wanted: Collection[int]) -> Iterator[list[str]]:
    what = "SPSS file" if SPSS.match(data) else "Stata file"
    with reading(label, what):
        _, facts = _read(data, metadataonly=True)
        names = facts.column_names
        header = [_labelled(name, facts.column_names_to_labels.get(name)) for name in names]
    check_row_count(facts.number_rows or 0, label)
    yield header
    if wanted:
        with reading(label, what):
            chosen = [names[position] for position in wanted]
            values, facts = _read(data, usecols=chosen, row_limit=limits.TABLE_ROWS + 1)
            columns = {at: _texts(values[names[at]], names[at], facts) for at in wanted}
        yield from placed(columns)


def _read(data: bytes, **options: Any) -> Any:
    import pyreadstat

    read = pyreadstat.read_sav if SPSS.match(data) else pyreadstat.read_dta
    options |= {"user_missing": True, "output_format": "dict"}
    if not SPSS.match(data) and b"<release>11" not in data[:40].replace(b">117", b""):
        for encoding in ("UTF-8", "BIG5"):  # Before Stata 14, a file does not name its encoding.
            with suppress(pyreadstat.ReadstatError, UnicodeError):
                return read(io.BytesIO(data), encoding=encoding, **options)
    return read(io.BytesIO(data), **options)


def _texts(values: list[Any], name: str, facts: Any) -> list[str]:
    labels = facts.variable_value_labels.get(name, {})
    ranges = facts.missing_ranges.get(name, ())

    def text(value: Any) -> str:
        if value is None or value != value:
            return ""
        if value in facts.missing_user_values.get(name, ()):
            return _labelled(f".{value}", labels.get(value), missing=True)
        missing = any(each["lo"] <= value <= each["hi"] for each in ranges)
        missing = missing or bool(_NO_ANSWER.search(labels.get(value, "")))
        return _labelled(_plain(value, name, facts), labels.get(value), missing)

    known = {value: text(value) for value in set(values)}
    return [known[value] for value in values]


def _plain(value: Any, name: str, facts: Any) -> str:
    import numpy as np

    if period := re.match(r"%t([qmh])", facts.original_variable_types[name] or ""):
        years, part = divmod(int(value), {"h": 2, "q": 4, "m": 12}[period[1]])
        return f"{1960 + years}{period[1].upper()}{part + 1}"
    if facts.readstat_variable_types[name] == "float" and isinstance(value, float):
        value = value if value.is_integer() else float(str(np.float32(value)))
    return text_of(value)


def _labelled(text: str, label: str | None, missing: bool = False) -> str:
    if not label and not missing:
        return text
    cell = Labelled(text)
    cell.label, cell.missing = text_of(label), missing
    return cell
