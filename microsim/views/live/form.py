"""A browser's form as a study, within the dashboard's limits."""

import re
import shlex
from dataclasses import asdict, dataclass, replace
from functools import lru_cache

from microsim.inputs.documents import Document, load_policy, load_population
from microsim.inputs.errors import InputError
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.tables import Table
from microsim.study.plan import Size, Study, policy_in_force
from microsim.views.live import editing

RANGES = {"households": (1, 50_000), "paths": (1, 1_000), "years": (1, 60), "seed": (0, 10**9)}
MOST_POLICIES = 8
MOST_HOUSEHOLD_YEARS = 2 * 10**9
PREVIEW_HOUSEHOLDS, PREVIEW_PATHS = 1_000, 6


@dataclass(frozen=True)
class Form:
    """What the browser asks for. Nothing in it has been checked."""

    text: str
    others: list[str]
    scenario: str | None
    size: dict[str, int]

    def bundled_names(self) -> list[str]:
        return list(dict.fromkeys([*self.others, *filter(None, [editing.parent_of(self.text)])]))

    def is_edited(self) -> bool:
        return not editing.is_starter(self.text)


@lru_cache(maxsize=64)
def bundled_policy(name: str) -> Document[Policy]:
    return load_policy(name, base=None)


@lru_cache(maxsize=16)
def bundled_world(scenario: str | None) -> Document[Population]:
    return load_population(scenario=scenario or None, base=None)


def study_of(form: Form, table: Table | None = None) -> Study:
    """The chosen policies, then the one that the text extends, then the edited one."""
    names, size = form.bundled_names(), _size(form)
    if len(names) + form.is_edited() > MOST_POLICIES:
        raise InputError(f"the dashboard compares up to {MOST_POLICIES} policies; choose fewer")
    policies = [bundled_policy(name) for name in names]
    if form.is_edited():
        policies.append(editing.read_policy(form.text))
    world = bundled_world(form.scenario)
    if table:
        world = world.with_settings({"households.table": table}, label=table.name)
    rows = table.row_count if table else size.households
    if (work := rows * size.years * size.paths * len(policies)) > MOST_HOUSEHOLD_YEARS:
        raise InputError(
            f"households × years × futures × policies is {work:,}, above the dashboard's limit of "
            f"{MOST_HOUSEHOLD_YEARS:,}; lower one, or use microsim compare"
        )
    return Study(tuple(policies), world, policy_in_force(world), size)


def _size(form: Form) -> Size:
    for name, (least, most) in RANGES.items():
        value = form.size.get(name)
        if not isinstance(value, int) or not least <= value <= most:
            raise InputError(f"{name}: must be a whole number from {least:,} to {most:,}")
    return Size(**{name: form.size[name] for name in RANGES})


def preview_of(study: Study) -> Study:
    """The same study on few households and paths. A table keeps its rows, on fewer paths still."""
    table, size = study.population.spec.households.table, study.size
    households = size.households if table else min(size.households, PREVIEW_HOUSEHOLDS)
    rows = table.row_count if table else households
    paths = max(2, min(PREVIEW_PATHS, PREVIEW_PATHS * PREVIEW_HOUSEHOLDS // rows))
    return replace(study, size=replace(size, households=households, paths=min(size.paths, paths)))


def command_of(form: Form, study: Study) -> str:
    """The command that gives the full run's numbers from the downloaded policy."""
    words = ["microsim", "compare", *form.bundled_names(), *[editing.FILE] * form.is_edited()]
    if table := study.population.spec.households.table:
        words += ["--population", table.name]
    if form.scenario:
        words += ["--scenario", form.scenario]
    for name, value in asdict(study.size).items():
        if value != getattr(Size, name):
            words += [f"--{name}", str(value)]
    return " ".join(map(_shell_word, words))


def _shell_word(word: str) -> str:
    """Windows' command prompt knows double quotes only, so they are used wherever they are safe."""
    if re.fullmatch(r"[\w.-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'
