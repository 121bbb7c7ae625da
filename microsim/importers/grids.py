"""Tells a file's format from its content, and gives its grids before any column has a meaning."""

import io
import re
from pathlib import Path
from zipfile import ZipFile

from microsim.importers.formats import delimited, ods, parquet, statistical, xls, xlsx
from microsim.importers.formats.grid import Grid, check_unpacked, reading
from microsim.inputs import limits
from microsim.inputs.errors import file_error
from microsim.inputs.text import read_bytes

_EXPORT = "export it as CSV or xlsx"
_OTHER_FORMATS = {
    rb"%PDF": "is a PDF document; get the table as CSV or xlsx",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ": "is compressed, or is R's data; unpack or export it",
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": f"is a SAS file; {_EXPORT}",
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|meta|\?xml)": (
        "is a web page or XML, whatever its name; open it in Excel, and save it as xlsx"
    ),
}


def grids(path: Path, label: str) -> list[Grid]:
    """Every candidate grid of a file."""
    data = read_bytes(path, label, limits.TABLE_BYTES)
    if data.startswith(b"PK\x03\x04"):
        return _zipped(data, label)
    if data.startswith(b"PAR1"):
        return parquet.grids(data, label)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return xls.grids(data, label)
    if statistical.SPSS.match(data) or statistical.STATA.match(data):
        return statistical.grids(data, label)
    for start, message in _OTHER_FORMATS.items():
        if re.match(start, data):
            raise file_error(label, message)
    return delimited.grids(data, label)


def _zipped(data: bytes, label: str) -> list[Grid]:
    with reading(label, "workbook"):
        archive = ZipFile(io.BytesIO(data))
    check_unpacked(sum(member.file_size for member in archive.infolist()), label)
    names = archive.namelist()
    if "content.xml" in names:
        return ods.grids(archive, label)
    if "xl/workbook.bin" in names:
        raise file_error(label, "is a binary workbook (xlsb); save it as xlsx")
    if "[Content_Types].xml" not in names:
        raise file_error(label, "is a zip archive, not a workbook; unpack it, and name the table")
    return xlsx.grids(archive, data, label)
