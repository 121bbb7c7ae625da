"""Checks that a table of deaths looks like some people's mortality."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import fmean

from microsim.importers.demography import HIGHEST_DEATH_RATE, LIKELY_DEATHS_AT_80, lost_bands
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.language import message


def death_anomalies(columns: Columns) -> Iterator[Anomaly]:
    ages, rates = columns["age_start"], columns.get("mx", ())
    means = _means_by_age(ages, rates)
    near_80 = [rate for age, rate in means.items() if 75 <= age <= 80]
    if high := [index for index, rate in enumerate(rates) if rate > HIGHEST_DEATH_RATE]:
        text = message("gives {rate:,.3g} deaths for each person", rate=rates[high[0]])
        advice = message("if it is in thousands, add (千) to its header")
        yield Anomaly("exposure", text, advice, high, refused=len(high) * 10 > len(rates))
    elif means and means[max(means)] < means[min(means)]:
        text = message("falls with age from 60, like a chance of surviving")
        advice = message("give deaths for each person-year")
        yield Anomaly("mx", text, advice, refused=means[min(means)] > 0.5)
    elif near_80 and not LIKELY_DEATHS_AT_80[0] <= near_80[-1] <= LIKELY_DEATHS_AT_80[1]:
        text = message("is {rate:.3g} near age 80, unlike any people's mortality", rate=near_80[-1])
        advice = message("check the units, and that deaths and population cover the same people")
        yield Anomaly("mx", text, advice)
    both = zip(rates, columns.get("deaths", ()), columns.get("exposure", ()), strict=False)
    apart = [
        index
        for index, (rate, deaths, exposure) in enumerate(both)
        if deaths and exposure and rate and not 0.5 < deaths / exposure / rate < 2
    ]
    if apart:
        text = message("is far from deaths over exposure, and is used")
        yield Anomaly("mx", text, message("check the units"), apart)
    yield from lost_bands("age_start", ages)


def _means_by_age(ages: Sequence[int], rates: Sequence[float]) -> dict[int, float]:
    old = sorted((age, rate) for age, rate in zip(ages, rates, strict=False) if 60 <= age < 95)
    return {age: fmean(rate for _, rate in group) for age, group in groupby(old, lambda x: x[0])}
