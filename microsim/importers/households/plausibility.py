"""Checks that the values of a table of households are plausible."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from microsim.importers.households.codes import codes_among_amounts, declaring_advice
from microsim.importers.households.columns import ENOUGH_ROWS
from microsim.importers.households.young import young_households
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.inputs.regions import canonical_region, counties
from microsim.language import listed, message, plural

LEAST_LIKELY_HOME_VALUE = 50_000  # Values in 萬 or in thousands fall below this; real homes do not.
LIKELY_MEDIANS = {
    "home_value": (0, 1e9),
    "savings": (1000, 1e9),
    "mortgage": (2000, 1e9),
    "pension_monthly": (50, 80_000),
    "other_income_monthly": (50, 100_000),
}
"""The median of a column's amounts above 0 is expected to lie in this range."""
WIDEST_LIKELY_AGE_GAP = 25


def household_anomalies(columns: Columns) -> Iterator[Anomaly]:
    for check in (_small_homes, _units, _outliers, _ages, _mortgages, _weights, _care, _people):
        yield from check(columns)
    yield from _county_or_city(columns.get("region", ()))


def stored_household_anomalies(columns: Columns) -> Iterator[Anomaly]:
    """Adds the checks that are made while a file is read, as far as the values allow them."""
    yield from household_anomalies(columns)
    yield from young_households(columns)
    for name in LIKELY_MEDIANS:
        yield from codes_among_amounts(name, name, columns.get(name, ()))


def _small_homes(columns: Columns) -> Iterator[Anomaly]:
    homes = columns["home_value"]
    small = [at for at, home in enumerate(homes) if 0 < home < LEAST_LIKELY_HOME_VALUE]
    if small and not _are_bands(homes):
        text = message(
            "{count:,} of {size:,} homes are worth under {least:,}, such as {example:g}",
            count=len(small),
            size=len(homes),
            least=LEAST_LIKELY_HOME_VALUE,
            example=homes[small[0]],
        )
        yield Anomaly("home_value", text, _unit_advice("home_value", 550), small[:1])


def _unit_advice(name: str, example: float) -> str:
    return message(
        "if these are in 萬, write {example:g}萬 or head the column {name} (萬)",
        example=example,
        name=name,
    )


def _are_bands(values: Sequence[float | None]) -> bool:
    """Says whether amounts are small whole numbers, like those that number a survey's answers."""
    distinct = {value for value in values if value}
    return len(values) >= ENOUGH_ROWS and len(distinct) > 1 and distinct <= set(range(1, 26))


def _units(columns: Columns) -> Iterator[Anomaly]:
    for name, (least, most) in LIKELY_MEDIANS.items():
        if not (amounts := [amount for amount in columns.get(name, ()) if amount]):
            continue
        if _are_bands(columns[name]):
            text = message(
                "holds only whole numbers up to {most:g}, like codes for bands", most=max(amounts)
            )
            advice = message(
                "give each its amount, as codes: {{{name}: {{1: ...}}}}, or give the unit",
                name=name,
            )
            yield Anomaly(name, text, advice, refused=True)
        elif median(amounts) < least:
            text = message("most amounts are under {least:,}", least=least)
            yield Anomaly(name, text, _unit_advice(name, amounts[0]))
        elif median(amounts) > most:
            advice = message("check that no unit is applied twice")
            if name.endswith("_monthly"):
                advice = message(
                    "if they are yearly, head it {yearly}, or say scale: {{{name}: 1/12}}",
                    yearly=name.replace("monthly", "annual"),
                    name=name,
                )
            yield Anomaly(name, message("most amounts are over {most:,.0f}", most=most), advice)


