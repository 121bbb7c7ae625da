"""The one rule for writing CSV that opens correctly, and harmlessly, in Excel."""

import csv
import io
import re
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
GUARDED_STARTS = tuple(f"'{start}" for start in FORMULA_STARTS)
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?")


def safe_text(text: str) -> str:
    """Text that a spreadsheet shows rather than runs: a would-be formula gains an apostrophe."""
    is_formula = text.startswith(FORMULA_STARTS) and not _NEGATIVE_NUMBER.fullmatch(text)
    return f"'{text}" if is_formula else text


def unguarded(texts: "pd.Series[str]") -> "pd.Series[str]":
    """A column that is read back, less the apostrophes that `safe_text` added."""
    return texts.mask(texts.str.startswith(GUARDED_STARTS), texts.str[1:])


def csv_text(frame: "pd.DataFrame") -> str:
    """A table as CSV, without its index: numbers unrounded, missing values empty, text made safe.

    It starts with the byte-order mark by which Excel knows UTF-8, so encode it as plain UTF-8.
    """
    cells = frame.astype(object).where(frame.notna(), None)
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [safe_text(cell) if isinstance(cell, str) else cell for cell in row]
        for rows in ([frame.columns], cells.itertuples(index=False, name=None))
        for row in rows
    )
    return "\ufeff" + stream.getvalue()


def write_csv(frame: "pd.DataFrame", path: str | Path) -> None:
    """Write `csv_text(frame)` to a file."""
    Path(path).write_bytes(csv_text(frame).encode("utf-8"))
