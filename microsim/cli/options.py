"""Options that several commands share, and parsers that take the same forms as the files.

A bad value exits with 2.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, TypeVar

import typer

from microsim.inputs import numbers, words
from microsim.inputs.errors import InputError
from microsim.language import LANGUAGES, bilingual, translated

T = TypeVar("T")

Json = Annotated[bool, typer.Option("--json", help="Print JSON alone, with rates as fractions.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read.")]
Accept = Annotated[
    list[str] | None,
    typer.Option(metavar="COLUMN", help="A column that is meant, however unlikely it looks."),
]
Force = Annotated[bool, typer.Option("--force", help="Replace the --out file if it exists.")]
LayoutFile = Annotated[
    str | None,
    typer.Option("--layout", metavar="FILE", help="Your own pages, in place of the standard ones."),
]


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


def rate_option(help: str) -> Any:
    return typer.Option(parser=rate, metavar="RATE", help=help)


def money_option(help: str) -> Any:
    return typer.Option(parser=money, metavar="AMOUNT", help=help)


def number_option(help: str) -> Any:
    return typer.Option(parser=number, metavar="NUMBER", help=help)


@contextmanager
def arguments_as_options() -> Iterator[None]:
    """Turn the pricing core's ValueError, which opens with arguments' names, into bad input."""
    try:
        yield
    except ValueError as error:
        english, chinese = (
            re.sub(
                r"^\w+|\b[a-z]+_[a-z_]+\b",
                lambda name: "--" + name[0].replace("_", "-"),
                translated(str(error), language),
                flags=re.ASCII,
            )
            for language in LANGUAGES
        )
        raise InputError(bilingual(english, chinese)) from None


def _parsed(parse: Callable[[object], T], text: str) -> T:
    try:
        return parse(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
