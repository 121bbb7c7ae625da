"""Reads a survey's file into one row for each household."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from microsim.importers.households import amounts, implicates, people
from microsim.importers.households.codes import check_codes
from microsim.importers.households.columns import AMOUNTS, COLUMNS, ROLE, Values
from microsim.importers.households.missing import without_missing
from microsim.importers.households.plausibility import household_anomalies
from microsim.importers.households.young import leave_out_the_young, young_households
from microsim.importers.steps.cells import MISSING, Codes, declared_codes
from microsim.importers.steps.columns import Column
from microsim.importers.steps.finding import Source, Upload, open_sheet
from microsim.importers.steps.plausibility import with_advice
from microsim.importers.steps.sheet import Definition, Sheet
from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import ROW, Table
from microsim.language import message

HOUSEHOLDS = Definition((*COLUMNS, people.HOUSEHOLD_KEY), household_anomalies, in_yaml=True)
_PEOPLE = HOUSEHOLDS._replace(columns=(*COLUMNS, ROLE))


def read_households(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns the columns that are present, and `row`, which is each row's number in the file.

    An empty optional cell is None. `id` and `weight` must be filled in every row or in none, and
    if in none, the column counts as absent.
    """
    _check_options(options)
    codes = {column.name: declared_codes(options, column.name) for column in _PEOPLE.columns}
    if "spouse_sex" not in options.codes:
        codes["spouse_sex"] = codes["sex"]
    if options.join_on:
        options = replace(options, columns={**options.columns, "id": options.join_on})
    sheet = open_sheet(source, _PEOPLE if options.join_on else HOUSEHOLDS, options)
    people.check_one_row_each(sheet)
    if options.join_on:
        people.tidy_keys(sheet)
    people.leave_out_other_members(sheet, codes[ROLE.name])
    leave_out_the_young(sheet, codes)
    households = people.rows_by_household(sheet, codes[ROLE.name]) if options.join_on else None
    sheet.report_unused(COLUMNS)
    values = {c.name: _read(sheet, c, codes[c.name]) for c in COLUMNS if c.name in sheet.found}
    values[ROW] = [row.number for row in sheet.rows]
    check_codes(sheet, codes)
    amounts.check_unit_note(sheet)
    if households:
        sheet.stop_if_refused()
        values = people.joined(sheet, values, households)
    elif "id" in values:
        _check_ids(sheet, values)
    _check_all_or_none(sheet, values)
    sheet.stop_if_refused()
    if not households:
        _check_spouses(sheet, values)
    if "weight" in values and not any(values["weight"]):
        sheet.refuse("weight", message("every weight is 0; give some above 0, or drop the column"))
    implicates.share_weights(sheet, values)
    values = without_missing(sheet, values)
    if options.min_age is None:
        sheet.report(*young_households(values), row_numbers=values[ROW])
    return sheet.table(values, values[ROW])


def households_in(data: bytes, name: str) -> Table:
    """Reads the content of a file that is not on the disk. Messages call the file `name`."""
    return read_households(Upload(name, data))


def _check_options(options: Options) -> None:
    def check(names: Iterable[str], known: Sequence[str], fault: Callable[[str], str]) -> None:
        for name in names:
            if name not in known:
                raise InputError(with_advice(fault(quoted(name)), suggestion(name, known)))

    if not options.join_on and (
        ROLE.name in options.columns or options.per_person != NO_OPTIONS.per_person
    ):
        raise InputError(message("role and per_person are for rows of people; add join_on"))
    check(
        [*options.columns, *options.codes],
        [column.name for column in (_PEOPLE.columns if options.join_on else COLUMNS)],
        lambda name: message("households have no column {name}", name=name),
    )
    check(
        options.scale,
        [*AMOUNTS, "weight"],
        lambda name: message("{name} cannot be scaled", name=name),
    )
    check(
        options.per_person,
        AMOUNTS,
        lambda name: message("{name} cannot be added up over a couple", name=name),
    )
    lists = {name: each for name, each in options.columns.items() if isinstance(each, list)}
    for name, headers in lists.items():
        if not 0 < len(headers) == len(set(headers)):
            raise InputError(
                message("the columns of {name} must be one or more headers, each once", name=name)
            )
    check(
        [name for name, headers in lists.items() if len(headers) > 1],
        AMOUNTS,
        lambda name: message("{name} cannot be a sum of columns", name=name),
    )


def _read(sheet: Sheet, column: Column, codes: Codes) -> list[Any]:
    """Reads one column. A required cell may be empty if `missing` is set or a spouse fills it."""
    options, name, header = sheet.options, column.name, sheet.found[column.name][0]
    scale = amounts.parse_scale(name, options.scale[name]) if name in options.scale else None
    of_both = bool(options.join_on) and name in AMOUNTS and name not in options.per_person
    lenient = replace(column, required=column.required and not (options.missing or of_both))
    if name in AMOUNTS:
        values = amounts.read_amount(sheet, lenient, codes, scale)
    else:
        values = sheet.values(lenient, header, codes)
        values = amounts.scaled(sheet, header, values, scale) if scale else values
    empty_is_missing = column.required and options.missing and not of_both
    return [MISSING if each is None else each for each in values] if empty_is_missing else values


def _check_ids(sheet: Sheet, values: Values) -> None:
    if (sheet.options.implicates or 1) > 1:
        values["id"] = implicates.numbered_ids(values["id"], sheet.options.implicates or 1)
    advice = with_advice(
        message("each household needs its own"),
        people.advice_on_repeats(sheet.found["id"][0].text),
    )
    ids = [None if each is MISSING else each for each in values["id"]]
    sheet.refuse_repeats("id", ids, "id", advice)


def _check_all_or_none(sheet: Sheet, values: Values) -> None:
    index_of = {row.number: index for index, row in enumerate(sheet.rows)}
    for name in [name for name in ("id", "weight") if name in values]:
        refused = any(problem.key == sheet.found[name][0].text for problem in sheet.problems)
        pairs = zip(values[ROW], values[name], strict=True)
        empty = [index_of[row] for row, value in pairs if value is None or value is MISSING]
        if len(empty) == len(values[ROW]):
            del values[name]
        elif not refused:
            text = message("is empty, while other rows have their {name}; fill it in", name=name)
            sheet.refuse_rows(name, [(index, text) for index in empty])


def _check_spouses(sheet: Sheet, values: Values) -> None:
    def known(name: str) -> list[Any]:
        return [None if c is MISSING else c for c in values.get(name, [None] * len(sheet.rows))]

    ages, couples = known("spouse_age"), known("couple")
    text = message("is given, but spouse_age is not; add the spouse's age, or empty this cell")
    for name in ("spouse_sex", "spouse_care_level"):
        alone = [
            at for at, cell in enumerate(known(name)) if cell and not (ages[at] or couples[at])
        ]
        sheet.refuse_rows(name, [(index, text) for index in alone])
    text = message(
        "is given, but couple says that there is no spouse; empty it, or map its code to null"
    )
    single = [index for index, age in enumerate(ages) if age and couples[index] is False]
    sheet.refuse_rows("spouse_age", [(index, text) for index in single])
