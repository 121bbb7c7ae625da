"""Doubts about tables of rates by age, and of prices and rates over time."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import fmean

from microsim.importers.plausibility.doubt import Columns, Doubt
from microsim.inputs.numbers import percent

CLOSING_AGE = 100
"""A life table may end with certain death from this age on: few live to be cut short."""
LIKELY_DEATHS_AT_80 = (0.005, 0.3)
HIGHEST_DEATH_RATE = 3  # Deaths per person-year pass 1 at the oldest ages, but not by much.
LIKELY_RATES = {"house_growth": 0.4, "short_rate": 0.2, "inflation": 0.2}
INDEX_NAME = re.compile(r"指數|index|hpi", re.I)
_CODE = re.compile(r"代碼|代號|編號|序號|(?<![a-z])(?:code|id|fips|no)(?![a-z])", re.I)
_CHANGE = re.compile(r"率|[年季月]增|漲跌|增減|%|pct|percent|change|growth|yoy|qoq|return", re.I)
_VOLUME = re.compile(r"[件棟戶筆]數|[交易]量|volume|transactions|\bcount\b", re.I)
_ENOUGH_PERIODS = 4


def life_table_doubts(columns: Columns) -> Iterator[Doubt]:
    ages = columns["age"]
    rates = {
        name: dict(zip(ages, qx, strict=True)) for name, qx in columns.items() if name != "age"
    }
    oldest = min(ages[-1], 80)
    for name, qx in rates.items():
        young, old = qx.get(60, 0), qx[oldest]
        if young > 0.5 and old < young:
            message = f"is {young:g} at 60 and falls with age, like a chance of surviving"
            yield Doubt(name, message, "give the chance of dying within the year", sure=True)
        elif old < young or not LIKELY_DEATHS_AT_80[0] <= old <= LIKELY_DEATHS_AT_80[1]:
            message = f"is {young:g} at 60 and {old:g} at {oldest}, unlike any people's mortality"
            yield Doubt(name, message, "check the unit, and that it is the chance of dying")
        elif (end := next((age for age in ages if qx[age] == 1), CLOSING_AGE)) < CLOSING_AGE:
            yield Doubt(name, f"is 1 at age {end}, so nobody lives longer", rows=[ages.index(end)])
        else:
            yield from _spikes(name, ages, columns[name])
    if len(rates) == 2 and all(
        rates["qx_female"][age] > rates["qx_male"][age] for age in ages if 60 <= age <= oldest
    ):
        yield Doubt("qx_female", "is above men's at every age from 60 to 80", "are they swapped?")


def _spikes(name: str, ages: Sequence[int], qx: Sequence[float]) -> Iterator[Doubt]:
    rows = [
        at
        for at in range(1, len(ages) - 1)
        if 60 <= ages[at] < CLOSING_AGE
        and not min(qx[at - 1], qx[at + 1]) / 3 <= qx[at] <= 3 * max(qx[at - 1], qx[at + 1])
    ]
    if rows:
        message = f"at age {ages[rows[0]]} is far from the rates on either side"
        yield Doubt(name, message, "check for a slipped decimal point", rows)


def disability_doubts(columns: Columns) -> Iterator[Doubt]:
    for name in ("rate_male", "rate_female"):
        first, last = columns[name][0], columns[name][-1]
        if last < first:
            message = f"falls with age, from {percent(first)} to {percent(last)}"
            cure = "give the share who need care, not the share who are healthy"
            yield Doubt(name, message, cure, sure=first > 0.5)
    yield from _lost_bands("age", columns["age"])


def death_doubts(columns: Columns) -> Iterator[Doubt]:
    ages, rates = columns["age_start"], columns["mx"]
    if high := [index for index, rate in enumerate(rates) if rate > HIGHEST_DEATH_RATE]:
        message = f"gives {rates[high[0]]:,.3g} deaths for each person"
        cure = "if it is in thousands, add (千) to its header"
        yield Doubt("exposure", message, cure, high, sure=len(high) * 10 > len(rates))
    elif (means := _means_by_age(ages, rates)) and means[-1] < means[0]:
        message = "falls with age from 60, like a chance of surviving"
        yield Doubt("mx", message, "give deaths for each person-year", sure=means[0] > 0.5)
    both = zip(rates, columns.get("deaths", ()), columns.get("exposure", ()), strict=False)
    apart = [
        index
        for index, (rate, deaths, exposure) in enumerate(both)
        if deaths and exposure and rate and not 0.5 < deaths / exposure / rate < 2
    ]
    if apart:
        yield Doubt("mx", "is far from deaths over exposure, and is used", "check the units", apart)
    yield from _lost_bands("age_start", ages)


def _means_by_age(ages: Sequence[int], rates: Sequence[float]) -> list[float]:
    old = sorted((age, rate) for age, rate in zip(ages, rates, strict=True) if 60 <= age < 95)
    return [fmean(rate for _, rate in group) for _, group in groupby(old, lambda pair: pair[0])]


def _lost_bands(name: str, ages: Sequence[int]) -> Iterator[Doubt]:
    """A band that is wider than both its neighbours has probably swallowed one that was lost."""
    starts = sorted(set(ages))
    for before, start, end, after in zip(starts, starts[1:], starts[2:], starts[3:], strict=False):
        if end - start > max(start - before, after - end) and start >= 20:
            message = f"the band from {start} runs to {end}, further than its neighbours do"
            yield Doubt(name, message, "if an age is missing, add it", [ages.index(end)])


def gaps_among_bands(name: str, bands: Sequence[tuple[int, int | None]]) -> Iterator[Doubt]:
    """Of bands that state their last age, as 65-69 does. 65-70 may end before 70."""
    ends = {start: end for start, end in bands if end is not None}
    for start, following in pairwise(sorted({start for start, _ in bands})):
        if start in ends and following - ends[start] not in (0, 1):
            fault = "leaves a gap before" if ends[start] < following else "overlaps"
            message = f"the band {start}-{ends[start]} {fault} the one from {following}"
            rows = [bands.index((start, ends[start]))]
            yield Doubt(name, message, "give every age one band", rows, sure=True)


def factor_doubts(columns: Columns) -> Iterator[Doubt]:
    ages, rates = columns["age"], columns["rate"]
    factors = dict(zip(zip(ages, rates, strict=True), columns["factor"], strict=True))
    if all(factors[ages[-1], rate] < factors[ages[0], rate] for rate in set(rates)):
        yield Doubt("factor", "falls with age", "give the share of the value that can be lent")
    elif all(factors[age, rates[-1]] > factors[age, rates[0]] for age in set(ages)):
        yield Doubt("factor", "rises with the rate", "check the order of the rates")
    yield from _lost_bands("age", ages)


def path_doubts(columns: Columns) -> Iterator[Doubt]:
    for name, most in LIKELY_RATES.items():
        rates = columns.get(name, ())
        if rows := [index for index, rate in enumerate(rates) if rate and abs(rate) > most]:
            yield Doubt(name, f"is {percent(rates[rows[0]])} in one year", rows=rows)


def bare_percentages(name: str, cells: Sequence[str], rates: Sequence[float]) -> Iterator[Doubt]:
    """Of rates with no % sign: 0.5 is more often half a percent than a half."""
    bare = [at for at, cell in enumerate(cells) if not cell.endswith(("%", "％")) and rates[at]]
    if rows := [index for index in bare if abs(rates[index]) > LIKELY_RATES[name]]:
        rate = rates[rows[0]]
        cure = (
            f"write {rate:g}% or head the column {name} (%); if it is meant, write {percent(rate)}"
        )
        yield Doubt(name, f"{rate:g} would be {percent(rate)} in one year", cure, rows, sure=True)


def is_code_header(name: str) -> bool:
    return bool(_CODE.search(name))


def why_not_an_index(name: str, values: Sequence[float | None]) -> str | None:
    """What a column of numbers is, if it is plainly no price index."""
    known = [value for value in values if value is not None]
    if len(known) < _ENOUGH_PERIODS:
        return None
    steps = {round(later - earlier, 9) for earlier, later in pairwise(known)}
    whole = all(value == int(value) for value in known)
    if steps == {0} or (whole and is_code_header(name)):
        return "a code or a constant"
    numbered = (len(steps) == 1 and known[0] in (0, 1)) or set(known) <= set(range(1, 13))
    yearly = (steps <= {0, 1} or steps == {-1}) and not INDEX_NAME.search(name)
    if whole and (numbered or yearly):
        return "a counter or a calendar"
    if whole and _VOLUME.search(name):
        return "a count of sales"
    if _CHANGE.search(name) or sum(value <= 0 for value in known) * 10 > len(known):
        return "a rate of change"
    return None


def index_doubts(columns: Columns) -> Iterator[Doubt]:
    times = columns["time"]
    for name, values in columns.items():
        if name == "time":
            continue
        if nature := why_not_an_index(name, values):
            message = f"looks like {nature}, not a price index"
            yield Doubt(name, message, "choose the index with --column", sure=True)
            continue
        known = [(at, value) for at, value in enumerate(values) if value is not None and value > 0]
        jumps = {at: max(new / old, old / new) for (_, old), (at, new) in pairwise(known)}
        if rows := [index for index, jump in jumps.items() if jump > 1.4]:
            message = f"jumps to {values[rows[0]]:g} in {int(times[rows[0]])}"
            cure = "if the base changes there, link the two parts; if it is a code, empty the cell"
            yield Doubt(name, message, cure, rows, sure=max(jumps.values()) > 5)
