"""Reads a file's bytes within a limit, and decodes them as UTF-8, UTF-16 or Big5."""

import codecs
import io
import re
from itertools import islice
from pathlib import Path

import yaml

from microsim.inputs.errors import file_error, system_reason
from microsim.inputs.limits import MEGABYTE
from microsim.language import message

TEXT_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
"""Reads every value as text, in C where PyYAML was built with it."""
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMMON_BIG5 = range(0xA1, 0xC7)  # Lead bytes of punctuation and the 5,401 everyday characters.
_SAMPLE = 4096
_CURE = message("save it as UTF-8 (in Excel, as CSV UTF-8 or xlsx)")


def read_bytes(path: Path, label: str, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise file_error(label, message("is a folder; name a file"))
        with path.open("rb") as file:
            size = path.stat().st_size  # A pipe's is 0.
            data = b"" if (large := size > limit) else file.read(size or limit + 1)
    except OSError as error:
        raise file_error(
            label, message("cannot be read: {system_reason}", system_reason=system_reason(error))
        ) from None
    if large or len(data) > limit:
        raise file_error(
            label, message("is larger than the limit of {limit} MB", limit=limit // MEGABYTE)
        )
    return data


def decoded(data: bytes, label: str) -> str:
    """The text of a file, with no byte-order mark and with every line ending in a line feed."""
    text = io.TextIOWrapper(io.BytesIO(data), encoding_of(data, label)).read()
    return text.lstrip("\ufeff").rstrip("\x1a")


def encoding_of(data: bytes, label: str) -> str:
    """The encoding in which the whole of a file is text."""
    declared = _declared_encoding(data)
    line = _first_bad_line(data, declared or "utf-8", label)
    if line is None:
        return declared or "utf-8"
    for legacy in ("cp950", "big5hkscs") if not declared and _may_be_big5(data) else ():
        if _first_bad_line(data, legacy, label) is None:
            return legacy
    raise file_error(label, message("is not UTF-8, UTF-16 or Big5 text; {cure}", cure=_CURE), line)


def _first_bad_line(data: bytes, encoding: str, label: str) -> int | None:
    """The first line that is not in this encoding, if there is one.

    It decodes a piece at a time, since text can take four times the memory of its bytes.
    """
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(data), MEGABYTE):
        try:
            text = decoder.decode(data[start : start + MEGABYTE], start + MEGABYTE >= len(data))
        except UnicodeError as error:
            return data.count(b"\n", 0, start + getattr(error, "start", 0)) + 1
        if "\0" in text:
            raise file_error(label, message("is not a text file; {cure}", cure=_CURE))
    return None


def _declared_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) * 10 > len(data[:_SAMPLE]):  # Unmarked UTF-16: digits have a zero byte.
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _may_be_big5(data: bytes) -> bool:
    """Whether most characters are everyday ones in Big5. Other code pages give rare ones."""
    leads = [pair[0][0] for pair in islice(re.finditer(rb"[\x81-\xfe].", data, re.S), _SAMPLE)]
    return sum(lead in _COMMON_BIG5 for lead in leads) >= 0.75 * len(leads)
