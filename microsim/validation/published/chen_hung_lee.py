"""Chen, Hung and Lee (2017), 我國不動產逆向抵押貸款評價: Tables 2 to 4 and the death benefit.

Their life table is not published. For each age and sex, ours is scaled until its annuity factor
equals the slope of their Table 3. That leaves the right to live in the home as the test.
"""

from collections.abc import Iterator
from typing import Any

from microsim import pricing
from microsim.inputs.words import sex_in_words
from microsim.language import joined, message
from microsim.validation.published._sources import life_table, printed
from microsim.validation.rows import Fitted, Row

_HOME = 1000
_TOLERANCE = 0.001  # Of the value at the published payout rate.
_NAME = message("Chen, Hung and Lee")
_NOTE = message(
    "Payments in arrears, depreciation 2.5%, and mortality scaled to the slope of Table 3."
)


def rows() -> Iterator[Row]:
    paper, base = printed("chen_hung_lee"), life_table("taiwan-2010")
    shifts = paper["shifts"]
    tables, cells = [], list[Row]()
    for case in paper["borrowers"]:
        annuity = (case["values"][-1] - case["values"][0]) / (shifts[-1] - shifts[0]) / _HOME
        tables.append(_scaled_to(annuity, base, case["age"], case["sex"]))
        cells += _values(case, shifts, tables[-1], annuity)
    yield from sorted(cells, key=lambda row: row.table)
    yield from _not_reproduced(paper["borrowers"][0], shifts, tables[0], paper["death_benefit"])


def _scaled_to(annuity: float, base: pricing.LifeTable, age: int, sex: str) -> pricing.LifeTable:
    from scipy.optimize import brentq

    def miss(multiple: float) -> float:
        value = pricing.chen_value(age, sex, 1, life_table=base.scaled(multiple))
        return float(value.annuity) - annuity

    return base.scaled(brentq(miss, 0.1, 10))


def _values(
    case: Any, shifts: list[float], lives: pricing.LifeTable, annuity: float
) -> Iterator[Row]:
    age, sex, who = case["age"], case["sex"], joined([sex_in_words(case["sex"]), case["age"]])
    tolerance = _TOLERANCE * case["values"][shifts.index(0)]
    for shift, value in zip(shifts, case["values"], strict=True):
        total = pricing.chen_value(age, sex, case["payout_rate"] + shift, life_table=lives).total
        table = message(
            "{name}, Table {value} (value of a home of 1,000)", name=_NAME, value=3 if shift else 2
        )
        item = message("{who}, payout {shift:+.1%}", who=who, shift=shift) if shift else who
        yield Row(table, item, value, _HOME * float(total), tolerance, Fitted.YES, _NOTE)
    yield Row(
        message("{name}, Table 4 (fair payout, % a year)", name=_NAME),
        who,
        100 * case["fair_rate"],
        100 * float(pricing.chen_payout_rate(age, sex, life_table=lives)),
        100 * tolerance / _HOME / annuity,
        Fitted.YES,
        message("The tolerance is Table 2's, divided by the annuity factor."),
    )


def _not_reproduced(
    case: Any, shifts: list[float], lives: pricing.LifeTable, death_benefit: float
) -> Iterator[Row]:
    table = message("{name}, what does not reproduce (man of 65)", name=_NAME)
    borrower = case["age"], case["sex"], case["payout_rate"]
    value = pricing.chen_value(*borrower, life_table=lives, depreciation=0.03)
    yield Row(
        table,
        message("Table 2 with depreciation of 3%"),
        case["values"][shifts.index(0)],
        _HOME * float(value.total),
        None,
        Fitted.YES,
        message("The text gives depreciation as 3%, but the tables follow from 2.5%."),
    )
    value = pricing.chen_value(
        *borrower, life_table=lives, heirs_keep_surplus=True, in_advance=True
    )
    yield Row(
        table,
        message("death benefit, by equation 8 corrected"),
        death_benefit,
        _HOME * float(value.heirs_option),
        None,
        Fitted.NO,
        message(
            "Equation 8 leaves depreciation off its first term. Neither form gives this benefit."
        ),
    )
