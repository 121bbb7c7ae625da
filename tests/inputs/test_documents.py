"""Files together: extends, marks, years, settings and records."""

import json
import pickle

import numpy as np
import pytest

from microsim.inputs import limits
from microsim.inputs.documents import Document, split_settings
from tests.inputs.small import HOUSEHOLDS, LIFE_TABLE, Scheme, family, refusal, scheme, written

BASE = """\
title: The base
description: Not inherited.
growth: {value: 3%, source: Ministry}
loans:
  a:
    assumed: a guess
    kind: insured
    max_age: 80
    cap: {value: 100, calibrated: take-up}
    fee: {annual: 1%}
    by_age: {65: 50%, 70: 55%}
    terms: [10, 20]
    tiers: [{above: 5, rate: 120%}]
  b: {kind: public}
"""
DATED = """\
growth: {by_year: {2025: 1%, 2030: {value: 2%, source: Law}, 2035: 2%}, assumed: a plan}
loans:
  a:
    kind: public
    fee: {by_year: {114: {upfront: 5%, annual: 1%}, 2040: {annual: 3%}}}
"""


def rows(document):
    return {row.key: row[1:] for row in document.parameters()}


def test_mappings_merge_while_lists_and_numbered_tables_are_replaced(tmp_path):
    child = "extends: base.yaml\nloans: {a: {by_age: {75: 60%}, terms: [5], cap: null}, b: null}"
    spec = family(tmp_path, base=BASE, child=child).spec
    (loan,) = spec.loans.values()
    assert (loan.by_age, loan.terms, loan.cap, loan.max_age) == ({75: 0.6}, [5], None, 80)
    assert (loan.fee.upfront, loan.fee.annual) == (0.02, 0.01)  # The default is merged too.
    assert (spec.name, spec.title, spec.description) == ("child", "child", None)


def test_a_shared_parent_does_not_undo_a_siblings_change(tmp_path):
    spec = family(
        tmp_path,
        base=BASE,
        left="extends: base.yaml\ngrowth: 4%\nstart: 2026\nloans: {b: null}",
        right="extends: ./base.yaml\nstart: 2027\nloans: {b: null}",
        both="extends: [left.yaml, right.yaml]",
    ).spec
    assert (spec.growth, spec.start, list(spec.loans)) == (0.04, 2027, ["a"])


def test_faults_of_extends(tmp_path, monkeypatch):
    loop = refusal(family, tmp_path, a="extends: b.yaml", b="extends: a.yaml")
    assert "a.yaml:2: extends: makes a loop" in loop
    assert "did you mean a.yaml?" in refusal(family, tmp_path, c="extends: a")
    typo = refusal(family, tmp_path, base=BASE, c="extends: base.yaml\nloans: {aa: null}")
    assert "c.yaml:3: loans.aa: there is no such entry to remove" in typo
    clash = refusal(family, tmp_path, c="extends: base.yaml\nloans: {a: {min_age: 85}}")
    assert "base.yaml:9: loans.a.max_age: is below min_age" in clash
    assert "c.yaml:3" in clash
    monkeypatch.setattr(limits, "EXTENDED_FILES", 1)
    assert "limit of 1 files" in refusal(family, tmp_path, c="extends: base.yaml")


def test_marks_cover_what_is_beneath_and_are_lost_on_change(tmp_path):
    child = family(tmp_path, base=BASE, child="extends: base.yaml\nloans: {a: {max_age: 85}}")
    found = rows(child.with_settings({"growth": "4%"}))
    assert found["loans.a.cap"] == (100, "NT$", "calibrated", "take-up", "base.yaml")
    assert found["loans.a.by_age.70"] == (0.55, "share", "assumed", "a guess", "base.yaml")
    assert found["loans.a.terms"] == ([10, 20], "years", "assumed", "a guess", "base.yaml")
    assert found["loans.a.max_age"][2:] == ("", "", "child.yaml")
    assert found["loans.a.fee.upfront"] == (0.02, "share", "", "", "default")
    assert found["growth"] == (0.04, "rate", "", "", "--set")


