"""A browser's form as a study, within the dashboard's limits."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from microsim.inputs.bundled import DEFAULT_POPULATION
from microsim.inputs.documents import Document, load_policy, load_policy_text, load_population
from microsim.inputs.errors import InputError
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.tables import Table
from microsim.language import message, message_in
from microsim.study import plan
from microsim.study.lead import lead_of
from microsim.study.plan import Size, Study, as_run_in
from microsim.views.live import editing, fields

RANGES = {"households": (1, 50_000), "paths": (1, 1_000), "years": (1, 60), "seed": (0, 10**9)}
SIZE_TITLES = {
    "households": message_in("dashboard", "Households"),
    "paths": message("Futures (paths)"),
    "years": message_in("dashboard", "Years"),
    "seed": message_in("dashboard", "Seed"),
}
MOST_POLICIES = 8
MOST_HOUSEHOLD_YEARS = 2 * 10**9
PREVIEW_HOUSEHOLDS, PREVIEW_PATHS = 500, 4


class World(NamedTuple):
    """A bundled population and scenario, and the assumptions that were typed over them."""

    population: str
    scenario: str | None
    assumptions: dict[str, str]

    def settings(self) -> dict[str, Any]:
        return fields.settings_of(bundled_world(self.population, self.scenario), self.assumptions)

    def document(self) -> Document[Population]:
        return bundled_world(self.population, self.scenario).with_settings(self.settings())


@dataclass(frozen=True)
class Form:
    """What the browser asks for. Nothing in it has been checked."""

    text: str
    others: list[str]
    scenario: str | None
    size: dict[str, int]
    population: str = DEFAULT_POPULATION
    assumptions: dict[str, str] = field(default_factory=dict)
    pinned: dict[str, str] = field(default_factory=dict)
    """The texts of saved variants, by their files."""

    def bundled_names(self) -> list[str]:
        return list(dict.fromkeys([*self.others, *filter(None, [editing.parent_of(self.text)])]))

    def own_texts(self) -> dict[str, str]:
        """The texts of the user's own policies by their files, with the edited one last."""
        if editing.is_starter(self.text):
            return self.pinned
        others = {file: text for file, text in self.pinned.items() if text != self.text}
        return others | {next(iter(self.pinned.keys() - others), editing.FILE): self.text}

    def edited_place(self) -> int:
        """The place among the study's policies of the one that the editor holds."""
        names = self.bundled_names()
        if editing.is_starter(self.text):
            return names.index(str(editing.parent_of(self.text)))
        return len(names) + len(self.own_texts()) - 1

    @property
    def world(self) -> World:
        return World(self.population, self.scenario, self.assumptions)


@lru_cache(maxsize=64)
def bundled_policy(name: str) -> Document[Policy]:
    return load_policy(name, base=None)


@lru_cache(maxsize=16)
def bundled_world(population: str, scenario: str | None = None) -> Document[Population]:
    return load_population(population, scenario or None, base=None)


def study_of(form: Form, table: Table | None = None) -> Study:
    """The chosen policies, the one that the text extends, the pinned ones, and the edited one."""
    names, texts, size = form.bundled_names(), form.own_texts(), _size(form)
    if len(names) + len(texts) > MOST_POLICIES:
        raise InputError(
            message(
                "the dashboard compares up to {most_policies} policies; choose fewer",
                most_policies=MOST_POLICIES,
            )
        )
    world = form.world.document()
    policies = [as_run_in(world, bundled_policy(name)) for name in names]
    policies += [load_policy_text(text, Path(file).stem) for file, text in texts.items()]
    if table and form.population != DEFAULT_POPULATION:
        raise InputError(
            message(
                "an uploaded table runs in the population {default_population} only",
                default_population=DEFAULT_POPULATION,
            )
        )
    if table:
        world = world.with_settings({"households.table": table}, label=table.name)
    rows = table.row_count if table else size.households
    if (work := rows * size.years * size.paths * len(policies)) > MOST_HOUSEHOLD_YEARS:
        raise InputError(
            message(
                "households × years × futures × policies is {work:,}, above the dashboard's limit "
                "of {most_household_years:,}; lower one, or use microsim compare",
                work=work,
                most_household_years=MOST_HOUSEHOLD_YEARS,
            )
        )
    study = plan.study_of(policies, world, size)
    # A pinned variant stands beside the others, and is neither the reform nor its reference.
    unpinned = list(dict.fromkeys([*range(len(names)), form.edited_place()]))
    lead = lead_of([policies[place] for place in unpinned], study.today)
    return replace(study, lead=lead._replace(place=unpinned[lead.place]))


def _size(form: Form) -> Size:
    for name, (least, most) in RANGES.items():
        value = form.size.get(name)
        if not isinstance(value, int) or not least <= value <= most:
            raise InputError(
                message(
                    "{name}: must be a whole number from {least:,} to {most:,}",
                    name=SIZE_TITLES[name],
                    least=least,
                    most=most,
                )
            )
    return Size(**{name: form.size[name] for name in RANGES})


def preview_of(study: Study) -> Study:
    """The reform and its reference, on few households and paths. A table keeps its rows."""
    table, size = study.population.spec.households.table, study.size
    households = size.households if table else min(size.households, PREVIEW_HOUSEHOLDS)
    rows = table.row_count if table else households
    paths = max(2, min(PREVIEW_PATHS, PREVIEW_PATHS * PREVIEW_HOUSEHOLDS // rows))
    small = replace(size, households=households, paths=min(size.paths, paths))
    if small == size:
        return study
    named = study.named_policies()
    policies = tuple(
        named[name] for name in dict.fromkeys([study.reference_name(), study.reform_name()])
    )
    lead = study.lead._replace(place=-1)
    return replace(
        study, policies=policies, today=_today_if_needed(study, policies), size=small, lead=lead
    )


def _today_if_needed(study: Study, shown: Sequence[Document[Policy]]) -> Document[Policy] | None:
    """Today's policy costs a run, so a preview has it only as the reference or for its benefits.

    Welfare is measured from today's benefits, wherever a policy changes them.
    """
    today = study.today
    if today is None or study.reference_name() == study.market_name():
        return today
    years = {0, *(year for each in (today, *shown) for year in each.change_years)}
    same = all(
        each.at(year).benefits == today.at(year).benefits for each in shown for year in years
    )
    return None if same else today


def command_of(form: Form, study: Study) -> str:
    """The command that gives the full run's numbers from the downloaded policy."""
    words = ["microsim", "compare", *form.bundled_names(), *form.own_texts()]
    if form.population != DEFAULT_POPULATION:
        words += ["--population", form.population]
    if table := study.population.spec.households.table:
        words += ["--population", table.name]
    if form.scenario:
        words += ["--scenario", form.scenario]
    for key, setting in form.world.settings().items():
        words += ["--set", f"population.{key}={setting}"]
    for name, value in asdict(study.size).items():
        if value != getattr(Size, name):
            words += [f"--{name}", str(value)]
    return " ".join(map(_shell_word, words))


def _shell_word(word: str) -> str:
    """Quote a word for a shell, in double quotes where that is safe, as Windows knows no others."""
    if re.fullmatch(r"[\w./-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'
