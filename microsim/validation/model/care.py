"""Who gets which care, and what the fund spends, beside the ministry's counts.

Those cover all ages, so they are compared as shares of the people in need. The ministry counts
everyone who uses a benefit during a year, so ours on one day are raised by the year's new needs.
"""

from collections.abc import Iterator
from typing import NamedTuple

from microsim.households.batches import looked_up
from microsim.language import joined, message
from microsim.outcomes.run import Run
from microsim.study.plan import Settings, Size, plan_study
from microsim.study.simulation import Simulation
from microsim.validation.rows import Fitted, Row
from microsim.world.health import HEALTHY

HOUSEHOLDS = 50_000
IN_NEED = 892_117
"""The Ministry of Health and Welfare's estimate for 2024, at all ages."""
PRICES_SINCE_2021 = 1.096
"""Directorate-General of Budget, Accounting and Statistics, consumer prices in 2025 over 2021."""
PER_USER = message("benefit spending for each user")


class Statistic(NamedTuple):
    observed: float
    fitted: Fitted
    source: str
    tolerance: float
    """The largest gap that passes, in the figure's own unit."""
    cause: str = ""
    """The likely cause, should the model miss."""


STATISTICS: dict[str, Statistic] = {
    message("use the benefit during a year"): Statistic(
        558_071 / IN_NEED, Fitted.YES, message("Ministry of Health and Welfare, 2024."), 0.05
    ),
    message("live in an institution"): Statistic(
        118_716 * 0.835 / IN_NEED,
        Fitted.YES,
        message("The ministry's beds in 2024, at their occupancy in 2026."),
        0.02,
    ),
    message("have a foreign carer"): Statistic(
        209_221 / IN_NEED,
        Fitted.YES,
        message("Ministry of Labor, foreign home carers in 2025. Not every employer needs care."),
        0.05,
        message("Likely cause: the count includes carers of people who are not in need."),
    ),
    message("users at levels 7 and 8"): Statistic(
        0.2256, Fitted.YES, message("Of the benefit's users, 2023."), 0.05
    ),
    message("family is the main carer, at 65 and over"): Statistic(
        0.6366,
        Fitted.YES,
        message("Of those who need help, 2022. Ours: the family gives more than is paid for."),
        0.05,
    ),
    message("people of 65 and over in need"): Statistic(
        0.133,
        Fitted.NO,
        message("The ministry's estimate, 2022. Ours is fitted to the census of 2010."),
        0.01,
    ),
    PER_USER: Statistic(
        82_830 * PRICES_SINCE_2021,
        Fitted.YES,
        message(
            "National Audit Office, NT$82,830 in 2021 for each person who used the benefit at any "
            "time in the year, raised by consumer prices."
        ),
        9_000,
    ),
}


def care_figures(settings: Settings = None) -> dict[str, float]:
    """Ours, in the first year, with no loans."""
    study = plan_study(["no-loans"], size=Size(HOUSEHOLDS, paths=1, years=1), settings=settings)
    run = Simulation(study, study.policies[0]).run(1)

    care, totals = run.environment.population.care, run.history.totals[0]
    users = totals["benefit_users_by_level"]
    foreign_carers = totals["people_by_setting"][list(care.provider_kinds()).index("foreign_carer")]

    def share(part: str, whole: str = "people_in_need") -> float:
        return float(totals[part] / totals[whole])

    new, new_and_severe = _new_needs(run)
    ours = (
        users.sum() / totals["people_in_need"] * (1 + new),
        share("in_institutions"),
        foreign_carers / totals["people_in_need"],
        (users[len(care.official_levels())] / users.sum() + new_and_severe) / (1 + new),
        share("old_in_family_care", "old_in_need"),
        share("old_in_need", "people_65_plus"),
        totals["care_benefit"] / (users.sum() * (1 + new)),
    )
    return dict(zip(STATISTICS, ours, strict=True))


def _new_needs(run: Run) -> tuple[float, float]:
    """Needs that began in the last year, and those of them that are severe, as shares of all."""
    people = run.environment.samples.first
    rows = people.entrants[people.entrants["need_level"] != HEALTHY]
    new = looked_up(people.health.before, rows["sex"], rows["age"], rows["need_level"])[:, HEALTHY]
    shares = new * rows["weight"] / rows["weight"].sum()
    return float(shares.sum()), float(
        shares[rows["need_level"] == len(people.health.shares[0, 0]) - 1].sum()
    )


def care_rows() -> Iterator[Row]:
    for item, ours in care_figures().items():
        observed, fitted, source, tolerance, cause = STATISTICS[item]
        table = message("Care, as shares of people in need")
        if item == PER_USER:
            table = message("The care benefit, in NT$ a year")
        note = joined([item, source], ": ")
        yield Row(table, item, observed, ours, tolerance, fitted, note, cause=cause)
