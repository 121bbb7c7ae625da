"""A message is English to a program, and Chinese to a reader who asks for it."""

import copy
import json
import pickle

import pydantic
import pytest

from microsim.inputs.errors import InputError, Problem
from microsim.language import (
    alternatives,
    bilingual,
    joined,
    listed,
    message,
    plural,
    translated,
    with_messages_restored,
    with_messages_stored,
)

WOMEN, MEN = bilingual("women", "女性"), bilingual("men", "男性")
EITHER = alternatives([WOMEN, "a and b", MEN])
IN_CHINESE = "女性、a and b 或男性"


def test_arguments_that_are_messages_are_translated_and_users_text_stays():
    assert EITHER == translated(EITHER, "en") == "women, a and b or men"
    assert translated(EITHER, "zh") == IN_CHINESE
    assert translated(listed(["{x}", "b"]), "zh") == "{x}與 b"
    assert translated("a and b", "zh") == "a and b"


def test_numbers_are_formatted_by_the_english_template():
    assert listed(range(1202), most=2) == "0, 1 and 1,200 more"
    assert "1,200" in translated(listed(range(1202), most=2), "zh")
    rows = [plural("{count} row", "{count:,} rows", count) for count in (1, 2000)]
    assert rows == ["1 row", "2,000 rows"]


class Amount:
    def __str__(self):
        return "5.5m"

    def in_language(self, language):
        return "550 萬" if language == "zh" else str(self)


def test_an_argument_may_word_itself_in_each_language():
    text = alternatives([Amount(), MEN])
    saved = json.loads(json.dumps(with_messages_stored({"text": text})))
    for each in (text, with_messages_restored(saved)["text"]):
        assert (each, translated(each, "zh")) == ("5.5m or men", "550 萬或男性")


def test_a_message_without_a_translation_is_shown_in_english():
    assert translated(message("unheard of {name!r}", name="x"), "zh") == "unheard of 'x'"


def test_a_message_survives_copying_pickling_and_exceptions():
    error = pickle.loads(pickle.dumps(InputError(Problem("a.csv", 2, "sex", EITHER))))
    assert translated(str(error), "zh") == f"a.csv:2：sex：{IN_CHINESE}"
    for kept in (copy.deepcopy(EITHER), joined([ValueError(EITHER)])):
        assert translated(kept, "zh") == IN_CHINESE


def test_a_message_survives_a_validator():
    def refuse(value):
        raise ValueError(EITHER)

    class Model(pydantic.BaseModel):
        sex: str
        check = pydantic.field_validator("sex")(refuse)

    with pytest.raises(pydantic.ValidationError) as raised:
        Model(sex="x")
    assert translated(str(raised.value.errors()[0]["ctx"]["error"]), "zh") == IN_CHINESE


def test_a_saved_record_keeps_its_english_and_can_be_translated_later():
    record = {"policies": [{"warnings": [EITHER, "mine"]}]}
    saved = json.loads(json.dumps(with_messages_stored(record)))
    assert saved["policies"] == record["policies"]
    restored = with_messages_restored(saved)
    assert restored == record
    warnings = restored["policies"][0]["warnings"]
    assert [translated(each, "zh") for each in warnings] == [IN_CHINESE, "mine"]


@pytest.mark.parametrize("stored", [{}, {"messages": 3}, {"messages": {"a": {"template": "{"}}}])
def test_an_older_or_damaged_record_is_shown_in_english(stored):
    assert with_messages_restored({"warnings": ["a"], **stored}) == {"warnings": ["a"]}
