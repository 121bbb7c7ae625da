"""The live dashboard without a browser: the editor, uploads, limits and each tab's run."""

import base64
import shlex
import time

import pytest
import yaml

from microsim.inputs import bundled
from microsim.inputs.documents import load_policy, load_population
from microsim.inputs.errors import InputError
from microsim.pages.layout import load_layout
from microsim.views.live import controls, editing, fields, uploads
from microsim.views.live.form import Form, command_of, preview_of, study_of
from microsim.views.live.household import applicant_of
from microsim.views.live.runs import ACTIVE, Runs

PREMIUM = "products.insured.premium.annual"
STARTER = editing.starter_text("insured")
LEVERS = list(load_layout().levers.values())
TABLE = "age,sex,home_value,savings,pension_monthly\n75,F,9000000,0,9000\n"


def form(text=STARTER, others=("no-loans",), scenario=None, **size):
    size = {"households": 100, "paths": 2, "years": 3, "seed": 1} | size
    return Form(text, list(others), scenario, size)


def sent(text):
    return "data:text/csv;base64," + base64.b64encode(text.encode()).decode()


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_lever_writes_only_its_change_and_keeps_comments():
    text = STARTER + "description: mine  # 我的備註\n"
    moved = editing.with_values(text, {PREMIUM: "1.25%"})
    assert moved.startswith(text)
    assert yaml.safe_load(moved)["products"] == {"insured": {"premium": {"annual": "1.25%"}}}
    assert editing.with_values(moved, {PREMIUM: "0.5%"}) == text


@pytest.mark.parametrize("name", bundled.files(bundled.POLICIES))
def test_each_slider_of_a_bundled_policy_stands_at_its_value(name):
    policy = editing.read_policy(editing.starter_text(name))
    assert policy.digest == load_policy(name).digest
    levers = fields.levers_of(policy, LEVERS)
    values = {
        each.key: each.written("" if each.value is None else str(each.value)) for each in levers
    }
    assert policy.with_settings(values).changes_from(policy) == []
    assert all(each.least <= each.value <= each.most for each in levers if each.value is not None)


@pytest.mark.parametrize(
    ("key", "typed", "written"),
    [
        ("products.insured.subsidy.interest", "0.25", "0.25%"),
        ("products.insured.subsidy.interest", "１．２３４％", "1.234%"),
        ("products.insured.quota", "200,000", 200_000),
        ("products.insured.quota", " ", None),
        ("products.insured.value_cap", "1234.5", 12_345_000),
        ("products.insured.value_cap", "1.2億", 120_000_000),
        ("insurer.capital", "320", 32_000_000_000),
    ],
)
def test_a_typed_value_is_taken_as_it_stands_in_its_unit(key, typed, written):
    levers = {each.key: each for each in fields.levers_of(editing.read_policy(STARTER), LEVERS)}
    assert levers[key].written(typed) == written


@pytest.mark.parametrize("like", controls.TEMPLATES)
def test_an_added_product_has_the_terms_of_its_template(like):
    source, product = like.split("/")
    added = editing.read_policy(
        editing.with_product(editing.starter_text("no-loans"), "新商品", like)
    )
    assert added.spec.products == {"新商品": load_policy(source).spec.products[product]}
    assert added.spec.insurer == load_policy(source).spec.insurer


@pytest.mark.parametrize(("parent", "product"), [("hecm", "hecm"), ("hong-kong-2011", None)])
def test_a_copy_keeps_tables_and_terms_by_year(parent, product):
    product = product or next(iter(load_policy(parent).spec.products))
    policy = editing.read_policy(editing.with_product(editing.starter_text(parent), "b", product))
    for year in (2009, 2020):
        assert policy.at(year).products["b"] == policy.at(year).products[product]


def test_a_region_with_its_own_share_has_its_own_field():
    levers = fields.levers_of(load_policy("commercial"), load_layout().levers.values())
    shares = {each.key.split(".")[-1]: each.value for each in levers if ".limit." in each.key}
    assert shares == {"share": 60, "taipei": 70, "new_taipei": 70, "other": 50}


def test_a_product_is_copied_and_removed():
    text = editing.with_product(STARTER, "copy", "insured")
    products = editing.read_policy(text).spec.products
    assert products["copy"] == products["insured"]
    assert editing.with_values(text, {"products.copy": None}) == STARTER
    alone = editing.read_policy(editing.with_values(text, {"products.insured": None}))
    assert alone.spec.products == {"copy": products["insured"]}
    assert (
        editing.read_policy(editing.with_values(STARTER, {"products.insured": None})).spec.products
        == {}
    )
    with pytest.raises(InputError, match="called insured already"):
        editing.with_product(STARTER, "insured", "insured")


def test_a_key_that_changes_by_year_has_no_lever():
    def keys(text):
        return {slider.key for slider in fields.levers_of(editing.read_policy(text), LEVERS)}

    dated = "products: {insured: {premium: {annual: {by_year: {2025: 1%, 2030: 2%}}}}}"
    assert keys(STARTER) - keys(STARTER + dated) == {PREMIUM}


