import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from microsim.cli.app import program
from microsim.inputs import bundled
from microsim.inputs.checking import check as check_file
from microsim.language import translated
from tests.inputs.small import HOUSEHOLDS, written

SHIPPED = [
    *(path for top in ("policies", "populations") for path in bundled.folder(top).rglob("*.yaml")),
    *bundled.files(bundled.LIFE_TABLES, ".csv").values(),
]
FRAGMENTS = ("hecm-factors", "united-states-households")
"""These are whole only in the file that extends them."""


def check(*sources):
    return CliRunner().invoke(program(), ["check", *map(str, sources)])


@pytest.mark.parametrize(
    "path", sorted(each for each in SHIPPED if each.stem not in FRAGMENTS), ids=bundled.label
)
def test_every_shipped_file_is_sound(path):
    result = check(path)
    assert (result.exit_code, result.stderr) == (0, "")


def test_it_says_which_population_a_foreign_policy_needs():
    assert "runs only with --population united-states-2009" in check("hecm").stdout


def test_it_shows_what_a_file_changes(tmp_path):
    text = "format: 1\nextends: insured\nproducts: {insured: {quota: 500}}"
    assert check(written(tmp_path, text, "a.yaml")).stdout.splitlines() == [
        f"{tmp_path / 'a.yaml'}: valid policy, 1 change against insured",
        "  products.insured.quota: null -> 500",
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("insurer: {capital: 1億}", "valid policy"),
        ("extends: taiwan", "valid population, no change against taiwan"),
        ("mortality: {scale: 0.9}", "valid scenario, 1 change against taiwan"),
        ("mortalty: {scale: 0.9}", "did you mean mortality?"),
        ("extends: taiwn", "did you mean taiwan?"),
    ],
)
def test_the_kind_is_told_from_the_content(tmp_path, body, expected):
    assert expected in check(written(tmp_path, f"format: 1\n{body}", "a.yaml")).output


def test_a_bad_file_exits_with_2_and_the_others_are_still_checked(tmp_path):
    result = check(written(tmp_path, HOUSEHOLDS.replace("female", "2")), "absent.yaml", "insured")
    assert result.exit_code == 2
    assert "t.csv:2: sex:" in result.stderr
    assert "there is no file absent.yaml" in result.stderr
    assert "policies/insured.yaml: valid policy" in result.stdout


def test_an_unknown_region_is_a_fault_once_the_population_is_known(tmp_path):
    header, row = HOUSEHOLDS.splitlines()
    alone = check(written(tmp_path, f"{header},region\n{row},新竹"))
    text = "format: 1\nextends: taiwan\nhouseholds: {table: t.csv}"
    within = check(written(tmp_path, text, "a.yaml"))
    assert (alone.exit_code, within.exit_code) == (0, 2)
    assert all("t.csv:2: region: '新竹' is not a region" in r.stderr for r in (alone, within))


def test_it_needs_no_heavy_library_and_no_utf8_locale(tmp_path):
    table = written(tmp_path, f"{HOUSEHOLDS}註：自行整理")
    command = [sys.executable, "-X", "importtime", "-m", "microsim", "check", "taiwan", str(table)]
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = subprocess.run(command, capture_output=True, env=os.environ | locale, check=True)
    log = result.stderr.decode("utf-8")
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "yaml" in imported
    assert not imported & {"numpy", "pandas", "openpyxl", "pyarrow"}
    assert "註：自行整理" in log


def test_a_region_is_taken_as_the_report_shows_it_and_refused_as_a_run_would(tmp_path):
    def checked(region, *more):
        text = "format: 1\nextends: insured\nproducts: {insured: {subsidy: {regions: [%s]}}}"
        return check(written(tmp_path, text % region, "own.yaml"), *more)

    for region in ("其他縣市", "Other counties", "臺南市"):
        assert checked(region).exit_code == 0
    refused = checked("宜蘭縣")
    assert refused.exit_code == 2
    assert "own.yaml:3: products.insured.subsidy.regions: yilan is not a region" in refused.stderr
    assert checked("臺南市", "--population", "united-states-2009").exit_code == 2


@pytest.mark.parametrize(
    ("years", "expected"),
    [("2007: -5%, 2008: 1%", "so it changes nothing"), ("2007: -5%, 2025: 1%", "are ignored")],
)
def test_a_path_before_the_start_is_told_how_to_shift(tmp_path, years, expected):
    text = f"format: 1\neconomy: {{path: {{house_growth: {{{years}}}}}}}"
    warning = check(written(tmp_path, text, "a.yaml")).stderr
    assert expected in warning
    assert "add 18 to each year, so that 2007 becomes 2025" in warning


def test_a_dated_change_is_shown_in_chinese(tmp_path):
    limit = "{by_region: {hualien: {by_year: {2025: 1%, 2030: 2%}}}}"
    text = f"format: 1\nextends: commercial\nproducts: {{commercial: {{limit: {limit}}}}}"
    changes = check_file(str(written(tmp_path, text, "a.yaml"))).changes
    shown = translated(changes[-1], "zh")
    assert "（自 2030 起）：（無）-> 2%" in shown


def test_a_mapping_of_deaths_has_its_tables_read(tmp_path):
    written(tmp_path, "year,sex,band,deaths,exposure\n2020,male,65,10,1000\n", "d.csv")
    text = "format: 1\ndeaths: {file: d.csv, columns: {age_start: %s}}"
    assert "valid mapping of deaths" in check(written(tmp_path, text % "band", "a.yaml")).stdout
    assert "if 'band' is meant" in check(written(tmp_path, text % "bands", "a.yaml")).stderr
