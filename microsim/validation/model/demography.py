"""Head counts, length of life, disability and widowhood."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from microsim.inputs import defaults
from microsim.inputs.words import sex_in_words
from microsim.language import joined, message
from microsim.outcomes.trace import step_and_trace
from microsim.study.plan import Size, Study, plan_study
from microsim.study.simulation import Simulation, environment_of
from microsim.validation.model.market import HOUSEHOLDS
from microsim.validation.published.official import ELEVENTH_TABLE
from microsim.validation.rows import Fitted, Row
from microsim.world.health import HEALTHY, HealthModel
from microsim.world.mortality import AGES, SEXES
from microsim.world.record import Floats, Rows

# Chiu et al. (2021), doi 10.2147/CIA.S321640: moderate or severe, by years before death.
DISABLED_BEFORE_DEATH = {1: 0.38, 6: 0.10, 10: 0.04}
# Published shares for 2022, by the band that each age opens.
WIDOWED = {65: 0.164, 75: 0.385, 85: 0.643}
YEARS_ON = 10
MODERATE = 2
"""The number of the moderate level of need in Taiwan's population file."""


def demography_rows() -> Iterator[Row]:
    study = plan_study(defaults.POLICIES[:1], size=Size(HOUSEHOLDS))
    yield from _head_counts(study)
    yield from _life_expectancy()
    yield from _disability(study)
    yield from _widowhood(study)


def _adults(rows: Rows) -> pd.DataFrame:
    first = {
        name: rows[name] for name in ("weight", "region", "age", "sex", "need_level", "widowed")
    }
    spouses = first | {name: rows[f"spouse_{name}"] for name in ("age", "sex", "need_level")}
    return pd.concat([pd.DataFrame(first), pd.DataFrame(spouses)[rows["has_spouse"]]])


def _at_start(study: Study) -> pd.DataFrame:
    people = environment_of(study).samples.first
    return _adults(people.entrants[: people.at_start])


def _head_counts(study: Study) -> Iterator[Row]:
    adults, population = _at_start(study), study.population.spec
    for number, (name, region) in enumerate(population.regions.items()):
        for code, sex in enumerate(SEXES):
            these = adults[(adults["region"] == number) & (adults["sex"] == code)]
            bands = getattr(region.people, sex)
            for age, end in zip(bands, [*list(bands)[1:], AGES], strict=True):
                if age >= population.households.entry_age:
                    ours = these["weight"][these["age"].between(age, end - 1)].sum()
                    table = message(
                        "People by region, sex and age (Ministry of the Interior, end of 2024)"
                    )
                    yield Row(
                        table,
                        joined([name, sex_in_words(sex), age]),
                        bands[age],
                        ours,
                        bands[age] / 100,
                        Fitted.YES,
                    )


def _cohort(health: HealthModel, sex: int, age: int) -> Floats:
    """By years from `age` and state, the chance of being alive in it."""
    chances = [health.shares[sex, age]]
    for later in range(age, AGES - 1):
        chances.append((chances[-1] * (1 - health.deaths[sex, later])) @ health.moves[sex, later])
    return np.array(chances)


def _life_expectancy() -> Iterator[Row]:
    same_period = ["population.mortality.life_table=taiwan-2020"]
    study = plan_study(defaults.POLICIES[:1], size=Size(100, years=1), settings=same_period)
    health = environment_of(study).samples.first.health
    for sex in SEXES:
        for age, published in ELEVENTH_TABLE[sex].items():
            ours = _cohort(health, SEXES.index(sex), age).sum() - 0.5
            note = message(
                "Through the health states, on the table fitted to the same years' deaths."
            )
            table = message("Life expectancy (11th national table, 2019-2021)")
            yield Row(
                table, joined([sex_in_words(sex), age]), published, ours, 0.5, Fitted.NO, note
            )


def _disability(study: Study) -> Iterator[Row]:
    adults = _at_start(study).query("age >= 65")
    bands = np.minimum(adults["age"] // 5 * 5, 90)
    in_need = (adults["weight"] * (adults["need_level"] != HEALTHY)).groupby(bands).sum()
    rates = in_need / adults["weight"].groupby(bands).sum()
    table = message("Share in need of care, by age")
    rises = float((rates.diff() > 0).sum())
    yield Row(table, message("steps at which it rises"), len(rates) - 1, rises, 0.1, Fitted.NO)
    for age, rate in rates.items():
        yield Row(table, message("from {age}", age=age), np.nan, rate, None, Fitted.NO)

    health = environment_of(study).samples.first.health
    for years, observed in DISABLED_BEFORE_DEATH.items():
        note = message(
            "Chiu et al. (2021). Ours is for those who die at 70 or over, both sexes alike."
        )
        ours = np.mean([_disabled_before_death(health, sex, years) for sex in range(len(SEXES))])
        table = message("Moderately or severely disabled before death")
        yield Row(
            table,
            message("{years} years before", years=years),
            observed,
            float(ours),
            None,
            Fitted.NO,
            note,
        )


def _disabled_before_death(health: HealthModel, sex: int, years: int) -> float:
    """In the state held at the start of the year that is `years` - 1 before the year of death."""
    alive, dying = _cohort(health, sex, 60), np.zeros(health.deaths.shape[-1])
    for last in range(70, AGES):
        first = last - years + 1
        chance = health.deaths[sex, last]
        for age in range(last - 1, first - 1, -1):
            chance = (1 - health.deaths[sex, age]) * (health.moves[sex, age] @ chance)
        dying += alive[first - 60] * chance
    return float(dying[MODERATE:].sum() / dying.sum())


def _widowhood(study: Study) -> Iterator[Row]:
    simulation = Simulation(replace(study, today=None), study.policies[0])
    model = simulation.model(simulation.environment.samples.first, simulation.years(1))
    last = [
        step_and_trace(model, simulation.environment, simulation.scheme) for _ in range(YEARS_ON)
    ][-1]
    model.close()
    later = pd.concat(
        last[last[f"{who}health"] != "gone"].assign(age=last[f"{who}age"])
        for who in ("", "spouse_")
    )
    for age, observed in WIDOWED.items():
        band = later[later["age"].between(age, age + 9 if age < max(WIDOWED) else AGES)]
        ours = float(np.average(band["widowed"], weights=band["weight"]))
        yield Row(
            "Widowed (2022)",
            message("from {age}, {years_on} years on", age=age, years_on=YEARS_ON),
            observed,
            ours,
            None,
            Fitted.NO,
        )
