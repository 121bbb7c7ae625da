"""What `microsim population` prints: the households at the start of a run."""

from collections.abc import Iterator
from typing import Any

from microsim.language import Text, message, message_in
from microsim.pages.blocks import Block, Prose, Row, Table
from microsim.pages.figures import Figure, Unit
from microsim.pages.titles import choice_title

TITLES = {
    "rows": message("Rows"),
    "households": message("Households"),
    "adults": message("Adults"),
    "people_65_plus": message("People of 65 and over"),
    "people_65_plus_in_need": message("People of 65 and over in need of care"),
    "couples": message_in("households", "Couples"),
    "owners": message("Owners"),
    "without_heirs": message("Without children"),
    "without_any_statutory_heir": message("Without any statutory heir"),
    "with_a_care_need": message("With a care need"),
    "owners_with_income_below_the_living_cost": message("Owners with income below the living cost"),
    "home_value_of_owners": message("Value of owners' homes"),
    "savings": message("Savings"),
    "income_monthly_for_each_adult": message("Monthly income for each adult"),
}
WHOLE = Unit("price")
"""Counts and amounts are given to the unit, so that a user can check them against her table."""


def population_blocks(
    description: dict[str, dict[str, Any]], title: Text, currency: str, is_sampled: bool
) -> Iterator[Block]:
    """`description` is what `population --json` prints."""
    about = [message("{title}, at the start. Figures are weighted.", title=title)]
    if is_sampled:
        about.append(
            message("This is sample 1, which `explain` uses, and `compare` on paths 1, 17, 33...")
        )
    yield Prose(about)
    for section, heading, unit in (
        ("counts", message("Count"), WHOLE),
        ("shares", message("Share of households"), Unit("share")),
    ):
        values = description[section].items()
        yield Table(
            ["", heading], [Row([TITLES[name], Figure(each, unit)]) for name, each in values]
        )
    regions = description["regions"].items()
    rows = [Row([choice_title(name), Figure(count, WHOLE)]) for name, count in regions]
    yield Table(["", TITLES["households"]], rows)
    rows = [
        Row([TITLES[name], *(Figure(value, WHOLE) for value in values.values())])
        for name, values in description["percentiles"].items()
    ]
    yield Table([currency, "10%", "25%", message("Median"), "75%", "90%"], rows)
