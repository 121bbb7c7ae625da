"""Words as people write them, in English and Chinese: sexes, yes and no, names."""

import re

from microsim.inputs.errors import InputError, quoted
from microsim.inputs.numbers import tidy
from microsim.language import message

SEXES = {
    **dict.fromkeys(["female", "females", "f", "woman", "women", "女", "女性", "女生"], "female"),
    **dict.fromkeys(["male", "males", "m", "man", "men", "男", "男性", "男生"], "male"),
}
FLAGS = {
    **dict.fromkeys(["true", "yes", "y", "t", "on", "1", "是", "有"], True),
    **dict.fromkeys(["false", "no", "n", "f", "off", "0", "否", "無", "无", "沒有"], False),
}
LONGEST_NAME = 80
_NAME = re.compile(r"\w[\w-]*")


def folded(value: object) -> str:
    """Text for comparing names: case, width, spaces, hyphens and underscores do not count."""
    return re.sub(r"[\s_-]", "", tidy(value).casefold())


def parse_sex(value: object) -> str:
    """`female` or `male`."""
    if sex := SEXES.get(tidy(value).casefold()):
        return sex
    raise InputError(
        message("{value} is not a sex; write female or male (F, M, 女, 男)", value=quoted(value))
    )


def sex_in_words(sex: str) -> str:
    return message("female") if sex == "female" else message("male")


def parse_flag(value: object) -> bool:
    """True or false, from those words, yes and no, or 是 and 否."""
    flag = FLAGS.get(tidy(value).casefold())
    if flag is None:
        raise InputError(
            message("must be true or false (yes, no, 是, 否), not {value}", value=quoted(value))
        )
    return flag


def parse_text(value: object) -> str:
    """Text exactly as written."""
    if not isinstance(value, str | int | float):
        raise InputError(message("must be text, not {value}", value=quoted(value)))
    return str(value)


def parse_name(value: object) -> str:
    """A name that is safe in a dotted key and as a file's name."""
    name = parse_text(value).strip()
    if not _NAME.fullmatch(name) or len(name) > LONGEST_NAME:
        raise InputError(
            message(
                "{value} cannot be a name; use up to {longest_name} letters, digits, Chinese "
                "characters, - and _",
                value=quoted(value),
                longest_name=LONGEST_NAME,
            )
        )
    return name


def as_name(text: str) -> str:
    """The nearest valid name to a file's stem: `my policy (2)` gives `my-policy-2`."""
    return re.sub(r"[^\w-]+", "-", text).strip("-")[:LONGEST_NAME] or "unnamed"
