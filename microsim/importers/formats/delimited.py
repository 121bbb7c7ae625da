"""Reads text whose cells are separated by commas, tabs, semicolons, bars or runs of spaces."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from functools import partial

from microsim.importers.formats.grid import BLANKS, Grid
from microsim.inputs import limits
from microsim.inputs.errors import file_error
from microsim.inputs.text import encoding_of
from microsim.language import message

SPACES = " "
_SEPARATORS = ",\t;|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)


def grids(data: bytes, label: str) -> list[Grid]:
    """Returns a grid for each separator that may be the file's. Spaces come last."""
    encoding = encoding_of(data, label)
    declared = _SEPARATOR_LINE.match(next(_lines(data, encoding, label), ""))
    present = [mark for mark in _SEPARATORS if mark.encode() in data] or [","]
    marks = [declared[1].replace('"', ",")] if declared else [*present, SPACES]
    return [Grid(partial(_rows, data, encoding, label, mark), separator=mark) for mark in marks]


def _rows(
    data: bytes, encoding: str, label: str, separator: str, _: Collection[int]
) -> Iterator[list[str]]:
    """A quote that is never closed is an error, because it would swallow the later rows."""
    lines = _lines(data, encoding, label)
    if separator == SPACES:
        lines = (" ".join(line.split()) for line in lines)
    count = 0
    try:
        for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True):
            count += 1
            declares = count == 1 and cells and cells[0].lower().startswith("sep=")
            yield [] if declares else [cell.strip(BLANKS) for cell in cells]
    except csv.Error as error:
        text = message(
            'cannot be read from this row on ({error}); look for a stray " mark', error=error
        )
        raise file_error(label, text, count + 1) from None


def _lines(data: bytes, encoding: str, label: str) -> Iterator[str]:
    """Gives one line at a time, so that a large file is never held as text."""
    stream = io.TextIOWrapper(io.BytesIO(data), encoding)
    for number, line in enumerate(iter(lambda: stream.readline(limits.LINE_CHARACTERS + 1), ""), 1):
        if len(line) > limits.LINE_CHARACTERS:
            text = message(
                "is longer than the limit of {limit:,} characters a line",
                limit=limits.LINE_CHARACTERS,
            )
            raise file_error(label, text, number)
        yield line.lstrip("\ufeff").rstrip("\x1a")
