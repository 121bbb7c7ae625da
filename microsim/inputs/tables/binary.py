"""The cells of xlsx and Parquet files, as the text that a CSV of them would hold.

Their libraries raise almost anything on a damaged file, so every failure becomes one clear error.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from microsim.inputs import limits
from microsim.inputs.errors import InputError, file_error

_EXCEL_ROWS = 1_048_576
_UNCALCULATED = re.compile(
    rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^<>]*/>)(?:<v ?/>|<v></v>)?</(?:\w+:)?c>"
)


def workbook_sheets(data: bytes, label: str) -> dict[str, Iterator[list[str]]]:
    """The rows of each worksheet, by its name. Formulas give the values that Excel last saved."""
    with _reading(label, "xlsx workbook"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_unpacked(sum(member.file_size for member in archive.infolist()), label)
            parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
            uncalculated = any([_has_bare_formulas(part, label) for part in parts])  # noqa: C419
        import openpyxl

        values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True) if uncalculated else None
        )
        return {
            sheet.title: _sheet_rows(sheet, formulas[sheet.title] if formulas else sheet, label)
            for sheet in values.worksheets
        }


def parquet_rows(data: bytes, label: str) -> Iterator[list[str]]:
    """The column names, then the rows."""
    import pyarrow.parquet

    with _reading(label, "Parquet file"):
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
        facts = file.metadata
        groups = (facts.row_group(index) for index in range(facts.num_row_groups))
        _check_unpacked(sum(group.total_byte_size for group in groups), label)
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
    if facts.num_rows > limits.TABLE_ROWS:
        raise file_error(label, f"has more than the limit of {limits.TABLE_ROWS:,} rows")
    yield names
    batches, unpacked = file.iter_batches(batch_size=1024, columns=names, use_threads=False), 0
    while True:
        with _reading(label, "Parquet file"):
            if (batch := next(batches, None)) is None:
                return
            _check_unpacked(unpacked := unpacked + batch.nbytes, label)
            columns = [_parquet_texts(column) for column in batch.columns]
        yield from map(list, zip(*columns, strict=True))


def _parquet_texts(column: Any) -> list[str]:
    if str(column.type) == "float":  # Single precision: 0.1 must not become 0.10000000149.
        column = column.cast("string").cast("double")
    return [_text(value) for value in column.to_pylist()]


def _has_bare_formulas(xml: bytes, label: str) -> bool:
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        raise file_error(label, "holds XML entities, which no spreadsheet writes; save it again")
    return _UNCALCULATED.search(xml) is not None


def _sheet_rows(sheet: Any, formulas: Any, label: str) -> Iterator[list[str]]:
    """A formula with no saved value is given as the formula, so it cannot pass for a blank."""
    sheet.reset_dimensions()  # The stated size of a sheet is often wrong.
    formulas.reset_dimensions()
    rows = sheet.iter_rows()
    written = None if formulas is sheet else formulas.iter_rows()
    for _ in range(_EXCEL_ROWS + 1):
        with _reading(label, "xlsx workbook"):
            if (row := next(rows, None)) is None:
                return
            pairs = zip(row, next(written) if written else row, strict=True)
            cells = [_cell_text(cell, source) for cell, source in pairs]
        yield cells
    raise file_error(label, f"has more than the limit of {limits.TABLE_ROWS:,} rows")


def _cell_text(cell: Any, source: Any) -> str:
    if cell.value is None:
        return "" if cell.data_type == "str" else _text(source.value)
    if type(cell.value) in (int, float):
        shown = cell.number_format or ""
        if "%" in shown:  # A quoted or escaped % is only a label: it does not multiply by 100.
            scales = "%" in re.sub(r'"[^"]*"|\\.', "", shown)
            return f"{Decimal(repr(cell.value)).scaleb(2 if scales else 0):f}%"
        if unit := re.fullmatch(r'[#,0.]*0 ?["\\]([萬億])元?"?', shown):
            return _text(cell.value) + unit[1]
    return _text(cell.value)


def _text(value: object) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return value.decode("utf-8") if isinstance(value, bytes) else str(value)


def _check_unpacked(size: int, label: str) -> None:
    if size > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise file_error(label, f"unpacks to more than the limit of {limit} MB")


@contextmanager
def _reading(label: str, what: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, never about values.
            yield
    except (InputError, ImportError):
        raise
    except Exception as error:
        message = f"is not a readable {what} ({type(error).__name__}); save it again as xlsx or CSV"
        raise file_error(label, message) from None
