"""Extending a file with a choice that rules out what it had."""

import pytest

from microsim import InputError
from microsim.inputs.documents import load_policy, load_policy_text


def test_a_fixed_rate_drops_an_inherited_margin_and_its_caps():
    policy = load_policy("hecm-standard-2010").with_settings({"products.hecm.interest.rate": "5%"})
    interest = policy.spec.products["hecm"].interest
    assert (interest.rate, interest.margin, interest.lifetime_cap) == (0.05, None, None)


def test_a_new_rule_drops_the_old_rules_keys_and_keeps_the_rest():
    text = "format: 1\nextends: insured\nproducts: {insured: {limit: {rule: share, share: 50%}}}"
    limit = load_policy_text(text).spec.products["insured"].limit
    assert (limit.share, limit.expected_rate, limit.max_factor) == (0.5, None, 0.9)


def test_both_alternatives_in_one_file_are_refused():
    text = "format: 1\nextends: insured\nproducts: {insured: {interest: {rate: 3%, margin: 1%}}}"
    with pytest.raises(InputError, match="either rate"):
        load_policy_text(text)


@pytest.mark.parametrize("parents", ["commercial, hong-kong-2011", "hecm-saver-2010, all-three"])
def test_products_in_two_currencies_cannot_be_joined(parents):
    with pytest.raises(InputError, match=r":2: extends: joins products in"):
        load_policy_text(f"format: 1\nextends: [{parents}]")
