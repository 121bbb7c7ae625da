"""Excel workbooks. Text is stored as text, so it is never a formula."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from microsim.language import Text, message, translated
from microsim.outcomes.results import Results
from microsim.pages.blocks import Row, Table, as_cell, as_paragraph
from microsim.pages.figures import Figure

SHEETS = ("summary", "market", "yearly", "groups", "checks", "policies", "assumptions")
WIDEST = 60
LABEL_WIDTHS = (30, 38, 22)
"""A row of a front sheet starts with its title in Chinese and in English, and its unit."""


def workbook_bytes(results: Results, front: Sequence[Table]) -> bytes:
    """The run-off, the ledger and the cohorts have a column a year, and give means alone."""
    tables = {name: getattr(results, name) for name in SHEETS}
    tables["run_off"] = _by_year(results.run_off, ["policy", "metric", "unit"])
    tables["ledger"] = _by_year(results.ledger, ["policy", "payer", "payee", "item", "unit"])
    tables["cohorts"] = _by_year(results.cohorts, ["policy", "product", "metric", "unit"])
    return sheets_bytes(tables | ({"stress": results.stress} if len(results.stress) else {}), front)


def sheets_bytes(tables: Mapping[str, pd.DataFrame], front: Sequence[Table] = ()) -> bytes:
    """A sheet for each of a page's tables in `front`, and then one for each table of data."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for table in front:
            _FrontSheet(book, table).write()
        for name, frame in tables.items():
            _write_data(book, name, frame)
    return stream.getvalue()


def _write_data(book: Any, name: str, table: pd.DataFrame) -> None:
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True})
    large, small = (book.add_format({"num_format": each}) for each in ("#,##0", "0.0000"))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
    for column, (title, values) in enumerate(table.items()):
        sheet.write_string(0, column, str(title), bold)
        cells = values.astype(object).where(values.notna(), None).tolist()
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=16)
        sheet.set_column(column, column, min(WIDEST, max(longest, len(str(title))) + 2))
        for row, cell in enumerate(cells, 1):
            if isinstance(cell, str):
                if cell:
                    sheet.write_string(row, column, cell)
            elif isinstance(cell, int):
                sheet.write(row, column, cell)
            elif cell is not None:
                sheet.write_number(row, column, cell, large if abs(cell) >= 100 else small)


def _by_year(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    wide = table.pivot_table(index=keys, columns="year", values="mean", sort=False)
    return wide.sort_index(axis=1).reset_index() if len(wide) else pd.DataFrame(columns=keys)


def _in_both(text: Text, between: str = "  ") -> str:
    """Chinese and then English, or the text once if it is the same in both."""
    return between.join(dict.fromkeys(translated(text, language) for language in ("zh", "en")))


class _FrontSheet:
    """Draws a page's table of figures as a sheet in both languages.

    A cell's format can hide decimals, but cannot show 414 as 410. So a table of years, whose
    figures end in decimals, holds them unrounded. Any other holds the rounded figures that the
    pages show, and repeats them unrounded to the right.
    """

    def __init__(self, book: Any, table: Table) -> None:
        self._book, self._table, self._row = book, table, 0
        self._sheet = book.add_worksheet(_in_both(table.title, " "))
        self._by_year = table.style == "years"

    def write(self) -> None:
        sheet, table = self._sheet, self._table
        head = [as_cell(cell).text for cell in table.head[1:]]
        if not self._by_year:
            head += ["", *(message("Unrounded: {column}", column=each) for each in head)]
        for column, width in enumerate([*LABEL_WIDTHS, *[10 if self._by_year else 20] * len(head)]):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.hide_gridlines(2)
        self._line([_in_both(table.title)], bold=True, font_size=14)
        self._line([_in_both(table.subtitle)])
        sheet.set_row(self._row, 32 if self._by_year else 64)
        look = {"bottom": 2, "text_wrap": True, "align": "right", "valign": "bottom"}
        titles = [_in_both(each, "\n") for each in head]
        self._line([""] * len(LABEL_WIDTHS) + titles, bold=True, **look)
        sheet.freeze_panes(self._row, 1)
        for row in table.rows:
            if row.style == "heading":
                self._line([_in_both(as_cell(row.cells[0]).text)], bold=True)
            else:
                self._figures(row)
        for note in table.notes:
            self._line([_in_both(as_paragraph(note).text)])
        sheet.print_area(0, 0, self._row - 1, len(LABEL_WIDTHS) + len(table.head) - 2)

    def _line(self, texts: list[str], **look: object) -> None:
        for column, text in enumerate(texts):
            self._sheet.write_string(self._row, column, text, self._book.add_format(look))
        self._row += 1

    def _figures(self, row: Row) -> None:
        title, *cells = (as_cell(cell).text for cell in row.cells)
        unit, is_bold = "", row.style == "strong"
        for column, figure in enumerate(cells, len(LABEL_WIDTHS)):
            if not isinstance(figure, Figure) or not figure.is_known:
                continue
            power, unit = figure.unit.in_workbook()
            look = self._book.add_format(
                {"num_format": _number_format(figure, power), "bold": is_bold}
            )
            exact, rounded = figure.value / 10**power, figure.rounded / 10**power
            self._sheet.write_number(self._row, column, exact if self._by_year else rounded, look)
            if not self._by_year:
                self._sheet.write_number(self._row, column + len(cells) + 1, exact)
        labels = [translated(title, "zh"), translated(title, "en"), _in_both(unit, " ")]
        self._line(labels, bold=is_bold)


def _number_format(figure: Figure, power: int) -> str:
    """It shows the figure's own decimals, sign and mark."""
    decimals = max(0, power - figure.place) if figure.value else 0
    digits = "0" if figure.unit.kind == "year" else "#,##0"
    digits += "." + "0" * decimals if decimals else ""
    plus, mark = "+" if figure.unit.signed else "", f'"{figure.mark}"' if figure.mark else ""
    return f"{plus}{digits}{mark};-{digits}{mark};0{mark}"
