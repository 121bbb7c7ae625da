"""Joins rows of people into households: a head, and a spouse if there is one."""

from collections import Counter
from dataclasses import replace
from typing import Any

from microsim.importers.cells import MISSING, Codes
from microsim.importers.headers import Column
from microsim.importers.households.amounts import total
from microsim.importers.households.columns import AMOUNTS, ROLE
from microsim.importers.plausibility.doubt import Doubt
from microsim.importers.plausibility.households import WIDEST_LIKELY_AGE_GAP
from microsim.importers.sheets import Sheet
from microsim.inputs.errors import listed
from microsim.inputs.tables import ROW

Values = dict[str, list[Any]]
OF_SPOUSE = {"age": "spouse_age", "sex": "spouse_sex", "care_level": "spouse_care_level"}
JOINING = "if a row is a person, name the table in a population file as {{file: ..., join_on: {}}}"
HOUSEHOLD_KEY = Column(
    "household key",
    str,
    "hhid hid hh_no hh_num hh_code household household_no household_number household_code "
    "famid family_id family_no 家戶代碼 家戶代號 家戶序號 家戶識別碼 家庭編號 戶編號 戶代號",
    required=False,
    numeric=False,
    several=True,
)
"""Not used, but kept to see whether it repeats."""


def check_one_row_each(sheet: Sheet) -> None:
    """A household's number that repeats shows that the rows are people."""
    if len(ids := sheet.found.get("id", ())) > 1:
        widest = min(ids, key=lambda header: len(set(sheet.texts[header.position])))
        cure = f"choose one with columns: {{id: ...}}; or {JOINING.format(widest.text)}"
        sheet.refuse(None, "id", f"each of these means id; {cure}")
        sheet.stop_if_refused()
    for header in sheet.found.pop(HOUSEHOLD_KEY.name, ()):
        cells = sheet.texts[header.position]
        counts = Counter(cells)
        if rows := [at for at, cell in enumerate(cells) if cell and counts[cell] > 1]:
            message = "repeats, but each row is read as a whole household"
            sheet.weigh([Doubt(header.text, message, JOINING.format(header.text), rows, True)])


def heads_and_spouses(sheet: Sheet, role_codes: Codes) -> list[list[int]]:
    """Each household's rows, the head's first. Other members are left out of the sheet."""
    roles: list[Any] = [None] * len(sheet.rows)
    if ROLE.name in sheet.found:
        roles = sheet.values(replace(ROLE, required=True), sheet.found[ROLE.name][0], role_codes)
        sheet.stop_if_refused()
        roles = _without_others(sheet, roles)
    homes: dict[str, list[int]] = {}
    for index, key in enumerate(sheet.cells("id")):
        homes.setdefault(key, []).append(index)
    sheet.refuse_rows("id", [(at, "is empty; give the household's id") for at in homes.pop("", [])])
    faults = []
    for rows in homes.values():
        rows.sort(key=lambda index: roles[index] == "spouse")
        if roles[rows[0]] is None and len(rows) > 2:
            cure = (
                "say who is the head and the spouse, in a column role or with columns: {role: ...}"
            )
            faults.append((rows[2], f"is the third person of a household; {cure}"))
        elif roles[rows[0]] and [roles[at] for at in rows[1:]] not in ([], ["spouse"]):
            faults.append((rows[-1], "gives its household a second head or spouse; keep one"))
    sheet.refuse_rows("id", faults)
    sheet.stop_if_refused()
    return list(homes.values())


def _without_others(sheet: Sheet, roles: list[Any]) -> list[Any]:
    others = [index for index, role in enumerate(roles) if role not in ("head", "spouse")]
    keys, words = sheet.cells("id"), sheet.cells(ROLE.name)
    kept = {key for key, role in zip(keys, roles, strict=True) if role in ("head", "spouse")}
    cure = "map its word for the head, as in codes: {role: {WORD: head}}"
    headless = [
        (at, f"is in a household with no head; {cure}") for at in others if keys[at] not in kept
    ]
    sheet.refuse_rows(ROLE.name, headless)
    sheet.stop_if_refused()
    if others:
        named = listed(sorted({getattr(words[at], "label", "") or words[at] for at in others}))
        message = f"{len(others):,} people who are neither head nor spouse ({named}) are left out"
        sheet.warn(ROLE.name, f"{message}, with their incomes")
    sheet.leave_out(others)
    return [role for role in roles if role in ("head", "spouse")]


