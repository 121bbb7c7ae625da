"""Several texts as one message, with the punctuation of the reader's language."""

from collections.abc import Iterable

from microsim.language.messages import Message, as_text, escaped, message

CHINESE_SEPARATORS = {", ": "、", "; ": "；", ": ": "：", ". ": "。"}


def joined(texts: Iterable[object], separator: str = ", ") -> Message:
    """Like `separator.join(texts)`, but the messages among the texts can still be translated."""
    arguments = {str(place): as_text(text) for place, text in enumerate(texts)}
    fields = [f"{{{name}}}" for name in arguments]
    chinese = CHINESE_SEPARATORS.get(separator, separator)
    return Message(escaped(separator).join(fields), arguments, None, escaped(chinese).join(fields))


def listed(texts: Iterable[object], most: int = 8) -> Message:
    """`a, b and c`, or the first few and a count of the rest."""
    items = list(texts)
    if len(items) > most:
        rest = len(items) - most
        return message("{first} and {rest:,} more", first=joined(items[:most]), rest=rest)
    if len(items) < 2:
        return joined(items)
    return message("{first} and {last}", first=joined(items[:-1]), last=items[-1])


def alternatives(texts: Iterable[object]) -> Message:
    """`a, b or c`."""
    items = list(texts)
    if len(items) < 2:
        return joined(items)
    return message("{first} or {last}", first=joined(items[:-1]), last=items[-1])