def test_values_by_year():
    document = scheme(DATED)
    assert document.change_years == (2030, 2040)
    assert [document.at(year).growth for year in (1990, 2029, 2030, 2100)] == [
        0.01,
        0.01,
        0.02,
        0.02,
    ]
    assert document.at(2025) is document.spec
    assert document.at(2040).loans["a"].fee.model_dump() == {"upfront": 0.05, "annual": 0.03}
    assert rows(document)["growth"][2] == "assumed"
    assert rows(document)["growth (from 2030)"][:3] == (0.02, "rate", "sourced")
    assert document.with_settings({"growth": 0, "loans.a.fee.annual": 0}).change_years == ()
    assert "nothing changes" in scheme("growth: {by_year: {2030: 1%}}").warnings[0]


@pytest.mark.parametrize(
    ("loan", "expected"),
    [
        ("{kind: public, max_age: {by_year: {2025: 90, 2050: 50}}}", "below min_age (from 2050)"),
        ("{kind: {by_year: {2025: public}}}", "loans.a.kind: cannot change by year"),
        ("{by_year: {2025: {kind: public}}}", "loans.a.kind: cannot change by year"),
        ("{kind: public, cap: {by_year: {2025: 1, 114: 2}}}", "names one year twice"),
        ("{kind: public, cap: {by_year: {1: 1, 5: 2}}}", "must be a calendar year"),
    ],
)
def test_every_year_is_validated(loan, expected):
    assert expected in refusal(scheme, f"loans: {{a: {loan}}}")


def test_the_digest_follows_the_values_alone():
    digest = scheme("growth: 4.2%").digest
    assert scheme("title: x\nstart: 114 # note\ngrowth: {value: 0.042, source: y}").digest == digest
    assert scheme("growth: {by_year: {2025: 4.2%, 2030: 4.2%}}").digest == digest
    assert scheme("growth: {by_year: {2025: 4.2%, 2030: 4.3%}}").digest != digest
    assert scheme("growth: 4.21%").digest != digest


def test_a_table_is_relative_to_the_file_that_states_it_and_counts_in_the_digest(tmp_path):
    (data := tmp_path / "data").mkdir()
    written(data, LIFE_TABLE)
    family(data, parent="lives: t.csv")
    first = family(tmp_path, child="extends: data\\parent.yaml")
    written(data, LIFE_TABLE.replace("0.07,", "0.0701,"))
    assert family(tmp_path, child="extends: data/parent.yaml").digest != first.digest
    assert first.with_settings({"growth": 0}).spec.lives.columns["qx_male"][10] == 0.07


def test_households_are_mapped_in_the_file(tmp_path):
    written(tmp_path, "age,A1,home_value,savings,pension_monthly,x\n70,2,550,0,0,\n")
    body = "homes: {file: t.csv, columns: {sex: A1}, codes: {sex: {2: female}}, source: Survey}"
    document = family(tmp_path, a=body)
    assert document.spec.homes.columns["sex"] == ("female",)
    assert rows(document)["homes"] == ("t.csv", "table", "sourced", "Survey", "a.yaml")
    assert len(document.warnings) == 2
    assert "t.csv:1: sex: this column is missing" in refusal(family, tmp_path, a="homes: t.csv")
    assert "a.yaml:2: homes: there is no file" in refusal(family, tmp_path, a="homes: u.csv")
    typo = body.replace("{sex: A1}", "{sexx: A1}")
    assert "did you mean sex?" in refusal(family, tmp_path, a=typo)


