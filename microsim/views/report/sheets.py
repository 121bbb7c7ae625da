"""The workbook's first sheets: the scorecard and the budget table, in both languages."""

import math
from functools import partial
from typing import Any

import pandas as pd

from microsim.inputs.languages import translated
from microsim.inputs.schema.layout import Layout
from microsim.outcomes.metrics import ALWAYS_A_CHANGE, NEVER_SIGNED, UNITS, Unit
from microsim.outcomes.results import Results
from microsim.outcomes.workbook import FrontSheets
from microsim.pages.layout import load_layout, panels_of
from microsim.views.report.lead import (
    BUDGET,
    BUDGET_ITEMS,
    BUDGET_YEARS,
    lead_of,
    summary_against,
    yearly_changes,
)
from microsim.views.report.page import labels

YI = 1e8
"""億, the unit of a ministry's tables."""
MARKS = {"within_noise": "†", "few_paths": "*"}
FIRST_FIGURE = 3
Pair = tuple[str, str]


def front_sheets(results: Results, layout: Layout) -> FrontSheets | None:
    return None if results.summary.empty else partial(_write, results, layout)


def _say(key: str, **values: Pair | int) -> Pair:
    def filled(at: int) -> str:
        own = {k: each if isinstance(each, int) else each[at] for k, each in values.items()}
        return labels()[key][at].format(**own)

    return filled(0), filled(1)


class _Sheet:
    """Each row has its label in Chinese and in English, its unit, and then its figures."""

    def __init__(self, book: Any, title: Pair, currency: str, width: int) -> None:
        self._book, self._row, self._formats = book, 0, dict[str, Any]()
        self._money = (
            _say("sheets.yi_TWD")
            if currency == "TWD"
            else _say("sheets.yi", currency=(currency,) * 2)
        )
        self._currency = currency
        self._sheet = book.add_worksheet(f"{title[1]} {title[0]}")
        self._sheet.set_column(0, 0, 30)
        self._sheet.set_column(1, 1, 38)
        self._sheet.set_column(2, 2, 22)
        self._sheet.set_column(FIRST_FIGURE, FIRST_FIGURE + 60, width)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.hide_gridlines(2)
        self.line(title, bold=True, font_size=14)

    def _format(self, **look: Any) -> Any:
        if repr(look) not in self._formats:
            self._formats[repr(look)] = self._book.add_format(look)
        return self._formats[repr(look)]

    def line(self, text: Pair, **look: Any) -> None:
        self._sheet.write_string(self._row, 0, f"{text[1]}  {text[0]}", self._format(**look))
        self._row += 1

    def head(self, columns: list[str]) -> None:
        look = self._format(bold=True, bottom=2, text_wrap=True, align="right", valign="bottom")
        for column, text in enumerate(["", "", "", *columns]):
            self._sheet.write_string(self._row, column, text, look)
        self._sheet.set_row(self._row, 64 if any("\n" in each for each in columns[:-1]) else 32)
        self._row += 1
        self._sheet.freeze_panes(self._row, 1)

    def figures(
        self,
        title: Pair,
        metric: str,
        cells: list[tuple[float, float, str]],
        signed: bool,
        bold: bool = False,
    ) -> None:
        """Cells are a value, its standard error and its mark. The number is stored unrounded."""
        scale, unit, most = self._unit(UNITS[metric], signed)
        for column, text in enumerate((title[1], title[0], f"{unit[1]} {unit[0]}")):
            self._sheet.write_string(self._row, column, text, self._format(bold=bold))
        for column, (value, error, mark) in enumerate(cells, FIRST_FIGURE):
            if math.isnan(value):
                continue
            decimals = min(most, -math.floor(math.log10(error / scale))) if error > 0 else most
            shape = "#,##0" * (UNITS[metric] is not Unit.YEAR) or "0"
            shape += ("." + "0" * decimals) * (decimals > 0) + f'"{mark}"' * bool(mark)
            look = self._format(num_format=f"{'+' * signed}{shape};-{shape};0", bold=bold)
            self._sheet.write_number(self._row, column, value / scale, look)
        self._row += 1

    def _unit(self, unit: Unit, signed: bool) -> tuple[float, Pair, int]:
        """Its scale, its name, and the most decimals shown."""
        if unit in (Unit.TOTAL, Unit.AMOUNT):
            return YI, self._money, 2
        if unit is Unit.SHARE:
            return 0.01, _say("units.share_change" if signed else "units.share"), 1
        if unit in (Unit.EACH, Unit.MONTHLY):
            return 1, (self._currency, ""), 0
        english, chinese = _say(f"units.{unit.name.lower()}", scale=("", ""))
        return 1, (english.strip(), chinese), {Unit.RATIO: 2, Unit.YEARS: 1}.get(unit, 0)


