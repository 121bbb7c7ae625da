"""The household form: its fields, and the page that answers it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from microsim.inputs import bundled, numbers
from microsim.inputs.catalogue import entries
from microsim.inputs.errors import InputError, Problem
from microsim.language import (
    LANGUAGES,
    bilingual,
    joined,
    listed,
    looked_up,
    message,
    message_in,
    translated,
)
from microsim.pages.blocks import Block, Page, Prose, Section
from microsim.pages.figures import Figure, Unit
from microsim.pages.household import Quoted, household_blocks
from microsim.pages.titles import key_title
from microsim.study.plan import as_run_in
from microsim.study.quote import SMALLEST_LIKELY_HOME, Applicant, quote
from microsim.views.live import editing
from microsim.views.live.form import MOST_POLICIES, World, bundled_policy, bundled_world

FIELDS = {
    "age": message("Age"),
    "sex": message("Sex"),
    "home_value": message_in("dashboard", "Home value"),
    "region": message("County or city"),
    "care_level": message_in("dashboard", "Care need"),
    "heirs": message("Has heirs"),
    "spouse_age": message("Spouse's age, if any"),
    "income": message_in("dashboard", "Monthly income"),
    "mortgage": message("Existing mortgage"),
    "building_age": message("Building's age in years"),
}
CHECKLIST = "care.checklist.costs_monthly"


def applicant_of(fields: Mapping[str, Any]) -> Applicant:
    """The household that the form's fields describe, as they were typed."""

    def read(name: str, parse: Callable[[object], Any], required: bool = False) -> Any:
        try:
            blank = fields.get(name) is None or not str(fields[name]).strip()
            if blank and required:
                raise InputError(message("is needed"))
            return None if blank else parse(str(fields[name]))
        except InputError as error:
            raise InputError(Problem(None, None, name, str(error))) from None

    return Applicant(
        age=read("age", numbers.parse_age, required=True),
        sex="male" if fields.get("sex") == "male" else "female",
        home_value=read("home_value", numbers.parse_money, required=True),
        spouse_age=read("spouse_age", numbers.parse_age),
        region=fields.get("region"),
        heirs=fields.get("heirs") == "yes",
        mortgage=read("mortgage", numbers.parse_money) or 0.0,
        income_monthly=read("income", numbers.parse_money) or 0.0,
        care_level=read("care_level", numbers.parse_count) or 0,
        building_age=read("building_age", numbers.parse_count) or 0,
    )


def household_page(
    fields: Mapping[str, Any], names: Sequence[str], edited: Mapping[str, str] | None, world: World
) -> Page:
    """The offers under the bundled policies `names` and under the `edited` one, in this world.

    `edited` holds the editor's text, or is empty if that text has an error.
    """
    blocks: list[Block] = []
    about = ""
    if edited == {}:
        blocks.append(_warning(message("Your edited policy has an error, so it is left out.")))
    try:
        applicant = applicant_of(fields)
        about = _about(applicant, world)
        blocks += _offers(applicant, names, edited, world)
    except InputError as error:
        blocks = [Prose([_under_its_field(each) for each in error.problems], style="warning")]
    return Page(message("What one household is offered"), [Section("offers", "", blocks)], about)


def _warning(text: str) -> Prose:
    return Prose([text], style="warning")


def _about(applicant: Applicant, world: World) -> str:
    """Which household and which world the figures are of."""
    population = bundled_world(world.population, world.scenario).spec
    ages = listed(filter(None, (applicant.age, applicant.spouse_age)))
    home = Figure(applicant.home_value, Unit("price", population.currency))
    parts = [
        message("Aged {ages}, with a home worth {home}", ages=ages, home=home),
        message("On the terms, prices and rates of {year}", year=population.start_year),
        bilingual(population.title, population.title_zh),
    ]
    for name, title, title_zh in entries(bundled.SCENARIOS):
        if name == world.scenario:
            parts.append(message("Scenario: {name}", name=bilingual(title, title_zh)))
    for key, value in world.settings().items():
        parts.append(joined([key_title(f"population.{key}"), value], ": "))
    return joined(parts, " · ")


def _offers(
    applicant: Applicant, names: Sequence[str], edited: Mapping[str, str] | None, world: World
) -> Iterator[Block]:
    if len(names) > MOST_POLICIES:
        raise InputError(message("choose up to {most} policies", most=MOST_POLICIES))
    population = world.document()
    policies = [as_run_in(population, bundled_policy(name)) for name in names]
    if edited:
        own = editing.read_policy(edited["text"])
        if all(own.digest != each.digest for each in policies):
            policies.append(own)
    if applicant.home_value < SMALLEST_LIKELY_HOME:
        yield _warning(
            message("This home value is very low. Write it in dollars, as 5,500,000 or 550萬.")
        )
    currency, quotes = population.spec.currency, []
    for policy in policies:
        title = bilingual(policy.spec.title, policy.spec.title_zh)
        if policy.spec.currency == currency:
            quotes.append(Quoted(title, asdict(quote(policy, population, applicant, foresee=True))))
        else:
            yield _warning(
                message(
                    "{policy} has its amounts in {currency}; use microsim quote.",
                    policy=title,
                    currency=policy.spec.currency,
                )
            )
    notes = {row.note: None for row in population.parameters() if row.key.startswith(CHECKLIST)}
    sources = [
        message("Source of the costs: {source}", source=looked_up("note", note))
        for note in notes
        if note
    ]
    yield from household_blocks(quotes, currency, sources)


def _under_its_field(problem: Problem) -> str:
    """The fault, with the field's title in place of the name or the option that opens it."""
    opening = re.compile(r"^(?:--)?([a-z_-]+)(?:: |：)")
    found = opening.match(str(problem))
    if not found or (name := found[1].replace("-", "_")) not in FIELDS:
        return str(problem)
    english, chinese = (opening.sub("", translated(str(problem), each)) for each in LANGUAGES)
    return joined([FIELDS[name], bilingual(english, chinese)], ": ")
