"""Makes central death rates from a table of deaths, or from deaths and a table of population."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

from microsim.importers.deaths.layouts import (
    AGE,
    DEATHS,
    MEASURES,
    SEX,
    YEAR,
    Group,
    Groups,
    groups_in,
)
from microsim.importers.deaths.plausibility import death_anomalies
from microsim.importers.demography import HIGHEST_DEATH_RATE, SPARSE_AGE, too_high_rate
from microsim.importers.steps.finding import Source, matching_sheets, only_one
from microsim.importers.steps.plausibility import with_advice, with_warnings
from microsim.importers.steps.sheet import MOST_PROBLEMS_IN_A_COLUMN, Sheet
from microsim.inputs.errors import InputError, Problem, file_error, quoted, suggestion
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import ROW, Table
from microsim.inputs.words import sex_in_words
from microsim.language import listed, message

_COUNTED_ON = {  # The two years whose counts lie on either side of a year, relative to that year.
    r"年中|mid.?year|exposure|暴露|\b1 july|july 1\b": (0, 0),
    r"年底|年終|12月底|year.?end|end of (?:the )?year|\b31 dec|december 31": (-1, 0),
    r"年初|\b1 jan|january 1\b": (0, 1),
}


def read_deaths(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns deaths or their rates, in order of year, sex and age.

    The columns are `year` (a period's first), `span` (its length in years), `sex` and `age_start`,
    with `deaths`, `exposure` and `status` if the file has them. `mx` is the central death rate,
    which a file of deaths alone lacks until `with_population` supplies it.
    """
    sheet, groups = _read(source, options, None)
    if not _has(groups, "mx") and not _has(groups, "deaths"):
        sheet.stop("mx", message("this column is missing; add it, or both deaths and exposure"))
    if _has(groups, "population") and not (_has(groups, "mx") or _has(groups, "exposure")):
        groups = _with_mid_year_population(sheet, groups)
    if not _has(groups, "mx") and not _has(groups, "exposure"):
        _refuse_empty(sheet, groups, "deaths")
        return sheet.table(_columns(groups), _row_numbers(groups))
    groups = _with_rates(groups)
    faults = [(each[ROW], text) for each in groups.values() if (text := _fault_in_rate(each))]
    for row, text in sorted(faults)[:MOST_PROBLEMS_IN_A_COLUMN]:
        sheet.refuse("mx", text, row)
    return sheet.table(_columns(groups), _row_numbers(groups))


