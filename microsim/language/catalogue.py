"""The reader's language, and the gettext catalogue that holds its translations."""

import os
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

PACKAGE = Path(__file__).resolve().parents[1]
LANGUAGES = ("en", "zh")
VARIABLE = "MICROSIM_LANG"


def current_language() -> str:
    """The language that `--lang` or the environment variable asks for."""
    return "zh" if os.environ.get(VARIABLE, "").lower().startswith("zh") else "en"


def catalogue_folder(language: str) -> Path:
    return PACKAGE / "locale" / language / "LC_MESSAGES"


def read_catalogue(path: Path) -> "Catalog":
    from babel.messages.pofile import read_po  # English output never needs to load Babel.

    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


@cache
def translations(language: str) -> dict[tuple[str | None, str], str]:
    """The translation of each context and English template, in a language.

    Chinese has one form for any number, so a singular and its plural share a translation.
    """
    found = {}
    for path in catalogue_folder(language).glob("microsim.po"):  # English has none.
        for entry in read_catalogue(path):
            templates = [entry.id] if isinstance(entry.id, str) else entry.id
            text = entry.string[0] if isinstance(entry.string, list | tuple) else entry.string
            if entry.id and text and not entry.fuzzy:
                found.update({(entry.context, template): text for template in templates})
    return found
