"""Checks that a life table looks like some people's mortality."""

from collections.abc import Iterator, Sequence

from microsim.importers.demography import LIKELY_DEATHS_AT_80, SPARSE_AGE
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.language import message


def life_table_anomalies(columns: Columns) -> Iterator[Anomaly]:
    ages = columns["age"]
    rates = {
        name: dict(zip(ages, qx, strict=True)) for name, qx in columns.items() if name != "age"
    }
    oldest = min(ages[-1], 80)
    for name, qx in rates.items():
        young, old = qx.get(60, 0), qx[oldest]
        if young > 0.5 and old < young:
            text = message(
                "is {young:g} at 60 and falls with age, like a chance of surviving", young=young
            )
            advice = message("give the chance of dying within the year")
            yield Anomaly(name, text, advice, refused=True)
        elif old < young or not LIKELY_DEATHS_AT_80[0] <= old <= LIKELY_DEATHS_AT_80[1]:
            text = message(
                "is {young:g} at 60 and {old:g} at {age}, unlike any people's mortality",
                young=young,
                old=old,
                age=oldest,
            )
            yield Anomaly(name, text, message("check the unit, and that it is the chance of dying"))
        elif (end := next((age for age in ages if qx[age] == 1), SPARSE_AGE)) < SPARSE_AGE:
            text = message("is 1 at age {age}, so nobody lives longer", age=end)
            yield Anomaly(name, text, rows=[ages.index(end)])
        else:
            yield from _spikes(name, ages, columns[name])
    if len(rates) == 2 and all(
        rates["qx_female"][age] > rates["qx_male"][age] for age in ages if 60 <= age <= oldest
    ):
        text = message("is above men's at every age from 60 to 80")
        yield Anomaly("qx_female", text, message("are they swapped?"))


def _spikes(name: str, ages: Sequence[int], qx: Sequence[float]) -> Iterator[Anomaly]:
    rows = [
        at
        for at in range(1, len(ages) - 1)
        if 60 <= ages[at] < SPARSE_AGE
        and not min(qx[at - 1], qx[at + 1]) / 3 <= qx[at] <= 3 * max(qx[at - 1], qx[at + 1])
    ]
    if rows:
        text = message("at age {age} is far from the rates on either side", age=ages[rows[0]])
        yield Anomaly(name, text, message("check for a slipped decimal point"), rows)
