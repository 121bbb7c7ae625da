"""What tables by age and sex have in common: bands of age, words for the sexes, and measures."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from microsim.importers.steps.columns import Column
from microsim.importers.steps.layout import TOTAL
from microsim.importers.steps.plausibility import Anomaly
from microsim.importers.steps.sheet import Sheet
from microsim.inputs.errors import InputError
from microsim.inputs.numbers import parse_age, parse_number, tidy
from microsim.inputs.table_kinds import SEXES
from microsim.language import message

OLDEST_TABLE_AGE = 130
SPARSE_AGE = 100  # So few people reach this age that their death rates may be absent or wild.
HIGHEST_DEATH_RATE = 3  # Deaths per person-year pass 1 at the oldest ages, but not by much.
LIKELY_DEATHS_AT_80 = (0.005, 0.3)
AGE_ALIASES = "x 年齡 年紀 歲數 年齡別"
YEAR_ALIASES = "年 年度 年份 年別"
BOTH, UNSTATED = "both", ""
BOTH_SEXES = re.compile(rf"{TOTAL.pattern}|both(?: sexes)?|all|persons|全體|兩性|男女合計|計", re.I)
RANGE = re.compile(r"(\D{0,4}\d+)[年歲]? ?[-~至] ?(\d+)\D{0,2}")
_SEX_HEADERS = {"male": "male males men 男 男性", "female": "female females women 女 女性"}
_SEX_WORDS = {
    "female": re.compile(r"\b(?:females?|women)\b|女", re.I),
    "male": re.compile(r"\b(?:males?|men)\b|男", re.I),
    BOTH: re.compile(r"\b(?:total|both sexes)\b|全體|兩性|合計", re.I),
}

Band = tuple[int, int | None]
"""A band's first age, and its last if that is stated."""


def table_age(cell: str) -> int:
    return parse_age(cell, OLDEST_TABLE_AGE)


def parse_band(cell: str) -> Band:
    band = RANGE.fullmatch(tidy(cell))
    return (table_age(band[1]), table_age(band[2])) if band else (table_age(cell), None)


def parse_quantity(cell: str) -> float:
    if (quantity := parse_number(cell)) < 0:
        raise InputError(message("cannot be negative, but is {cell}", cell=cell))
    return quantity


def for_each_sex(column: Column) -> dict[str, Column]:
    """Returns the columns of a table that has the sexes side by side, such as `mx_male`."""
    words = [column.name, *column.aliases.split()]
    forms = ("{sex}{word}", "{word}{sex}", "{word}({sex})")
    columns = {}
    for sex in SEXES:
        names = _SEX_HEADERS[sex].split()
        aliases = [form.format(sex=n, word=w) for form in forms for n in names for w in words]
        columns[sex] = replace(column, name=f"{column.name}_{sex}", aliases=" ".join(aliases))
    return columns


HEADED_BY_SEX = {sex: Column(sex, parse_quantity, _SEX_HEADERS[sex], False) for sex in SEXES}
"""These columns say whose numbers they hold, and leave the title to say what the numbers are."""


def sex_named(titles: Iterable[str]) -> str:
    """Returns the sex in the last title that names any. A title with both sexes is for both."""
    for title in reversed(list(titles)):
        named = [sex for sex, words in _SEX_WORDS.items() if words.search(title.replace("_", " "))]
        if named:
            return BOTH if named[:2] == ["female", "male"] else named[0]
    return UNSTATED


def sexes_of_blocks(sheet: Sheet, is_data: Sequence[bool]) -> dict[int, str]:
    """Returns the sex that the titles above give to each row, by the row's number.

    The titles and headers that stand between two blocks of data are left out of the sheet.
    """
    sex, sexes, titles = sex_named(sheet.title_lines), {}, []
    between: list[int] = []
    for index, row in enumerate(sheet.rows):
        if not is_data[index]:
            between.append(index)
            continue
        named = sex_named(f"{sheet.rows[at].first} {sheet.rows[at].last}" for at in between)
        sex = sexes[row.number] = named or sex
        titles += between
        between = []
    sheet.leave_out(titles)
    return sexes


def too_high_rate(rate: float) -> str:
    return message(
        "{rate:g} is too high; if the rates are per thousand, add (‰) to the header", rate=rate
    )


def gaps_among_bands(name: str, bands: Sequence[Band]) -> Iterator[Anomaly]:
    """Checks the bands that state their last age. A band such as 65-70 may end before 70."""
    ends = {start: end for start, end in bands if end is not None}
    for start, following in pairwise(sorted({start for start, _ in bands})):
        if start in ends and following - ends[start] not in (0, 1):
            ages = {"band": f"{start}-{ends[start]}", "next": following}
            text = (
                message("the band {band} leaves a gap before the one from {next}", **ages)
                if ends[start] < following
                else message("the band {band} overlaps the one from {next}", **ages)
            )
            rows = [bands.index((start, ends[start]))]
            yield Anomaly(name, text, message("give every age one band"), rows, refused=True)


def lost_bands(name: str, ages: Sequence[int]) -> Iterator[Anomaly]:
    """Finds a band that is wider than both its neighbours, since a row may have been lost."""
    starts = sorted(set(ages))
    for before, start, end, after in zip(starts, starts[1:], starts[2:], starts[3:], strict=False):
        if end - start > max(start - before, after - end) and start >= 20:
            text = message(
                "the band from {start} runs to {end}, further than its neighbours do",
                start=start,
                end=end,
            )
            yield Anomaly(name, text, message("if an age is missing, add it"), [ages.index(end)])
