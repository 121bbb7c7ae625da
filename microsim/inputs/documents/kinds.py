"""Loaders for policies and populations, with their scenarios."""

from collections.abc import Mapping
from pathlib import Path

from microsim.inputs import bundled
from microsim.inputs.documents import loading
from microsim.inputs.documents.currencies import without_foreign_amounts
from microsim.inputs.documents.document import Document
from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.documents.settings import from_python
from microsim.inputs.numbers import Exact
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.table_kinds import ECONOMY_PATH, HOUSEHOLDS, is_table
from microsim.inputs.tables import Table


def load_policy(source: loading.Given, *, base: Path | None = Path()) -> Document[Policy]:
    """A bundled policy, or the one at a path from `base`. A `base` of None allows no path."""
    return loading.load_document(Policy, source, folder=bundled.POLICIES, by_year=True, base=base)


def load_policy_text(
    text: str, name: str = "edited", *, bundled_only: bool = True
) -> Document[Policy]:
    """A policy from YAML text, which by default may name bundled files only."""
    return loading.load_document_text(
        Policy, text, name=name, folder=bundled.POLICIES, by_year=True, bundled_only=bundled_only
    )


def load_population(
    source: str | Path | Table = bundled.DEFAULT_POPULATION,
    scenario: loading.Given | None = None,
    *,
    base: Path | None = Path(),
) -> Document[Population]:
    """A bundled population, a population file, or a table of households in the default world.

    A scenario is laid over it: a bundled one, a partial population file, or a table of rates by
    year. Paths start from `base`; None allows no path.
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
