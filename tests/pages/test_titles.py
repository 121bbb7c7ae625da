"""Every metric, key and group that the product knows has a title in both languages."""

import re

import pytest

from microsim.households.groups import group_names
from microsim.inputs import bundled
from microsim.inputs.documents import load_policy, load_population
from microsim.inputs.schema.layout import lever_shapes
from microsim.inputs.schema.policy import Policy
from microsim.inputs.schema.population import Population
from microsim.inputs.schema.product import Product
from microsim.inputs.shapes import HEADINGS, key_paths, shape_of
from microsim.language import translated
from microsim.language.catalogue import translations
from microsim.outcomes.metrics import METRICS
from microsim.pages.comparison.assumptions import LEANS_ON
from microsim.pages.layout import load_layout
from microsim.pages.titles import group_title, key_title, longest_titled_start, product_title
from microsim.pages.titles.names import GROUPS
from microsim.pages.titles.policy_keys import POLICY_KEYS


def test_every_metric_has_a_title_in_both_languages():
    for name, metric in METRICS.items():
        assert metric.title[0].isupper(), name
        assert re.search(r"[\u4e00-\u9fff]", translated(metric.title, "zh")), name


def test_groups_and_terms_have_titles():
    for grouping, group in group_names(list(load_population().spec.regions)):
        assert grouping in GROUPS and group_title(grouping, group) != group
    for path, shape in key_paths(shape_of(Product)):
        assert shape.form == "group" or longest_titled_start(path.split("."), POLICY_KEYS)[0], path
    for lever in load_layout().levers.values():
        assert lever.moves in lever_shapes()
        assert lever.moves.removeprefix("products.NAME.") in POLICY_KEYS


def test_every_bundled_product_has_a_title():
    policies = (load_policy(name).spec for name in bundled.files(bundled.POLICIES))
    products = {product for policy in policies for product in policy.products}
    assert [each for each in products if product_title(each) == each] == []


def test_what_the_answer_leans_on_is_in_the_population():
    keys = [row.key for row in load_population().parameters()]
    for name in LEANS_ON:
        assert any(f"{key}.".startswith(f"{name}.") for key in keys), name


@pytest.mark.parametrize(("owner", "schema"), [("policy", Policy), ("population", Population)])
def test_every_key_that_can_be_swept_has_a_title_with_no_raw_part(owner, schema):
    for path, shape in key_paths(shape_of(schema)):
        is_named_by_the_user = path.endswith(("NAME", "N")) or "tables" in path
        if shape.scalar and path not in HEADINGS and not is_named_by_the_user:
            title = key_title(f"{owner}.{path}".replace("NAME", "taipei"))
            assert "_" not in title and not re.search("[a-z]", translated(title, "zh")), path


def test_a_key_that_holds_a_name_of_the_users_keeps_that_name():
    assert key_title("policy.benefits.allowance.veteran_monthly") == "Monthly allowance (veteran)"
    assert key_title("policy.benefits.allowance.low_monthly") == "Monthly allowance, low income"


def test_a_key_names_its_product_only_among_several():
    keys = [f"policy.products.{name}.interest.margin" for name in ("insured", "city")]
    assert translated(key_title(keys[0], keys[:1]), "zh") == "利率加碼"
    titles = [translated(key_title(key, keys), "zh") for key in keys]
    assert titles == ["利率加碼（保險型）", "利率加碼（city）"]


def test_each_thing_has_one_chinese_name_and_it_is_a_ministrys():
    shunned = "無以房養老|所得替代率|公共成本|政府成本|蒙地卡羅|基準方案|費用覆蓋率"
    assert [text for text in translations("zh").values() if re.search(shunned, text)] == []
