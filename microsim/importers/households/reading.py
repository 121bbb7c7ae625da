"""The steps from a survey's file to one row for each household."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from microsim.importers.cells import MISSING, Codes, code_of
from microsim.importers.formats.grid import Labelled
from microsim.importers.headers import Column
from microsim.importers.households import amounts, people
from microsim.importers.households.columns import AMOUNTS, COLUMNS, ROLE
from microsim.importers.households.missing import without_missing
from microsim.importers.households.people import Values
from microsim.importers.opening import open_sheet
from microsim.importers.plausibility.codes import codes_among_heirs, codes_left_out
from microsim.importers.plausibility.households import household_doubts
from microsim.importers.sheets import Form, Sheet
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import ROW, Table

HOUSEHOLDS = Form((*COLUMNS, people.HOUSEHOLD_KEY), household_doubts, in_yaml=True)
_PEOPLE = HOUSEHOLDS._replace(columns=(*COLUMNS, ROLE))


def read_households(path: str | Path, options: Options = NO_OPTIONS) -> Table:
    """The columns that are present, in canonical form, and `row`, each row's number in the file.

    An empty optional cell is None, except that `id` and `weight` must be filled in every row or in
    none; if in none, the column counts as absent.
    """
    _check_options(options)
    codes = _codes(options)
    if options.join_on:
        options = replace(options, columns={**options.columns, "id": options.join_on})
    sheet = open_sheet(path, _PEOPLE if options.join_on else HOUSEHOLDS, options)
    people.check_one_row_each(sheet)
    homes = people.heads_and_spouses(sheet, codes[ROLE.name]) if options.join_on else None
    sheet.report_unused(COLUMNS)
    values = {c.name: _read(sheet, c, codes[c.name]) for c in COLUMNS if c.name in sheet.found}
    values[ROW] = [row.number for row in sheet.rows]
    _check_codes(sheet, codes)
    amounts.check_unit_note(sheet)
    if homes:
        sheet.stop_if_refused()
        values = people.joined(sheet, values, homes)
    else:
        header = sheet.found["id"][0].text if "id" in values else ""
        cure = f"each household needs its own; {people.JOINING.format(header)}"
        ids = [None if each is MISSING else each for each in values.get("id", ())]
        sheet.refuse_repeats("id", ids, "id", cure)
    _check_all_or_none(sheet, values, homes)
    sheet.stop_if_refused()
    if not homes:
        _check_spouses(sheet, values)
    if "weight" in values and not any(values["weight"]):
        sheet.refuse(None, "weight", "every weight is 0; give some above 0, or drop the column")
    values = without_missing(sheet, values)
    return sheet.table(values, numbers=values[ROW])


def _check_options(options: Options) -> None:
    def among(names: Iterable[str], known: Sequence[str], fault: str) -> None:
        for name in names:
            if name not in known:
                raise InputError(f"{fault.format(quoted(name))}; {suggestion(name, known)}")

    names = [column.name for column in (_PEOPLE.columns if options.join_on else COLUMNS)]
    if not options.join_on and (
        ROLE.name in options.columns or options.per_person != NO_OPTIONS.per_person
    ):
        raise InputError("role and per_person are for rows of people; add join_on")
    among([*options.columns, *options.codes], names, "households have no column {}")
    among(options.scale, [*AMOUNTS, "weight"], "{} cannot be scaled")
    among(options.per_person, AMOUNTS, "{} cannot be added up over a couple")
    for name, headers in options.columns.items():
        if isinstance(headers, list) and not 0 < len(headers) == len(set(headers)):
            raise InputError(f"the columns of {name} must be one or more headers, each once")
        if isinstance(headers, list) and len(headers) > 1:
            among([name], AMOUNTS, "{} cannot be a sum of columns")


def _codes(options: Options) -> dict[str, Codes]:
    """What each column's codes mean. `spouse_sex` shares those of `sex`."""
    codes: dict[str, Codes] = {column.name: {} for column in _PEOPLE.columns}
    for name, words in options.codes.items():
        codes[name] = {code_of(k): None if word is None else str(word) for k, word in words.items()}
    if "spouse_sex" not in options.codes:
        codes["spouse_sex"] = codes["sex"]
    return codes


def _read(sheet: Sheet, column: Column, codes: Codes) -> list[Any]:
    options, name, header = sheet.options, column.name, sheet.found[column.name][0]
    scale = amounts.parse_scale(name, options.scale[name]) if name in options.scale else None
    of_both = bool(options.join_on) and name in AMOUNTS and name not in options.per_person
    lenient = replace(column, required=column.required and not (options.missing or of_both))
    if name in AMOUNTS:
        values = amounts.read_amount(sheet, lenient, codes, scale)
    else:
        values = sheet.values(lenient, header, codes)
        values = amounts.scaled(sheet, header, values, scale) if scale else values
    unknown = column.required and options.missing and not of_both
    return [MISSING if value is None else value for value in values] if unknown else values


def _check_codes(sheet: Sheet, codes: dict[str, Codes]) -> None:
    """In these columns a bare number has a meaning of its own, so a stray code passes for one."""
    heirs = {"heirs", "other_heirs"}
    for name in sorted(sheet.found.keys() & {*heirs, "care_level", "spouse_care_level", "couple"}):
        known = {c: "" if isinstance(c, Labelled) else code_of(c) for c in set(sheet.cells(name))}
        cells = [known[cell] for cell in sheet.cells(name)]
        scheme = codes[name] or codes[name.removeprefix("spouse_")]
        sheet.weigh(left_out := list(codes_left_out(name, cells, codes[name], scheme)))
        if name in heirs and not left_out:
            sheet.weigh(codes_among_heirs(name, ["" if cell in scheme else cell for cell in cells]))


def _check_all_or_none(sheet: Sheet, values: Values, homes: list[list[int]] | None) -> None:
    for name in ("id", "weight"):
        if name not in values:
            continue
        refused = any(problem.key == sheet.found[name][0].text for problem in sheet.problems)
        empty = [at for at, value in enumerate(values[name]) if value is None or value is MISSING]
        if len(empty) == len(values[ROW]):
            del values[name]
        elif not refused:
            message = f"is empty, while other rows have their {name}; fill it in"
            sheet.refuse_rows(name, [(homes[at][0] if homes else at, message) for at in empty])


def _check_spouses(sheet: Sheet, values: Values) -> None:
    def known(name: str) -> list[Any]:
        return [None if c is MISSING else c for c in values.get(name, [None] * len(sheet.rows))]

    ages, couples = known("spouse_age"), known("couple")
    message = "is given, but spouse_age is not; add the spouse's age, or empty this cell"
    for name in ("spouse_sex", "spouse_care_level"):
        alone = [
            at for at, cell in enumerate(known(name)) if cell and not (ages[at] or couples[at])
        ]
        sheet.refuse_rows(name, [(index, message) for index in alone])
    message = "is given, but couple says that there is no spouse; empty it, or map its code to null"
    single = [index for index, age in enumerate(ages) if age and couples[index] is False]
    sheet.refuse_rows("spouse_age", [(index, message) for index in single])
