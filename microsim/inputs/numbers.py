"""Numbers as people write them: 5%, 1e6, 5,500,000, NT$550萬, 1.2億, 民國114年, ７０歲.

Each parser takes text or a Python number and raises `InputError` with the cure. Arithmetic is
decimal, so `4.2%` and `0.042` give the very same float.
"""

import math
import re
import unicodedata
from decimal import Decimal
from numbers import Real

from microsim.inputs.errors import InputError, quoted
from microsim.inputs.limits import LARGEST_NUMBER
from microsim.language import message

OLDEST_AGE = 110
ROC_EPOCH = 1911
BARE_ROC_YEARS = range(60, 200)  # Smaller numbers may be "years from now" or 20xx cut short.
YEARS = range(1900, 2201)

POWERS = {"兆": 12, "億": 8, "千萬": 7, "百萬": 6, "萬": 4, "千": 3, "百": 2}
_VARIANTS = str.maketrans("万亿仟佰−–臺", "萬億千百--台")
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_DIGITS = r"(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d+(?:_\d{3})*)(?:\.\d*)?|\.\d+"
_PLAIN = re.compile(rf"(?:{_DIGITS})(?:[eE][+-]?\d{{1,3}})?", re.ASCII)
_SIMPLE = re.compile(r"\d{1,15}(?:\.\d+)?", re.ASCII)
_TERM = re.compile(rf"({_DIGITS}) ?({'|'.join(POWERS)}) ?", re.ASCII)
_CURRENCY = re.compile(
    r"^([+-]?) ?(?:NTD?\$?|TWD|\$|新?台幣)? ?(.*?) ?(?:元整?|NTD|TWD|NT\$)?$", re.I | re.S
)
_AGE_WORDS = re.compile(r" ?(?:歲|岁|years?(?: old)?|yrs?)? ?(?:\+|以上|and over)? ?歲?$", re.I)
_YEAR = re.compile(r"((?:中華)?民國|ROC|西元)? ?(\d{1,4})(?:\.0+)? ?(?:年度?)?", re.I)
_LONGEST = 80


class Exact(float):
    """A number known to be meant as it stands: `Exact(1.5)` is a rate of 150%, unquestioned."""


def tidy(value: object) -> str:
    """Text with full-width forms made plain, invisible marks dropped and spaces trimmed."""
    text = str(value)
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).translate(_VARIANTS)
    return " ".join(text.split())


def parse_number(value: object) -> float:
    """A finite number, with thousands separators, an exponent, 萬 and 億, or a percent sign."""
    if isinstance(value, str) and _SIMPLE.fullmatch(value):
        return float(value)
    if isinstance(value, float | int | Real) and not isinstance(value, bool):
        return _finite(value, value)
    text = _signed(value)
    for sign, power in (("%", -2), ("‰", -3)):
        if text.endswith(sign):
            return _finite(_decimal(text[:-1].rstrip(), value).scaleb(power), value)
    return _finite(_decimal(text, value), value)


def parse_rate(value: object) -> float:
    """A rate as a fraction, from `5%` or `0.05`. A bare number beyond ±1 is questioned."""
    rate = parse_number(value)
    if abs(rate) > 1 and not isinstance(value, Exact) and not _signed(value).endswith(("%", "‰")):
        raise InputError(
            message(
                "{rate:g} would be {percent}; did you mean {rate:g}%? Write {rate:g}% or "
                "{fraction:g}",
                rate=rate,
                percent=percent(rate),
                fraction=rate / 100,
            )
        )
    return rate


def parse_share(value: object) -> float:
    """A rate from 0 to 100%."""
    share = parse_rate(value)
    if not 0 <= share <= 1:
        raise InputError(message("must be from 0% to 100%, not {percent}", percent=percent(share)))
    return share


def parse_signed_money(value: object) -> float:
    """An amount, with or without NT$ and 元."""
    if not isinstance(value, str) or _SIMPLE.fullmatch(value):
        return parse_number(value)
    return _finite(_decimal(_CURRENCY.sub(r"\1\2", _signed(value)), value), value)


