"""A user's own table as households. Every row is used, and none enters later."""

import hashlib
from typing import Any

import numpy as np

from microsim.households.entrant import Entrant, add_traits
from microsim.households.raking import Margin, raked
from microsim.inputs.documents import Document
from microsim.inputs.errors import InputError
from microsim.inputs.limits import YOUNGEST_ADULT
from microsim.inputs.numbers import OLDEST_AGE
from microsim.inputs.schema.households import Margins
from microsim.inputs.schema.population import Population
from microsim.inputs.tables import Table
from microsim.language import message
from microsim.world.health import HealthModel
from microsim.world.mortality import SEXES
from microsim.world.record import Ints, Rows, rows_of
from microsim.world.sampling import keys_of

RAKING_TOLERANCE = 0.001


def read_survey(
    table: Table, document: Document[Population], health: HealthModel, seed: int
) -> tuple[Rows, list[str], list[str]]:
    """The households in order of their keys, their ids, and notes on what was filled in."""
    population = document.spec
    size = len(table.columns["age"])

    def column(name: str, default: Any) -> list[Any]:
        given = table.columns.get(name, (None,) * size)
        return [default if value is None else value for value in given]

    ids = [str(each) for each in table.columns.get("id", range(1, size + 1))]
    rows = rows_of(Entrant, size)
    rows["key"] = keys_of([_number_of(each) for each in ids])
    rows["weight"] = column("weight", 1.0)
    if problems := population.strangers(table):
        raise InputError(problems)
    places = column("region", population.households.default_region)
    found = {place: population.region_of(place) for place in set(places)}
    rows["region"] = [found[place] for place in places]
    rows["has_heirs"] = column("heirs", True)
    rows["other_heirs"] = column("other_heirs", False)
    for name in ("age", "home_value", "mortgage", "savings"):
        rows[name] = column(name, 0)
    rows["sex"] = [SEXES.index(sex) for sex in table.columns["sex"]]
    stated = np.array(column("spouse_age", 0))
    couple = (stated > 0) | np.array(column("couple", False))
    given_sex = np.array([SEXES.index(sex) if sex else -1 for sex in column("spouse_sex", "")])
    rows["spouse_sex"] = couple * np.where(given_sex < 0, 1 - rows["sex"], given_sex)
    rows["spouse_age"] = np.where(
        stated > 0, stated, couple * _likely_spouse_ages(rows, population)
    )
    rows["has_spouse"] = couple
    rows["need_level"] = _need_levels(column("care_level", 0), population)
    rows["spouse_need_level"] = couple * _need_levels(column("spouse_care_level", 0), population)
    rows["pension"] = 12 * np.array(column("pension_monthly", 0.0)) / (1 + couple)
    rows["spouse_pension"] = couple * rows["pension"]
    rows["other_income"] = 12 * np.array(column("other_income_monthly", 0.0)) / (1 + couple)
    add_traits(rows, population, health, seed)

    order = np.argsort(rows["key"], kind="stable")
    rows = rows[order]
    if population.households.margins:
        _rake(rows, population.households.margins, document)
    return rows, [ids[row] for row in order], _notes(table, population)


def _number_of(household_id: str) -> int:
    """Whole numbers stand for themselves, so a built population keeps its draws as a table."""
    if household_id.isascii() and household_id.isdigit() and len(household_id) < 18:
        number = int(household_id)
        if str(number) == household_id:
            return number
    return int.from_bytes(hashlib.blake2b(household_id.encode(), digest_size=8).digest()) >> 1


def _likely_spouse_ages(rows: Rows, population: Population) -> Ints:
    """A husband is older by the population's mean gap."""
    older_by = round(population.households.families.age_gap)
    is_male = [(rows[name] == SEXES.index("male")).astype(int) for name in ("spouse_sex", "sex")]
    ages = rows["age"] + older_by * (is_male[0] - is_male[1])
    return np.asarray(np.clip(ages, YOUNGEST_ADULT, OLDEST_AGE))


def _need_levels(official: list[int], population: Population) -> Rows:
    found = {level: population.care.need_level_of(level) for level in set(official)}
    return np.array([found[level] for level in official])


def _notes(table: Table, population: Population) -> list[str]:
    defaults = {
        "weight": message("as one household"),
        "region": message(
            "as living in {default_region}", default_region=population.households.default_region
        ),
        "heirs": message("as having heirs"),
        "care_level": message("as healthy at the start"),
    }
    notes: list[str] = []
    for name, default in defaults.items():
        given = table.columns.get(name)
        if given is None:
            notes.append(
                message(
                    "{table} has no column {column}: each row counts {default}.",
                    table=table.name,
                    column=name,
                    default=default,
                )
            )
        elif empty := sum(value is None for value in given):
            notes.append(
                message(
                    "{table}: {empty} rows with no {column} count {default}.",
                    table=table.name,
                    empty=empty,
                    column=name,
                    default=default,
                )
            )
    ages = table.columns.get("spouse_age", (None,) * table.row_count)
    couples = zip(table.columns.get("couple", ()), ages, strict=False)
    if ageless := sum(bool(couple) and age is None for couple, age in couples):
        notes.append(
            message(
                "{name}: {ageless} couples have no spouse_age, so it is set by the usual gap of "
                "{age_gap:g} years.",
                name=table.name,
                ageless=ageless,
                age_gap=population.households.families.age_gap,
            )
        )
    return notes


def _rake(rows: Rows, spec: Margins, document: Document[Population]) -> None:
    """Rake to counts of adults; with age bands, of the adults that the bands cover."""
    starts = sorted(spec.age or {0: 0.0})

    def margin(name: str, targets: dict[int, float], first: Ints, second: Ints) -> Margin:
        first = np.where(rows["age"] >= starts[0], first, -1)
        second = np.where(rows["has_spouse"] & (rows["spouse_age"] >= starts[0]), second, -1)
        size = max(*targets, first.max(), second.max()) + 1
        made = Margin(np.array([targets.get(cell, 0.0) for cell in range(size)]), first, second)
        if np.any((made.counts(rows["weight"]) > 0) != (made.targets > 0)):
            reason = message(
                "needs a count above zero for every group in the table, and for no other"
            )
            raise document.error(f"households.margins.{name}", reason)
        return made

    margins = {}
    if spec.age:
        bands = [np.digitize(rows[name], starts) - 1 for name in ("age", "spouse_age")]
        margins["age"] = margin("age", dict(enumerate(spec.age[age] for age in starts)), *bands)
    if spec.sex:
        by_sex = {SEXES.index(sex): count for sex, count in spec.sex.items()}
        margins["sex"] = margin("sex", by_sex, rows["sex"], rows["spouse_sex"])
    if spec.region:
        by_region: dict[int, float] = {}
        for place, count in spec.region.items():
            if (region := document.spec.region_of(place)) is None:
                raise document.error(
                    f"households.margins.region.{place}", message("is not a region here")
                )
            by_region[region] = by_region.get(region, 0.0) + count
        margins["region"] = margin("region", by_region, rows["region"], rows["region"])

    rows["weight"] = raked(rows["weight"], list(margins.values()))
    for name, each in margins.items():
        if np.abs(each.shortfall(rows["weight"]) - 1).max() > RAKING_TOLERANCE:
            reason = message(
                "no weights meet these counts and the other margins; do the totals agree?"
            )
            raise document.error(f"households.margins.{name}", reason)
