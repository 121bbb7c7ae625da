"""Text that can be shown in English or in Chinese.

`message("{name} is not a region", name=name)` is the English string, so programs, JSON and saved
files see English. It also remembers its template and arguments, and `translated` renders those in
the reader's language at the moment of showing. Any other string is a user's, and stays as it is.
"""

from microsim.language.catalogue import LANGUAGES, VARIABLE, current_language
from microsim.language.lists import alternatives, joined, listed
from microsim.language.messages import (
    Message,
    Text,
    bilingual,
    looked_up,
    message,
    message_in,
    plural,
    translated,
)
from microsim.language.storing import with_messages_restored, with_messages_stored

__all__ = [
    "LANGUAGES",
    "VARIABLE",
    "Message",
    "Text",
    "alternatives",
    "bilingual",
    "current_language",
    "joined",
    "listed",
    "looked_up",
    "message",
    "message_in",
    "plural",
    "translated",
    "with_messages_restored",
    "with_messages_stored",
]
