"""The labels, and the page that carries them."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

import microsim.views
from microsim.households.groups import group_names
from microsim.inputs.documents import load_population
from microsim.inputs.schema.layout import lever_shapes
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.product import Product
from microsim.inputs.shapes import HEADINGS, key_paths, shape_of
from microsim.outcomes.metrics import UNITS
from microsim.pages.layout import load_layout
from microsim.views.report import page
from microsim.views.report.assumptions import LEANS_ON
from microsim.views.report.comparison import group_title
from microsim.views.report.keys import key_title

LABELS = page.labels()
CHINESE = re.compile(r"[\u4e00-\u9fff]")


def test_every_metric_has_a_title_in_both_languages():
    titles = {key[8:]: pair for key, pair in LABELS.items() if key.startswith("metrics.")}
    assert titles.keys() == UNITS.keys()
    for metric, (english, chinese) in titles.items():
        assert english[0].isupper() and CHINESE.search(chinese), metric
        assert f"units.{page.unit_of(metric)}" in LABELS
    assert {key[12:] for key in LABELS if key.startswith("definitions.")} <= UNITS.keys()


def test_both_languages_fill_in_the_same_names():
    for key, pair in LABELS.items():
        assert [type(each) for each in pair] == [str, str], key
        english, chinese = (set(re.findall(r"\{(\w+)\}", each)) for each in pair)
        assert english == chinese, key


def test_every_label_that_the_code_names_exists():
    files = [*page.FOLDER.glob("scripts/*.js"), *Path(microsim.views.__path__[0]).glob("live/*.py")]
    shelves = "answer|brief|findings|stress|report|page|units|live|household"
    named = {
        key
        for path in files
        for key in re.findall(rf'"((?:{shelves})\.\w+)"', path.read_text(encoding="utf-8"))
    }
    assert len(named) > 100
    assert named - {"live.js", "live.css"} <= LABELS.keys()


def test_groups_and_terms_have_titles():
    for grouping, group in group_names(list(load_population().spec.regions)):
        assert f"groups.{grouping}" in LABELS
        assert group_title(grouping, group) != group
    terms = [path for path, shape in key_paths(shape_of(Product)) if shape.form != "group"]
    for path in terms:
        assert any(f"terms.{path}.".startswith(f"{key}.") for key in LABELS), path
    for lever in load_layout().levers.values():
        assert lever.moves in lever_shapes()
        assert f"terms.{lever.moves.removeprefix('products.NAME.')}" in LABELS


def test_what_the_answer_leans_on_is_in_the_population():
    keys = [row.key for row in load_population().parameters()]
    for name in LEANS_ON:
        assert any(f"{key}.".startswith(f"{name}.") for key in keys), name


@pytest.mark.parametrize(("owner", "schema"), [("policy", Policy), ("population", Population)])
def test_every_key_that_can_be_swept_has_a_title_with_no_raw_part(owner, schema):
    for path, shape in key_paths(shape_of(schema)):
        if shape.scalar and path not in HEADINGS and not path.endswith(("NAME", "N")):
            english, chinese = key_title(f"{owner}.{path}".replace("NAME", "taipei"))
            is_table_row = "tables" in path
            assert is_table_row or not re.search("[a-z]", chinese), path
            assert is_table_row or "_" not in english, path


def test_a_key_names_its_product_only_among_several():
    keys = [f"policy.products.{name}.interest.margin" for name in ("insured", "city")]
    assert key_title(keys[0], keys[:1])[1] == "利率加碼"
    assert [key_title(key, keys)[1] for key in keys] == ["利率加碼（保險型）", "利率加碼（city）"]


def test_json_cannot_end_its_script_and_has_no_nan():
    text = page.json_text({"a": "</script><!--", "b": np.array([1.5, np.nan, np.inf])})
    assert "<" not in text
    assert json.loads(text) == {"a": "</script><!--", "b": [1.5, None, None]}


def test_each_thing_has_one_chinese_name_and_it_is_a_ministrys():
    shunned = "無以房養老|所得替代率|公共成本|政府成本|蒙地卡羅|基準方案|費用覆蓋率"
    assert [key for key, (_, chinese) in LABELS.items() if re.search(shunned, chinese)] == []


def test_a_misspelt_label_fails_at_once():
    with pytest.raises(KeyError, match="loans_writen"):
        page.say("metrics.loans_writen")
