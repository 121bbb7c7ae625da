"""A study holds validated inputs and the size of the run.

It needs no file, so it can be sent to a worker.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from numbers import Integral
from pathlib import Path
from typing import Any, Self

from microsim.inputs import bundled, defaults
from microsim.inputs.documents import Document, Given, load_policy, load_population, split_settings
from microsim.inputs.errors import InputError, Problem
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.shapes import HEADINGS
from microsim.inputs.tables import Table
from microsim.language import joined, message
from microsim.study.lead import Lead, lead_of
from microsim.world.futures import REPLICATES

RANGES = {
    "households": (1, 6_000_000),
    "paths": (1, 100_000),
    "years": (1, 100),
    "seed": (0, 2**62),
}
MOST_POLICIES = 50
MOST_HOUSEHOLD_YEARS = 10**11
Source = str | Path
World = Source | Table
Settings = Iterable[str] | Mapping[str, Any] | None


@dataclass(frozen=True)
class Size:
    households: int = defaults.HOUSEHOLDS
    paths: int = defaults.PATHS
    years: int = defaults.YEARS
    seed: int = defaults.SEED

    def __post_init__(self) -> None:
        for name, (least, most) in RANGES.items():
            value = getattr(self, name)
            if not isinstance(value, Integral) or not least <= int(value) <= most:
                reason = message(
                    "must be a whole number from {least:,} to {most:,}, not {value}",
                    least=least,
                    most=most,
                    value=value,
                )
                raise InputError(Problem(None, None, f"--{name}", reason))
            object.__setattr__(self, name, int(value))


@dataclass(frozen=True)
class Study:
    policies: tuple[Document[Policy], ...]
    """The first policy is the baseline."""
    population: Document[Population]
    today: Document[Policy] | None
    """This is the policy in force, which the population names."""
    size: Size
    traced: tuple[int, ...] = ()
    """Every household is recorded on these paths, which are counted from 1."""
    notes: tuple[str, ...] = ()
    lead: Lead = Lead(-1)  # noqa: RUF009

    def __post_init__(self) -> None:
        if not 1 <= len(self.policies) <= MOST_POLICIES:
            raise InputError(
                message(
                    "a comparison takes from 1 to {most_policies} policies",
                    most_policies=MOST_POLICIES,
                )
            )
        size = self.size
        work = self.households_at_start * size.years * size.paths
        if work * len(self.policies) > MOST_HOUSEHOLD_YEARS:
            raise InputError(
                message(
                    "households × years × paths × policies is {work:,}, above the limit of "
                    "{most_household_years:,}; lower --households or --paths",
                    work=work * len(self.policies),
                    most_household_years=MOST_HOUSEHOLD_YEARS,
                )
            )
        if any(not 1 <= path <= size.paths for path in self.traced):
            raise InputError(
                message("--trace: paths are numbered from 1 to {paths}", paths=size.paths)
            )

    @property
    def households_at_start(self) -> int:
        """Return the number of households. A user's table is used whole, whatever the size."""
        table = self.population.spec.households.table
        return table.row_count if table else self.size.households

    @property
    def replicates(self) -> int:
        return min(REPLICATES, self.size.paths)

    def named_policies(self) -> dict[str, Document[Policy]]:
        """Return every policy that must be run, each under a name of its own.

        The policy in force and the reform's parent come last, unless they were asked for.
        """
        named: dict[str, Document[Policy]] = {}
        extra = {each.digest: each for each in (self.today, self.lead.parent) if each}
        asked = {policy.digest for policy in self.policies}
        for policy in (*self.policies, *(extra[each] for each in extra if each not in asked)):
            name, copy = policy.name, 1
            while name in named:
                copy += 1
                name = f"{policy.name} ({copy})"
            named[name] = policy
        return named

    def market_name(self) -> str | None:
        return self._name_of(self.today)

    def reform_name(self) -> str:
        return list(self.named_policies())[: len(self.policies)][self.lead.place]

    def reference_name(self) -> str:
        """Return the name of the policy against which the reform is measured.

        That is the reform's parent, or else the policy in force, or else the baseline.
        """
        baseline = next(iter(self.named_policies()))
        return self._name_of(self.lead.parent) or self.market_name() or baseline

    def _name_of(self, policy: Document[Policy] | None) -> str | None:
        named = self.named_policies().items()
        return next((name for name, each in named if policy and each.digest == policy.digest), None)

    def to_record(self) -> dict[str, Any]:
        return {
            "size": asdict(self.size),
            "traced": list(self.traced),
            "notes": list(self.notes),
            "population": self.population.to_record(),
            "policies": [policy.to_record() for policy in self.policies],
            "today": self.today.to_record() if self.today else None,
            "lead": [self.lead.place, self.lead.parent and self.lead.parent.to_record()],
        }

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        place, parent = record.get("lead", Lead(-1))
        return cls(
            tuple(Document.from_record(Policy, each) for each in record["policies"]),
            Document.from_record(Population, record["population"]),
            Document.from_record(Policy, record["today"]) if record["today"] else None,
            Size(**record["size"]),
            tuple(record["traced"]),
            tuple(record["notes"]),
            Lead(place, parent and Document.from_record(Policy, parent)),
        )


