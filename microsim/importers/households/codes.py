"""Finds survey codes that would be read as values, such as 9999998 for "refused", or -9."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import median
from typing import Any

from microsim.importers.formats.grid import Labelled
from microsim.importers.steps.cells import Codes, code_of
from microsim.importers.steps.plausibility import Anomaly
from microsim.importers.steps.sheet import Sheet
from microsim.language import joined, listed, message, plural

_NINES = re.compile(r"9+[1-9]|9{4,}\d\d|8{4,}|7{4,}")
_LIKE_A_CODE = re.compile(r"9+[1-9]|9{3,}\d\d|([5-8])\1+")
_SURE_DIGITS = 6
_HEIRS = ("heirs", "other_heirs")
_CATEGORIES = ("care_level", "couple", *_HEIRS, "spouse_care_level")


def declaring_advice(name: str, codes: Sequence[object]) -> str:
    return message(
        "declare codes for no answer in a population file, as codes: {{{name}: {{{entries}}}}}",
        name=name,
        entries=", ".join(f"{code}: null" for code in codes[:5]),
    )


def check_codes(sheet: Sheet, codes: Mapping[str, Codes]) -> None:
    """Checks the columns other than amounts, in which a stray code would pass for a value."""
    for name in [name for name in _CATEGORIES if name in sheet.found]:
        cells = plain_codes(sheet.cells(name))
        mapping = codes[name] or codes[name.removeprefix("spouse_")]
        unmapped = list(_unmapped_categories(name, cells, codes[name], mapping))
        sheet.report(*unmapped)
        if name in _HEIRS and not unmapped:
            sheet.report(*_codes_among_heirs(name, ["" if c in mapping else c for c in cells]))
    for name in [name for name in ("age", "spouse_age", "weight") if name in sheet.found]:
        if codes[name]:
            cells = plain_codes(sheet.cells(name))
            strays = [c for c in set(cells) - set(codes[name]) if _is_beside_code(c, codes[name])]
            if strays := [cell for cell in strays if _LIKE_A_CODE.fullmatch(cell) and cell > "95"]:
                sheet.report(_unlisted(name, name, cells, strays, refused=False))


def plain_codes(cells: Sequence[str]) -> list[str]:
    """Returns each cell in the form of a code. A cell that the file labels is left empty."""
    known = {cell: "" if isinstance(cell, Labelled) else code_of(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]


def unlisted_codes(name: str, header: str, cells: Sequence[str], codes: Codes) -> Iterator[Anomaly]:
    """Names the values of a column of money that look like codes, but that its `codes` leave out.

    Where codes stand for bands of amounts, any other small number is almost surely one too. So is
    a number next to a listed code for no answer, unless real amounts lie above it.
    """
    numbers = {
        cell: int(cell) for cell in set(cells) - set(codes) if re.fullmatch(r"\d{1,18}", cell)
    }
    amounts = [numbers[cell] for cell in cells if numbers.get(cell)]
    has_bands = any(
        re.fullmatch(r"\d\d?", code) and meaning not in (None, "0", code)
        for code, meaning in codes.items()
    )
    typical = median(amounts) if amounts else 0
    suspects = {
        cell
        for cell, number in numbers.items()
        if _LIKE_A_CODE.fullmatch(cell)
        or _is_beside_code(cell, codes)
        or 0 < number < typical / 1000
    }
    largest = max((numbers[cell] for cell in numbers.keys() - suspects), default=0)
    sure = {
        cell
        for cell, number in numbers.items()
        if (has_bands and (0 < number < 100 or cell in suspects))
        or (_is_beside_code(cell, codes) and (number > largest or len(cell) >= _SURE_DIGITS))
    }
    for strays, refused in ((sure, True), (suspects - sure, False)):
        if strays:
            yield _unlisted(name, header, cells, list(strays), refused)


def _is_beside_code(cell: str, codes: Codes) -> bool:
    """Says whether a number differs from a listed code only in its last digit, as 996 from 998."""
    return bool(re.fullmatch(r"\d+[1-9]", cell)) and any(
        code[:-1] == cell[:-1] and meaning in (None, "0") for code, meaning in codes.items()
    )


def _unlisted(
    name: str, header: str, cells: Sequence[str], strays: list[str], refused: bool
) -> Anomaly:
    text = plural(
        "{codes} looks like a code that the codes of {name} do not list, and is read as a number",
        "{codes} look like codes that the codes of {name} do not list, and are read as numbers",
        len(strays),
        codes=listed(sorted(strays, key=int)),
        name=name,
    )
    advice = message("add each to the codes of {name}, with null for no answer", name=name)
    wanted = set(strays)
    return Anomaly(header, text, advice, [at for at, c in enumerate(cells) if c in wanted], refused)


def codes_among_amounts(name: str, header: str, values: Sequence[Any]) -> Iterator[Anomaly]:
    """Finds runs of nines and negative numbers among amounts as written, before any unit."""
    counts = Counter(value for value in values if isinstance(value, float | int) and value)
    nines = {n for n in counts if n >= 97 and n == int(n) and _NINES.fullmatch(str(int(n)))}
    ordinary = {number: count for number, count in counts.items() if number not in nines}
    is_code = {number: _is_code(number, counts[number], ordinary) for number in nines}
    for sure in (True, False):
        if codes := sorted(int(number) for number in nines if is_code[number] is sure):
            text = plural(
                "{codes} looks like a code for no answer, not like money",
                "{codes} look like codes for no answer, not like money",
                len(codes),
                codes=listed(codes),
            )
            advice = message(
                "{advice}, with 0 for a code that means none", advice=declaring_advice(name, codes)
            )
            rows = [index for index, value in enumerate(values) if value in codes]
            yield Anomaly(header, text, advice, rows, refused=sure)
    if negative := sorted((number for number in counts if number < 0), key=lambda n: -counts[n]):
        rows = [at for at, value in enumerate(values) if value in counts and value < 0]
        text = message(
            "an amount of money cannot be negative, but this is {amount:.15g}",
            amount=values[rows[0]],
        )
        declare = declaring_advice(name, [f"{number:.15g}" for number in negative[:2]])
        advice = joined([declare, message("a loss that is accepted counts down to 0")], "; ")
        yield Anomaly(header, text, advice, rows, refused=True)


def _is_code(number: float, count: int, ordinary: Mapping[float, int]) -> bool | None:
    """Returns True if a run of nines is surely a code, False if it may be one, and else None.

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


