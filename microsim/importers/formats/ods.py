"""OpenDocument spreadsheets.

The XML is read directly, since the libraries that are kept up give neither merged cells nor errors
such as #REF!, and both would pass for empty cells.
"""

import io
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
from microsim.inputs import limits

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_Runs = list[tuple[list[str], int]]
"""Rows, each with the number of times that it stands."""


def grids(archive: ZipFile, label: str) -> list[Grid]:
    found: list[Grid] = []
    hiding_styles = set()
    runs: _Runs = []
    merges: list[Merge] = []
    number, notes = 1, set()
    with reading(label, "ods spreadsheet"):
        for _, node in iterparse(io.BytesIO(plain_xml(archive.read("content.xml"), label))):
            if node.tag == f"{_STYLE}style":
                if any(part.get(f"{_TABLE}display") == "false" for part in node):
                    hiding_styles.add(node.get(f"{_STYLE}name"))
            elif node.tag == f"{_TABLE}table-row":
                runs.append((_cells(node, number, merges), _count(node, "rows-repeated")))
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


def _cells(row: Element, number: int, merges: list[Merge]) -> list[str]:
    """A row's cells, to the last filled one. Any merges that start in it are added to `merges`."""
    cells: list[str] = []
    position = 0
    for cell in row:
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            merges.append(Merge(range(number, number + down), range(position, position + across)))
        count = _count(cell, "columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (text := _text(cell)):
            most = limits.TABLE_COLUMNS + 1
            cells += [""] * min(position - len(cells), most) + [text] * min(count, most)
            if len(cells) >= most:
                break
        position += count
    return cells


def _count(node: Element, what: str) -> int:
    return max(1, int(node.get(f"{_TABLE}number-{what}", 1)))


def _text(cell: Element) -> str:
    shown = text_of(" ".join("".join(part.itertext()) for part in cell.findall(f"{_TEXT}p")))
    kind = cell.get(f"{_OFFICE}value-type")
    if shown.startswith(("#", "Err:")) and shown.strip("#"):
        return shown
    if kind == "percentage":
        return text_of(float(cell.attrib[f"{_OFFICE}value"]), "0%")
    if kind in ("float", "currency"):
        unit = re.fullmatch(r"[-\d,.]+ ?([%萬億])元?", shown)
        return text_of(float(cell.attrib[f"{_OFFICE}value"])) + (unit[1] if unit else "")
    if kind in ("date", "boolean"):
        return cell.attrib[f"{_OFFICE}{kind}-value"][:10]
    if (formula := cell.get(f"{_TABLE}formula")) and not kind and cell.find(f"{_TEXT}p") is None:
        return Formula(formula.removeprefix("of:"))
    return shown or text_of(cell.get(f"{_OFFICE}string-value"))
