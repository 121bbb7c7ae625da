"""The columns of a household table, and what each cell may say."""

import re
from typing import Any

from microsim.importers.steps.cells import code_of
from microsim.importers.steps.columns import Column
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.limits import YOUNGEST_ADULT
from microsim.inputs.numbers import parse_age, parse_count, parse_number, parse_signed_money, tidy
from microsim.inputs.regions import parse_region
from microsim.inputs.spreadsheet import GUARDED_STARTS
from microsim.inputs.words import FLAGS, folded, parse_flag, parse_sex
from microsim.language import message

Values = dict[str, list[Any]]
ENOUGH_ROWS = 30  # With fewer rows, the spread of a column tells nothing.
HIGHEST_CARE_LEVEL = 8
CARE_WORDS = {
    **dict.fromkeys(["healthy", "none", "健康", "無", "無失能", "未失能"], 0),
    **dict.fromkeys(["mild", "輕度", "輕度失能"], 3),
    **dict.fromkeys(["moderate", "中度", "中度失能"], 5),
    **dict.fromkeys(["severe", "重度", "重度失能"], 7),
}
_NOBODY = ("無", "none")
_ROLES = {
    **dict.fromkeys(
        ["head", "self", "householder", "respondent", "戶長", "本人", "受訪者"], "head"
    ),
    **dict.fromkeys(
        ["spouse", "partner", "wife", "husband", "配偶", "夫", "妻", "同居人"], "spouse"
    ),
}


def _id(cell: str) -> str:
    """Returns the id as written, without the apostrophe with which our own CSV files guard it."""
    return cell[1:] if cell.startswith(GUARDED_STARTS) else cell


def _adult_age(cell: str) -> int:
    if (age := parse_age(cell)) < YOUNGEST_ADULT:
        raise InputError(
            message("{age} is not an adult's age; give it in years, or no spouse as empty", age=age)
        )
    return age


def _sex(cell: str) -> str:
    if code_of(cell).isdigit():
        raise InputError(
            message(
                "{cell} is a code that may mean either sex; write female or male, or map it "
                "in a population file, as in codes: {{sex: {{1: male, 2: female}}}}",
                cell=quoted(cell),
            )
        )
    return parse_sex(cell)


def _spouse_age(cell: str) -> int | None:
    return None if folded(cell) in _NOBODY else _adult_age(cell)


def _spouse_sex(cell: str) -> str | None:
    return None if folded(cell) in _NOBODY else _sex(cell)


def _weight(cell: str) -> float:
    if (weight := parse_number(cell)) < 0:
        raise InputError(
            message(
                "{cell} is negative; give the number of households the row stands for", cell=cell
            )
        )
    return weight


def parse_heirs(cell: str) -> bool:
    if (flag := {**FLAGS, "none": False}.get(folded(cell))) is not None and "-" not in cell:
        return flag
    try:
        return parse_count(tidy(cell).rstrip("人位名個")) > 0
    except InputError:
        text = message("must be yes, no, 有, 無 or a count, not {cell}", cell=quoted(cell))
        raise InputError(text) from None


def _care_level(cell: str) -> int:
    if folded(cell) in CARE_WORDS:
        return CARE_WORDS[folded(cell)]
    level = re.fullmatch(r"(?:cms|level)? ?第?0?(\d)(?:\.0+)? ?級?", tidy(cell).lower())
    if level and int(level[1]) <= HIGHEST_CARE_LEVEL:
        return int(level[1])
    raise InputError(
        message(
            "must be a care level from 0 to {highest}, or healthy, mild, moderate or severe, "
            "not {cell}",
            highest=HIGHEST_CARE_LEVEL,
            cell=quoted(cell),
        )
    )


def _couple(cell: str) -> bool:
    try:
        return parse_flag(code_of(cell))
    except InputError:
        text = message(
            "{cell} does not say whether there is a spouse; write yes or no, or map it, as in "
            "codes: {{couple: {{1: yes, 2: no}}}}",
            cell=quoted(cell),
        )
        raise InputError(text) from None


def _role(cell: str) -> str:
    if code_of(cell).isdigit():
        text = message(
            "{cell} is a code; map it, as in codes: {{role: {{1: head, 2: spouse, 3: other}}}}",
            cell=quoted(cell),
        )
        raise InputError(text)
    return _ROLES.get(folded(cell), "other")


def _money(name: str, aliases: str, required: bool = True, **more: Any) -> Column:
    return Column(name, parse_signed_money, aliases, required, amount=True, **more)


COLUMNS = (
    Column(
        "id",
        _id,
        "household_id 編號 戶號 家戶編號 序號 代號",
        required=False,
        numeric=False,
        verbatim=True,
        several=True,
    ),
    Column("weight", _weight, "weights 權重 權數 加權 擴大數", required=False, amount=True),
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
    Column("couple", _couple, required=False, numeric=False),
    _money(
        "home_value",
        "house_value property_value 房屋價值 房價 房屋市值 房屋市價 房產價值 住宅價值 不動產價值",
    ),
    _money("mortgage", "mortgage_balance 房貸 房貸餘額 房屋貸款", required=False),
    _money("savings", "saving 存款 儲蓄 積蓄 存款餘額 金融資產"),
    _money(
        "pension_monthly",
        "monthly_pension 每月年金 月年金 年金月額 月領年金 每月退休金 月退休金 月退俸 每月年金收入",
        stems="pension pensions pension_income 年金 年金收入 退休金",
    ),
    _money(
        "other_income_monthly",
        "monthly_other_income 每月其他收入 其他月收入 每月其他所得",
        required=False,
        stems="other_income 其他收入 其他所得",
        fallbacks="其他收入",
    ),
    Column(
        "heirs",
        parse_heirs,
        "has_heirs 有繼承人 繼承人 有無繼承人 繼承人數",
        required=False,
        numeric=False,
        category=True,
    ),
    Column(
        "other_heirs",
        parse_heirs,
        "其他繼承人 有無其他繼承人 其他繼承人數",
        required=False,
        numeric=False,
        category=True,
    ),
    Column(
        "care_level",
        _care_level,
        "cms cms_level 失能等級 長照等級 長照需要等級 照護等級 照顧等級 失能程度 CMS等級",
        required=False,
        category=True,
    ),
    Column(
        "spouse_care_level",
        _care_level,
        "配偶失能等級 配偶長照等級 配偶長照需要等級 配偶照護等級 配偶照顧等級 配偶失能程度",
        required=False,
        category=True,
    ),
)
ROLE = Column("role", _role, "relation relationship 稱謂 與戶長關係", False, numeric=False)
"""This column is read only from a table of people."""
AMOUNTS = [column.name for column in COLUMNS if column.parse is parse_signed_money]