def plan_study(
    policies: Sequence[Given] = (),
    population: World = bundled.DEFAULT_POPULATION,
    scenario: Given | None = None,
    size: Size | None = None,
    settings: Settings = None,
    traced: Iterable[int] = (),
) -> Study:
    """Read and check everything that a comparison needs."""
    for_policies, for_population = split_settings(settings)
    world = load_population(population, scenario).with_settings(for_population)
    loaded = [as_run_in(world, load_policy(each)) for each in policies or usual_policies(world)]
    changed, notes = _with_settings(loaded, for_policies)
    paths = tuple(sorted(set(traced)))
    return study_of(changed, world, size or Size(), paths, notes)


def study_of(
    policies: Sequence[Document[Policy]],
    world: Document[Population],
    size: Size,
    traced: tuple[int, ...] = (),
    notes: tuple[str, ...] = (),
) -> Study:
    today = policy_in_force(world)
    return Study(tuple(policies), world, today, size, traced, notes, lead_of(policies, today))


def usual_policies(population: Document[Population]) -> tuple[str, ...]:
    """Return the policies that are compared when the user names none."""
    today = _own_policy_abroad(population)
    return (defaults.NO_LOANS, today.name) if today else defaults.POLICIES


def as_run_in(population: Document[Population], policy: Document[Policy]) -> Document[Policy]:
    """Return a policy as it applies to a population.

    Only `no-loans` changes: in another country it means the policy in force there, without loans.
    """
    today = _own_policy_abroad(population)
    if not today or policy.digest != bundled_policy(defaults.NO_LOANS).digest:
        return policy
    headings = {name: getattr(policy.spec, name) for name in HEADINGS}
    products = {f"products.{name}": None for name in today.spec.products}
    return today.with_settings(headings | products, label=defaults.NO_LOANS)


def _own_policy_abroad(population: Document[Population]) -> Document[Policy] | None:
    today, currency = policy_in_force(population), population.spec.currency
    is_abroad = currency != bundled_policy(defaults.NO_LOANS).spec.currency
    return today if today and is_abroad and today.spec.currency == currency else None


def policy_in_force(population: Document[Population]) -> Document[Policy] | None:
    name = population.spec.current_policy
    try:
        return None if name is None else bundled_policy(name)
    except InputError as error:
        raise population.error("current_policy", str(error)) from None


@lru_cache(maxsize=8)
def bundled_policy(name: str) -> Document[Policy]:
    return load_policy(bundled.locate(name, bundled.files(bundled.POLICIES), "policy", None))


def _with_settings(
    policies: list[Document[Policy]], settings: Mapping[str, Any]
) -> tuple[tuple[Document[Policy], ...], tuple[str, ...]]:
    """Return the policies with the settings applied, and a note on where each setting went.

    A setting changes every policy after the baseline, or the baseline if it is alone. A setting of
    a product changes only the policies that have the product, unless none has it.
    """
    reforms = range(1, len(policies)) or range(1)
    chosen: list[dict[str, Any]] = [{} for _ in policies]
    notes = []
    for key, value in settings.items():
        having = [place for place, policy in enumerate(policies) if _has_product_of(policy, key)]
        if having == [0] and 0 not in reforms:
            reason = message(
                "only the baseline has this product, and settings leave the baseline as it is"
            )
            raise InputError(Problem("--set", None, f"policy.{key}", reason))
        places = [place for place in reforms if place in having or not having]
        for place in places:
            chosen[place][key] = value
        notes.append(
            message(
                "policy.{key}={value} is set in {places}.",
                key=key,
                value=value,
                places=joined(policies[n].name for n in places),
            )
        )
    changed = (policy.with_settings(each) for policy, each in zip(policies, chosen, strict=True))
    return tuple(changed), tuple(notes)


def _has_product_of(policy: Document[Policy], key: str) -> bool:
    section, name = [*key.split("."), ""][:2]
    specs = (policy.spec, *map(policy.at, policy.change_years))
    return section == "products" and any(name in spec.products for spec in specs)
