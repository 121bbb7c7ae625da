"""Messages in the reader's language, from a gettext catalogue.

The program words everything in English, and saves it so. A message is translated only as it is
shown, so one folder serves readers of both languages. It is matched whole to the catalogue's
templates, and what fills a template is translated in turn. Quoted text is a user's, and stays.
"""

import os
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING, NamedTuple

from microsim import language as catalogued
from microsim.inputs.errors import InputError

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

PACKAGE = Path(__file__).resolve().parents[1]
LANGUAGES, VARIABLE = ("en", "zh"), "MICROSIM_LANG"
WORD = "word"
"""The context of single words and notes, which are translated only where they are asked for."""
LONGEST, MOST_JOINTS, TELLING = 2000, 24, 4
_VERBATIM = re.compile(r"""(?<![\w'])'[^']*'(?!\w)|"[^"]*"|`[^`]*`|\{[^{}]*\}|\[[^][]*\]""")
_CLOSED = re.compile(r"[\u4e00-\u9fff][\u4e00-\u9fff（，；。]|[，；。：）].")
_SPACED = re.compile(r"[\u4e00-\u9fff][A-Za-z0-9']|[A-Za-z0-9%'][\u4e00-\u9fff]")
_WORDS = re.compile(r"(?<![\w./\\=-])[A-Za-z]+(?![\w/\\=-]|\.\w)")
_PHRASE = re.compile(r"(?<![\w./=-])[A-Za-z]{2,} [A-Za-z]{2,}(?![\w/=-]|\.\w)")
_JOINTS = {": ": "：", "; ": "；", ". ": "。", ", ": "，", " (": "", ") ": ""}
_ENDS = {": ", "; ", ". "}
_LIST = re.compile(r"((?:(?:'[^']*'|[^ ,]+), )*(?:'[^']*'|[^ ,]+)) (and|or) ('[^']*'|[^ ]+)")
_NAMES = re.compile(r"\S+((,| ->) \S+)*( (and|or) \S+)?")
_MARKS = str.maketrans(".:;,()", "。：；，（）")


class Template(NamedTuple):
    longest: str
    pattern: re.Pattern[str]
    words: int
    translation: str


def language_of(name: str, place: str = "--lang") -> str:
    """zh-TW and zh_TW.UTF-8 are zh."""
    if (code := re.split(r"[-_.]", name.strip().lower())[0]) not in LANGUAGES:
        raise InputError(f"{place}: must be en or zh, not {name!r}")
    return code


def language() -> str:
    return "zh" if os.environ.get(VARIABLE, "").lower().startswith("zh") else "en"


def catalogue_path(code: str) -> Path:
    return PACKAGE / "inputs" / "finished_english.po"


def read_catalogue(code: str) -> "Catalog":
    from babel.messages.pofile import read_po

    with catalogue_path(code).open("rb") as file:
        return read_po(file)


def core_of(line: str) -> tuple[str, str, str]:
    """The spaces and punctuation before a message, the message, and those after it."""
    core = line.lstrip(" ;,:").removeprefix(". ").rstrip(" ;,:.")
    if re.fullmatch(r"\([^()]*\)", core):
        core = core[1:-1]
    start = line.find(core)
    return line[:start], core, line[start + len(core) :]


def translated(text: str, code: str | None = None) -> str:
    """In the language asked for, or else in that of `MICROSIM_LANG`."""
    if (code or language()) != "zh":
        return text
    matched = "\n".join(line if len(line) > LONGEST else _line(line) for line in text.split("\n"))
    return min(catalogued.translated(text, "zh"), matched, key=english_left)


def word(text: str, code: str | None = None) -> str:
    """Text that stands alone, as in a table's cell. It is looked up as it is."""
    return _catalogue()[1].get(text, text) if (code or language()) == "zh" else text


@cache
def _catalogue() -> tuple[list[Template], dict[str, str]]:
    templates, words = [], {}
    for entry in read_catalogue("zh"):
        source, target = str(entry.id), str(entry.string)
        if entry.context == WORD:
            words[source] = target
        elif source and target not in ("", source):
            parts = [each.format() for each in re.split(r"\{\d+\}", source)]
            pattern = re.compile("(.*?)".join(map(re.escape, parts)))
            count = len(_WORDS.findall(" ".join(parts)))
            templates.append(Template(max(parts, key=len), pattern, count, target))
    return sorted(templates, key=lambda each: -each.words), words


