"""Checks that a series looks like an index of house prices."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log
from statistics import stdev

from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.language import message

INDEX_NAME = re.compile(r"指數|index|hpi", re.I)
CODE_NAME = re.compile(r"代碼|代號|編號|序號|(?<![a-z])(?:code|id|fips|no)(?![a-z])", re.I)
_HOUSING = re.compile(r"房|住宅|不動產|單價|總價|hpi|hous|home|propert|residential|dwelling", re.I)
_CHANGE = re.compile(r"率|[年季月]增|漲跌|增減|%|pct|percent|change|growth|yoy|qoq|return", re.I)
_INTEREST = re.compile(r"利率|yield|interest|treasury|(?<![a-z])rates?(?![a-z])", re.I)
_VOLUME = re.compile(r"[件棟戶筆]數|[交易]量|volume|transactions|\bcount\b", re.I)
_OTHER_PRICES = re.compile(
    r"物價|股價|租|工資|薪資|(?<![a-z])(?:cpi|ppi|gdp|taiex|consumer|stocks?|rents?(?![a-z])|wage)",
    re.I,
)
_ENOUGH_PERIODS = 4
_ENOUGH_YEARS = 8  # A shorter series may be calm or wild by chance.
_LIKELY_VOLATILITY = (0.012, 0.17)
_HIGHEST_RATE = 50  # Interest, unemployment and exchange rates lie below it.


def why_not_an_index(name: str, values: Sequence[float | None]) -> str | None:
    """Returns what a column of numbers is instead, if it is plainly no price index."""
    known = [value for value in values if value is not None]
    if len(known) < _ENOUGH_PERIODS:
        return None
    steps = {round(later - earlier, 9) for earlier, later in pairwise(known)}
    whole = all(value == int(value) for value in known)
    if steps == {0} or (whole and CODE_NAME.search(name)):
        return message("a code or a constant")
    numbered = (len(steps) == 1 and known[0] in (0, 1)) or set(known) <= set(range(1, 13))
    yearly = (steps <= {0, 1} or steps == {-1}) and not INDEX_NAME.search(name)
    if whole and (numbered or yearly):
        return message("a counter or a calendar")
    if whole and _VOLUME.search(name):
        return message("a count of sales")
    if _INTEREST.search(name) and max(known) < _HIGHEST_RATE:
        return message("an interest rate or another rate")
    if _CHANGE.search(name) or sum(value <= 0 for value in known) * 10 > len(known):
        return message("a rate of change")
    return None


def index_anomalies(columns: Columns) -> Iterator[Anomaly]:
    times = columns["time"]
    for name, values in columns.items():
        if name == "time":
            continue
        if nature := why_not_an_index(name, values):
            text = message("looks like {nature}, not a price index", nature=nature)
            yield Anomaly(name, text, message("choose the index with --column"), refused=True)
            continue
        known = [(at, value) for at, value in enumerate(values) if value is not None and value > 0]
        if reason := _why_doubtful(name, {round(12 * times[at]): value for at, value in known}):
            text = message("does not look like a house-price index, since {reason}", reason=reason)
            yield Anomaly(name, text, message("check that this is the series that you mean"))
        jumps = {at: max(new / old, old / new) for (_, old), (at, new) in pairwise(known)}
        if rows := [index for index, jump in jumps.items() if jump > 1.4]:
            text = message(
                "jumps to {value:g} in {year}", value=values[rows[0]], year=int(times[rows[0]])
            )
            advice = message(
                "if the base changes there, link the two parts; if it is a code, empty the cell"
            )
            yield Anomaly(name, text, advice, rows, refused=max(jumps.values()) > 5)


def anomalies_in_titles(name: str, titles: str) -> Iterator[Anomaly]:
    """A column may be headed only by an area or a code, and leave the title to say what it is."""
    words = _INTEREST.search(titles) or _OTHER_PRICES.search(titles)
    if words and not _HOUSING.search(f"{titles} {name}"):
        reason = message("its title speaks of {words}", words=words[0])
        text = message("does not look like a house-price index, since {reason}", reason=reason)
        yield Anomaly(name, text, message("check that this is the series that you mean"))


def _why_doubtful(name: str, by_month: dict[int, float]) -> str | None:
    """Returns why a series, though it could be fitted, may be something else."""
    if words := _OTHER_PRICES.search(name):
        return message("its header speaks of {words}", words=words[0])
    if len(by_month) < _ENOUGH_PERIODS:
        return None
    least, most = min(by_month.values()), max(by_month.values())
    named = INDEX_NAME.search(name) or _HOUSING.search(name)
    has_base_of_one = any(abs(value - 1) < 0.02 for value in by_month.values())
    if most < _HIGHEST_RATE and not named and not has_base_of_one:
        return message(
            "it stays between {least:g} and {most:g}, as a yield or another rate does",
            least=least,
            most=most,
        )
    returns = [
        log(by_month[at + 12] / value) for at, value in by_month.items() if at + 12 in by_month
    ]
    if max(by_month) - min(by_month) >= 12 * _ENOUGH_YEARS and len(returns) >= _ENOUGH_PERIODS:
        volatility = stdev(returns)
        if not _LIKELY_VOLATILITY[0] <= volatility <= _LIKELY_VOLATILITY[1]:
            return message(
                "its yearly changes vary by {volatility:.1%}, which is unusual for houses",
                volatility=volatility,
            )
    return None