def _unmapped_categories(
    name: str, cells: Sequence[str], declared: Codes, mapping: Codes
) -> Iterator[Anomaly]:
    """Finds numbers that would be read as they stand, in a column whose other numbers are codes.

    `mapping` shows the column to be coded. It is the column's own, or for a spouse the head's.
    """
    recoded = [
        code
        for code, word in mapping.items()
        if re.fullmatch("[0-8]", code) and word not in (None, code)
    ]
    rows = [at for at, code in enumerate(cells) if code.isdecimal() and code not in declared]
    if recoded and rows:
        text = message(
            "the codes say nothing of {codes}, which would be read as a plain number",
            codes=listed(sorted({cells[index] for index in rows})),
        )
        advice = message("add each to the codes of {name}, with null for no answer", name=name)
        yield Anomaly(name, text, advice, rows, refused=len(recoded) > 1)


def _codes_among_heirs(name: str, cells: Sequence[str]) -> Iterator[Anomaly]:
    """Checks the cells that no mapping or label explains, which are read as numbers of heirs."""
    if set(cells) - {""} == {"1", "2"}:
        text = message("1 and 2 are read as numbers of heirs")
        yield Anomaly(name, text, message("if 2 means none, write yes and no"))
    counts = {int(code) for code in set(cells) if code.isdecimal()}
    odd = sorted(n for n in counts if n > 30 or (n >= 8 and counts.isdisjoint(range(3, 8))))
    if odd:
        rows = [index for index, code in enumerate(cells) if code.isdecimal() and int(code) in odd]
        text = message("{codes} would be read as a number of heirs", codes=listed(odd))
        yield Anomaly(name, text, declaring_advice(name, odd), rows, refused=odd[-1] > 30)
