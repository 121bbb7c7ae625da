"""Damaged input gives a result or an InputError, never another exception."""

import io
import json
from contextlib import suppress
from functools import partial
from zipfile import ZipFile

import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from microsim import importers
from microsim.inputs import numbers
from microsim.inputs.documents import Document, load_document
from microsim.inputs.errors import InputError
from microsim.inputs.shapes import key_paths, shape_of
from microsim.inputs.table_kinds import read_any_table
from microsim.inputs.table_options import Options
from tests.importers.test_formats import CASES
from tests.importers.test_households import AS_TYPED, CLEAN
from tests.importers.test_surveys import PEOPLE
from tests.importers.test_tables import DEATHS, DISABILITY, GRID, PATH
from tests.inputs.small import LIFE_TABLE, Scheme, scheme
from tests.inputs.test_documents import BASE, DATED

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=120,
    suppress_health_check=list(HealthCheck),
)
PIECES = [
    *"\n\t,;:\"'[]{}&*!|>#%-.0 =~?\\\x00\x85\u2028\ufeff萬²٣",
    *("null", "nan", "1e999", "9" * 30, "<<: ", "&a ", "*a", "? ", "- ", "---\n", "\n  ", "(‰)"),
    *("value: ", "source: ", "by_year: ", "extends: ", "homes: ", "{}", "[]", "age", "2025"),
]
FORMATS = ("dat", "dta", "ods", "sav", "xls")
JOINED = Options(join_on="hhid", missing="impute")
KEYS = [path.replace("NAME", "a").replace(".N", ".0") for path, _ in key_paths(shape_of(Scheme))]
SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(PIECES)
NAMES = st.sampled_from(
    ["value", "by_year", "source", "kind", "file", "codes", "a", 65, 2030, None]
)
VALUES = st.recursive(
    SCALARS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(NAMES, inner, max_size=2)
)


@st.composite
def damaged(draw, original):
    data = original
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=2))
        data = data[:start] + piece + data[start + draw(st.sampled_from([0, 0, 1, 3, 20])) :]
    return data


def packed(method):
    stream = io.BytesIO()
    getattr(pd.read_csv(io.StringIO(CLEAN)), method)(stream, index=False)
    return stream.getvalue()


def case(name):
    return (CASES / name).read_bytes()


def assert_usable(document):
    copy = Document.from_record(Scheme, json.loads(json.dumps(document.to_record())))
    assert copy.digest == document.digest
    assert copy.changes_from(document) == []
    assert copy.parameters() == document.parameters()


@pytest.mark.parametrize("body", [BASE, DATED], ids=["marked", "dated"])
@seeded
@given(data=st.data())
def test_damaged_yaml(tmp_path, body, data):
    (path := tmp_path / "a.yaml").write_bytes(b"format: 1\n" + data.draw(damaged(body.encode())))
    try:
        document = load_document(Scheme, path, by_year=True)
    except InputError as error:
        assert all(problem.file and problem.message for problem in error.problems)
    else:
        assert_usable(document)


@seeded
@given(key=st.sampled_from(KEYS), tail=st.sampled_from(["", "", ".0", ".x"]), value=VALUES)
def test_any_setting(key, tail, value):
    for form in (value, json.dumps(value)):
        try:
            document = scheme(BASE).with_settings({key + tail: form})
        except InputError as error:
            assert "--set" in str(error)
        else:
            assert_usable(document)


@pytest.mark.parametrize(
    ("read", "original"),
    [
        (importers.read_households, AS_TYPED.encode()),
        (importers.read_households, AS_TYPED.encode("cp950")),
        (importers.read_households, packed("to_excel")),
        (importers.read_households, packed("to_parquet")),
        *((importers.read_households, case(f"file-formats/small.{each}")) for each in FORMATS),
        (importers.read_households, case("workbooks/features.xls")),
        (partial(importers.read_households, options=JOINED), PEOPLE.encode()),
        (importers.read_life_table, LIFE_TABLE.encode()),
        (importers.read_life_table, case("official-life-tables/moi-layout.csv")),
        (
            partial(importers.read_life_table, needed=()),
            case("official-life-tables/hmd-layout.txt"),
        ),
        (importers.read_factor_grid, case("hud-long-grid/factors.csv")),
        (importers.read_price_index, case("index-layouts/long.csv")),
        (importers.read_price_index, case("index-layouts/year-and-quarter.csv")),
        (importers.read_factor_grid, GRID.encode()),
        (importers.read_deaths, DEATHS.encode()),
        (importers.read_disability, DISABILITY.encode()),
        (importers.read_economy_path, PATH.encode()),
        (importers.read_price_index, b"quarter;a;b\n99Q1;1,5;\n99Q2;2;3\n"),
        (lambda path: read_any_table(path)[1], CLEAN.encode()),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
@settings(seeded, max_examples=80)
@given(data=st.data())
def test_damaged_tables(tmp_path, read, original, data):
    (path := tmp_path / "t.csv").write_bytes(data.draw(damaged(original)))
    try:
        table = read(path)
    except InputError as error:
        assert all(problem.file and problem.message for problem in error.problems)
    else:
        assert {len(column) for column in table.columns.values()} == {table.row_count}
        assert json.dumps(table.columns, allow_nan=False)


@pytest.mark.parametrize(
    ("name", "part"),
    [
        ("file-formats/small.ods", "content.xml"),
        ("workbooks/merged.xlsx", "xl/worksheets/sheet1.xml"),
    ],
)
@settings(seeded, max_examples=60)
@given(data=st.data())
def test_damage_inside_a_packed_workbook(tmp_path, name, part, data):
    """Damage to the packed bytes seldom gets past their checksum."""
    with ZipFile(CASES / name) as whole, ZipFile(path := tmp_path / "t.zip", "w") as copy:
        for member in whole.namelist():
            content = whole.read(member)
            copy.writestr(member, data.draw(damaged(content)) if member == part else content)
    try:
        assert importers.read_households(path).row_count
    except InputError as error:
        assert all(problem.file and problem.message for problem in error.problems)


@seeded
@given(st.lists(st.sampled_from([*PIECES, *"123e億千元$()+"]), max_size=6).map("".join))
def test_any_text_is_a_finite_number_or_refused(text):
    for parse in (numbers.parse_rate, numbers.parse_money, numbers.parse_age, numbers.parse_year):
        with suppress(InputError):
            assert abs(parse(text)) <= 1e18


@seeded
@given(st.integers(0, 10**13))
def test_an_amount_reads_the_same_in_every_form(amount):
    forms = [f"NT${amount:,}", f"{amount // 10_000}.{amount % 10_000:04}萬元", f"{amount}e0"]
    assert {numbers.parse_money(form) for form in forms} == {amount}