def _outliers(columns: Columns) -> Iterator[Anomaly]:
    for name in (*LIKELY_MEDIANS, "weight"):
        sizes = sorted({value for value in columns.get(name, ()) if value})
        upper = sizes[len(sizes) // 2 :] if len(sizes) >= 5 else []
        if gap := next(((low, high) for low, high in pairwise(upper) if high > 50 * low), None):
            rows = [at for at, value in enumerate(columns[name]) if value and value >= gap[1]]
            text = message(
                "{high:,.0f} is over 50 times the next value, {low:,.0f}", high=gap[1], low=gap[0]
            )
            yield Anomaly(name, text, message("check for a code, a slip or another unit"), rows)


def _ages(columns: Columns) -> Iterator[Anomaly]:
    """Finds ages of 97 to 99 that are too many, or too far from the head's, to be real."""
    for name, meaning in (("age", message("no answer")), ("spouse_age", message("no spouse"))):
        ages = columns.get(name, ())
        counts = Counter(ages)
        rows = [index for index, age in enumerate(ages) if age in (97, 98, 99)]
        heaped = len(rows) > 2 + 2 * sum(counts[age] for age in (94, 95, 96))
        apart = [at for at in rows if ages[at] - columns["age"][at] > WIDEST_LIKELY_AGE_GAP]
        if heaped or len(apart) * 2 > len(rows):
            codes = sorted({ages[index] for index in rows})
            text = plural(
                "{codes} is read as an age, but may mean {meaning}",
                "{codes} are read as ages, but may mean {meaning}",
                len(codes),
                codes=listed(codes),
                meaning=meaning,
            )
            yield Anomaly(name, text, declaring_advice(name, codes), rows)


def _mortgages(columns: Columns) -> Iterator[Anomaly]:
    debts = [(at, debt) for at, debt in enumerate(columns.get("mortgage", ())) if debt]
    above = [index for index, debt in debts if debt > columns["home_value"][index]]
    if len(above) > max(1, len(debts) / 2):
        text = message("most mortgages are larger than the home's value")
        yield Anomaly("mortgage", text, message("check the units of both columns"), above)


def _weights(columns: Columns) -> Iterator[Anomaly]:
    weights = columns.get("weight", ())
    if len(weights) >= ENOUGH_ROWS and len(set(weights)) > 1 and sum(weights) < 1.05 * len(weights):
        text = message(
            "adds up to {total:,.6g}, so totals will be the sample's, not a population's",
            total=sum(weights),
        )
        yield Anomaly("weight", text, message("to gross them up, give scale or households.margins"))


def _care(columns: Columns) -> Iterator[Anomaly]:
    levels = [level for level in columns.get("care_level", ()) if level is not None]
    if len(levels) == len(columns["age"]) >= ENOUGH_ROWS and 0 not in levels:
        text = message("nobody is healthy (0), so these may be a survey's own codes")
        advice = message("if so, map them, as codes: {{care_level: {{1: healthy}}}}")
        yield Anomaly("care_level", text, advice)


def _people(columns: Columns) -> Iterator[Anomaly]:
    """Finds rows that follow one another with the same home and savings, but another person."""
    homes = list(zip(columns["home_value"], columns["savings"], strict=True))
    people = list(zip(columns["age"], columns["sex"], strict=True))
    owners = [index for index, (home, _) in enumerate(homes) if home]
    repeats = [at for at in owners if at and homes[at] == homes[at - 1]]
    spouses = [index for index in repeats if people[index] != people[index - 1]]
    if len(spouses) > max(1, 0.15 * len(owners)) and len(repeats) < 0.7 * len(owners):
        text = message("repeats the row above, as do the savings, so a row may be a person")
        advice = message("if so, name the household's id in a population file, as join_on: HEADER")
        yield Anomaly("home_value", text, advice, spouses)


def _county_or_city(regions: Sequence[str | None]) -> Iterator[Anomaly]:
    """Finds names such as 新竹. They are not refused, since a population may define them."""
    for name in sorted({region for region in regions if region} - counties().keys()):
        if all(canonical_region(name + ending) in counties() for ending in "縣市"):
            text = message(
                "is {name} the county or the city? Write {name}縣 or {name}市", name=name
            )
            yield Anomaly("region", text, rows=[at for at, r in enumerate(regions) if r == name])