def parse_money(value: object) -> float:
    """An amount of zero or more."""
    if (amount := parse_signed_money(value)) < 0:
        raise InputError(
            message(
                "an amount of money cannot be negative, but this is {value}", value=quoted(value)
            )
        )
    return amount


def parse_count(value: object) -> int:
    """A whole number of zero or more."""
    number = parse_number(value)
    if number < 0 or not number.is_integer() or "%" in tidy(value):
        raise InputError(
            message("must be a whole number, zero or more, not {value}", value=quoted(value))
        )
    return value if isinstance(value, int) else int(number)


def parse_age(value: object, oldest: int = OLDEST_AGE) -> int:
    """An age in whole years, from `70`, `70歲` or `100+`."""
    if type(value) is int and 0 <= value <= oldest:
        return value
    try:
        age = parse_count(_AGE_WORDS.sub("", tidy(value)[: _LONGEST + 20], count=1))
    except InputError:
        raise InputError(
            message("must be an age in whole years, not {value}", value=quoted(value))
        ) from None
    if age > oldest:
        raise InputError(
            message("must be an age from 0 to {oldest}, not {age}", oldest=oldest, age=age)
        )
    return age


def parse_year(value: object) -> int:
    """A calendar year, from `2025` or the Republic of China's `114` or `民國114年`."""
    if match := _YEAR.fullmatch(tidy(value)):
        era, year = match[1], int(match[2])
        if era != "西元" and (era or year in BARE_ROC_YEARS):
            year += ROC_EPOCH
        if year in YEARS:
            return year
    raise InputError(
        message(
            "must be a calendar year such as 2025 or 民國114年, not {value}", value=quoted(value)
        )
    )


def percent(rate: float) -> str:
    """A fraction written as a percentage, without the noise of binary arithmetic."""
    return f"{rate * 100:.10g}%"


def _signed(value: object) -> str:
    """Tidy text, with an accountant's brackets as a minus sign."""
    text = tidy(value)[: _LONGEST + 20]
    return f"-{text[1:-1]}" if text.startswith("(") and text.endswith(")") else text


def _decimal(text: str, original: object) -> Decimal:
    body = text[1:].lstrip() if text.startswith(("+", "-")) else text
    size = _magnitude(body) if len(body) <= _LONGEST else None
    if size is not None:
        return -size if text.startswith("-") else size
    if re.fullmatch(r"[\d.]+,\d+", body[:_LONGEST]):
        cure = message("write decimals with a point, and thousands in groups of three")
    else:
        cure = message("write it like 5500000, 5,500,000, 550萬 or, for a rate, 2.5%")
    raise InputError(
        message("{original} is not a number; {cure}", original=quoted(original), cure=cure)
    )


def _magnitude(text: str) -> Decimal | None:
    """The value of `1,200`, `550萬` or `1億2000萬`; None for anything else."""
    if _PLAIN.fullmatch(text):
        return _bare(text)
    total, start, last_power = Decimal(0), 0, 99
    while term := _TERM.match(text, start):
        power = POWERS[term[2]]
        part = _bare(term[1]).scaleb(power)
        if part >= 10**last_power or power >= last_power:
            return None
        total, start, last_power = total + part, term.end(), power
    rest = text[start:]
    if not start or not rest:
        return total if start else None
    # 1萬5000 is plain, but 1萬5 is speech for 15,000 and 1億2000 for 120 million.
    if last_power <= 4 and re.fullmatch(rf"\d{{{last_power}}}", rest.replace(",", ""), re.ASCII):
        return total + _bare(rest)
    return None


def _bare(digits: str) -> Decimal:
    return Decimal(re.sub("[, _]", "", digits))


def _finite(number: float | Real | Decimal, original: object) -> float:
    try:
        result = float(number)
    except OverflowError:
        result = math.inf
    if not abs(result) <= LARGEST_NUMBER:
        raise InputError(
            message(
                "{original} is not a number of a size that can be used", original=quoted(original)
            )
        )
    return result + 0.0  # Makes -0.0 into 0.0.
