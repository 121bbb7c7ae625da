"""Parsers for options, so that the command line takes the same forms as the files.

Use one as `typer.Option(parser=options.rate, metavar="RATE")`. A bad value exits with 2.
"""

from collections.abc import Callable
from typing import TypeVar

import typer

from microsim.inputs import numbers, words
from microsim.inputs.errors import InputError

T = TypeVar("T")


def rate(text: str) -> float:
    """`5%` or `0.05`."""
    return _parsed(numbers.parse_rate, text)


def money(text: str) -> float:
    """`5500000`, `5,500,000` or `550萬`."""
    return _parsed(numbers.parse_money, text)


def number(text: str) -> float:
    """Any finite number."""
    return _parsed(numbers.parse_number, text)


def sex(text: str) -> str:
    """`female` or `male`, also from F, M, 女 and 男."""
    return _parsed(words.parse_sex, text)


def _parsed(parse: Callable[[object], T], text: str) -> T:
    try:
        return parse(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