def read_population_counts(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns `year`, `span`, `sex` and `age_start`, with `exposure`: the people at mid-year."""
    sheet, groups = _read(source, options, "population")
    if not _has(groups, "exposure") and not _has(groups, "population"):
        sheet.stop("population", with_advice(message("this column is missing"), message("add it")))
    if not _has(groups, "exposure"):
        groups = _with_mid_year_population(sheet, groups)
    _refuse_empty(sheet, groups, "exposure")
    people = {group: {"exposure": numbers["exposure"]} for group, numbers in groups.items()}
    return sheet.table(_columns(people), _row_numbers(groups))


def with_population(deaths: Table, population: Table) -> Table:
    """Divides deaths by the population, in the finest bands of age that both tables have."""
    if "deaths" not in deaths.columns or None in deaths.columns["deaths"]:
        raise file_error(deaths.name, message("needs counts of deaths, to go with a population"))
    starts = sorted(set(deaths.columns["age_start"]) & set(population.columns["age_start"]))
    died, lived = _in_bands(deaths, "deaths", starts), _in_bands(population, "exposure", starts)
    both = {each: {"deaths": died[each], "exposure": lived[each]} for each in died if each in lived}
    if not both:
        text = message("has none of the years and ages of {deaths}", deaths=deaths.name)
        raise file_error(population.name, text)
    warnings = [*deaths.warnings, *population.warnings]
    if years := sorted({group.year for group in died.keys() - lived.keys()}):
        text = message("has no population for {years}, which is left out", years=listed(years))
        warnings.append(str(Problem(population.name, None, None, text)))
    groups = _with_rates(both)
    if empty := next((group for group, each in groups.items() if each["mx"] is None), None):
        text = message("has nobody of age {age} in {year}", age=empty.age_start, year=empty.year)
        raise file_error(population.name, text)
    table = Table(deaths.name, _columns(groups), tuple(warnings))
    anomalies = list(death_anomalies(table.columns))
    if refused := next((anomaly for anomaly in anomalies if anomaly.refused), None):
        raise file_error(population.name, refused.located([])[1])
    return with_warnings(table, anomalies)


def _read(source: Source, options: Options, expected: str | None) -> tuple[Sheet, Groups]:
    """Reads every sheet that holds the table, provided that no two hold the same people."""
    keys = [YEAR.name, SEX.name, AGE.name]
    for names, known in (
        (options.codes, keys),
        (options.columns, keys + [m.name for m in MEASURES]),
    ):
        if unknown := next((name for name in names if name not in known), None):
            text = message("{name} is not a column here", name=quoted(unknown))
            raise InputError(with_advice(text, suggestion(unknown, known)))
    sheets = matching_sheets(source, DEATHS, options)
    sheets = [sheet for sheet in sheets if "sex" in sheet.found] or sheets
    groups: Groups = {}
    for sheet in sheets:
        found = groups_in(sheet, expected)
        if not groups.keys().isdisjoint(found):
            only_one(sheets)
        groups |= found
    first = sheets[0]
    first.warnings += [warning for other in sheets[1:] for warning in other.warnings]
    if not groups:
        first.stop("sex", message("has no rows for women or for men at a known age"))
    return first, dict(sorted(groups.items()))


def _has(groups: Groups, measure: str) -> bool:
    return any(measure in numbers for numbers in groups.values())


def _with_mid_year_population(sheet: Sheet, groups: Groups) -> Groups:
    """Sets exposure to the mid-year population, which is the mean of the counts on either side."""
    _refuse_empty(sheet, groups, "population")
    words = " ".join([*sheet.title_lines, *sheet.header.cells])
    shifts = next((each for day, each in _COUNTED_ON.items() if re.search(day, words, re.I)), None)
    if shifts is None:
        text = message(
            "is taken as counted at mid-year; if it is counted at the end of the year, head it "
            "年底人口 or write year-end in a title"
        )
        sheet.warn("population", text)
    elif shifts != (0, 0):
        text = message(
            "is counted at the turn of the year, so each year takes the mean of the counts on "
            "either side, and a year that lacks one is left out"
        )
        sheet.warn("population", text)
    found: Groups = {}
    for group, numbers in groups.items():
        sides = [groups.get(group._replace(year=group.year + shift)) for shift in shifts or (0, 0)]
        if sides[0] and sides[1]:
            found[group] = numbers | {
                "exposure": (sides[0]["population"] + sides[1]["population"]) / 2
            }
    if not found:
        text = message("is counted at the turn of the year, so it needs two years in a row")
        sheet.stop("population", text)
    return found


def _refuse_empty(sheet: Sheet, groups: Groups, measure: str) -> None:
    rows = sorted({each[ROW] for each in groups.values() if each.get(measure) is None})
    for row in rows[:MOST_PROBLEMS_IN_A_COLUMN]:
        sheet.refuse(measure, message("has no number for each sex; write 0 for none"), row)
    sheet.stop_if_refused()


def _with_rates(groups: Groups) -> Groups:
    """Works out absent rates, and ends the table at a great age whose rates are not usable."""
    for numbers in groups.values():
        numbers["mx_is_given"] = numbers.get("mx") is not None
        if not numbers["mx_is_given"]:
            deaths, exposure = numbers.get("deaths"), numbers.get("exposure")
            numbers["mx"] = deaths / exposure if deaths is not None and exposure else None
    unusable = [group.age_start for group, numbers in groups.items() if _fault_in_rate(numbers)]
    end = min((age for age in unusable if age >= SPARSE_AGE), default=None)
    return {group: each for group, each in groups.items() if not end or group.age_start < end}


def _fault_in_rate(numbers: dict[str, Any]) -> str | None:
    if numbers["mx"] is None:
        return message("has no rate; give mx, or deaths and an exposure above 0")
    too_high = numbers["mx_is_given"] and numbers["mx"] > HIGHEST_DEATH_RATE
    return too_high_rate(numbers["mx"]) if too_high else None


def _in_bands(table: Table, measure: str, starts: Sequence[int]) -> dict[Group, float]:
    """Adds a measure up in wider bands. Every year must have every age, or a sum would be short."""
    groups = [Group(*key) for key in zip(*map(table.columns.get, Group._fields), strict=True)]
    ages, given = set(table.columns["age_start"]), set(groups)
    every = {
        each._replace(age_start=age)
        for each in {g._replace(age_start=0) for g in groups}
        for age in ages
    }
    if absent := min(every - given, default=None):
        text = message(
            "has no row for {sex} from age {age} in {year}; add it, with 0 for none",
            sex=sex_in_words(absent.sex),
            age=absent.age_start,
            year=absent.year,
        )
        raise file_error(table.name, text)
    sums: dict[Group, float] = {}
    for group, number in zip(groups, table.columns[measure], strict=True):
        if place := bisect_right(starts, group.age_start):
            band = group._replace(age_start=starts[place - 1])
            sums[band] = sums.get(band, 0) + number
    return sums


def _columns(groups: Groups) -> dict[str, tuple[Any, ...]]:
    columns = dict(zip(Group._fields, zip(*groups, strict=True), strict=False))
    for name in ("deaths", "exposure", "mx", "status"):
        if _has(groups, name):
            columns[name] = tuple(numbers.get(name) for numbers in groups.values())
    return columns


def _row_numbers(groups: Groups) -> list[int]:
    return [numbers[ROW] for numbers in groups.values()]
