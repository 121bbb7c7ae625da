"""Doubts about a table of households."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from microsim.importers.plausibility.codes import codes_among_amounts, declaring
from microsim.importers.plausibility.doubt import Columns, Doubt

LEAST_LIKELY_HOME_VALUE = 50_000  # Values in 萬 or in thousands fall below this; real homes do not.
LIKELY_MEDIANS = {
    "home_value": (0, 1e9),
    "savings": (1000, 1e9),
    "mortgage": (2000, 1e9),
    "pension_monthly": (50, 80_000),
    "other_income_monthly": (50, 100_000),
}
"""The range in which the median of the amounts above 0 is expected."""
LEAST_LIKELY_MEDIAN_AGE = 55
WIDEST_LIKELY_AGE_GAP = 25
ENOUGH_ROWS = 30  # For a column's spread to tell anything.


def household_doubts(columns: Columns) -> Iterator[Doubt]:
    for rule in (_small_homes, _units, _outliers, _ages, _mortgages, _weights, _care, _people):
        yield from rule(columns)


def stored_household_doubts(columns: Columns) -> Iterator[Doubt]:
    """With those that the reader raises from the cells, as far as the values still show them."""
    yield from household_doubts(columns)
    for name in LIKELY_MEDIANS:
        yield from codes_among_amounts(name, name, columns.get(name, ()))


def _small_homes(columns: Columns) -> Iterator[Doubt]:
    homes = columns["home_value"]
    if small := [at for at, home in enumerate(homes) if 0 < home < LEAST_LIKELY_HOME_VALUE]:
        message = (
            f"{len(small):,} of {len(homes):,} homes are worth under {LEAST_LIKELY_HOME_VALUE:,}, "
            f"such as {homes[small[0]]:g}"
        )
        cure = "if these are in 萬, write 550萬 or head the column home_value (萬)"
        if not _are_bands(homes):
            yield Doubt("home_value", message, cure, small[:1])


def _are_bands(values: Sequence[float | None]) -> bool:
    """Whether amounts are a short run of small whole numbers, as a survey numbers its answers."""
    distinct = {value for value in values if value}
    return len(values) >= ENOUGH_ROWS and len(distinct) > 1 and distinct <= set(range(1, 26))


def _units(columns: Columns) -> Iterator[Doubt]:
    for name, (least, most) in LIKELY_MEDIANS.items():
        if not (amounts := [amount for amount in columns.get(name, ()) if amount]):
            continue
        middle = median(amounts)
        if _are_bands(columns[name]):
            message = f"holds only whole numbers up to {max(amounts):g}, like codes for bands"
            cure = f"give each its amount, as codes: {{{name}: {{1: ...}}}}, or give the unit"
            yield Doubt(name, message, cure, sure=True)
        elif middle < least:
            cure = f"if they are in 萬, write {amounts[0]:g}萬 or head the column {name} (萬)"
            yield Doubt(name, f"most amounts are under {least:,}", cure)
        elif middle > most:
            cure = "check that no unit is applied twice"
            if name.endswith("_monthly"):
                yearly = name.replace("monthly", "annual")
                cure = f"if they are yearly, head it {yearly}, or say scale: {{{name}: 1/12}}"
            yield Doubt(name, f"most amounts are over {most:,.0f}", cure)


def _outliers(columns: Columns) -> Iterator[Doubt]:
    for name in (*LIKELY_MEDIANS, "weight"):
        sizes = sorted({value for value in columns.get(name, ()) if value})
        upper = sizes[len(sizes) // 2 :] if len(sizes) >= 5 else []
        if gap := next(((low, high) for low, high in pairwise(upper) if high > 50 * low), None):
            rows = [at for at, value in enumerate(columns[name]) if value and value >= gap[1]]
            message = f"{gap[1]:,.0f} is over 50 times the next value, {gap[0]:,.0f}"
            yield Doubt(name, message, "check for a code, a slip or another unit", rows)


def _ages(columns: Columns) -> Iterator[Doubt]:
    if median(columns["age"]) < LEAST_LIKELY_MEDIAN_AGE:
        message = f"most ages are under {LEAST_LIKELY_MEDIAN_AGE}"
        yield Doubt("age", message, "if these are years of birth, give ages instead")
    for name in ("age", "spouse_age"):
        ages = columns.get(name, ())
        counts = Counter(ages)
        rows = [index for index, age in enumerate(ages) if age in (97, 98, 99)]
        heaped = len(rows) > 2 + 2 * sum(counts[age] for age in (94, 95, 96))
        apart = [at for at in rows if ages[at] - columns["age"][at] > WIDEST_LIKELY_AGE_GAP]
        if heaped or len(apart) * 2 > len(rows):
            codes = sorted({ages[index] for index in rows})
            meaning = "no spouse" if name == "spouse_age" else "no answer"
            message = f"{' and '.join(map(str, codes))} are read as ages, but may mean {meaning}"
            message = message.replace(" are read as ages", " is read as an age", len(codes) == 1)
            yield Doubt(name, message, declaring(name, codes), rows)


def _mortgages(columns: Columns) -> Iterator[Doubt]:
    debts = [(at, debt) for at, debt in enumerate(columns.get("mortgage", ())) if debt]
    above = [index for index, debt in debts if debt > columns["home_value"][index]]
    if len(above) > max(1, len(debts) / 2):
        message = "most mortgages are larger than the home's value"
        yield Doubt("mortgage", message, "check the units of both columns", above)


def _weights(columns: Columns) -> Iterator[Doubt]:
    weights = columns.get("weight", ())
    if len(weights) >= ENOUGH_ROWS and len(set(weights)) > 1 and sum(weights) < 1.05 * len(weights):
        message = (
            f"adds up to {sum(weights):,.6g}, so totals will be the sample's, not a population's"
        )
        yield Doubt("weight", message, "to gross them up, give scale or households.margins")


def _care(columns: Columns) -> Iterator[Doubt]:
    levels = [level for level in columns.get("care_level", ()) if level is not None]
    if len(levels) == len(columns["age"]) >= ENOUGH_ROWS and 0 not in levels:
        message = "nobody is healthy (0), so these may be a survey's own codes"
        yield Doubt("care_level", message, "if so, map them, as codes: {care_level: {1: healthy}}")


def _people(columns: Columns) -> Iterator[Doubt]:
    """Rows that follow one another with the same home and savings, but another person."""
    homes = list(zip(columns["home_value"], columns["savings"], strict=True))
    people = list(zip(columns["age"], columns["sex"], strict=True))
    owners = [index for index, (home, _) in enumerate(homes) if home]
    repeats = [at for at in owners if at and homes[at] == homes[at - 1]]
    twins = [index for index in repeats if people[index] != people[index - 1]]
    if len(twins) > 1 and 0.15 * len(owners) < len(twins) and len(repeats) < 0.7 * len(owners):
        message = "repeats the row above, as do the savings, so a row may be a person"
        cure = "if so, name the household's id in a population file, as join_on: HEADER"
        yield Doubt("home_value", message, cure, twins)
