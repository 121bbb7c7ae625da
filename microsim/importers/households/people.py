"""Joins rows of people into households, each with a head and perhaps a spouse."""

from collections import Counter
from dataclasses import replace
from typing import Any

from microsim.importers.households.amounts import total
from microsim.importers.households.columns import AMOUNTS, ROLE, Values
from microsim.importers.households.plausibility import WIDEST_LIKELY_AGE_GAP
from microsim.importers.steps.cells import MISSING, Codes, is_empty
from microsim.importers.steps.columns import Column
from microsim.importers.steps.plausibility import Anomaly, with_advice
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.numbers import tidy
from microsim.inputs.tables import ROW
from microsim.language import listed, message

OF_SPOUSE = {"age": "spouse_age", "sex": "spouse_sex", "care_level": "spouse_care_level"}
HOUSEHOLD_KEY = Column(
    "household key",
    str,
    "hhid hid hh_no hh_num hh_code household household_no household_number household_code "
    "famid family_id family_no 家戶代碼 家戶代號 家戶序號 家戶識別碼 家庭編號 戶編號 戶代號",
    required=False,
    numeric=False,
    several=True,
)
"""This column is read only to see whether it repeats."""
_ADULTS = ("head", "spouse")


def advice_on_repeats(header: str) -> str:
    return message(
        "if a row is a person, name the table in a population file as "
        "{{file: ..., join_on: {header}}}; if it is one of a household's imputed copies, give "
        "their number there, as in implicates: 5",
        header=header,
    )


def check_one_row_each(sheet: Sheet) -> None:
    """Refuses a household's number that repeats, which shows that the rows are not households."""
    if len(ids := sheet.found.get("id", ())) > 1:
        repeating = min(ids, key=lambda header: len(set(sheet.texts[header.position])))
        text = message("each of these means id; choose one with columns: {{id: ...}}")
        sheet.stop("id", with_advice(text, advice_on_repeats(repeating.text)))
    for header in sheet.found.pop(HOUSEHOLD_KEY.name, ()):
        cells = sheet.texts[header.position]
        counts, most = Counter(cells), sheet.options.implicates or 1
        if rows := [at for at, cell in enumerate(cells) if cell and counts[cell] > most]:
            text = message("repeats, but each row is read as a whole household")
            advice = advice_on_repeats(header.text)
            sheet.report(Anomaly(header.text, text, advice, rows, refused=True))


def tidy_keys(sheet: Sheet) -> None:
    """Makes the ids by which people are joined agree, though one may be typed in full width."""
    keys = sheet.cells("id")
    keys[:] = ["" if is_empty(key) else tidy(key) if key.isdecimal() else key for key in keys]


def leave_out_other_members(sheet: Sheet, role_codes: Codes) -> None:
    """Leaves out the people who are neither head nor spouse, if the table gives their roles."""
    if ROLE.name not in sheet.found:
        return
    roles, keys, words = _roles(sheet, role_codes), sheet.cells("id"), sheet.cells(ROLE.name)
    others = [index for index, role in enumerate(roles) if role not in _ADULTS]
    kept = {key for key, role in zip(keys, roles, strict=True) if role in _ADULTS}
    text = message(
        "is in a household with no head; map its word for the head, as in "
        "codes: {{role: {{WORD: head}}}}"
    )
    sheet.refuse_rows(ROLE.name, [(at, text) for at in others if keys[at] not in kept])
    sheet.stop_if_refused()
    if others:
        text = message(
            "{count:,} people who are neither head nor spouse ({roles}) are left out, with their "
            "incomes",
            count=len(others),
            roles=listed(sorted({getattr(words[at], "label", "") or words[at] for at in others})),
        )
        sheet.warn(ROLE.name, text)
    sheet.leave_out(others)


def rows_by_household(sheet: Sheet, role_codes: Codes) -> list[list[int]]:
    """Returns the indices of each household's rows, with the head's first."""
    roles = _roles(sheet, role_codes)
    households: dict[str, list[int]] = {}
    for index, key in enumerate(sheet.cells("id")):
        households.setdefault(key, []).append(index)
    faults = [(at, message("is empty; give the household's id")) for at in households.pop("", [])]
    for rows in households.values():
        rows.sort(key=lambda index: roles[index] == "spouse")
        if roles[rows[0]] is None and len(rows) > 2:
            text = message(
                "is the third person of a household; say who is the head and the spouse, in a "
                "column role or with columns: {{role: ...}}"
            )
            faults.append((rows[2], text))
        elif roles[rows[0]] and [roles[at] for at in rows[1:]] not in ([], ["spouse"]):
            text = message("gives its household a second head or spouse; keep one")
            faults.append((rows[-1], text))
    sheet.refuse_rows("id", faults)
    sheet.stop_if_refused()
    return list(households.values())


