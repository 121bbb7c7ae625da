"""Deals with households that are too young for a study of older people.

A household's age is that of its older adult. A survey of all ages loses its young households. Any
other table keeps the few that it has, and `min_age` overrides both.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from microsim.importers.households.columns import ENOUGH_ROWS
from microsim.importers.steps.cells import Codes, value_of
from microsim.importers.steps.columns import Column
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.errors import InputError
from microsim.inputs.limits import YOUNGEST_ADULT
from microsim.inputs.numbers import parse_age
from microsim.language import message

USUAL_MIN_AGE = 55
_UNKNOWN = -1
_ANY_AGE = Column("age", parse_age, required=False)


def leave_out_the_young(sheet: Sheet, codes: Mapping[str, Codes]) -> None:
    """Leaves the young out before their other cells are read, since those are often empty."""
    ages, min_age = _household_ages(sheet, codes), sheet.options.min_age
    if min_age is None and not _has_all_ages([age for age in ages if age != _UNKNOWN]):
        return
    min_age = USUAL_MIN_AGE if min_age is None else min_age
    young = [index for index, age in enumerate(ages) if _UNKNOWN < age < min_age]
    if len(young) == len(ages):
        text = message("has no household with an adult of {age} or over", age=min_age)
        sheet.stop("age", text)
    if young:
        text = message(
            "{count:,} of {size:,} rows are too young, with no adult of {age} or over, and are "
            "left out of every count and result; to keep them, say min_age: {adult} beside the "
            "table's file in a population file",
            count=len(young),
            size=len(ages),
            age=min_age,
            adult=YOUNGEST_ADULT,
        )
        sheet.warn("age", text)
        sheet.leave_out(young)


def young_households(columns: Columns) -> Iterator[Anomaly]:
    """Reports the young households that a table still holds."""
    spouses = columns.get("spouse_age", [None] * len(columns["age"]))
    ages = [max(age, spouse or 0) for age, spouse in zip(columns["age"], spouses, strict=True)]
    if young := [index for index, age in enumerate(ages) if age < USUAL_MIN_AGE]:
        text = message(
            "{count:,} of {size:,} rows are young, with no adult of {age} or over, and are kept "
            "and counted like any other household",
            count=len(young),
            size=len(ages),
            age=USUAL_MIN_AGE,
        )
        advice = message(
            "to leave them out, say min_age: {age} beside the table's file in a population file",
            age=USUAL_MIN_AGE,
        )
        if max(ages) < 65 and 2 * len(young) > len(ages):
            advice = message("if these are years of birth, give ages instead")
        yield Anomaly("age", text, advice, young)


def _has_all_ages(ages: list[int]) -> bool:
    """Says whether a tenth of many households are under 40, while some are old.

    Years of birth in the Republic of China's calendar also look young, but none looks old.
    """
    under_40 = sum(age < 40 for age in ages)
    return len(ages) >= ENOUGH_ROWS and 10 * under_40 >= len(ages) and max(ages) >= 70


def _household_ages(sheet: Sheet, codes: Mapping[str, Codes]) -> list[int]:
    """Returns the age of each row's household, or `_UNKNOWN` if no age can be read."""
    columns = []
    for name in sheet.found.keys() & {"age", "spouse_age"}:
        ages = dict.fromkeys(sheet.cells(name), _UNKNOWN)
        for cell in ages:
            with suppress(InputError):  # The cell is refused later, when its column is read.
                age = value_of(cell, _ANY_AGE, "", codes[name])
                ages[cell] = age if isinstance(age, int) else _UNKNOWN
        columns.append([ages[cell] for cell in sheet.cells(name)])
    own = [max(each) for each in zip(*columns, strict=True)]
    if not sheet.options.join_on:
        return own
    oldest: dict[str, int] = {}
    for key, age in zip(sheet.cells("id"), own, strict=True):
        oldest[key] = max(age, oldest.get(key, _UNKNOWN))
    return [oldest[key] for key in sheet.cells("id")]
