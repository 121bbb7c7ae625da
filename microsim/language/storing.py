"""Keeps the messages of a saved JSON record translatable.

The record's own keys hold English, as they always have. One more key, `messages`, maps each English
text to its template and arguments. A record without that key is shown in English.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from microsim.language.messages import Message, Text, bilingual

KEY = "messages"


def with_messages_stored(record: Mapping[str, Any]) -> dict[str, Any]:
    """The record to write as JSON. It describes the messages that are in the record now."""
    return {**record, KEY: {text: _stored(text) for text in _messages_in(record)}}


def with_messages_restored(record: Mapping[str, Any]) -> dict[str, Any]:
    """The record as it was before it was stored. If the key is damaged, the texts stay English."""
    try:
        messages = [_restored(each) for each in record.get(KEY, {}).values()]
    except (AttributeError, LookupError, TypeError, ValueError, RecursionError):
        messages = []
    by_english = {text: text for text in messages}
    return {key: _replaced(value, by_english) for key, value in record.items() if key != KEY}


def _messages_in(value: object) -> Iterator[Message]:
    if isinstance(value, Message):
        yield value
    elif isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _messages_in(each)


def _stored(text: Text) -> Any:
    if not isinstance(text, str):
        text = bilingual(text.in_language("en"), text.in_language("zh"))
    if not isinstance(text, Message):
        return text
    arguments = {name: _stored(each) for name, each in text.arguments.items()}
    optional = {"context": text.context, "chinese": text.chinese}
    given = {name: value for name, value in optional.items() if value}
    return {"template": text.template, "arguments": arguments, **given}


def _restored(stored: Any) -> str:
    if isinstance(stored, str):
        return stored
    arguments = {name: _restored(each) for name, each in stored["arguments"].items()}
    return Message(stored["template"], arguments, stored.get("context"), stored.get("chinese"))


def _replaced(value: Any, by_english: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        return by_english.get(value, value)
    if isinstance(value, dict):
        return {key: _replaced(each, by_english) for key, each in value.items()}
    if isinstance(value, list):
        return [_replaced(each, by_english) for each in value]
    return value
