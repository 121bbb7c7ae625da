"""Reads SPSS and Stata files, with their labels and the values that they declare missing."""

import io
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from microsim.importers.formats.grid import (
    Grid,
    Labelled,
    check_row_count,
    reading,
    rows_from,
    text_of,
)
from microsim.inputs import limits
from microsim.inputs.errors import InputError
from microsim.inputs.text import encoding_of
from microsim.language import message

SPSS = re.compile(rb"\$FL[23]")
STATA = re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01")
_SPSS_ENCODING_RECORD = re.compile(
    rb"\x07\0\0\0\x14\0\0\0\x01\0\0\0|\0\0\0\x07\0\0\0\x14\0\0\0\x01"
)
_STATA_IN_UNICODE = re.compile(rb"<stata_dta><header><release>1(?:1[89]|2)")
_DEFAULT_ENCODINGS = (None, "WINDOWS-1252", "US-ASCII", "UTF-8")
_EACH_BYTE = "ISO-8859-1"  # This encoding gives one character for each byte, and so loses nothing.
_NO_ANSWER = re.compile(
    r"don.?t know|do not know|refus|missing|no answer|not (?:answered|stated)|unknown|^[dr][kf]$"
    r"|不知道|不清楚|不記得|不詳|拒答|拒絕|未答|漏答|遺漏|缺漏|忘記",
    re.I,
)


def grids(data: bytes, label: str) -> list[Grid]:
    return [Grid(partial(_rows, data, label), by_column=True)]


def _rows(data: bytes, label: str, wanted: Collection[int]) -> Iterator[list[str]]:
    what = message("SPSS file") if SPSS.match(data) else message("Stata file")
    with reading(label, what):
        encoding, decoded = (None, text_of) if _names_its_encoding(data) else (_EACH_BYTE, _guessed)
        _, facts = _read(data, encoding=encoding, metadataonly=True)
        names, labels = facts.column_names, facts.column_names_to_labels
        header = [_labelled(decoded(name), decoded(labels.get(name))) for name in names]
    check_row_count(facts.number_rows or 0, label)
    yield header
    if wanted:
        with reading(label, what):
            chosen, most = [names[position] for position in wanted], limits.TABLE_ROWS + 1
            values, facts = _read(data, encoding=encoding, usecols=chosen, row_limit=most)
            columns = {at: _texts(values[names[at]], names[at], facts, decoded) for at in wanted}
        yield from rows_from(columns)


def _read(data: bytes, **options: Any) -> Any:
    import pyreadstat

    read = pyreadstat.read_sav if SPSS.match(data) else pyreadstat.read_dta
    return read(io.BytesIO(data), user_missing=True, output_format="dict", **options)


def _names_its_encoding(data: bytes) -> bool:
    """Older files name no encoding, or only a default that says nothing of their text."""
    import pyreadstat

    if not SPSS.match(data):
        return bool(_STATA_IN_UNICODE.match(data))
    with suppress(pyreadstat.ReadstatError, UnicodeError):
        encoding = _read(data, metadataonly=True)[1].file_encoding
        return encoding not in _DEFAULT_ENCODINGS or bool(_SPSS_ENCODING_RECORD.search(data))
    return False


def _guessed(text: object) -> str:
    """Decodes text that was read byte by byte: as UTF-8 or Big5 if it can be, or else as Latin."""
    data = str(text or "").encode(_EACH_BYTE)
    try:
        return text_of(data.decode(encoding_of(data, "")))
    except InputError:
        return text_of(data.decode("cp1252", "replace"))


def _texts(values: list[Any], name: str, facts: Any, decoded: Callable[[object], str]) -> list[str]:
    labels = facts.variable_value_labels.get(name, {})
    ranges = facts.missing_ranges.get(name, ())

    def text(value: Any) -> str:
        if value is None or value != value:
            return ""
        label = decoded(labels.get(value))
        if value in facts.missing_user_values.get(name, ()):
            return _labelled(f".{value}", label, missing=True)
        missing = any(each["lo"] <= value <= each["hi"] for each in ranges)
        written = decoded(value) if isinstance(value, str) else _plain(value, name, facts)
        return _labelled(written, label, missing or bool(_NO_ANSWER.search(label)))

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


def _labelled(text: str, label: str, missing: bool = False) -> str:
    if not label and not missing:
        return text
    cell = Labelled(text)
    cell.label, cell.missing = label, missing
    return cell
