"""Figures from governments: the United States' loan rules and Taiwan's life tables."""

from collections.abc import Iterator

from microsim import pricing
from microsim.inputs.words import sex_in_words
from microsim.language import message
from microsim.validation.published._sources import life_table
from microsim.validation.rows import Fitted, Row

# Ministry of the Interior: life expectancy in the 11th national table, and the table for 2024.
ELEVENTH_TABLE = {
    "male": {60: 22.33, 70: 15.03, 80: 9.11},
    "female": {60: 26.42, 70: 17.86, 80: 10.62},
}
_EXPECTANCY_AT_65_IN_2024 = {"male": 18.35, "female": 22.41}
_PERCENT_REACHING_IN_2024 = {
    "male": {65: 81.698, 85: 39.521},
    "female": {65: 91.898, 85: 60.736},
}


def rows() -> Iterator[Row]:
    yield from _united_states()
    yield from _life_tables()


def _united_states() -> Iterator[Row]:
    table = message("United States")
    cost = float(pricing.talc(100_000, 0.09, 10, 0.08, monthly=492.51, costs=4500))
    yield Row(
        table,
        message("Regulation Z, Appendix K, example (c)(2): cost rate, %"),
        10.87,
        100 * cost,
        0.005,
    )
    payment = float(pricing.monthly_payment(38_100, 0.105, 300))
    yield Row(
        table, message("HUD Handbook 4235.1, Appendix 21: US$ a month"), 356.613, payment, 0.0005
    )
    yield Row(
        table,
        message("HUD's factor of 2017 at age 75 and 5%"),
        0.492,
        float(pricing.break_even_factor(75, 0.05, 0.042, life_table=life_table("taiwan-2010"))),
        None,
        Fitted.NO,
        message("HUD's factors are set by policy. Ours breaks even on Lin and Yu's assumptions."),
    )


def _life_tables() -> Iterator[Row]:
    lives, table = (
        life_table("taiwan-2020"),
        message("Ministry of the Interior, 11th life table (years)"),
    )
    for sex, by_age in ELEVENTH_TABLE.items():
        for age, years in by_age.items():
            ours = float(lives.life_expectancy(age, sex))
            item = message(
                "taiwan-2020: {sex_in_words} life expectancy at {age}",
                sex_in_words=sex_in_words(sex),
                age=age,
            )
            yield Row(table, item, years, ours, 0.5, Fitted.NO)
    lives, table = life_table("taiwan"), message("Ministry of the Interior, life table for 2024")
    note = message(
        "The bundled taiwan table is fitted to 2020-2021, and has fewer survivors at 85."
    )
    for sex, years in _EXPECTANCY_AT_65_IN_2024.items():
        ours = float(lives.life_expectancy(65, sex))
        yield Row(
            table,
            message("taiwan: {sex_in_words} life expectancy at 65", sex_in_words=sex_in_words(sex)),
            years,
            ours,
            None,
            Fitted.NO,
            note,
        )
        for age, percent in _PERCENT_REACHING_IN_2024[sex].items():
            ours = 100 * float(lives.survival(0, age, sex))
            yield Row(
                table,
                message("taiwan: % reaching {age}, {sex}", age=age, sex=sex_in_words(sex)),
                percent,
                ours,
                None,
                Fitted.NO,
                note,
            )
