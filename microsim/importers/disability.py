"""Reads a table of the share of people who need care, by band of age and by sex."""

from collections.abc import Iterator

from microsim.importers.demography import AGE_ALIASES, gaps_among_bands, lost_bands, parse_band
from microsim.importers.steps.columns import Column
from microsim.importers.steps.finding import Source, open_sheet
from microsim.importers.steps.plausibility import Anomaly, Columns
from microsim.importers.steps.sheet import Definition
from microsim.inputs.numbers import parse_share, percent
from microsim.inputs.table_options import NO_OPTIONS, Options
from microsim.inputs.tables import Table
from microsim.language import message


def _anomalies(columns: Columns) -> Iterator[Anomaly]:
    for name in ("rate_male", "rate_female"):
        first, last = columns[name][0], columns[name][-1]
        if last < first:
            text = message(
                "falls with age, from {first} to {last}", first=percent(first), last=percent(last)
            )
            advice = message("give the share who need care, not the share who are healthy")
            yield Anomaly(name, text, advice, refused=first > 0.5)
    yield from lost_bands("age", columns["age"])


_COLUMNS = (
    Column("age", parse_band, f"{AGE_ALIASES} age_start 年齡組"),
    Column("rate_male", parse_share, "male_rate male 男 男性 男性失能率"),
    Column("rate_female", parse_share, "female_rate female 女 女性 女性失能率"),
)
DISABILITY = Definition(_COLUMNS, _anomalies, in_yaml=True)


def read_disability(source: Source, options: Options = NO_OPTIONS) -> Table:
    """Returns `age`, rising, with `rate_male` and `rate_female`. Each age opens a band."""
    sheet = open_sheet(source, DISABILITY, options)
    values = sheet.read(_COLUMNS)
    sheet.stop_if_refused()
    sheet.report(*gaps_among_bands("age", values["age"]))
    values["age"] = [start for start, _ in values["age"]]
    sheet.refuse_repeats("age", values["age"], message("age"))
    return sheet.sorted_table(values, values["age"])
