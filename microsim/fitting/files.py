"""Chooses the rows of a user's table, fits them, and writes the result as an input file's text."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import yaml

from microsim.fitting import house_prices
from microsim.fitting.deaths import SEXES, Deaths, last_observed
from microsim.fitting.lee_carter import fitted_trend
from microsim.fitting.life_table import TAIL_FROM, fitted_qx, stationary_exposure
from microsim.inputs.tables import Table
from microsim.inputs.words import sex_in_words
from microsim.language import message
from microsim.pricing import LifeTable
from microsim.pricing._arguments import OLDEST, Floats

_POOLED_YEARS = 3
_YOUNGEST_IN_TREND = 20


@dataclass(frozen=True)
class Fit:
    """An input file's text, a line that says what it holds, and its figures unrounded."""

    text: str
    summary: str
    figures: dict[str, Any]


def life_table_file(
    deaths: Table, first: int | None = None, last: int | None = None, tail_from: int = TAIL_FROM
) -> Fit:
    """Fits a life table to the years `first` to `last`, or else to the last three observed."""
    last = last or last_observed(deaths)
    first = first or last + 1 - max(_POOLED_YEARS, deaths.columns["span"][-1])
    block = Deaths.of(deaths, first, last, 0)
    qx = []
    for sex in (SEXES.index("male"), SEXES.index("female")):
        rates, exposure = block.rates[:, sex], block.exposure[:, sex]
        if np.isnan(exposure).any():
            exposure = np.array([stationary_exposure(block.starts, period) for period in rates])
        qx.append(fitted_qx(block.starts, (rates * exposure).sum(0), exposure.sum(0), tail_from))
    ages = list(range(int(block.starts[0]), OLDEST + 1))
    lines = [
        f"{age},{male:.6f},{female:.6f}\n" for age, male, female in zip(ages, *qx, strict=True)
    ]
    women, men = (LifeTable(ages, *qx).life_expectancy(65, sex) for sex in SEXES)
    return Fit(
        "age,qx_male,qx_female\n" + "".join(lines),
        message(
            "Fitted to {period}: life expectancy at 65 is {women:.2f} for women and {men:.2f} for "
            "men.",
            period=block.period,
            women=women,
            men=men,
        ),
        {"age": ages, "qx_male": qx[0].tolist(), "qx_female": qx[1].tolist()},
    )


def mortality_trend_file(
    deaths: Table, first: int | None = None, last: int | None = None, source: str | None = None
) -> Fit:
    """Fits Lee-Carter to the bands from age 20 to the tail, by default in all observed years."""
    last = last or last_observed(deaths)
    block = Deaths.of(deaths, first or deaths.columns["year"][0], last, _YOUNGEST_IN_TREND)
    closed = np.flatnonzero(block.starts[1:] <= TAIL_FROM)
    ages = (block.starts[closed] + block.starts[closed + 1] - 1) // 2
    rates = block.rates[:, :, closed]
    if (rates == 0).any():
        period, sex, band = np.argwhere(rates == 0)[0]
        raise ValueError(
            message(
                "the {sex} band from age {age:g} has no deaths in {year:g}; widen the bands "
                "or the periods",
                sex=sex_in_words(SEXES[sex]),
                age=block.starts[band],
                year=block.years[period],
            )
        )
    trend = fitted_trend(rates, ages, block.years, block.span)
    sensitivity = {
        sex: dict(zip(ages.astype(int).tolist(), row.round(3).tolist(), strict=True))
        for sex, row in zip(SEXES, trend.sensitivity, strict=True)
    }
    improvement = {
        "calibrated": f"Lee-Carter fitted to {source or deaths.name}, {block.period}",
        "drift": round(trend.drift, 5),
        "volatility": round(trend.volatility, 5),
        "sensitivity": sensitivity,
    }
    comments = [
        "Written by `microsim fit lee-carter`. log m(x, t) = log m(x, 0) + b(x) k(t), where k is a",
        "yearly random walk and b, the sensitivity, averages 1 over ages 60 to 89.",
        f"The drift's standard error is {trend.drift_error:.2%} a year. The index explains "
        f"{trend.explained:.1%} of the variance.",
    ]
    return Fit(
        _yaml(comments, {"mortality": {"improvement": improvement}}),
        message(
            "Fitted to {period}: death rates at 60 to 89 change by {drift:+.2%} a year.",
            period=block.period,
            drift=trend.drift,
        ),
        asdict(trend) | {"sensitivity": sensitivity},
    )


def house_prices_file(
    prices: Table,
    first: int | None = None,
    last: int | None = None,
    source: str | None = None,
    regression: bool = False,
) -> Fit:
    """Fits the first index's growth and volatility, and the volatility of any others about it."""
    times = np.array(prices.columns["time"])
    chosen = (times >= (first or 0)) & (times < (last or np.inf) + 1)
    column, *regions = (name for name in prices.columns if name != "time")
    index, *others = (_series(prices, name, chosen) for name in (column, *regions))
    per_year = _periods_per_year(times)
    yearly = house_prices.yearly_returns(index, per_year)
    simple = house_prices.simple_returns(index, per_year)
    line = house_prices.trend_regression(index)
    momentum = house_prices.momentum(index, per_year)
    estimates = {
        "growth": line.slope * per_year if regression else yearly.growth,
        "volatility": yearly.volatility,
    }
    if others:
        estimates["regional_volatility"] = house_prices.regional_volatility(index, others, per_year)
    years = times[chosen][np.isfinite(index)].astype(int)
    period = f"{years[0]}-{years[-1]}"
    comments = [
        f"Written by `microsim fit house-prices`, from {years.size} periods of {column}, "
        f"{per_year} a year. Rates are yearly and nominal.",
        f"Yearly log returns: growth {yearly.growth:.2%}, volatility {yearly.volatility:.2%}.",
        f"Each period's simple return (Teng): growth {simple.growth:.2%}, "
        f"volatility {simple.volatility:.2%}.",
        f"Regression of the log index on time (Lin and Yu): growth {line.slope * per_year:.2%}.",
        "Momentum, the autocorrelation of yearly log returns: "
        + ("cannot be told from this series." if momentum is None else f"{momentum:.2f}."),
        "Growth is the past's, not a forecast.",
    ]
    keys: dict[str, Any] = {"calibrated": f"Fitted to {source or prices.name}, {period}"}
    keys |= {name: round(value, 5) for name, value in estimates.items()}
    return Fit(
        _yaml(comments, {"economy": {"house_prices": keys}}),
        message(
            "Fitted to {column}, {period}: growth {growth:.2%} and volatility {volatility:.2%} a "
            "year.",
            column=column,
            period=period,
            growth=estimates["growth"],
            volatility=yearly.volatility,
        ),
        estimates
        | {"momentum": momentum, "simple_returns": asdict(simple), "regression": asdict(line)},
    )


def _series(prices: Table, name: str, chosen: Any) -> Floats:
    values: Floats = np.array(prices.columns[name], float)[chosen]
    if (values <= 0).any():
        raise ValueError(
            message("{name} must be a price index, above 0, and not a rate of change", name=name)
        )
    return values


def _periods_per_year(times: Floats) -> int:
    months = round(12 * (times[1] - times[0])) if times.size > 1 else 12
    if 12 % months:
        raise ValueError(
            message("its periods must divide a year, but are {months} months apart", months=months)
        )
    return int(12 // months)


def _yaml(comments: list[str], content: dict[str, Any]) -> str:
    body = yaml.safe_dump({"format": 1} | content, sort_keys=False, allow_unicode=True, width=1000)
    return "".join(f"# {comment}\n" for comment in comments) + body
