"""The dashboard's household page: what one household is offered under several policies."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from microsim.language import Text, joined, message, message_in
from microsim.pages.blocks import Axis, Block, Cell, Chart, Paragraph, Prose, Records, Row, Series
from microsim.pages.colours import colour
from microsim.pages.figures import Figure, Unit
from microsim.pages.quote import Offer, care_tables, offers_table, plan_title
from microsim.pages.titles import product_title

MOST_CHARTS = 8


class Quoted(NamedTuple):
    """A policy's title, and its quote as `quote --json` prints it with each offer's years ahead."""

    title: Text
    quote: dict[str, Any]

    def title_of(self, entry: Offer) -> Text:
        """The title for an offer or a refusal. It names the product if the policy has several."""
        products = {each["product"] for each in (*self.quote["offers"], *self.quote["refusals"])}
        if len(products) == 1 and "+" not in entry["product"]:
            return self.title
        return joined([self.title, product_title(entry["product"])], " · ")


def household_blocks(
    quotes: Sequence[Quoted], currency: str, care_sources: Sequence[Text]
) -> Iterator[Block]:
    offers = [
        offer | {"policy": each.quote["policy"], "title": each.title_of(offer)}
        for each in quotes
        for offer in each.quote["offers"]
    ]
    price, money = Unit("price", currency), Unit("nominal", currency)
    if offers:
        label = message("Heirs get from the home at life expectancy")
        yield offers_table(offers, price, [Row([label, *(_heirs(each, money) for each in offers)])])
        yield from (_debt_chart(offer, money) for offer in offers[:MOST_CHARTS])
    refusals = [
        Paragraph(
            message("{reason}.", reason=refusal["reason"]),
            joined([each.title_of(refusal), ""], ": "),
        )
        for each in quotes
        for refusal in each.quote["refusals"]
    ]
    if refusals or not offers:
        reasons: list[Any] = list(dict.fromkeys(refusals)) or [
            message("These policies have no loans.")
        ]
        yield Prose(reasons, title=message("No offer"))
    checklist: dict[str, float] = next(
        filter(None, (each.quote["care_checklist"] for each in quotes)), {}
    )
    yield from care_tables(offers, price, checklist, care_sources)


def _at_life_expectancy(offer: Offer) -> dict[str, float]:
    """The year in which the loan ends in the middle of the grid of cost rates."""
    years = offer["talc"][len(offer["talc"]) // 2]["years"]
    year: dict[str, float] = offer["years_ahead"][min(years, len(offer["years_ahead"]) - 1)]
    return year


def _heirs(offer: Offer, money: Unit) -> Cell:
    year = _at_life_expectancy(offer)
    when = message("at {age}, in that year's money", age=year["age"])
    if offer["credit_line"]:
        when = message("at {age}, if the line is never drawn", age=year["age"])
    return Cell(Figure(year["heirs"], money), when)


def _debt_chart(offer: Offer, money: Unit) -> Chart:
    years, end = pd.DataFrame(offer["years_ahead"]), _at_life_expectancy(offer)
    ages = list(years["age"])

    def figures(column: str) -> list[Figure]:
        return [Figure(amount, money) for amount in years[column]]

    series = [
        Series(message("What heirs get"), figures("heirs"), ages, colour(2), "filled"),
        Series(message("Home's value"), figures("home"), ages, colour(0)),
        Series(message_in("dashboard", "Debt"), figures("debt"), ages, colour(5)),
    ]
    note = message(
        "House prices and a floating rate follow the assumed trends and the scenario, with no "
        "random ups and downs. No credit line is drawn. Heirs' share is after the costs of a sale."
    )
    notes = [note]
    if offer["may_fall_due_at_term"] and (due := ages[0] + offer["term_years"]) < ages[-1]:
        notes.append(
            message(
                "The term ends at {age}, when the lender may ask to be repaid. The later years "
                "assume that it extends the loan.",
                age=due,
            )
        )
    return Chart(
        "lines",
        Axis(Unit("number"), message("Age")),
        Axis(money),
        series,
        title=message(
            "If the loan ends at {age}, heirs get {heirs}",
            age=end["age"],
            heirs=Figure(end["heirs"], money),
        ),
        subtitle=joined([offer["title"], plan_title(offer)], " · "),
        notes=notes,
        data=[Records(years)],
        name="debt",
    )