def joined(sheet: Sheet, people: Values, households: list[list[int]]) -> Values:
    """Returns one row for each household."""
    if stated := [name for name in (*OF_SPOUSE.values(), "couple") if name in people]:
        text = message("cannot go with join_on, which takes the spouse from another row; rename it")
        sheet.refuse(stated[0], text)
    couples = [rows for rows in households if len(rows) == 2]
    values: Values = {}
    for name, column in people.items():
        if name in sheet.options.per_person:
            values[name] = [total([column[at] for at in rows]) for rows in households]
            _check_not_doubled(sheet, name, column, couples)
        elif name in OF_SPOUSE or name == ROW:
            values[name] = [column[rows[0]] for rows in households]
        else:
            values[name] = [_shared(name, [column[at] for at in rows]) for rows in households]
            _check_couples_agree(sheet, name, column, couples)
        if name in OF_SPOUSE:
            values[OF_SPOUSE[name]] = [column[rows[1]] if rows[1:] else None for rows in households]
    for at, rows in enumerate(households):  # A spouse of unknown age must not pass for no spouse.
        if rows[1:] and not isinstance(values["spouse_age"][at], int):
            values["age"][at] = MISSING
    if ROLE.name not in sheet.found:
        _check_age_gaps(sheet, people["age"], couples)
    text = message(
        "{people:,} people are joined into {households:,} households, {couples:,} of them couples",
        people=len(sheet.rows),
        households=len(households),
        couples=len(couples),
    )
    sheet.warn("id", text)
    return values


def _roles(sheet: Sheet, codes: Codes) -> list[Any]:
    if ROLE.name not in sheet.found:
        return [None] * len(sheet.rows)
    roles = sheet.values(replace(ROLE, required=True), sheet.found[ROLE.name][0], codes)
    sheet.stop_if_refused()
    return roles


def _stated(name: str, cells: list[Any]) -> list[Any]:
    """Returns what a couple's rows say of their household. One often has 0 for its amounts."""
    known = [cell for cell in cells if cell is not None and cell is not MISSING]
    return [cell for cell in known if cell] if name in AMOUNTS else known


def _shared(name: str, cells: list[Any]) -> Any:
    if stated := _stated(name, cells):
        return stated[0]
    return total(cells) if name in AMOUNTS else cells[0]


def _check_couples_agree(
    sheet: Sheet, name: str, column: list[Any], couples: list[list[int]]
) -> None:
    if rows := [b for a, b in couples if len(set(_stated(name, [column[a], column[b]]))) > 1]:
        text = message("differs within a couple, and the head's is used")
        advice = message(
            "if each has their own, add them up with per_person: [{names}]",
            names=", ".join([*sheet.options.per_person, name]),
        )
        is_amount = name in AMOUNTS
        sheet.report(Anomaly(name, text, advice if is_amount else "", rows, refused=is_amount))


def _check_not_doubled(
    sheet: Sheet, name: str, column: list[Any], couples: list[list[int]]
) -> None:
    paid = [(a, b) for a, b in couples if _stated(name, [column[a], column[b]])]
    equal = [b for a, b in paid if column[a] == column[b]]
    if equal and len(equal) > 0.9 * len(paid):
        text = message("is the same for both of a couple, and is added up")
        advice = message(
            "if it is the household's already, say per_person: [{names}]",
            names=", ".join(other for other in sheet.options.per_person if other != name),
        )
        sheet.report(Anomaly(name, text, advice, equal, refused=len(equal) >= 5))


def _check_age_gaps(sheet: Sheet, ages: list[Any], couples: list[list[int]]) -> None:
    known = [(a, b) for a, b in couples if isinstance(ages[a], int) and isinstance(ages[b], int)]
    if rows := [b for a, b in known if abs(ages[a] - ages[b]) > WIDEST_LIKELY_AGE_GAP - 5]:
        text = message("two people a generation apart are taken as a couple")
        sheet.report(Anomaly("age", text, message("say who is who in a column role"), rows))