def joined(sheet: Sheet, people: Values, homes: list[list[int]]) -> Values:
    """One row for each household."""
    if stated := [name for name in (*OF_SPOUSE.values(), "couple") if name in people]:
        message = "cannot go with join_on, which takes the spouse from another row; rename it"
        sheet.refuse(None, stated[0], message)
    couples = [rows for rows in homes if len(rows) == 2]
    values: Values = {}
    for name, column in people.items():
        if name in sheet.options.per_person:
            values[name] = [total([column[at] for at in rows]) for rows in homes]
            _doubt_equal_shares(sheet, name, column, couples)
        elif name in OF_SPOUSE or name == ROW:
            values[name] = [column[rows[0]] for rows in homes]
        else:
            values[name] = [_shared(name, [column[at] for at in rows]) for rows in homes]
            _doubt_differences(sheet, name, column, couples)
        if name in OF_SPOUSE:
            values[OF_SPOUSE[name]] = [column[rows[1]] if rows[1:] else None for rows in homes]
    for at, rows in enumerate(homes):  # A spouse of unknown age must not pass for no spouse.
        if rows[1:] and not isinstance(values["spouse_age"][at], int):
            values["age"][at] = MISSING
    if ROLE.name not in sheet.found:
        _doubt_couples(sheet, people, couples)
    message = f"{len(sheet.rows):,} people are joined into {len(homes):,} households"
    sheet.warn("id", f"{message}, {len(couples):,} of them couples")
    return values


def _stated(name: str, cells: list[Any]) -> list[Any]:
    """What a couple's rows say of their household. One often has 0 or nothing for an amount."""
    known = [cell for cell in cells if cell is not None and cell is not MISSING]
    return [cell for cell in known if cell] if name in AMOUNTS else known


def _shared(name: str, cells: list[Any]) -> Any:
    if stated := _stated(name, cells):
        return stated[0]
    return total(cells) if name in AMOUNTS else cells[0]


def _doubt_differences(
    sheet: Sheet, name: str, column: list[Any], couples: list[list[int]]
) -> None:
    rows = [b for a, b in couples if len(set(_stated(name, [column[a], column[b]]))) > 1]
    if rows:
        own = ", ".join([*sheet.options.per_person, name])
        cure = f"if each has their own, add them up with per_person: [{own}]" * (name in AMOUNTS)
        message = "differs within a couple, and the head's is used"
        sheet.weigh([Doubt(name, message, cure, rows, sure=name in AMOUNTS)])


def _doubt_equal_shares(
    sheet: Sheet, name: str, column: list[Any], couples: list[list[int]]
) -> None:
    paid = [(a, b) for a, b in couples if _stated(name, [column[a], column[b]])]
    equal = [b for a, b in paid if column[a] == column[b]]
    if equal and len(equal) > 0.9 * len(paid):
        rest = ", ".join(other for other in sheet.options.per_person if other != name)
        message = "is the same for both of a couple, and is added up"
        cure = f"if it is the household's already, say per_person: [{rest}]"
        sheet.weigh([Doubt(name, message, cure, equal, sure=len(equal) >= 5)])


def _doubt_couples(sheet: Sheet, people: Values, couples: list[list[int]]) -> None:
    ages = people["age"]
    known = [(a, b) for a, b in couples if isinstance(ages[a], int) and isinstance(ages[b], int)]
    if rows := [b for a, b in known if abs(ages[a] - ages[b]) > WIDEST_LIKELY_AGE_GAP - 5]:
        message = "two people a generation apart are taken as a couple"
        sheet.weigh([Doubt("age", message, "say who is who in a column role", rows)])