def _write(results: Results, layout: Layout, book: Any) -> None:
    rows = results.policies.to_dict("records")
    titles = {row["policy"]: (row["title"], row["title_zh"]) for row in rows}
    _scorecard(results, layout, book, titles)
    _budget(results, book, titles)


def _scorecard(results: Results, layout: Layout, book: Any, titles: dict[str, Pair]) -> None:
    panels = (each for pages in (layout, load_layout()) for each in panels_of(pages))
    panel, lead = next(each for each in panels if each.show == "scorecard"), lead_of(results)
    table = summary_against(results, lead.reference).set_index(["metric", "policy"])
    sheet = _Sheet(book, _say("report.title_scorecard"), results.run["currency"], 20)
    sheet.line(_say("sheets.basis", year=results.run["start_year"]))
    sheet.head([f"{titles[name][1]}\n{titles[name][0]}" for name in lead.shown])
    parts = (
        (
            _say("report.against", policy=titles[lead.reference]),
            [*panel.market, *panel.differences],
            "diff",
        ),
        (_say("report.levels"), panel.metrics, "mean"),
    )
    for heading, metrics, column in parts:
        sheet.line(heading, bold=True)
        for metric in dict.fromkeys(metrics):
            rows = table.reindex(pd.MultiIndex.from_product([[metric], lead.shown]))
            applies = (rows["flag"] == "few_paths") | (rows[column] == rows["diff"])
            marks = rows["flag"].where(applies).map(MARKS).fillna("")
            signed = metric not in NEVER_SIGNED if column == "diff" else metric in ALWAYS_A_CHANGE
            if rows[column].notna().any():
                cells = zip(
                    rows[column], rows.get(f"{column}_se", rows["diff_se"]), marks, strict=True
                )
                sheet.figures(_say(f"metrics.{metric}"), metric, list(cells), signed)
    for flag in MARKS:
        sheet.line(_say(f"report.{flag}"))
    for warning in results.run.get("warnings", []):
        sheet.line((warning, translated(warning, "zh")))


def _budget(results: Results, book: Any, titles: dict[str, Pair]) -> None:
    lead, run = lead_of(results), results.run
    years = range(run["start_year"], run["start_year"] + min(BUDGET_YEARS, run["size"]["years"]))
    changes = {
        metric: yearly_changes(results, lead.reference, metric).reindex(years, columns=lead.shown)
        for metric in (*BUDGET_ITEMS, BUDGET)
    }
    sheet = _Sheet(book, _say("sheets.budget"), run["currency"], 10)
    sheet.line(_say("report.against", policy=titles[lead.reference]))
    sheet.line(_say("report.budget_note", year=run["start_year"]))
    sheet.head([*map(str, years), "\n".join(reversed(_say("report.total")))])
    for policy in dict.fromkeys([lead.reform, *lead.shown]):
        if policy != lead.reference:
            sheet.line(titles[policy], bold=True)
            for metric, table in changes.items():
                values = [*table[policy], table[policy].sum(skipna=False)]
                cells = [(value, 0.0, "") for value in values]
                sheet.figures(_say(f"metrics.{metric}"), metric, cells, True, metric == BUDGET)
