"""A message is an English string that remembers how it was made, so that it can be translated."""

import re
from collections.abc import Mapping
from string import Formatter
from typing import Any, Protocol, Self, TypeGuard

from microsim.language.catalogue import current_language, translations

_FORMATTER = Formatter()
_NEEDS_NO_SPACE = re.compile(r"[\u4e00-\u9fff][\u4e00-\u9fff（，、；。]|[，、；。：）].")
_NEEDS_A_SPACE = re.compile(r"[\u4e00-\u9fff][A-Za-z0-9']|[A-Za-z0-9%'][\u4e00-\u9fff]")


class Translatable(Protocol):
    """Anything that words itself in each language, such as a figure. `str` gives its English."""

    def in_language(self, language: str) -> str: ...


Text = str | Translatable


class Message(str):
    """English text with its template and arguments. The functions of this package make them.

    An argument is text that is already formatted, or something translatable. `chinese` is a
    template that takes the place of the catalogue's. String operations such as `+` give English.
    """

    template: str
    arguments: Mapping[str, Text]
    context: str | None
    chinese: str | None

    def __new__(
        cls,
        template: str,
        arguments: Mapping[str, Text],
        context: str | None = None,
        chinese: str | None = None,
    ) -> Self:
        pieces = _FORMATTER.parse(template)
        english = "".join(f"{text}{arguments[name] if name else ''}" for text, name, _, _ in pieces)
        self = super().__new__(cls, english)
        self.template, self.arguments = template, arguments
        self.context, self.chinese = context, chinese
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.template, self.arguments, self.context, self.chinese)

    def __str__(self) -> str:
        """This lets `str(error)` give back the message that the error was raised with."""
        return self

    def in_language(self, language: str) -> str:
        if language == "en":
            return super().__str__()
        template = self.chinese or translations(language).get((self.context, self.template))
        result = ""
        for literal, name, _, _ in _FORMATTER.parse(template or self.template):
            argument = translated(self.arguments.get(name, ""), language) if name else ""
            result = _set_beside(_set_beside(result, literal), argument)
        return result


def message(template: str, /, **arguments: object) -> Message:
    """A message from a literal template, with named fields such as `{name}` or `{count:,}`."""
    return Message(template, _formatted(template, arguments))


def message_in(context: str, template: str, /, **arguments: object) -> Message:
    """A message whose English has several meanings. The context tells the translator which."""
    return Message(template, _formatted(template, arguments), context)


def plural(one: str, several: str, count: float, /, **arguments: object) -> Message:
    """A message whose English depends on a number, which the templates may show as `{count}`."""
    template = one if count == 1 else several
    return Message(template, _formatted(template, {"count": count, **arguments}))


def looked_up(context: str, text: str) -> Message:
    """Text from a bundled file or a library, which is translated if the catalogue has it."""
    return Message(escaped(text), {}, context)


def bilingual(english: str, chinese: str | None) -> Message:
    """Text that comes with its own Chinese, such as a user's title or a formatted amount."""
    return Message(escaped(english), {}, chinese=escaped(chinese or english))


def translated(text: Text, language: str | None = None) -> str:
    """Plain text in the given language, or else in the reader's."""
    return text.in_language(language or current_language()) if _translatable(text) else str(text)


def as_text(value: object) -> Text:
    return value if _translatable(value) else str(value)


def _translatable(value: object) -> TypeGuard[Translatable]:
    return hasattr(value, "in_language")


def escaped(text: str) -> str:
    """The template that gives exactly this text."""
    return text.replace("{", "{{").replace("}", "}}")


def _formatted(template: str, arguments: Mapping[str, object]) -> dict[str, Text]:
    """Each argument as the English template formats it. A translation only places the result."""
    texts = {}
    for _, name, specification, conversion in _FORMATTER.parse(template):
        if name:
            value = _FORMATTER.convert_field(arguments[name], conversion)
            texts[name] = format(value, specification) if specification else as_text(value)
    return texts


def _set_beside(left: str, right: str) -> str:
    """Chinese has no space between its own characters, and one beside a Latin name or a number."""
    if _NEEDS_NO_SPACE.fullmatch(left.rstrip(" ")[-1:] + right.lstrip(" ")[:1]):
        return left.rstrip(" ") + right.lstrip(" ")
    return left + (" " if _NEEDS_A_SPACE.fullmatch(left[-1:] + right[:1]) else "") + right
