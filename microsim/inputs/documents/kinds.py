"""These functions load policies, and populations with their scenarios."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from microsim.inputs import bundled
from microsim.inputs.documents import loading
from microsim.inputs.documents.document import Document
from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.documents.settings import from_python
from microsim.inputs.errors import InputError
from microsim.inputs.fields import MONEY_UNIT
from microsim.inputs.numbers import Exact
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.table_kinds import ECONOMY_PATH, HOUSEHOLDS, is_table
from microsim.inputs.tables import Table
from microsim.language import message


def load_policy(source: loading.Given, *, base: Path | None = Path()) -> Document[Policy]:
    """Load a bundled policy, or one at a path from `base`. A `base` of None allows no path."""
    return loading.load_document(Policy, source, folder=bundled.POLICIES, by_year=True, base=base)


def load_policy_text(
    text: str, name: str = "edited", *, bundled_only: bool = True
) -> Document[Policy]:
    """Load a policy from YAML text, which by default may name bundled files only."""
    return loading.load_document_text(
        Policy, text, name=name, folder=bundled.POLICIES, by_year=True, bundled_only=bundled_only
    )


def load_population(
    source: str | Path | Table = bundled.DEFAULT_POPULATION,
    scenario: loading.Given | None = None,
    *,
    base: Path | None = Path(),
) -> Document[Population]:
    """Load a bundled population, a population file, or a table of households.

    A table replaces the households of the default population. The scenario is laid over the result.
    It is a bundled one, a partial population file, or a table of rates by year. Paths start from
    `base`, and a `base` of None allows no path.
    """
    named = bundled.files(bundled.POPULATIONS)
    path = (
        source if isinstance(source, Table) else bundled.locate(source, named, "population", base)
    )
    over = []
    if isinstance(path, Table) or is_table(path):
        table = path if isinstance(path, Table) else HOUSEHOLDS.read(path)
        label = path.name if isinstance(path, Table) else bundled.label(path)
        over.append(from_python({"households": {"table": table}}, Origin(label)))
        path = named[bundled.DEFAULT_POPULATION]
    files = loading.lineage(loading.read_file(path), named)
    warnings: tuple[str, ...] = ()
    if scenario is not None:
        scenarios = bundled.files(bundled.SCENARIOS)
        overlay = None
        if isinstance(scenario, Mapping):
            overlay = loading.from_dict(scenario, "scenario", base)
        elif is_table(found := bundled.locate(scenario, scenarios, "scenario", base)):
            layer, warnings = _economy_path(found)
            over.append(layer)
        else:
            overlay = loading.read_file(found)
        if overlay:
            both = loading.lineage(overlay, named | scenarios, files)
            over += [file.body() for file in both[len(files) :]]
    document = loading.document_of(
        Population, files, path.stem, over=over, bundled_only=base is None
    )
    document = without_foreign_amounts(document, files)
    return document.with_layers([], warnings) if warnings else document


def _economy_path(path: Path) -> tuple[Node, tuple[str, ...]]:
    table = ECONOMY_PATH.read(path)
    years = table.columns["year"]
    rates = {
        name: {
            year: Exact(rate) for year, rate in zip(years, column, strict=True) if rate is not None
        }
        for name, column in table.columns.items()
        if name != "year" and set(column) != {None}
    }
    return from_python({"economy": {"path": rates}}, Origin(bundled.label(path))), table.warnings


def without_foreign_amounts(
    population: Document[Population], files: Sequence[loading.File]
) -> Document[Population]:
    """Warn of each amount inherited from a file in another currency, and unset it if possible."""
    currency, foreign = None, {}
    for file in files:
        currency = loading.stated_currency(file) or currency
        if currency not in (None, population.spec.currency):
            foreign[file.tree.origin.portable_file] = currency
    warnings = []
    for each in population.parameters() if foreign else ():
        if each.file not in foreign or each.unit != MONEY_UNIT or not each.value:
            continue
        outcome = message("is read as {currency}", currency=population.spec.currency)
        with suppress(InputError):
            population, outcome = population.with_settings({each.key: None}), message("is left out")
        warnings.append(
            message(
                "{key} comes from {file}, in {foreign}, and {outcome}. Set your own.",
                key=each.key,
                file=each.file,
                foreign=foreign[each.file],
                outcome=outcome,
            )
        )
    return population.with_layers([], tuple(warnings)) if warnings else population
