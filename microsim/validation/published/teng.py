"""Teng (2012), on Hong Kong's programme and the HECM: Tables 10, 14 and 15, and examples."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from microsim import pricing
from microsim.language import looked_up, message
from microsim.validation.published._sources import printed
from microsim.validation.rows import Row

_HOME = 1_000_000
_RATE = 0.04
_TOLERANCE = 0.015
_EXAMPLES = message("Teng, worked examples (US$ or HK$)")


def rows() -> Iterator[Row]:
    thesis = printed("teng")
    products = thesis["products"]
    yield from _payments(products)
    yield from _cost_rates(products)
    yield from _premium_timing(thesis["table_15"], products["Hong Kong"])
    yield from _examples(thesis["worked_example"], products)


def _instalments(product: Any) -> list[float]:
    """Hong Kong's premium, charged at the start of the fourth to the tenth year."""
    amount = product.get("instalment", 0)
    return [amount * (month >= 36 and month % 12 == 0) for month in range(120)]


def _payments(products: Any) -> Iterator[Row]:
    for name, product in products.items():
        for age, limit in product.get("limits", {}).items():
            months = pricing.tenure_months(age)
            plan = pricing.payment_plan(
                limit, product["sizing_rate"], months, costs=product["costs"]
            )
            published, ours = product["payments"][age], float(plan.monthly_payment)
            yield Row(
                message("Teng, Table 10 (HK$ a month)"),
                message("{name}, age {age}", name=looked_up("statistic", name), age=age),
                published,
                ours,
                1,
            )


def _cost_rates(products: Any) -> Iterator[Row]:
    for name, product in products.items():
        for age, cells in product["cost_rates"].items():
            years = 2 * np.arange(1, len(cells) + 1)
            rates = pricing.talc(
                _HOME,
                _RATE,
                years,
                0.04,
                monthly=product["payments"][age],
                costs=product["costs"],
                charges=_instalments(product),
                convention="teng",
            )
            for term, cell, rate in zip(years, cells, rates, strict=True):
                item = message(
                    "{name}, age {age}, {term} years",
                    name=looked_up("statistic", name),
                    age=age,
                    term=term,
                )
                yield Row(
                    message("Teng, Table 14 (cost rate, %)"), item, cell, 100 * rate, _TOLERANCE
                )


def _premium_timing(table: Any, product: Any) -> Iterator[Row]:
    instalments = _instalments(product)
    timings = {message("by instalments"): instalments, message("at once"): [sum(instalments)]}
    for timing, charges in timings.items():
        grid = pricing.disclosure_grid(
            _HOME,
            _RATE,
            table["life_expectancy"],
            monthly=product["payments"][65],
            costs=product["costs"],
            charges=charges,
            convention="teng",
        )
        for (term, growth), rate in np.ndenumerate(grid.talc):
            cell = table[timing][term][growth]
            right = table["misprints"].get(cell)
            years, rise = grid.years[term], grid.appreciation[growth]
            yield Row(
                message("Teng, Table 15 (cost rate, %)"),
                message(
                    "premium {timing}, {years:g} years, home {rise:+.0%}",
                    timing=timing,
                    years=years,
                    rise=rise,
                ),
                cell,
                100 * rate,
                _TOLERANCE,
                note=message(
                    "{cell} should read {right}: the home caps both loans alike.",
                    cell=cell,
                    right=right,
                )
                if right
                else "",
                corrected=right,
            )


def _examples(example: Any, products: Any) -> Iterator[Row]:
    home, months = example["home_value"], pricing.tenure_months(example["younger_age"])
    cap = float(pricing.origination_fee(home, [0.02, 0.01], [200_000], least=2500, most=6000))
    for name, case in example["loans"].items():
        lower = case.get("fee_is_below_cap", False)
        note = message("The Standard lender charges less than the cap on the fee.") if lower else ""
        yield Row(
            _EXAMPLES,
            message("{name}, fee", name=looked_up("statistic", name)),
            case["fee"],
            cap,
            None if lower else 0.5,
            note=note,
        )
        costs = case["fee"] + case["upfront_premium"] * home + example["closing_costs"]
        rate = products[name]["sizing_rate"]
        plan = pricing.payment_plan(case["factor"] * home, rate, months, costs=costs)
        yield Row(
            _EXAMPLES,
            message("{name}, net limit", name=looked_up("statistic", name)),
            case["net_limit"],
            float(plan.net_limit),
            0.5,
        )
        yield Row(
            _EXAMPLES,
            message("{name}, payment", name=looked_up("statistic", name)),
            case["payment"],
            float(plan.monthly_payment),
            None,
            note=message(
                "The printed payments come from a lender's calculator; ours take whole ages."
            ),
        )
    ours = float(pricing.payment_after_lump_sum(3800, 200_000, 2 * 240_700))
    yield Row(_EXAMPLES, message("Hong Kong, age 70, 15 years, after a lump sum"), 2221, ours, 0.5)
