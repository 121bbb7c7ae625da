"""Tells a file's format from its content, whatever its name, and has that format read."""

import io
import re
from zipfile import ZipFile

from microsim.importers.formats import delimited, ods, parquet, statistical, xls, xlsx
from microsim.importers.formats.grid import Grid, check_unpacked, reading
from microsim.inputs.errors import file_error
from microsim.language import message

_OTHER_FORMATS = {
    rb"%PDF": message("is a PDF document; get the table as CSV or xlsx"),
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ": message(
        "is compressed, or is R's data; unpack or export it"
    ),
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": message(
        "is a SAS file; export it as CSV or xlsx"
    ),
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|meta|\?xml)": message(
        "is a web page or XML, whatever its name; open it in Excel, and save it as xlsx"
    ),
}


def grids_in(data: bytes, label: str) -> list[Grid]:
    """Returns every grid of cells in which a file may hold its table."""
    if data.startswith(b"PK\x03\x04"):
        return _zipped(data, label)
    if data.startswith(b"PAR1"):
        return parquet.grids(data, label)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return xls.grids(data, label)
    if statistical.SPSS.match(data) or statistical.STATA.match(data):
        return statistical.grids(data, label)
    for start, refusal in _OTHER_FORMATS.items():
        if re.match(start, data):
            raise file_error(label, refusal)
    return delimited.grids(data, label)


def _zipped(data: bytes, label: str) -> list[Grid]:
    with reading(label, message("workbook")):
        archive = ZipFile(io.BytesIO(data))
    check_unpacked(sum(member.file_size for member in archive.infolist()), label)
    names = archive.namelist()
    if "content.xml" in names:
        return ods.grids(archive, label)
    if "xl/workbook.bin" in names:
        raise file_error(label, message("is a binary workbook (xlsb); save it as xlsx"))
    if "[Content_Types].xml" not in names:
        text = message("is a zip archive, not a workbook; unpack it, and name the table")
        raise file_error(label, text)
    return xlsx.grids(archive, data, label)
