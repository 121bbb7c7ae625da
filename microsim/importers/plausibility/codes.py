"""Codes that pass for values: 9999998 for "refused", -9, or a code that a mapping left out."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from microsim.importers.plausibility.doubt import Doubt
from microsim.inputs.errors import listed

_NINES = re.compile(r"9+[1-9]|9{4,}\d\d|8{4,}|7{4,}")
_SURE_DIGITS = 6


def declaring(name: str, codes: Sequence[object]) -> str:
    entries = ", ".join(f"{code}: null" for code in codes[:5])
    return f"declare codes for no answer in a population file, as codes: {{{name}: {{{entries}}}}}"


def codes_among_amounts(name: str, header: str, values: Sequence[Any]) -> Iterator[Doubt]:
    """Of amounts as they are written, before any unit or scale."""
    counts = Counter(value for value in values if isinstance(value, float | int) and value)
    nines = {n for n in counts if n >= 97 and n == int(n) and _NINES.fullmatch(str(int(n)))}
    ordinary = {number: count for number, count in counts.items() if number not in nines}
    verdicts = {number: _is_code(number, counts[number], ordinary) for number in nines}
    for sure in (True, False):
        if codes := sorted(int(number) for number in nines if verdicts[number] is sure):
            rows = [index for index, value in enumerate(values) if value in codes]
            message = (
                f"{listed(list(map(str, codes)))} look like codes for no answer, not like money"
            )
            if len(codes) == 1:
                message = f"{codes[0]} looks like a code for no answer, not like money"
            cure = f"{declaring(name, codes)}, with 0 for a code that means none"
            yield Doubt(header, message, cure, rows, sure)
    if negative := sorted((number for number in counts if number < 0), key=lambda n: -counts[n]):
        rows = [at for at, value in enumerate(values) if value in counts and value < 0]
        message = f"an amount of money cannot be negative, but this is {values[rows[0]]:.15g}"
        cure = declaring(name, [f"{number:.15g}" for number in negative[:2]])
        yield Doubt(
            header, message, f"{cure}; a loss that is accepted counts down to 0", rows, True
        )


def _is_code(number: float, count: int, ordinary: Mapping[float, int]) -> bool | None:
    """True if a run of nines is surely a code, False if it may be one, and None if it is ordinary.

    It is surely one if it lies far above every amount, or is long and more common than chance.
    """
    digits = len(str(int(number)))
    far_above = number > 2 * max(ordinary, default=0)
    if far_above and (digits > 3 or len(ordinary) >= 5):
        return digits > 2 or count > 1
    wide, narrow = (
        sum(times for other, times in ordinary.items() if abs(other - number) <= reach)
        for reach in (number / 10, number / 1000)
    )
    by_chance = max((wide + 1) * 5, narrow * 500) / number  # Rows expected at one whole number.
    if digits > 2 and (by_chance < 0.001 or count > 2 + 5 * by_chance):
        return digits >= _SURE_DIGITS
    return None


def codes_left_out(
    name: str, codes: Sequence[str], declared: Mapping[str, str | None], scheme: Mapping[str, Any]
) -> Iterator[Doubt]:
    """Numbers in a column of categories that stand as they are, while others were recoded.

    `scheme` is the mapping that shows the column to be coded: its own, or its twin's.
    """
    recoded = [
        code
        for code, word in scheme.items()
        if re.fullmatch("[0-8]", code) and word not in (None, code)
    ]
    rows = [at for at, code in enumerate(codes) if code.isdecimal() and code not in declared]
    if recoded and rows:
        left = listed(sorted({codes[index] for index in rows}))
        message = f"the codes say nothing of {left}, which would be read as a plain number"
        cure = f"add each to the codes of {name}, with null for no answer"
        yield Doubt(name, message, cure, rows, sure=len(recoded) > 1)


def codes_among_heirs(name: str, codes: Sequence[str]) -> Iterator[Doubt]:
    """Of the cells that no mapping or label explains, which are read as numbers of heirs."""
    if set(codes) - {""} == {"1", "2"}:
        message = "1 and 2 are read as numbers of heirs"
        yield Doubt(name, message, "if 2 means none, write yes and no")
    counts = {int(code) for code in set(codes) if code.isdecimal()}
    odd = sorted(n for n in counts if n > 30 or (n >= 8 and counts.isdisjoint(range(3, 8))))
    if odd:
        rows = [index for index, code in enumerate(codes) if code.isdecimal() and int(code) in odd]
        message = f"{listed(list(map(str, odd)))} would be read as a number of heirs"
        yield Doubt(name, message, declaring(name, odd), rows, sure=odd[-1] > 30)