def test_a_lever_never_changes_another_key_through_an_alias():
    shared = "products: {insured: {premium: &p {annual: 1%}, limit: {priced_premium: *p}}}"
    with pytest.raises(InputError, match="edit the text"):
        editing.with_values(STARTER + shared, {PREMIUM: "2%"})


def test_nothing_from_a_browser_can_name_a_path(tmp_path):
    policy, table = tmp_path / "own.yaml", tmp_path / "life.csv"
    policy.write_text("format: 1\nextends: insured", encoding="utf-8")
    table.write_bytes(bundled.files(bundled.LIFE_TABLES, ".csv")["taiwan"].read_bytes())
    lives = f"products: {{insured: {{lives: {{life_table: '{table}'}}}}}}"
    for asked in (
        form(f"format: 1\nextends: '{policy}'"),
        form(STARTER + lives),
        form(others=[str(policy)]),
        form(scenario=str(policy)),
    ):
        with pytest.raises(InputError, match="only a bundled"):
            study_of(asked)


@pytest.mark.parametrize(
    "size",
    [
        {"paths": 1001},
        {"households": None},
        {"years": 2.5},
        {"households": 50_000, "paths": 1000, "years": 60},
    ],
)
def test_run_sizes_have_limits(size):
    with pytest.raises(InputError, match=r"whole number|limit"):
        study_of(form(**size))


def test_an_uploaded_table_is_the_population_that_the_command_line_reads(tmp_path):
    (path := tmp_path / "mine.csv").write_text(TABLE, encoding="utf-8")
    table = uploads.household_table(sent(TABLE), "../../elsewhere/mine.csv")
    assert table.name == "mine.csv"
    assert study_of(form(), table).population.digest == load_population(path).digest


def test_a_bad_upload_is_refused_under_its_own_name(monkeypatch):
    with pytest.raises(InputError, match=r"^mine.csv:2: age"):
        uploads.household_table(sent(TABLE.replace("75", "old")), "mine.csv")
    with pytest.raises(InputError, match=r"^mine.exe: is not a text file"):
        uploads.household_table(sent("MZ\0" + TABLE), "mine.exe")
    with pytest.raises(InputError, match="limit of 1 MB"):
        uploads.policy_text(sent("#" * (2**20 + 1)), "big.yaml")
    with pytest.raises(InputError, match="add it, headed savings or 存款"):
        uploads.household_table(sent("年齡,性別,房屋價值\n70,女,800萬"), "mine.csv")
    with pytest.raises(InputError, match=r"^mine.csv:2: region: '新竹'"):
        uploads.household_table(sent("region," + TABLE.replace("\n75", "\n新竹,75")), "mine.csv")
    monkeypatch.setattr(uploads, "TABLE_ROWS", 1)
    with pytest.raises(InputError, match="more than 1 rows"):
        uploads.household_table(sent(TABLE + "80,M,0,0,9000\n"), "mine.csv")


def test_a_preview_is_never_larger_than_its_run():
    assert preview_of(small := study_of(form())).size == small.size
    size = preview_of(study_of(form(households=10_000, paths=100))).size
    assert size.households * size.paths <= 10_000 and size.years == 3


def test_a_run_is_previewed_and_cancelled_without_disturbing_another_tab():
    runs = Runs(load_layout(), workers=1)
    long = runs.ask("a", 2, form(paths=1000))
    until(lambda: long.stage != "preview")
    assert long.content["preview"] and "× 4 futures" in long.content["languages"]["en"]["subtitle"]
    assert runs.ask("a", 1, form()) is long  # An older request that arrives late.
    other = runs.ask("b", 1, form(paths=8))
    runs.cancel("a")
    until(lambda: long.stage not in ACTIVE and other.stage not in ACTIVE)
    assert (long.stage, long.content["preview"]) == ("cancelled", True)
    assert (other.stage, other.content["preview"]) == ("done", False)
    assert "× 8 futures" in other.content["languages"]["en"]["subtitle"]


def test_a_table_that_the_server_has_lost_is_an_error_and_not_the_default_population():
    run = Runs(load_layout()).ask("a", 1, form(), "forgotten")
    until(lambda: run.stage not in ACTIVE)
    assert run.content is None and "upload it again" in run.error


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"age": ""}, "age: is needed"),
        ({"home_value": "lots"}, "home_value: "),
        ({"mortgage": "-1"}, "mortgage: "),
    ],
)
def test_the_household_form_names_its_faulty_field(change, message):
    fields = {"age": "70", "home_value": "550萬"}
    assert applicant_of(fields).home_value == 5_500_000
    with pytest.raises(InputError, match=message):
        applicant_of(fields | change)


@pytest.mark.parametrize(
    ("name", "written"),
    [("家戶.csv", "家戶.csv"), ("homes (2).csv", '"homes (2).csv"'), ("$a.csv", "'$a.csv'")],
)
def test_the_command_quotes_a_tables_name_as_windows_does_where_it_can(name, written):
    study = study_of(form(), uploads.household_table(sent(TABLE), name))
    command = command_of(form(), study)
    assert f"--population {written} " in command
    assert name in shlex.split(command)
