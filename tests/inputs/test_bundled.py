"""The real schemas and the files that ship, with the documents generated from them."""

import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from microsim.inputs import bundled
from microsim.inputs.documents import load_policy, load_policy_text, load_population
from microsim.inputs.file_kinds import KINDS
from microsim.inputs.reference import generated_files
from microsim.inputs.reference.json_schema import json_schema
from tests.inputs.small import HOUSEHOLDS, Scheme, refusal, written
from tests.inputs.test_documents import BASE, DATED

DOCS = Path(__file__).parents[2] / "docs"


def schema_faults(schema, text):
    data = json.loads(json.dumps(yaml.safe_load(text)))
    return [error.message for error in jsonschema.Draft7Validator(schema).iter_errors(data)]


def test_generated_documents_are_current():
    for name, text in generated_files().items():
        current = (DOCS / name).read_text(encoding="utf-8") == text
        assert current, f"docs/{name} is stale: run python -m microsim.inputs.reference docs"


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_json_schemas_accept_the_files_that_ship(kind):
    schema = json_schema(kind.schema, kind.by_year)
    jsonschema.Draft7Validator.check_schema(schema)
    paths = [*bundled.files(kind.folder).values()]
    paths += bundled.ROOT.glob(f"*/starters/{kind.name}.yaml")
    if kind.name == "population":
        paths += bundled.folder(kind.folder).glob("*/*.yaml")
    assert paths
    for path in paths:
        assert schema_faults(schema, path.read_text(encoding="utf-8")) == [], path


def test_a_json_schema_takes_marks_and_years_and_catches_slips():
    schema = json_schema(Scheme, by_year=True)
    for body in (BASE, DATED, "loans: {a: null}", "homes: {file: a.csv, sheet: b}"):
        assert schema_faults(schema, f"format: 1\n{body}") == []
    for body in (
        *("growht: 1%", "growth: 2", "growth: null", "growth: {value: 1%, sorce: x}"),
        *("loans: {a: {kind: other}}", "loans: {a: {kind: {by_year: {2025: public}}}}"),
    ):
        assert schema_faults(schema, f"format: 1\n{body}"), body
    assert schema_faults(json_schema(Scheme, by_year=False), f"format: 1\n{DATED}")


def test_three_policies_with_one_parent_combine():
    products = load_policy("all-three").spec.products
    assert products == {name: load_policy(name).spec.products[name] for name in products}
    assert len(products) == 3


def test_a_policy_from_a_browser_may_extend_a_bundled_one():
    assert load_policy_text("format: 1\nextends: Insured").digest == load_policy("insured").digest
    assert "did you mean insured?" in refusal(load_policy, "insurd")


def test_a_table_is_a_population(tmp_path):
    document = load_population(written(tmp_path, HOUSEHOLDS))
    assert document.spec.households.table.columns["age"] == (70,)
    assert [change.key for change in document.changes_from(load_population())] == [
        "households.table"
    ]


def test_a_scenario_is_laid_over_the_population(tmp_path):
    own = "format: 1\nextends: taiwan\neconomy: {house_prices: {growth: 1.23%}}"
    population = written(tmp_path, own, "own.yaml")
    written(tmp_path, "format: 1\nextends: taiwan\nmortality: {scale: 0.9}", "first.yaml")
    second = "format: 1\nname: x\nextends: first.yaml\nstart_year: 2026"
    spec = load_population(population, written(tmp_path, second, "second.yaml")).spec
    assert (spec.name, spec.start_year, spec.mortality.scale) == ("own", 2026, 0.9)
    assert spec.economy.house_prices.growth == 0.0123


def test_a_table_is_a_scenario(tmp_path):
    path = written(tmp_path, "年,house_growth,short_rate,gdp\n119,-10%,,1\n120,,4%,1\n")
    document = load_population("taiwan", path)
    dated = document.spec.economy.path
    assert (dated.house_growth, dated.short_rate) == ({2030: -0.1}, {2031: 0.04})
    assert "gdp" in document.warnings[0]


def test_a_population_does_not_change_by_year():
    setting = {"mortality.scale": "{by_year: {2025: 1, 2030: 2}}"}
    assert "for policies only" in refusal(load_population().with_settings, setting)
