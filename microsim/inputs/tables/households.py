"""A table of households, one to a row."""

import re
from collections.abc import Mapping
from pathlib import Path
from statistics import median
from typing import Any

from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.numbers import parse_age, parse_count, parse_money, parse_number, tidy
from microsim.inputs.regions import parse_region
from microsim.inputs.spreadsheet import GUARDED_STARTS
from microsim.inputs.tables.headers import Column
from microsim.inputs.tables.opening import open_sheet
from microsim.inputs.tables.sheets import Sheet, code_of
from microsim.inputs.tables.table import ROW, Table
from microsim.inputs.words import FLAGS, folded, parse_sex

YOUNGEST_ADULT = 18
HIGHEST_CARE_LEVEL = 8
LEAST_LIKELY_HOME_VALUE = 50_000  # Values in 萬 or in thousands fall below this; real homes do not.
CARE_WORDS = {
    **dict.fromkeys(["healthy", "none", "健康", "無", "無失能", "未失能"], 0),
    **dict.fromkeys(["mild", "輕度", "輕度失能"], 3),
    **dict.fromkeys(["moderate", "中度", "中度失能"], 5),
    **dict.fromkeys(["severe", "重度", "重度失能"], 7),
}
_NOBODY = ("無", "none")
_UNIT_NOTE = re.compile(r"(?:單位|unit).{0,12}?(?:萬|千元|億|thousand|million)", re.I)


def _id(cell: str) -> str:
    """The id as written, less the apostrophe with which our own CSV files guard it."""
    return cell[1:] if cell.startswith(GUARDED_STARTS) else cell


def _adult_age(cell: str) -> int:
    if (age := parse_age(cell)) < YOUNGEST_ADULT:
        raise InputError(f"{age} is not an adult's age; give it in years, or no spouse as empty")
    return age


def _sex(cell: str) -> str:
    if code_of(cell).isdigit():
        raise InputError(
            f"{quoted(cell)} is a code that may mean either sex; write female or male, or map it "
            "in a population file, as in codes: {sex: {1: male, 2: female}}"
        )
    return parse_sex(cell)


def _spouse_age(cell: str) -> int | None:
    return None if folded(cell) in _NOBODY else _adult_age(cell)


def _spouse_sex(cell: str) -> str | None:
    return None if folded(cell) in _NOBODY else _sex(cell)


def _weight(cell: str) -> float:
    if (weight := parse_number(cell)) < 0:
        raise InputError(f"{cell} is negative; give the number of households the row stands for")
    return weight


def parse_heirs(cell: str) -> bool:
    if (flag := {**FLAGS, "none": False}.get(folded(cell))) is not None and "-" not in cell:
        return flag
    try:
        return parse_count(tidy(cell).rstrip("人位名個")) > 0
    except InputError:
        raise InputError(f"must be yes, no, 有, 無 or a count, not {quoted(cell)}") from None


def _care_level(cell: str) -> int:
    if folded(cell) in CARE_WORDS:
        return CARE_WORDS[folded(cell)]
    level = re.fullmatch(r"(?:cms|level)? ?第?0?(\d)(?:\.0+)? ?級?", tidy(cell).lower())
    if level and int(level[1]) <= HIGHEST_CARE_LEVEL:
        return int(level[1])
    raise InputError(
        f"must be a care level from 0 to {HIGHEST_CARE_LEVEL}, or healthy, mild, moderate or "
        f"severe, not {quoted(cell)}"
    )


COLUMNS = (
    Column(
        "id",
        _id,
        "household_id 編號 戶號 家戶編號 序號 代號",
        required=False,
        numeric=False,
        verbatim=True,
    ),
    Column("weight", _weight, "weights 權重 權數 加權 擴大數", required=False),
    Column(
        "region",
        parse_region,
        "county city 縣市 縣市別 地區 區域 居住縣市 居住地",
        required=False,
        numeric=False,
    ),
    Column("age", _adult_age, "年齡 年紀 歲數 戶長年齡"),
    Column("sex", _sex, "gender 性別 戶長性別", numeric=False),
    Column("spouse_age", _spouse_age, "配偶年齡", required=False),
    Column("spouse_sex", _spouse_sex, "spouse_gender 配偶性別", required=False, numeric=False),
    Column(
        "home_value",
        parse_money,
        "house_value property_value 房屋價值 房價 房屋市值 房屋市價 房產價值 住宅價值 不動產價值",
    ),
    Column("mortgage", parse_money, "mortgage_balance 房貸 房貸餘額 房屋貸款", required=False),
    Column("savings", parse_money, "saving 存款 儲蓄 積蓄 存款餘額 金融資產"),
    Column(
        "pension_monthly",
        parse_money,
        "monthly_pension 每月年金 月年金 年金月額 月領年金 每月退休金 月退休金 月退俸 每月年金收入",
    ),
    Column(
        "other_income_monthly",
        parse_money,
        "monthly_other_income 每月其他收入 其他月收入 每月其他所得",
        required=False,
    ),
    Column(
        "heirs", parse_heirs, "has_heirs 繼承人 有無繼承人 繼承人數", required=False, numeric=False
    ),
    Column(
        "care_level",
        _care_level,
        "cms cms_level 失能等級 長照等級 長照需要等級 照護等級 照顧等級 失能程度 CMS等級",
        required=False,
    ),
    Column(
        "spouse_care_level",
        _care_level,
        "配偶失能等級 配偶長照等級 配偶長照需要等級 配偶照護等級 配偶照顧等級 配偶失能程度",
        required=False,
    ),
)
NAMES = [column.name for column in COLUMNS]