def test_settings_change_only_what_they_name():
    base = scheme(BASE)
    changed = base.with_settings(
        {
            "growth": np.float64(0.05),
            "loans.a.cap": "550萬",
            "loans.a.max_age": "null",
            "loans.a.by_age.67": "52%",
            "loans.a.by_rate.0.06": 0.3,
            "loans.a.terms": "[5, 15]",
            "loans.a.tiers.0.above": 6,
            "loans.b.fee": {"annual": "1%"},
        }
    )
    assert [str(change) for change in changed.changes_from(base)] == [
        "growth: 3% -> 5%",
        "loans.a.max_age: 80 -> null",
        "loans.a.cap: 100 -> 5,500,000",
        "loans.a.by_age.67: (none) -> 52%",
        "loans.a.by_rate.0.06: (none) -> 30%",
        "loans.a.terms: [10, 20] -> [5, 15]",
        "loans.a.tiers.0.above: 5 -> 6",
        "loans.b.fee.annual: 0% -> 1%",
    ]
    assert base.spec.growth == 0.03
    dated = base.with_settings({"growth": "{by_year: {2025: 3%, 2030: 1%}}"})
    assert [str(change) for change in dated.changes_from(base)] == ["growth (from 2030): 3% -> 1%"]


@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("growth", 2, "--set: growth: 2 would be 200%"),
        ("growth", "", "--set: growth: has no value"),
        ("loans.a.fe.annual", 0, "--set: loans.a.fe: is not a known key; did you mean fee?"),
        ("loans.a.min_age", 85, "is below min_age (after --set loans.a.min_age"),
        ("loans.a.tiers.3.rate", 0, "--set: loans.a.tiers.3: is not in the list"),
        ("loans.a.terms", "[1, ", "--set: loans.a.terms: is not valid YAML"),
        ("growth.by_year.2030", "1%", "growth has no keys to set"),
        ("loans.a.by_year.2030", "1%", "by_year belongs in the value"),
    ],
)
def test_a_bad_setting_names_itself(key, value, expected):
    assert expected in refusal(scheme(BASE).with_settings, {key: value})


def test_a_misspelt_entry_is_told_once():
    message = refusal(
        scheme("loans: {pilot: {kind: public}}").with_settings, {"loans.pilto.cap": 1}
    )
    assert (
        message
        == "--set: loans.pilto: is a new entry that lacks required keys; did you mean pilot?"
    )


def test_split_settings():
    assert split_settings(["policy.a.b=1=2", "population.x=2"]) == ({"a.b": "1=2"}, {"x": "2"})
    assert split_settings({"policy.a": 0.5}) == ({"a": 0.5}, {})
    lines = refusal(split_settings, ["policy.a", "polcy.a=1", "policy.b=1", "policy.b=2"])
    assert all(part in lines for part in ("needs a value", "did you mean policy.a?", "set twice"))


def test_a_later_error_is_placed_where_the_key_was_set(tmp_path):
    document = family(tmp_path, base=BASE, child="extends: base.yaml")
    assert str(document.error("loans.a.by_age.70", "no")).endswith(
        "base.yaml:12: loans.a.by_age.70: no"
    )


@pytest.mark.parametrize("body", [BASE, DATED])
def test_a_record_and_a_pickle_need_no_file(tmp_path, body):
    table = written(tmp_path, HOUSEHOLDS.replace("5500000", "550"))
    document = family(tmp_path, a=f"{body}homes: '{table}'\nlives: taiwan")
    text = json.dumps(document.to_record())
    table.unlink()
    assert tmp_path.name not in text
    for copy in (
        Document.from_record(Scheme, json.loads(text)),
        pickle.loads(pickle.dumps(document)),
    ):
        assert (copy.name, copy.digest, copy.at(2040)) == ("a", document.digest, document.at(2040))
        assert (copy.parameters(), copy.warnings) == (document.parameters(), document.warnings)
        setting = {"loans.a.by_rate.0.05": "1%"}
        assert copy.with_settings(setting).digest == document.with_settings(setting).digest


def test_a_damaged_or_newer_record_is_refused():
    record = scheme(BASE).to_record()
    assert "is damaged" in refusal(Document.from_record, Scheme, record | {"periods": []})
    assert "is newer" in refusal(Document.from_record, Scheme, record | {"format": 2})