def _masked(text: str) -> str:
    """Without what is quoted, or is YAML for the reader to copy."""
    while (masked := _VERBATIM.sub(lambda found: "_" * len(found[0]), text)) != text:
        text = masked
    return text


def english_left(text: str) -> int:
    """Its English words, apart from keys, options and files' names."""
    return len(_WORDS.findall(_masked(text)))


def has_prose(text: str) -> bool:
    return bool(_PHRASE.search(_masked(text)))


@lru_cache(maxsize=4096)
def _line(line: str) -> str:
    before, core, after = core_of(line)
    if not english_left(core):
        return line
    best = min([core, *_readings(core)], key=english_left)
    if best == core:
        return line
    return before.translate(_MARKS) + best + after.strip().replace("...", "…").translate(_MARKS)


def _readings(text: str) -> Iterator[str]:
    """As one message, or as two that are joined."""
    for template in _catalogue()[0]:
        found = template.longest in text and template.pattern.fullmatch(text)
        if found and _fits(template, found):
            yield _filled(template, found.groups())
    joints = _joints(text)
    for joint in joints if len(joints) <= MOST_JOINTS else [j for j in joints if j[0] != ", "]:
        cut = joint.start() + (joint[0] == ") ")
        sides = text[:cut], text[joint.end() - (joint[0] == " (") :]
        left, right = map(_line, sides)
        if (left, right) != sides and all(map(_is_whole, sides)):
            is_list = joint[0] == ", " and (left[-1:] + right[:1]).isascii()
            between = ", " if is_list else _JOINTS[joint[0]] or " " * right.startswith("(")
            yield left + between + right


def _joints(text: str) -> list[re.Match[str]]:
    return list(re.finditer("|".join(map(re.escape, _JOINTS)), _masked(text)))


def _is_whole(text: str) -> bool:
    masked = _masked(text)
    return masked.count("(") == masked.count(")")


def _fits(template: Template, found: re.Match[str]) -> bool:
    """A template of a word or two would match anybody's sentence, so it takes only names and
    messages. A blank at either end may have taken in the next message, which must stay put.
    """
    fillings, last = found.groups(), len(found.groups())
    if template.words < TELLING:
        if any(each.endswith(":") for each in fillings):
            return False
        unknown = (each for each in fillings if " " in each.strip() and _line(each) == each)
        if any(english_left(each) and not _NAMES.fullmatch(each) for each in unknown):
            return False
        if any(has_prose(_line(each)) for each in fillings):
            return False
    if not last or not all(map(_is_whole, fillings)):
        return not last
    ends = {
        0: found.start(1) == 0 and not template.translation.startswith("{0"),
        -1: found.end(last) == found.end() and not template.translation.endswith(f"{last - 1}}}"),
    }
    moved = (fillings[at] for at, moves in ends.items() if moves)
    return not any(_is_two_messages(each) for each in moved)


def _is_two_messages(text: str) -> bool:
    joints = {each[0] for each in _joints(text)}
    return bool(joints & _ENDS) or (bool(joints) and _line(text) != text)


def _filled(template: Template, fillings: Sequence[str]) -> str:
    """Chinese sets no space between its own characters, and one beside a name or a number."""
    text = ""
    for literal, place, kind, _ in Formatter().parse(template.translation):
        filling = "" if place is None else _filling(fillings[int(place)], kind == WORD)
        for piece in filter(None, (literal, filling)):
            meeting = text.rstrip()[-1:] + piece.lstrip()[:1]
            if _CLOSED.fullmatch(meeting):
                text, piece = text.rstrip(), piece.lstrip()
            text += " " * bool(_SPACED.fullmatch(text[-1:] + piece[:1])) + piece
    return text


def _filling(text: str, is_word: bool) -> str:
    """Only a blank that is written {0:word} takes a single word as prose. Any other is a name."""
    words = _catalogue()[1] if is_word else {}
    if (own := words.get(text.strip()) or _line(text)) == text and (found := _LIST.fullmatch(text)):
        first, last = (words.get(each, each) for each in (found[1], found[3]))
        return f"{first} {'與' if found[2] == 'and' else '或'} {last}"
    return own