def read_households(
    path: str | Path,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    codes: Mapping[str, Mapping[Any, Any]] | None = None,
) -> Table:
    """The columns that are present, in canonical form, and `row`, each row's number in the file.

    `columns` gives the file's header for any of our columns, and `codes` what a column's codes
    mean (`spouse_sex` shares those of `sex`). An empty optional cell is None, except that `id` and
    `weight` must be filled in every row or in none; if in none, the column counts as absent.
    """
    for name in (*(columns or {}), *(codes or {})):
        if name not in NAMES:
            raise InputError(f"households have no column {quoted(name)}; {suggestion(name, NAMES)}")
    meanings = {
        name: {code_of(code): "" if word is None else str(word) for code, word in words.items()}
        for name, words in (codes or {}).items()
    }
    meanings.setdefault("spouse_sex", meanings.get("sex", {}))
    found = open_sheet(path, COLUMNS, sheet, columns)
    values = found.read(COLUMNS, meanings)
    _check_all_or_none(found, values)
    found.refuse_repeats("id", values.get("id", ()), "id")
    _check_unit_note(found)
    found.stop_if_refused()
    _check_spouses(found, values)
    if "weight" in values and not any(values["weight"]):
        found.refuse(None, "weight", "every weight is 0; give some above 0, or drop the column")
    _warn_of_doubts(found, values, heirs_coded="heirs" in meanings)
    return found.table({**values, ROW: [row.number for row in found.rows]})


def _check_all_or_none(sheet: Sheet, values: dict[str, list[Any]]) -> None:
    for name in ("id", "weight"):
        if name not in values:
            continue
        refused = any(problem.key == sheet.found[name][0].text for problem in sheet.problems)
        empty = [index for index, value in enumerate(values[name]) if value is None]
        if len(empty) == len(sheet.rows):
            del values[name]
        elif not refused:
            message = f"is empty, while other rows have their {name}; fill it in"
            sheet.refuse_rows(name, [(index, message) for index in empty])


def _check_spouses(sheet: Sheet, values: dict[str, list[Any]]) -> None:
    ages = values.get("spouse_age", [None] * len(sheet.rows))
    message = "is given, but spouse_age is not; add the spouse's age, or empty this cell"
    for name in ("spouse_sex", "spouse_care_level"):
        cells = enumerate(values.get(name, ()))
        sheet.refuse_rows(name, [(at, message) for at, cell in cells if cell and not ages[at]])


def _check_unit_note(sheet: Sheet) -> None:
    """A title such as 單位:萬元 does not say which columns it covers."""
    headers = [headers[0] for headers in sheet.found.values()]
    homes = sheet.cells(sheet.found["home_value"][0].position)
    if any(header.unit for header in headers) or any("萬" in cell for cell in homes):
        return
    for row in sheet.titles:
        if note := _UNIT_NOTE.search(tidy(" ".join(row.cells))):
            cure = "put the unit in each header that it applies to, as in 房屋價值(萬元)"
            sheet.refuse(None, None, f"row {row.number} states a unit ({note[0]}); {cure}")


LEAST_LIKELY_MEDIANS = {
    "savings": 1000,
    "mortgage": 2000,
    "pension_monthly": 50,
    "other_income_monthly": 50,
}
LEAST_LIKELY_MEDIAN_AGE = 55


def _warn_of_doubts(sheet: Sheet, values: dict[str, list[Any]], heirs_coded: bool) -> None:
    homes = values["home_value"]
    small = [index for index, home in enumerate(homes) if 0 < home < LEAST_LIKELY_HOME_VALUE]
    if small:
        sheet.warn(
            "home_value",
            f"{len(small):,} of {len(homes):,} homes are worth under {LEAST_LIKELY_HOME_VALUE:,}, "
            f"such as {homes[small[0]]:g}; if these are in 萬, write 550萬 or head the column "
            "home_value (萬)",
            sheet.rows[small[0]].number,
        )
    for name, least in LEAST_LIKELY_MEDIANS.items():
        amounts = [amount for amount in values.get(name, ()) if amount]
        if amounts and median(amounts) < least:
            cure = f"if they are in 萬, write {amounts[0]:g}萬 or head the column {name} (萬)"
            sheet.warn(name, f"most amounts are under {least:,}; {cure}")
    if median(values["age"]) < LEAST_LIKELY_MEDIAN_AGE:
        doubt = f"most ages are under {LEAST_LIKELY_MEDIAN_AGE}"
        sheet.warn("age", f"{doubt}; if these are years of birth, give ages instead")
    counted = "heirs" in values and not heirs_coded
    if counted and set(sheet.cells(sheet.found["heirs"][0].position)) == {"1", "2"}:
        message = "1 and 2 are read as numbers of heirs; if 2 means none, write yes and no"
        sheet.warn("heirs", message)
