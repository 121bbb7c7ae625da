"""Lin and Yu, 以商用逆向不動產抵押貸款支應長期照護之分析: Tables 4 to 7."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from microsim import pricing
from microsim.language import joined, looked_up, message
from microsim.validation.published._sources import life_table, printed
from microsim.validation.rows import Fitted, Row

_COSTS = 0.04
_GROWTH = 0.01


def rows() -> Iterator[Row]:
    tables = printed("lin_yu")
    yield from _factors(tables["table_4"])
    yield from _payments(tables["table_5"], tables["table_4"]["factors"])
    yield from _coverage(tables["tables_6_and_7"])


def _printed_payment(factor: float, age: int, rate: float, home_value: float) -> float:
    """Equation 9's payment in advance, grown by a month as the paper prints it."""
    months = pricing.tenure_months(age)
    plan = pricing.payment_plan(
        factor * home_value, rate, months, costs=_COSTS * home_value, growth=_GROWTH
    )
    return float(plan.monthly_payment) * (1 + _GROWTH / 12)


def _factors(table: Any) -> Iterator[Row]:
    lives = life_table("taiwan-2010")
    note = message(
        "The paper uses the official life table of 2009-2011; ours is fitted to those years."
    )
    for age, factors in table["factors"].items():
        for (rate, growth), factor in zip(table["columns"], factors, strict=True):
            ours = float(pricing.break_even_factor(age, rate, growth, life_table=lives))
            item = message(
                "age {age}, rate {rate:.0%}, growth {growth:.1%}", age=age, rate=rate, growth=growth
            )
            yield Row(
                message("Lin and Yu, Table 4 (factor)"), item, factor, ours, 0.025, Fitted.NO, note
            )


def _payments(table: Any, factors: Any) -> Iterator[Row]:
    misprints = table["misprints"]
    columns = list(product(table["sizing_rates"], table["home_values"]))
    for age, by_rate in table["payments"].items():
        for (expected, payments), factor in zip(by_rate.items(), factors[age][::2], strict=True):
            for (rate, value), payment in zip(columns, payments, strict=True):
                right = misprints.get(payment)
                yield Row(
                    message("Lin and Yu, Table 5 (NT$ a month)"),
                    message(
                        "age {age}, rate {expected:.0%}, sized at {rate:.1%}, home {value:,}",
                        age=age,
                        expected=expected,
                        rate=rate,
                        value=value,
                    ),
                    payment,
                    _printed_payment(factor, age, rate, value),
                    1.5,
                    note=message("{payment:,} should read {right:,}.", payment=payment, right=right)
                    if right
                    else "",
                    corrected=right,
                )


def _coverage(table: Any) -> Iterator[Row]:
    cases = table["payments"]
    for item, cells in table["items"].items():
        ours = pricing.care_coverage(
            cells["cost"], list(cases.values()), own_money_monthly=table["own_money"]
        )
        rights = cells.get("loan_only_should_be", [None] * len(cases))
        for case, cell, share, right in zip(
            cases, cells["loan_only"], ours.loan_only, rights, strict=True
        ):
            yield Row(
                message("Lin and Yu, Table 6 (% of a cost)"),
                joined([looked_up("statistic", item), looked_up("statistic", case)]),
                cell,
                100 * share,
                1,
                note=message("{cell} should read {right}.", cell=cell, right=right)
                if right
                else "",
                corrected=right,
            )
        shares = [ours.before[0], *ours.after]
        for case, cell, share in zip(["no loan", *cases], cells["own"], shares, strict=True):
            yield Row(
                message("Lin and Yu, Table 7 (% of a cost)"),
                joined([looked_up("statistic", item), looked_up("statistic", case)]),
                cell,
                100 * share,
                1,
            )
