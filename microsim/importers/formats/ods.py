"""Reads OpenDocument spreadsheets.

The XML is read directly, since the libraries that are kept up give no merged cells, number formats
or errors such as #REF!. A merged cell or an error would pass for an empty cell.
"""

import io
import math
import re
from collections.abc import Collection, Iterator
from functools import partial
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from microsim.importers.formats.grid import (
    HIDDEN_ROWS,
    Formula,
    Grid,
    Merge,
    plain_xml,
    reading,
    text_of,
)
from microsim.importers.formats.number_formats import with_unit
from microsim.inputs import limits
from microsim.language import message

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_SCALING = re.compile(rb"display-factor|embedded-text")
_NUMBER_AND_WORDS = re.compile(r"\D*?(\d[\d,]*(?:\.\d+)?)(\D*)")
_Runs = list[tuple[list[str], int]]
"""Each row comes with the number of times that it is repeated."""


def grids(archive: ZipFile, label: str) -> list[Grid]:
    found: list[Grid] = []
    hiding_styles = set()
    runs: _Runs = []
    merges: list[Merge] = []
    number, notes = 1, set()
    with reading(label, message("ods spreadsheet")):
        content = plain_xml(archive.read("content.xml"), label)
        styles = archive.read("styles.xml") if "styles.xml" in archive.namelist() else b""
        scales = bool(_SCALING.search(content) or _SCALING.search(styles))
        for _, node in iterparse(io.BytesIO(content)):
            if node.tag == f"{_STYLE}style":
                if any(part.get(f"{_TABLE}display") == "false" for part in node):
                    hiding_styles.add(node.get(f"{_STYLE}name"))
            elif node.tag == f"{_TABLE}table-row":
                runs.append((_cells(node, number, merges, scales), _count(node, "rows-repeated")))
                number += runs[-1][1]
                if runs[-1][0] and node.get(f"{_TABLE}visibility", "visible") != "visible":
                    notes.add(HIDDEN_ROWS)
                node.clear()
            elif node.tag == f"{_TABLE}table":
                while runs and not runs[-1][0]:
                    runs.pop()
                name, style = node.get(f"{_TABLE}name", ""), node.get(f"{_TABLE}style-name")
                grid = Grid(partial(_rows, runs), name, hidden=style in hiding_styles)
                found.append(grid._replace(merges=merges, notes=list(notes)))
                runs, merges, number, notes = [], [], 1, set()
    return found


def _rows(runs: _Runs, _: Collection[int]) -> Iterator[list[str]]:
    return (list(cells) for cells, count in runs for _ in range(count))


def _cells(row: Element, number: int, merges: list[Merge], scales: bool) -> list[str]:
    """Returns a row's cells up to the last filled one, and adds its merged cells to `merges`."""
    cells: list[str] = []
    position = 0
    for cell in row:
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            merges.append(Merge(range(number, number + down), range(position, position + across)))
        count = _count(cell, "columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (text := _text(cell, scales)):
            most = limits.TABLE_COLUMNS + 1
            cells += [""] * min(position - len(cells), most) + [text] * min(count, most)
            if len(cells) >= most:
                break
        position += count
    return cells


def _count(node: Element, what: str) -> int:
    return max(1, int(node.get(f"{_TABLE}number-{what}", 1)))


def _text(cell: Element, scales: bool) -> str:
    shown = text_of(" ".join("".join(part.itertext()) for part in cell.findall(f"{_TEXT}p")))
    kind = cell.get(f"{_OFFICE}value-type")
    if shown.startswith(("#", "Err:")) and shown.strip("#"):
        return shown
    if kind == "percentage":
        return with_unit(float(cell.attrib[f"{_OFFICE}value"]), "%", -2)
    if kind in ("float", "currency"):
        return _as_shown(float(cell.attrib[f"{_OFFICE}value"]), shown, scales)
    if kind in ("date", "boolean"):
        return cell.attrib[f"{_OFFICE}{kind}-value"][:10]
    if (formula := cell.get(f"{_TABLE}formula")) and not kind and cell.find(f"{_TEXT}p") is None:
        return Formula(formula.removeprefix("of:"))
    return shown or text_of(cell.get(f"{_OFFICE}string-value"))


def _as_shown(value: float, shown: str, scales: bool) -> str:
    """Returns a number with the unit that its cell shows.

    `scales` says whether any format in the file divides its numbers. If so, the cell's own scale is
    the power of ten between the number that it stores and the one that it shows.
    """
    if not (parts := _NUMBER_AND_WORDS.fullmatch(shown)):
        return text_of(value)
    scale = 0
    if scales and abs(value) >= 1:
        if not (rounded := float(parts[1].replace(",", ""))):
            return text_of(value)  # Only a scaled number of this size can be shown as 0.
        scale = max(0, round(math.log10(abs(value) / rounded)))
    return with_unit(value, parts[2], scale)
